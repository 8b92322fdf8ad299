//! The seam on an operating system: a thread for each queue, and the disk.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::{Disk, folders, random_seed};
use crate::seam::{Folders, Host, Job, Queue};

pub struct NativeHost {
    folders: Folders,
    began: Instant,
    /// Each is started by its queue's first job.
    workers: RefCell<BTreeMap<Queue, Worker>>,
}

struct Worker {
    jobs: Sender<Job>,
    thread: JoinHandle<()>,
}

impl Worker {
    fn start(queue: Queue) -> io::Result<Self> {
        let (jobs, waiting) = mpsc::channel::<Job>();
        let work = move || waiting.into_iter().for_each(|job| job.finish(&Disk));
        Ok(Self { jobs, thread: thread::Builder::new().name(format!("{queue:?}")).spawn(work)? })
    }
}

impl NativeHost {
    pub fn new() -> Self {
        Self {
            folders: folders::of_this_user(),
            began: Instant::now(),
            workers: RefCell::default(),
        }
    }

    /// Waits for every job that writes.
    pub fn finish(&self) {
        for (queue, Worker { jobs, thread }) in self.workers.take() {
            drop(jobs);
            if queue.writes() {
                _ = thread.join();
            }
        }
    }
}

impl Host for NativeHost {
    fn start(&self, queue: Queue, job: Job) {
        let mut workers = self.workers.borrow_mut();
        let worker = match workers.entry(queue) {
            Entry::Occupied(entry) => Ok(entry.into_mut()),
            Entry::Vacant(entry) => Worker::start(queue).map(|worker| entry.insert(worker)),
        };
        let left_over = match worker {
            Ok(worker) => worker.jobs.send(job).err().map(|unsent| unsent.0),
            Err(_) => Some(job),
        };
        // With no thread to be had, a late frame is better than a lost save.
        if let Some(job) = left_over {
            job.finish(&Disk);
        }
    }

    fn clock(&self) -> Duration {
        self.began.elapsed()
    }

    fn seed(&self) -> u64 {
        random_seed()
    }

    fn folders(&self) -> &Folders {
        &self.folders
    }
}
