//! A host with no disk, clock or thread, for tests and benchmarks.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::shared::memory_files::MemoryFiles;
use crate::seam::{Files, Folders, Host, Job, Queue};

const ROOT: &str = "/home";
/// The clock moves by this much each time that it is read, so every deadline comes.
const TICK: Duration = Duration::from_micros(250);

/// Jobs run at once, unless it is stalled.
pub struct MemoryHost {
    folders: Folders,
    pub files: MemoryFiles,
    clock: Cell<Duration>,
    /// In place of the one that only ticks.
    pub wall_clock: Cell<Option<fn() -> Duration>>,
    pub makes_pictures: Cell<bool>,
    /// The jobs that are waiting, while the disk is stalled.
    stalled: RefCell<Option<Vec<Job>>>,
}

impl MemoryHost {
    pub fn new() -> Self {
        Self {
            folders: Folders::all_in(Path::new(ROOT)),
            files: MemoryFiles::new(ROOT),
            clock: Cell::default(),
            wall_clock: Cell::default(),
            makes_pictures: Cell::default(),
            stalled: RefCell::default(),
        }
    }

    /// Writes a file in the home folder, and returns its path.
    pub fn put(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = Path::new(ROOT).join(name);
        self.files.write(&path, contents.as_ref()).expect("no file is in the way");
        path
    }
}

#[cfg(test)]
impl MemoryHost {
    pub fn path(&self, name: &str) -> PathBuf {
        Path::new(ROOT).join(name)
    }

    pub fn get(&self, name: impl AsRef<Path>) -> Option<Vec<u8>> {
        self.files.read(&Path::new(ROOT).join(name), usize::MAX - 1).ok()
    }

    /// The path of the one file that has this name, in any folder.
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        let mut found = self.files.paths().into_iter().filter(|path| path.ends_with(name));
        found.next().filter(|_| found.next().is_none())
    }

    /// No job runs until `recover`.
    pub fn stall(&self) {
        self.stalled.replace(Some(Vec::new()));
    }

    pub fn recover(&self) {
        self.stalled.take().into_iter().flatten().for_each(|job| job.finish(&self.files));
    }
}

impl Host for MemoryHost {
    fn start(&self, queue: Queue, job: Job) {
        // Each of the shelf's pictures takes seconds of a cart's play, and nothing waits for one.
        if queue == Queue::Pictures && !self.makes_pictures.get() {
            return;
        }
        match &mut *self.stalled.borrow_mut() {
            Some(waiting) => waiting.push(job),
            None => job.finish(&self.files),
        }
    }

    fn clock(&self) -> Duration {
        self.wall_clock
            .get()
            .map_or_else(|| self.clock.replace(self.clock.get() + TICK), |now| now())
    }

    fn seed(&self) -> u64 {
        self.clock().as_micros() as u64
    }

    fn folders(&self) -> &Folders {
        &self.folders
    }
}
