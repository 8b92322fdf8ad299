//! Chooses how blocks are run: interpreted, or as machine code once that pays.

use std::ops::Range;

use super::FUEL_PER_STOP;
use super::block::Node;
use super::cache::Cache;
use super::coverage::{self, EAGER, Event};
use super::frame::{Frame, Shortage};
use super::interpret;
use super::native::{Error, Native};
use crate::lang::tape::Tape;
use crate::lang::word::Word;

/// How many nodes are compiled together. Passing between parts costs time, but a browser is slow
/// to compile a large function.
const PART: usize = if cfg!(target_family = "wasm") || EAGER { 1 << 10 } else { 1 << 24 };
/// About what a node adds to the cache's size.
const NODE_SIZE: usize = 4;

/// Interpreted steps for each unit of a part's size before all of it is compiled. It keeps
/// compiling to a share of the time, however often the part grows.
const STEPS_TO_COMPILE: u64 = 400;
/// Each compilation of a part multiplies those steps by this. A browser goes on to optimise the code,
/// which takes a hundred times as long as making it, and new code throws that work away.
const BACK_OFF: u64 = if cfg!(target_family = "wasm") { 4 } else { 1 };
const MOST_PATIENCE: u64 = 1 << 10;
/// Machine code takes about this many steps while the interpreter takes one.
const SPEED_OF_CODE: u64 = 8;
/// The same, for the system calls that even the smallest cache needs.
const STEPS_TO_MAP_MEMORY: u64 = 50_000;
/// Tests compile a cache up to this size almost at once. Doing so for whole games would be slow.
const EAGER_SIZE: u64 = 800;

/// The fuel for one run. Each ends in a sample, so they are short while the blocks are new.
const LEAST_FUEL: u64 = if EAGER { 20 } else { 1000 };
const MOST_FUEL: u64 = if EAGER { 2000 } else { 1 << 18 };
/// For a node that its part's code cannot start at. Most lead back to the code within a few blocks.
const FUEL_TO_REJOIN: u64 = if EAGER { 20 } else { 60 };

pub struct Tiers<C> {
    may_compile: bool,
    parts: Vec<Part<C>>,
    /// Fuel that was used since a loop was last solved.
    age: u64,
}

/// The machine code for [`PART`] nodes.
struct Part<C> {
    /// It stays right as blocks are added, and stops where it would need one of them.
    code: Option<Native<C>>,
    /// Newer code, which a browser is still compiling.
    coming: Option<Native<C>>,
    /// Fuel that was interpreted since the last compilation.
    interpreted: u64,
    /// Fuel that machine code has used, in all and up to the last compilation.
    compiled: [u64; 2],
    /// Some blocks are better now than the code is.
    is_outdated: bool,
    /// A power of [`BACK_OFF`].
    patience: u64,
}

impl<C> Default for Part<C> {
    fn default() -> Self {
        Self {
            code: None,
            coming: None,
            interpreted: 0,
            compiled: [0; 2],
            is_outdated: false,
            patience: 1,
        }
    }
}

impl<C> Part<C> {
    /// Outdated code is kept until its running time has grown by half, so it is seldom replaced.
    fn is_due(&self, steps: u64) -> bool {
        let ([now, then], steps) = (self.compiled, steps * self.patience);
        let has_aged = now - then > (then / 2).max(steps * SPEED_OF_CODE);
        self.coming.is_none() && (self.interpreted > steps || (self.is_outdated && has_aged))
    }
}

impl<C: Word> Tiers<C> {
    pub fn new(may_compile: bool) -> Self {
        Self { may_compile, parts: Vec::new(), age: 0 }
    }

    pub fn may_compile(&self) -> bool {
        self.may_compile
    }

    /// Forgets all the machine code.
    pub fn reset(&mut self) {
        *self = Self::new(self.may_compile);
    }

    /// The node has a block that may be far quicker than its machine code.
    pub fn drop_code(&mut self, node: Node) {
        let part = self.part(node);
        if part.patience <= BACK_OFF {
            *part = Part { patience: part.patience, ..Part::default() };
            self.age = 0;
        } else {
            // The rest is too costly to lose. A run that stops at the node is interpreted from there.
            part.code.iter_mut().chain(&mut part.coming).for_each(|code| code.close_entry(node));
            part.is_outdated = true;
        }
    }

    /// The node has a block that is somewhat better than the one that was compiled.
    pub fn outdate_code(&mut self, node: Node) {
        self.part(node).is_outdated = true;
    }

    /// How much fuel a run from `node` should have.
    #[inline]
    pub fn fuel(&self, node: Node, tape: &Tape<C>) -> u64 {
        match self.code(node) {
            Some(code) if !code.can_start(node, tape) => return FUEL_TO_REJOIN,
            None if self.parts.iter().any(|part| part.code.is_some()) => return LEAST_FUEL,
            _ => {}
        }
        // An uneven length keeps samples from always falling on the same block of a loop.
        (self.age / 16).clamp(LEAST_FUEL, MOST_FUEL) + self.age % 61
    }

    pub fn run(
        &mut self,
        cache: &Cache,
        node: Node,
        tape: &mut Tape<C>,
        frame: &mut Frame,
    ) -> (Node, Shortage) {
        let fuel = frame.fuel;
        let compiled = Native::run(|node| self.code(node), node, tape, frame);
        let stop = compiled.unwrap_or_else(|| interpret::run(cache.blocks(), node, tape, frame));
        let used = fuel - frame.fuel;
        self.age += used;
        if used > 0 {
            coverage::note(if compiled.is_some() {
                Event::MachineCode
            } else {
                Event::Interpreter
            });
        }
        if self.may_compile
            && let Err(error) = self.renew_code(cache, node, used)
        {
            // The interpreter is always right, so only a debug build stops for our own mistake.
            debug_assert!(!error.is_bug(), "{error}");
            self.may_compile = false;
        }
        stop
    }

    /// Counts a run from `node`, and compiles its part if the time has come.
    #[inline(always)]
    fn renew_code(&mut self, cache: &Cache, node: Node, used: u64) -> Result<(), Error> {
        let part = self.part(node);
        // New code would not help a node that has some, and reaches too far to start it.
        let has_code = part.code.as_ref().is_some_and(|code| code.has(node));
        *(if has_code { &mut part.compiled[0] } else { &mut part.interpreted }) +=
            used + FUEL_PER_STOP;
        if part.is_due(steps_to_compile(cache.size().min(PART * NODE_SIZE) as u64)) {
            part.coming = Some(Native::compile(cache.blocks(), nodes_beside(node, cache))?);
            (part.compiled[1], part.is_outdated) = (part.compiled[0], false);
            part.patience = (part.patience * BACK_OFF).min(MOST_PATIENCE);
        }
        if let Some(coming) = &mut part.coming
            && coming.is_ready()?
        {
            (part.code, part.interpreted) = (part.coming.take(), 0);
        }
        Ok(())
    }

    #[inline(always)]
    fn code(&self, node: Node) -> Option<&Native<C>> {
        self.parts.get(node as usize / PART)?.code.as_ref()
    }

    #[inline(always)]
    fn part(&mut self, node: Node) -> &mut Part<C> {
        let index = node as usize / PART;
        if index >= self.parts.len() {
            self.parts.resize_with(index + 1, Part::default);
        }
        &mut self.parts[index]
    }
}

/// Those of its part.
fn nodes_beside(node: Node, cache: &Cache) -> Range<usize> {
    let first = node as usize / PART * PART;
    first..cache.blocks().len().min(first + PART)
}

fn steps_to_compile(size: u64) -> u64 {
    if EAGER && size <= EAGER_SIZE { size } else { STEPS_TO_MAP_MEMORY + STEPS_TO_COMPILE * size }
}
