//! Machine code for the moves whose distance only a run can tell.

use super::backend::{Backend, END_AT, Side, Source};
use super::compile::{Compiler, Detour};
use crate::lang::fast::stride::Stride;

impl<B: Backend> Compiler<'_, B> {
    pub fn leap(&mut self, refused: B::Label) {
        let [target, _] = B::SCRATCH;
        self.backend.load_signed_byte(target, B::POINTER, 0);
        self.backend.multiply_add(target, B::POINTER, 1, Source::Reg(target));
        self.backend.jump_if_beyond(target, Side::Low, refused);
        self.backend.jump_if_beyond(target, Side::High, refused);
        self.backend.multiply_add(B::POINTER, target, 1, Source::Constant(0));
    }

    pub fn wrap(&mut self, back: u8, refused: B::Label) {
        let [target, _] = B::SCRATCH;
        self.backend.load(target, Self::in_frame(END_AT as usize));
        self.add(target, -self.bytes(back.into()));
        self.backend.jump_if_beyond(target, Side::Low, refused);
        self.backend.multiply_add(B::POINTER, target, 1, Source::Constant(0));
    }

    pub fn stride(&mut self, stride: Stride, refused: B::Label) {
        let (target, steps, cell) = (B::TEMPS[0], B::TEMPS[1], B::SCRATCH[0]);
        self.backend.multiply_add(target, B::POINTER, 1, Source::Constant(stride.distance as i32));
        self.backend.constant(steps, stride.steps.into());
        for term in stride.terms() {
            self.backend.load(cell, self.cell_at(term.at.into()));
            self.backend.multiply_add(target, cell, term.distance.into(), Source::Reg(target));
            self.backend.multiply_add(steps, cell, term.steps.into(), Source::Reg(steps));
        }
        self.backend.jump_if_beyond(target, Side::High, refused);
        let short = self.detour(Detour::Refund(B::RESERVE, Source::Reg(steps), refused));
        self.backend.withdraw(B::RESERVE, Source::Reg(steps), short);
        self.backend.multiply_add(B::POINTER, target, 1, Source::Constant(0));
    }
}
