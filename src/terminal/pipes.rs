//! A run with its output piped: as fast as it goes, writing only what the cart prints.

use std::io::{self, BufRead, BufWriter, ErrorKind, Write};
use std::time::{Duration, Instant};

use super::{HostError, Listener, Outcome};
use crate::console::{Console, Status, Time};

/// A reader sees a slow cart's output at least this soon.
const FLUSH_EVERY: Duration = Duration::from_millis(30);

pub fn run(
    console: &mut Console,
    until: Time,
    listener: Listener<'_>,
) -> Result<Outcome, HostError> {
    match pump(console, until, listener) {
        Err(HostError::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            Ok(Outcome::Unread)
        }
        result => result,
    }
}

fn pump(console: &mut Console, until: Time, listener: Listener<'_>) -> Result<Outcome, HostError> {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut flushed = Instant::now();
    console.keep_transcript();
    loop {
        let status = console.run(until);
        output.write_all(&console.take_transcript())?;
        if status != Status::Busy || flushed.elapsed() > FLUSH_EVERY {
            output.flush()?;
            flushed = Instant::now();
        }
        console.take_tones().try_for_each(&mut *listener)?;
        match status {
            Status::Busy => {}
            Status::Hungry => feed(console)?,
            Status::Reached => return Ok(Outcome::TimeUp),
            Status::Over(ending) => return Ok(Outcome::Over(ending)),
        }
    }
}

/// Waits for more of standard input.
fn feed(console: &mut Console) -> Result<(), HostError> {
    let mut input = io::stdin().lock();
    let bytes = input.fill_buf().map_err(HostError::Input)?;
    console.feed(bytes);
    let length = bytes.len();
    input.consume(length);
    Ok(())
}
