//! The character-cell screen, with its cursor, scrollback and sprites.

mod bands;
mod cell;
mod escapes;
mod grid;
#[cfg(test)]
mod oracle;
mod pen;
mod scrolling;
mod sprite;
mod sprites;
mod state;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::VecDeque;
use std::ops::Range;

pub use bands::Band;
pub use cell::{Cell, Position, Rgb, Style};
pub use escapes::{Printer, PrinterState};
pub use grid::Grid;
pub use pen::{Colour, Pen};
pub use scrolling::Covered;
pub use sprite::{PIXELS_ACROSS, PIXELS_DOWN, Pixel, Sprite, SpriteFlags};
pub use sprites::{PendingSprites, Sprites};

use crate::cart::Size;

const SCROLLBACK: usize = 2000;
const TAB_WIDTH: usize = 8;
/// No offset brings a sprite back from this many cells beyond the edge.
const MOST_OVERSHOOT: usize = 32;

/// Only as long as what was written on it; the rest is blank.
pub type Line = Vec<Cell>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    pub size: Size,
    /// The scrollback, then the rows in view.
    pub lines: VecDeque<Line>,
    /// How many lines have ever left by the top.
    pub scrolled: u64,
    pub cursor: Position,
    /// The last column was just written, so the next character starts a new line.
    pub wrap_pending: bool,
    /// How many columns and rows the edge stopped the cursor short of the place that it was just sent
    /// to. A sprite is drawn at that place, so it can leave the screen.
    pub overshoot: Position,
    pub saved_cursor: Position,
    pub cursor_hidden: bool,
    pub pen: Pen,
    /// The rows that scroll.
    pub region: Range<usize>,
    /// There while the alternate screen is showing.
    pub covered: Option<Covered>,
    /// How many of the cells before the cursor show keys, with nothing printed since.
    pub echoed: usize,
    pub sprites: Sprites,
    /// From the top. No two share a row.
    pub bands: Vec<Band>,
}

impl Screen {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            lines: vec![Line::new(); size.rows].into(),
            scrolled: 0,
            cursor: Position::default(),
            wrap_pending: false,
            overshoot: Position::default(),
            saved_cursor: Position::default(),
            cursor_hidden: false,
            pen: Pen::default(),
            region: 0..size.rows,
            covered: None,
            echoed: 0,
            sprites: Sprites::new(size),
            bands: Vec::new(),
        }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn cursor(&self) -> Position {
        self.cursor
    }

    pub fn cursor_is_hidden(&self) -> bool {
        self.cursor_hidden
    }

    /// How many lines of scrollback there are.
    pub fn history(&self) -> usize {
        self.lines.len() - self.size.rows
    }

    /// The number of the top row, counting from the first line that was ever on the screen.
    pub fn scrolled(&self) -> u64 {
        self.scrolled
    }

    /// The line of that number, if it is on the screen or in the scrollback. It may be short.
    pub fn line(&self, number: u64) -> Option<&[Cell]> {
        let index = number.checked_sub(self.scrolled - self.history() as u64)?;
        self.lines.get(index as usize).map(Vec::as_slice)
    }

    /// As `line`, with each sprite in the cell where a terminal shows it.
    pub fn flattened_line(&self, number: u64) -> Option<Cow<'_, [Cell]>> {
        let mut line = Cow::from(self.line(number)?);
        let row = number.checked_sub(self.scrolled).map(|row| row as usize);
        if let Some(row) = row.filter(|&row| self.sprites.has_any_in(row)) {
            self.sprites.flatten(row, line.to_mut());
        }
        Some(line)
    }

    /// What is in view after scrolling back by `back` lines.
    pub fn picture(&self, back: usize) -> Grid {
        let mut grid = Grid::filled(self.size, Cell::BLANK);
        let back = back.min(self.history());
        for (row, line) in grid.rows_mut().zip(self.lines.range(self.history() - back..)) {
            row[..line.len()].copy_from_slice(line);
        }
        grid.sprites = self.sprites_in_view(back).map(|(_, sprite)| sprite).collect();
        // Bands are made of the screen's rows, which the view has left.
        if back == 0 {
            grid.bands.clone_from(&self.bands);
        }
        grid
    }

    /// The sprites of [`Self::picture`], each with how many were printed before it.
    pub fn sprites_in_view(&self, back: usize) -> impl Iterator<Item = (u64, Sprite)> {
        self.sprites.in_order().into_iter().filter_map(move |(number, mut sprite)| {
            sprite.anchor.row += back;
            sprite.anchor.is_inside(self.size).then_some((number, sprite))
        })
    }

    /// Draws a glyph, or acts on a control character.
    pub fn put(&mut self, c: char) {
        let Position { column, row } = self.cursor;
        match c {
            '\n' | '\x0b' | '\x0c' => self.new_line(),
            '\r' => self.move_to(0, row),
            '\x08' => self.move_to(column.saturating_sub(1), row),
            '\t' if !self.wrap_pending => self.move_to((column / TAB_WIDTH + 1) * TAB_WIDTH, row),
            c if c.is_control() => {}
            glyph => self.draw(glyph),
        }
    }

    fn draw(&mut self, glyph: char) {
        if self.wrap_pending && !self.sprites.is_in_picture() {
            self.new_line();
        }
        let (Position { column, row }, cell) =
            (self.cursor, Cell { glyph, style: self.pen.style() });
        if !self.sprites.take(cell, self.cursor, self.overshoot) {
            self.fill(row, column..column + 1, cell);
        }
        self.move_to(column + 1, row);
        self.wrap_pending = column + 1 == self.size.columns;
    }

    /// Shows a typed key. Backspace goes back only over other keys, and never over the cart's text.
    pub fn echo(&mut self, key: char) {
        match key {
            '\x08' if self.echoed == 0 => {}
            '\x08' => {
                self.echoed -= 1;
                self.step_back();
            }
            _ => {
                self.echoed = if key.is_control() { 0 } else { self.echoed.saturating_add(1) };
                self.put(key);
            }
        }
    }

    /// Goes to where the last glyph was drawn, even on the line above.
    pub fn step_back(&mut self) {
        match self.cursor {
            Position { column, row } if self.wrap_pending => self.move_to(column, row),
            Position { column: 0, row: 0 } => {}
            Position { column: 0, row } => self.move_to(self.size.columns, row - 1),
            Position { column, row } => self.move_to(column - 1, row),
        }
    }

    /// Takes back the last glyph, even from the line above.
    pub fn erase_back(&mut self) {
        self.step_back();
        self.erase(self.cursor.row, self.cursor.column..self.cursor.column + 1);
    }

    pub fn set_pen(&mut self, ink: Rgb, blink: bool, underline: bool) {
        self.pen.choose(ink, blink, underline);
    }

    /// Beyond the edge is the edge.
    pub fn move_to(&mut self, column: usize, row: usize) {
        self.cursor = Position {
            column: column.min(self.size.columns - 1),
            row: row.min(self.size.rows - 1),
        };
        self.overshoot = Position::default();
        self.wrap_pending = false;
    }

    /// As `move_to`, for a place that the cart has named.
    pub fn go_to(&mut self, column: usize, row: usize) {
        self.move_to(column, row);
        self.overshoot = Position {
            column: (column - self.cursor.column).min(MOST_OVERSHOOT),
            row: (row - self.cursor.row).min(MOST_OVERSHOOT),
        };
    }

    pub fn erase_line(&mut self) {
        self.erase_rows(self.cursor.row..self.cursor.row + 1);
        self.move_to(0, self.cursor.row);
    }

    /// Clears, homes and resets the pen. The scrollback stays.
    pub fn reset(&mut self) {
        self.pen = Pen::default();
        self.cursor_hidden = false;
        self.region = 0..self.size.rows;
        self.sprites.pending = None;
        self.bands.clear();
        self.erase_rows(0..self.size.rows);
        self.move_to(0, 0);
    }

    fn new_line(&mut self) {
        self.line_feed();
        self.cursor.column = 0;
    }

    #[inline]
    fn row_mut(&mut self, row: usize) -> &mut Line {
        let index = self.history() + row;
        &mut self.lines[index]
    }

    #[inline(always)]
    fn fill(&mut self, row: usize, columns: Range<usize>, cell: Cell) {
        if !self.sprites.is_empty() {
            self.sprites.erase(row, columns.clone());
        }
        let line = self.row_mut(row);
        if cell == Cell::BLANK && columns.end >= line.len() {
            return line.truncate(columns.start);
        }
        if columns == (line.len()..line.len() + 1) {
            return line.push(cell);
        }
        line.resize(line.len().max(columns.end), Cell::BLANK);
        line[columns].fill(cell);
    }

    fn erase(&mut self, row: usize, columns: Range<usize>) {
        let columns = columns.start..columns.end.min(self.size.columns);
        self.fill(row, columns, Cell::blank(self.pen.paper()));
    }

    fn erase_rows(&mut self, rows: Range<usize>) {
        for row in rows {
            self.erase(row, 0..self.size.columns);
            self.erase_spare_cells(row);
        }
    }
}
