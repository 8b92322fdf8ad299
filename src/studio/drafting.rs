//! Keeping unsaved work in a draft, until it is saved or given up.

use std::io;
use std::path::{Path, PathBuf};

use super::contents::{Contents, Stored};
use crate::cart::Bundle;
use crate::console::Time;
use crate::formats::draft::{self, Draft};
use crate::seam::{Files, Host, Pending, Queue, WriteError, allow_missing};
use crate::text;

/// From the first change that is not in the draft, until that is written.
const DELAY: Time = Time::from_millis(1000);

/// The file that holds a cart's unsaved work. All of its methods run in jobs.
#[derive(Clone)]
pub struct DraftFile(PathBuf);

impl DraftFile {
    /// `saves` is the user's folder of them.
    pub fn of(saves: &Path, identity: &str) -> Self {
        let name = text::short_hash(identity);
        Self(saves.join("drafts").join(format!("{name}.tapedraft")))
    }

    /// The files that the work began from, and the work. A draft that cannot be read is set aside.
    pub fn read(&self, files: &dyn Files) -> Option<(Stored, Contents)> {
        let draft = Draft::from_bytes(&files.read(&self.0, draft::MOST_BYTES).ok()?).ok();
        let read = draft.and_then(|Draft { base, edited }| {
            Some((Stored::of(base).ok()?, Stored::of(edited).ok()?.contents))
        });
        if read.is_none() {
            let aside = |n| self.0.with_extension(format!("unread-{n}.tapedraft"));
            _ = files.rename(&self.0, &files.unused_name(&aside));
        }
        read
    }

    pub fn remove(&self, files: &dyn Files) -> io::Result<()> {
        allow_missing(files.remove(&self.0))
    }

    /// With nothing unsaved, there is no draft.
    fn write(&self, files: &dyn Files, stored: &Stored, work: &Contents) -> Result<(), WriteError> {
        if *work == stored.contents {
            return self.remove(files).map_err(|cause| WriteError::new(&self.0, cause));
        }
        let draft = Draft { base: Bundle::clone(&stored.bundle), edited: stored.with(work) };
        files.write(&self.0, &draft.into_bytes())
    }
}

#[derive(Default)]
pub struct Drafter {
    /// `None` until any earlier draft has been looked for, so that none is written over.
    pub file: Option<DraftFile>,
    /// The file holds this project's work. Otherwise it may hold another window's, and is not removed.
    pub is_own: bool,
    /// The revision that was last written, and how long there has been a later one.
    revision: usize,
    undrafted_for: Time,
    pub is_failing: bool,
    jobs: Vec<Pending<Result<(), WriteError>>>,
}

impl Drafter {
    pub fn is_behind(&self, revision: usize) -> bool {
        self.revision != revision || self.is_failing
    }

    /// Lets `span` pass, and says whether it is time for [`Self::write`].
    pub fn is_due(&mut self, span: Time, revision: usize) -> bool {
        if self.revision != revision {
            self.undrafted_for += span;
        }
        self.undrafted_for >= DELAY && self.jobs.is_empty()
    }

    pub fn write(
        &mut self,
        host: &(dyn Host + 'static),
        revision: usize,
        stored: &Stored,
        work: Contents,
    ) {
        self.revision = revision;
        self.undrafted_for = Time::ZERO;
        let is_unsaved = work != stored.contents;
        let Some(file) = self.file.clone().filter(|_| is_unsaved || self.is_own) else { return };
        self.is_own = is_unsaved;
        let stored = stored.clone();
        self.jobs.push(host.spawn(Queue::Games, move |files| file.write(files, &stored, &work)));
    }

    /// A full disk is reported once, and not after every few keys.
    pub fn take_new_failure(&mut self) -> Option<WriteError> {
        let result = Pending::take_done(&mut self.jobs).pop()?;
        let was_failing = std::mem::replace(&mut self.is_failing, result.is_err());
        result.err().filter(|_| !was_failing)
    }
}
