//! A run with its output piped: as fast as it goes, writing only what the cart prints.

use std::io::{self, BufRead, BufWriter, ErrorKind, Write};
use std::time::{Duration, Instant};

use super::{HostError, Outcome, Recorder};
use crate::console::{Console, Status, Time};
use crate::host::native::say;
use crate::loader::Started;

/// A reader sees a slow cart's output at least this soon.
const FLUSH_EVERY: Duration = Duration::from_millis(30);

/// How much of standard input a cart is given at a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Portion {
    /// A REPL reads its next source from what is left.
    Line,
    AllInHand,
}

pub fn run(
    started: &mut Started,
    until: Time,
    recorder: &mut dyn Recorder,
    output: impl Write,
    portion: Portion,
) -> Result<Outcome, HostError> {
    match pump(started, until, recorder, output, portion) {
        Err(HostError::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            Ok(Outcome::Unread)
        }
        result => result,
    }
}

fn pump(
    started: &mut Started,
    until: Time,
    recorder: &mut dyn Recorder,
    output: impl Write,
    portion: Portion,
) -> Result<Outcome, HostError> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    let mut flushed = Instant::now();
    let mut input_in_hand = false;
    started.console.keep_transcript();
    loop {
        let console = &mut started.console;
        let status = console.run(until.min(recorder.next_look()));
        output.write_all(&console.take_transcript())?;
        let goes_straight_on = status == Status::Busy
            || (status == Status::Reached && console.time() < until)
            || (status == Status::NeedsInput && input_in_hand);
        if !goes_straight_on || flushed.elapsed() > FLUSH_EVERY {
            output.flush()?;
            flushed = Instant::now();
        }
        console.take_tones().try_for_each(|tone| recorder.hear(tone))?;
        match status {
            Status::Busy => {}
            Status::Mark(offset) => say(started.describe_mark(offset)),
            Status::NeedsInput => input_in_hand = feed(console, portion)?,
            Status::Reached if recorder.next_look() <= until.min(console.time()) => {
                recorder.look(console, console.unchanged_until())?
            }
            Status::Reached => return Ok(Outcome::TimeUp),
            Status::Over(ending) => return Ok(Outcome::Over(ending)),
        }
    }
}

/// Says whether more has been read already.
fn feed(console: &mut Console, portion: Portion) -> Result<bool, HostError> {
    let mut input = io::stdin().lock();
    let bytes = input.fill_buf().map_err(HostError::Input)?;
    let line_end = memchr::memchr(b'\n', bytes).filter(|_| portion == Portion::Line);
    let length = line_end.map_or(bytes.len(), |end| end + 1);
    console.feed(&bytes[..length]);
    let has_more = length < bytes.len();
    input.consume(length);
    Ok(has_more)
}
