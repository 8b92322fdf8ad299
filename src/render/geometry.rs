//! Rectangles of pixels.

use super::font::{CELL_HEIGHT, CELL_WIDTH};
use crate::cart::Size;
use crate::console::screen::{PIXELS_ACROSS, PIXELS_DOWN, Pixel, Position};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

/// A cell or a sprite at its size on a canvas, and the part of it that is not clipped away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    pub width: usize,
    pub height: usize,
    /// It is never empty.
    pub shown: Rect,
    pub hidden_left: usize,
    pub hidden_top: usize,
}

impl Rect {
    pub fn sized(width: usize, height: usize) -> Self {
        Self { x: 0, y: 0, width, height }
    }

    /// The pixels that a screen takes when the font is drawn as it is.
    pub fn native(size: Size) -> Self {
        Self::sized(size.columns * CELL_WIDTH, size.rows * CELL_HEIGHT)
    }

    pub fn right(self) -> usize {
        self.x + self.width
    }

    pub fn bottom(self) -> usize {
        self.y + self.height
    }

    /// The largest rectangle of a screen's shape that fits, in the middle.
    pub fn fit(self, size: Size) -> Self {
        let native = Self::native(size);
        let width = self.width.min(self.height * native.width / native.height);
        let height = self.height.min(self.width * native.height / native.width);
        self.centre(width, height)
    }

    pub fn centre(self, width: usize, height: usize) -> Self {
        Self {
            x: self.x + self.width.saturating_sub(width) / 2,
            y: self.y + self.height.saturating_sub(height) / 2,
            width,
            height,
        }
    }

    /// The pixels of some cells, when this rectangle holds a screen of the size `whole`.
    /// Cells differ by a pixel where they do not divide it evenly, and never leave a gap.
    pub fn cells(self, whole: Size, first: Position, count: Size) -> Self {
        let x = |column| self.x + column * self.width / whole.columns;
        let y = |row| self.y + row * self.height / whole.rows;
        Self {
            x: x(first.column),
            y: y(first.row),
            width: x(first.column + count.columns) - x(first.column),
            height: y(first.row + count.rows) - y(first.row),
        }
    }

    /// The cell that [`Self::cells`] gives this pixel to.
    pub fn cell_at(self, whole: Size, (x, y): (usize, usize)) -> Option<Position> {
        let index = |pixel: usize, pixels: usize, cells: usize| ((pixel + 1) * cells - 1) / pixels;
        self.overlaps(Self { x, y, width: 1, height: 1 }).then(|| Position {
            column: index(x - self.x, self.width, whole.columns),
            row: index(y - self.y, self.height, whole.rows),
        })
    }

    /// Where a cell goes that starts at any of a cart's pixels, if some of it is within `clip`.
    /// Its edges are rounded as those of [`Self::cells`] are, so that neighbours always meet.
    pub fn placement(self, whole: Size, place: Pixel, clip: Self) -> Option<Placement> {
        let edges = |start: usize, length: usize, cells: usize, at: i32, pixels: i32| {
            let scaled = |at: i32| {
                (i64::from(at) * length as i64).div_euclid(cells as i64 * i64::from(pixels))
            };
            (start as i64 + scaled(at), start as i64 + scaled(at + pixels))
        };
        let (left, right) = edges(self.x, self.width, whole.columns, place.x, PIXELS_ACROSS);
        let (top, bottom) = edges(self.y, self.height, whole.rows, place.y, PIXELS_DOWN);
        let (x, y) = (left.max(clip.x as i64), top.max(clip.y as i64));
        let (width, height) =
            (right.min(clip.right() as i64) - x, bottom.min(clip.bottom() as i64) - y);
        (width > 0 && height > 0).then(|| Placement {
            width: (right - left) as usize,
            height: (bottom - top) as usize,
            shown: Self {
                x: x as usize,
                y: y as usize,
                width: width as usize,
                height: height as usize,
            },
            hidden_left: (x - left) as usize,
            hidden_top: (y - top) as usize,
        })
    }

    /// The cart's pixel that shows at one of this rectangle's.
    pub fn pixel_at(self, whole: Size, pixel: (usize, usize)) -> Option<Pixel> {
        let (across, down) = (PIXELS_ACROSS as usize, PIXELS_DOWN as usize);
        let at = self.cell_at(Size::new(whole.columns * across, whole.rows * down), pixel)?;
        Some(Pixel { x: at.column as i32, y: at.row as i32 })
    }

    /// The pixels that both have, if there are any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let width = self.right().min(other.right()).saturating_sub(x);
        let height = self.bottom().min(other.bottom()).saturating_sub(y);
        (width > 0 && height > 0).then_some(Self { x, y, width, height })
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    /// The smallest rectangle around both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self {
            x,
            y,
            width: self.right().max(other.right()) - x,
            height: self.bottom().max(other.bottom()) - y,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_screen_keeps_its_aspect_in_any_window() {
        let fitted = |width, height| Rect::sized(width, height).fit(Size::STANDARD);
        assert_eq!(fitted(1920, 1080), Rect { x: 96, y: 0, width: 1728, height: 1080 });
        assert_eq!(fitted(400, 1000), Rect { x: 0, y: 375, width: 400, height: 250 });
    }
}
