//! Running a game under control: stepping both ways, breakpoints, watched cells and slow motion.

mod searching;
mod session;
mod statements;
#[cfg(test)]
mod tests;
mod trace;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub use statements::Path;
pub use trace::Subject;

use super::{Game, Speed};
use crate::cart::SourceError;
use crate::console::{Console, Ending, Time, Tone};
use crate::lang::Location;
use crate::seam::Deadline;
use statements::{Sought, StatementTrace};
use trace::Trace;

const SLOW_STEP: Time = Time::from_millis(125);
pub(super) const AT_A_MARK: &str = "At a mark";
const FAILS_HERE: &str = "Fails here: ";
const TRAIL: usize = 8;

/// Offsets are in the source, and must be those of commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Step,
    /// Run a call to its end.
    StepOver,
    StepBack,
    Continue,
    RunTo(usize),
    /// Back or on to a moment of the run, with the keys that it had.
    GoTo(Time),
    /// Back to just before the step that last changed this.
    Trace(Subject),
    Halt(&'static str),
    ToggleBreakpoint(usize),
    ToggleWatch(i64),
    ToggleSlowMotion,
}

impl Command {
    /// Whether it takes the game to another moment.
    pub fn moves(self) -> bool {
        !matches!(
            self,
            Self::Halt(_)
                | Self::ToggleBreakpoint(_)
                | Self::ToggleWatch(_)
                | Self::ToggleSlowMotion
        )
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Closed,
    /// With the reason.
    Halted(String),
    Running(Goal),
    /// Running from a snapshot up to this many steps and no later than this, to halt for this reason.
    Seeking(u64, Time, String),
    Scrubbing(Time),
    Tracing(Trace),
    TracingStatements(StatementTrace),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    /// After a step, with no more calls under way than this.
    Depth(usize),
    Offset(usize),
    None,
}

#[derive(Default)]
pub struct Debugger {
    mode: Mode,
    pub breakpoints: BTreeSet<usize>,
    /// Cells, with the value that each last had.
    pub watched: BTreeMap<i64, i64>,
    /// Variables, with the value that each last had in its scope.
    pub watched_variables: BTreeMap<Path, Option<String>>,
    pub is_slow: bool,
    until_slow_step: Time,
    /// The last squares of a grid that the program was at, newest first.
    pub trail: VecDeque<Location>,
    last_fault: Option<SourceError>,
}

impl Debugger {
    /// Halts the game where it is, or just before the command that failed.
    pub(super) fn open(&mut self, game: &mut Game) {
        game.show_unfinished();
        self.trail.clear();
        self.mode = Mode::Halted("Halted".to_owned());
        self.go_to_fault(game);
    }

    pub(super) fn close(&mut self) {
        self.mode = Mode::Closed;
    }

    /// The source is no longer the one that the breakpoints were set in.
    pub(super) fn forget_places(&mut self) {
        *self = Self { mode: std::mem::take(&mut self.mode), ..Self::default() };
    }

    pub fn is_open(&self) -> bool {
        self.mode != Mode::Closed
    }

    /// It is open, and keys are not for the cart.
    pub fn is_halted(&self) -> bool {
        !matches!(self.mode, Mode::Closed | Mode::Running(_))
    }

    /// Whether the debugger can take a command now.
    pub fn is_ready(&self) -> bool {
        matches!(self.mode, Mode::Halted(_))
    }

    pub fn status(&self) -> &str {
        match &self.mode {
            Mode::Closed => "",
            Mode::Halted(reason) => reason,
            Mode::Seeking(..) | Mode::Scrubbing(_) => "On the way…",
            Mode::Tracing(_) | Mode::TracingStatements(_) => "Searching the past…",
            Mode::Running(_) => "Running: keys go to the cart",
        }
    }

    /// A closed debugger stays closed.
    pub(super) fn halt(&mut self, reason: &str) {
        if self.is_open() {
            self.mode = Mode::Halted(reason.to_owned());
        }
    }

    fn go_to_fault(&mut self, game: &mut Game) {
        if let Some(fault) = game.fault() {
            if let Some(Ending::Fault(error)) = game.console().ending() {
                self.last_fault = Some(error.clone());
            }
            self.seek(game.console().steps(), format!("{FAILS_HERE}{}", fault.cause), game);
        }
    }

    /// The fault that the next step will meet, if it has halted for that.
    pub fn fault_ahead(&self) -> Option<&SourceError> {
        self.last_fault.as_ref().filter(|_| self.status().starts_with(FAILS_HERE))
    }

    fn seek(&mut self, steps: u64, reason: String, game: &mut Game) {
        game.go_before_or_to_start(steps + 1);
        self.mode = Mode::Seeking(steps, Time::NEVER, reason);
    }

    pub(super) fn obey(&mut self, command: Command, game: &mut Game) {
        let console = game.console();
        let has_statements = console.inspect().symbolic().is_some();
        match command {
            // Between two frames no function is under way.
            Command::StepOver if has_statements => {
                self.run(Goal::Depth(console.inspect().call_depth().max(1)), console)
            }
            Command::StepBack if has_statements => self.search(Sought::Statement, console),
            Command::Trace(subject) if has_statements => {
                self.search(Sought::Change(subject), console)
            }
            Command::Step => self.run(Goal::Depth(usize::MAX), console),
            Command::StepOver => self.run(Goal::Depth(console.inspect().call_depth()), console),
            Command::Continue => self.run(Goal::None, console),
            Command::RunTo(offset) => self.run(Goal::Offset(offset), console),
            Command::StepBack if console.steps() == 0 => self.halt("This is the start"),
            Command::StepBack => {
                self.trail.pop_front();
                self.seek(console.steps() - 1, "Stepped back".into(), game);
            }
            Command::GoTo(time) => self.mode = Mode::Scrubbing(time),
            Command::Trace(subject) => self.mode = Mode::Tracing(Trace::new(subject, console)),
            Command::Halt(reason) => self.halt(reason),
            Command::ToggleBreakpoint(offset) => {
                if !self.breakpoints.remove(&offset) {
                    self.breakpoints.insert(offset);
                }
            }
            Command::ToggleWatch(cell) => {
                if self.watched.remove(&cell).is_none() {
                    self.watched.insert(cell, 0);
                }
            }
            Command::ToggleSlowMotion => self.is_slow = !self.is_slow,
        }
    }

    fn run(&mut self, goal: Goal, console: &Console) {
        self.mode = Mode::Running(goal);
        self.until_slow_step = Time::ZERO;
        for (&cell, value) in &mut self.watched {
            *value = console.inspect().tape().cell(cell);
        }
        for (path, value) in &mut self.watched_variables {
            *value = console.inspect().symbolic().and_then(|cart| cart.value(path));
        }
        self.extend_trail(console);
    }

    fn extend_trail(&mut self, console: &Console) {
        if let Some(square @ Location::Square { .. }) = console.inspect().location()
            && self.trail.front() != Some(&square)
        {
            self.trail.push_front(square);
            self.trail.truncate(TRAIL);
        }
    }

    /// Returns the tones to be heard.
    pub(super) fn advance(
        &mut self,
        game: &mut Game,
        span: Time,
        speed: Speed,
        deadline: Deadline<'_>,
    ) -> Vec<Tone> {
        let Mode::Running(goal) = self.mode else {
            self.travel(game, deadline);
            return Vec::new();
        };
        self.until_slow_step = self.until_slow_step - span;
        let is_free = goal == Goal::None
            && !self.is_slow
            && self.breakpoints.is_empty()
            && self.watched.is_empty()
            && self.watched_variables.is_empty();
        let marks_all =
            matches!(goal, Goal::Depth(_)) || self.is_slow || !self.watched_variables.is_empty();
        game.set_marks(&|at| {
            marks_all || goal == Goal::Offset(at) || self.breakpoints.contains(&at)
        });
        let has_statements = game.console().inspect().symbolic().is_some();
        let tones = if is_free {
            self.trail.clear();
            game.advance(span, speed, deadline)
        } else if self.until_slow_step == Time::ZERO {
            let go_on = |console: &Console, stepped: bool| {
                (!stepped || self.goes_on(goal, console)) && !deadline.has_passed()
            };
            match has_statements {
                true => game.advance_by_marks(span, speed, go_on),
                false => game.advance_by_steps(span, speed, go_on),
            }
        } else {
            Vec::new()
        };
        match game.console().ending() {
            Some(Ending::Fault(_)) => self.go_to_fault(game),
            Some(_) => self.halt("The cart has ended"),
            None if game.is_at_mark() => self.halt(AT_A_MARK),
            None => {}
        }
        if self.is_halted() {
            game.show_unfinished();
        }
        tones
    }

    /// Asked after each step.
    fn goes_on(&mut self, goal: Goal, console: &Console) -> bool {
        self.extend_trail(console);
        if let Some(reason) = self.reason_to_halt(goal, console) {
            self.halt(&reason);
            return false;
        }
        self.until_slow_step = if self.is_slow { SLOW_STEP } else { Time::ZERO };
        !self.is_slow
    }

    fn reason_to_halt(&mut self, goal: Goal, console: &Console) -> Option<String> {
        let (machine, tape) = (console.inspect(), console.inspect().tape());
        if let Some((&cell, before)) =
            self.watched.iter().find(|&(&cell, &was)| tape.cell(cell) != was)
        {
            return Some(format!("A watched cell went from {before} to {}", tape.cell(cell)));
        }
        for (path, known) in &mut self.watched_variables {
            let Some(now) = machine.symbolic().and_then(|cart| cart.value(path)) else { continue };
            if let Some(before) = known.replace(now.clone()).filter(|before| *before != now) {
                return Some(format!("{} went from {before} to {now}", path.concat()));
            }
        }
        let next = machine.next_command();
        let reason = match goal {
            Goal::Depth(depth) if machine.call_depth() <= depth => "Stepped",
            Goal::Offset(offset) if next == Some(offset) => "At the cursor",
            _ => self.breakpoints.contains(&next?).then_some("At a breakpoint")?,
        };
        Some(reason.to_owned())
    }
}
