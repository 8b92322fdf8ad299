//! The plain Brainfuck engine: one command at a time.

use super::compile::{Op, compile};
use super::walks::Walks;
use crate::cart::SourceError;
use crate::cart::settings::{self, Eof};
use crate::lang::machine::{Step, effect, need, run_steps};
use crate::lang::program::Program;
use crate::lang::tape::Tape;
use crate::lang::word::Word;
use crate::lang::{
    Effect, Inspection, Machine, MachineState, Need, Run, StateMismatch, Stop, TapeView,
};

pub struct Brainfuck<C> {
    options: settings::Brainfuck,
    pub(super) program: Program<Op>,
    pub(super) walks: Walks,
    pub(super) next: usize,
    pub(super) tape: Tape<C>,
}

impl<C: Word> Machine for Brainfuck<C> {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.next =
            self.program.append(|program| compile(source, from, self.options.marks, program))?;
        self.walks.find(&self.program.ops, self.next);
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        let has_step =
            |this: &mut Self| this.program.ops.get(this.next).is_some_and(|op| *op != Op::Mark);
        let mut run = run_steps(self, budget, has_step, Self::step);
        // What stops the steps short of the program's end is a mark.
        if let (Stop::Ended, Some(offset)) = (&run.stop, self.program.offset(self.next)) {
            self.next += 1;
            run.stop = Stop::Mark(offset);
        }
        run
    }

    fn answer(&mut self, answer: Option<i64>) {
        match (answer, self.options.eof) {
            (Some(byte), _) => self.tape.set(C::wrap(byte)),
            (None, Eof::Zero) => self.tape.set(C::wrap(0)),
            (None, Eof::MinusOne) => self.tape.set(C::wrap(-1)),
            (None, Eof::Keep) => {}
        }
    }

    fn asking_at(&self) -> usize {
        self.program.offset_before(self.next)
    }

    fn save(&self) -> MachineState {
        let registers = vec![-self.tape.numbers().start];
        MachineState { registers, ..self.tape.save(self.program.position(self.next)) }
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        let [grown_left] = state.registers()?;
        self.next = self.program.address(state.next)?;
        self.tape = Tape::restore(state, grown_left)?;
        Ok(())
    }

    fn inspect(&self) -> &dyn Inspection {
        self
    }

    fn tape_mut(&mut self) -> &mut dyn crate::lang::TapeAccess {
        &mut self.tape
    }
}

impl<C: Word> Inspection for Brainfuck<C> {
    fn next_command(&self) -> Option<usize> {
        self.program.offset(self.next)
    }

    fn is_command(&self, offset: usize) -> bool {
        self.program.address(offset as u32).is_ok()
    }

    fn tape(&self) -> &dyn TapeView {
        &self.tape
    }
}

impl<C: Word> Brainfuck<C> {
    pub fn new(options: settings::Brainfuck) -> Self {
        Self {
            options,
            program: Program::default(),
            walks: Walks::default(),
            next: 0,
            tape: Tape::default(),
        }
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let (here, cell) = (self.next, self.tape.get());
        let fault = |full| self.program.fault(here, full);
        self.next += 1;
        match self.program.ops[here] {
            Op::Right => _ = self.tape.move_right(1).map_err(fault)?,
            Op::Left => self.tape.move_left_or_grow().map_err(fault)?,
            Op::Increment => self.tape.set(cell.plus(1)),
            Op::Decrement => self.tape.set(cell.plus(-1)),
            Op::Print => return effect(Effect::Byte(cell.widen() as u8)),
            Op::Read => return need(Need::Byte),
            Op::LoopStart { exit } if !cell.keeps_looping() => self.next = exit as usize,
            Op::LoopEnd { body } if cell.keeps_looping() => self.next = body as usize,
            Op::LoopStart { .. } | Op::LoopEnd { .. } | Op::Mark => {}
        }
        Ok(None)
    }
}
