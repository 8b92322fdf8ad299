//! Which rows of the shelf's list each entry takes, and how the list scrolls.

use std::ops::Range;

use super::Shelf;
use super::entries::{Choice, Entry};
use super::picture::PICTURE;

/// An entry in view.
pub struct Placed<'a> {
    /// Its number among the entries that pass the filter.
    pub index: usize,
    pub entry: &'a Entry,
    /// The heading in the row above it, where a new kind of cart begins.
    pub heading: Option<&'static str>,
    /// Counted from the start of the entry at the top.
    pub rows: Range<usize>,
}

impl Shelf {
    fn heading(&self, index: usize) -> Option<&'static str> {
        let kind = |index: usize| self.entries[self.shown[index]].group();
        kind(index).filter(|&own| index == 0 || kind(index - 1) != Some(own))
    }

    /// The entries from the one at `top` to the last.
    fn all_from(&self, top: usize) -> impl Iterator<Item = Placed<'_>> {
        (top..self.shown.len()).scan(0, |next_row, index| {
            let (entry, heading) = (&self.entries[self.shown[index]], self.heading(index));
            let least = if matches!(entry.choice, Choice::Cart(_)) { PICTURE.rows } else { 1 };
            let start = *next_row + usize::from(heading.is_some());
            *next_row = start + least.max(self.layout.metrics.target.rows);
            Some(Placed { index, entry, heading, rows: start..*next_row })
        })
    }

    /// The entries that fit whole, starting with the one at `top`.
    pub(super) fn placed_from(&self, top: usize) -> impl Iterator<Item = Placed<'_>> {
        self.all_from(top).take_while(|placed| placed.rows.end <= self.layout.list_rows())
    }

    /// A list that a finger scrolls shows parts of entries too.
    pub(super) fn in_view(&self) -> impl Iterator<Item = Placed<'_>> {
        let (end, is_touch) =
            (self.hidden_rows + self.layout.list_rows(), self.layout.metrics.is_touch());
        self.all_from(self.top)
            .take_while(move |it| it.rows.end <= end || is_touch && it.rows.start <= end)
    }

    /// Scrolls no further than it must to show the entry.
    pub fn select(&mut self, index: usize) {
        self.selected = index.min(self.shown.len().saturating_sub(1));
        let shows_it =
            |&top: &usize| self.placed_from(top).any(|placed| placed.index == self.selected);
        let first =
            self.top.clamp(self.selected.saturating_sub(self.layout.list_rows()), self.selected);
        self.top = (first..self.selected).find(shows_it).unwrap_or(self.selected);
        self.hidden_rows = 0;
    }

    pub(super) fn move_by(&mut self, entries: isize) {
        self.select(self.selected.saturating_add_signed(entries));
    }

    pub(super) fn page(&self) -> isize {
        self.placed_from(self.top).count() as isize
    }

    /// Moves the list under a finger, and keeps the selection in view. Says whether it has moved.
    pub fn scroll_by(&mut self, rows: isize) -> bool {
        let before = (self.top, self.hidden_rows);
        (0..rows.abs()).for_each(|_| if rows > 0 { self.scroll_down() } else { self.scroll_up() });
        let first = self.top + usize::from(self.hidden_rows > 0);
        let last = self.placed_from(self.top).last().map_or(self.top, |placed| placed.index);
        self.selected = self.selected.max(first).min(last);
        (self.top, self.hidden_rows) != before
    }

    /// The rows of the entry at the top, with its heading.
    fn rows_of_top(&self) -> usize {
        self.all_from(self.top).next().map_or(0, |placed| placed.rows.end)
    }

    fn scroll_down(&mut self) {
        let end = self.hidden_rows + self.layout.list_rows();
        if self.all_from(self.top).any(|placed| placed.rows.end > end) {
            self.hidden_rows += 1;
            if self.hidden_rows == self.rows_of_top() {
                (self.top, self.hidden_rows) = (self.top + 1, 0);
            }
        }
    }

    fn scroll_up(&mut self) {
        if self.hidden_rows == 0 && self.top > 0 {
            self.top -= 1;
            self.hidden_rows = self.rows_of_top();
        }
        self.hidden_rows = self.hidden_rows.saturating_sub(1);
    }
}
