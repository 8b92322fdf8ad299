//! Chooses how blocks are run: interpreted, or as machine code once that pays.

use super::block::{Frame, Node, Shortage};
use super::cache::Cache;
use super::coverage::{self, EAGER, Event};
use super::interpret;
use super::native::Native;
use crate::lang::tape::Tape;
use crate::lang::word::Word;

/// Interpreted steps for each unit of the cache's size before all of it is compiled. It keeps
/// compiling to a share of the time, however often the cache grows.
const STEPS_TO_COMPILE: u64 = 400;
/// The same, for the system calls that even the smallest cache needs.
const STEPS_TO_MAP_MEMORY: u64 = 50_000;
/// Tests compile a cache up to this size almost at once. Doing so for whole games would be slow.
const EAGER_SIZE: u64 = 800;

/// The fuel for one run. Each ends in a sample, so they are short while the blocks are new.
const LEAST_FUEL: u64 = if EAGER { 20 } else { 1000 };
const MOST_FUEL: u64 = if EAGER { 2000 } else { 1 << 18 };

pub struct Tiers<C> {
    may_compile: bool,
    /// It stays right as blocks are added, and stops where it would need one of them.
    native: Option<Native<C>>,
    /// Fuel that was interpreted since the last compilation.
    interpreted: u64,
    /// Fuel that was used since the last `reset`.
    age: u64,
}

impl<C: Word> Tiers<C> {
    pub fn new(may_compile: bool) -> Self {
        Self { may_compile, native: None, interpreted: 0, age: 0 }
    }

    /// Forgets the machine code, after blocks were replaced.
    pub fn reset(&mut self) {
        *self = Self::new(self.may_compile);
    }

    /// How much fuel a run from `node` should have.
    pub fn fuel(&self, node: Node) -> u64 {
        if self.native.as_ref().is_some_and(|native| !native.has(node)) {
            return LEAST_FUEL;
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
        let compiled = self.native.as_ref().and_then(|native| native.run(node, tape, frame));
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
        if compiled.is_none() && self.may_compile {
            self.interpreted += used;
            if self.interpreted > steps_to_compile(cache.size() as u64) {
                self.compile(cache);
            }
        }
        stop
    }

    #[cold]
    fn compile(&mut self, cache: &Cache) {
        self.interpreted = 0;
        match Native::compile(cache.blocks()) {
            Ok(native) => self.native = Some(native),
            Err(error) => {
                // The interpreter is always right, so only a debug build stops for our own mistake.
                debug_assert!(!error.is_bug(), "{error}");
                self.may_compile = false;
            }
        }
    }
}

fn steps_to_compile(size: u64) -> u64 {
    if EAGER && size <= EAGER_SIZE { size } else { STEPS_TO_MAP_MEMORY + STEPS_TO_COMPILE * size }
}
