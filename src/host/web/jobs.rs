//! The seam in a page, which has one thread. A job starts at once, and one that is cut into slices
//! goes on in the time that frames leave over.

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use std::time::Duration;

use super::files::{self, PageFiles};
use super::protocol::Page;
use crate::lang::Random;
use crate::seam::{Browser, Folders, Host, Job, Queue, Work};

pub struct WebHost {
    page: Rc<dyn Page>,
    pub files: PageFiles,
    folders: Folders,
    browser: Browser,
    random: RefCell<Random>,
    /// No queue here is empty.
    unfinished: RefCell<BTreeMap<Queue, VecDeque<Job>>>,
}

impl WebHost {
    pub fn new(page: Rc<dyn Page>, files: PageFiles, browser: Browser, seed: u64) -> Self {
        let (folders, random) = (files::folders(), RefCell::new(Random::new(seed)));
        Self { page, files, folders, browser, random, unfinished: RefCell::default() }
    }

    pub fn has_work(&self) -> bool {
        !self.unfinished.borrow().is_empty()
    }

    /// Each queue gets at least one slice, so that a cart that fills its frames starves none.
    pub fn work_until(&self, deadline: Duration) {
        let mut unfinished = self.unfinished.borrow_mut();
        loop {
            unfinished.retain(|_, jobs| {
                if let Some(more @ Work::More(_)) =
                    jobs.pop_front().map(|job| job.step(&self.files))
                {
                    jobs.push_front(more);
                }
                !jobs.is_empty()
            });
            if unfinished.is_empty() || self.clock() >= deadline {
                return;
            }
        }
    }
}

impl Host for WebHost {
    fn start(&self, queue: Queue, job: Job) {
        let mut unfinished = self.unfinished.borrow_mut();
        let job = if unfinished.contains_key(&queue) { job } else { job.step(&self.files) };
        if let Work::More(_) = job {
            unfinished.entry(queue).or_default().push_back(job);
        }
    }

    fn clock(&self) -> Duration {
        self.page.now()
    }

    fn seed(&self) -> u64 {
        let mut random = self.random.borrow_mut();
        (0..size_of::<u64>()).fold(0, |seed, _| seed << 8 | u64::from(random.top_bits(8)))
    }

    fn folders(&self) -> &Folders {
        &self.folders
    }

    fn browser(&self) -> Option<&Browser> {
        Some(&self.browser)
    }
}
