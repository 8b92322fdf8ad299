//! Finds how values change from one turn of a loop to the next, for `solve`.
//!
//! ```text
//! one turn                            what moves
//! c0 = c0 - 1, c1 = low8(c1 + c2)     c0 by -1, for as long as it does not wrap
//!                                     c1 by c2, modulo 256
//! ```

use super::effect::Effect;
use super::fold::Graph;
use super::value::{Atom, AtomId, Place, Value};
use crate::lang::fast::arithmetic::{Unary, Width};

/// Anything steeper wraps too soon to be worth solving.
const STEEPEST: i64 = 1 << 16;
/// Keeps a count of turns from overflowing.
const STEEPEST_SUM: i64 = 1 << 32;

/// What one turn does to a place.
#[derive(Debug)]
pub struct Change {
    pub place: Place,
    /// Whether `value` is added to the place, and does not replace what was there.
    pub is_increase: bool,
    pub value: Value,
}

/// The turns that start before something that moves by `step` has gone an unsigned `distance`.
#[derive(Clone, PartialEq, Eq)]
pub struct Limit {
    pub distance: Value,
    pub step: Value,
}

pub struct Motion {
    width: Width,
    changes: Vec<Change>,
    /// For each atom, a sum that has the same bits in a cell and is not wrapped.
    unwrapped: Vec<Value>,
    /// For each atom, whether it can differ from turn to turn.
    varies: Vec<bool>,
    /// For each place that grows by the same amount on every turn, its atom and that amount.
    counters: Vec<(AtomId, Value)>,
    /// Within these, the slopes that were given out hold.
    limits: Vec<Limit>,
}

impl Motion {
    pub fn of(turn: &Effect) -> Self {
        let graph = &turn.graph;
        let width = graph.cell.width;
        let (changes, unwrapped, varies, counters, limits) = Default::default();
        let mut this = Self { width, changes, unwrapped, varies, counters, limits };
        for id in 0..graph.len() {
            this.unwrapped.push(match graph.atom(id) {
                Atom::Unary(Unary::Low(kept), value) if *kept >= width => this.unwrap(value),
                _ => Value::atom(id),
            });
        }
        for (place, value) in turn.changes() {
            let (value, read) = (this.unwrap(&value), graph.find(&Atom::Read(place)));
            match read.filter(|&read| value.terms().contains(&(read, 1))).map(Value::atom) {
                Some(read) if read == value => {}
                None if turn.assumed(place).is_some_and(|old| old.reduced(width) == value) => {}
                Some(read) => {
                    this.changes.push(Change { place, is_increase: true, value: value - read });
                }
                None => this.changes.push(Change { place, is_increase: false, value }),
            }
        }
        for id in 0..graph.len() {
            this.varies.push(match graph.atom(id) {
                Atom::Read(place) => this.changes.iter().any(|change| change.place == *place),
                Atom::TurnLimit => false,
                Atom::Unary(_, value) => this.is_varying(value),
                Atom::Binary(_, left, right) => this.is_varying(left) || this.is_varying(right),
            });
        }
        let steady = |change: &&Change| change.is_increase && !this.is_varying(&change.value);
        let counter =
            |change: &Change| Some((graph.find(&Atom::Read(change.place))?, change.value.clone()));
        this.counters = this.changes.iter().filter(steady).filter_map(counter).collect();
        this
    }

    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// What is added on each turn to the bits of `value` that fit a cell, if it is always the same.
    pub fn drift(&self, value: &Value) -> Option<Value> {
        let mut drift = Value::default();
        for &(id, times) in self.unwrap(value).terms().iter().filter(|&&(id, _)| self.varies[id]) {
            let (_, amount) = self.counters.iter().find(|&&(counter, _)| counter == id)?;
            drift = drift + amount.clone() * times;
        }
        Some(drift.reduced(self.width))
    }

    /// What is added on each turn to all 64 bits of `value`, if it is always the same. It holds
    /// until a part of the value wraps or changes its sign, so it adds to the limits.
    pub fn slope(&mut self, value: &Value, graph: &mut Graph) -> Option<Value> {
        let mut total = Value::default();
        for &(id, times) in value.terms() {
            if self.varies[id] {
                let slope = self.slope_of_atom(id, graph)?;
                total = total + slope * times;
            }
        }
        graph.range(&total).is_within(STEEPEST_SUM).then_some(total)
    }

    fn slope_of_atom(&mut self, id: AtomId, graph: &mut Graph) -> Option<Value> {
        let (width, drift) = match graph.atom(id).clone() {
            Atom::Read(_) => (self.width, self.drift(&Value::atom(id))?),
            Atom::Unary(Unary::Low(kept), inner) if kept <= self.width => {
                (kept, self.drift(&inner)?)
            }
            Atom::Unary(Unary::ShiftRight(63), inner) => {
                return self.keep_sign(inner, graph).map(|()| Value::default());
            }
            _ => return None,
        };
        let slope = match (drift.as_constant(), drift.terms()) {
            (Some(slope), _) if (-STEEPEST..STEEPEST).contains(&slope) => drift,
            // Adding a cell is also taking away its complement. The first term suggests which is meant.
            (None, &[(_, times), ..]) if width != Width::Bits64 => {
                graph.unary(Unary::Low(width), drift * times.signum()) * times.signum()
            }
            _ => return None,
        };
        if width != Width::Bits64 && slope != Value::default() {
            let (now, (sign, step)) = (Value::atom(id), sign_and_size(slope.clone(), graph)?);
            let room = if sign < 0 { now } else { Value::from(width.unsigned(-1)) - now };
            self.limits.push(Limit { distance: room + 1, step });
        }
        Some(slope)
    }

    /// Limits the turns to those on which `value` is negative if it is now, and otherwise is not.
    fn keep_sign(&mut self, value: Value, graph: &mut Graph) -> Option<()> {
        let slope = self.slope(&value, graph).filter(|_| graph.range(&value).is_within(1 << 61))?;
        if slope != Value::default() {
            let (sign, step) = sign_and_size(slope, graph)?;
            let distance = if sign < 0 { value + 1 } else { value * -1 };
            self.limits.push(Limit { distance, step });
        }
        Some(())
    }

    pub fn take_limits(&mut self) -> Vec<Limit> {
        std::mem::take(&mut self.limits)
    }

    fn is_varying(&self, value: &Value) -> bool {
        value.terms().iter().any(|&(id, _)| self.varies[id])
    }

    fn unwrap(&self, value: &Value) -> Value {
        let terms = value.terms().iter().map(|&(id, times)| self.unwrapped[id].clone() * times);
        terms.fold(Value::from(value.constant()), |sum, term| sum + term).reduced(self.width)
    }
}

/// 1 or -1, and the slope times that. `None` if it may have either sign.
pub fn sign_and_size(slope: Value, graph: &Graph) -> Option<(i64, Value)> {
    let range = graph.range(&slope);
    let sign = if range.least >= 0 { 1 } else { (range.most <= 0).then_some(-1)? };
    Some((sign, slope * sign))
}
