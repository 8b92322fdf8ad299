//! A cart's tiles, scaled to the size of a cell.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use crate::cart::Tiles;
use crate::lang::easyfuck::glyphs::H_TABLE;

static NUMBERS: LazyLock<HashMap<char, u8>> =
    LazyLock::new(|| H_TABLE.into_iter().zip(0..=u8::MAX).collect());

/// A tile's number, a cell's width and height, and whether it is flipped from left to right.
type Shape = (u8, u16, u16, bool);
type Scaled = HashMap<Shape, Box<[u32]>>;

/// It holds the tiles of the sheets that are on show.
#[derive(Default)]
pub struct TileCache(Vec<(Arc<Tiles>, Scaled)>);

impl TileCache {
    /// Forgets the sheets that nothing else holds any more.
    pub fn prune(&mut self) {
        self.0.retain(|(sheet, _)| Arc::strong_count(sheet) > 1);
    }

    /// The pixels that stand in for a glyph, if the sheet has a tile for it.
    pub fn get(
        &mut self,
        sheet: &Arc<Tiles>,
        glyph: char,
        (width, height): (usize, usize),
        flip_x: bool,
    ) -> Option<&[u32]> {
        let (number, tile) = tile_for(sheet, glyph)?;
        let known = self.0.iter().position(|(known, _)| Arc::ptr_eq(known, sheet));
        let index = known.unwrap_or_else(|| {
            self.0.push((Arc::clone(sheet), HashMap::new()));
            self.0.len() - 1
        });
        let scaled = self.0[index].1.entry((number, width as u16, height as u16, flip_x));
        Some(scaled.or_insert_with(|| {
            let mut pixels = scale(tile, sheet.width, width, height);
            if flip_x {
                pixels.chunks_mut(width).for_each(<[u32]>::reverse);
            }
            pixels
        }))
    }
}

/// The number and the pixels of the tile that is drawn in place of a glyph.
pub fn tile_for(sheet: &Tiles, glyph: char) -> Option<(u8, &[u32])> {
    if glyph.is_ascii() {
        return None;
    }
    let number = *NUMBERS.get(&glyph)?;
    Some((number, sheet.get(number)?))
}

/// Each pixel takes the tile's pixel under its centre, so no colours are mixed at any size.
fn scale(tile: &[u32], tile_width: usize, width: usize, height: usize) -> Box<[u32]> {
    let under =
        |pixel: usize, pixels: usize, of_tile: usize| (2 * pixel + 1) * of_tile / (2 * pixels);
    let pixel = |index: usize| {
        let x = under(index % width, width, tile_width);
        tile[under(index / width, height, 2 * tile_width) * tile_width + x]
    };
    (0..width * height).map(pixel).collect()
}
