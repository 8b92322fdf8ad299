//! The plain LLDBF engine: one command at a time.

use super::compile::{Op, compile};
use crate::cart::SourceError;
use crate::lang::machine::{Step, effect, need, run_steps};
use crate::lang::program::Program;
use crate::lang::tape::Tape;
use crate::lang::{
    Echo, Effect, Inspection, Machine, MachineState, Need, Run, StateMismatch, TapeView,
};

const ANY_NUMBER: Need = Need::Number { min: i64::MIN, max: i64::MAX, echo: Echo::Kept };

#[derive(Default)]
pub struct Lldbf {
    pub(super) program: Program<Op>,
    pub(super) next: usize,
    pub(super) tape: Tape<i64>,
    /// Bottom, then top.
    pub(super) stack: [i64; 2],
}

impl Machine for Lldbf {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.next = self.program.append(|program| compile(source, from, program))?;
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        run_steps(self, budget, |this| this.next < this.program.ops.len(), Self::step)
    }

    fn answer(&mut self, answer: Option<i64>) {
        if let Some(number) = answer {
            self.tape.set(number);
        }
    }

    fn asking_at(&self) -> usize {
        self.program.offset_before(self.next)
    }

    fn save(&self) -> MachineState {
        MachineState {
            registers: self.stack.into(),
            ..self.tape.save(self.program.position(self.next))
        }
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        self.next = self.program.address(state.next)?;
        self.tape = Tape::restore(state, 0)?;
        self.stack = state.registers()?;
        Ok(())
    }

    fn inspect(&self) -> &dyn Inspection {
        self
    }

    fn tape_mut(&mut self) -> &mut dyn crate::lang::TapeAccess {
        &mut self.tape
    }
}

impl Inspection for Lldbf {
    fn next_command(&self) -> Option<usize> {
        self.program.offset(self.next)
    }

    fn is_command(&self, offset: usize) -> bool {
        self.program.address(offset as u32).is_ok()
    }

    fn tape(&self) -> &dyn TapeView {
        &self.tape
    }

    fn registers(&self) -> Vec<(&'static str, i64)> {
        vec![("stack top", self.stack[1]), ("stack bottom", self.stack[0])]
    }
}

impl Lldbf {
    #[inline(always)]
    fn step(&mut self) -> Step {
        let (here, cell, [bottom, top]) = (self.next, self.tape.get(), self.stack);
        self.next += 1;
        match self.program.ops[here] {
            Op::Right => {
                _ = self.tape.move_right(1).map_err(|full| self.program.fault(here, full))?
            }
            Op::Left => self.tape.move_left_or_stay(),
            Op::Increment => self.tape.set(cell.wrapping_add(1)),
            Op::Decrement => self.tape.set(cell.wrapping_sub(1)),
            Op::Set(value) => self.tape.set(value),
            Op::Push => self.stack = [top, cell],
            Op::Pop => {
                self.tape.set(top);
                self.stack = [0, bottom];
            }
            Op::Combine(arithmetic) => match arithmetic.apply(bottom, top) {
                Some(result) => self.stack = [0, result],
                None => {
                    let cause = format!("division by zero: the stack holds {bottom} and 0");
                    return Err(self.program.fault(here, cause));
                }
            },
            Op::PrintByte => return effect(Effect::Byte(cell as u8)),
            Op::PrintNumber => return effect(Effect::Text(cell.to_string())),
            Op::Read => return need(ANY_NUMBER),
            Op::LoopStart { exit } if cell <= 0 => self.next = exit as usize,
            Op::LoopEnd { body } if cell > 0 => self.next = body as usize,
            Op::LoopStart { .. } | Op::LoopEnd { .. } => {}
        }
        Ok(None)
    }
}
