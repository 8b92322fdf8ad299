//! What the desktop and the terminal share: the disk, worker threads, sound and exporting.

mod atomic_file;
mod disk;
pub mod export;
mod folders;
pub mod icon;
mod speaker;
#[cfg(windows)]
pub mod windows;
mod workers;

use std::fmt::Display;
use std::io::{self, Write};

pub use atomic_file::{AtomicFile, Spool};
pub use disk::{Disk, is_same_file, is_standard_input};
pub use speaker::Speaker;
pub use workers::NativeHost;

/// A line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}

pub fn random_seed() -> u64 {
    fastrand::u64(..)
}
