//! Saves and replays: making them from a run, and finding the version of a cart that made them.

use std::iter;
use std::path::Path;
use std::sync::Arc;

use super::cart_files::{check_size, refuse_stream, unreadable};
use super::loaded::decode;
use super::{LoadError, Loaded, SaveError, Started, bundled, misreads};
use crate::cart::{Cart, Diagnostic, Tiles};
use crate::console::input::Input;
use crate::console::{Scrollback, Time};
use crate::formats::save::{self, CarriedCart, Save};
use crate::formats::script::Script;
use crate::lang::{Language, StateMismatch, lua};
use crate::seam::Files;
use crate::{limits, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaveSource {
    OwnSlot,
    NamedFile,
}

pub(super) fn parse_script(bytes: &[u8], path: &str) -> Result<Script, LoadError> {
    let source = decode(bytes, path)?;
    let script = Script::parse(&source).map_err(|error| misreads::explain(bytes, &source, error));
    Ok(script.map_err(|error| Box::new(Diagnostic::new(path, &source, &error)))?)
}

fn read_script_file(files: &dyn Files, path: &Path) -> Result<Vec<u8>, LoadError> {
    let bytes = files.read(path, limits::REPLAY_BYTES).map_err(|cause| unreadable(path, cause))?;
    let most =
        if bytes.starts_with(b"replay ") { limits::REPLAY_BYTES } else { limits::SCRIPT_BYTES };
    check_size(&bytes, most, || text::printable_path(path))?;
    Ok(bytes)
}

pub fn read_script(files: &dyn Files, path: &Path) -> Result<Script, LoadError> {
    parse_script(&read_script_file(files, path)?, &text::printable_path(path))
}

pub fn read_save(files: &dyn Files, path: &Path) -> Result<Save, SaveError> {
    let name = || text::printable_path(path);
    let bytes =
        files.read(path, save::MOST_BYTES).map_err(|cause| SaveError::Unreadable(name(), cause))?;
    Save::from_bytes(&bytes).map_err(|why| SaveError::Refused(name(), why))
}

impl Started {
    /// The play so far, up to `end`.
    pub fn replay(&self, end: Time) -> Script {
        Script {
            seed: Some(self.seed),
            settings: self.loaded.recorded_settings(),
            keys: self.console.past_keys().to_vec(),
            cart: Some(self.loaded.replay_fingerprint()),
            end: Some(end),
            picture: None,
        }
    }

    /// It does not carry the cart.
    pub fn save(&mut self) -> Save {
        Save {
            fingerprint: self.loaded.fingerprint(),
            cart: None,
            seed: self.seed,
            settings: self.loaded.recorded_settings(),
            keys: self.console.past_keys().to_vec(),
            snapshot: self.console.snapshot(Scrollback::Kept),
        }
    }
}

impl Loaded {
    /// For a save to carry.
    pub fn carried(&self) -> CarriedCart {
        CarriedCart {
            name: self.stem(),
            language: self.language.name.to_owned(),
            source: self.cart.source.clone(),
            packed: self.cart.packed,
            tiles: self.cart.tiles.as_ref().map(|tiles| tiles.png.clone()),
            map: self.cart.map.as_ref().map(|file| file.text.clone()),
        }
    }

    fn stem(&self) -> String {
        self.origin.name().stem.to_string_lossy().into_owned()
    }

    /// This version, and then the released ones that came before it.
    fn versions(&self) -> impl Iterator<Item = Self> {
        let earlier = bundled::earlier_versions(&self.origin)
            .map(|old| self.with_version(old.language, Cart::clone(&old.cart)));
        iter::once(self.clone()).chain(earlier)
    }

    /// The version of this cart that made a save. One that the save carries must have this cart's
    /// name, unless the save was found in this cart's slots.
    pub fn version_of(&self, save: &Save, source: SaveSource) -> Option<Self> {
        let is_own = source == SaveSource::OwnSlot;
        let carried = || {
            let carried = save.cart.clone().filter(|cart| is_own || cart.name == self.stem())?;
            let tiles = carried.tiles.and_then(|png| Tiles::decode(&png).ok()).map(Arc::new);
            let cart = Cart {
                source: carried.source,
                packed: carried.packed,
                tiles,
                map: carried.map.and_then(|text| lua::read_map(text).ok()).map(|(file, _)| file),
                ..Cart::clone(&self.cart)
            };
            Some(self.with_version(Language::named(&carried.language)?, cart))
        };
        let mut candidates = self.versions().chain(iter::once_with(carried).flatten());
        candidates.find(|version| version.fingerprint() == save.fingerprint)
    }

    /// The save in a file that the user has named, and the version of this cart that made it.
    pub fn read_named_save(
        &self,
        files: &dyn Files,
        path: &Path,
    ) -> Result<(Self, Save), SaveError> {
        let save = read_save(files, path)?;
        let version = self.version_of(&save, SaveSource::NamedFile);
        Ok((version.ok_or_else(|| SaveError::OtherCart(text::printable_path(path)))?, save))
    }

    /// Goes on from that save, for somebody at a keyboard. It refuses pipes and devices.
    pub fn resume_from_file(&self, files: &dyn Files, path: &Path) -> Result<Started, SaveError> {
        refuse_stream(files, path)?;
        let (version, save) = self.read_named_save(files, path)?;
        version.resume(save, version.live_keyboard())
    }

    /// Goes on from a save that this version made. Of the keys that `input` has coming, those in the
    /// past are dropped.
    pub fn resume(&self, save: Save, input: Input) -> Result<Started, SaveError> {
        let loaded = self.with_recorded_settings(&save.settings).map_err(|_| StateMismatch)?;
        let (input, future) = match input {
            Input::Keys(keyboard) => {
                let (past, future) = keyboard.replace_keys(save.keys);
                (Input::Keys(past), future)
            }
            stream @ Input::Stream(_) => (stream, Vec::new()),
        };
        let mut started = loaded.start(save.seed, input)?;
        started.console.restore(&save.snapshot)?;
        let now = started.console.next_sample();
        if let Some(keyboard) = started.console.keyboard_mut() {
            keyboard.continue_with(&future, now);
        }
        Ok(started)
    }

    /// A replay, and the version of this cart that made it. A plain key script is taken too.
    pub fn read_replay(&self, files: &dyn Files, path: &Path) -> Result<(Self, Script), LoadError> {
        self.parse_replay(&read_script_file(files, path)?, text::printable_path(path))
    }

    /// `name` is for errors.
    pub fn parse_replay(&self, bytes: &[u8], name: String) -> Result<(Self, Script), LoadError> {
        if !decode(bytes, &name).is_ok_and(|text| Script::looks_like_one(&text)) {
            return Err(LoadError::NoReplay(name));
        }
        let script = parse_script(bytes, &name)?;
        let made_it = |version: &Self| {
            script.cart.as_ref().is_none_or(|cart| *cart == version.replay_fingerprint())
        };
        let version = self.versions().find(made_it).ok_or(LoadError::OtherCart(name))?;
        Ok((version, script))
    }

    /// As `read_replay`, but it refuses pipes and devices.
    pub fn read_replay_without_waiting(
        &self,
        files: &dyn Files,
        path: &Path,
    ) -> Result<(Self, Script), LoadError> {
        refuse_stream(files, path)?;
        self.read_replay(files, path)
    }
}
