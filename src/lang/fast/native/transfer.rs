//! Machine code that passes output and input through the frame.

use std::mem::offset_of;

use super::backend::{Backend, Condition, Memory, Source};
use super::compile::Compiler;
use crate::lang::fast::arithmetic::{Unary, Width};
use crate::lang::fast::block::{Node, Register};
use crate::lang::fast::frame::{Frame, INPUTS, OUTPUTS, Output};

const ROOM_AT: usize = offset_of!(Frame, room);
const TAKEN_AT: usize = offset_of!(Frame, taken);

impl<B: Backend> Compiler<'_, B> {
    /// Only the low byte of the room chooses the entry, so no room leads out of the frame.
    pub fn output(&mut self, next: Node, refused: B::Label) {
        const { assert!(OUTPUTS == 1 << 8) };
        let [value, entry] = B::SCRATCH;
        self.backend.load(value, Self::in_frame(ROOM_AT));
        self.backend.jump_if(value, Condition::Zero, refused);
        self.add(value, -1);
        self.backend.store(Self::in_frame(ROOM_AT), Source::Reg(value));
        self.backend.unary(Unary::Low(Width::Bits8), entry, value);
        self.backend.multiply_add(entry, entry, size_of::<Output>() as i32, Source::Reg(B::FRAME));
        let field = |offset: usize| {
            let bytes = (offset_of!(Frame, outputs) + offset) as i32;
            Memory { base: entry, bytes, width: Width::Bits64 }
        };
        self.backend.store(field(offset_of!(Output, next)), Source::Constant(self.name(next)));
        self.backend.multiply_add(value, B::FUEL, 1, Source::Reg(B::RESERVE));
        self.backend.store(field(offset_of!(Output, steps_left)), Source::Reg(value));
        for (from, to) in [
            (self.cell_at(0), offset_of!(Output, cell)),
            (Self::register(Register::Second), offset_of!(Output, second)),
            (Self::register(Register::Third), offset_of!(Output, third)),
        ] {
            self.backend.load(value, from);
            self.backend.store(field(to), Source::Reg(value));
        }
    }

    /// Here too, only the low byte of the count chooses the entry.
    pub fn input(&mut self, refused: B::Label) {
        const { assert!(INPUTS == 1 << 8) };
        let [taken, entry] = B::SCRATCH;
        self.backend.load(taken, Self::in_frame(TAKEN_AT));
        self.backend.multiply_add(entry, taken, 1, Source::Constant(-(INPUTS as i32)));
        self.backend.jump_if(entry, Condition::Zero, refused);
        self.backend.unary(Unary::Low(Width::Bits8), entry, taken);
        self.add(taken, 1);
        self.backend.store(Self::in_frame(TAKEN_AT), Source::Reg(taken));
        self.backend.multiply_add(entry, B::FRAME, 1, Source::Reg(entry));
        let bytes = offset_of!(Frame, inputs) as i32;
        self.backend.load(entry, Memory { base: entry, bytes, width: Width::Bits8 });
        self.backend.store(self.cell_at(0), Source::Reg(entry));
    }
}
