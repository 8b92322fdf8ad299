//! Chooses when to give a loop a better block, from the samples that fall on its start.

use super::block::{Block, Exit, Node};
use super::coverage::{self, EAGER, Event};
use super::optimise::{self, Effect, LoopEntry};

/// Each is tried in turn before the loop's own blocks, so more would cost more than they save.
const MOST_SHORTCUTS: u8 = 2;
/// The samples on which the loop's path is looked at.
const LOOKS: std::ops::Range<u32> = if EAGER { 2..12 } else { 6..22 };
/// A path is joined once this many looks in a row have found it.
const LOOKS_TO_JOIN: u8 = if EAGER { 2 } else { 3 };

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gain {
    /// The block takes any number of turns at once.
    Solved,
    /// It takes one turn that was several blocks.
    Joined,
    /// It takes a few turns that were one block each.
    Unrolled,
}

pub struct HotLoop {
    /// Where its own first block is. That moves when a better one takes its node.
    pub body: Node,
    samples: u32,
    shortcuts: u8,
    has_period: bool,
    is_joined: bool,
    /// The block for the path that was last found, and how many looks in a row have found it.
    path: Option<(Box<Block>, u8)>,
    /// How many times a turn has been followed.
    pub traces: u32,
}

impl HotLoop {
    pub fn new(body: Node) -> Self {
        Self {
            body,
            samples: 0,
            shortcuts: 0,
            has_period: false,
            is_joined: false,
            path: None,
            traces: 0,
        }
    }

    /// Notes a run that has stopped at `node`, which is one of the loop's first blocks. Returns any
    /// better block, whose `otherwise` is yet to be set. Only machine code gains by a joined path.
    pub fn sample(
        &mut self,
        node: Node,
        entry: &LoopEntry<'_>,
        may_join: bool,
    ) -> Option<(Block, Gain)> {
        self.samples = self.samples.wrapping_add(1);
        if self.samples.is_power_of_two()
            && let Some(shortcut) = self.solve(node, entry)
        {
            return Some((shortcut, Gain::Solved));
        }
        let is_wanted = may_join && self.shortcuts == 0 && !self.is_joined;
        if is_wanted && LOOKS.contains(&self.samples) { self.look(entry) } else { None }
    }

    fn solve(&mut self, node: Node, entry: &LoopEntry<'_>) -> Option<Block> {
        if self.shortcuts == 0 || (node == self.body && self.shortcuts < MOST_SHORTCUTS) {
            self.traces += 1;
            optimise::solve(entry).and_then(lower).inspect(|_| self.shortcuts += 1)
        } else if !self.has_period {
            self.traces += 3;
            optimise::solve_period(entry).and_then(lower).inspect(|_| self.has_period = true)
        } else {
            None
        }
    }

    fn look(&mut self, entry: &LoopEntry<'_>) -> Option<(Block, Gain)> {
        self.traces += 1;
        let before = self.path.take();
        let (path, turns) = optimise::join(entry)?;
        let block = lower(path)?;
        let looks = before.filter(|(known, _)| **known == block).map_or(1, |(_, looks)| looks + 1);
        if looks < LOOKS_TO_JOIN {
            self.path = Some((Box::new(block), looks));
            return None;
        }
        self.is_joined = true;
        coverage::note(if turns > 1 { Event::Unrolled } else { Event::Joined });
        Some((block, if turns > 1 { Gain::Unrolled } else { Gain::Joined }))
    }
}

fn lower((effect, exit): (Effect, Exit)) -> Option<Block> {
    optimise::lower(effect, exit, 0)
}
