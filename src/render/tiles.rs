//! A cart's tiles, scaled to the size of a cell.

use std::sync::{Arc, LazyLock};

use crate::cart::Tiles;
use crate::lang::easyfuck::glyphs::H_TABLE;

/// Each glyph with its tile's number, in order of code point.
static NUMBERS: LazyLock<Vec<(char, u8)>> = LazyLock::new(|| {
    let mut numbers: Vec<_> = H_TABLE.into_iter().zip(0..=u8::MAX).collect();
    numbers.sort_unstable();
    numbers
});

/// The tiles of one sheet that have been drawn at one size, flipped from left to right or not.
struct Scaled {
    sheet: Arc<Tiles>,
    shape: ((usize, usize), bool),
    tiles: Vec<Option<Box<[u32]>>>,
}

/// It holds the tiles of the sheets that are on show.
#[derive(Default)]
pub struct TileCache(Vec<Scaled>);

impl TileCache {
    /// Forgets the sheets that no layer shows any more.
    pub fn keep_only<'a>(&mut self, shown: impl Iterator<Item = &'a Arc<Tiles>> + Clone) {
        self.0.retain(|scaled| shown.clone().any(|sheet| Arc::ptr_eq(sheet, &scaled.sheet)));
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
        let shape = ((width, height), flip_x);
        // A canvas has few sizes of cell, so a search is quicker than a hash.
        let known = self.0.iter().position(|it| it.shape == shape && Arc::ptr_eq(&it.sheet, sheet));
        let index = known.unwrap_or_else(|| {
            self.0.push(Scaled {
                sheet: Arc::clone(sheet),
                shape,
                tiles: vec![None; H_TABLE.len()],
            });
            self.0.len() - 1
        });
        Some(self.0[index].tiles[usize::from(number)].get_or_insert_with(|| {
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
    let number = NUMBERS[NUMBERS.binary_search_by_key(&glyph, |&(known, _)| known).ok()?].1;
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
