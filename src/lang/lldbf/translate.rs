//! LLDBF for the fast engine.

use super::compile::{Arithmetic, Op};
use super::plain::Lldbf;
use crate::lang::Effect;
use crate::lang::fast::{
    Binary, Builder, Flow, Loop, Output, Place, Register, Registers, Simple, Translate, Value,
};
use crate::lang::program::Address;
use crate::lang::tape::Tape;

const BOTTOM: Place = Place::Register(Register::First);
const TOP: Place = Place::Register(Register::Second);

impl Translate for Lldbf {
    type Word = i64;

    fn entry(&self) -> Option<Address> {
        Some(self.next as Address)
    }

    fn translate(&self, block: &mut Builder) -> Flow {
        let next = block.cursor.address + 1;
        let simple = |address: Address| self.program.ops[address as usize].simple();
        let cell = block.cell(0);
        match self.program.ops.get(next as usize - 1) {
            Some(op) if let Some(command) = op.simple() => return block.simple(command),
            Some(&Op::Set(value)) => block.set(cell, value),
            Some(Op::Push) => {
                block.copy(TOP, BOTTOM);
                block.copy(cell, TOP);
            }
            Some(Op::Pop) => {
                block.copy(TOP, cell);
                block.copy(BOTTOM, TOP);
                block.set(BOTTOM, 0);
            }
            Some(&Op::Combine(arithmetic)) => {
                let result = combine(arithmetic, block);
                block.set(TOP, result);
                block.set(BOTTOM, 0);
            }
            Some(&Op::LoopStart { exit }) => {
                return block.bracket(Loop { body: next, done: exit }, simple);
            }
            Some(&Op::LoopEnd { body }) => return block.bracket(Loop { body, done: next }, simple),
            Some(Op::PrintByte | Op::PrintNumber) => return block.output(),
            _ => return block.leave(),
        }
        block.step()
    }

    fn effect(&self, address: Address, output: &Output) -> Effect {
        match self.program.ops[address as usize] {
            Op::PrintNumber => Effect::Text(output.cell.to_string()),
            _ => Effect::Byte(output.cell as u8),
        }
    }

    fn lend(&mut self) -> (&mut Tape<i64>, Registers) {
        (&mut self.tape, [self.stack[0], self.stack[1], 0])
    }

    fn resume(&mut self, [bottom, top, _]: Registers, address: Address, _: &[Address]) {
        self.stack = [bottom, top];
        self.next = address as usize;
    }
}

fn combine(arithmetic: Arithmetic, block: &mut Builder) -> Value {
    let (bottom, top) = (block.get(BOTTOM), block.get(TOP));
    let operator = match arithmetic {
        Arithmetic::Add => return bottom + top,
        Arithmetic::Subtract => return bottom - top,
        Arithmetic::Multiply => return block.binary(Binary::Multiply, bottom, top),
        Arithmetic::Divide => Binary::Divide,
        Arithmetic::Remainder => Binary::Remainder,
    };
    block.require_nonzero(top.clone());
    block.binary(operator, bottom, top)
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
