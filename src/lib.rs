//! Tapecade, a retro fantasy console for small tape languages.
//!
//! The library is the console without a window: load a [`Cart`], start a [`Console`], give it
//! input, run a frame, and read the screen and the sound.
//!
//! ```
//! use tapecade::{Cart, Console, Status};
//!
//! let cart = Cart::from_bytes("hello.ef", b"[.>]@Hello, world!")?;
//! let mut console = Console::new(&cart, 0)?;
//! assert_eq!(console.run_frame(), Status::Ended);
//! assert_eq!(console.text().trim_end(), "Hello, world!");
//! # Ok::<(), tapecade::Error>(())
//! ```
//!
//! # Features
//!
//! The default feature, `app`, adds the `tapecade` program and `main`, which runs it. With
//! `default-features = false` the crate needs no window system or sound device, and builds for
//! WebAssembly too.

// Imports point one way, down the diagram in docs/architecture.md. Only `host` and `cli` touch the
// operating system, and the others ask for it through `seam`.
#![deny(clippy::disallowed_methods, clippy::disallowed_types)]
#![cfg_attr(
    any(target_family = "wasm", not(feature = "app")),
    allow(dead_code, unused_imports, reason = "some of the core is only for the command line")
)]

mod cart;
mod console;
mod embed;
mod formats;
mod lang;
mod limits;
mod loader;
#[cfg(not(game_player))]
mod lua;
mod render;
mod seam;
mod text;

#[cfg(all(feature = "app", not(target_family = "wasm")))]
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
mod cli;
#[cfg(feature = "app")]
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
mod host;
#[cfg(feature = "app")]
mod session;
#[cfg(feature = "app")]
mod studio;
#[cfg(feature = "app")]
mod ui;

#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
#[cfg(any(test, feature = "fuzzing"))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(test)]
mod testing;

pub use embed::{
    Button, Cart, Console, Error, FRAME_RATE, MouseButton, Picture, SAMPLE_RATE, Status,
};

/// Runs the `tapecade` command with the arguments of this process, and returns its status.
///
/// Call it from the main thread, at most once: it may open a window.
#[cfg(all(feature = "app", not(target_family = "wasm")))]
#[must_use]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
