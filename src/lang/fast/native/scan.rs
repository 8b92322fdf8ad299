//! Machine code for a scan.
//!
//! It takes several turns for each look at the fuel and at the end of the tape, and near either
//! it takes one.

use super::backend::{Backend, Condition, Side, Source, VECTOR_BYTES};
use super::compile::{Compiler, Detour};
use crate::lang::fast::arithmetic::Unary;
use crate::lang::fast::block::Scan;

const TURNS_AT_ONCE: i32 = 4;

impl<B: Backend> Compiler<'_, B> {
    /// At the loop's end it jumps to `done` or falls through, and if it cannot get there it jumps
    /// to `looping`.
    pub fn scan(&mut self, scan: Scan, done: B::Label, looping: B::Label) {
        self.backend.jump_if_memory(self.cell_at(0), !self.looping(), done);
        if scan.lift == 0 {
            return self.take_turns(scan, done, looping);
        }
        let lift = i32::from(scan.lift);
        let [ended, stuck] = [(); 2].map(|()| self.backend.label());
        self.backend.increase(self.cell_at(0), Source::Constant(-lift));
        self.take_turns(scan, ended, stuck);
        for (label, onward) in [(ended, done), (stuck, looping)] {
            self.backend.place(label);
            self.backend.increase(self.cell_at(0), Source::Constant(lift));
            self.backend.jump(onward);
        }
    }

    /// Changes no cell. It falls through only at the loop's end.
    fn take_turns(&mut self, scan: Scan, ended: B::Label, stuck: B::Label) {
        let stride = self.bytes(scan.stride.into());
        let [many, singly] = [(); 2].map(|()| self.backend.label());
        let ends_after = [(); TURNS_AT_ONCE as usize].map(|()| self.backend.label());

        self.backend.place(many);
        self.pay_for(scan, TURNS_AT_ONCE, singly);
        for (turn, label) in (1..).zip(ends_after) {
            self.jump_by_landing(scan, turn, !self.looping(), label);
        }
        self.add(B::POINTER, TURNS_AT_ONCE * stride);
        // Only now, because a vector must wait for recent stores, and most scans are short.
        if matches!(stride.abs(), 1 | 2 | 4) {
            self.take_turns_by_vectors(scan, singly, ended);
        } else {
            self.backend.jump(many);
        }

        self.backend.place(singly);
        self.pay_for(scan, 1, stuck);
        self.add(B::POINTER, stride);
        self.jump_by_landing(scan, 0, self.looping(), singly);

        for (turn, label) in (1..TURNS_AT_ONCE + 1).zip(ends_after).rev() {
            self.backend.jump(ended);
            self.backend.place(label);
            self.add(B::POINTER, turn * stride);
            self.add(B::FUEL, (TURNS_AT_ONCE - turn) * i32::from(scan.steps));
        }
    }

    /// A vector covers exactly the cells that its turns pass, so those turns' check covers it.
    fn take_turns_by_vectors(&mut self, scan: Scan, singly: B::Label, ended: B::Label) {
        let (stride, steps) = (self.bytes(scan.stride.into()), i32::from(scan.steps));
        let (index, width) = (B::SCRATCH[0], self.cell.width);
        let turns = VECTOR_BYTES / stride.abs();
        let start = if stride > 0 { self.bytes(1) } else { -VECTOR_BYTES };
        let lanes = (1..=turns).fold(0, |lanes, turn| lanes | 1 << (turn * stride - start));
        let ones = u32::MAX / width.unsigned(-1) as u32;
        let [vector, found] = [(); 2].map(|()| self.backend.label());

        self.backend.fill_vector(ones * width.unsigned(-i64::from(scan.lift)) as u32);
        self.backend.place(vector);
        self.pay_for(scan, turns, singly);
        self.backend.compare_vector(start, width, lanes);
        self.backend.jump_if(index, Condition::NotZero, found);
        self.add(B::POINTER, turns * stride);
        self.backend.jump(vector);

        self.backend.place(found);
        self.backend.locate_match(if stride > 0 { Side::Low } else { Side::High });
        self.add(index, start);
        self.backend.multiply_add(B::POINTER, index, 1, Source::Reg(B::POINTER));
        // The distance gives the turns that were taken, and only those are paid for.
        self.backend.unary(Unary::ShiftRight(stride.trailing_zeros() as u8), index, index);
        self.backend.multiply_add(B::FUEL, index, -steps * stride.signum(), Source::Reg(B::FUEL));
        self.add(B::FUEL, turns * steps);
        self.backend.jump(ended);
    }

    /// Jumps by what the bracket would see after this many turns.
    fn jump_by_landing(&mut self, scan: Scan, turns: i32, condition: Condition, label: B::Label) {
        let ([scratch, _], cell) = (B::SCRATCH, self.cell_at(turns * i32::from(scan.stride)));
        if scan.lift == 0 {
            return self.backend.jump_if_memory(cell, condition, label);
        }
        self.backend.load(scratch, cell);
        self.add(scratch, scan.lift.into());
        self.backend.unary(Unary::Low(self.cell.width), scratch, scratch);
        self.backend.jump_if(scratch, condition, label);
    }

    /// Jumps, with nothing changed, unless the tape and the fuel allow this many turns.
    fn pay_for(&mut self, scan: Scan, turns: i32, cannot: B::Label) {
        let side = if scan.stride < 0 { Side::Low } else { Side::High };
        self.jump_unless_explored(turns * i32::from(scan.stride), side, cannot);
        let steps = Source::Constant(turns * i32::from(scan.steps));
        let short = self.detour(Detour::Refund(B::FUEL, steps, cannot));
        self.backend.withdraw(B::FUEL, steps, short);
    }
}
