//! Every rule of the continue slot: when it is offered, written and emptied.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::slots::{Slot, Slots};
use super::{Game, Options};
use crate::cart::settings::Kind;
use crate::console::Time;
use crate::loader::{SaveError, Started};
use crate::seam::{Files, WriteError};

/// From the first change that is not in the slot, until the slot is written.
const AUTOSAVE_DELAY: Time = Time::from_millis(4000);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// The slot may hold a game that this session has not offered, so it is never touched.
    Protected,
    /// What it holds, if anything, is another run's. That becomes the previous game when replaced.
    Unclaimed,
    /// It holds this run, or a job has been started to see to that.
    Claimed,
}

/// Whether the cart shows a text by which it says that no game is under way.
fn is_between_games(run: &Started) -> bool {
    let texts = &run.loaded.cart.settings.between_games;
    if texts.is_empty() {
        return false;
    }
    let screen = run.console.picture(0).text();
    texts.iter().any(|text| screen.contains(text))
}

/// What the slot held when the cart was opened.
pub struct UnfinishedGame {
    pub access: Access,
    pub resumed: Option<Result<Started, SaveError>>,
}

impl UnfinishedGame {
    pub fn find(files: &dyn Files, slots: &Slots, options: &Options) -> Self {
        let overrides = &options.overrides;
        let asks_for_one_run = overrides.seed.is_some()
            || !overrides.settings.is_empty()
            || options.opens_in.is_some()
            || options.start_from.is_some();
        if asks_for_one_run && slots.is_used(files, Slot::Continue) {
            return Self { access: Access::Protected, resumed: None };
        }
        let resumed = match slots.load(files, Slot::Continue) {
            Err(SaveError::Empty(_) | SaveError::OtherCart(_)) => None,
            // An earlier release may have saved it.
            Ok(started) if is_between_games(&started) => None,
            loaded => Some(loaded),
        };
        Self { access: Access::Unclaimed, resumed }
    }
}

/// What is to be done to the slot.
pub struct Update {
    holds_another_run: Arc<AtomicBool>,
    /// Write the game to it, or else empty it.
    pub writes: bool,
}

impl Update {
    /// Makes another run in the slot the previous game. Until that has worked, nothing may be written.
    pub fn make_room(&self, slots: &Slots, files: &dyn Files) -> Result<(), WriteError> {
        if self.holds_another_run.load(Ordering::Relaxed) {
            slots.retire_unfinished_game(files)?;
            self.holds_another_run.store(false, Ordering::Relaxed);
        }
        Ok(())
    }
}

pub struct ContinueSlot {
    access: Access,
    /// Shared with the jobs, since only they know whether it has been moved away.
    holds_another_run: Arc<AtomicBool>,
    /// The keys that the player has pressed in this run.
    presses: usize,
    /// One of them showed that the player means to play.
    is_wanted: bool,
    /// The run's steps and keys when the slot was last updated.
    updated_at: Option<(u64, usize)>,
    unsaved_for: Time,
}

fn progress(game: &Game) -> (u64, usize) {
    (game.console().steps(), game.console().past_keys().len())
}

impl ContinueSlot {
    pub fn new(access: Access) -> Self {
        let holds_another_run = Arc::new((access != Access::Claimed).into());
        Self {
            access,
            holds_another_run,
            presses: 0,
            is_wanted: false,
            updated_at: None,
            unsaved_for: Time::ZERO,
        }
    }

    /// `is_continued`: the run is the one that the slot holds.
    pub fn begin_run(&mut self, is_continued: bool) {
        *self = Self::new(match (self.access, is_continued) {
            (Access::Protected, _) => Access::Protected,
            (_, true) => Access::Claimed,
            (_, false) => Access::Unclaimed,
        });
    }

    /// No later run of this session will touch it.
    pub fn protect(&mut self) {
        self.access = Access::Protected;
    }

    /// Call it before the game gets the key.
    pub fn note_key(&mut self, game: &Game) {
        let answers_a_game =
            game.console().prompt().is_some() && game.settings().kind == Kind::Game;
        self.presses += 1;
        self.is_wanted |= answers_a_game || self.access == Access::Claimed;
    }

    /// One stray key does not make a game worth keeping, and nor do any that the cart never reads.
    fn is_played(&self, game: &Game) -> bool {
        self.is_wanted || (self.presses > 1 && game.console().keys_waiting() < self.presses)
    }

    fn is_out_of_date(&self, game: &Game) -> bool {
        self.access != Access::Protected
            && self.is_played(game)
            && self.updated_at != Some(progress(game))
    }

    /// Lets `span` pass, and says whether it is time for [`Self::update`].
    pub fn is_due(&mut self, span: Time, game: &Game) -> bool {
        self.unsaved_for =
            if self.is_out_of_date(game) { self.unsaved_for + span } else { Time::ZERO };
        self.unsaved_for >= AUTOSAVE_DELAY
    }

    /// An update has failed, so it must be made again.
    pub fn note_failure(&mut self) {
        self.updated_at = None;
    }

    /// What brings the slot up to date. The caller must carry it out.
    pub fn update(&mut self, game: &Game) -> Option<Update> {
        if !self.is_out_of_date(game) {
            return None;
        }
        self.access = Access::Claimed;
        self.updated_at = Some(progress(game));
        self.unsaved_for = Time::ZERO;
        Some(Update {
            holds_another_run: Arc::clone(&self.holds_another_run),
            writes: game.console().ending().is_none() && !is_between_games(&game.started),
        })
    }
}
