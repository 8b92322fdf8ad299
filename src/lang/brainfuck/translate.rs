//! Brainfuck for the fast engine.

use super::compile::Op;
use super::plain::Brainfuck;
use crate::lang::Effect;
use crate::lang::fast::{Builder, Flow, Loop, Output, Registers, Simple, Translate};
use crate::lang::program::Address;
use crate::lang::tape::Tape;
use crate::lang::word::Word;

impl<C: Word> Translate for Brainfuck<C> {
    type Word = C;

    fn entry(&self) -> Option<Address> {
        Some(self.next as Address)
    }

    fn steps_to_next_entry(&self) -> u32 {
        self.walks.distance(&self.program.ops, self.next).map_or(1, i32::unsigned_abs)
    }

    fn translate(&self, block: &mut Builder) -> Flow {
        let next = block.cursor.address + 1;
        let simple = |address: Address| self.program.ops[address as usize].simple();
        match self.program.ops.get(next as usize - 1) {
            _ if let Some(distance) = self.walks.distance(&self.program.ops, next as usize - 1) => {
                block.walk(distance)
            }
            Some(op) if let Some(command) = op.simple() => block.simple(command),
            Some(&Op::LoopStart { exit }) => block.bracket(Loop { body: next, done: exit }, simple),
            Some(&Op::LoopEnd { body }) => block.bracket(Loop { body, done: next }, simple),
            Some(Op::Print) => block.output(),
            Some(Op::Read) => block.input(),
            _ => block.leave(),
        }
    }

    fn effect(&self, _: Address, output: &Output) -> Effect {
        Effect::Byte(output.cell as u8)
    }

    fn lend(&mut self) -> (&mut Tape<C>, Registers) {
        (&mut self.tape, Registers::default())
    }

    fn resume(&mut self, _: Registers, address: Address, _: &[Address]) {
        self.next = address as usize;
    }
}

impl Op {
    fn simple(self) -> Option<Simple> {
        match self {
            Self::Right => Some(Simple::Move(1)),
            Self::Left => Some(Simple::Move(-1)),
            Self::Increment => Some(Simple::Add(1)),
            Self::Decrement => Some(Simple::Add(-1)),
            _ => None,
        }
    }
}
