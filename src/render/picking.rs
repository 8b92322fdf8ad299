//! Finding the sprite that a click is on.

use super::tiles::tile_for;
use crate::cart::tiles::PAPER;
use crate::console::screen::{Grid, PIXELS_ACROSS, PIXELS_DOWN, Pixel, Sprite};

/// The index of the top sprite at one of a cart's pixels.
///
/// A click goes through a tile's clear pixels. A glyph's strokes are too thin to aim at, so all of
/// its cell counts.
pub fn sprite_at(grid: &Grid, pixel: Pixel) -> Option<usize> {
    grid.sprites.iter().rposition(|sprite| {
        let (place, rows) = grid.place_of(sprite);
        let within = pixel - place;
        (0..PIXELS_ACROSS).contains(&within.x)
            && (0..PIXELS_DOWN).contains(&within.y)
            && rows.contains(&((pixel.y / PIXELS_DOWN) as usize))
            && is_solid_at(grid, sprite, within)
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
