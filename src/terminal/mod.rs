//! Running with no window: through pipes, or on a terminal.

pub mod pipes;

use std::fmt::Display;
use std::io::{self, Write};

use crate::console::{Ending, Tone};
use crate::files::WriteError;

/// How a run without a window came to an end.
#[derive(Debug)]
pub enum Outcome {
    Over(Ending),
    /// The clock reached the time that the run was to stop at.
    TimeUp,
    /// Nobody reads the output any more.
    Unread,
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

/// A line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}
