//! A cart that is open for editing, kept in step with its files.
//!
//! Nothing typed is lost: unsaved work goes to a draft, a change on the disk is merged or asked
//! about, and whatever replaces the text can be undone.

use std::path::PathBuf;
use std::rc::Rc;

use super::contents::{Contents, Stored};
use super::drafting::{DraftFile, Drafter};
use super::sheet::TileSheet;
use super::storing::{self, Found, Saved, StoreError};
use super::{Buffer, form};
use crate::cart::{Bundle, CartName, packed};
use crate::console::Time;
use crate::lang::{Language, easyfuck};
use crate::loader::{CartFiles, Loaded, Origin};
use crate::seam::{Files, Host, Pending, Queue, WriteError};

/// What the author should be told.
#[derive(Debug)]
pub enum Notice {
    Saved,
    /// It is now a cart of the author's own.
    Copied,
    Recovered,
    /// The files have changed, and the text has followed.
    Reloaded,
    Merged,
    /// The files have changed where there is unsaved work. Answer with [`Project::resolve`].
    Conflict,
    Failed(StoreError),
    NotDrafted(WriteError),
}

enum Done {
    Saved(Saved),
    Copied(Found),
    Read(Found),
    Draft(Option<(Stored, Contents)>),
}

pub struct Project {
    host: Rc<dyn Host>,
    pub language: &'static Language,
    /// Its name and its place. The bytes there may be older than `stored`.
    pub files: CartFiles,
    pub code: Buffer,
    pub settings: Buffer,
    pub sheet: TileSheet,
    stored: Stored,
    /// Files that have changed in a way that the author has yet to rule on.
    conflict: Option<Found>,
    drafter: Drafter,
    /// Later input must wait for these.
    jobs: Vec<Pending<Result<Done, StoreError>>>,
}

impl Project {
    pub fn new(host: Rc<dyn Host>, files: CartFiles) -> Self {
        let stored =
            Stored::of(files.bundle.clone()).expect("a cart that is open has been decoded");
        let language = Language::with_extension(&files.bundle.extension);
        Self {
            host,
            language: language.expect("a cart that is open has a language"),
            files,
            code: Buffer::new(stored.contents.code.clone()),
            settings: Buffer::new(stored.contents.settings.clone()),
            sheet: TileSheet::new(stored.contents.tiles.clone()),
            stored,
            conflict: None,
            drafter: Drafter::default(),
            jobs: Vec::new(),
        }
    }

    /// `None` for a cart that can only be edited as a copy.
    pub fn path(&self) -> Option<PathBuf> {
        let CartFiles { origin, bundle, .. } = &self.files;
        let is_packed = origin.is_picture() || bundle.extension == packed::EXTENSION;
        (matches!(origin, Origin::File(_)) && !is_packed).then(|| origin.path().to_owned())
    }

    /// It rises with every change to any part.
    pub fn revision(&self) -> usize {
        self.code.revision() + self.settings.revision() + self.sheet.revision()
    }

    fn contents(&self) -> Contents {
        let (code, settings) = (self.code.rope().clone(), self.settings.rope().clone());
        Contents { code, settings, tiles: self.sheet.picture().clone() }
    }

    fn set_contents(&mut self, contents: &Contents) {
        self.code.set_text(&contents.code.to_string());
        self.settings.set_text(&contents.settings.to_string());
        self.sheet.set_picture(&contents.tiles);
    }

    pub fn is_unsaved(&self) -> bool {
        self.contents() != self.stored.contents
    }

    pub fn has_unreadable_tiles(&self) -> bool {
        self.stored.has_unreadable_tiles
    }

    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// The files as a save would now make them. Encoding takes time, so a job calls the result.
    pub fn files_later(&self) -> impl FnOnce() -> CartFiles + Send + use<> {
        let (stored, contents) = (self.stored.clone(), self.contents());
        let CartFiles { origin, identity, companions, stamp, sandbox, .. } = &self.files;
        let (origin, identity, sandbox) = (origin.clone(), identity.clone(), sandbox.clone());
        let (companions, stamp) = (companions.clone(), stamp.clone());
        move || CartFiles {
            origin,
            identity,
            bundle: stored.with(&contents).into(),
            companions,
            stamp,
            sandbox,
        }
    }

    fn start(&mut self, job: impl FnOnce(&dyn Files) -> Result<Done, StoreError> + Send + 'static) {
        self.jobs.push(self.host.spawn(Queue::Games, job));
    }

    fn draft_file(&self) -> Option<DraftFile> {
        let identity = self.files.identity.as_ref().filter(|_| self.path().is_some())?;
        Some(DraftFile::of(&self.host.folders().saves, identity))
    }

    /// Call it before the first edit.
    pub fn recover(&mut self) {
        if let (None, Some(draft)) = (&self.drafter.file, self.draft_file()) {
            self.start(move |files| Ok(Done::Draft(draft.read(files))));
            // The files may have been saved since with an error, which no run has taken on.
            self.reload();
        }
    }

    pub fn save(&mut self) {
        let Some(path) = self.path() else { return };
        let (stored, contents) = (self.stored.clone(), self.contents());
        self.start(move |files| storing::save(files, &path, &stored, &contents).map(Done::Saved));
    }

    /// The files have changed on the disk.
    pub fn reload(&mut self) {
        let (path, extension) =
            (self.files.origin.path().to_owned(), self.files.bundle.extension.clone());
        self.start(move |files| Ok(Done::Read(storing::read(files, &path, &extension)?)));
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
            let id = CartName::of(&path).stem.to_string_lossy().into_owned();
            let settings = form::set(&self.settings.rope().to_string(), "id", Some(&id));
            bundle.settings = settings.ok().map(String::into_bytes).or(bundle.settings);
        }
        self.start(move |files| storing::create(files, &path, &bundle).map(Done::Copied));
    }

    /// Either way, one undo gives the other version.
    pub fn resolve(&mut self, keeps_mine: bool) {
        let Some(found) = self.conflict.take() else { return };
        let (base, mine, theirs) = (&self.stored.contents, self.contents(), &found.stored.contents);
        let (with_theirs, with_mine) = (base.merge(theirs, &mine).0, base.merge(&mine, theirs).0);
        self.set_contents(&with_theirs);
        if keeps_mine {
            self.set_contents(&with_mine);
        }
        self.adopt(found);
    }

    /// Gives up the unsaved work.
    pub fn discard(&mut self) {
        self.set_contents(&self.stored.contents.clone());
        self.write_draft();
    }

    fn write_draft(&mut self) {
        self.drafter.write(&*self.host, self.revision(), &self.stored, self.contents());
    }

    /// Writes the draft now. With nothing new it leaves the file alone, for another window's sake.
    pub fn flush(&mut self) {
        if self.drafter.is_behind(self.revision()) {
            self.write_draft();
        }
    }

    pub fn has_undrafted_work(&self) -> bool {
        self.drafter.is_failing && self.is_unsaved()
    }

    fn adopt(&mut self, found: Found) {
        self.files = found.files;
        self.stored = found.stored;
        self.conflict = None;
        self.write_draft();
    }

    fn take_in(&mut self, mut found: Found) -> Option<Notice> {
        found.stored.follow(&self.stored);
        let (base, theirs) = (&self.stored.contents, &found.stored.contents);
        if base == theirs {
            self.adopt(found);
            return None;
        }
        let notice = if self.is_unsaved() { Notice::Merged } else { Notice::Reloaded };
        let (merged, is_clean) = base.merge(&self.contents(), theirs);
        if !is_clean {
            self.conflict = Some(found);
            return Some(Notice::Conflict);
        }
        self.set_contents(&merged);
        self.adopt(found);
        Some(notice)
    }

    fn finish(&mut self, done: Done) -> Option<Notice> {
        match done {
            Done::Saved(Saved::Written(mut found)) => {
                found.stored.follow(&self.stored);
                self.adopt(found);
                Some(Notice::Saved)
            }
            Done::Saved(Saved::Overtaken(found)) => {
                let notice = self.take_in(found);
                if self.conflict.is_none() {
                    self.save();
                }
                notice
            }
            Done::Copied(found) => {
                self.code.set_text(&found.stored.contents.code.to_string());
                self.settings = Buffer::new(found.stored.contents.settings.clone());
                self.adopt(found);
                self.drafter.file = self.draft_file();
                Some(Notice::Copied)
            }
            Done::Read(found) => self.take_in(found),
            Done::Draft(draft) => {
                self.drafter.file = self.draft_file();
                let (base, work) = draft?;
                self.drafter.is_own = true;
                let now = Found {
                    files: self.files.clone(),
                    stored: std::mem::replace(&mut self.stored, base),
                };
                self.set_contents(&work);
                let conflict = self.take_in(now).filter(|_| self.conflict.is_some());
                conflict.or(self.is_unsaved().then_some(Notice::Recovered))
            }
        }
    }

    /// Lets `span` pass, and takes in what jobs have finished.
    pub fn poll(&mut self, span: Time) -> Vec<Notice> {
        if self.drafter.is_due(span, self.revision()) {
            self.write_draft();
        }
        let (results, failure) =
            (Pending::take_done(&mut self.jobs), self.drafter.take_new_failure());
        let notice = |result: Result<_, _>| match result {
            Ok(done) => self.finish(done),
            Err(error) => Some(Notice::Failed(error)),
        };
        results.into_iter().filter_map(notice).chain(failure.map(Notice::NotDrafted)).collect()
    }
}
