//! Where things go in a window of any size.

use super::drawing::{Drawing, Hotspot, Target};
use super::fitting::Scroll;
use super::room::{Metrics, Room, WINDOW_CELLS};
use crate::cart::Size;
use crate::console::screen::{Grid, Position};
use crate::formats::preferences::{Preferences, Scaling};
use crate::render::{Layer, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Top,
    Middle,
    Bottom,
}

pub struct Scene {
    /// All of the window but the status bar.
    stage: Rect,
    /// The pixels of the interface's own cells, without the status bar.
    page: Rect,
    pub metrics: Metrics,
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
    pub fn new(room: Room, preferences: &Preferences) -> Self {
        let (window, scaling) = (room.rect, preferences.scaling);
        let (whole, metrics) = room
            .adapted()
            .unwrap_or_else(|| (fit(window, WINDOW_CELLS, scaling), Metrics::default()));
        let bar_height = whole.height * metrics.target.rows / metrics.with_bar().rows;
        let stage = Rect::sized(window.width, window.height - bar_height);
        let bar = Rect { y: stage.bottom(), height: bar_height, ..whole };
        let page = stage.centre(whole.width, whole.height - bar_height);
        Self {
            stage,
            page,
            metrics,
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

    /// A grid fitted into some of the interface's own cells.
    pub fn inset(&mut self, grid: Grid, at: Position, room: Size) {
        let rect = self.page.cells(self.metrics.page, at, room).fit(grid.size());
        self.layers.push(Layer::new(grid, rect));
    }

    /// The pixels of a row of the interface's own cells.
    pub fn row_height(&self) -> usize {
        self.page.height / self.metrics.page.rows
    }

    /// A grid in place of some of the interface's own cells.
    pub fn cells(&mut self, grid: Grid, at: Position) {
        let rect = self.page.cells(self.metrics.page, at, grid.size());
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

    /// Lays a framed panel over what is there, for the mouse too.
    pub fn panel(&mut self, drawing: Drawing, anchor: Anchor, scroll: &mut Scroll) {
        let Metrics { page, target } = self.metrics;
        let drawing = if self.metrics.is_touch() { drawing.enlarged(target) } else { drawing };
        self.drawing(drawing.scrolled(page.rows, target.rows / 2, scroll), anchor);
    }

    /// Covers what is there, for the mouse too. A drawing that is too large gets smaller cells.
    /// Returns its pixels.
    pub fn drawing(&mut self, drawing: Drawing, anchor: Anchor) -> Rect {
        let (size, own) = (drawing.size(), self.metrics.page);
        let page = Size::new(own.columns.max(size.columns), own.rows.max(size.rows));
        let spare_rows = page.rows.saturating_sub(size.rows);
        let row = match anchor {
            Anchor::Top => 0,
            Anchor::Middle => spare_rows / 2,
            Anchor::Bottom => spare_rows,
        };
        let at = Position { column: page.columns.saturating_sub(size.columns) / 2, row };
        self.hotspots.clear();
        self.drawings.clear();
        let rect = self.page.cells(page, at, size);
        self.place(drawing, rect);
        rect
    }

    /// A drawing over all of the interface's screen, whatever size that makes its cells.
    pub fn page(&mut self, drawing: Drawing) {
        self.place(drawing, self.page);
    }

    pub fn status_bar(&mut self, drawing: Drawing) {
        self.place(drawing, self.bar);
    }

    pub fn place(&mut self, Drawing { grid, hotspots, .. }: Drawing, rect: Rect) {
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
