//! An Easyfuck machine that speaks of places in the Lua that it was compiled from.

use std::sync::Arc;

use super::compiler::compile;
use crate::cart::{Cart, SourceError};
use crate::lang::{
    Batch, Effect, Engine, Inspection, Machine, MachineState, Run, StateMismatch, Stop, TapeAccess,
    easyfuck,
};
use crate::lua::{ERROR_CELL, Failure, SourceMap};
use crate::{limits, text};

/// How many of the innermost calls a failure lists, and how many of the outermost.
const CALLS_SHOWN: usize = 6;
const LONGEST_CAUSE: usize = 1000;
/// Printing a cause takes a run for each character. A state from a file may never finish doing so.
const MOST_RUNS_TO_FAIL: usize = 1 << 17;

pub struct Lua {
    /// The cart's path, settings and map. Its source is given by `load`.
    pub(super) cart: Cart,
    seed: u64,
    engine: Engine,
    pub(super) optimises: bool,
    pub(super) inner: Box<dyn Machine>,
    pub(super) easyfuck: Arc<str>,
    /// It is empty while the Easyfuck is that of another compiler, from a save.
    pub(super) source_map: SourceMap,
    /// The offsets in the Easyfuck that are marked, in order.
    marks: Vec<usize>,
}

impl Lua {
    pub fn new(cart: &Cart, seed: u64, engine: Engine) -> Self {
        let (path, settings, map) = (cart.path.clone(), cart.settings.clone(), cart.map.clone());
        let cart = Cart { path, settings, map, ..Cart::default() };
        let inner = (easyfuck::LANGUAGE.machine)(&cart, seed, engine);
        let (easyfuck, source_map) = Default::default();
        Self { cart, seed, engine, optimises: true, inner, easyfuck, source_map, marks: Vec::new() }
    }

    fn start(&mut self, easyfuck: Arc<str>, source_map: SourceMap) -> Result<(), SourceError> {
        let mut inner = (easyfuck::LANGUAGE.machine)(&self.cart, self.seed, self.engine);
        inner.load(&easyfuck, 0).map_err(|error| SourceError::new(0, error.cause))?;
        (self.inner, self.easyfuck, self.source_map) = (inner, easyfuck, source_map);
        self.marks.clear();
        Ok(())
    }

    fn error_code(&self) -> u8 {
        self.inner.inspect().tape().cell(ERROR_CELL as i64) as u8
    }

    /// Runs a failing program to its end, and returns what it prints.
    fn take_cause(&mut self) -> String {
        let (mut cause, mut stop) = (String::new(), Stop::Paused);
        for _ in 0..MOST_RUNS_TO_FAIL {
            match stop {
                Stop::Effect(Effect::Char(c)) => cause.push(c),
                Stop::Effect(Effect::Number(number)) => cause += &number.to_string(),
                Stop::Paused | Stop::Mark(_) | Stop::Wait { millis: 0 } => {}
                _ => break,
            }
            stop = self.inner.run(limits::STEPS_PER_FRAME).stop;
        }
        text::shorten(cause.trim_end(), LONGEST_CAUSE)
    }

    fn in_own_terms(&mut self, Run { steps, stop }: Run) -> Run {
        match stop {
            Stop::Wait { .. } if self.error_code() != 0 => {
                let cause = self.take_cause();
                Run { steps: steps - 1, stop: Stop::Fault(self.fault(&cause)) }
            }
            // Tail calls use Easyfuck's own stack, which is the only limit that the code can reach.
            Stop::Fault(_) => Run { steps, stop: Stop::Fault(self.fault("stack overflow")) },
            Stop::Mark(_) => Run { steps, stop: Stop::Mark(self.asking_at()) },
            stop => Run { steps, stop },
        }
    }

    fn failure(&self, cause: &str) -> Failure<'_> {
        self.source_map.explain(&self.inner.inspect().calls(usize::MAX), self.error_code(), cause)
    }

    /// Each line of the cause after its first is a call.
    fn fault(&self, cause: &str) -> SourceError {
        let Failure { at, mut cause, calls } = self.failure(cause);
        if self.source_map.is_empty() {
            cause +=
                "\nThis run is from a save that another release made, so the place is not known.";
        }
        let hidden = CALLS_SHOWN..calls.len().saturating_sub(CALLS_SHOWN);
        for (index, &(function, at)) in calls.iter().enumerate().filter(|_| calls.len() > 1) {
            if !hidden.contains(&index) {
                let line = text::line_at(&self.cart.source, at).0 + 1;
                cause += &format!("\nin {function}, line {line}");
            } else if index == hidden.start {
                cause += &format!("\n… {} more", hidden.len());
            }
        }
        SourceError::new(at, cause)
    }
}

impl Machine for Lua {
    fn load(&mut self, source: &str, _: usize) -> Result<Vec<SourceError>, SourceError> {
        let cart = Cart { source: source.to_owned(), ..self.cart.clone() };
        let compiled = compile(&cart, self.optimises)?;
        self.start(compiled.easyfuck.into(), compiled.source_map)?;
        self.cart = cart;
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        let run = self.inner.run(budget);
        self.in_own_terms(run)
    }

    fn run_batch(&mut self, budget: u64, batch: &mut Batch<'_>) -> Run {
        let run = self.inner.run_batch(budget, batch);
        self.in_own_terms(run)
    }

    fn answer(&mut self, answer: Option<i64>) {
        self.inner.answer(answer);
    }

    fn asking_at(&self) -> usize {
        self.next_command().unwrap_or(0)
    }

    fn save(&self) -> MachineState {
        MachineState { compiled: Some(self.easyfuck.clone()), ..self.inner.save() }
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        let compiled = state.compiled.as_ref().ok_or(StateMismatch)?;
        if *compiled != self.easyfuck {
            let own = compile(&self.cart, self.optimises).ok();
            let own = own.filter(|own| own.easyfuck == **compiled);
            let source_map = own.map(|own| own.source_map).unwrap_or_default();
            self.start(compiled.clone(), source_map).map_err(|_| StateMismatch)?;
        }
        self.inner.restore(state)
    }

    fn set_marks(&mut self, is_marked: &dyn Fn(usize) -> bool) {
        let marked = self.source_map.statements().filter(|(statement, _)| is_marked(statement.at));
        let starts = Vec::from_iter(marked.map(|(_, code)| code.start));
        if starts != self.marks {
            self.inner.set_marks(&|offset| starts.binary_search(&offset).is_ok());
            self.marks = starts;
        }
    }

    fn inspect(&self) -> &dyn Inspection {
        self
    }

    fn tape_mut(&mut self) -> &mut dyn TapeAccess {
        self.inner.tape_mut()
    }
}
