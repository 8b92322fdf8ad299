//! Machine code for calls and returns.

use std::mem::offset_of;

use super::backend::{Backend, Condition, Memory, Source};
use super::compile::Compiler;
use crate::lang::fast::arithmetic::{Binary, Unary, Width};
use crate::lang::fast::block::{Exit, Node, Reach};
use crate::lang::fast::frame::{CALLS, Frame, Shortage};

const DEPTH_AT: usize = offset_of!(Frame, depth);

impl<B: Backend> Compiler<'_, B> {
    /// The entry of `Frame::calls` for the depth in the first scratch register. Only the depth's low
    /// byte is used, so no depth leads out of the frame.
    fn call_entry(&mut self) -> Memory {
        const { assert!(CALLS == 1 << 8) };
        let [depth, entry] = B::SCRATCH;
        self.backend.unary(Unary::Low(Width::Bits8), entry, depth);
        self.backend.multiply_add(entry, entry, size_of::<Node>() as i32, Source::Reg(B::FRAME));
        Memory { base: entry, bytes: offset_of!(Frame, calls) as i32, width: Width::Bits32 }
    }

    pub fn call(&mut self, back: Node, refused: B::Label) {
        let [depth, room] = B::SCRATCH;
        self.backend.load(depth, Self::in_frame(DEPTH_AT));
        self.backend.multiply_add(room, depth, 1, Source::Constant(-(CALLS as i32)));
        self.backend.jump_if(room, Condition::Zero, refused);
        let entry = self.call_entry();
        self.backend.store(entry, Source::Constant(self.name(back)));
        self.backend.increase(Self::in_frame(DEPTH_AT), Source::Constant(1));
    }

    /// A node that is not in this part takes the table's last row.
    pub fn return_to_caller(&mut self, outermost: B::Label) {
        let ([depth, last], [node, row]) = (B::SCRATCH, [B::TEMPS[0], B::TEMPS[1]]);
        self.backend.load(depth, Self::in_frame(DEPTH_AT));
        self.backend.jump_if(depth, Condition::Zero, outermost);
        self.add(depth, -1);
        self.backend.store(Self::in_frame(DEPTH_AT), Source::Reg(depth));
        let entry = self.call_entry();
        self.backend.load(node, entry);
        self.backend.multiply_add(row, node, 1, Source::Constant(-(self.part.nodes.start as i32)));
        self.backend.constant(last, self.part.nodes.len() as i64);
        self.backend.binary(Binary::UnsignedMin, row, row, last);
        let table = self.returns.unwrap_or_else(|| self.backend.label());
        self.backend.jump_to_row(*self.returns.insert(table), row);
    }

    /// For each node, the way in if a call comes back to it.
    pub fn ways_back(&mut self) -> Vec<Option<B::Label>> {
        let mut ways = vec![None; self.part.nodes.len() + 1];
        for block in self.part.blocks.iter().flatten() {
            if let Exit::Call { back, .. } = block.exit
                && (back as usize) < self.part.nodes.len()
            {
                ways[back as usize] = Some(self.way_in(back, Reach::default()));
            }
        }
        ways
    }

    /// A row with no way in stops at the node, which is still in the entry beyond the last call.
    pub fn write_returns(&mut self, ways: &[Option<B::Label>], finish: B::Label) {
        let Some(table) = self.returns else { return };
        let stop = self.backend.label();
        self.backend.place(table);
        self.backend.table(&Vec::from_iter(ways.iter().map(|way| way.unwrap_or(stop))));
        self.backend.place(stop);
        let [node, _] = B::SCRATCH;
        self.backend.load(node, Self::in_frame(DEPTH_AT));
        let entry = self.call_entry();
        self.backend.load(node, entry);
        self.backend.multiply_add(node, node, 4, Source::Constant(Shortage::Block as i32));
        self.backend.jump(finish);
    }
}
