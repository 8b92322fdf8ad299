//! Even frames, for a cart with the `fps` setting.
//!
//! Its waits end on the boundaries between frames. From its first output after a wait until its
//! next wait, the screen is half drawn, and a copy from before is shown in its place.

use std::ops::ControlFlow::Break;

use super::{Console, Screen, Status, Tick, Time};
use crate::cart::settings::Fps;
use crate::lang::Need;

/// A cart that draws for longer than this is not drawing a frame, and is shown as it goes.
const LONGEST_DRAWING: Time = Time::from_millis(1000);

/// The screen as it was at the last wait.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LastFrame {
    /// It has no scrollback.
    pub screen: Screen,
    /// When the cart began to draw the next frame.
    pub since: Time,
}

/// How long one of a cart's frames is.
#[derive(Clone, Copy, Debug)]
pub struct FrameLength(u64);

impl FrameLength {
    pub fn of(fps: Fps) -> Option<Self> {
        match fps {
            Fps::Off => None,
            Fps::Sixty => Some(Self(Time::FRAME.0)),
            Fps::Thirty => Some(Self(2 * Time::FRAME.0)),
        }
    }

    /// The start of the frame that holds this time.
    fn start_of(self, time: Time) -> Time {
        Time(time.0 - time.0 % self.0)
    }

    /// The nearest whole number of frames, but at least one.
    fn round(self, millis: u32) -> Time {
        self.start_of(Time::from_millis(millis.into()) + Time(self.0 / 2)).max(Time(self.0))
    }
}

impl Console {
    pub fn has_frames(&self) -> bool {
        self.frame_length.is_some()
    }

    /// How long a wait takes that begins on a boundary.
    pub fn length_of_wait(&self, millis: u32) -> Time {
        self.frame_length.map_or(Time::from_millis(millis.into()), |length| length.round(millis))
    }

    /// When a wait that begins now is over. One of no length is over at once, with frames or without.
    pub(super) fn expiry_after(&self, millis: u32) -> Tick {
        match self.frame_length.filter(|_| millis > 0) {
            Some(length) => self.clock.tick_at(length.start_of(self.time()) + length.round(millis)),
            None => self.clock.tick_after(millis),
        }
    }

    /// Goes on with a timed wait, which a key can cut short only on a later boundary.
    ///
    /// The clock must be let past the boundary first. A host presses its keys at that very moment,
    /// and so the frame that follows sees them.
    pub(super) fn wait_for_frame(
        &mut self,
        length: FrameLength,
        need: Option<Need>,
        expiry: Tick,
        deadline: Tick,
    ) -> Option<Status> {
        self.output.settle();
        let (start, mut next) = (length.start_of(self.time()), expiry);
        if let Some(need) = need {
            let is_on_boundary = self.clock.tick_at(start) == self.clock.tick_after(0);
            let began =
                self.clock.time_at(expiry) - length.round(need.timeout_millis().unwrap_or(0));
            if (self.clock.has_reached(expiry) || (is_on_boundary && start > began))
                && let Break(status) = self.try_to_read(need, true)
            {
                return status;
            }
            next = next.min(self.clock.tick_at(start + Time(length.0)));
        }
        if self.clock.has_reached(expiry) {
            self.time_out(need, self.time() + Time(1));
        } else {
            self.clock.wait_until(next.min(deadline));
        }
        None
    }

    /// Keeps the screen as it is for showing, because the cart is about to change it.
    #[inline]
    pub(super) fn begin_drawing(&mut self) {
        if self.frame_length.is_some() && self.output.last_frame.is_none() {
            let screen = self.output.screen.copy(false);
            self.output.last_frame = Some(LastFrame { screen, since: self.time() });
        }
    }

    pub(super) fn finish_drawing(&mut self) {
        self.output.revision += u64::from(self.output.last_frame.take().is_some());
    }

    /// What is shown in place of the screen, while a frame is half drawn.
    pub fn last_frame(&self) -> Option<&Screen> {
        let last = self.output.last_frame.as_ref()?;
        (self.time() - last.since < LONGEST_DRAWING).then_some(&last.screen)
    }
}
