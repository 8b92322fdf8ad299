//! Taking a game to another moment of its own run. The keys stay, so what happened happens again.

use super::{Game, PasteQueue, Playhead, Speed};
use crate::console::{Scrollback, Status, Time};
use crate::seam::Deadline;

/// On a long way, the timeline is offered a moment this often.
const STRIDE: Time = Time::from_frames(10);

impl Game {
    fn arrive_in_the_past(&mut self) {
        self.playhead = Playhead::at(self.console().time());
        self.scrolled_to = None;
        self.last_whole = None;
        self.pasted = PasteQueue::default();
        self.is_live = false;
    }

    /// As [`Timeline::spacing`](crate::console::Timeline::spacing).
    pub fn spacing_of_past(&self) -> Option<Time> {
        self.timeline.as_ref()?.spacing()
    }

    /// As [`Timeline::go_before`](crate::console::Timeline::go_before).
    pub fn go_before(&mut self, steps: u64) -> Option<Time> {
        let taken_back = self.timeline.as_mut()?.go_before(steps, &mut self.started.console)?;
        self.arrive_in_the_past();
        Some(taken_back)
    }

    fn go_to_start(&mut self) {
        let start = self.started.afresh(self.started.seed).console.snapshot(Scrollback::Kept);
        self.started.console.restore(&start).expect("the snapshot is of this cart");
        self.timeline = None;
        self.record_timeline();
        self.arrive_in_the_past();
    }

    /// As `go_before`, but where the timeline does not reach it goes to the start.
    pub(super) fn go_before_or_to_start(&mut self, steps: u64) {
        if self.go_before(steps).is_none() {
            self.go_to_start();
        }
    }

    /// Goes on in silence to the end of a step, but not past a time. Says whether it is there yet.
    pub(super) fn run_to_step(
        &mut self,
        steps: u64,
        until: Time,
        mut go_on: impl FnMut() -> bool,
    ) -> bool {
        let console = &mut self.started.console;
        console.limit_steps(steps);
        let has_arrived = loop {
            let has_arrived = !matches!(console.run(until), Status::Busy | Status::Mark(_));
            console.take_tones().for_each(drop);
            if has_arrived || !go_on() {
                break has_arrived;
            }
        };
        console.limit_steps(u64::MAX);
        self.playhead = Playhead::at(console.time());
        has_arrived
    }

    /// Takes one turn in silence towards the end of a step, but not past a time or a mark.
    pub(super) fn run_to_mark(&mut self, steps: u64, until: Time) -> Status {
        let console = &mut self.started.console;
        console.limit_steps(steps);
        let status = console.run(until);
        console.take_tones().for_each(drop);
        console.limit_steps(u64::MAX);
        self.playhead = Playhead::at(console.time());
        status
    }

    /// Goes back or on in silence to a time, or to the cart's end. Says whether it is there yet.
    pub(super) fn run_to_time(&mut self, time: Time, deadline: Deadline<'_>) -> bool {
        if time < self.played() {
            let timeline = self.timeline.as_mut();
            match timeline.and_then(|past| past.go_to_or_before(time, &mut self.started.console)) {
                Some(_) => self.arrive_in_the_past(),
                None => self.go_to_start(),
            }
        }
        self.is_live = false;
        while self.played() < time && self.console().ending().is_none() {
            if deadline.has_passed() {
                return false;
            }
            let (span, console) = (STRIDE.min(time - self.played()), &mut self.started.console);
            self.playhead.advance(console, span, Speed::NORMAL, |_, _| !deadline.has_passed());
            self.record_timeline();
        }
        true
    }
}
