//! Rows that are shifted by a part of a cell.

use std::ops::Range;

use super::{Cell, PIXELS_ACROSS, PIXELS_DOWN, Pixel, Position, Screen};
use crate::cart::Size;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Band {
    pub rows: Range<usize>,
    /// How far its cells are moved left and up. That is less than a cell.
    pub shift: Pixel,
    /// The spare cells that the shift brings into view: one beyond the end of each row,
    pub right: Vec<Option<Cell>>,
    /// and a row below the last, which goes on to the corner.
    pub below: Vec<Option<Cell>>,
}

impl Band {
    /// Whether a screen of this size could have come to hold it.
    fn fits(&self, size: Size) -> bool {
        let mut spare = self.right.iter().chain(&self.below).flatten();
        !self.rows.is_empty()
            && self.rows.end <= size.rows
            && (0..PIXELS_ACROSS).contains(&self.shift.x)
            && (0..PIXELS_DOWN).contains(&self.shift.y)
            && self.right.len() == self.rows.len()
            && self.below.len() == size.columns + 1
            && spare.all(|cell| !cell.glyph.is_control())
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.right) + size_of_val(&*self.below)
    }
}

impl Screen {
    /// From the numbers of `ESC [ x ; y ; top ; bottom v`.
    pub(super) fn set_band(&mut self, [x, y, top, bottom]: [u16; 4]) {
        let end = if bottom == 0 { self.size.rows } else { self.size.rows.min(bottom.into()) };
        let rows = usize::from(top.max(1)) - 1..end;
        let shift = Pixel { x: i32::from(x) % PIXELS_ACROSS, y: i32::from(y) % PIXELS_DOWN };
        if let Some(same) = self.bands.iter_mut().find(|band| band.rows == rows) {
            same.shift = shift;
        } else if !rows.is_empty() {
            self.bands.retain(|band| band.rows.end <= rows.start || rows.end <= band.rows.start);
            let index = self.bands.partition_point(|band| band.rows.start < rows.start);
            let (right, below) = (vec![None; rows.len()], vec![None; self.size.columns + 1]);
            self.bands.insert(index, Band { rows, shift, right, below });
        }
    }

    /// From the text of `ESC ^ text ESC \`. Its first character says which side the cells are on.
    pub(super) fn set_spare_cells(&mut self, text: &[char]) {
        let (Position { column, row }, style) = (self.cursor, self.pen.style());
        let Some(band) = self.bands.iter_mut().find(|band| band.rows.contains(&row)) else {
            return;
        };
        let (spare, glyphs) = match text {
            _ if text.iter().any(|c| c.is_control()) => return,
            ['>', glyphs @ ..] => (&mut band.right[row - band.rows.start..][..1], glyphs),
            ['v', glyphs @ ..] => (&mut band.below[column..], glyphs),
            _ => return,
        };
        for (cell, &glyph) in spare.iter_mut().zip(glyphs) {
            *cell = Some(Cell { glyph, style });
        }
    }

    pub(super) fn erase_spare_cells(&mut self, row: usize) {
        if let Some(band) = self.bands.iter_mut().find(|band| band.rows.contains(&row)) {
            band.right[row - band.rows.start] = None;
            if row + 1 == band.rows.end {
                band.below.fill(None);
            }
        }
    }

    /// Whether each band fits the screen, and lies below the one before.
    pub(super) fn bands_fit(&self) -> bool {
        self.bands.iter().all(|band| band.fits(self.size))
            && self.bands.is_sorted_by(|upper, lower| upper.rows.end <= lower.rows.start)
    }
}
