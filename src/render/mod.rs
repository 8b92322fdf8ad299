//! From cells to pixels.

mod animation;
mod canvas;
mod font;
mod geometry;
mod picking;
mod thumbnail;
mod tiles;

pub use animation::{Animation, Clip, ClipEncoder};
pub use canvas::{Canvas, Layer};
pub use geometry::Rect;
pub use picking::{sprite_around, sprite_at};
pub use thumbnail::Thumbnail;
