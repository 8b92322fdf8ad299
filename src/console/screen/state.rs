//! Copying a screen for a snapshot, and putting one back.

use std::collections::VecDeque;

use super::{Band, Cell, Line, MOST_OVERSHOOT, SCROLLBACK, Screen};
use crate::lang::StateMismatch;

impl Screen {
    pub fn copy(&self, with_scrollback: bool) -> Self {
        let from = if with_scrollback { 0 } else { self.history() };
        self.with_lines(self.lines.range(from..).cloned().collect())
    }

    fn with_lines(&self, lines: VecDeque<Line>) -> Self {
        let Self { region, covered, sprites, bands, .. } = self;
        let (sprites, bands) = (sprites.clone(), bands.clone());
        Self { lines, region: region.clone(), covered: covered.clone(), sprites, bands, ..*self }
    }

    /// With those that the alternate screen covers.
    fn all_lines(&self) -> impl Iterator<Item = &Line> {
        self.lines.iter().chain(self.covered.iter().flat_map(|covered| &covered.rows))
    }

    pub fn bytes(&self) -> usize {
        let lines = self.all_lines().map(|line| size_of::<Line>() + line.len() * size_of::<Cell>());
        lines.chain(self.bands.iter().map(Band::bytes)).sum::<usize>() + self.sprites.bytes()
    }

    /// Lines never change once they have scrolled away, so a copy from this screen's own past
    /// needs no scrollback: it gets what is left of this one's.
    pub fn restore(&mut self, copy: &Self) -> Result<(), StateMismatch> {
        let fits = copy.size == self.size
            && (self.size.rows..=self.size.rows + SCROLLBACK).contains(&copy.lines.len())
            && (copy.history() as u64..u64::MAX / 2).contains(&copy.scrolled)
            && copy.all_lines().all(|line| line.len() <= self.size.columns)
            && copy.all_lines().flatten().all(|cell| !cell.glyph.is_control())
            && !copy.region.is_empty()
            && copy.region.end <= self.size.rows
            && copy.covered.as_ref().is_none_or(|covered| covered.rows.len() == self.size.rows)
            && copy.cursor.is_inside(self.size)
            && copy.saved_cursor.is_inside(self.size)
            && copy.overshoot.column.max(copy.overshoot.row) <= MOST_OVERSHOOT
            && copy.sprites.fits(self.size)
            && copy.bands_fit();
        if !fits {
            return Err(StateMismatch);
        }
        let newer = self.scrolled.checked_sub(copy.scrolled).filter(|_| copy.history() == 0);
        let kept = newer.map_or(0, |newer| self.history().saturating_sub(newer as usize));
        let mut lines = std::mem::take(&mut self.lines);
        lines.truncate(kept);
        lines.extend(copy.lines.iter().cloned());
        *self = copy.with_lines(lines);
        Ok(())
    }
}
