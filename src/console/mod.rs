//! The console: a machine on a clock, with a screen, input and tones.
//!
//! Nothing here knows the operating system or wall time. The same cart, seed and timed keys give
//! the same screen and tones however the run is cut into calls.

mod access;
mod advice;
mod clock;
pub mod cp437;
mod frames;
pub mod input;
mod output;
mod ports;
pub mod screen;
mod snapshot;
mod synth;
#[cfg(test)]
pub mod tests;
mod timeline;
pub mod utf8;
mod waiting;

use std::sync::Arc;

pub use advice::Advice;
pub use clock::{SAMPLE_RATE, Tick, Time};
pub use frames::LastFrame;
pub use output::Tone;
pub use screen::Screen;
pub use snapshot::{Scrollback, Snapshot};
pub use synth::{Synth, Voice};
pub use timeline::Timeline;

use crate::cart::settings::{InputMode, Terminal};
use crate::cart::{Cart, Size, SourceError, Tiles};
use crate::lang::{Batch, Effect, Machine, Need, Run, Stop};
use advice::Adviser;
use clock::Clock;
use frames::FrameLength;
use input::{Input, Stream};
use output::Output;
use ports::Ports;

/// Bounds on one call of `run`, which keep it to a few milliseconds whatever the cart does.
/// A machine bounds its own work, so one call of it may take far more steps than these.
pub const STEPS_PER_TURN: u64 = 1 << 19;
const STOPS_PER_TURN: usize = 128;

/// Why `run` returned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// The clock has reached the time asked for.
    Reached,
    /// There is more to do before then: call again.
    Busy,
    /// Feed the input stream and call again.
    NeedsInput,
    /// The cart has passed the mark at this offset. Call again to go on.
    Mark(usize),
    Over(Ending),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    Fault(SourceError),
    /// The cart waits for a key, and its script has no more. With more it would go on.
    OutOfKeys,
    /// With a higher limit it would go on.
    StepLimit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum State {
    Running,
    /// In the middle of a step, until the need is met or the expiry comes.
    Waiting {
        need: Option<Need>,
        expiry: Option<Tick>,
    },
    Over(Ending),
}

pub struct Console {
    machine: Box<dyn Machine>,
    state: State,
    clock: Clock,
    steps: u64,
    step_limit: u64,
    input: Input,
    /// The input that the source holds, which is read in place of any other.
    embedded: Option<Stream>,
    terminal: Terminal,
    has_sprites: bool,
    frame_length: Option<FrameLength>,
    ports: Ports,
    output: Output,
    tiles: Option<Arc<Tiles>>,
    /// It is empty between calls of the machine, and is kept for its memory.
    earlier_effects: Vec<(u64, Effect)>,
}

impl Console {
    /// `has_unused_input`: the source seems to hold input that its settings do not make use of.
    pub fn new(
        machine: Box<dyn Machine>,
        cart: &Cart,
        ipf: u64,
        mut input: Input,
        has_unused_input: bool,
    ) -> Self {
        let (terminal, size) = (cart.settings.terminal, cart.settings.size);
        if let Input::Keys(keyboard) = &mut input {
            keyboard.players = cart.settings.ports.players;
        }
        Self {
            machine,
            state: State::Running,
            clock: Clock::new(ipf),
            steps: 0,
            step_limit: u64::MAX,
            input,
            embedded: cart.embedded_input().map(|text| Stream::holding(text.as_bytes())),
            terminal,
            has_sprites: cart.settings.sprites,
            frame_length: FrameLength::of(cart.settings.fps),
            ports: Ports::new(cart.settings.ports.clone()),
            output: Output::new(
                size,
                terminal.text,
                cart.settings.sprites,
                Adviser::new(terminal, size, has_unused_input),
            ),
            tiles: cart.tiles.clone(),
            earlier_effects: Vec::new(),
        }
    }

    pub fn limit_steps(&mut self, limit: u64) {
        self.step_limit = limit;
    }

    pub fn allow_one_step(&mut self) {
        self.step_limit = self.steps + u64::from(self.state == State::Running);
    }

    /// All the steps that are allowed are done, waits and all.
    pub fn is_at_step_limit(&self) -> bool {
        self.steps >= self.step_limit && self.state == State::Running
    }

    /// Runs `source[from..]` next, on the same tape and clock and on a fresh screen.
    pub fn enter(&mut self, source: &str, from: usize, size: Size) -> Result<(), SourceError> {
        self.machine.load(source, from)?;
        self.state = State::Running;
        let adviser = Adviser::new(self.terminal, size, false);
        self.output = Output::new(size, self.terminal.text, self.has_sprites, adviser);
        Ok(())
    }

    /// Carries out the steps that start before `until`, or a short turn's worth of them.
    pub fn run(&mut self, until: Time) -> Status {
        if self.steps == 0 && self.ports.keeps() {
            // The kept cells have their values from the very first step.
            self.take_in_for_ports(Time(1));
        }
        let deadline = self.clock.tick_at(until);
        let turn_ends = self.steps + STEPS_PER_TURN;
        let mut stops = 0;
        while stops < STOPS_PER_TURN {
            stops += 1;
            if self.output.work_off_backlog() {
                return Status::Busy;
            }
            let status = match self.state {
                State::Over(ref ending) => Some(Status::Over(ending.clone())),
                State::Running | State::Waiting { .. } if self.clock.has_reached(deadline) => {
                    Some(Status::Reached)
                }
                State::Running if self.steps >= turn_ends => Some(Status::Busy),
                State::Running => self.compute(deadline, &mut stops),
                State::Waiting { need, expiry } => self.wait(need, expiry, deadline),
            };
            if let Some(status) = status {
                return status;
            }
        }
        Status::Busy
    }

    /// Runs up to `until`, or for at most this many turns, and drops the tones. Says whether there is
    /// more to do.
    pub fn run_silently(&mut self, until: Time, turns: usize) -> bool {
        (0..turns).all(|_| {
            let status = self.run(until);
            self.output.tones.clear();
            matches!(status, Status::Busy | Status::Mark(_))
        })
    }

    /// Each effect that the machine goes past is added to `stops`.
    fn compute(&mut self, deadline: Tick, stops: &mut usize) -> Option<Status> {
        let most = self.step_limit.min(self.clock.most_steps());
        let budget = self.clock.steps_before(deadline, most.saturating_sub(self.steps));
        let Run { steps, stop } = self.run_machine(budget);
        self.steps += steps;
        *stops += self.earlier_effects.len();
        let clocked = self.apply_earlier_effects();
        // What a step asks for happens at its start, and the step's own time passes afterwards.
        let whole = matches!(stop, Stop::Paused | Stop::Mark(_) | Stop::Ended | Stop::Fault(_));
        self.clock.take_steps(steps - clocked - u64::from(!whole));
        match stop {
            Stop::Paused if self.is_at_step_limit() => {
                return Some(Status::Over(Ending::StepLimit));
            }
            Stop::Paused if self.steps >= most => {
                let offset = self.machine.inspect().next_command().unwrap_or(0);
                let cause = format!("the run has reached its limit of {most} steps");
                self.end(Ending::Fault(SourceError::new(offset, cause)));
            }
            Stop::Paused if self.clock.has_reached(deadline) => {}
            Stop::Paused => return Some(Status::Busy),
            Stop::Effect(effect) => {
                self.apply(effect);
                self.clock.take_steps(1);
            }
            Stop::Mark(offset) => return Some(Status::Mark(offset)),
            Stop::Seconds => self.answer(Some((self.clock.time().millis() / 1000) as i64)),
            Stop::Wait { millis } => self.start_waiting(None, Some(millis)),
            Stop::Need(need) => self.start_waiting(Some(need), need.timeout_millis()),
            Stop::Ended => self.end(Ending::Finished),
            Stop::Fault(fault) => self.end(Ending::Fault(fault)),
        }
        None
    }

    /// Lets the machine read a stream by itself, unless a read has more to do than take a byte.
    fn run_machine(&mut self, budget: u64) -> Run {
        let is_simple = self.terminal.input != InputMode::Poll
            && !self.has_frames()
            && !self.ports.are_in_use();
        let stream = match (&mut self.embedded, &mut self.input) {
            (Some(stream), _) | (None, Input::Stream(stream)) if is_simple => Some(stream),
            _ => None,
        };
        let input = stream.as_ref().map_or(&[][..], |stream| stream.unread());
        let mut batch = Batch { effects: &mut self.earlier_effects, input };
        let run = self.machine.run_batch(budget, &mut batch);
        let taken = input.len() - batch.input.len();
        if let Some(stream) = stream {
            stream.take(taken);
        }
        run
    }

    /// Each happens at the time of its own step. Returns how many steps the clock has taken.
    fn apply_earlier_effects(&mut self) -> u64 {
        let (mut effects, mut clocked) = (std::mem::take(&mut self.earlier_effects), 0);
        for (steps_before, effect) in effects.drain(..) {
            self.clock.take_steps(steps_before - std::mem::replace(&mut clocked, steps_before));
            self.apply(effect);
        }
        self.earlier_effects = effects;
        clocked
    }

    #[inline(always)]
    fn apply(&mut self, effect: Effect) {
        self.begin_drawing();
        self.output.apply(effect, || self.clock.time());
        self.answer_reports();
    }

    /// Piped input belongs to whoever pipes it, so nothing is added to that.
    #[inline]
    fn answer_reports(&mut self) {
        if !self.output.printer.side_output.reports.is_empty() {
            let reports = std::mem::take(&mut self.output.printer.side_output.reports);
            self.keyboard_mut().into_iter().for_each(|keyboard| keyboard.answer_report(&reports));
        }
    }

    fn answer(&mut self, answer: Option<i64>) {
        self.machine.answer(answer);
        self.finish_step();
    }

    fn finish_step(&mut self) {
        self.clock.take_steps(1);
        self.state = State::Running;
    }

    fn end(&mut self, ending: Ending) {
        self.output.settle();
        self.finish_drawing();
        self.take_in_for_ports(self.clock.next_sample());
        self.state = State::Over(ending);
    }
}
