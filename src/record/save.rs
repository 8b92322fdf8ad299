//! Saved states.
//!
//! A file is an envelope around: the cart's SHA-256, the length of the tape in bytes (32 bits,
//! little-endian), the tape, and a [`Save`] in the postcard encoding.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::cart::envelope::{Envelope, EnvelopeError};
use crate::console::input::{Input, TimedKey};
use crate::console::{Scrollback, Snapshot};
use crate::files;
use crate::lang::Misfit;
use crate::loader::{LoadError, Loaded, Started};
use crate::{limits, text};

/// For everything but the tape.
const MOST_BESIDES_TAPE: usize = 32 << 20;

const ENVELOPE: Envelope = Envelope {
    kind: "saved state",
    magic: b"TAPESAVE",
    version: 1,
    most_bytes: limits::TAPE_CELLS * size_of::<i64>() + MOST_BESIDES_TAPE,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Save {
    seed: u64,
    /// All the settings that a run depends on, as `--set` takes them.
    settings: Vec<(String, String)>,
    /// From time 0, so that the play can still be written as a replay.
    keys: Vec<TimedKey>,
    snapshot: Snapshot,
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("cannot read {0}: {1}")]
    Unreadable(String, std::io::Error),
    #[error("{0}: {1}")]
    Refused(String, EnvelopeError),
    #[error("{0} was saved from another cart, or from this one before it was edited")]
    OtherCart(String),
    #[error(transparent)]
    Misfit(#[from] Misfit),
    #[error(transparent)]
    Load(#[from] LoadError),
}

impl Save {
    pub fn of(started: &mut Started) -> Self {
        let console = &mut started.console;
        Self {
            seed: started.seed,
            settings: started.loaded.assignments(),
            keys: console.past_keys().to_vec(),
            snapshot: console.snapshot(Scrollback::Kept),
        }
    }

    pub fn to_bytes(&self, loaded: &Loaded) -> Vec<u8> {
        let tape = &self.snapshot.machine.cells;
        let start = [&loaded.fingerprint()[..], &(tape.len() as u32).to_le_bytes(), tape].concat();
        ENVELOPE.seal(&postcard::to_extend(self, start).expect("a vector has room for anything"))
    }

    pub fn read(path: &Path, loaded: &Loaded) -> Result<Self, SaveError> {
        let name = text::printable_path(path);
        let bytes = files::read_at_most(path, ENVELOPE.most_bytes);
        Self::from_bytes(
            &bytes.map_err(|cause| SaveError::Unreadable(name.clone(), cause))?,
            name,
            loaded,
        )
    }

    pub fn from_bytes(bytes: &[u8], name: String, loaded: &Loaded) -> Result<Self, SaveError> {
        let contents = ENVELOPE.open(bytes).map_err(|why| SaveError::Refused(name.clone(), why))?;
        let Some(rest) = contents.strip_prefix(&loaded.fingerprint()) else {
            return Err(SaveError::OtherCart(name));
        };
        Self::parse(rest).ok_or(SaveError::Refused(name, ENVELOPE.damaged()))
    }

    fn parse(bytes: &[u8]) -> Option<Self> {
        let (length, rest) = bytes.split_first_chunk()?;
        let (tape, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        let mut save: Self =
            postcard::from_bytes(rest.get(..MOST_BESIDES_TAPE).unwrap_or(rest)).ok()?;
        save.snapshot.machine.cells = tape.to_vec();
        save.keys.is_sorted_by_key(|timed| timed.time).then_some(save)
    }

    /// Goes on from the save. Of the keys that `input` has coming, those in the past are dropped.
    pub fn resume(&self, loaded: &Loaded, input: Input) -> Result<Started, SaveError> {
        let loaded = loaded.with_settings(&self.settings).map_err(|_| Misfit)?;
        let (input, future) = match input {
            Input::Keys(keyboard) => {
                let (past, future) = keyboard.replace_keys(self.keys.clone());
                (Input::Keys(past), future)
            }
            stream @ Input::Stream(_) => (stream, Vec::new()),
        };
        let mut started = loaded.start(self.seed, input)?;
        started.console.restore(&self.snapshot)?;
        let now = started.console.next_sample();
        if let Some(keyboard) = started.console.keyboard_mut() {
            keyboard.continue_with(&future, now);
        }
        Ok(started)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::console::Time;
    use crate::console::input::Key;
    use crate::console::tests::{loaded, run_until};
    use crate::testing::seeded;

    const CART: &str = "f(?K\"'1------.f+)[.>]f@\x1b[41mdice";

    /// Inside a call, a number prompt and an escape sequence, so that every part of a save is in use.
    fn saved() -> (Loaded, Vec<u8>) {
        save_of(&format!("{CART}\x1b[3"))
    }

    fn save_of(source: &str) -> (Loaded, Vec<u8>) {
        let loaded = loaded("ef", source, 1000);
        let mut started = loaded.start(5, loaded.live_keyboard()).unwrap();
        Key::typing("12\n7").into_iter().for_each(|key| started.console.press(key));
        run_until(&mut started.console, Time::from_frames(9));
        let bytes = Save::of(&mut started).to_bytes(&loaded);
        (loaded, bytes)
    }

    fn play_on(bytes: &[u8], loaded: &Loaded) -> Result<String, SaveError> {
        let save = Save::from_bytes(bytes, "s".into(), loaded)?;
        let mut console = save.resume(loaded, loaded.live_keyboard())?.console;
        Key::typing("5\x083\n").into_iter().for_each(|key| console.press(key));
        let limit = console.steps() + 1000;
        console.limit_steps(limit);
        let until = console.time() + Time::FRAME;
        run_until(&mut console, until);
        Ok(console.screen().picture(9).text().trim_end().to_owned())
    }

    #[test]
    fn a_half_typed_number_survives() {
        let (loaded, bytes) = save_of(CART);
        assert_eq!(play_on(&bytes, &loaded).unwrap(), "dice12\n73");
    }

    #[test]
    fn a_cut_foreign_or_newer_file_is_refused_by_name() {
        let (cart, bytes) = saved();
        let why = |bytes: &[u8], cart| play_on(bytes, cart).unwrap_err().to_string();
        let mut newer = bytes.clone();
        newer[8] = 2;
        assert_eq!(
            why(&bytes[..bytes.len() - 1], &cart),
            "s: this saved state is cut short or damaged"
        );
        assert_eq!(why(b"GIF89a", &cart), "s: this is not a Tapecade saved state");
        assert!(why(&newer, &cart).contains("newer Tapecade"));
        assert!(why(&bytes, &loaded("ef", "+", 1)).contains("another cart"));
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn any_damage_is_noticed(place: prop::sample::Index, change in 1..=255_u8) {
            let (loaded, mut bytes) = saved();
            *place.get_mut(&mut bytes) ^= change;
            prop_assert!(play_on(&bytes, &loaded).is_err());
        }

        #[test]
        fn wrong_contents_under_a_right_checksum_are_refused_or_play(
            changes in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![0..3_u8, any::<u8>()]), 1..4),
        ) {
            let (loaded, bytes) = saved();
            let mut contents = ENVELOPE.open(&bytes).unwrap();
            changes.iter().for_each(|(place, value)| *place.get_mut(&mut contents[32..]) = *value);
            let shown = play_on(&ENVELOPE.seal(&contents), &loaded).unwrap_or_else(|error| error.to_string());
            prop_assert!(shown.len() < 10_000);
        }
    }
}
