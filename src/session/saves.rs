//! A session's saves. A frame only takes the snapshot; a job packs and writes it.

use std::mem::{Discriminant, discriminant};
use std::rc::Rc;

use super::continue_slot::{Access, ContinueSlot};
use super::kept::KeptFile;
use super::slots::{Slot, Slots, UsedSlots, Version};
use super::{Game, SessionEvent};
use crate::console::Time;
use crate::loader::Loaded;
use crate::seam::{Files, Host, Pending, Queue, WriteError};

pub struct Saves {
    host: Rc<dyn Host>,
    slots: Slots,
    /// The slots that held something when a job last looked, so that a menu need not.
    used: UsedSlots,
    continue_slot: ContinueSlot,
    jobs: Vec<Pending<Done>>,
    /// The unasked jobs that have failed, which the player has been told.
    failing: Vec<Discriminant<Reason>>,
    /// The kept cells as the file still has them, after a write has failed.
    unwritten: Option<Vec<i64>>,
}

/// Only a save that the player asked for says anything unless it fails.
enum Reason {
    Asked(Slot),
    Continue,
    /// With the values that they had before.
    KeptCells(Vec<i64>),
    Index,
}

struct Done {
    reason: Reason,
    result: Result<(), WriteError>,
    used: UsedSlots,
}

impl Saves {
    pub(super) fn new(host: Rc<dyn Host>, cart: &Loaded, access: Access, used: UsedSlots) -> Self {
        let mut saves = Self {
            slots: Slots::new(&host.folders().saves, cart),
            host,
            used,
            continue_slot: ContinueSlot::new(access),
            jobs: Vec::new(),
            failing: Vec::new(),
            unwritten: None,
        };
        saves.adopt_cart(cart);
        saves
    }

    /// The cart has been read again, and may have been edited.
    pub(super) fn adopt_cart(&mut self, cart: &Loaded) {
        self.slots = Slots::new(&self.host.folders().saves, cart);
        self.start(Reason::Index, |slots, files| {
            // Failing here loses nothing, and the next save will report the same trouble.
            _ = slots.update_index(files, None);
            Ok(())
        });
    }

    pub(super) fn slots(&self) -> &Slots {
        &self.slots
    }

    pub fn version_in(&self, slot: Slot) -> Option<Version> {
        self.used.get(&slot).copied()
    }

    pub fn is_writing(&self) -> bool {
        !self.jobs.is_empty()
    }

    fn start(
        &mut self,
        reason: Reason,
        job: impl FnOnce(&Slots, &dyn Files) -> Result<(), WriteError> + Send + 'static,
    ) {
        let slots = self.slots.clone();
        self.jobs.push(self.host.spawn(Queue::Games, move |files| {
            let result = job(&slots, files);
            Done { reason, result, used: slots.used(files) }
        }));
    }

    /// What has come of the jobs that are done.
    pub fn poll(&mut self) -> Vec<SessionEvent> {
        let mut events = Vec::new();
        for Done { reason, result, used } in Pending::take_done(&mut self.jobs) {
            self.used = used;
            let kind = discriminant(&reason);
            // A full disk is reported once, and not every few seconds.
            let is_told = self.failing.contains(&kind);
            self.failing.retain(|&other| other != kind);
            let Err(error) = result else {
                if let Reason::Asked(slot) = reason {
                    events.push(SessionEvent::Saved(slot));
                }
                continue;
            };
            match reason {
                Reason::Asked(_) | Reason::Index => {}
                Reason::Continue => {
                    self.continue_slot.note_failure();
                    self.failing.push(kind);
                }
                Reason::KeptCells(before) => {
                    self.unwritten.get_or_insert(before);
                    self.failing.push(kind);
                }
            }
            events.extend((!is_told).then_some(SessionEvent::NotSaved(error)));
        }
        events
    }

    pub(super) fn save(&mut self, game: &mut Game, slot: Slot) {
        let (save, version) = (game.started.save(), game.loaded().clone());
        self.start(Reason::Asked(slot), move |slots, files| {
            slots.write(files, slot, save, &version)
        });
    }

    /// Stores the cells that have changed since `before`.
    pub(super) fn write_kept_cells(&mut self, file: KeptFile, before: Vec<i64>, now: Vec<i64>) {
        self.start(Reason::KeptCells(before.clone()), move |_, files| {
            file.update(files, &before, &now)
        });
    }

    pub(super) fn take_unwritten_cells(&mut self) -> Option<Vec<i64>> {
        self.unwritten.take()
    }

    pub(super) fn begin_run(&mut self, is_continued: bool) {
        self.continue_slot.begin_run(is_continued);
    }

    /// An author's trial of an edit is no game to be continued.
    pub(super) fn protect_continue_slot(&mut self) {
        self.continue_slot.protect();
    }

    pub(super) fn note_key(&mut self, game: &Game) {
        self.continue_slot.note_key(game);
    }

    pub(super) fn autosave(&mut self, span: Time, game: &mut Game) {
        // Snapshots must not pile up behind a slow disk.
        if self.continue_slot.is_due(span, game) && !self.is_writing() {
            self.update_continue_slot(game);
        }
    }

    /// The run is being left, so a failure is reported even if it has been before.
    pub(super) fn autosave_now(&mut self, game: &mut Game) {
        self.failing.clear();
        self.update_continue_slot(game);
    }

    fn update_continue_slot(&mut self, game: &mut Game) {
        let Some(update) = self.continue_slot.update(game) else { return };
        let (save, version) = (update.writes.then(|| game.started.save()), game.loaded().clone());
        self.start(Reason::Continue, move |slots, files| {
            update.make_room(slots, files)?;
            match save {
                Some(save) => slots.write(files, Slot::Continue, save, &version),
                None => slots.empty(files, Slot::Continue),
            }
        });
    }

    pub(super) fn give_up_unfinished_game(&mut self) {
        self.start(Reason::Continue, Slots::retire_unfinished_game);
    }
}
