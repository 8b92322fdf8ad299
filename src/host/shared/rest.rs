//! Doing next to nothing while there is nothing to do.

use crate::console::{Time, Tone};

/// By then the sound card has been told of the last tone, or of a silence.
const SETTLING: Time = Time::from_millis(250);
/// At rest, a frame is made this seldom: enough for blinking and for noticing a saved cart.
pub const IDLE_FRAMES: u64 = 6;

/// A stream of silence costs a sound server as much as music does, so it is closed after this long.
const LONG_QUIET: Time = Time::from_millis(3000);

#[derive(Debug, Default)]
pub struct Rest {
    /// How long nothing has happened.
    calm: Time,
    /// Time that has passed with no frame.
    owed: Time,
}

/// What to do about some time that has passed.
#[derive(Debug, PartialEq, Eq)]
pub enum Duty {
    Nothing,
    /// Let this time pass. It holds no events and no tones.
    Idle(Time),
    /// Let `slept` pass first, so that the events fall in `span` and their tones are not late.
    Play {
        slept: Time,
        span: Time,
    },
}

impl Rest {
    pub fn is_resting(&self) -> bool {
        self.calm >= SETTLING
    }

    /// `is_calm`: no event has come, and nothing will happen without one.
    pub fn pass(&mut self, span: Time, is_calm: bool) -> Duty {
        let was_resting = self.is_resting();
        self.calm = if is_calm { self.calm + span } else { Time::ZERO };
        if !was_resting {
            return Duty::Play { slept: Time::ZERO, span };
        }
        self.owed += span;
        if is_calm && self.owed < Time::from_frames(IDLE_FRAMES) {
            return Duty::Nothing;
        }
        match std::mem::take(&mut self.owed) {
            owed if is_calm => Duty::Idle(owed),
            owed => Duty::Play { slept: owed - Time::FRAME, span: Time::FRAME },
        }
    }
}

/// Tells when the sound device can be let go.
#[derive(Debug)]
pub struct SilenceTimer {
    /// Until the last tone has ended, and then [`LONG_QUIET`] more.
    left: Time,
}

impl Default for SilenceTimer {
    fn default() -> Self {
        Self { left: LONG_QUIET }
    }
}

impl SilenceTimer {
    pub fn note_play(&mut self, span: Time, tones: &[Tone]) {
        let end = |tone: &Tone| tone.start + Time::from_millis(tone.note.millis.into());
        self.left =
            (self.left - span).max(tones.iter().map(end).max().unwrap_or_default() + LONG_QUIET);
    }

    /// Lets time pass in which nothing can make a sound.
    pub fn has_lasted(&mut self, span: Time) -> bool {
        self.left = self.left - span;
        self.left == Time::ZERO
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_calm_second_takes_ten_frames_and_an_event_then_gets_one_at_once_with_no_time_lost() {
        let mut rest = Rest::default();
        rest.pass(SETTLING, true);
        let duties = (0..62).map(|_| rest.pass(Time::FRAME, true));
        let done: Vec<_> = duties.filter(|duty| *duty != Duty::Nothing).collect();
        assert_eq!(done, [(); 10].map(|()| Duty::Idle(Time::from_millis(100))));
        let woken = rest.pass(Time::FRAME, false);
        assert_eq!(woken, Duty::Play { slept: Time::from_frames(2), span: Time::FRAME });
        assert!(!rest.is_resting());
    }
}
