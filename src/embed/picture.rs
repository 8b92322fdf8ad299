//! The screen as pixels.

use std::fmt;

use crate::cart::Size;
use crate::console::screen::{Grid, Rgb};
use crate::render::{Canvas, Layer, Rect};

const LONGEST_SIDE: usize = 4096;

/// A cart's screen, drawn in the console's font and the cart's tiles. A cell is 16 × 32 pixels,
/// unless the picture has been [given a size](crate::Console::set_picture_size).
pub struct Picture {
    canvas: Canvas,
    chosen: Option<Rect>,
}

impl Picture {
    pub(super) fn new() -> Self {
        Self { canvas: Canvas::new(Rect::sized(0, 0), Rgb::BLACK), chosen: None }
    }

    pub(super) fn set_size(&mut self, size: Option<(usize, usize)>) {
        let side = |pixels: usize| pixels.clamp(1, LONGEST_SIDE);
        self.chosen = size.map(|(width, height)| Rect::sized(side(width), side(height)));
    }

    /// The pixels that a screen of this size takes.
    pub(super) fn place_of(&self, screen: Size) -> Rect {
        self.chosen.map_or(Rect::native(screen), |chosen| chosen.fit(screen))
    }

    pub(super) fn draw(&mut self, grid: Grid) {
        let place = self.place_of(grid.size());
        let bounds = self.chosen.unwrap_or(place);
        if self.canvas.bounds() != bounds {
            self.canvas = Canvas::new(bounds, Rgb::BLACK);
        }
        self.canvas.draw(vec![Layer::new(grid, place)]);
    }

    /// In pixels.
    #[must_use]
    pub fn width(&self) -> usize {
        self.canvas.bounds().width
    }

    /// In pixels.
    #[must_use]
    pub fn height(&self) -> usize {
        self.canvas.bounds().height
    }

    /// Each pixel as `0x00RRGGBB`, row by row from the top left.
    #[must_use]
    pub fn pixels(&self) -> &[u32] {
        self.canvas.pixels()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Picture({} × {})", self.width(), self.height())
    }
}
