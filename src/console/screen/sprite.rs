//! A glyph that is drawn at any pixel, over the cells.

use super::{Cell, Position, Style};

/// The pixels of a cell, as a cart counts them. A picture may draw each one at any size.
pub const PIXELS_ACROSS: i32 = 8;
pub const PIXELS_DOWN: i32 = 16;

/// A place or a distance in a cart's pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pixel {
    pub x: i32,
    pub y: i32,
}

impl From<Position> for Pixel {
    /// The top left pixel of the cell.
    fn from(Position { column, row }: Position) -> Self {
        Self { x: column as i32 * PIXELS_ACROSS, y: row as i32 * PIXELS_DOWN }
    }
}

impl std::ops::Add for Pixel {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl std::ops::Sub for Pixel {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SpriteFlags {
    pub flip_x: bool,
    pub flip_y: bool,
    /// Its clear pixels show its paper, and not what is behind.
    pub is_filled: bool,
    /// It is shifted and clipped with the band that is nearest to its anchor.
    pub is_in_band: bool,
}

impl SpriteFlags {
    /// From the sum that a cart prints. The other bits are spare.
    pub fn from_bits(bits: u16) -> Self {
        let [flip_x, flip_y, is_filled, is_in_band] = [1, 2, 4, 8].map(|bit| bits & bit != 0);
        Self { flip_x, flip_y, is_filled, is_in_band }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sprite {
    pub cell: Cell,
    /// The cell that it was printed on, where a terminal shows it.
    pub anchor: Position,
    /// From the anchor's top left pixel to its own.
    pub offset: Pixel,
    pub flags: SpriteFlags,
}

impl Sprite {
    /// What stands for it where there are only cells.
    pub fn flattened_onto(&self, beneath: Cell) -> Cell {
        let paper = if self.flags.is_filled { self.cell.style.paper } else { beneath.style.paper };
        Cell { style: Style { paper, ..self.cell.style }, ..self.cell }
    }
}
