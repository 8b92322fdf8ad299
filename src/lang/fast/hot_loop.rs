//! Chooses when to give a loop a better block, from the samples that fall on its start.

use super::block::{Block, Exit, Node};
use super::coverage::{self, EAGER, Event};
use super::optimise::{self, Effect, LoopEntry};

/// Each is tried in turn before the loop's own blocks, so more would cost more than they save.
const MOST_SHORTCUTS: u8 = 2;
/// The samples on which the loop's path is looked at.
const LOOKS: std::ops::Range<u32> = 3..40;
/// A path gains a point for each look that finds it, and loses some for each that does not. So only
/// one that nearly every turn takes is joined.
const POINTS_TO_JOIN: u8 = if EAGER { 2 } else { 7 };
const POINTS_LOST: u8 = 3;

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
    spare: Node,
    samples: u32,
    shortcuts: u8,
    has_period: bool,
    is_joined: bool,
    /// The block for the likeliest path, and its points.
    path: Option<(Box<Block>, u8)>,
    /// How many times a turn has been followed.
    pub traces: u32,
}

impl HotLoop {
    pub fn new(body: Node, spare: Node) -> Self {
        Self {
            body,
            spare,
            samples: 0,
            shortcuts: 0,
            has_period: false,
            is_joined: false,
            path: None,
            traces: 0,
        }
    }

    /// Returns where to.
    pub fn move_body(&mut self) -> Node {
        self.body = self.spare;
        self.body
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
        if let Some(shortcut) = self.solve(node, entry) {
            return Some((shortcut, Gain::Solved));
        }
        let is_wanted = may_join && self.shortcuts == 0 && !self.has_period && !self.is_joined;
        if is_wanted && LOOKS.contains(&self.samples) { self.look(entry) } else { None }
    }

    /// It tries less and less often. A period can be solved from only some of its turns, so where a
    /// shortcut makes one likely, it gets four tries while the samples double.
    fn solve(&mut self, node: Node, entry: &LoopEntry<'_>) -> Option<Block> {
        let digits = self.samples.checked_ilog2()? + 1 - self.samples.trailing_zeros();
        let wants_shortcut =
            self.shortcuts == 0 || (node == self.body && self.shortcuts < MOST_SHORTCUTS);
        let wants_period = match self.shortcuts {
            0 => digits == 2 && self.samples.trailing_zeros() >= 6,
            _ => digits <= 3,
        };
        if wants_shortcut && digits == 1 {
            self.traces += 1;
            optimise::solve(entry).and_then(lower).inspect(|_| self.shortcuts += 1)
        } else if wants_period && !self.has_period {
            self.traces += 6;
            optimise::solve_period(entry).and_then(lower).inspect(|_| self.has_period = true)
        } else {
            None
        }
    }

    fn look(&mut self, entry: &LoopEntry<'_>) -> Option<(Block, Gain)> {
        self.traces += 1;
        let found = optimise::join(entry).and_then(|(path, turns)| Some((lower(path)?, turns)));
        let (block, turns, points) = match (self.path.take(), found) {
            (Some((known, points)), Some((block, turns))) if *known == block => {
                (block, turns, points + 1)
            }
            (Some((known, points)), _) if points > POINTS_LOST => {
                self.path = Some((known, points - POINTS_LOST));
                return None;
            }
            (_, found) => found.map(|(block, turns)| (block, turns, 1))?,
        };
        if points < POINTS_TO_JOIN {
            self.path = Some((Box::new(block), points));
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
