//! Where a cart's saves are kept. All of this runs in jobs.
//!
//! Each version of a source has a folder, with a file for each slot, so a cart keeps its saves when
//! it is moved. Each cart also has an index of where it last saved, so it keeps them when it is
//! edited. A slot holds one save, whichever version made it. A copy of the cart may use the same
//! file, so an earlier version's is removed only when no index names it any more.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::formats::save::{self, Save};
use crate::formats::slot_index::SlotIndex;
use crate::formats::{MOST_TOML_BYTES, TomlError};
use crate::loader::{self, Loaded, SaveError, SaveSource, Started, bundled};
use crate::seam::{Files, WriteError};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Quick,
    Numbered(u8),
    /// The game that was left unfinished.
    Continue,
    /// What the continue slot held before another game replaced it.
    Previous,
}

impl Slot {
    /// Those that the player saves to.
    pub const CHOICES: [Self; 4] =
        [Self::Quick, Self::Numbered(1), Self::Numbered(2), Self::Numbered(3)];

    pub(super) fn all() -> impl Iterator<Item = Self> {
        Self::CHOICES.into_iter().chain([Self::Continue, Self::Previous])
    }

    pub(super) fn file_name(self) -> String {
        match self {
            Self::Quick => "quick.tapesave".to_owned(),
            Self::Numbered(number) => format!("slot-{number}.tapesave"),
            Self::Continue => "continue.tapesave".to_owned(),
            Self::Previous => "previous.tapesave".to_owned(),
        }
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Quick => write!(out, "quick"),
            Self::Numbered(number) => write!(out, "slot {number}"),
            Self::Continue => write!(out, "continue"),
            Self::Previous => write!(out, "previous game"),
        }
    }
}

/// Which version of the cart made a save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Present,
    Earlier,
}

/// The slots that hold something.
pub type UsedSlots = BTreeMap<Slot, Version>;

#[derive(Clone, Debug)]
pub struct Slots {
    root: PathBuf,
    cart: Loaded,
}

pub fn folder_name(version: &Loaded) -> String {
    text::hex(&version.fingerprint()[..8])
}

pub fn index_file(saves: &Path, identity: &str) -> PathBuf {
    saves.join(format!("{}.toml", text::short_hash(identity)))
}

impl Slots {
    pub fn new(root: &Path, cart: &Loaded) -> Self {
        Self { root: cart.files.saves_folder(root), cart: cart.clone() }
    }

    fn own_file(&self, slot: Slot) -> PathBuf {
        self.root.join(folder_name(&self.cart)).join(slot.file_name())
    }

    fn index_file(&self) -> Option<PathBuf> {
        Some(index_file(&self.root, self.cart.identity.as_ref()?))
    }

    /// Notes each slot that this version's folder holds.
    fn note_folder(&self, files: &dyn Files, version: &Loaded, index: &mut SlotIndex) {
        let folder = folder_name(version);
        for name in Slot::all().map(Slot::file_name) {
            if files.is_file(&self.root.join(&folder).join(&name)) {
                index.0.insert(name, folder.clone());
            }
        }
    }

    fn stored_index(&self, files: &dyn Files) -> Option<Result<SlotIndex, TomlError>> {
        Some(SlotIndex::from_bytes(&files.read(&self.index_file()?, MOST_TOML_BYTES).ok()?))
    }

    fn index(&self, files: &dyn Files) -> SlotIndex {
        let mut index = self.stored_index(files).and_then(Result::ok).unwrap_or_else(|| {
            // The first release wrote no index, but a bundled cart knows its earlier versions.
            let mut index = SlotIndex::default();
            let earlier: Vec<_> = bundled::earlier_versions(&self.cart.origin).collect();
            earlier.iter().rev().for_each(|version| self.note_folder(files, version, &mut index));
            index
        });
        self.note_folder(files, &self.cart, &mut index);
        index
    }

    /// Stores where each slot is, leaving out one that has been `emptied`.
    pub fn update_index(&self, files: &dyn Files, emptied: Option<Slot>) -> Result<(), WriteError> {
        let Some(file) = self.index_file() else { return Ok(()) };
        let mut index = self.index(files);
        let was_empty = index.0.is_empty();
        index.0.retain(|name, _| emptied.is_none_or(|slot| *name != slot.file_name()));
        match self.stored_index(files) {
            Some(Ok(stored)) if stored == index => Ok(()),
            Some(Err(TomlError::Newer)) => Ok(()),
            None if was_empty => Ok(()),
            _ => files.write(&file, &index.to_bytes()),
        }
    }

    fn find(&self, files: &dyn Files, index: &SlotIndex, slot: Slot) -> Option<PathBuf> {
        let name = slot.file_name();
        Some(self.root.join(index.0.get(&name)?).join(name)).filter(|file| files.is_file(file))
    }

    pub fn is_used(&self, files: &dyn Files, slot: Slot) -> bool {
        self.find(files, &self.index(files), slot).is_some()
    }

    /// A file that cannot be read counts as the present version's, so that loading it says why.
    pub fn used(&self, files: &dyn Files) -> UsedSlots {
        let index = self.index(files);
        let version = |file: PathBuf| {
            let start = files.read(&file, save::START_BYTES).unwrap_or_default();
            match Save::fingerprint_in(&start) {
                Some(fingerprint) if fingerprint != self.cart.fingerprint() => Version::Earlier,
                _ => Version::Present,
            }
        };
        Slot::all()
            .filter_map(|slot| Some((slot, version(self.find(files, &index, slot)?))))
            .collect()
    }

    pub fn load(&self, files: &dyn Files, slot: Slot) -> Result<Started, SaveError> {
        let file = self.find(files, &self.index(files), slot);
        let file = file.ok_or_else(|| SaveError::Empty(slot.to_string()))?;
        let save = loader::read_save(files, &file)?;
        let version = self.cart.version_of(&save, SaveSource::OwnSlot);
        let version = version.ok_or_else(|| SaveError::OtherCart(text::printable_path(&file)))?;
        version.resume(save, version.live_keyboard())
    }

    /// `version` is the one that made the save, which then carries it.
    pub fn write(
        &self,
        files: &dyn Files,
        slot: Slot,
        save: Save,
        version: &Loaded,
    ) -> Result<(), WriteError> {
        let bytes = Save { cart: Some(version.carried()), ..save }.into_bytes();
        let too_large = |cause| WriteError::new(&self.own_file(slot), io::Error::other(cause));
        let bytes = bytes.map_err(too_large)?;
        self.check_room(files, slot, bytes.len())?;
        self.write_bytes(files, slot, &bytes)
    }

    /// A save that is no larger than the one that it replaces is always allowed.
    fn check_room(&self, files: &dyn Files, slot: Slot, bytes: usize) -> Result<(), WriteError> {
        let Some(room) = files.room_per_cart() else { return Ok(()) };
        let index = self.index(files);
        let size = |slot| {
            let file = self.find(files, &index, slot).and_then(|file| files.metadata(&file).ok());
            file.map_or(0, |file| file.bytes as usize)
        };
        let others: usize = Slot::all().filter(|&other| other != slot).map(size).sum();
        let trouble = match bytes {
            _ if others + bytes <= room || bytes <= size(slot) => return Ok(()),
            _ if bytes > room => "this one is larger",
            _ => "they are full",
        };
        let cause =
            format!("a cart's saves get {} of the storage, and {trouble}", text::bytes(room));
        Err(WriteError::new(slot.to_string().as_ref(), io::Error::other(cause)))
    }

    fn write_bytes(&self, files: &dyn Files, slot: Slot, bytes: &[u8]) -> Result<(), WriteError> {
        self.set_aside_unreadable(files, slot)?;
        let replaced = self.index(files).0.remove(&slot.file_name());
        files.write(&self.own_file(slot), bytes)?;
        self.update_index(files, None)?;
        self.remove_replaced(files, slot, replaced);
        Ok(())
    }

    pub fn empty(&self, files: &dyn Files, slot: Slot) -> Result<(), WriteError> {
        self.set_aside_unreadable(files, slot)?;
        let (file, replaced) = (self.own_file(slot), self.index(files).0.remove(&slot.file_name()));
        if files.is_file(&file) {
            files.remove(&file).map_err(|cause| WriteError::new(&file, cause))?;
        }
        self.update_index(files, Some(slot))?;
        self.remove_replaced(files, slot, replaced);
        Ok(())
    }

    /// `folder` is where the slot's save was before. Failing here only leaves a file too many.
    fn remove_replaced(&self, files: &dyn Files, slot: Slot, folder: Option<String>) {
        let Some(folder) = folder.filter(|folder| *folder != folder_name(&self.cart)) else {
            return;
        };
        let name = slot.file_name();
        let may_name_it = |(path, _): &(PathBuf, _)| {
            let index = || SlotIndex::from_bytes(&files.read(path, MOST_TOML_BYTES).ok()?).ok();
            path.extension() == Some("toml".as_ref())
                && index().is_none_or(|index| index.0.get(&name) == Some(&folder))
        };
        let is_unused = files.list(&self.root).is_ok_and(|all| !all.iter().any(may_name_it));
        let file = self.root.join(&folder).join(&name);
        // A file that this release cannot read may be worth something to a newer one.
        if is_unused && loader::read_save(files, &file).is_ok() {
            _ = files.remove(&file);
        }
    }

    /// Makes what the continue slot holds the previous game.
    pub fn retire_unfinished_game(&self, files: &dyn Files) -> Result<(), WriteError> {
        self.set_aside_unreadable(files, Slot::Continue)?;
        let Some(file) = self.find(files, &self.index(files), Slot::Continue) else {
            return Ok(());
        };
        let bytes = files.read(&file, save::MOST_BYTES);
        self.write_bytes(
            files,
            Slot::Previous,
            &bytes.map_err(|why| WriteError::new(&file, why))?,
        )?;
        self.empty(files, Slot::Continue)
    }

    /// A file that this release cannot read may be worth something to a newer one.
    fn set_aside_unreadable(&self, files: &dyn Files, slot: Slot) -> Result<(), WriteError> {
        let file = self.own_file(slot);
        let is_readable = |save| self.cart.version_of(&save, SaveSource::OwnSlot).is_some();
        if !files.is_file(&file) || loader::read_save(files, &file).is_ok_and(is_readable) {
            return Ok(());
        }
        let aside = files.unused_name(&|n| file.with_extension(format!("kept-{n}.tapesave")));
        files.rename(&file, &aside).map_err(|cause| WriteError::new(&file, cause))
    }
}
