//! All that the window shows and does, as state and cells. It knows no window system.

mod app;
mod capture;
pub mod cartridge;
mod debugger;
mod demo;
mod event;
mod game;
mod keyboard;
mod menu;
mod message;
mod remap;
mod scene;
mod sheet;
mod shelf;
mod status_bar;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod theme;
mod watcher;

pub use app::App;
pub use event::{Event, Press, Request};
pub use scene::WINDOW_CELLS;
pub use theme::BEZEL;
