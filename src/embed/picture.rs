//! The screen as pixels.

use std::fmt;

use crate::console::screen::{Grid, Rgb};
use crate::render::{Canvas, Layer, Rect};

/// A cart's screen, drawn in the console's font and the cart's tiles. A cell is 16 × 32 pixels.
pub struct Picture(Canvas);

impl Picture {
    pub(super) fn new() -> Self {
        Self(Canvas::new(Rect::sized(0, 0), Rgb::BLACK))
    }

    pub(super) fn draw(&mut self, grid: Grid) {
        let rect = Rect::native(grid.size());
        if self.0.bounds() != rect {
            self.0 = Canvas::new(rect, Rgb::BLACK);
        }
        self.0.draw(vec![Layer::new(grid, rect)]);
    }

    /// In pixels.
    #[must_use]
    pub fn width(&self) -> usize {
        self.0.bounds().width
    }

    /// In pixels.
    #[must_use]
    pub fn height(&self) -> usize {
        self.0.bounds().height
    }

    /// Each pixel as `0x00RRGGBB`, row by row from the top left.
    #[must_use]
    pub fn pixels(&self) -> &[u32] {
        self.0.pixels()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Picture({} × {})", self.width(), self.height())
    }
}
