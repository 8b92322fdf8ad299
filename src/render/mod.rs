//! From cells to pixels.

mod animation;
mod canvas;
mod font;
mod geometry;
#[cfg(test)]
mod picking;
mod thumbnail;
mod tiles;

pub use animation::{Animation, Clip, ClipEncoder};
pub use canvas::{Canvas, Layer};
pub use geometry::Rect;
#[cfg(test)]
pub use picking::sprite_at;
pub use thumbnail::Thumbnail;
