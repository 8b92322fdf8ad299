//! What the tests stand on. Each makes a [`Desktop`], starts a [`Window`] on it, and looks.

mod desktop;
mod drag;
mod glyphs;
mod home;
mod picture;
mod process;
mod sound_card;
mod wait;
mod window;

pub use desktop::Desktop;
pub use drag::Drag;
pub use home::{Home, TAPECADE};
pub use picture::Picture;
pub use process::{Process, run};
pub use sound_card::{SAMPLE_RATE, SoundCard};
pub use wait::wait_until;
pub use window::{Button, Window};

/// The paper of a menu's selected line, and of the debugger's current command.
pub const HIGHLIGHT: [u8; 3] = [255, 196, 64];

/// An Easyfuck cart that counts its waits of 20 ms in the top left corner, until a key comes.
pub const COUNTING_CART: &str = ">>+[<+`(<+)LO>0++Q[2.'X]+]";

/// An Easyfuck cart that prints a Latin-1 `greeting`, and then each key that it is given.
pub fn echo_cart(greeting: &str) -> String {
    format!("[.>],[.,]@{greeting}")
}

/// An LLDBF cart that prints any text, and ends.
pub fn printing_cart(text: &str) -> String {
    text.bytes().map(|byte| format!("{byte}.")).collect()
}
