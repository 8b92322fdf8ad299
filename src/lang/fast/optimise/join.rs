//! Makes one block of the path that a hot loop is on: a turn of several blocks, or a few turns of
//! one. Its cells stay in registers along the way, and it checks the fuel and the tape's ends once.
//!
//! ```text
//! before                  after
//! [->>]                   if c2, c4 and c6 != 0: take 1 from c0, c2, c4 and c6, move 8, in 16 steps
//! ```

use super::effect::Effect;
use super::trace::{LoopEntry, Trace};
use crate::lang::fast::block::Exit;

/// The size of all the turns of one block. Their values must fit the processor's registers.
const LARGEST_UNROLLED: usize = 24;
const MOST_TURNS: usize = 4;
/// In atoms. A longer path would waste too much whenever one of its last guards failed.
const LARGEST_JOINED: usize = 24;

/// The block's effect and exit, and how many turns it takes.
pub fn join(entry: &LoopEntry<'_>) -> Option<((Effect, Exit), usize)> {
    let mut trace = Trace::new(entry, &[]);
    let mut exit = trace.turn(entry.body)?;
    let mut turns = 1;
    if trace.blocks == 1 {
        let size = entry.blocks[entry.body as usize].as_ref()?.body.size();
        turns =
            Some((LARGEST_UNROLLED / size.max(1)).min(MOST_TURNS)).filter(|&turns| turns > 1)?;
        for _ in 1..turns {
            exit = trace.next_turn(exit, entry.body)?;
        }
    } else if trace.effect.graph.len() > LARGEST_JOINED {
        return None;
    }
    (trace.most_charged < i64::MAX).then_some(((trace.effect, exit), turns))
}
