//! Gives a console wall time, a frame at a time.

use crate::console::{Console, Ending, Status, Time, Tone};

/// More than this in one frame is noise, and is not worth the memory.
const MOST_TONES: usize = 1024;

/// Console time for each unit of wall time, in percent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(pub u32);

impl Speed {
    pub const NORMAL: Self = Self(100);
}

#[derive(Clone, Copy, Debug)]
pub struct Playhead {
    /// The console time that has been played. It goes on after the cart's end.
    pub played: Time,
    /// The console time that it may not pass.
    pub until: Time,
    /// At a mark it asks whether to go on, and does not stop of itself.
    pub passes_marks: bool,
}

/// What one turn brought.
pub struct Turn {
    pub status: Status,
    /// In console time.
    pub tones: Vec<Tone>,
    from: Time,
    to: Time,
    wall_span: Time,
    speed: Speed,
}

impl Playhead {
    pub fn at(played: Time) -> Self {
        Self { played, until: Time::NEVER, passes_marks: false }
    }

    /// Plays `wall_span`, or as much as gets done while `go_on` allows: a slow host slows the
    /// clock, and not the caller. At a step limit, `go_on` may raise it.
    pub fn advance(
        &mut self,
        console: &mut Console,
        wall_span: Time,
        speed: Speed,
        mut go_on: impl FnMut(&mut Console, &Status) -> bool,
    ) -> Turn {
        let from = self.played;
        let mut target = from + Time(wall_span.0 * u64::from(speed.0) / 100);
        // A turn that was cut short would leave every later one ending in the middle of a cart's
        // frame, which is then finished in some turns and not in others.
        let boundary = Time::from_frames(target.0 / Time::FRAME.0);
        if console.has_frames() && boundary > from {
            target = boundary;
        }
        let target = self.until.min(target).max(from);
        let mut tones = Vec::new();
        let status = loop {
            let status = console.run(target);
            tones.extend(console.take_tones());
            let may_go_on = match status {
                Status::Busy | Status::Over(Ending::StepLimit) => true,
                Status::Mark(_) => self.passes_marks,
                _ => false,
            };
            if !may_go_on || !go_on(console, &status) {
                break status;
            }
        };
        let fell_behind = matches!(
            status,
            Status::Busy | Status::NeedsInput | Status::Mark(_) | Status::Over(Ending::StepLimit)
        );
        self.played = if fell_behind { console.time().clamp(from, target) } else { target };
        Turn { status, tones, from, to: self.played, wall_span, speed }
    }
}

impl Turn {
    /// The tones as they should be heard, counted from the start of the turn's wall time.
    pub fn heard(&self) -> impl Iterator<Item = Tone> {
        self.tones.iter().take(MOST_TONES).map(|&Tone { start, mut note }| {
            let offset = (start - self.from).0 * self.wall_span.0 / (self.to - self.from).0.max(1);
            note.millis = note.millis * 100 / self.speed.0;
            Tone { start: Time(offset), note }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::console::tests::loaded;

    #[test]
    fn a_cart_with_frames_gets_back_in_step_with_them_after_a_turn_is_cut_short() {
        for (fps, ends) in [("60", [800, 1600]), ("off", [900, 1700])] {
            let cart = loaded("ef", "+[W]", 800).with_settings(&[("fps".into(), fps.into())]);
            let mut console = cart.unwrap().start_live(1).unwrap().console;
            let mut playhead = Playhead::at(Time(100));
            let played = [(); 2].map(|()| {
                playhead.advance(&mut console, Time::FRAME, Speed::NORMAL, |_, _| true);
                playhead.played.0
            });
            assert_eq!(played, ends, "{fps}");
        }
    }
}
