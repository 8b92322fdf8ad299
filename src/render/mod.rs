//! From cells to pixels.

mod animation;
mod canvas;
mod font;
mod geometry;
mod thumbnail;
mod tiles;

pub use animation::{Animation, Clip, ClipEncoder};
pub use canvas::{Canvas, Layer};
pub use geometry::Rect;
pub use thumbnail::Thumbnail;
