//! The desktop: the window, the keyboard, pads, dialogs and installation.

#[cfg(windows)]
mod alarm;
mod crt;
mod display;
mod exits;
mod fullscreen;
mod gpu_errors;
mod icon;
pub mod install;
mod keys;
#[cfg(target_os = "macos")]
mod macos;
mod pads;
mod surface;
mod tasks;
mod view;
mod window;
#[cfg(target_os = "linux")]
mod x11_child;

pub use display::{Display, NoDisplay};
pub use window::{Desktop, WindowError};

/// The name of the desktop entry and the icon, by which a desktop matches the window to them.
#[cfg(all(unix, not(target_os = "macos")))]
const APP_ID: &str = "tapecade";
