//! The warukunai engine: one command at a time.

use super::compile::{Op, compile};
use super::decimal::DecimalPrinter;
use crate::cart::SourceError;
use crate::lang::machine::{Step, effect, run_steps};
use crate::lang::program::Program;
use crate::lang::random::Random;
use crate::lang::tape::Tape;
use crate::lang::{Effect, Inspection, Machine, MachineState, Run, StateMismatch, Stop, TapeView};

/// A tape longer than this makes the commands that go over all of it slow enough to pause after.
const LONG_TAPE: usize = 256;
const DIGITS: &[u8; 16] = b"0123456789abcdef";

pub struct Warukunai {
    program: Program<Op>,
    next: usize,
    tape: Tape<u8>,
    random: Random,
    /// An `i` that is under way. Its step counts when it is done.
    printer: Option<DecimalPrinter>,
    /// The last step printed a long tape.
    owes_pause: bool,
}

impl Machine for Warukunai {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.next = self.program.append(|program| compile(source, from, program))?;
        self.printer = None;
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        let owes_pause = std::mem::take(&mut self.owes_pause) && budget > 0;
        if self.printer.is_none() && !owes_pause {
            let mut run = run_steps(self, budget, Self::leave_finished_line, Self::step);
            run.steps -= u64::from(self.printer.is_some());
            self.owes_pause = matches!(run.stop, Stop::Effect(_)) && self.tape.len() > LONG_TAPE;
            return run;
        }
        let printer = self.printer.as_mut().filter(|_| budget > 0);
        match printer.and_then(DecimalPrinter::advance) {
            Some(number) => {
                self.printer = None;
                let stop = Stop::Effect(Effect::Text(number + "\n"));
                Run { steps: 1, stop }
            }
            None => Run { steps: 0, stop: Stop::Paused },
        }
    }

    /// warukunai has no input.
    fn answer(&mut self, _: Option<i64>) {}

    fn asking_at(&self) -> usize {
        self.program.offset_before(self.next)
    }

    fn save(&self) -> MachineState {
        let next = self.program.position(self.unfinished());
        MachineState { registers: vec![self.random.state()], ..self.tape.save(next) }
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        let [random] = state.registers()?;
        if state.cells.pieces().iter().any(|(_, piece)| piece.iter().any(|&cell| cell > 15)) {
            return Err(StateMismatch);
        }
        self.next = self.program.address(state.next)?;
        self.tape = Tape::restore(state, 0)?;
        self.random = Random::new(random as u64);
        self.printer = None;
        Ok(())
    }

    fn inspect(&self) -> &dyn Inspection {
        self
    }

    fn tape_mut(&mut self) -> &mut dyn crate::lang::TapeAccess {
        &mut self.tape
    }
}

impl Inspection for Warukunai {
    fn next_command(&self) -> Option<usize> {
        self.program.offset(self.unfinished())
    }

    fn is_command(&self, offset: usize) -> bool {
        self.program.address(offset as u32).is_ok()
    }

    fn tape(&self) -> &dyn TapeView {
        &self.tape
    }
}

impl Warukunai {
    pub fn new(seed: u64) -> Self {
        Self {
            program: Program::default(),
            next: 0,
            tape: Tape::default(),
            random: Random::new(seed),
            printer: None,
            owes_pause: false,
        }
    }

    /// The first operation that is not done.
    fn unfinished(&self) -> usize {
        self.next - usize::from(self.printer.is_some())
    }

    /// Passes the `]` of a test. Says whether a command follows.
    fn leave_finished_line(&mut self) -> bool {
        if let Some(&Op::EndLine { next_line }) = self.program.ops.get(self.next) {
            self.next = next_line as usize;
        }
        self.next < self.program.ops.len()
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let (here, cell) = (self.next, self.tape.get());
        let (position, length) = (self.tape.position(), self.tape.len());
        let wrapped = |distance: u64| (distance % length as u64) as usize;
        let fault = |full| self.program.fault(here, full);
        let print = |line: String| effect(Effect::Text(line + "\n"));
        self.next += 1;
        match self.program.ops[here] {
            Op::Right => _ = self.tape.move_right(1).map_err(fault)?,
            Op::Left => self.tape.move_left_or_stay(),
            Op::Set(digit) => self.tape.set(digit),
            Op::Increment => self.tape.set((cell + 1) % 16),
            Op::Decrement => self.tape.set((cell + 15) % 16),
            Op::Random => self.tape.set(self.random.top_bits(4)),
            Op::Swap => {
                self.tape.cells_mut().swap(position, (position + 1) % length);
                self.tape.seek((position + 1) % length);
            }
            Op::Reverse => {
                self.tape.cells_mut().reverse();
                return Ok((length > LONG_TAPE).then_some(Stop::Paused));
            }
            Op::Reset => self.tape = Tape::default(),
            Op::GoTo(target) if target < length as u64 => self.tape.seek(target as usize),
            Op::GoTo(target) => {
                let cause = format!(
                    "cell {target:x} is beyond the tape, which ends at cell {:x}",
                    length - 1
                );
                return Err(self.program.fault(here, cause));
            }
            Op::Forward(distance) => self.tape.seek((position + wrapped(distance)) % length),
            Op::Back(distance) => self.tape.seek((position + length - wrapped(distance)) % length),
            Op::Last => self.tape.seek(length - 1),
            Op::NewLast => _ = self.tape.move_right(length - position).map_err(fault)?,
            Op::Restart(line) => self.next = line as usize,
            Op::Test { digit, equal, .. } if (cell == digit) == equal => {}
            Op::Test { otherwise, .. } => self.next = otherwise as usize,
            Op::PrintDigits => return print(self.digits()),
            Op::PrintTape => {
                return print(format!("[{}]\n {}^", self.digits(), " ".repeat(position)));
            }
            Op::PrintText => {
                return print(self.text().unwrap_or_else(|| "err - invalid hex number".into()));
            }
            Op::PrintDecimal => {
                self.printer = Some(DecimalPrinter::of(self.tape.cells()));
                return Ok(Some(Stop::Paused));
            }
            Op::Explain(topic) => return effect(Effect::Text(topic.text().into())),
            Op::Where(digit) => return print(self.places_of(digit)),
            Op::EndLine { .. } => unreachable!("passed before each step"),
        }
        Ok(None)
    }

    fn digits(&self) -> String {
        let digit = |&cell: &u8| char::from(DIGITS[usize::from(cell)]);
        self.tape.cells().iter().map(digit).collect()
    }

    fn text(&self) -> Option<String> {
        let (pairs, []) = self.tape.cells().as_chunks() else {
            return None;
        };
        String::from_utf8(pairs.iter().map(|[high, low]| high << 4 | low).collect()).ok()
    }

    /// In hex, as `(x)` takes them.
    fn places_of(&self, digit: u8) -> String {
        let cells = self.tape.cells().iter().enumerate();
        let found = cells.filter(|&(_, &cell)| cell == digit);
        let places: String = found.map(|(place, _)| format!(" {place:x}")).collect();
        if places.is_empty() {
            format!("{digit:x} is not on the tape")
        } else {
            format!("{digit:x} is at{places}")
        }
    }
}
