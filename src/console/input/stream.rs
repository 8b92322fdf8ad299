//! Piped input. It is all there from time 0; the host feeds it as the cart asks for it.

use super::{InputError, Reply};
use crate::console::utf8;
use crate::lang::{Need, StateMismatch};
use crate::{limits, text};

/// Longer than any number, and short enough that a stream with no whitespace is not hoarded.
const LONGEST_TOKEN: usize = 256;

#[derive(Clone, Debug, Default)]
pub struct Stream {
    buffer: Vec<u8>,
    /// How much of the buffer has been read.
    taken: usize,
    ended: bool,
    reads_past_end: u32,
    /// Somebody types it, so a timed read must not wait for more.
    typed: bool,
}

impl Stream {
    pub fn new(typed: bool) -> Self {
        Self { typed, ..Self::default() }
    }

    /// One that holds all of its input already.
    pub fn holding(bytes: &[u8]) -> Self {
        Self { buffer: bytes.to_vec(), ended: true, ..Self::default() }
    }

    /// How far a stream that holds all of its input has been read.
    pub fn progress(&self) -> (usize, u32) {
        (self.taken, self.reads_past_end)
    }

    pub fn restore(&mut self, (taken, reads_past_end): (usize, u32)) -> Result<(), StateMismatch> {
        if taken > self.buffer.len() || reads_past_end > limits::READS_PAST_END + 1 {
            return Err(StateMismatch);
        }
        self.taken = taken;
        self.reads_past_end = reads_past_end;
        Ok(())
    }

    /// No bytes is the end of the stream, as with `read`.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.buffer.drain(..std::mem::take(&mut self.taken));
        self.buffer.extend(bytes);
        self.ended = bytes.is_empty();
    }

    pub fn reply(&mut self, need: Need, is_timed: bool) -> Result<Reply, InputError> {
        let answer = match need {
            Need::Number { min, max, .. } => self.number(min, max)?,
            Need::Byte => self.byte(),
            Need::Char { skip_line_ends } => {
                self.skip(|byte| skip_line_ends && b"\r\n".contains(byte));
                self.character()
            }
            Need::Key { .. } => self.character(),
        };
        if answer.is_some() {
            return Ok(Reply::Answer(answer));
        }
        if is_timed && (self.ended || self.typed) {
            return Ok(Reply::Later);
        }
        if !self.ended {
            return Ok(Reply::NeedsInput);
        }
        self.reads_past_end += 1;
        if self.reads_past_end > limits::READS_PAST_END {
            return Err(InputError::PastTheEnd);
        }
        Ok(Reply::Answer(None))
    }

    pub fn unread(&self) -> &[u8] {
        &self.buffer[self.taken..]
    }

    /// Counts the start of [`Self::unread`] as read.
    pub fn take(&mut self, bytes: usize) {
        self.taken += bytes;
    }

    fn skip(&mut self, unwanted: impl Fn(&u8) -> bool) {
        self.taken += self.unread().iter().take_while(|byte| unwanted(byte)).count();
    }

    fn byte(&mut self) -> Option<i64> {
        let byte = *self.unread().first()?;
        self.taken += 1;
        Some(byte.into())
    }

    fn character(&mut self) -> Option<i64> {
        let (c, length) = utf8::first_char(self.unread(), !self.ended)?;
        self.taken += length;
        Some(c as i64)
    }

    fn number(&mut self, min: i64, max: i64) -> Result<Option<i64>, InputError> {
        self.skip(is_space);
        let unread = self.unread();
        let length = unread.iter().take(LONGEST_TOKEN).take_while(|byte| !is_space(byte)).count();
        let (token, after) = unread.split_at(length);
        let separator = match after {
            _ if length == 0 => return Ok(None),
            [] | [b'\r'] if !self.ended => return Ok(None),
            [b'\r', b'\n', ..] => 2,
            _ => after.len().min(1),
        };
        let token = String::from_utf8_lossy(token);
        // Windows tools put a byte-order mark in front of what they pipe.
        let number = token.trim_start_matches('\u{feff}').parse().ok();
        let Some(number) = number.filter(|n| (min..=max).contains(n) && length < LONGEST_TOKEN)
        else {
            let token = text::shorten(&token, 24);
            return Err(InputError::NotANumber { token, min, max });
        };
        self.taken += length + separator;
        Ok(Some(number))
    }
}

fn is_space(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == 0x0b
}
