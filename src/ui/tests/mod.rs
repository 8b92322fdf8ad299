//! The interface, driven by events and read from its cells.

mod continuing;
mod debugging;
mod demo;
mod focus;
mod hardware;
mod harness;
mod keeping;
mod options;
mod players;
mod playing;
mod saves;
mod shelf;
mod sprites;
mod studio;
mod touch;

pub use harness::Harness;

use super::{Event, Press, Request};
use crate::cart::Button;

const ECHO: &str = "+[,.]";
/// Shows how many tenths of a second it has run.
const STOPWATCH: &str = "0++++++++++[>>R+`(<+>)O<<W]";
const LEFT: Press = Press::button(Button::Left);
const RIGHT: Press = Press::button(Button::Right);
const DOWN: Press = Press::button(Button::Down);
