//! All that the console asks of its host: stored files, a work deadline and a seed.
//!
//! A frame never gets hold of [`Files`]. It starts a job, which the host runs elsewhere, and looks
//! for the result on later frames. So no disk or lock can hold up a frame.

mod files;
mod work;

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

use serde::Deserialize;

pub use files::{FileKind, Files, Metadata, WriteError, allow_missing};
pub use work::Work;

pub trait Host {
    /// Runs `job` after the earlier ones of its queue, without waiting for it.
    fn start(&self, queue: Queue, job: Job);

    /// Wall time since any fixed moment. It only bounds work: no cart sees it.
    fn clock(&self) -> Duration;

    /// A new random number each time.
    fn seed(&self) -> u64;

    fn folders(&self) -> &Folders;

    /// `None` on a desktop.
    fn browser(&self) -> Option<&Browser> {
        None
    }
}

pub type Job = Work<()>;

/// A web page has no quitting or installing, and what is written to its captures folder is downloaded.
#[derive(Clone, Debug)]
pub struct Browser {
    /// Without it, files last only until the page is closed.
    pub has_storage: bool,
    pub retention: Retention,
    /// The page's own address, if it opens links to carts.
    pub link_base: Option<String>,
}

/// How long a browser keeps what a page stores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Retention {
    #[default]
    Lasting,
    /// Until the site has gone a week without a visit.
    Week,
    /// Until the browser closes.
    Session,
}

impl Browser {
    /// Whether the player needs a download to keep a game.
    pub fn forgets(&self) -> bool {
        !self.has_storage || self.retention != Retention::Lasting
    }
}

/// Jobs keep their order within a queue, and a slow one holds up no other queue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Queue {
    /// Opening carts, and their saves: a load sees every save that was asked for before it.
    Games,
    Preferences,
    Captures,
    Browsing,
    /// Playing carts out of sight, for the shelf's pictures of them.
    Pictures,
    /// Compiling what is being edited.
    Studio,
}

impl Queue {
    /// Such jobs are finished before quitting. The others are abandoned.
    pub fn writes(self) -> bool {
        !matches!(self, Self::Browsing | Self::Pictures | Self::Studio)
    }
}

/// Where the user's files are kept, and where the shelf starts to browse.
#[derive(Clone, Debug)]
pub struct Folders {
    pub settings: PathBuf,
    pub saves: PathBuf,
    pub captures: PathBuf,
    pub browsing: PathBuf,
}

impl Folders {
    pub fn all_in(root: &Path) -> Self {
        Self {
            settings: root.join(".settings"),
            saves: root.join(".saves"),
            captures: root.join("captures"),
            browsing: root.to_owned(),
        }
    }
}

/// The result of a job. Dropping it discards the result; the job still runs.
#[derive(Debug)]
pub struct Pending<T>(Receiver<T>);

impl<T> Pending<T> {
    /// The result, once, if the job is done.
    pub fn take(&self) -> Option<T> {
        self.0.try_recv().ok()
    }

    /// The result, if the job is done. That empties `slot`, and so does a job that will never answer.
    pub fn take_from(slot: &mut Option<Self>) -> Option<T> {
        let answer = slot.as_ref()?.0.try_recv();
        slot.take_if(|_| !matches!(answer, Err(TryRecvError::Empty)));
        answer.ok()
    }

    /// The results of those jobs that are done, which leave the list.
    pub fn take_done(list: &mut Vec<Self>) -> Vec<T> {
        let mut results = Vec::new();
        // One that panicked will never answer, and must not count as under way for ever.
        list.retain(|Self(job)| {
            job.try_recv().map(|result| results.push(result)) == Err(TryRecvError::Empty)
        });
        results
    }
}

/// The moment by which a frame's work should stop.
#[derive(Clone, Copy)]
pub struct Deadline<'a> {
    host: &'a dyn Host,
    end: Duration,
}

impl Deadline<'_> {
    pub fn has_passed(self) -> bool {
        self.host.clock() >= self.end
    }
}

impl dyn Host {
    pub fn spawn<T: Send + 'static>(
        &self,
        queue: Queue,
        work: impl FnOnce(&dyn Files) -> T + Send + 'static,
    ) -> Pending<T> {
        self.spawn_in_slices(queue, |files| Work::Done(work(files)))
    }

    /// For a job that may take longer than a frame.
    pub fn spawn_in_slices<T: Send + 'static>(
        &self,
        queue: Queue,
        work: impl FnOnce(&dyn Files) -> Work<T> + Send + 'static,
    ) -> Pending<T> {
        let (sender, receiver) = mpsc::channel();
        self.start(queue, Work::new(work).then(move |_, result| _ = sender.send(result)));
        Pending(receiver)
    }

    pub fn deadline(&self, work: Duration) -> Deadline<'_> {
        Deadline { host: self, end: self.clock().saturating_add(work) }
    }
}
