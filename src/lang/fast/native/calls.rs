//! Machine code for strides, calls and returns.

use std::mem::offset_of;

use super::backend::{Backend, Condition, Label, Memory, Side, Source};
use super::compile::{Compiler, Detour};
use crate::lang::fast::arithmetic::{Binary, Unary, Width};
use crate::lang::fast::block::{CALLS, Exit, Frame, Node, Reach, Shortage};
use crate::lang::fast::stride::Stride;

const DEPTH_AT: usize = offset_of!(Frame, depth);

impl<B: Backend> Compiler<'_, B> {
    /// A label that gives back the step of the command that was refused.
    pub fn refusal(&mut self, refused: Node, known: Reach) -> Label {
        let refused = self.way_in(refused, known);
        self.detour(Detour::Refund(B::FUEL, Source::Constant(1), refused))
    }

    pub fn stride(&mut self, stride: Stride, refused: Label) {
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

    /// The entry of `Frame::calls` for the depth in the first scratch register. Only the depth's low
    /// byte is used, so no depth leads out of the frame.
    fn call_entry(&mut self) -> Memory {
        const { assert!(CALLS == 1 << 8) };
        let [depth, entry] = B::SCRATCH;
        self.backend.unary(Unary::Low(Width::Bits8), entry, depth);
        self.backend.multiply_add(entry, entry, size_of::<Node>() as i32, Source::Reg(B::FRAME));
        Memory { base: entry, bytes: offset_of!(Frame, calls) as i32, width: Width::Bits32 }
    }

    pub fn call(&mut self, back: Node, refused: Label) {
        let [depth, room] = B::SCRATCH;
        self.backend.load(depth, Self::in_frame(DEPTH_AT));
        self.backend.multiply_add(room, depth, 1, Source::Constant(-(CALLS as i32)));
        self.backend.jump_if(room, Condition::Zero, refused);
        let entry = self.call_entry();
        self.backend.store(entry, Source::Constant(back as i32));
        self.backend.increase(Self::in_frame(DEPTH_AT), Source::Constant(1));
    }

    /// A node that is newer than this code takes the table's last row.
    pub fn return_to_caller(&mut self, outermost: Label) {
        let ([depth, last], [node, row]) = (B::SCRATCH, [B::TEMPS[0], B::TEMPS[1]]);
        self.backend.load(depth, Self::in_frame(DEPTH_AT));
        self.backend.jump_if(depth, Condition::Zero, outermost);
        self.add(depth, -1);
        self.backend.store(Self::in_frame(DEPTH_AT), Source::Reg(depth));
        let entry = self.call_entry();
        self.backend.load(node, entry);
        self.backend.constant(last, self.blocks.len() as i64);
        self.backend.binary(Binary::UnsignedMin, row, node, last);
        let table = self.returns.unwrap_or_else(|| self.label());
        self.backend.jump_to_row(*self.returns.insert(table), row);
    }

    /// For each node, the way in if a call comes back to it.
    pub fn ways_back(&mut self) -> Vec<Option<Label>> {
        let mut ways = vec![None; self.blocks.len() + 1];
        for block in self.blocks.iter().flatten() {
            if let Exit::Call { back, .. } = block.exit {
                ways[back as usize] = Some(self.way_in(back, Reach::default()));
            }
        }
        ways
    }

    /// A row with no way in stops at the node, which is in the first temp.
    pub fn write_returns(&mut self, ways: &[Option<Label>], finish: Label) {
        let Some(table) = self.returns else { return };
        let stop = self.label();
        self.place(table);
        self.backend.table(&Vec::from_iter(ways.iter().map(|way| way.unwrap_or(stop))));
        self.place(stop);
        self.backend.multiply_add(
            B::SCRATCH[0],
            B::TEMPS[0],
            4,
            Source::Constant(Shortage::Block as i32),
        );
        self.backend.jump(finish);
    }
}
