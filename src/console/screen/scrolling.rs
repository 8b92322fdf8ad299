//! Scrolling, within the scroll region, and the alternate screen.

use super::{Line, Pen, Position, SCROLLBACK, Screen};

/// What the alternate screen has covered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Covered {
    pub rows: Vec<Line>,
    pub cursor: Position,
    pub pen: Pen,
}

impl Screen {
    /// Rows count from 0, and `bottom` is the last of them. A region needs two rows.
    pub(super) fn set_region(&mut self, top: usize, bottom: usize) {
        let bottom = bottom.min(self.size.rows - 1);
        if top < bottom {
            self.region = top..bottom + 1;
            self.move_to(0, 0);
        }
    }

    /// A cursor that is in the region, or beyond it in the other direction, stops at its edge.
    pub(super) fn move_up(&mut self, rows: usize) {
        let Position { column, row } = self.cursor;
        let highest = if row >= self.region.start { self.region.start } else { 0 };
        self.move_to(column, row.saturating_sub(rows).max(highest));
    }

    pub(super) fn move_down(&mut self, rows: usize) {
        let Position { column, row } = self.cursor;
        let lowest = if row < self.region.end { self.region.end } else { self.size.rows } - 1;
        self.move_to(column, (row + rows).min(lowest));
    }

    /// Goes down a row, or scrolls at the bottom of the region.
    pub(super) fn line_feed(&mut self) {
        if self.cursor.row + 1 == self.region.end {
            if self.region.len() == self.size.rows && self.covered.is_none() {
                self.scroll_into_history();
            } else {
                self.delete_lines(self.region.start, 1);
            }
        }
        self.move_down(1);
    }

    pub(super) fn reverse_line_feed(&mut self) {
        if self.cursor.row == self.region.start {
            self.insert_lines(self.region.start, 1);
        }
        self.move_up(1);
    }

    fn scroll_into_history(&mut self) {
        if !self.sprites.is_empty() {
            self.flatten_sprites(0);
            (1..self.size.rows).for_each(|row| self.sprites.swap_rows(row - 1, row));
        }
        let full = self.history() == SCROLLBACK;
        let reused = self.lines.pop_front_if(|_| full).unwrap_or_default();
        self.lines.push_back(reused);
        self.scrolled += 1;
        self.erase_rows(self.size.rows - 1..self.size.rows);
    }

    /// Pushes the region's rows from `row` on down. Outside the region it does nothing.
    pub(super) fn insert_lines(&mut self, row: usize, count: usize) {
        if self.region.contains(&row) {
            let count = count.min(self.region.end - row);
            for below in (row + count..self.region.end).rev() {
                self.swap_rows(below, below - count);
            }
            self.erase_rows(row..row + count);
        }
    }

    /// Pulls the region's rows up over `row`. Outside the region it does nothing.
    pub(super) fn delete_lines(&mut self, row: usize, count: usize) {
        if self.region.contains(&row) {
            let count = count.min(self.region.end - row);
            for below in row + count..self.region.end {
                self.swap_rows(below, below - count);
            }
            self.erase_rows(self.region.end - count..self.region.end);
        }
    }

    fn swap_rows(&mut self, one: usize, other: usize) {
        let top = self.history();
        self.lines.swap(top + one, top + other);
        self.sprites.swap_rows(one, other);
    }

    /// Writes a row's sprites into its cells, because it is going where there are only cells.
    fn flatten_sprites(&mut self, row: usize) {
        let index = self.history() + row;
        self.sprites.flatten(row, &mut self.lines[index]);
    }

    pub(super) fn enter_alternate(&mut self) {
        if self.covered.is_none() {
            (0..self.size.rows).for_each(|row| self.flatten_sprites(row));
            let rows = self.lines.range(self.history()..).cloned().collect();
            self.covered = Some(Covered { rows, cursor: self.cursor, pen: self.pen });
            self.erase_rows(0..self.size.rows);
        }
    }

    pub(super) fn leave_alternate(&mut self) {
        if let Some(Covered { rows, cursor, pen }) = self.covered.take() {
            self.erase_rows(0..self.size.rows);
            self.lines.truncate(self.history());
            self.lines.extend(rows);
            self.move_to(cursor.column, cursor.row);
            self.pen = pen;
        }
    }
}
