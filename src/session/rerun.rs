//! Playing an edited cart on the same seed and keys, up to the same moment.
//!
//! That takes a slice of each frame. The last run stands still and is shown until it is done.

use std::path::Path;
use std::sync::Arc;

use super::kept::KeptStore;
use super::watcher::Watcher;
use super::{Game, Session, SessionEvent};
use crate::cart::{Diagnostic, Tiles};
use crate::console::Time;
use crate::loader::{CartFiles, LoadError, Loaded, Stamp, Started};
use crate::seam::{Deadline, Files};

/// A cart that has not begun, or has ended, is given this much more, so that there is something to see.
const GLIMPSE: Time = Time::from_millis(1000);

/// A version of a cart that loads, ready to take the place of the one that is running.
pub struct PreparedRun {
    pub(super) started: Started,
    pub(super) kept: Option<KeptStore>,
}

impl PreparedRun {
    pub(super) fn new(files: &dyn Files, saves: &Path, started: Started) -> Self {
        Self { kept: KeptStore::read(files, saves, &started.loaded), started }
    }

    pub fn loaded(&self) -> &Loaded {
        &self.started.loaded
    }

    /// All that `tapecade check` would say.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.started.all_warnings()
    }
}

pub(super) struct Rerun {
    game: Game,
    kept: Option<KeptStore>,
}

impl Session {
    /// What a job calls to make a [`PreparedRun`] of this cart from other files.
    pub fn preparer(
        &self,
    ) -> impl FnOnce(&dyn Files, &CartFiles) -> Result<PreparedRun, LoadError> + Send + use<> {
        let (options, seed) = (self.options.clone(), self.game.started.seed);
        let saves = self.host.folders().saves.clone();
        move |files, cart| {
            let loaded = options.parse(cart)?;
            Ok(PreparedRun::new(files, &saves, loaded.start_live(seed)?))
        }
    }

    /// From now on the source is the studio's, and a change to the files is only reported.
    pub fn hand_to_studio(&mut self, is_in_studio: bool) {
        self.is_in_studio = is_in_studio;
    }

    /// The studio has read or written the files.
    pub fn watch(&mut self, stamp: Stamp) {
        self.watcher = Watcher::new(stamp);
    }

    /// Shows a stroke at once, ahead of the run that will have it.
    pub fn show_tiles(&mut self, tiles: Arc<Tiles>) {
        self.game.started.console.set_tiles(tiles);
    }

    /// [`SessionEvent::Rerun`] follows, unless another call comes first.
    pub fn rerun(&mut self, PreparedRun { mut started, kept }: PreparedRun) {
        let seed = self.game.started.seed;
        // The cart has been restarted since the job began.
        if started.seed != seed {
            started = started.afresh(seed);
        }
        let console = self.game.console();
        let is_blank = console.steps() == 0 || console.ending().is_some();
        // An edit that makes the cart fail early must not move the moment for the next edit.
        self.moment.get_or_insert(self.game.played() + if is_blank { GLIMPSE } else { Time::ZERO });
        started.console.take_keys_of(console);
        let mut game = Game::new(started);
        game.record_timeline();
        self.rerun = Some(Rerun { game, kept });
    }

    /// How much of the way an edited cart has come, in percent.
    pub fn rerun_progress(&self) -> Option<u64> {
        Some(self.rerun.as_ref()?.game.played().0 * 100 / self.moment?.0.max(1))
    }

    /// Says whether there was a rerun to spend the frame on.
    pub(super) fn advance_rerun(&mut self, deadline: Deadline<'_>) -> bool {
        let (Some(rerun), Some(moment)) = (&mut self.rerun, self.moment) else { return false };
        if rerun.game.run_to_time(moment, deadline) {
            self.finish_rerun();
        }
        true
    }

    /// Forgets the time that reruns aim for, unless one is under way.
    pub(super) fn leave_moment(&mut self) {
        self.moment.take_if(|_| self.rerun.is_none());
    }

    /// Takes any rerun as far as it has come.
    pub(super) fn finish_rerun(&mut self) {
        let Some(Rerun { mut game, kept }) = self.rerun.take() else { return };
        self.flush();
        game.started.console.take_keys_of(self.game.console());
        self.adopt_cart(game.loaded().clone(), kept);
        self.game = game;
        self.saves.begin_run(false);
        if self.is_in_studio {
            self.saves.protect_continue_slot();
        }
        if self.debugger.is_halted() {
            self.debugger.open(&mut self.game);
        } else {
            self.moment = None;
            self.hand_to_player();
        }
        self.events.push(SessionEvent::Rerun);
    }
}
