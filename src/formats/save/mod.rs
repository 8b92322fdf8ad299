//! Saved states.
//!
//! A file is an envelope around: the cart's SHA-256, the tape, and a record. The envelope's version
//! gives the layout of the last two.

mod convert;
#[cfg(test)]
mod tests;
mod v1;
mod v2;
mod v3;
mod v4;
mod v5;

use super::envelope::{Envelope, EnvelopeError};
use crate::console::Snapshot;
use crate::console::input::TimedKey;
use crate::lang::Cells;
use crate::limits;

/// For everything but the tape. A source in Windows-1252 can triple in size as UTF-8.
const MOST_RECORD_BYTES: usize = (32 << 20) + 3 * limits::CART_BYTES;
const USUAL_RECORD_BYTES: usize = 64 << 10;
pub(super) const NEWEST: u16 = v5::VERSION;
/// A tape up to this size is written whole, in version 4.
const LARGEST_WHOLE_TAPE: usize = 1 << 20;
pub const EXTENSION: &str = "tapesave";
pub const MOST_BYTES: usize = limits::TAPE_CELLS * size_of::<i64>() + MOST_RECORD_BYTES;

/// More than the longest header of a DEFLATE block, with a fingerprint after it.
pub const START_BYTES: usize = 1024;

const ENVELOPE: Envelope =
    Envelope { kind: "saved state", magic: b"TAPESAVE", newest: NEWEST, most_bytes: MOST_BYTES };

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Save {
    /// Of the source that the snapshot's offsets point into.
    pub fingerprint: [u8; 32],
    /// That source. With it the save outlives any edit.
    pub cart: Option<CarriedCart>,
    pub seed: u64,
    /// The settings that a run depends on, as `--set` takes them.
    pub settings: Vec<(String, String)>,
    /// From time 0, so that the play can still be written as a replay.
    pub keys: Vec<TimedKey>,
    pub snapshot: Snapshot,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CarriedCart {
    /// Its file's name, without the extension.
    pub name: String,
    pub language: String,
    pub source: String,
    pub packed: bool,
    pub tiles: Option<Vec<u8>>,
    pub map: Option<String>,
}

impl Save {
    /// It fails only for a save that `from_bytes` would refuse as too large.
    pub fn into_bytes(self) -> Result<Vec<u8>, EnvelopeError> {
        let (version, contents) = self.into_contents()?;
        Ok(ENVELOPE.seal(version, &contents))
    }

    /// The version, and what the envelope holds.
    pub(super) fn into_contents(mut self) -> Result<(u16, Vec<u8>), EnvelopeError> {
        let tape = std::mem::take(&mut self.snapshot.machine.cells);
        let mut start = Vec::with_capacity(tape.own_bytes() + USUAL_RECORD_BYTES);
        start.extend(self.fingerprint);
        start.extend((tape.bytes() as u32).to_le_bytes());
        let version = if tape.bytes() <= LARGEST_WHOLE_TAPE {
            start.extend(tape.to_vec::<u8>());
            v4::VERSION
        } else {
            v5::write_pieces(&tape, &mut start);
            v5::VERSION
        };
        drop(tape);
        let record_start = start.len();
        let contents = postcard::to_extend(&v4::Save::from(self), start)
            .expect("a vector has room for anything");
        if contents.len() - record_start > MOST_RECORD_BYTES || contents.len() > MOST_BYTES {
            return Err(EnvelopeError::TooLarge(ENVELOPE.kind, MOST_BYTES >> 20));
        }
        Ok((version, contents))
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, EnvelopeError> {
        let (version, contents) = ENVELOPE.open(bytes)?;
        Self::from_contents(version, &contents).ok_or(ENVELOPE.damaged())
    }

    /// Reads no more than it must. `start` is the first [`START_BYTES`] of a file.
    pub fn fingerprint_in(start: &[u8]) -> Option<[u8; 32]> {
        ENVELOPE.peek(start)
    }

    pub(super) fn from_contents(version: u16, contents: &[u8]) -> Option<Self> {
        let (&fingerprint, rest) = contents.split_first_chunk()?;
        let (&length, rest) = rest.split_first_chunk()?;
        let length = u32::from_le_bytes(length) as usize;
        let (tape, rest) = if version == v5::VERSION {
            v5::read_pieces(length, rest)?
        } else {
            rest.split_at_checked(length).map(|(tape, rest)| (Cells::of(tape), rest))?
        };
        let record = rest.get(..MOST_RECORD_BYTES).unwrap_or(rest);
        let second = |save: v2::Save| v4::Save::from(v3::Save::from(save));
        let record = match version {
            v1::VERSION => second(postcard::from_bytes::<v1::Save>(record).ok()?.into()),
            v2::VERSION => second(postcard::from_bytes(record).ok()?),
            v3::VERSION => postcard::from_bytes::<v3::Save>(record).ok()?.into(),
            _ => postcard::from_bytes(record).ok()?,
        };
        let mut save = Self { fingerprint, ..record.into() };
        save.snapshot.machine.cells = tape;
        save.keys.is_sorted_by_key(|timed| timed.time).then_some(save)
    }
}
