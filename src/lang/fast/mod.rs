//! The fast engine that Easyfuck, LLDBF and Brainfuck share.
//!
//! It has no state of its own, only a cache: it works on the plain engine's tape and registers.
//!
//! ```text
//! commands → builder → optimise → blocks → interpret
//!                                        → native: verify → x86_64, aarch64 or wasm
//! ```
//!
//! A block runs whole or not at all: only if the budget covers its steps and all the cells that it
//! reaches are explored. Everything else (waits, faults, a growing tape, the last steps of
//! a budget) is left to the plain engine. So both stop in the same state after any number of steps.

mod allowance;
mod arithmetic;
mod block;
mod builder;
mod cache;
mod coverage;
mod cursor;
mod frame;
mod hot_loop;
mod interpret;
#[cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64", target_family = "wasm")),
    path = "native/absent.rs"
)]
mod native;
mod optimise;
mod stride;
#[cfg(test)]
mod tests;
mod tiers;

pub use arithmetic::{Binary, Unary, Width};
pub use block::Register;
pub use builder::{Builder, Flow, Loop, Simple};
pub use cursor::Cursor;
pub use frame::Output;
#[cfg(target_family = "wasm")]
pub use native::{Linker, Linking, set_linker};
pub use optimise::{Place, Value};
pub use stride::{Stride, StrideTerm};

use super::machine::{Spurt, WORK_PER_RUN, run_mixed};
use super::program::Address;
use super::tape::Tape;
use super::word::Word;
use super::{Batch, Effect, Inspection, Machine, MachineState, Run, StateMismatch, Stop};
use crate::cart::SourceError;
use allowance::COST_OF_LOOKING;
use arithmetic::CellType;
use block::Node;
use cache::Cache;
use coverage::{EAGER, Event};
use cursor::Style;
use frame::{CALLS, Frame, INPUTS, OUTPUTS, Shortage};
use hot_loop::Gain;
use tiers::Tiers;

/// In the order of [`Register`].
pub type Registers = [i64; 3];

/// The most calls that blocks can have under way without the plain engine knowing.
pub const HIDDEN_CALLS: usize = (CALLS + 1) * (Cursor::DEEPEST + 1);

/// What a plain engine offers the fast one.
pub trait Translate: Machine {
    type Word: Word;

    /// The next command, if a block may start there now.
    fn entry(&self) -> Option<Address>;

    /// Where no block starts at the next command, how many steps to take before looking again.
    fn steps_to_next_entry(&self) -> u32 {
        1
    }

    /// Changes whenever blocks that were made before may have become wrong.
    fn generation(&self) -> u64 {
        0
    }

    /// Adds the command at the builder's cursor to the block, or ends the block.
    fn translate(&self, block: &mut Builder) -> Flow;

    /// The effect of the command at `address`, which was translated as [`Builder::output`].
    fn effect(&self, address: Address, output: &Output) -> Effect;

    /// Whether this byte of input is the whole answer to a [`Builder::input`].
    fn takes_as_it_is(_byte: u8) -> bool {
        true
    }

    fn lend(&mut self) -> (&mut Tape<Self::Word>, Registers);

    /// Goes on at `address`, inside further calls that return to `returns`, outermost first.
    fn resume(&mut self, registers: Registers, address: Address, returns: &[Address]);
}

/// After a budget ends, this many plain steps may pass in search of a known block before new ones
/// are made. A budget can end at any command, so starting blocks there would fill the cache.
const STEPS_TO_REJOIN: u32 = if EAGER { 4 } else { 512 };

/// A step of a block is much less work than a plain one.
const FUEL_PER_STEP: u64 = 4;
const FUEL_PER_RUN: u64 = FUEL_PER_STEP * WORK_PER_RUN;
/// What it costs to start a back end and to see why it stopped, as fuel.
const FUEL_PER_STOP: u64 = 64;

pub struct Fast<M: Translate> {
    plain: M,
    cache: Cache,
    tiers: Tiers<M::Word>,
    frame: Frame,
    generation: u64,
    /// What is left of [`STEPS_TO_REJOIN`].
    steps_to_rejoin: u32,
}

impl<M: Translate> Fast<M> {
    pub fn new(plain: M, may_compile: bool) -> Self {
        Self {
            generation: plain.generation(),
            steps_to_rejoin: 0,
            plain,
            cache: Cache::default(),
            tiers: Tiers::new(may_compile),
            frame: Frame::default(),
        }
    }

    fn forget_blocks(&mut self) {
        if !self.cache.blocks().is_empty() {
            self.cache.clear();
            self.tiers.reset();
        }
    }

    /// The node at the next command, if blocks should take over there.
    #[inline]
    fn entry(&mut self) -> Option<Node> {
        if self.generation != self.plain.generation() {
            self.generation = self.plain.generation();
            self.forget_blocks();
        } else if self.cache.is_full() {
            coverage::note(Event::CacheFull);
            self.forget_blocks();
        }
        self.steps_to_rejoin = self.steps_to_rejoin.saturating_sub(1);
        let address = self.plain.entry()?;
        let node = match self.steps_to_rejoin {
            0 => self.cache.visit(address)?,
            _ => self.cache.find(address)?,
        };
        self.cache.block(node, &self.plain)?;
        self.steps_to_rejoin = 0;
        Some(node)
    }

    /// Runs blocks for a while.
    fn run_blocks(&mut self, budget: u64) -> Spurt {
        if self.cache.allowance.is_spent() {
            self.steps_to_rejoin = STEPS_TO_REJOIN;
            let plain_steps = self.cache.allowance.steps_to_recover(STEPS_TO_REJOIN);
            return Spurt { plain_steps, ..Spurt::NONE };
        }
        let Some(mut node) = self.entry() else {
            self.cache.allowance.spend(COST_OF_LOOKING);
            return Spurt { plain_steps: self.plain.steps_to_next_entry().into(), ..Spurt::NONE };
        };
        self.frame.registers = self.plain.lend().1;
        self.frame.turn_limit = u64::MAX;
        let (mut left, mut work) = (budget, 0);
        while let Some(block) = self.cache.block(node, &self.plain)
            && u64::from(block.steps) <= left
            && work < FUEL_PER_RUN
        {
            // Whichever half runs out, what is left is halved again, so little is left at the end.
            let fuel =
                self.tiers.fuel(node, self.plain.lend().0).min(left / 2).max(block.steps.into());
            (self.frame.fuel, self.frame.reserve) = (fuel, left - fuel);
            let shortage;
            (node, shortage) =
                self.tiers.run(&self.cache, node, self.plain.lend().0, &mut self.frame);
            left = self.frame.fuel + self.frame.reserve;
            work += fuel - self.frame.fuel + FUEL_PER_STOP;
            match shortage {
                Shortage::Fuel => self.sample(node),
                Shortage::Reserve if self.frame.fuel == fuel => node = self.cheaper_way(node, left),
                Shortage::Reserve | Shortage::Block => {}
            }
        }
        for &back in self.frame.calls() {
            let cursor = self.cache.start(back).cursor;
            self.plain.resume(self.frame.registers, cursor.address, cursor.returns());
            self.plain.resume(self.frame.registers, cursor.address, &[cursor.address]);
        }
        self.frame.depth = 0;
        let start = self.cache.start(node);
        self.plain.resume(self.frame.registers, start.cursor.address, start.cursor.returns());
        let plain_steps = match (start.style, &self.cache.blocks()[node as usize]) {
            (Style::Plain(steps), _) => steps.max(1).into(),
            (_, Some(block)) if u64::from(block.steps) > left => left + 1,
            _ => 1,
        };
        self.cache.allowance.earn(budget - left);
        Spurt { steps: budget - left, work: work / FUEL_PER_STEP, plain_steps }
    }

    /// As [`Machine::run_batch`], with room for that many effects.
    fn run_with_room(&mut self, budget: u64, room: usize, batch: &mut Batch<'_>) -> Run {
        let input = batch.input.iter().take(INPUTS).take_while(|&&byte| M::takes_as_it_is(byte));
        self.frame.offer(&batch.input[..input.count()]);
        self.frame.room = room as u64;
        let first_input = self.frame.taken;
        let run_plain = |this: &mut Self, budget| {
            let run = this.plain.run(budget);
            this.cache.allowance.earn(run.steps);
            run
        };
        let run_blocks = |this: &mut Self, spurt_budget| {
            let (room, spurt) = (this.frame.room, this.run_blocks(spurt_budget));
            batch.effects.extend(this.frame.outputs_since(room).map(|output| {
                coverage::note(Event::Output);
                let address = this.cache.start(output.next as Node).cursor.address - 1;
                // A spurt has all that is left of the budget but its last step.
                (budget - 1 - output.steps_left - 1, this.plain.effect(address, output))
            }));
            spurt
        };
        let run = run_mixed(self, budget, run_blocks, run_plain);
        if self.frame.taken > first_input {
            coverage::note(Event::Input);
            batch.input = &batch.input[(self.frame.taken - first_input) as usize..];
        }
        if run.stop == Stop::Paused {
            self.steps_to_rejoin = STEPS_TO_REJOIN;
        }
        run
    }

    /// For a block whose charge is too much for what is `left`. A solved loop tries half as many
    /// turns, so a budget that ends inside one finds its place by bisection.
    fn cheaper_way(&mut self, node: Node, left: u64) -> Node {
        if self.cache.is_shortcut(node) && self.frame.turn_limit > 1 {
            coverage::note(Event::TurnsLimited);
            self.frame.turn_limit = self.frame.turn_limit.min(left) / 2;
            return node;
        }
        self.frame.turn_limit = u64::MAX;
        self.cache.blocks()[node as usize].as_ref().map_or(node, |block| block.otherwise)
    }

    fn sample(&mut self, node: Node) {
        let (tape, registers) = (&*self.plain.lend().0, self.frame.registers);
        let contents = |place| match place {
            Place::Cell(at) => {
                let index = tape.position().checked_add_signed(at as isize)?;
                tape.cells().get(index).map(|cell| cell.widen())
            }
            Place::Register(register) => Some(registers[register as usize]),
        };
        let cell = const { CellType::of::<M::Word>() };
        match self.cache.sample(node, cell, &contents, self.tiers.may_compile()) {
            Some((head, Gain::Solved)) => self.tiers.drop_code(head),
            Some((head, Gain::Joined | Gain::Unrolled)) => self.tiers.outdate_code(head),
            None => {}
        }
        self.frame.turn_limit = u64::MAX;
    }
}

impl<M: Translate> Machine for Fast<M> {
    fn run(&mut self, budget: u64) -> Run {
        self.run_with_room(budget, 0, &mut Batch { effects: &mut Vec::new(), input: &[] })
    }

    fn run_batch(&mut self, budget: u64, batch: &mut Batch<'_>) -> Run {
        const { assert!(Batch::MOST_EFFECTS <= OUTPUTS) };
        self.run_with_room(budget, Batch::MOST_EFFECTS, batch)
    }

    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.forget_blocks();
        self.plain.load(source, from)
    }

    fn answer(&mut self, answer: Option<i64>) {
        self.plain.answer(answer);
    }

    fn asking_at(&self) -> usize {
        self.plain.asking_at()
    }

    fn save(&self) -> MachineState {
        self.plain.save()
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        self.plain.restore(state)
    }

    fn set_marks(&mut self, is_marked: &dyn Fn(usize) -> bool) {
        self.plain.set_marks(is_marked);
    }

    fn inspect(&self) -> &dyn Inspection {
        self.plain.inspect()
    }

    fn tape_mut(&mut self) -> &mut dyn super::TapeAccess {
        self.plain.tape_mut()
    }
}
