//! Tapecade, a retro fantasy console for small tape languages.
//!
//! The interface is the `tapecade` command, so the library offers only [`main`].
//!
//! Data goes one way: `cart` → `lang` → `console` → `render` and `ui` → `desktop` or `terminal`.
//! Imports point back along that line, never ahead.

#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod cart;
mod cli;
mod console;
mod desktop;
mod files;
mod folders;
mod lang;
mod limits;
mod loader;
mod preferences;
mod realtime;
mod record;
mod render;
mod terminal;
#[cfg(test)]
mod testing;
mod text;
mod ui;

/// Runs the `tapecade` command with the arguments of this process, and returns its status.
///
/// Call it from the main thread, at most once: it may open a window.
#[must_use]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
