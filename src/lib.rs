//! Tapecade, a retro fantasy console for small tape languages.
//!
//! The interface is the `tapecade` command, so the library offers only [`main`].
//!
//! Data goes one way, and imports point back along the same line:
//! `cart` → `lang` → `console` → `render` and `formats` → `loader` → `session` → `studio` → `ui` →
//! `host` → `cli`. Only the last two touch the operating system. The others ask for it through `seam`.

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]
#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "some of the core is only for the command line")
)]

#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod cart;
#[cfg(not(target_family = "wasm"))]
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
mod cli;
mod console;
mod formats;
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
mod host;
mod lang;
mod limits;
mod loader;
mod render;
mod seam;
mod session;
mod studio;
#[cfg(test)]
mod testing;
mod text;
mod ui;

/// Runs the `tapecade` command with the arguments of this process, and returns its status.
///
/// Call it from the main thread, at most once: it may open a window.
#[cfg(not(target_family = "wasm"))]
#[must_use]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
