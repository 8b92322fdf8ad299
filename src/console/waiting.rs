//! A step that waits: for time to pass, or for input.

use std::ops::ControlFlow::{self, Break, Continue};

use super::input::{Input, InputError, Keyboard, Reply};
use super::{Console, Ending, Screen, State, Status, Tick, Time};
use crate::cart::settings::InputMode;
use crate::cart::{Size, SourceError};
use crate::lang::Need;

impl Console {
    pub(super) fn start_waiting(&mut self, need: Option<Need>, millis: Option<u32>) {
        let polls = self.terminal.input == InputMode::Poll
            && self.embedded.is_none()
            && need.is_some_and(|need| !matches!(need, Need::Number { .. }));
        let expiry = millis.or(polls.then_some(0)).map(|millis| self.expiry_after(millis));
        // A cart may poll for a key in the middle of a frame.
        if expiry.is_none_or(|expiry| !self.clock.has_reached(expiry)) {
            self.finish_drawing();
        }
        self.state = State::Waiting { need, expiry };
        self.exchange_kept_cells();
    }

    pub(super) fn wait(
        &mut self,
        need: Option<Need>,
        expiry: Option<Tick>,
        deadline: Tick,
    ) -> Option<Status> {
        if let (Some(length), Some(expiry)) = (self.frame_length, expiry) {
            return self.wait_for_frame(length, need, expiry, deadline);
        }
        match need.map(|need| self.try_to_read(need, expiry.is_some())) {
            Some(Break(status)) => status,
            Some(Continue(())) | None => self.let_time_pass(need, expiry, deadline),
        }
    }

    /// Ends the wait if the input has an answer. It continues where only time can bring one.
    pub(super) fn try_to_read(
        &mut self,
        need: Need,
        is_timed: bool,
    ) -> ControlFlow<Option<Status>> {
        let reply = self.ask(need, is_timed);
        if !is_timed && matches!(reply, Ok(Reply::Later | Reply::Answer(None))) {
            self.output.adviser.note_dry_input();
        }
        match reply {
            Ok(Reply::Answer(answer)) => {
                // The answer comes second, so it is not lost if the pointer is on a port.
                self.write_controls();
                self.answer(answer);
            }
            Ok(Reply::Later) => return Continue(()),
            Ok(Reply::NeedsInput) => return Break(Some(Status::NeedsInput)),
            Err(error) => {
                self.end(Ending::Fault(SourceError::new(self.machine.asking_at(), error)))
            }
        }
        Break(None)
    }

    fn ask(&mut self, need: Need, is_timed: bool) -> Result<Reply, InputError> {
        // A key of this very moment counts. None can be pressed for it any more, since the clock
        // has been let past it.
        let up_to_now = self.clock.time() + Time(1);
        self.take_in_for_ports(up_to_now);
        let keyboard = match (&mut self.embedded, &mut self.input) {
            (Some(stream), _) | (None, Input::Stream(stream)) => {
                return stream.reply(need, is_timed);
            }
            (None, Input::Keys(keyboard)) => keyboard,
        };
        // A cart with ports has taken these keys in already, so no kept value is dropped here.
        keyboard.take_in(up_to_now, &mut Vec::new());
        if !keyboard.has_something_to_read() {
            return Ok(Reply::Later);
        }
        self.output.revision += 1;
        let reply = if self.terminal.echo {
            keyboard.reply(need, self.terminal, &mut self.output.screen)
        } else {
            keyboard.reply(need, self.terminal, &mut Screen::new(Size::new(1, 1)))
        };
        if let (Reply::Answer(Some(value)), Need::Byte | Need::Char { .. }) = (&reply, need) {
            self.output.adviser.note_typed(*value);
        }
        Ok(reply)
    }

    /// When the next key comes, if the cart is waiting for one.
    fn next_arrival(&self, wants_key: bool) -> Option<Tick> {
        let next = self.keyboard().filter(|_| wants_key)?.not_yet_queued().first()?;
        Some(self.clock.tick_at(next.time))
    }

    /// Moves the clock to the expiry, the next key or the deadline, whichever is first.
    fn let_time_pass(
        &mut self,
        need: Option<Need>,
        expiry: Option<Tick>,
        deadline: Tick,
    ) -> Option<Status> {
        self.output.settle();
        let arrival = self.next_arrival(need.is_some());
        if expiry.or(arrival).is_none() && self.keyboard().is_some_and(Keyboard::is_scripted) {
            return Some(Status::Over(Ending::OutOfKeys));
        }
        let next = [expiry, arrival].into_iter().flatten().fold(deadline, Tick::min);
        self.clock.wait_until(next);
        if expiry == Some(next) {
            // A key of this very moment may yet be pressed, so it must not count in a replay either.
            self.time_out(need, self.clock.next_sample());
        }
        None
    }

    /// Ends a wait whose time is up. The ports show the keys from before `keys_until`.
    pub(super) fn time_out(&mut self, need: Option<Need>, keys_until: Time) {
        self.take_in_for_ports(keys_until);
        self.write_controls();
        if need.is_some() {
            self.machine.answer(Some(0));
        }
        self.finish_step();
    }

    /// The screen will not change before this time, unless a key is pressed that is not yet known.
    pub fn unchanged_until(&self) -> Time {
        let State::Waiting { need, expiry } = self.state else { return self.time() };
        if need.is_some() && self.keyboard().is_none_or(Keyboard::has_something_to_read) {
            return self.time();
        }
        let next = [expiry, self.next_arrival(need.is_some())].into_iter().flatten().min();
        next.map_or(Time::NEVER, |tick| self.clock.time_at(tick))
    }
}
