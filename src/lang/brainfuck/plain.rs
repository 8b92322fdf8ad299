//! The plain Brainfuck engine: one command at a time.

use super::compile::{Op, compile};
use crate::cart::SourceError;
use crate::cart::settings::Eof;
use crate::lang::machine::{Step, effect, need, run_steps};
use crate::lang::program::Program;
use crate::lang::tape::Tape;
use crate::lang::{Effect, Machine, Need, Run};

pub struct Brainfuck {
    /// The bits that a cell has.
    mask: u32,
    eof: Eof,
    program: Program<Op>,
    next: usize,
    tape: Tape<u32>,
}

impl Machine for Brainfuck {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.next = self.program.append(|program| compile(source, from, program))?;
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        run_steps(self, budget, |this| this.next < this.program.ops.len(), Self::step)
    }

    fn answer(&mut self, answer: Option<i64>) {
        match (answer, self.eof) {
            (Some(byte), _) => self.tape.set(byte as u32),
            (None, Eof::Zero) => self.tape.set(0),
            (None, Eof::MinusOne) => self.tape.set(self.mask),
            (None, Eof::Keep) => {}
        }
    }

    fn asking_at(&self) -> usize {
        self.program.offset(self.next - 1)
    }
}

impl Brainfuck {
    pub fn new(mask: u32, eof: Eof) -> Self {
        Self { mask, eof, program: Program::default(), next: 0, tape: Tape::default() }
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let (here, cell) = (self.next, self.tape.get());
        let fault = |full| self.program.fault(here, full);
        self.next += 1;
        match self.program.ops[here] {
            Op::Right => _ = self.tape.move_right(1).map_err(fault)?,
            Op::Left => self.tape.move_left_or_grow().map_err(fault)?,
            Op::Increment => self.tape.set(cell.wrapping_add(1) & self.mask),
            Op::Decrement => self.tape.set(cell.wrapping_sub(1) & self.mask),
            Op::Print => return effect(Effect::Byte(cell as u8)),
            Op::Read => return need(Need::Byte),
            Op::LoopStart { exit } if cell == 0 => self.next = exit as usize,
            Op::LoopEnd { body } if cell != 0 => self.next = body as usize,
            Op::LoopStart { .. } | Op::LoopEnd { .. } => {}
        }
        Ok(None)
    }
}
