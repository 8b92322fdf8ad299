//! What the user chose, kept in one versioned file in the platform's folder for settings.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::cart::encoding;
use crate::files::{self, Draft, WriteError};
use crate::text;

const VERSION: i64 = 1;
const MOST_RECENT: usize = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    version: i64,
    /// In percent.
    pub volume: u8,
    pub muted: bool,
    pub fullscreen: bool,
    pub scaling: Scaling,
    pub crt: bool,
    /// Newest first: a bundled cart's name, or an absolute path.
    pub recent: Vec<String>,
    /// For a cart named as in `recent`, the key that each remapped button gives.
    pub buttons: BTreeMap<String, BTreeMap<String, char>>,
    /// Keys that a later release added, which this one must not lose.
    #[serde(flatten)]
    unknown: toml::Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scaling {
    Fit,
    Whole,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: VERSION,
            volume: 80,
            muted: false,
            fullscreen: false,
            scaling: Scaling::Fit,
            crt: false,
            recent: Vec::new(),
            buttons: BTreeMap::new(),
            unknown: toml::Table::new(),
        }
    }
}

impl Preferences {
    pub fn note_recent(&mut self, cart: &str) {
        self.recent.retain(|other| other != cart);
        self.recent.insert(0, cart.to_owned());
        self.recent.truncate(MOST_RECENT);
    }

    /// What the samples are multiplied by. Squaring makes the steps sound even.
    pub fn gain(&self) -> f32 {
        let share = f32::from(self.volume.min(100)) / 100.0;
        if self.muted { 0.0 } else { share * share }
    }
}

#[derive(Debug, thiserror::Error)]
enum StoreError {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("{0}")]
    Write(#[from] WriteError),
    #[error("their file is from a newer Tapecade, and is left as it is")]
    Newer,
}

#[derive(Debug, Default)]
pub struct Store {
    /// `None` once it has failed, which keeps the preferences in memory only.
    file: Option<PathBuf>,
    current: Preferences,
    notice: Option<String>,
}

impl Store {
    pub fn open(folder: &Path) -> Self {
        let file = folder.join("settings.toml");
        let exists = file.exists();
        let mut store = Self { file: Some(file), ..Self::default() };
        if exists {
            store.change(|_| {});
        }
        store
    }

    pub fn get(&self) -> &Preferences {
        &self.current
    }

    /// Something that the user should be told, once.
    pub fn take_notice(&mut self) -> Option<String> {
        self.notice.take()
    }

    /// Makes the change here, and to the file as it now is: another window may have written it.
    pub fn change(&mut self, edit: impl Fn(&mut Preferences)) {
        edit(&mut self.current);
        let Some(file) = self.file.take() else { return };
        match self.change_file(&file, edit) {
            Ok(()) => self.file = Some(file),
            Err(error) => self.notice = Some(format!("Settings will not be saved: {error}")),
        }
    }

    fn change_file(
        &mut self,
        file: &Path,
        edit: impl Fn(&mut Preferences),
    ) -> Result<(), StoreError> {
        // A folder that cannot be locked may still be read.
        let lock = lock(file);
        let stored = self.read(file)?;
        if let Some(stored) = &stored {
            self.current = stored.clone();
            edit(&mut self.current);
        }
        if stored.as_ref() == Some(&self.current) {
            return Ok(());
        }
        let _held = lock?;
        let text = toml::to_string_pretty(&self.current).map_err(io::Error::other)?;
        Ok(Draft::new(&fs::canonicalize(file).unwrap_or(file.into()))?
            .commit_bytes(text.as_bytes())?)
    }

    /// `None` if there is no file, or if it was damaged and has been set aside.
    fn read(&mut self, file: &Path) -> Result<Option<Preferences>, StoreError> {
        let bytes = match fs::read(file) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            bytes => bytes?,
        };
        let table = encoding::decode(&bytes).ok().and_then(|text| text.parse::<toml::Table>().ok());
        let version = table.as_ref().and_then(|table| table.get("version")?.as_integer());
        if version > Some(VERSION) {
            return Err(StoreError::Newer);
        }
        let stored =
            table.filter(|_| version == Some(VERSION)).and_then(|table| table.try_into().ok());
        if stored.is_none() {
            let aside = files::unused_name(|n| file.with_extension(format!("damaged-{n}.toml")));
            fs::rename(file, &aside)?;
            let aside = text::printable_path(&aside);
            self.notice = Some(format!("The settings file was damaged. It is kept as {aside}"));
        }
        Ok(stored)
    }
}

/// Holds off other windows until it is dropped. It gives up sooner than freeze this one.
fn lock(file: &Path) -> io::Result<File> {
    fs::create_dir_all(file.with_file_name(""))?;
    let lock = File::create(file.with_extension("lock"))?;
    for _ in 0..1000 {
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(1)),
            result => return result.map(|()| lock).map_err(io::Error::from),
        }
    }
    Err(io::Error::other("another window keeps their file locked"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder_with(contents: &str) -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("settings.toml");
        fs::write(&file, contents).unwrap();
        (folder, file)
    }

    #[test]
    fn a_version_1_file_opens_whole() {
        let (folder, _) = folder_with(include_str!("../tests/fixtures/settings-1.toml"));
        let expected = Preferences {
            volume: 30,
            muted: true,
            fullscreen: true,
            scaling: Scaling::Whole,
            crt: true,
            recent: vec!["snake".into(), "/games/my cart.ef".into()],
            buttons: [("snake".into(), [("south".into(), ' '), ("west".into(), '\r')].into())]
                .into(),
            ..Preferences::default()
        };
        assert_eq!(Store::open(folder.path()).get(), &expected);
    }

    #[test]
    fn a_damaged_file_is_set_aside_and_never_overwritten() {
        let (folder, file) = folder_with("");
        for (index, damage) in ["version = 1\nvolume = 'loud'", "\0\0\0", ""].iter().enumerate() {
            fs::write(&file, damage).unwrap();
            let mut store = Store::open(folder.path());
            let aside = format!("settings.damaged-{}.toml", index + 1);
            assert!(store.take_notice().unwrap().contains(&aside));
            assert_eq!(&fs::read_to_string(folder.path().join(aside)).unwrap(), damage);
        }
    }

    #[test]
    fn a_newer_file_is_left_alone() {
        let (folder, file) = folder_with("version = 2");
        let mut store = Store::open(folder.path());
        store.change(|preferences| preferences.volume = 10);
        assert!(store.take_notice().unwrap().contains("newer"));
        assert_eq!((store.get().volume, &*fs::read_to_string(file).unwrap()), (10, "version = 2"));
    }

    #[test]
    fn keys_from_a_later_release_survive_a_change() {
        let (folder, file) = folder_with("version = 1\nrewind = 60");
        Store::open(folder.path()).change(|preferences| preferences.crt = true);
        let text = fs::read_to_string(file).unwrap();
        assert!(text.contains("rewind = 60") && text.contains("crt = true"), "{text}");
    }

    #[test]
    fn two_windows_lose_none_of_each_others_changes() {
        let (folder, _) = folder_with("version = 1");
        thread::scope(|scope| {
            for window in 0..2 {
                let mut store = Store::open(folder.path());
                scope.spawn(move || {
                    for cart in 0..10 {
                        store.change(|preferences| {
                            preferences.note_recent(&format!("{window}-{cart}"))
                        });
                    }
                });
            }
        });
        assert_eq!(Store::open(folder.path()).get().recent.len(), 20);
    }
}
