//! Copying a screen for a snapshot, and putting one back.

use super::{Cell, Line, Position, SCROLLBACK, Screen};
use crate::lang::Misfit;

impl Screen {
    pub fn copy(&self, with_scrollback: bool) -> Self {
        let from = if with_scrollback { 0 } else { self.history() };
        Self { lines: self.lines.range(from..).cloned().collect(), ..*self }
    }

    pub fn bytes(&self) -> usize {
        self.lines.iter().map(|line| size_of::<Line>() + line.len() * size_of::<Cell>()).sum()
    }

    /// Lines never change once they have scrolled away, so a copy from this screen's own past
    /// needs no scrollback: it gets what is left of this one's.
    pub fn restore(&mut self, copy: &Self) -> Result<(), Misfit> {
        let is_inside =
            |Position { column, row }| column < self.size.columns && row < self.size.rows;
        let fits = copy.size == self.size
            && (self.size.rows..=self.size.rows + SCROLLBACK).contains(&copy.lines.len())
            && (copy.history() as u64..u64::MAX / 2).contains(&copy.scrolled)
            && copy.lines.iter().all(|line| line.len() <= self.size.columns)
            && copy.lines.iter().flatten().all(|cell| !cell.glyph.is_control())
            && is_inside(copy.cursor)
            && is_inside(copy.saved_cursor);
        if !fits {
            return Err(Misfit);
        }
        let newer = self.scrolled.checked_sub(copy.scrolled).filter(|_| copy.history() == 0);
        let kept = newer.map_or(0, |newer| self.history().saturating_sub(newer as usize));
        let mut lines = std::mem::take(&mut self.lines);
        lines.truncate(kept);
        lines.extend(copy.lines.iter().cloned());
        *self = Self { lines, ..*copy };
        Ok(())
    }
}
