//! A cart that is open for editing, kept in step with its files.
//!
//! Nothing typed is lost: unsaved work goes to a draft, a change on the disk is merged or asked
//! about, and whatever replaces the text can be undone.

mod sync;

use std::path::PathBuf;
use std::rc::Rc;

use super::Buffer;
use super::contents::{Contents, Stored};
use super::drafts::{DraftFile, DraftWriter};
use super::history::{Direction, History, StepGroup};
use super::revision::ProjectRevision;
use super::sheet::TileSheet;
use super::storing::StoreError;
use crate::cart::packed;
use crate::lang::Language;
use crate::loader::{CartFiles, Origin};
use crate::seam::{Host, Pending, WriteError};
use sync::{Merge, Outcome, Then};

/// What the author should be told.
#[derive(Debug)]
pub enum Notice {
    Saved,
    /// The project is now a cart of the author's own.
    Copied,
    /// A draft's work is back.
    Recovered,
    /// Other windows have left work too. See [`Project::switch_to_next_draft`].
    OtherDrafts,
    /// A draft could not be read, and is now at this path.
    DraftSetAside(PathBuf),
    /// The files have changed, and the text has followed.
    Reloaded,
    Merged,
    /// The files have changed where there is unsaved work. Answer with [`Project::resolve`].
    Conflict,
    Failed(StoreError),
    NotDrafted(WriteError),
}

/// A part of a project that has a history of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Code,
    Settings,
    Tiles,
    Map,
}

pub struct Project {
    host: Rc<dyn Host>,
    pub language: &'static Language,
    /// The cart's name and place. The bytes in it may be older than `stored`.
    pub files: CartFiles,
    pub code: Buffer,
    pub settings: Buffer,
    pub sheet: TileSheet,
    pub map: Buffer,
    /// The files as they were last read or saved.
    stored: Stored,
    /// A merge that the author has yet to rule on.
    conflict: Option<(Box<Merge>, Then)>,
    draft: DraftWriter,
    /// The drafts of other windows that were found on opening, in the order to offer them.
    other_drafts: Vec<DraftFile>,
    last_group: StepGroup,
    touches: usize,
    /// Later input must wait for these jobs.
    jobs: Vec<Pending<Result<Outcome, StoreError>>>,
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
            map: Buffer::new(stored.contents.map.clone()),
            stored,
            conflict: None,
            draft: DraftWriter::default(),
            other_drafts: Vec::new(),
            last_group: StepGroup::default(),
            touches: 0,
            jobs: Vec::new(),
        }
    }

    /// `None` for a cart that can only be edited as a copy.
    pub fn path(&self) -> Option<PathBuf> {
        let CartFiles { origin, bundle, .. } = &self.files;
        let is_packed = origin.is_picture() || bundle.extension == packed::EXTENSION;
        (matches!(origin, Origin::File(_)) && !is_packed).then(|| origin.path().to_owned())
    }

    pub fn revision(&self) -> ProjectRevision {
        ProjectRevision {
            code: self.code.revision(),
            settings: self.settings.revision(),
            sheet: self.sheet.revision(),
            map: self.map.revision(),
            touches: self.touches,
        }
    }

    /// Makes a new revision with no change in it, so that the project is analysed and run again.
    pub fn touch(&mut self) {
        self.touches += 1;
    }

    fn contents(&self) -> Contents {
        let (code, settings) = (self.code.rope().clone(), self.settings.rope().clone());
        Contents {
            code,
            settings,
            tiles: self.sheet.picture().clone(),
            map: self.map.rope().clone(),
        }
    }

    /// Replaces all the parts as one group, which one undo in any of them takes back.
    fn set_contents(&mut self, contents: &Contents) {
        if *contents != self.contents() {
            self.last_group.0 += 1;
            self.code.set_text_in(self.last_group, &contents.code.to_string());
            self.settings.set_text_in(self.last_group, &contents.settings.to_string());
            self.sheet.set_picture_in(self.last_group, &contents.tiles);
            self.map.set_text_in(self.last_group, &contents.map.to_string());
        }
    }

    /// Undoes or redoes a part's next step. If that is in a group, so is each other part's step of
    /// the group, unless later work lies on it.
    pub fn step_history(&mut self, part: Part, direction: Direction) {
        let parts: [&mut dyn History; 4] =
            [&mut self.code, &mut self.settings, &mut self.sheet, &mut self.map];
        let group = parts[part as usize].next_group(direction);
        for (index, history) in parts.into_iter().enumerate() {
            if index == part as usize || group.is_some() && history.next_group(direction) == group {
                match direction {
                    Direction::Undo => history.undo(),
                    Direction::Redo => history.redo(),
                };
            }
        }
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
        let files = self.files.clone();
        move || CartFiles { bundle: stored.with(&contents).into(), ..files }
    }

    /// There is unsaved work, and its draft cannot be written.
    pub fn has_undrafted_work(&self) -> bool {
        self.draft.is_failing && self.is_unsaved()
    }
}
