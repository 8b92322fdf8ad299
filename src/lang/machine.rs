//! What the console asks of a language.

use serde::{Deserialize, Serialize};

use super::{Inspection, MachineState, StateMismatch, TapeAccess};
use crate::cart::SourceError;

/// A resumable interpreter. It does no I/O: it stops and says what it wants.
pub trait Machine: Send {
    /// Compiles `source[from..]` and makes it the next thing to run, on the tape as it stands.
    /// A cart is loaded once from 0; a REPL adds line after line. Returns notices for the user.
    /// After an error the machine is as it was.
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError>;

    /// Carries out at most `budget` steps. With nothing left to do it ends, even on a budget of 0.
    fn run(&mut self, budget: u64) -> Run;

    /// As `run`, but it may go on past effects and reads, by way of the batch.
    fn run_batch(&mut self, budget: u64, _batch: &mut Batch<'_>) -> Run {
        self.run(budget)
    }

    /// Meets the need that `run` stopped for. `None` is a time-out or the end of input.
    fn answer(&mut self, answer: Option<i64>);

    /// Where in the source the command stands that `run` stopped to ask for.
    fn asking_at(&self) -> usize;

    fn save(&self) -> MachineState;

    /// Takes a state that a machine with the same source saved. After an error, drop the machine.
    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch>;

    /// Asks for a [`Stop::Mark`] on reaching the places whose offsets pass a test, and at no others.
    /// Lua can mark each statement, and Easyfuck for its sake each `J`. Marks change nothing else.
    fn set_marks(&mut self, _is_marked: &dyn Fn(usize) -> bool) {}

    fn inspect(&self) -> &dyn Inspection;

    /// For the ports. No engine may assume that a cell is unchanged from one `run` to the next.
    fn tape_mut(&mut self) -> &mut dyn TapeAccess;
}

/// What passes between a machine and the console during one run.
pub struct Batch<'a> {
    /// Gets the effects that the run goes past, each with the number of its steps that came before.
    pub effects: &'a mut Vec<(u64, Effect)>,
    /// Bytes that reads with no time limit may take at once. What they take is cut from its start.
    pub input: &'a [u8],
}

impl Batch<'_> {
    /// In one run.
    pub const MOST_EFFECTS: usize = 255;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// An effect, a wait or a need belongs to the last of these steps. A step that faults is not counted.
    pub steps: u64,
    pub stop: Stop,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The budget is spent, or so much work is done that the caller should have a turn.
    Paused,
    Effect(Effect),
    Wait {
        millis: u32,
    },
    /// Needs an answer from the input.
    Need(Need),
    /// Needs an answer from the clock, in whole seconds.
    Seconds,
    /// It has passed a mark, at this offset, which takes no step of its own.
    Mark(usize),
    Ended,
    Fault(SourceError),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Char(char),
    Byte(u8),
    /// In decimal. Unlike a text, it needs no memory of its own.
    Number(u16),
    Text(String),
    Pen {
        colour: [u8; 3],
        blink: bool,
        underline: bool,
    },
    /// Counted from 0.
    GoTo {
        column: usize,
        row: usize,
    },
    EraseLine,
    Clear,
    Tone(Note),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// In semitones; 33 is 440 Hz.
    pub pitch: u8,
    pub wave: Wave,
    pub millis: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Wave {
    Square,
    Sine,
    Sawtooth,
    /// High for an eighth of its cycle.
    Pulse,
    Triangle,
    Noise,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// A key as it is pressed: no echo, and Enter is 13.
    Key {
        timeout_millis: Option<u32>,
    },
    /// A character as a terminal passes it on: echoed, and Enter is 10.
    Char {
        skip_line_ends: bool,
    },
    /// The same, a UTF-8 byte at a time.
    Byte,
    Number {
        min: i64,
        max: i64,
        echo: Echo,
    },
}

impl Need {
    pub fn timeout_millis(self) -> Option<u32> {
        match self {
            Self::Key { timeout_millis } => timeout_millis,
            _ => None,
        }
    }
}

/// What becomes of a number's digits on the screen once it is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Echo {
    Erased,
    Kept,
}

/// How one step turned out, for engines that are written a step at a time.
pub type Step = Result<Option<Stop>, SourceError>;

/// In plain steps, about the most that one call of `run` does before it pauses: a millisecond or two.
pub const WORK_PER_RUN: u64 = 1 << 19;

/// The loop that every plain engine shares.
#[inline(always)]
pub fn run_steps<M>(
    machine: &mut M,
    budget: u64,
    has_next: impl Fn(&mut M) -> bool,
    step: impl Fn(&mut M) -> Step,
) -> Run {
    let (mut steps, budget) = (0, budget.min(WORK_PER_RUN));
    let stop = loop {
        if !has_next(machine) {
            break Stop::Ended;
        }
        if steps == budget {
            break Stop::Paused;
        }
        match step(machine) {
            Ok(None) => steps += 1,
            Ok(Some(stop)) => {
                steps += 1;
                break stop;
            }
            Err(fault) => break Stop::Fault(fault),
        }
    };
    Run { steps, stop }
}

/// What a fast engine has done before it needs the plain one.
pub struct Spurt {
    pub steps: u64,
    /// As the number of plain steps that would take as long.
    pub work: u64,
    /// How many steps the plain engine should take next.
    pub plain_steps: u64,
}

impl Spurt {
    pub const NONE: Self = Self { steps: 0, work: 0, plain_steps: 1 };
}

/// The loop that every fast engine shares. `run_fast` takes up to that many steps, with a bound
/// of its own on the work.
#[inline(always)]
pub fn run_mixed<M>(
    machine: &mut M,
    budget: u64,
    mut run_fast: impl FnMut(&mut M, u64) -> Spurt,
    run_plain: impl Fn(&mut M, u64) -> Run,
) -> Run {
    let (mut steps, mut work) = (0, 0);
    loop {
        // The last step is always a plain one, which leaves even an unread flag as it should be.
        let fast =
            if budget - steps > 1 { run_fast(machine, budget - steps - 1) } else { Spurt::NONE };
        steps += fast.steps;
        let plain = run_plain(machine, fast.plain_steps.min(budget - steps));
        steps += plain.steps;
        work += fast.work + plain.steps;
        if !matches!(plain.stop, Stop::Paused) || steps == budget || work >= WORK_PER_RUN {
            return Run { steps, stop: plain.stop };
        }
    }
}

/// The result of a step that has an effect.
pub fn effect(effect: Effect) -> Step {
    Ok(Some(Stop::Effect(effect)))
}

/// The result of a step that needs an answer.
pub fn need(need: Need) -> Step {
    Ok(Some(Stop::Need(need)))
}
