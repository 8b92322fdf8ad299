//! The recent past of a console, as snapshots within a fixed amount of memory.

use std::collections::VecDeque;

use super::{Console, Scrollback, Snapshot, Time};

const MOST_BYTES: usize = 64 << 20;
/// Ten a second, so ninety seconds.
const MOST_MOMENTS: usize = 900;
const FRAMES_APART: u64 = 6;

/// Pieces of the tape that have not changed are shared from one to the next.
struct Checkpoint {
    snapshot: Snapshot,
    time: Time,
    /// The value of [`Timeline::active`].
    active: Time,
}

#[derive(Default)]
pub struct Timeline {
    /// Oldest first.
    moments: VecDeque<Checkpoint>,
    bytes: usize,
    until_next: Time,
    /// The console time so far, less that spent at prompts.
    active: Time,
    /// The console time when `active` was last brought up to date.
    counted_to: Time,
    /// The tape's size when a moment was last due, and how much of it was in use.
    tape_bytes: usize,
    used_bytes: usize,
}

impl Checkpoint {
    /// What dropping it would free.
    fn own_bytes(&self) -> usize {
        self.snapshot.bytes() + self.snapshot.machine.cells.own_bytes()
    }
}

impl Timeline {
    /// How far apart the moments are. `None` while too much of the tape is in use to keep it.
    pub fn spacing(&self) -> Option<Time> {
        (self.used_bytes <= MOST_BYTES / 2).then(|| self.pause())
    }

    /// Copying a huge tape takes milliseconds, and so does finding its zeros. Then it is done less often.
    fn pause(&self) -> Time {
        let megabytes = (self.used_bytes + self.tape_bytes / 8) >> 20;
        Time::from_frames(FRAMES_APART * (1 + megabytes as u64))
    }

    /// Call it once a frame.
    pub fn record(&mut self, console: &mut Console) {
        if console.prompt().is_none() {
            self.active += console.time() - self.counted_to;
        }
        self.counted_to = console.time();
        let last = self.moments.back();
        // Time spent at a prompt, or after the end, is not worth rewinding through.
        let is_idle = last.is_some_and(|last| last.snapshot.steps == console.steps());
        self.until_next = self.until_next - Time::FRAME;
        let is_due = self.until_next == Time::ZERO && !is_idle && console.ending().is_none();
        if !is_due {
            return;
        }
        let tape = console.inspect().tape();
        (self.tape_bytes, self.used_bytes) = (tape.bytes(), tape.used_bytes());
        self.until_next = self.pause();
        if self.spacing().is_none() {
            return;
        }
        let mut snapshot = console.snapshot(Scrollback::LeftOut);
        if let Some(last) = last {
            snapshot.machine.cells.share_with(&last.snapshot.machine.cells);
        }
        let moment = Checkpoint { snapshot, time: console.time(), active: self.active };
        self.bytes += moment.own_bytes();
        self.moments.push_back(moment);

        if self.moments.len() > MOST_MOMENTS {
            self.remove(0);
        }
        // Short of memory, the past gets coarser and not shorter.
        while self.bytes > MOST_BYTES {
            let gap = |&index: &usize| self.moments[index + 1].time - self.moments[index - 1].time;
            self.remove((1..self.moments.len() - 1).min_by_key(gap).unwrap_or(0));
        }
    }

    fn remove(&mut self, index: usize) {
        self.bytes -= self.moments.remove(index).map_or(0, |moment| moment.own_bytes());
    }

    /// Goes back to the latest moment with fewer than `steps` steps, and forgets those after it.
    /// The keys stay, so running on repeats what happened. Returns how much play that took back,
    /// not counting time at prompts, or `None` if there is no such moment.
    pub fn go_before(&mut self, steps: u64, console: &mut Console) -> Option<Time> {
        self.go_to_latest(|moment| moment.snapshot.steps < steps, console)
    }

    /// As `go_before`, by the clock.
    pub fn go_to_or_before(&mut self, time: Time, console: &mut Console) -> Option<Time> {
        self.go_to_latest(|moment| moment.time <= time, console)
    }

    fn go_to_latest(
        &mut self,
        fits: impl Fn(&Checkpoint) -> bool,
        console: &mut Console,
    ) -> Option<Time> {
        let index = self.moments.iter().rposition(fits)?;
        while self.moments.len() > index + 1 {
            self.remove(self.moments.len() - 1);
        }
        let moment = &self.moments[index];
        console.restore(&moment.snapshot).expect("a console takes its own snapshot back");
        self.counted_to = moment.time;
        Some(std::mem::replace(&mut self.active, moment.active) - moment.active)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::console::tests::{console, run_until};

    fn record_frames(timeline: &mut Timeline, console: &mut Console, frames: u64) {
        for frame in 1..=frames {
            timeline.record(console);
            run_until(console, Time::from_frames(frame));
            assert!(timeline.bytes <= MOST_BYTES);
        }
    }

    #[test]
    fn it_goes_back_more_than_a_minute_to_the_very_same_state() {
        let cart = "+[?'0+W]";
        let (mut timeline, mut played) = (Timeline::default(), console("ef", cart, 100));
        record_frames(&mut timeline, &mut played, 60 * 120);
        while timeline.go_before(played.steps(), &mut played).is_some() {}
        assert!((Time::from_millis(1000)..Time::from_millis(60_000)).contains(&played.time()));

        let mut unbroken = console("ef", cart, 100);
        run_until(&mut unbroken, Time::from_frames(played.time().0 / Time::FRAME.0));
        assert_eq!(played.snapshot(Scrollback::Kept), unbroken.snapshot(Scrollback::Kept));
    }

    #[test]
    fn a_long_tape_that_is_mostly_zeros_costs_only_its_used_parts() {
        // It leaps five million 8-byte cells, and then counts in the last.
        let walk = format!("5000[^0 {}v-]1[+]", ">".repeat(1000));
        let (mut timeline, mut played) = (Timeline::default(), console("lbf", &walk, 100_000));
        record_frames(&mut timeline, &mut played, 60 * 3);
        assert!(played.inspect().tape().bytes() > MOST_BYTES / 2);
        assert!(timeline.spacing().is_some() && timeline.bytes < 1 << 20, "{}", timeline.bytes);
        assert!(timeline.go_before(played.steps(), &mut played).is_some());
        assert_eq!(played.inspect().tape().pointer(), 5_000_000);
    }

    #[test]
    fn a_huge_tape_that_keeps_changing_stays_within_the_cap_and_still_reaches_the_start() {
        // It fills a million 8-byte cells, then sweeps them for ever.
        let mut played = console("lbf", ">1000000[^>v-]1[<[+<]>[>]<]", 50_000);
        let mut timeline = Timeline::default();
        record_frames(&mut timeline, &mut played, 60 * 30);
        assert!(timeline.bytes > MOST_BYTES / 2, "the cap was not tried: {}", timeline.bytes);
        assert_eq!(timeline.moments[0].time, Time::ZERO);
        assert!(timeline.go_before(1, &mut played).is_some());
        assert_eq!(timeline.bytes, timeline.moments[0].own_bytes());
    }
}
