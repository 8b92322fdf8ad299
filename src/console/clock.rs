//! Console time. It is all whole numbers, so a run is the same on every machine.

use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

pub const SAMPLE_RATE: u32 = 48_000;
const FRAME_RATE: u64 = 60;

/// A moment or a span, in samples: the coarsest unit that divides both frames and milliseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Time(pub u64);

impl Time {
    pub const ZERO: Self = Self(0);
    pub const FRAME: Self = Self(SAMPLE_RATE as u64 / FRAME_RATE);
    pub const NEVER: Self = Self(u64::MAX);
    /// No key or save lies this late, which leaves room in 64 bits for all of a run's steps.
    pub const LIMIT: Self = Self(u64::MAX / 2);
    const MILLISECOND: u64 = SAMPLE_RATE as u64 / 1000;

    pub const fn from_millis(millis: u64) -> Self {
        Self(millis.saturating_mul(Self::MILLISECOND))
    }

    pub const fn from_frames(frames: u64) -> Self {
        Self(frames.saturating_mul(Self::FRAME.0))
    }

    /// Whether what blinks is showing, this long after it began to.
    pub const fn is_lit(self) -> bool {
        (self.millis() / 500).is_multiple_of(2)
    }

    /// Rounded down.
    pub const fn millis(self) -> u64 {
        self.0 / Self::MILLISECOND
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, span: Self) -> Self {
        Self(self.0.saturating_add(span.0))
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, span: Self) {
        *self = *self + span;
    }
}

/// Never less than zero.
impl Sub for Time {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self(self.0.saturating_sub(earlier.0))
    }
}

/// A moment exact to the step. A sample is `ipf` ticks, which makes a step 800 at any rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tick(pub u128);

const STEP: u128 = Time::FRAME.0 as u128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    now: Tick,
    ipf: u64,
}

impl Clock {
    pub fn new(ipf: u64) -> Self {
        Self { now: Tick(0), ipf }
    }

    /// Rounded down.
    pub fn time(&self) -> Time {
        self.time_at(self.now)
    }

    /// Rounded down.
    pub fn time_at(&self, tick: Tick) -> Time {
        Time((tick.0 / u128::from(self.ipf)) as u64)
    }

    /// The first whole sample that is not in the past.
    pub fn next_sample(&self) -> Time {
        Time(self.now.0.div_ceil(self.ipf.into()) as u64)
    }

    pub fn tick_at(&self, time: Time) -> Tick {
        Tick(u128::from(time.0) * u128::from(self.ipf))
    }

    pub fn tick_after(&self, millis: u32) -> Tick {
        Tick(self.now.0 + self.tick_at(Time::from_millis(millis.into())).0)
    }

    pub fn has_reached(&self, tick: Tick) -> bool {
        self.now >= tick
    }

    /// How many steps start before `tick`, up to `most`.
    pub fn steps_before(&self, tick: Tick, most: u64) -> u64 {
        let ticks = tick.0.saturating_sub(self.now.0);
        // This runs for every character that is printed, and a 128-bit division is slow.
        match u64::try_from(ticks) {
            Ok(ticks) => ticks.div_ceil(STEP as u64).min(most),
            Err(_) => ticks.div_ceil(STEP).min(most.into()) as u64,
        }
    }

    /// The most steps that a run may take at this rate.
    pub fn most_steps(&self) -> u64 {
        self.ipf.saturating_mul(crate::limits::FRAMES).min(crate::limits::STEPS)
    }

    /// `None` for a moment that no run could have reached.
    pub fn set_to(self, now: Tick) -> Option<Self> {
        (now < self.tick_at(Time::LIMIT)).then_some(Self { now, ..self })
    }

    pub fn take_steps(&mut self, steps: u64) {
        self.now.0 += u128::from(steps) * STEP;
    }

    pub fn wait_until(&mut self, tick: Tick) {
        self.now = self.now.max(tick);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_holds_exactly_ipf_steps_at_any_rate() {
        for ipf in [1, 7, 100_000, 20_000_001] {
            let mut clock = Clock::new(ipf);
            for frame in 1..=3 {
                let end = Time::from_frames(frame);
                assert_eq!(clock.steps_before(clock.tick_at(end), 1 << 40), ipf);
                clock.take_steps(ipf);
                assert_eq!(clock.time(), end);
            }
        }
    }

    #[test]
    fn steps_are_counted_alike_on_both_sides_of_64_bits_of_ticks() {
        let (clock, last) = (Clock::new(1), u64::MAX / 800);
        for steps in [last, last + 1] {
            let tick = Tick(u128::from(steps) * STEP - 1);
            assert_eq!(clock.steps_before(tick, u64::MAX), steps);
            assert_eq!(clock.steps_before(tick, 5), 5);
        }
    }
}
