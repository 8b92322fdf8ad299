//! All that the window shows and does: events in, cells and requests out.
//!
//! Imports point one way: `app` → `play` → `studio`, `shelf` and `demo` → `context` → `panels` →
//! `widgets` → `keymap` → `hotkeys` → `seats` → `event`.

mod app;
pub mod cartridge;
mod context;
mod demo;
mod event;
pub mod hotkeys;
mod keymap;
mod links;
mod panels;
mod play;
mod seats;
mod shelf;
mod studio;
#[cfg(test)]
pub mod tests;
mod whole_console;
mod widgets;

pub use app::{App, PadLabels, Transcript};
pub use event::{Event, FingerPhase, Modifiers, PadId, Press, Request};
pub use shelf::{picture_file, take_picture};
pub use widgets::room::{Room, WINDOW_CELLS};
pub use widgets::theme::BEZEL;
