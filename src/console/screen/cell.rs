//! Cells, and their places.

use crate::cart::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub [u8; 3]);

impl Rgb {
    pub const BLACK: Self = Self([0; 3]);
    pub const TEXT: Self = Self([192; 3]);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub ink: Rgb,
    pub paper: Rgb,
    pub blink: bool,
    pub underline: bool,
}

impl Style {
    pub const PLAIN: Self = Self::new(Rgb::TEXT, Rgb::BLACK);

    pub const fn new(ink: Rgb, paper: Rgb) -> Self {
        Self { ink, paper, blink: false, underline: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub glyph: char,
    pub style: Style,
}

impl Cell {
    pub const BLANK: Self = Self::blank(Rgb::BLACK);

    pub const fn blank(paper: Rgb) -> Self {
        Self { glyph: ' ', style: Style::new(Rgb::TEXT, paper) }
    }
}

/// A place on a screen, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub column: usize,
    pub row: usize,
}

impl Position {
    pub fn is_inside(self, size: Size) -> bool {
        self.column < size.columns && self.row < size.rows
    }
}
