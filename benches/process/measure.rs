//! Clocks, and what /proc says of a process.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

pub fn timed(work: impl FnOnce()) -> Duration {
    let began = Instant::now();
    work();
    began.elapsed()
}

pub fn median(times: impl IntoIterator<Item = Duration>) -> Duration {
    let mut times = Vec::from_iter(times);
    times.sort();
    times[times.len() / 2]
}

/// `field` is `VmRSS` for the memory in use, or `VmHWM` for the most there has been.
pub fn megabytes(process: u32, field: &str) -> f64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let mut words = status.split_whitespace().skip_while(|word| !word.starts_with(field));
    words.nth(1).unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
}

/// A process that is killed when this is dropped.
pub struct Running(pub Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        Self(command.stderr(Stdio::null()).spawn().unwrap())
    }

    /// All its threads together, in percent of one core.
    pub fn load_over(&self, span: Duration) -> f64 {
        let before = self.processor_nanos();
        thread::sleep(span);
        100.0 * (self.processor_nanos() - before) / span.as_nanos() as f64
    }

    fn processor_nanos(&self) -> f64 {
        let threads = fs::read_dir(format!("/proc/{}/task", self.0.id())).unwrap();
        let lines = threads.map(|thread| fs::read_to_string(thread?.path().join("schedstat")));
        lines.flatten().map(|line| line.split(' ').next().unwrap().parse::<f64>().unwrap()).sum()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
