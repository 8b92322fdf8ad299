//! Running with no window: through pipes, or on a terminal.

#[cfg(unix)]
mod decode;
mod holds;
mod keys;
#[cfg(unix)]
mod kitty;
mod live;
mod painter;
mod pipes;
mod raw_mode;

pub use live::{CTRL_C, size};
pub use raw_mode::guard;

use std::io::{self, IsTerminal};

pub use pipes::Portion;

use crate::console::{Console, Ending, Time, Tone};
use crate::loader::Started;
use crate::seam::WriteError;
use crate::session::PasteQueue;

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

/// Keeps something of a run.
pub trait Recorder {
    /// Is told of every tone, in order.
    fn hear(&mut self, _tone: Tone) -> Result<(), WriteError> {
        Ok(())
    }

    /// When it next wants to see the console.
    fn next_look(&self) -> Time {
        Time::NEVER
    }

    /// The screen is known to stay as it is until the time that is given.
    fn look(&mut self, _console: &Console, _unchanged_until: Time) -> Result<(), WriteError> {
        Ok(())
    }
}

impl Recorder for () {}

/// In real time if standard output is a terminal, and otherwise as fast as it goes.
/// What is typed on a terminal goes through `pasted`.
pub fn run(
    started: &mut Started,
    until: Time,
    recorder: &mut dyn Recorder,
    pasted: &mut PasteQueue,
    portion: Portion,
) -> Result<Outcome, HostError> {
    if io::stdout().is_terminal() {
        live::run(started, until, recorder, pasted)
    } else {
        pipes::run(started, until, recorder, io::stdout().lock(), portion)
    }
}

/// As through pipes, but what the cart prints goes nowhere.
pub fn run_quietly(
    started: &mut Started,
    until: Time,
    recorder: &mut dyn Recorder,
) -> Result<Outcome, HostError> {
    pipes::run(started, until, recorder, io::sink(), Portion::AllInHand)
}
