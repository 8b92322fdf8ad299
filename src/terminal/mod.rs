//! Running with no window: through pipes, or on a terminal.

mod live;
mod painter;
mod pipes;
mod raw_mode;

pub use live::{CTRL_C, size};

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use crate::console::{Console, Ending, Time, Tone};
use crate::files::WriteError;

/// How a run without a window came to an end.
#[derive(Debug)]
pub enum Outcome {
    Over(Ending),
    /// The clock reached the time that the run was to stop at.
    TimeUp,
    /// Nobody reads the output any more.
    Unread,
    /// By Ctrl+C or a signal, with the signal's number.
    Interrupted(u8),
}

#[derive(Debug, thiserror::Error)]
pub enum HostError {
    #[error("cannot read standard input: {0}")]
    Input(io::Error),
    #[error("cannot write standard output: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    Recording(#[from] WriteError),
}

/// Is told of every tone, in order.
pub type Listener<'a> = &'a mut dyn FnMut(Tone) -> Result<(), WriteError>;

/// In real time if standard output is a terminal, and otherwise as fast as it goes.
pub fn run(
    console: &mut Console,
    until: Time,
    listener: Listener<'_>,
) -> Result<Outcome, HostError> {
    let run = if io::stdout().is_terminal() { live::run } else { pipes::run };
    run(console, until, listener)
}

/// A line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}
