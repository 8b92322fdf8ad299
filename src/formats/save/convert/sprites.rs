//! Sprites and bands.

use super::v3;
use crate::cart::Size;
use crate::console::screen::{Band, PendingSprites, Pixel, Sprite, SpriteFlags};
use crate::formats::mirror;

mirror!(struct Pixel, v3::Pixel { x, y });
mirror!(struct SpriteFlags, v3::SpriteFlags { flip_x, flip_y, is_filled, is_in_band });

impl From<(u64, Sprite)> for v3::Sprite {
    fn from((number, Sprite { cell, anchor, offset, flags }): (u64, Sprite)) -> Self {
        let (cell, anchor) = (cell.into(), anchor.into());
        Self { number, cell, anchor, offset: offset.into(), flags: flags.into() }
    }
}

impl From<v3::Sprite> for (u64, Sprite) {
    fn from(v3::Sprite { number, cell, anchor, offset, flags }: v3::Sprite) -> Self {
        let (cell, anchor) = (cell.into(), anchor.into());
        (number, Sprite { cell, anchor, offset: offset.into(), flags: flags.into() })
    }
}

impl From<PendingSprites> for v3::PendingSprites {
    fn from(pending: PendingSprites) -> Self {
        Self {
            offset: pending.offset.into(),
            flags: pending.flags.into(),
            columns: pending.size.columns as u32,
            rows: pending.size.rows as u32,
            origin: pending.origin.into(),
            glyphs_printed: pending.glyphs_printed as u32,
        }
    }
}

impl From<v3::PendingSprites> for PendingSprites {
    fn from(stored: v3::PendingSprites) -> Self {
        Self {
            offset: stored.offset.into(),
            flags: stored.flags.into(),
            size: Size::new(stored.columns as usize, stored.rows as usize),
            origin: stored.origin.into(),
            glyphs_printed: stored.glyphs_printed as usize,
        }
    }
}

fn spare_cells<From: Into<To>, To>(cells: Vec<Option<From>>) -> Vec<Option<To>> {
    cells.into_iter().map(|cell| cell.map(Into::into)).collect()
}

impl From<Band> for v3::Band {
    fn from(Band { rows, shift, right, below }: Band) -> Self {
        let (right, below) = (spare_cells(right), spare_cells(below));
        Self { rows: (rows.start as u32, rows.end as u32), shift: shift.into(), right, below }
    }
}

impl From<v3::Band> for Band {
    fn from(v3::Band { rows, shift, right, below }: v3::Band) -> Self {
        let (right, below) = (spare_cells(right), spare_cells(below));
        Self { rows: rows.0 as usize..rows.1 as usize, shift: shift.into(), right, below }
    }
}
