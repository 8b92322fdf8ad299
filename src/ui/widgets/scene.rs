//! Where things go in a window of any size.

use super::drawing::{Drawing, Hotspot, Target};
use crate::cart::Size;
use crate::console::screen::{Grid, Position};
use crate::formats::preferences::{Preferences, Scaling};
use crate::render::{Layer, Rect};

/// The interface's own cells: a standard screen, and the status bar under it.
/// They do not depend on the cart's, so a menu fits over a screen of any size.
pub const WINDOW_CELLS: Size = Size::new(Size::STANDARD.columns, Size::STANDARD.rows + 1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Top,
    Middle,
    Bottom,
}

pub struct Scene {
    /// All of the window but the status bar.
    stage: Rect,
    /// The interface's standard screen.
    page: Rect,
    bar: Rect,
    scaling: Scaling,
    crt: bool,
    pub cart_screen: Option<(Rect, Size)>,
    pub layers: Vec<Layer>,
    pub hotspots: Vec<(Rect, Target)>,
    /// The indices of the layers that are the interface's own.
    pub drawings: Vec<usize>,
}

impl Scene {
    pub fn new(window: Rect, preferences: &Preferences) -> Self {
        let scaling = preferences.scaling;
        let whole = fit(window, WINDOW_CELLS, scaling);
        let bar_height = whole.height / WINDOW_CELLS.rows;
        let stage = Rect::sized(window.width, window.height - bar_height);
        let bar = Rect { y: stage.bottom(), height: bar_height, ..whole };
        let page = stage.centre(whole.width, whole.height - bar_height);
        Self {
            stage,
            page,
            bar,
            scaling,
            crt: preferences.crt,
            cart_screen: None,
            layers: Vec::new(),
            hotspots: Vec::new(),
            drawings: Vec::new(),
        }
    }

    /// A cart's screen, as large as it goes.
    pub fn screen(&mut self, grid: Grid) {
        let rect = fit(self.stage, grid.size(), self.scaling);
        self.cart_screen = Some((rect, grid.size()));
        self.layers.push(Layer { crt: self.crt, ..Layer::new(grid, rect) });
    }

    /// A grid fitted into some cells of a drawing that is the size of `page`.
    pub fn inset(&mut self, grid: Grid, page: Size, at: Position, room: Size) {
        let rect = self.page.cells(page, at, room).fit(grid.size());
        self.layers.push(Layer::new(grid, rect));
    }

    /// A grid in place of some of the interface's own cells.
    pub fn cells(&mut self, grid: Grid, at: Position) {
        let rect = self.page.cells(Size::STANDARD, at, grid.size());
        self.layers.push(Layer::new(grid, rect));
    }

    /// All of the window but the status bar.
    pub fn stage(&self) -> Rect {
        self.stage
    }

    /// A grid, as large as it goes in some pixels.
    pub fn fit(&mut self, grid: Grid, room: Rect, is_cart_screen: bool) {
        let rect = room.fit(grid.size());
        if is_cart_screen {
            self.cart_screen = Some((rect, grid.size()));
        }
        self.layers.push(Layer::new(grid, rect));
    }

    /// Covers what is there, for the mouse too.
    pub fn drawing(&mut self, drawing: Drawing, anchor: Anchor) {
        let (size, page) = (drawing.size(), Size::STANDARD);
        let spare_rows = page.rows.saturating_sub(size.rows);
        let row = match anchor {
            Anchor::Top => 0,
            Anchor::Middle => spare_rows / 2,
            Anchor::Bottom => spare_rows,
        };
        let at = Position { column: page.columns.saturating_sub(size.columns) / 2, row };
        self.hotspots.clear();
        self.drawings.clear();
        self.place(drawing, self.page.cells(page, at, size));
    }

    /// A drawing over all of the interface's screen, whatever size that makes its cells.
    pub fn page(&mut self, drawing: Drawing) {
        self.place(drawing, self.page);
    }

    pub fn status_bar(&mut self, drawing: Drawing) {
        self.place(drawing, self.bar);
    }

    pub fn place(&mut self, Drawing { grid, hotspots }: Drawing, rect: Rect) {
        let in_pixels = |spot: Hotspot| {
            (rect.cells(grid.size(), spot.at, Size::new(spot.width, 1)), spot.target)
        };
        self.hotspots.extend(hotspots.into_iter().map(in_pixels));
        self.drawings.push(self.layers.len());
        self.layers.push(Layer::new(grid, rect));
    }

    /// Darkens all that is there, to set off what comes next.
    pub fn dim(&mut self) {
        self.layers.iter_mut().for_each(|layer| layer.dim = true);
    }
}

fn fit(room: Rect, size: Size, scaling: Scaling) -> Rect {
    let native = Rect::native(size);
    match (room.width / native.width).min(room.height / native.height) {
        times @ 1.. if scaling == Scaling::Whole => {
            room.centre(native.width * times, native.height * times)
        }
        _ => room.fit(size),
    }
}
