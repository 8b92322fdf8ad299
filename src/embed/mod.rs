//! The library's public interface. Every item here is a promise, so the types inside stay hidden.

mod cart;
mod console;
mod error;
mod input;
mod kept;
mod picture;
mod sound;
mod state;

pub use cart::Cart;
pub use console::{Console, Status};
pub use error::Error;
pub use input::{Button, MouseButton};
pub use picture::Picture;

/// The manual's example is a test too.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;

/// How many frames make a second of a cart's time.
pub const FRAME_RATE: u32 = 60;

/// How many of [`Console::samples`] make a second.
pub const SAMPLE_RATE: u32 = crate::console::SAMPLE_RATE;

const _: () = assert!(crate::console::Time::FRAME.0 == (SAMPLE_RATE / FRAME_RATE) as u64);
