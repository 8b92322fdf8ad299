//! Which rows of the text are in view, and where on the page each place is.

use super::{CodePane, GUTTER};
use crate::console::screen::Position;
use crate::studio::{Buffer, Row, Wrapping};
use crate::ui::studio::layout::{Area, scrolled_to};

/// The columns after a grid's cursor that are kept in view.
const MARGIN: usize = 4;

fn holds(row: &Row, (line, column): (usize, usize)) -> bool {
    row.line == line && row.start <= column && (column < row.end || row.is_last)
}

impl CodePane {
    /// A row leaves its last column for the cursor.
    pub(super) fn wrapping<'a>(&self, code: &'a Buffer, area: Area) -> Wrapping<'a> {
        Wrapping { code, room: if self.is_grid { usize::MAX } else { area.width - GUTTER - 1 } }
    }

    pub(super) fn rows(&self, code: &Buffer, area: Area) -> Vec<Row> {
        let wrapping = self.wrapping(code, area);
        wrapping.down_from(wrapping.row_at(self.top)).take(area.height).collect()
    }

    /// Makes the top row the one that is this many below the row of a place.
    pub(super) fn scroll_from(
        &mut self,
        place: (usize, usize),
        rows: isize,
        code: &Buffer,
        area: Area,
    ) {
        let wrapping = self.wrapping(code, area);
        let top = wrapping.moved(wrapping.row_at(place), rows);
        self.top = (top.line, top.start);
    }

    /// Moves the view as little as will show a place.
    pub(super) fn scroll_to(
        &mut self,
        place @ (_, column): (usize, usize),
        code: &Buffer,
        area: Area,
    ) {
        if !self.rows(code, area).iter().any(|row| holds(row, place)) {
            let above = if place < self.top { 0 } else { area.height as isize - 1 };
            self.scroll_from(place, -above, code, area);
        }
        let room = area.width - GUTTER;
        let left = scrolled_to(self.left, column + MARGIN, room).min(column);
        self.left = if self.is_grid && column + MARGIN >= room { left } else { 0 };
    }

    /// Only a place that is out of view moves the view, so it stands still while a loop runs.
    pub(super) fn centre_on(
        &mut self,
        place @ (_, column): (usize, usize),
        code: &Buffer,
        area: Area,
    ) {
        if !self.rows(code, area).iter().any(|row| holds(row, place)) {
            self.scroll_from(place, -(area.height as isize / 2), code, area);
        }
        let room = area.width - GUTTER;
        if self.is_grid && !(self.left..self.left + room).contains(&column) {
            self.left = if column < room { 0 } else { column - room / 2 };
        }
    }

    /// The page's column and row for a line and a column, if that is in view.
    pub(super) fn cell_of(
        &self,
        place: (usize, usize),
        rows: &[Row],
        area: Area,
    ) -> Option<(usize, usize)> {
        let y = rows.iter().position(|row| holds(row, place))?;
        let x = (place.1 - rows[y].start).checked_sub(self.left)?;
        (x < area.width - GUTTER).then_some((area.column + GUTTER + x, area.row + y))
    }

    /// The line and the column at a cell of the page. One past an edge is a row beyond the view.
    pub(super) fn place_at(&self, at: Position, code: &Buffer, area: Area) -> (usize, usize) {
        let wrapping = self.wrapping(code, area);
        let row = wrapping.moved(wrapping.row_at(self.top), at.row as isize - area.row as isize);
        let column =
            (row.start + self.left + at.column).saturating_sub(area.column + GUTTER).max(row.start);
        (row.line, if row.is_last { column } else { column.min(row.end - 1) })
    }
}
