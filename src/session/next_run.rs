//! Replacing the run: a restart, a save or a replay. A job prepares the next run while the last one is still shown.

use std::path::PathBuf;

use super::kept::KeptStore;
use super::watcher::Watcher;
use super::{Beginning, Game, PreparedRun, Session, SessionEvent, Slot};
use crate::cart::Diagnostic;
use crate::cart::settings::Assignment;
use crate::console::input::Keyboard;
use crate::loader::{Loaded, Started};
use crate::seam::{Files, Queue};

/// A run that a job has prepared.
pub enum NextRun {
    /// Of a save or a replay.
    Recorded(Beginning, Started),
    Restarted(PreparedRun),
    Reloaded {
        prepared: PreparedRun,
        warnings: Vec<Diagnostic>,
        reruns: bool,
    },
}

impl Session {
    fn prepare(
        &mut self,
        job: impl FnOnce(&dyn Files) -> Result<NextRun, SessionEvent> + Send + 'static,
    ) {
        self.next_run = Some(self.host.spawn(Queue::Games, job));
    }

    fn start_afresh(
        &mut self,
        seed: u64,
        then: impl FnOnce(PreparedRun) -> NextRun + Send + 'static,
    ) {
        let (cart, options, reads) = (self.cart.clone(), self.options.clone(), !self.is_in_studio);
        let saves = self.host.folders().saves.clone();
        self.prepare(move |files| {
            let started = options
                .restart(reads.then_some(files), cart, seed)
                .map_err(SessionEvent::NotRestarted)?;
            Ok(then(PreparedRun::new(files, &saves, started)))
        });
    }

    /// Reads the cart again, so that an author sees the latest edit.
    pub fn restart(&mut self) {
        self.finish_rerun();
        self.start_afresh(self.host.seed(), NextRun::Restarted);
    }

    pub(super) fn reload(&mut self, reruns: bool) {
        let seed = if reruns { self.game.started.seed } else { self.host.seed() };
        self.start_afresh(seed, move |prepared| NextRun::Reloaded {
            warnings: prepared.warnings(),
            prepared,
            reruns,
        });
    }

    /// Gives up the game that was continued. It can still be loaded, as the previous one.
    pub fn start_again(&mut self) {
        self.saves.give_up_unfinished_game();
        self.restart();
    }

    /// Restarts with the player's own settings. Those that are `changed` overrule the command line too.
    pub fn choose_settings(&mut self, all: Vec<Assignment>, changed: &[Assignment]) {
        let is_changed = |key: &String| changed.iter().any(|(changed, _)| changed == key);
        self.options.overrides.settings.retain(|(key, _)| !is_changed(key));
        self.options.chosen = all;
        // The game so far has the old settings in it, so it must not come back unasked.
        self.flush();
        self.start_again();
    }

    /// Gives the kept cells the cart's own data again, and restarts.
    pub fn clear_kept_cells(&mut self) {
        self.kept.iter_mut().for_each(KeptStore::clear);
        self.restart();
    }

    /// Whether the save file that was last loaded has other kept cells than the player's.
    pub fn loaded_file_has_other_records(&self) -> bool {
        self.kept.as_ref().is_some_and(KeptStore::loaded_file_differs)
    }

    /// Replaces the player's kept cells with that file's.
    pub fn take_records_of_loaded_file(&mut self) {
        self.kept.iter_mut().for_each(KeptStore::take_loaded_file);
        self.hand_to_player();
    }

    pub fn load(&mut self, slot: Slot) {
        let slots = self.saves.slots().clone();
        self.prepare(move |files| {
            let started = slots.load(files, slot).map_err(SessionEvent::NotLoaded)?;
            Ok(NextRun::Recorded(Beginning::Loaded(slot), started))
        });
    }

    pub fn load_file(&mut self, path: PathBuf) {
        let cart = self.cart.clone();
        self.prepare(move |files| {
            let started = cart.resume_from_file(files, &path).map_err(SessionEvent::NotLoaded)?;
            Ok(NextRun::Recorded(Beginning::LoadedFile, started))
        });
    }

    pub fn play_replay(&mut self, path: PathBuf) {
        let (cart, seed) = (self.cart.clone(), self.host.seed());
        self.prepare(move |files| {
            let replay = cart.read_replay_without_waiting(files, &path);
            let started = replay
                .and_then(|(version, script)| version.start_script(script, seed, Keyboard::live))
                .map_err(SessionEvent::NotReplayed)?;
            Ok(NextRun::Recorded(Beginning::Replay, started))
        });
    }

    pub(super) fn switch_to(&mut self, next: NextRun) {
        match next {
            NextRun::Recorded(beginning, started) => {
                if let (Beginning::LoadedFile, Some(kept)) = (beginning, &mut self.kept) {
                    kept.note_loaded_file(&started.console);
                }
                self.replace_game(beginning, started);
            }
            NextRun::Restarted(PreparedRun { started, kept }) => {
                self.flush();
                self.adopt_cart(started.loaded.clone(), kept);
                self.replace_game(Beginning::Afresh, started);
            }
            NextRun::Reloaded { prepared, warnings, reruns } => {
                if reruns {
                    self.debugger.forget_places();
                    self.rerun(prepared);
                } else {
                    self.switch_to(NextRun::Restarted(prepared));
                }
                self.events.push(SessionEvent::Reloaded(warnings));
            }
        }
    }

    fn replace_game(&mut self, beginning: Beginning, started: Started) {
        self.flush();
        if started.loaded.fingerprint() != self.game.loaded().fingerprint() {
            self.debugger.forget_places();
        }
        self.rerun = None;
        self.moment = None;
        self.game = Game::new(started);
        self.begin(beginning);
    }

    /// Takes on a new version of the cart, for all later runs.
    pub(super) fn adopt_cart(&mut self, cart: Loaded, kept: Option<KeptStore>) {
        // The values in memory are newer than those that the job has read.
        if kept.as_ref().map(|new| &new.file) != self.kept.as_ref().map(|old| &old.file) {
            self.kept = kept;
        }
        if !self.is_in_studio {
            self.watcher = Watcher::new(cart.files.stamp.clone());
        }
        self.saves.adopt_cart(&cart);
        self.cart = cart;
    }
}
