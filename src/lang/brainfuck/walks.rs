//! Long runs of `>` or `<`. A compiler's output may have millions of moves, in runs of 200,000.

use std::ops::Range;

use super::compile::Op;

/// A shorter run is translated a command at a time.
const SHORTEST: usize = if cfg!(test) { 6 } else { 64 };

/// In order of address.
#[derive(Default)]
pub struct Walks(Vec<Range<usize>>);

impl Walks {
    /// Adds those that start at `start` or later.
    pub fn find(&mut self, ops: &[Op], mut start: usize) {
        for run in ops[start..].chunk_by(|one, next| one == next) {
            if run.len() >= SHORTEST && matches!(run[0], Op::Left | Op::Right) {
                self.0.push(start..start + run.len());
            }
            start += run.len();
        }
    }

    /// How far a walk goes from this address on, unless that is short.
    #[inline]
    pub fn distance(&self, ops: &[Op], address: usize) -> Option<i32> {
        let op = ops.get(address).filter(|op| matches!(op, Op::Left | Op::Right))?;
        ops.get(address + SHORTEST - 1).filter(|&last| last == op)?;
        let walk = self.0.get(self.0.partition_point(|walk| walk.end <= address))?;
        let length = (walk.start <= address).then(|| (walk.end - address) as i32)?;
        Some(if *op == Op::Left { -length } else { length })
    }
}
