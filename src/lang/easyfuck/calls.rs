//! Chooses how a block makes a call: as a stride, as a jump that comes back, or by inlining it.

use super::op::Op;
use super::plain::Easyfuck;
use crate::lang::fast::{Builder, Flow};
use crate::lang::program::Address;

/// In commands other than moves, with those of the calls that it inlines. Each call of a function
/// that is inlined gets blocks of its own, so inlining larger ones would fill the cache.
const LARGEST_INLINED: usize = 100;
/// A shorter stride is inlined as any other function is.
const SHORTEST_STRIDE: u32 = 8;

impl Easyfuck {
    /// Translates a call that has no flag to pass on, unless it is to be inlined.
    pub(super) fn translate_call(
        &self,
        block: &mut Builder,
        op: Op,
        body: Address,
    ) -> Option<Flow> {
        if let Some(stride) = self.stride(body).filter(|stride| stride.steps >= SHORTEST_STRIDE) {
            return Some(block.stride(stride));
        }
        let is_inlined =
            || block.cursor.called(body).is_some() && self.size(body, 0) <= LARGEST_INLINED;
        let is_jump = matches!(op, Op::TailCall(_));
        (!is_jump && !block.is_conditional() && !is_inlined()).then(|| block.call(body))
    }

    fn size(&self, body: Address, depth: usize) -> usize {
        const TOO_LARGE: usize = LARGEST_INLINED + 1;
        if let Some(&size) = self.functions.notes().sizes.get(&body) {
            return size;
        }
        let Op::Define { end, .. } = self.program.ops[body as usize - 1] else { return TOO_LARGE };
        if depth > LARGEST_INLINED {
            return TOO_LARGE;
        }
        // A function that calls itself finds this.
        self.functions.notes().sizes.insert(body, TOO_LARGE);
        let mut ops = self.program.ops[body as usize..end as usize].iter();
        let size = ops.try_fold(0, |size, &op| {
            let more = match op {
                Op::Left | Op::Right => 0,
                Op::Call(name) | Op::TailCall(name)
                    if let Some(callee) = self.functions.body(name) =>
                {
                    let inner = if self.stride(callee).is_some() {
                        0
                    } else {
                        self.size(callee, depth + 1)
                    };
                    if inner <= LARGEST_INLINED { inner + 1 } else { 1 }
                }
                _ => 1,
            };
            Some(size + more).filter(|&size| size <= LARGEST_INLINED)
        });
        let size = size.unwrap_or(TOO_LARGE);
        self.functions.notes().sizes.insert(body, size);
        size
    }
}
