//! Sixty frames a second by absolute deadlines, whatever the display's rate.

use std::ops::{Add, Sub};
use std::time::Duration;

use crate::console::Time;

/// After a longer stall the clock loses the time, and does not race to make it up.
const MOST_CATCH_UP: u64 = 3;
const NANOS_IN_THREE_FRAMES: u64 = 50_000_000;

/// A `Moment` is a reading of the host's clock.
#[derive(Clone, Copy, Debug)]
pub struct Pacer<Moment> {
    start: Moment,
    frames: u64,
    /// Frames that are being slept through on purpose, and so are no stall.
    skipping: u64,
}

impl<Moment: Copy + Add<Duration, Output = Moment> + Sub<Output = Duration>> Pacer<Moment> {
    pub fn new(start: Moment) -> Self {
        Self { start, frames: 0, skipping: 0 }
    }

    pub fn next_frame(&self) -> Moment {
        let frames = self.frames + self.skipping;
        self.start + Duration::from_nanos((frames * NANOS_IN_THREE_FRAMES).div_ceil(3))
    }

    /// Puts `next_frame` off by this many frames, which then fall due along with it.
    pub fn skip(&mut self, frames: u64) {
        self.skipping = frames;
    }

    /// The frames that have begun since the last call.
    pub fn take_due(&mut self, now: Moment) -> Time {
        let begun = (now - self.start).as_nanos() as u64 * 3 / NANOS_IN_THREE_FRAMES + 1;
        let due = begun.saturating_sub(self.frames);
        self.frames += due;
        Time::from_frames(due.min(self.skipping + MOST_CATCH_UP))
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;

    #[test]
    fn ten_seconds_are_six_hundred_frames_at_any_display_rate() {
        for hertz in [48, 60, 144] {
            let start = Instant::now();
            let mut pacer = Pacer::new(start);
            let wakes = (0..=10 * hertz).map(|wake| start + Duration::from_secs(1) * wake / hertz);
            let total = wakes.fold(Time::ZERO, |total, now| total + pacer.take_due(now));
            assert_eq!(total, Time::from_frames(601), "{hertz} Hz");
        }
    }

    #[test]
    fn frames_that_are_skipped_on_purpose_are_not_lost() {
        let start = Instant::now();
        let mut pacer = Pacer::new(start);
        pacer.take_due(start);
        pacer.skip(5);
        assert_eq!(pacer.next_frame() - start, Duration::from_millis(100));
        assert_eq!(pacer.take_due(pacer.next_frame()), Time::from_frames(6));
    }

    #[test]
    fn a_stall_is_dropped_and_the_next_deadline_brings_one_frame() {
        let start = Instant::now();
        let mut pacer = Pacer::new(start);
        assert_eq!(pacer.take_due(start + Duration::from_secs(5)), Time::from_frames(3));
        for _ in 0..10 {
            assert_eq!(pacer.take_due(pacer.next_frame()), Time::FRAME);
        }
    }
}
