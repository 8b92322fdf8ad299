//! Notices when a cart or its settings are saved. It looks by name, so a rename counts too.

use std::path::PathBuf;
use std::time::SystemTime;

use crate::console::Time;
use crate::loader::Origin;

const LOOK_EVERY: Time = Time::from_millis(100);

type Stamp = Vec<(PathBuf, u64, Option<SystemTime>)>;

pub struct Watcher {
    origin: Origin,
    loaded: Option<Stamp>,
    last_seen: Option<Stamp>,
    until_look: Time,
}

impl Watcher {
    pub fn new(origin: Origin) -> Self {
        Self { loaded: stamp(&origin), last_seen: None, origin, until_look: LOOK_EVERY }
    }

    /// True once for each change, when the editor has finished writing.
    pub fn saw_change(&mut self, span: Time) -> bool {
        self.until_look = self.until_look - span;
        if self.until_look > Time::ZERO {
            return false;
        }
        self.until_look = LOOK_EVERY;
        let now = stamp(&self.origin);
        let changed = now.is_some() && now == self.last_seen && now != self.loaded;
        if changed {
            self.loaded.clone_from(&now);
        }
        self.last_seen = now;
        changed
    }
}

/// `None` while the cart is missing, as it is in the middle of some saves.
fn stamp(origin: &Origin) -> Option<Stamp> {
    let of = |file: PathBuf| {
        file.metadata().ok().map(|found| (file, found.len(), found.modified().ok()))
    };
    origin.files().map(of).collect()
}
