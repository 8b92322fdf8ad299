//! Keeping unsaved work in a draft, until it is saved or given up.
//!
//! Each window writes a draft of its own, so none can spoil another's. A window that opens the cart
//! takes a draft over by renaming it. It cannot tell whether the owner is still open, so an owner
//! that finds its draft gone writes it again.

use std::cmp::Reverse;
use std::io;
use std::path::{Path, PathBuf};

use super::contents::{Contents, Stored};
use super::revision::ProjectRevision;
use crate::cart::Bundle;
use crate::console::Time;
use crate::formats::draft::{self, Draft};
use crate::seam::{Files, Host, Pending, Queue, WriteError, allow_missing};
use crate::text;

const EXTENSION: &str = "tapedraft";
/// From a change until it is in the draft, and between looks at whether the draft is still there.
const DELAY: Time = Time::from_millis(1000);

/// All the drafts of one cart.
#[derive(Clone)]
pub struct CartDrafts {
    folder: PathBuf,
    /// What their names start with.
    stem: String,
}

impl CartDrafts {
    /// `saves` is the user's folder of saves.
    pub fn of(saves: &Path, identity: &str) -> Self {
        Self { folder: saves.join("drafts"), stem: text::short_hash(identity) }
    }

    /// A file that no other window has, if `random` is random.
    pub fn new_file(&self, random: u64) -> DraftFile {
        DraftFile(self.folder.join(format!("{}-{random:016x}.{EXTENSION}", self.stem)))
    }

    /// Newest first, and without those that have been set aside.
    pub fn list(&self, files: &dyn Files) -> Vec<DraftFile> {
        let is_draft = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            name.starts_with(&self.stem) && name.split_once('.').is_some_and(|it| it.1 == EXTENSION)
        };
        let all = files.list(&self.folder).unwrap_or_default().into_iter().map(|(path, _)| path);
        let mut paths: Vec<_> = all.filter(is_draft).collect();
        paths.sort_by_cached_key(|path| Reverse(files.metadata(path).ok().map(|it| it.modified)));
        paths.into_iter().map(DraftFile).collect()
    }

    pub fn remove_all(&self, files: &dyn Files) -> io::Result<()> {
        self.list(files).iter().try_for_each(|draft| draft.remove(files))
    }
}

/// The file that holds one window's unsaved work. All of its methods run in jobs.
#[derive(Clone)]
pub struct DraftFile(PathBuf);

/// What a window has found among a cart's drafts.
pub struct Recovery {
    /// The window's own draft from now on.
    pub file: DraftFile,
    /// The files that the work in it began from, and the work.
    pub work: Option<(Stored, Contents)>,
    /// The drafts that are left, in the order to offer them.
    pub others: Vec<DraftFile>,
    /// The new names of the drafts that could not be read.
    pub set_aside: Vec<PathBuf>,
}

impl DraftFile {
    /// Makes the first of `drafts` that can be read this file.
    pub fn take_over(self, files: &dyn Files, drafts: Vec<Self>) -> Recovery {
        let mut found = Recovery { file: self, work: None, others: drafts, set_aside: Vec::new() };
        while !found.others.is_empty() {
            let draft = found.others.remove(0);
            let bytes = match draft.read(files) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                // A file that the system will not read is set aside as a damaged one is.
                read => read.unwrap_or_default(),
            };
            found.work = Draft::from_bytes(&bytes).ok().and_then(|Draft { base, edited }| {
                Some((Stored::of(base).ok()?, Stored::of(edited).ok()?.contents))
            });
            if found.work.is_none() {
                found.set_aside.push(draft.set_aside(files));
                continue;
            }
            // With no room for a rename, as in a full browser, the work stays where it is.
            if files.rename(&draft.0, &found.file.0).is_err() {
                found.file = draft;
            }
            let is_copy = |other: &Self| other.read(files).is_ok_and(|theirs| theirs == bytes);
            found.others.retain(|other| !(is_copy(other) && other.remove(files).is_ok()));
            break;
        }
        found
    }

    fn read(&self, files: &dyn Files) -> io::Result<Vec<u8>> {
        files.read(&self.0, draft::MOST_BYTES)
    }

    /// Returns where the file is now. A newer release may be able to read it.
    fn set_aside(self, files: &dyn Files) -> PathBuf {
        let aside =
            files.unused_name(&|n| self.0.with_extension(format!("unread-{n}.{EXTENSION}")));
        files.rename(&self.0, &aside).map_or(self.0, |()| aside)
    }

    fn remove(&self, files: &dyn Files) -> io::Result<()> {
        allow_missing(files.remove(&self.0))
    }

    /// With nothing unsaved, there is no draft.
    fn write(&self, files: &dyn Files, stored: &Stored, work: &Contents) -> Result<(), WriteError> {
        let failed = |cause| WriteError::new(&self.0, cause);
        if *work == stored.contents {
            return self.remove(files).map_err(failed);
        }
        let draft = Draft { base: Bundle::clone(&stored.bundle), edited: stored.with(work) };
        let bytes = draft.into_bytes().map_err(|cause| failed(io::Error::other(cause)))?;
        files.write(&self.0, &bytes)
    }
}

/// Decides when a window's draft is written.
#[derive(Default)]
pub struct DraftWriter {
    /// `None` until the cart's drafts have been looked for, and while the window changes drafts.
    pub file: Option<DraftFile>,
    /// The file should be there, with unsaved work in it.
    pub has_work: bool,
    pub is_failing: bool,
    /// The revision that was last written.
    written: ProjectRevision,
    waited: Time,
    jobs: Vec<Pending<Result<(), WriteError>>>,
}

impl DraftWriter {
    /// Whether the file may lack some of the work.
    pub fn may_be_behind(&self, revision: ProjectRevision) -> bool {
        self.written != revision || self.is_failing || self.has_work
    }

    /// Lets `span` pass, and says whether it is time for [`Self::keep_up`].
    pub fn is_due(&mut self, span: Time, revision: ProjectRevision) -> bool {
        if self.written != revision || (self.has_work && !self.is_failing) {
            self.waited += span;
        }
        self.waited >= DELAY && self.jobs.is_empty()
    }

    /// Writes the draft if the work has changed, or if another window has taken the file.
    pub fn keep_up(
        &mut self,
        host: &(dyn Host + 'static),
        revision: ProjectRevision,
        stored: &Stored,
        work: Contents,
    ) {
        if self.written != revision || self.is_failing {
            return self.write(host, revision, stored, work);
        }
        let stored = stored.clone();
        self.start(host, move |file, files| match files.is_file(&file.0) {
            true => Ok(()),
            false => file.write(files, &stored, &work),
        });
    }

    pub fn write(
        &mut self,
        host: &(dyn Host + 'static),
        revision: ProjectRevision,
        stored: &Stored,
        work: Contents,
    ) {
        self.written = revision;
        self.waited = Time::ZERO;
        let had_work = std::mem::replace(&mut self.has_work, work != stored.contents);
        if had_work || self.has_work {
            let stored = stored.clone();
            self.start(host, move |file, files| file.write(files, &stored, &work));
        }
    }

    fn start(
        &mut self,
        host: &(dyn Host + 'static),
        job: impl FnOnce(&DraftFile, &dyn Files) -> Result<(), WriteError> + Send + 'static,
    ) {
        self.waited = Time::ZERO;
        if let Some(file) = self.file.clone() {
            self.jobs.push(host.spawn(Queue::Games, move |files| job(&file, files)));
        }
    }

    /// A full disk is reported once, and not after every few keys.
    pub fn take_new_failure(&mut self) -> Option<WriteError> {
        let result = Pending::take_done(&mut self.jobs).pop()?;
        let was_failing = std::mem::replace(&mut self.is_failing, result.is_err());
        result.err().filter(|_| !was_failing)
    }
}
