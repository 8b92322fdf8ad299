//! Where a user's saved states are kept: a folder for each cart, a file for each slot.

use std::path::PathBuf;
use std::{fmt, fs, io};

use super::{Save, SaveError};
use crate::files::{self, WriteError};
use crate::loader::{Loaded, Started};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Quick,
    Numbered(u8),
    /// Written when a cart is left in mid-game.
    Continue,
}

impl Slot {
    pub const CHOICES: [Self; 4] =
        [Self::Quick, Self::Numbered(1), Self::Numbered(2), Self::Numbered(3)];
}

impl fmt::Display for Slot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Quick => write!(out, "quick"),
            Self::Numbered(number) => write!(out, "slot {number}"),
            Self::Continue => write!(out, "continue"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Slots(pub PathBuf);

impl Slots {
    fn file(&self, loaded: &Loaded, slot: Slot) -> PathBuf {
        self.0
            .join(&loaded.fingerprint_in_hex()[..16])
            .join(format!("{slot}.tapesave").replace(' ', "-"))
    }

    pub fn has(&self, loaded: &Loaded, slot: Slot) -> bool {
        self.file(loaded, slot).is_file()
    }

    pub fn load(&self, loaded: &Loaded, slot: Slot) -> Result<Started, SaveError> {
        Save::read(&self.file(loaded, slot), loaded)?.resume(loaded, loaded.live_keyboard())
    }

    pub fn save(&self, started: &mut Started, slot: Slot) -> Result<(), WriteError> {
        let file = self.file(&started.loaded, slot);
        self.set_aside_unreadable(&started.loaded, slot)
            .map_err(|cause| WriteError::new(&file, cause))?;
        files::write_with_folders(&file, &Save::of(started).to_bytes(&started.loaded))
    }

    pub fn clear(&self, loaded: &Loaded, slot: Slot) {
        // At worst the user is offered an old game again.
        _ = self
            .set_aside_unreadable(loaded, slot)
            .and_then(|()| fs::remove_file(self.file(loaded, slot)));
    }

    /// A file that this release cannot read may be worth something to a newer one.
    fn set_aside_unreadable(&self, loaded: &Loaded, slot: Slot) -> io::Result<()> {
        let file = self.file(loaded, slot);
        if file.is_file() && Save::read(&file, loaded).is_err() {
            fs::rename(
                &file,
                files::unused_name(|n| file.with_extension(format!("kept-{n}.tapesave"))),
            )?;
        }
        Ok(())
    }
}
