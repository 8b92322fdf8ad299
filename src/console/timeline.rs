//! The recent past of a console, as snapshots within a fixed amount of memory.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Console, Scrollback, Snapshot, Time};

const MOST_BYTES: usize = 64 << 20;
/// Ten a second, so ninety seconds.
const MOST_MOMENTS: usize = 900;
const FRAMES_APART: u64 = 6;
/// Pieces of the tape that have not changed are shared from one moment to the next.
const PIECE: usize = 1 << 14;

struct Checkpoint {
    /// Without its cells.
    snapshot: Snapshot,
    pieces: Vec<Arc<[u8]>>,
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
}

impl Checkpoint {
    /// What dropping it would free.
    fn own_bytes(&self) -> usize {
        let unshared = self.pieces.iter().filter(|piece| Arc::strong_count(piece) == 1);
        self.snapshot.bytes()
            + size_of_val(&*self.pieces)
            + unshared.map(|piece| piece.len()).sum::<usize>()
    }

    fn restore(&self, console: &mut Console) {
        let mut snapshot = self.snapshot.clone();
        snapshot.machine.cells = self.pieces.concat();
        console.restore(&snapshot).expect("a console takes its own snapshot back");
    }
}

impl Timeline {
    /// How far apart this console's moments are. `None` while its tape is too large to keep.
    pub fn spacing(console: &Console) -> Option<Time> {
        let tape_bytes = console.inspect().tape().bytes();
        // Copying a huge tape takes milliseconds, so it is done less often.
        let frames = FRAMES_APART * (1 + (tape_bytes >> 20) as u64);
        (tape_bytes <= MOST_BYTES / 2).then_some(Time::from_frames(frames))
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
        let Some(spacing) = Self::spacing(console).filter(|_| is_due) else { return };
        self.until_next = spacing;

        let mut snapshot = console.snapshot(Scrollback::LeftOut);
        let earlier = last.map_or(&[][..], |last| &last.pieces);
        let cells = std::mem::take(&mut snapshot.machine.cells);
        let pieces =
            cells.chunks(PIECE).enumerate().map(|(index, piece)| match earlier.get(index) {
                Some(same) if **same == *piece => Arc::clone(same),
                _ => piece.into(),
            });
        let moment = Checkpoint {
            pieces: pieces.collect(),
            snapshot,
            time: console.time(),
            active: self.active,
        };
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
        moment.restore(console);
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
