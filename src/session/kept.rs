//! A cart's kept cells, between runs.
//!
//! They do not travel in time. Only the run that the player is playing now can change them, and any
//! run that the player takes on is first given their newest values.

use std::path::{Path, PathBuf};

use super::Game;
use crate::console::{Console, Time};
use crate::formats::kept::KeptCells;
use crate::formats::{MOST_TOML_BYTES, TomlError};
use crate::loader::Loaded;
use crate::seam::{Files, WriteError};
use crate::text;

/// A score that keeps rising is written no more often than this.
const WRITE_EVERY: Time = Time::from_millis(500);

/// The file of one `id`. All of its methods run in jobs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeptFile {
    id: String,
    path: PathBuf,
}

impl KeptFile {
    /// `None` for a cart that keeps nothing. The id is hashed, so that it can never be a path.
    pub fn of(saves: &Path, cart: &Loaded) -> Option<Self> {
        let settings = &cart.cart.settings;
        let name = text::short_hash(&settings.id);
        let path = cart.files.saves_folder(saves).join("kept").join(format!("{name}.toml"));
        (!settings.ports.keep.is_empty()).then(|| Self { id: settings.id.clone(), path })
    }

    fn parse(&self, files: &dyn Files) -> Option<Result<KeptCells, TomlError>> {
        Some(KeptCells::from_bytes(&files.read(&self.path, MOST_TOML_BYTES).ok()?))
    }

    pub fn read(&self, files: &dyn Files) -> Vec<i64> {
        self.parse(files).and_then(Result::ok).map(|kept| kept.cells).unwrap_or_default()
    }

    /// Stores the cells that differ between `before` and `now`. A file that cannot be read is set aside.
    pub fn update(&self, files: &dyn Files, before: &[i64], now: &[i64]) -> Result<(), WriteError> {
        let failed = |cause| WriteError::new(&self.path, cause);
        let _held = files.lock(&self.path.with_file_name("kept.lock")).map_err(failed)?;
        let stored = self.parse(files).and_then(Result::ok);
        if stored.is_none() && files.is_file(&self.path) {
            let aside =
                files.unused_name(&|n| self.path.with_extension(format!("unread-{n}.toml")));
            files.rename(&self.path, &aside).map_err(failed)?;
        }
        let mut kept = stored.unwrap_or_else(|| KeptCells::none(&self.id));
        kept.merge(before, now);
        files.write(&self.path, &kept.to_bytes())
    }
}

pub struct KeptStore {
    pub file: KeptFile,
    /// The newest values. There are fewer than the port has cells until a run has started afresh.
    values: Vec<i64>,
    /// What the file is taken to hold.
    stored: Vec<i64>,
    until_write: Time,
    /// The file must be given the cart's own data, even though no run has changed it.
    is_cleared: bool,
    /// The cells of the save file that was last loaded, if they were other than `values`.
    of_loaded_file: Option<Vec<i64>>,
}

impl KeptStore {
    pub fn read(files: &dyn Files, saves: &Path, cart: &Loaded) -> Option<Self> {
        let file = KeptFile::of(saves, cart)?;
        let values = file.read(files);
        Some(Self {
            file,
            stored: values.clone(),
            values,
            until_write: Time::ZERO,
            is_cleared: false,
            of_loaded_file: None,
        })
    }

    /// The next run that starts afresh keeps the cart's own data.
    pub fn clear(&mut self) {
        self.values.clear();
        self.stored.clear();
        self.is_cleared = true;
    }

    /// Call it before the run of a save file is given the newest values.
    pub fn note_loaded_file(&mut self, console: &Console) {
        let cells = console.kept_cells_as_they_stand();
        self.of_loaded_file = (!self.values.starts_with(&cells)).then_some(cells);
    }

    pub fn loaded_file_differs(&self) -> bool {
        self.of_loaded_file.is_some()
    }

    /// Makes the cells of the loaded file the newest values.
    pub fn take_loaded_file(&mut self) {
        let cells = self.of_loaded_file.take().unwrap_or_default();
        self.values.splice(..cells.len().min(self.values.len()), cells);
    }

    /// The player is taking on this run.
    pub fn give(&mut self, game: &mut Game) {
        let console = &mut game.started.console;
        console.give_kept_cells(&self.values);
        if console.steps() == 0 {
            let data = console.kept_cells_as_they_stand().into_iter().skip(self.values.len());
            self.values.extend(data);
            if !std::mem::take(&mut self.is_cleared) {
                self.stored.extend(&self.values[self.stored.len()..]);
            }
        }
    }

    /// Takes in what the run has changed.
    pub fn observe(&mut self, game: &Game) {
        if let Some(cells) =
            game.console().kept_cells().filter(|_| game.is_live() && !self.is_cleared)
        {
            self.values.splice(..cells.len().min(self.values.len()), cells);
        }
    }

    /// A write has failed, so the file still holds `stored`, and must be written again.
    pub fn note_failure(&mut self, stored: Vec<i64>) {
        self.stored = stored;
    }

    /// Lets `span` pass, and says whether it is time for [`Self::take_change`].
    pub fn is_due(&mut self, span: Time) -> bool {
        self.until_write = self.until_write - span;
        self.until_write == Time::ZERO
    }

    /// The values before and after, if they have changed. The caller must store them.
    pub fn take_change(&mut self) -> Option<(Vec<i64>, Vec<i64>)> {
        (self.values != self.stored).then(|| {
            self.until_write = WRITE_EVERY;
            (std::mem::replace(&mut self.stored, self.values.clone()), self.values.clone())
        })
    }
}
