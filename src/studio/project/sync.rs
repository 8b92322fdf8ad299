//! Keeping a project in step with its files and its draft. Jobs do the reading, writing and merging.

use std::path::PathBuf;

use super::{Notice, Project};
use crate::cart::{Bundle, CartName, id, packed};
use crate::console::Time;
use crate::lang::easyfuck;
use crate::loader::Loaded;
use crate::seam::{Files, Pending, Queue};
use crate::studio::contents::{Contents, Stored};
use crate::studio::drafts::{CartDrafts, DraftFile, Recovery};
use crate::studio::storing::{self, OnDisk, Saved, StoreError};
use crate::studio::{Buffer, form};

/// What a job has done.
pub enum Outcome {
    Saved(OnDisk),
    Copied(OnDisk),
    Read(Box<Merge>, Then),
    /// The merge is of the draft's work, if there is any, with the files as they are now.
    Recovered(Box<Recovery>, Option<Box<Merge>>),
}

/// What follows a merge, once any conflict is resolved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    Nothing,
    Save,
}

/// Files that have been read again, merged with unsaved work.
pub struct Merge {
    /// The files that the work began from, and the work, when the job started.
    base: Stored,
    mine: Contents,
    theirs: OnDisk,
    /// The result, with the work kept in any conflict.
    with_mine: Contents,
    /// The result with the files kept instead. `None` if there is no conflict.
    with_theirs: Option<Contents>,
}

impl Merge {
    fn new(base: Stored, mine: Contents, mut theirs: OnDisk) -> Box<Self> {
        theirs.stored.keep_tiles_if_unreadable(&base);
        let (with_mine, is_clean) = base.contents.merge(&mine, &theirs.stored.contents);
        let with_theirs =
            (!is_clean).then(|| base.contents.merge(&theirs.stored.contents, &mine).0);
        Box::new(Self { base, mine, theirs, with_mine, with_theirs })
    }
}

impl Project {
    fn start(
        &mut self,
        job: impl FnOnce(&dyn Files) -> Result<Outcome, StoreError> + Send + 'static,
    ) {
        self.jobs.push(self.host.spawn(Queue::Games, job));
    }

    fn drafts(&self) -> Option<CartDrafts> {
        let identity = self.files.identity.as_ref().filter(|_| self.path().is_some())?;
        Some(CartDrafts::of(&self.host.folders().saves, identity))
    }

    /// Brings back any unsaved work that a window has left. Call it once, before the first edit.
    pub fn recover(&mut self) {
        if let Some(drafts) = self.drafts() {
            self.take_over_draft(move |files| drafts.list(files));
        }
    }

    /// Leaves the work in its draft, and goes on with the next window's.
    pub fn switch_to_next_draft(&mut self) {
        self.write_draft();
        let mut drafts = std::mem::take(&mut self.other_drafts);
        drafts.extend(self.draft.file.take().filter(|_| self.draft.has_work));
        self.take_over_draft(|_| drafts);
    }

    fn take_over_draft(
        &mut self,
        list: impl FnOnce(&dyn Files) -> Vec<DraftFile> + Send + 'static,
    ) {
        let Some(own) = self.drafts().map(|drafts| drafts.new_file(self.host.seed())) else {
            return;
        };
        let known = OnDisk { files: self.files.clone(), stored: self.stored.clone() };
        self.start(move |files| {
            let mut recovery = own.take_over(files, list(files));
            let merge = recovery.work.take().map(|(base, work)| {
                Merge::new(base, work, storing::read_again(files, &known.files).unwrap_or(known))
            });
            Ok(Outcome::Recovered(Box::new(recovery), merge))
        });
    }

    pub fn save(&mut self) {
        let Some(path) = self.path() else { return };
        let (stored, contents) = (self.stored.clone(), self.contents());
        self.start(move |files| {
            Ok(match storing::save(files, &path, &stored, &contents)? {
                Saved::Written(now) => Outcome::Saved(now),
                Saved::Overtaken(now) => {
                    Outcome::Read(Merge::new(stored, contents, now), Then::Save)
                }
            })
        });
    }

    /// The files have changed on the disk.
    pub fn reload(&mut self) {
        let known = self.files.clone();
        self.merge_with(move |files| Ok(storing::read_again(files, &known)?), Then::Nothing);
    }

    fn merge_with(
        &mut self,
        read: impl FnOnce(&dyn Files) -> Result<OnDisk, StoreError> + Send + 'static,
        then: Then,
    ) {
        let (base, mine) = (self.stored.clone(), self.contents());
        self.start(move |files| Ok(Outcome::Read(Merge::new(base, mine, read(files)?), then)));
    }

    /// Makes a cart of the author's own from `original`, and goes on with that.
    pub fn copy_to(&mut self, path: PathBuf, original: &Loaded) {
        let mut bundle = Bundle::clone(&self.stored.bundle);
        if bundle.extension == packed::EXTENSION {
            bundle.source = easyfuck::as_text(&original.cart).into_bytes();
            bundle.extension = self.language.extensions[0].to_owned();
        }
        // With the same id, the copy would change the original's records.
        if !original.cart.settings.id.is_empty() {
            let id = id::fresh(&CartName::of(&path).stem.to_string_lossy(), self.host.seed());
            let settings = form::set(&self.settings.rope().to_string(), "id", Some(&id));
            bundle.settings = settings.ok().map(String::into_bytes).or(bundle.settings);
        }
        self.start(move |files| storing::create(files, &path, &bundle).map(Outcome::Copied));
    }

    /// Answers [`Notice::Conflict`]. Either way, one undo gives the other version.
    pub fn resolve(&mut self, keeps_mine: bool) {
        let Some((merge, then)) = self.conflict.take() else { return };
        merge.with_theirs.iter().for_each(|with_theirs| self.set_contents(with_theirs));
        if keeps_mine {
            self.set_contents(&merge.with_mine);
        }
        self.adopt(merge.theirs);
        if then == Then::Save {
            self.save();
        }
    }

    /// Gives up the unsaved work.
    pub fn discard(&mut self) {
        self.set_contents(&self.stored.contents.clone());
        self.write_draft();
    }

    fn write_draft(&mut self) {
        self.draft.write(&*self.host, self.revision(), &self.stored, self.contents());
    }

    /// Writes the draft now, because no frames may come for a while.
    pub fn flush(&mut self) {
        if self.draft.may_be_behind(self.revision()) {
            self.write_draft();
        }
    }

    fn adopt(&mut self, now: OnDisk) {
        self.files = now.files;
        self.stored = now.stored;
        self.conflict = None;
        self.write_draft();
    }

    /// Says whether it had no conflict.
    fn apply(&mut self, merge: Box<Merge>, then: Then) -> bool {
        let is_clean = merge.with_theirs.is_none();
        if is_clean {
            self.set_contents(&merge.with_mine);
            self.adopt(merge.theirs);
        } else {
            self.set_contents(&merge.mine);
            self.stored = merge.base.clone();
            self.conflict = Some((merge, then));
        }
        is_clean
    }

    fn take_in_files(&mut self, merge: Box<Merge>, then: Then) -> Option<Notice> {
        if merge.base.contents != self.stored.contents || merge.mine != self.contents() {
            // The job has merged work that is out of date.
            self.merge_with(|_| Ok(merge.theirs), then);
            return None;
        }
        let notice = if self.is_unsaved() { Notice::Merged } else { Notice::Reloaded };
        let has_changed = merge.base.contents != merge.theirs.stored.contents;
        if !self.apply(merge, then) {
            return Some(Notice::Conflict);
        }
        if then == Then::Save {
            self.save();
        }
        has_changed.then_some(notice)
    }

    fn take_in_draft(&mut self, recovery: Recovery, merge: Option<Box<Merge>>) -> Vec<Notice> {
        let mut notices = Vec::from_iter(recovery.set_aside.into_iter().map(Notice::DraftSetAside));
        self.draft.file = Some(recovery.file);
        self.draft.has_work = merge.is_some();
        self.other_drafts = recovery.others;
        let Some(merge) = merge else {
            // The files may have been saved since with an error, which no run has taken on.
            self.reload();
            return notices;
        };
        let is_clean = self.apply(merge, Then::Nothing);
        if self.is_unsaved() || !is_clean {
            notices.push(if is_clean { Notice::Recovered } else { Notice::Conflict });
            notices.extend((!self.other_drafts.is_empty()).then_some(Notice::OtherDrafts));
        } else if !self.other_drafts.is_empty() {
            self.switch_to_next_draft();
        }
        notices
    }

    fn finish(&mut self, outcome: Outcome) -> Vec<Notice> {
        match outcome {
            Outcome::Saved(mut now) => {
                now.stored.keep_tiles_if_unreadable(&self.stored);
                self.adopt(now);
                vec![Notice::Saved]
            }
            Outcome::Copied(now) => {
                self.code.set_text(&now.stored.contents.code.to_string());
                // No undo may bring back the original's id.
                self.settings = Buffer::new(now.stored.contents.settings.clone());
                self.touch();
                self.adopt(now);
                self.draft.file = self.drafts().map(|drafts| drafts.new_file(self.host.seed()));
                vec![Notice::Copied]
            }
            Outcome::Read(merge, then) => Vec::from_iter(self.take_in_files(merge, then)),
            Outcome::Recovered(recovery, merge) => self.take_in_draft(*recovery, merge),
        }
    }

    /// Lets `span` pass, and takes in what jobs have finished.
    pub fn poll(&mut self, span: Time) -> Vec<Notice> {
        if self.draft.is_due(span, self.revision()) {
            self.draft.keep_up(&*self.host, self.revision(), &self.stored, self.contents());
        }
        let mut notices = Vec::new();
        for result in Pending::take_done(&mut self.jobs) {
            notices.extend(
                result.map_or_else(|error| vec![Notice::Failed(error)], |it| self.finish(it)),
            );
        }
        notices.extend(self.draft.take_new_failure().map(Notice::NotDrafted));
        notices
    }
}
