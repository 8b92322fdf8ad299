//! Which rows of the shelf's list each entry takes.

use std::ops::Range;

use super::entries::{Choice, Entry};
use super::picture::PICTURE;
use super::{LIST_ROWS, Shelf};
use crate::cart::settings::Kind;

/// An entry in view.
pub struct Placed<'a> {
    /// Among those that pass the filter.
    pub index: usize,
    pub entry: &'a Entry,
    /// It stands in the row above, where a new kind of cart begins.
    pub heading: Option<Kind>,
    /// From the top of the list.
    pub rows: Range<usize>,
}

impl Shelf {
    fn heading(&self, index: usize) -> Option<Kind> {
        let kind = |index: usize| self.entries[self.shown[index]].kind;
        kind(index).filter(|&own| index == 0 || kind(index - 1) != Some(own))
    }

    /// The entries that fit whole, starting with the one at `top`.
    pub(super) fn placed_from(&self, top: usize) -> impl Iterator<Item = Placed<'_>> {
        (top..self.shown.len()).scan(0, |next_row, index| {
            let (entry, heading) = (&self.entries[self.shown[index]], self.heading(index));
            let start = *next_row + usize::from(heading.is_some());
            *next_row =
                start + if matches!(entry.choice, Choice::Cart(_)) { PICTURE.rows } else { 1 };
            (*next_row <= LIST_ROWS).then_some(Placed {
                index,
                entry,
                heading,
                rows: start..*next_row,
            })
        })
    }

    /// Scrolls no further than it must to show the entry.
    pub fn select(&mut self, index: usize) {
        self.selected = index.min(self.shown.len().saturating_sub(1));
        let shows_it =
            |&top: &usize| self.placed_from(top).any(|placed| placed.index == self.selected);
        let first = self.top.clamp(self.selected.saturating_sub(LIST_ROWS), self.selected);
        self.top = (first..self.selected).find(shows_it).unwrap_or(self.selected);
    }

    pub(super) fn move_by(&mut self, entries: isize) {
        self.select(self.selected.saturating_add_signed(entries));
    }

    pub(super) fn page(&self) -> isize {
        self.placed_from(self.top).count() as isize
    }
}
