//! Pays for translating out of the steps that have been run, so that no source makes the fast
//! engine much slower than the plain one.
//!
//! Costs are in the time of a plain step.

use super::coverage::{self, EAGER, Event};

/// It starts with this, and never saves up more: about ten milliseconds.
const MOST: i64 = if EAGER { 1 << 26 } else { 1 << 22 };
const STEPS_TO_EARN_ONE: u64 = 4;

pub const COST_OF_LOOKING: u64 = 3;
pub const COST_OF_COMMAND: u64 = 30;
/// For trying to merge a conditional, which copies all that the block has so far.
pub const COST_OF_CONDITIONAL: u64 = 1000;
pub const COST_OF_BLOCK: u64 = 1000;
/// For following one turn of a loop.
pub const COST_OF_TRACE: u64 = 4000;

pub struct Allowance(i64);

impl Default for Allowance {
    fn default() -> Self {
        Self(MOST)
    }
}

impl Allowance {
    /// Steps that blocks took count too, since the plain engine would have spent time on them.
    /// What is left over of a division is rounded up, so that single steps earn something.
    #[inline]
    pub fn earn(&mut self, steps: u64) {
        self.0 = self.0.saturating_add_unsigned(steps.div_ceil(STEPS_TO_EARN_ONE)).min(MOST);
    }

    #[inline]
    pub fn spend(&mut self, cost: u64) {
        self.0 = self.0.saturating_sub_unsigned(cost);
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.0 < 0
    }

    /// How many plain steps will pay the debt, and then for a search for a block.
    pub fn steps_to_recover(&self, search: u32) -> u64 {
        coverage::note(Event::AllowanceSpent);
        (self.0.unsigned_abs() + 2 * COST_OF_LOOKING * u64::from(search)) * STEPS_TO_EARN_ONE
    }
}
