//! A grid to write the interface on, which remembers what can be clicked.

use super::theme;
use crate::cart::Size;
use crate::console::screen::{Cell, Grid, Position, Rgb, Style};
use crate::text;
use crate::ui::event::Press;
use crate::ui::keymap::Hint;

pub struct Drawing {
    pub grid: Grid,
    pub hotspots: Vec<Hotspot>,
    /// The row that must be in view if the drawing has to scroll.
    pub selected_row: Option<usize>,
}

/// Cells in one row that answer to the mouse.
#[derive(Clone, Copy, Debug)]
pub struct Hotspot {
    pub at: Position,
    pub width: usize,
    pub target: Target,
}

#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The item that pointing here selects.
    pub item: Option<usize>,
    pub press: Press,
}

impl Drawing {
    pub fn new(size: Size, paper: Rgb) -> Self {
        Self {
            grid: Grid::filled(size, Cell::blank(paper)),
            hotspots: Vec::new(),
            selected_row: None,
        }
    }

    /// A framed drawing with a title.
    pub fn panel(size: Size, title: &str, colour: Rgb) -> Self {
        let mut drawing = Self::new(size, theme::PANEL);
        drawing.frame(Position::default(), size, colour);
        if !title.is_empty() {
            drawing.centre(0, &format!(" {} ", text::shorten(title, size.columns - 6)), colour);
        }
        drawing
    }

    pub fn size(&self) -> Size {
        self.grid.size()
    }

    fn cells(&mut self, column: usize, row: usize) -> impl Iterator<Item = &mut Cell> {
        self.grid.rows_mut().nth(row).into_iter().flatten().skip(column)
    }

    /// Writes on the paper that is there, up to the edge. Returns the column after the text.
    pub fn write(&mut self, column: usize, row: usize, text: &str, ink: Rgb) -> usize {
        for (cell, c) in self.cells(column, row).zip(text.chars()) {
            *cell =
                Cell { glyph: text::printable_char(c), style: Style::new(ink, cell.style.paper) };
        }
        column + width(text)
    }

    /// Copies another drawing in, with its hotspots.
    pub fn paste(&mut self, other: &Self, Position { column, row }: Position) {
        for (cells, row) in other.grid.rows().zip(row..) {
            self.cells(column, row).zip(cells).for_each(|(own, cell)| *own = *cell);
        }
        for &Hotspot { at, width, target } in &other.hotspots {
            self.hotspot(column + at.column, row + at.row, width, target.item, target.press);
        }
    }

    pub fn centre(&mut self, row: usize, text: &str, ink: Rgb) {
        self.write(self.size().columns.saturating_sub(width(text)) / 2, row, text, ink);
    }

    /// Recolours what is already written.
    pub fn paint(&mut self, column: usize, row: usize, width: usize, style: Style) {
        self.cells(column, row).take(width).for_each(|cell| cell.style = style);
    }

    /// The console's four stripes, in two rows.
    pub fn stripes(&mut self, column: usize, top: usize, width: usize) {
        for (pair, row) in theme::STRIPES.chunks(2).zip(top..) {
            self.write(column, row, &"▀".repeat(width), theme::TEXT);
            self.paint(column, row, width, Style::new(pair[0], pair[1]));
        }
    }

    /// Changes the paper alone.
    pub fn shade(&mut self, column: usize, row: usize, width: usize, paper: Rgb) {
        self.cells(column, row).take(width).for_each(|cell| cell.style.paper = paper);
    }

    pub fn highlight(&mut self, column: usize, row: usize, width: usize) {
        self.paint(column, row, width, Style::new(theme::BEZEL, theme::ACCENT));
    }

    pub fn frame(&mut self, Position { column, row }: Position, size: Size, ink: Rgb) {
        let line = "─".repeat(size.columns - 2);
        self.write(column, row, &format!("╭{line}╮"), ink);
        self.write(column, row + size.rows - 1, &format!("╰{line}╯"), ink);
        for side in row + 1..row + size.rows - 1 {
            self.write(column, side, "│", ink);
            self.write(column + size.columns - 1, side, "│", ink);
        }
    }

    /// Later hotspots cover earlier ones.
    pub fn hotspot(
        &mut self,
        column: usize,
        row: usize,
        width: usize,
        item: Option<usize>,
        press: Press,
    ) {
        self.hotspots.push(Hotspot {
            at: Position { column, row },
            width,
            target: Target { item, press },
        });
    }

    /// A key and what it does, which a click does too.
    pub fn hint(&mut self, column: usize, row: usize, hint: Hint) {
        let after_key = self.write(column, row, &hint.key(), theme::ACCENT);
        let end = self.write(after_key + 1, row, hint.text, theme::QUIET);
        self.hotspot(column, row, end - column, None, hint.press);
    }

    /// One line of a panel's list: a label, and a value that left and right change.
    pub fn option(
        &mut self,
        row: usize,
        item: usize,
        label: &str,
        value: Option<&str>,
        selected: bool,
    ) {
        use crate::cart::Button::{Left, Right};
        let inner = self.size().columns - 4;
        self.write(3, row, label, theme::TEXT);
        self.hotspot(2, row, inner, Some(item), Press::ACCEPT);
        if let Some(value) = value {
            let field = format!("◀{value:^12}▶");
            let column = inner + 1 - width(&field);
            self.write(column, row, &field, theme::COOL);
            self.hotspot(column - 1, row, 3, Some(item), Press::button(Left));
            self.hotspot(inner - 1, row, 3, Some(item), Press::button(Right));
        }
        if selected {
            self.highlight(2, row, inner);
            self.selected_row = Some(row);
        }
    }
}

/// In cells: the console gives each character one.
pub fn width(text: &str) -> usize {
    text.chars().count()
}

pub fn hint_width(hint: Hint) -> usize {
    width(&hint.key()) + 1 + width(hint.text)
}

pub fn wrap(text: &str, columns: usize) -> impl Iterator<Item = String> {
    textwrap::wrap(text, columns).into_iter().map(String::from)
}

/// As `wrap`, but a text that is too long ends in an ellipsis.
pub fn wrap_within(text: &str, Size { columns, rows }: Size) -> Vec<String> {
    let mut lines: Vec<_> = wrap(text, columns).filter(|_| !text.is_empty()).collect();
    if lines.len() > rows {
        let rest = lines.split_off(rows.saturating_sub(1)).join(" ");
        lines.extend((rows > 0).then(|| text::shorten(&rest, columns)));
    }
    lines
}
