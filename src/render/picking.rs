//! Finding the sprite that a click is on.

use super::tiles::tile_for;
use crate::cart::tiles::PAPER;
use crate::console::screen::{Grid, PIXELS_ACROSS, PIXELS_DOWN, Pixel, Sprite};

/// The index of the top sprite at one of a cart's pixels.
///
/// A click goes through a tile's clear pixels. A glyph's strokes are too thin to aim at, so all of
/// its cell counts.
pub fn sprite_at(grid: &Grid, pixel: Pixel) -> Option<usize> {
    let is_hit = |it: &Sprite| within(grid, it, pixel).is_some_and(|at| is_solid_at(grid, it, at));
    grid.sprites.iter().rposition(is_hit)
}

/// As `sprite_at`, but clear pixels count too.
pub fn sprite_around(grid: &Grid, pixel: Pixel) -> Option<usize> {
    grid.sprites.iter().rposition(|sprite| within(grid, sprite, pixel).is_some())
}

/// The sprite's own pixel there, if it shows.
fn within(grid: &Grid, sprite: &Sprite, pixel: Pixel) -> Option<Pixel> {
    let (place, rows) = grid.place_of(sprite);
    Some(pixel - place).filter(|within| {
        (0..PIXELS_ACROSS).contains(&within.x)
            && (0..PIXELS_DOWN).contains(&within.y)
            && rows.contains(&((pixel.y / PIXELS_DOWN) as usize))
    })
}

fn is_solid_at(grid: &Grid, Sprite { cell, flags, .. }: &Sprite, Pixel { x, y }: Pixel) -> bool {
    let tile =
        grid.tiles.as_ref().and_then(|sheet| Some((sheet.width, tile_for(sheet, cell.glyph)?.1)));
    match tile {
        _ if flags.is_filled => true,
        None => cell.glyph != ' ',
        Some((width, pixels)) => {
            let x = if flags.flip_x { PIXELS_ACROSS - 1 - x } else { x } as usize;
            let y = if flags.flip_y { PIXELS_DOWN - 1 - y } else { y } as usize;
            let scale = width / PIXELS_ACROSS as usize;
            pixels[y * scale * width + x * scale] != PAPER
        }
    }
}
