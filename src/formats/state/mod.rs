//! States: saves that are quick enough to make in every frame, for a host that rolls back.
//!
//! A state is a magic, its version and that of a save (16 bits each), three parts that each follow
//! their length (32 bits), and a CRC-32 of the last two parts. Numbers are little-endian. The parts
//! are the [`Program`], a save's contents as they are, and the [`Frame`].

mod v1;

use std::io::Write;
use std::sync::Arc;

use super::envelope::{Envelope, EnvelopeError};
use super::mirror;
use super::save::{self, CarriedCart, Save};
use crate::console::Voice;
use crate::console::input::Key;
use crate::lang::Wave;

const ENVELOPE: Envelope = Envelope {
    kind: "state",
    magic: b"TAPESTAT",
    newest: v1::VERSION,
    most_bytes: save::MOST_BYTES,
};

/// All that stays the same from frame to frame, so that it is packed only once.
pub struct Program {
    pub cart: CarriedCart,
    pub settings: Vec<(String, String)>,
    pub compiled: Option<Arc<str>>,
}

/// What a host of frames keeps beside the console.
pub struct Frame {
    pub number: u64,
    pub voices: Vec<Voice>,
    /// Those of the frame so far, if it is unfinished.
    pub samples: Vec<i16>,
    pub typed: Vec<Key>,
    pub steered_frames: u32,
}

pub struct State<'a> {
    /// From [`Program::to_bytes`].
    pub program: &'a [u8],
    /// Without what the program holds, and with only the keys that have yet to arrive.
    pub save: Save,
    pub frame: Frame,
}

mirror!(enum Wave, v1::Wave { Square, Sine, Sawtooth, Pulse, Triangle, Noise });
mirror!(struct Voice, v1::Voice { wave, phase, cycles_per_sample, played, left });

impl Program {
    pub fn to_bytes(&self) -> Vec<u8> {
        let CarriedCart { name, language, source, packed, tiles, map } = self.cart.clone();
        let (settings, compiled) =
            (self.settings.clone(), self.compiled.as_deref().map(Into::into));
        let frozen = v1::Program { name, language, source, packed, tiles, map, settings, compiled };
        let contents = postcard::to_stdvec(&frozen).expect("a vector has room for anything");
        ENVELOPE.seal(v1::VERSION, &contents)
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, EnvelopeError> {
        let v1::Program { name, language, source, packed, tiles, map, settings, compiled } =
            postcard::from_bytes(&ENVELOPE.open(bytes)?.1).map_err(|_| ENVELOPE.damaged())?;
        let cart = CarriedCart { name, language, source, packed, tiles, map };
        Ok(Self { cart, settings, compiled: compiled.map(Into::into) })
    }
}

impl<'a> State<'a> {
    /// Returns how many bytes it has written, or `None` if they do not fit.
    pub fn write(self, buffer: &mut [u8]) -> Option<usize> {
        let (save_version, save) = self.save.into_contents().ok()?;
        let frame = postcard::to_stdvec(&v1::Frame::from(self.frame)).ok()?;
        let (size, mut rest) = (buffer.len(), buffer);
        let mut put = |bytes: &[u8]| rest.write_all(bytes).ok();
        put(ENVELOPE.magic)?;
        put(&v1::VERSION.to_le_bytes())?;
        put(&save_version.to_le_bytes())?;
        for part in [self.program, &save, &frame] {
            put(&u32::try_from(part.len()).ok()?.to_le_bytes())?;
            put(part)?;
        }
        put(&checksum(&save, &frame))?;
        Some(size - rest.len())
    }

    /// Whatever follows the state is ignored.
    pub fn read(bytes: &'a [u8]) -> Result<Self, EnvelopeError> {
        let rest =
            bytes.strip_prefix(ENVELOPE.magic).ok_or(EnvelopeError::Foreign(ENVELOPE.kind))?;
        let (&[a, b, c, d], rest) = rest.split_first_chunk().ok_or(ENVELOPE.damaged())?;
        let (version, save_version) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
        if version > v1::VERSION || save_version > save::NEWEST {
            return Err(EnvelopeError::Newer(ENVELOPE.kind, version));
        }
        Self::parse(save_version, rest).ok_or(ENVELOPE.damaged())
    }

    fn parse(save_version: u16, mut rest: &'a [u8]) -> Option<Self> {
        let mut part = || {
            let length = rest.split_off(..size_of::<u32>())?.try_into().ok()?;
            rest.split_off(..u32::from_le_bytes(length) as usize)
        };
        let (program, save, frame) = (part()?, part()?, part()?);
        if !rest.starts_with(&checksum(save, frame)) {
            return None;
        }
        let frame = postcard::from_bytes::<v1::Frame>(frame).ok()?.into();
        Some(Self { program, save: Save::from_contents(save_version, save)?, frame })
    }
}

/// The program has a checksum of its own.
fn checksum(save: &[u8], frame: &[u8]) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(save);
    hasher.update(frame);
    hasher.finalize().to_le_bytes()
}

impl From<Frame> for v1::Frame {
    fn from(Frame { number, voices, samples, typed, steered_frames }: Frame) -> Self {
        let typed =
            typed.into_iter().map(|key| if let Key::Char(c) = key { Some(c) } else { None });
        let voices = voices.into_iter().map(Into::into).collect();
        Self { number, voices, samples, typed: typed.collect(), steered_frames }
    }
}

impl From<v1::Frame> for Frame {
    fn from(v1::Frame { number, voices, samples, typed, steered_frames }: v1::Frame) -> Self {
        let typed = typed.into_iter().map(|key| key.map_or(Key::EndOfInput, Key::Char)).collect();
        let voices = voices.into_iter().map(Into::into).collect();
        Self { number, voices, samples, typed, steered_frames }
    }
}
