//! The user's preferences: changed at once in memory, and in their file by a job.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::formats::preferences::Preferences;
use crate::formats::{MOST_TOML_BYTES, TomlError};
use crate::seam::{Files, Folders, Host, Pending, Queue, WriteError};
use crate::text;

#[derive(Debug, thiserror::Error)]
enum StoreError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error("their file is from a newer Tapecade, and is left as it is")]
    Newer,
}

/// The file's contents, if it has any, and what the user should be told of it.
#[derive(Default)]
struct Stored {
    preferences: Option<Preferences>,
    notice: Option<String>,
}

pub struct PreferenceStore {
    host: Rc<dyn Host>,
    /// `None` once it has failed, which keeps the preferences in memory only.
    file: Option<PathBuf>,
    current: Preferences,
    jobs: Vec<Pending<Result<Stored, StoreError>>>,
    notice: Option<String>,
}

impl PreferenceStore {
    pub fn file_in(folders: &Folders) -> PathBuf {
        folders.settings.join("settings.toml")
    }

    /// It reads the file, so call it before the first frame.
    pub fn open(host: Rc<dyn Host>, files: &dyn Files) -> Self {
        let file = Self::file_in(host.folders());
        let stored = read(files, &file);
        let current = Preferences::default();
        let mut store = Self { host, file: Some(file), current, jobs: Vec::new(), notice: None };
        store.take_in(stored);
        store
    }

    pub fn get(&self) -> &Preferences {
        &self.current
    }

    /// Makes the change here, and to the file as it then is: another window may have written it.
    pub fn change(&mut self, edit: impl Fn(&mut Preferences) + Send + 'static) {
        edit(&mut self.current);
        let Some(file) = self.file.clone() else { return };
        let ours = self.current.clone();
        let job = move |files: &dyn Files| update(files, &file, ours, edit);
        self.jobs.push(self.host.spawn(Queue::Preferences, job));
    }

    /// Takes in the jobs that are done. Returns something that the user should be told, once.
    pub fn poll(&mut self) -> Option<String> {
        for stored in Pending::take_done(&mut self.jobs) {
            self.take_in(stored);
        }
        self.notice.take()
    }

    fn take_in(&mut self, stored: Result<Stored, StoreError>) {
        match stored {
            Ok(Stored { preferences, notice }) => {
                // While a job is under way, the file lacks a change that has been made here.
                if let Some(preferences) = preferences.filter(|_| self.jobs.is_empty()) {
                    self.current = preferences;
                }
                self.notice = notice.or(self.notice.take());
            }
            Err(error) => {
                if self.file.take().is_some() {
                    self.notice = Some(format!("Settings will not be saved: {error}"));
                }
            }
        }
    }
}

/// A damaged file is set aside.
fn read(files: &dyn Files, file: &Path) -> Result<Stored, StoreError> {
    let bytes = match files.read(file, MOST_TOML_BYTES) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Stored::default()),
        bytes => bytes?,
    };
    match Preferences::from_bytes(&bytes) {
        Ok(preferences) => Ok(Stored { preferences: Some(preferences), notice: None }),
        Err(TomlError::Newer) => Err(StoreError::Newer),
        Err(TomlError::Damaged) => {
            let aside = files.unused_name(&|n| file.with_extension(format!("damaged-{n}.toml")));
            files.rename(file, &aside)?;
            let aside = text::printable_path(&aside);
            let notice = format!("The settings file was damaged. It is kept as {aside}");
            Ok(Stored { preferences: None, notice: Some(notice) })
        }
    }
}

/// `ours` already has the edit, and is for when there is no file.
fn update(
    files: &dyn Files,
    file: &Path,
    ours: Preferences,
    edit: impl Fn(&mut Preferences),
) -> Result<Stored, StoreError> {
    // A folder that cannot be locked is no trouble until something must be written.
    let lock = files.lock(&file.with_extension("lock"));
    let Stored { preferences: before, notice } = read(files, file)?;
    let mut after = before.clone().unwrap_or(ours);
    edit(&mut after);
    if before.as_ref() != Some(&after) {
        let _held = lock?;
        files.write(file, &after.to_bytes())?;
    }
    Ok(Stored { preferences: Some(after), notice })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::memory::MemoryHost;

    const FILE: &str = ".settings/settings.toml";

    fn host_with(contents: &str) -> Rc<MemoryHost> {
        let host = Rc::new(MemoryHost::new());
        host.put(FILE, contents);
        host
    }

    fn open(host: &Rc<MemoryHost>) -> PreferenceStore {
        PreferenceStore::open(host.clone(), &host.files)
    }

    #[test]
    fn a_damaged_file_is_set_aside_and_never_overwritten() {
        let host = host_with("");
        for (index, damage) in ["version = 1\nvolume = 'loud'", "\0\0\0", ""].iter().enumerate() {
            host.put(FILE, damage);
            let aside = format!(".settings/settings.damaged-{}.toml", index + 1);
            assert!(open(&host).poll().unwrap().contains(&aside));
            assert_eq!(host.get(aside).unwrap(), damage.as_bytes());
        }
    }

    #[test]
    fn a_newer_file_is_left_alone() {
        let host = host_with("version = 2");
        let mut store = open(&host);
        store.change(|preferences| preferences.volume = 10);
        assert!(store.poll().unwrap().contains("newer"));
        assert_eq!((store.get().volume, &*host.get(FILE).unwrap()), (10, &b"version = 2"[..]));
    }

    #[test]
    fn keys_from_a_later_release_survive_a_change() {
        let host = host_with("version = 1\nrewind = 60");
        open(&host).change(|preferences| preferences.crt = true);
        let text = String::from_utf8(host.get(FILE).unwrap()).unwrap();
        assert!(text.contains("rewind = 60") && text.contains("crt = true"), "{text}");
    }

    #[test]
    fn two_windows_lose_none_of_each_others_changes() {
        let host = host_with("version = 1");
        let mut windows = [open(&host), open(&host)];
        host.stall();
        for cart in 0..20 {
            windows[cart % 2].change(move |preferences| preferences.note_recent(&cart.to_string()));
        }
        assert_eq!(windows[0].get().recent.len(), 10);
        host.recover();
        assert_eq!(open(&host).get().recent.len(), 20);
    }
}
