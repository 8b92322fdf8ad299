//! From cells to pixels.

mod canvas;
mod font;
mod geometry;

pub use canvas::{Canvas, Layer};
pub use geometry::Rect;
