//! How large the interface's cells and targets are, in a window or a page of any size.

use crate::cart::Size;
use crate::render::Rect;

/// The interface's usual cells: a standard screen, and the status bar under it. They do not depend
/// on the cart's, so a menu fits over a screen of any size.
pub const WINDOW_CELLS: Size = Size::new(Size::STANDARD.columns, Size::STANDARD.rows + 1);

// These are in points, which are what a browser calls CSS pixels.
/// The smallest cell whose text is easy to read.
const READABLE_CELL: (f32, f32) = (8.0, 16.0);
/// The side of the smallest target that a finger hits reliably.
const FINGER: f32 = 44.0;
/// With less room than this no layout helps, so the usual one is shrunk.
const LEAST_ROOM: (f32, f32) = (280.0, 200.0);

/// The width of a menu. A narrower page gets narrower cells.
pub const LEAST_COLUMNS: usize = 48;

/// What a host has to draw in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    pub rect: Rect,
    /// Pixels to a point.
    pub density: f32,
    /// The user points with a finger.
    pub is_touch: bool,
}

impl From<Rect> for Room {
    fn from(rect: Rect) -> Self {
        Self { rect, density: 1.0, is_touch: false }
    }
}

/// What a panel or the shelf lays itself out for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metrics {
    /// The cells above the status bar.
    pub page: Size,
    /// The least cells that something to be pressed takes.
    pub target: Size,
}

impl Default for Metrics {
    fn default() -> Self {
        Self { page: Size::STANDARD, target: Size::new(1, 1) }
    }
}

impl Metrics {
    pub fn is_touch(self) -> bool {
        self.target != Self::default().target
    }

    /// The page with the status bar, which is one target high.
    pub fn with_bar(self) -> Size {
        Size::new(self.page.columns, self.page.rows + self.target.rows)
    }
}

impl Room {
    /// The pixels that the interface takes, and its cells. `None` where the usual ones will do.
    pub fn adapted(self) -> Option<(Rect, Metrics)> {
        let Self { rect, density, is_touch } = self;
        let pixels = |points: f32| (points * density).ceil() as usize;
        let usual = (rect.width / WINDOW_CELLS.columns).min(rect.height / WINDOW_CELLS.rows / 2);
        let is_tiny = rect.width < pixels(LEAST_ROOM.0) || rect.height < pixels(LEAST_ROOM.1);
        if is_tiny || rect.width < LEAST_COLUMNS || !is_touch && usual >= pixels(READABLE_CELL.0) {
            return None;
        }
        let width = usual.max(pixels(READABLE_CELL.0)).min(rect.width / LEAST_COLUMNS);
        let height = (2 * width).max(pixels(READABLE_CELL.1));
        let target = if is_touch {
            // An odd number of rows has a middle one for the text.
            Size::new(pixels(FINGER).div_ceil(width), pixels(FINGER).div_ceil(height) | 1)
        } else {
            Metrics::default().target
        };
        let (columns, rows) = (rect.width / width, rect.height / height);
        let page = Size::new(columns, rows.checked_sub(target.rows)?);
        Some((rect.centre(columns * width, rows * height), Metrics { page, target }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_whose_usual_text_can_be_read_keeps_it() {
        for (width, height) in [(640, 416), (1920, 1080), (1, 1), (3000, 20)] {
            assert_eq!(Room::from(Rect::sized(width, height)).adapted(), None);
        }
        let (_, metrics) = Room::from(Rect::sized(480, 320)).adapted().unwrap();
        assert_eq!(metrics, Metrics { page: Size::new(60, 19), ..Metrics::default() });
    }

    #[test]
    fn a_target_is_a_fingers_size_on_any_touch_screen() {
        for (width, height) in
            [(320, 300), (360, 640), (390, 844), (500, 280), (820, 1180), (1366, 1024)]
        {
            for density in [1.0, 2.0, 2.625, 3.0] {
                let pixels = |points| (points as f32 * density) as usize;
                let rect = Rect::sized(pixels(width), pixels(height));
                let (whole, metrics) = Room { rect, density, is_touch: true }.adapted().unwrap();
                let target = whole.cells(metrics.with_bar(), Default::default(), metrics.target);
                assert!(target.width.min(target.height) >= pixels(44), "{rect:?}");
                assert!(metrics.page.columns >= LEAST_COLUMNS && whole.union(rect) == rect);
            }
        }
    }
}
