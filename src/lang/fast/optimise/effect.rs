//! Follows cells and registers through a block. Moves become offsets, a value that is written and
//! read again never goes through the tape, and only the last write to each place is left.
//!
//! ```text
//! before (Easyfuck)       after
//! ++>$<=->0+              c0 = c0 + c1 + 1, storage = c1, c1 = 1, move 1, in 9 steps
//! ```

use super::fold::Graph;
use super::value::{Atom, Place, Value};
use crate::lang::fast::arithmetic::{CellType, Unary};
use crate::lang::fast::block::{Offset, Reach};

/// A condition for the block to run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guard {
    pub value: Value,
    pub is_zero: bool,
}

/// All that some commands do, in terms of the state before them.
#[derive(Clone, Debug)]
pub struct Effect {
    pub graph: Graph,
    /// The steps that are always taken.
    pub steps: u32,
    /// Further steps. Whoever adds to them sees to it that they stay below 2^63.
    pub charge: Value,
    pub offset: Offset,
    pub reach: Reach,
    pub guards: Vec<Guard>,
    /// What places are known to hold at the start.
    pub assumptions: Vec<(Place, i64)>,
    /// Only the bits that fit a cell matter.
    writes: Vec<(Place, Value)>,
}

impl Effect {
    pub fn new(cell: CellType) -> Self {
        Self::on(Graph::new(cell))
    }

    /// An effect of nothing, which can use the values of another.
    pub fn on(graph: Graph) -> Self {
        Self {
            graph,
            steps: 0,
            charge: Value::default(),
            offset: 0,
            reach: Reach::default(),
            guards: Vec::new(),
            assumptions: Vec::new(),
            writes: Vec::new(),
        }
    }

    pub fn guard(&mut self, value: Value, is_zero: bool) {
        let always_holds = value.as_constant().is_some_and(|constant| (constant == 0) == is_zero);
        let guard = Guard { value, is_zero };
        if !always_holds && !self.guards.contains(&guard) {
            self.guards.push(guard);
        }
    }

    pub fn move_by(&mut self, distance: Offset) {
        self.offset += distance;
        self.reach.include(self.offset);
    }

    /// The cell this far from the pointer, which the block then reaches.
    pub fn cell(&mut self, distance: Offset) -> Place {
        self.reach.include(self.offset + distance);
        Place::Cell(self.offset + distance)
    }

    pub fn get(&mut self, place: Place) -> Value {
        let value = self.get_unwrapped(place);
        self.graph.unary(Unary::Low(self.graph.cell.width), value)
    }

    /// Right only in the bits that fit a cell.
    pub fn get_unwrapped(&mut self, place: Place) -> Value {
        self.known(place).unwrap_or_else(|| self.graph.read(place))
    }

    /// What a place holds at the start.
    pub fn initial(&mut self, place: Place) -> Value {
        self.assumed(place).unwrap_or_else(|| self.graph.read(place))
    }

    pub fn constant_at(&self, place: Place) -> Option<i64> {
        self.known(place)?.as_constant().map(|constant| self.graph.cell.width.unsigned(constant))
    }

    /// What has been written to a place, or is assumed of it.
    pub fn known(&self, place: Place) -> Option<Value> {
        let written = self.writes.iter().find(|(written, _)| *written == place);
        written.map(|(_, value)| value.clone()).or_else(|| self.assumed(place))
    }

    pub fn set(&mut self, place: Place, value: Value) {
        match self.writes.iter_mut().find(|(written, _)| *written == place) {
            Some((_, old)) => *old = value,
            None => self.writes.push((place, value)),
        }
    }

    pub fn increase(&mut self, place: Place, amount: Value) {
        if let Some((_, value)) = self.writes.iter_mut().rfind(|(written, _)| *written == place) {
            *value = std::mem::take(value) + amount;
        } else {
            let value = self.get_unwrapped(place) + amount;
            self.writes.push((place, value));
        }
    }

    pub fn written(&self) -> impl Iterator<Item = Place> {
        self.writes.iter().map(|&(place, _)| place)
    }

    /// The writes, but for those that put back what was there.
    pub fn changes(&self) -> impl Iterator<Item = (Place, Value)> {
        let width = self.graph.cell.width;
        self.writes.iter().filter_map(move |&(place, ref value)| {
            let read = || self.graph.find(&Atom::Read(place)).map(Value::atom);
            let before = self.assumed(place).or_else(read).map(|before| before.reduced(width));
            let after = value.clone().reduced(width);
            (before.as_ref() != Some(&after)).then_some((place, after))
        })
    }

    pub fn assumed(&self, place: Place) -> Option<Value> {
        self.assumptions.iter().find(|(known, _)| *known == place).map(|&(_, value)| value.into())
    }
}
