//! Makes atoms: each only once, and only if constants and ranges do not give its value already.
//!
//! ```text
//! before                  after
//! low8(200 + 100)         44
//! low8(c0)                c0          a byte is from 0 to 255
//! (c0 + c1) >> 9          0           two bytes are at most 510
//! (2 c0 + 1) and 1        1
//! c0 / 4                  c0 >> 2
//! ```

use super::value::{Atom, AtomId, Place, Value};
use crate::lang::fast::arithmetic::{Binary, CellType, Unary, Width};

/// The least and the most that a value can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub least: i64,
    pub most: i64,
}

impl Range {
    const ANY: Self = Self { least: i64::MIN, most: i64::MAX };

    fn up_to(most: i64) -> Self {
        Self { least: 0, most }
    }

    fn of_width(width: Width) -> Self {
        if width == Width::Bits64 { Self::ANY } else { Self::up_to(width.unsigned(-1)) }
    }

    /// The most, if it is never negative.
    pub fn natural(self) -> Option<i64> {
        (self.least >= 0).then_some(self.most)
    }

    /// Whether it is nearer to zero than `bound`.
    pub fn is_within(self, bound: i64) -> bool {
        -bound < self.least && self.most < bound
    }

    /// `None` if it might wrap, here and in `plus`.
    fn times(self, other: Self) -> Option<Self> {
        let [a, b] = [other.least, other.most].map(|end| self.least.checked_mul(end));
        let [c, d] = [other.least, other.most].map(|end| self.most.checked_mul(end));
        let (a, b, c, d) = (a?, b?, c?, d?);
        Some(Self { least: a.min(b).min(c).min(d), most: a.max(b).max(c).max(d) })
    }

    fn plus(self, other: Self) -> Option<Self> {
        let least = self.least.checked_add(other.least)?;
        Some(Self { least, most: self.most.checked_add(other.most)? })
    }
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub cell: CellType,
    atoms: Vec<(Atom, Range)>,
}

impl Graph {
    pub fn new(cell: CellType) -> Self {
        Self { cell, atoms: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.atoms.len()
    }

    pub fn atom(&self, id: AtomId) -> &Atom {
        &self.atoms[id].0
    }

    pub fn find(&self, atom: &Atom) -> Option<AtomId> {
        self.atoms.iter().position(|(known, _)| known == atom)
    }

    pub fn range(&self, value: &Value) -> Range {
        let exactly = |number| Range { least: number, most: number };
        let sum = value.terms().iter().try_fold(exactly(value.constant()), |sum, &(id, times)| {
            sum.plus(self.atoms[id].1.times(exactly(times))?)
        });
        sum.unwrap_or(Range::ANY)
    }

    pub fn read(&mut self, place: Place) -> Value {
        self.intern(Atom::Read(place), Range::of_width(self.cell.width))
    }

    pub fn turn_limit(&mut self) -> Value {
        self.intern(Atom::TurnLimit, Range::ANY)
    }

    pub fn unary(&mut self, operator: Unary, value: Value) -> Value {
        if let Some(constant) = value.as_constant() {
            return operator.apply(constant).into();
        }
        let Range { least, most } = self.range(&value);
        let (value, range) = match operator {
            Unary::Low(width) => {
                let range = Range::of_width(width);
                if range.least <= least && most <= range.most {
                    return value;
                }
                let reduced = value.clone().reduced(width);
                if reduced != value {
                    return self.unary(operator, reduced);
                }
                (value, range)
            }
            Unary::ShiftRight(0) => return value,
            Unary::ShiftRight(bits) => (value, Range { least: least >> bits, most: most >> bits }),
            Unary::Mirror => (value, Range::of_width(Width::Bits8)),
        };
        self.intern(Atom::Unary(operator, value), range)
    }

    pub fn binary(&mut self, operator: Binary, left: Value, right: Value) -> Value {
        use Binary::{And, Divide, Max, Multiply, Or, Remainder, UnsignedMin, Xor};
        let (a, b) = (self.range(&left), self.range(&right));
        match (operator, left.as_constant(), right.as_constant()) {
            (_, Some(left), Some(right)) => operator.apply(left, right).into(),
            (Multiply | And | Or | Xor | UnsignedMin | Max, Some(_), None) => {
                self.binary(operator, right, left)
            }
            (Multiply, _, Some(factor)) => left * factor,
            (Or | Xor, _, Some(0)) | (UnsignedMin, _, Some(-1)) => left,
            (And, _, Some(mask @ 0..)) if left.is_constant_under(mask) => {
                (left.constant() & mask).into()
            }
            (UnsignedMin, ..) if a.least >= 0 && a.most <= b.least => left,
            (Max, ..) if a.least >= b.most => left,
            (Divide | Remainder, _, Some(divisor @ 1..)) if divisor.count_ones() == 1 => {
                let quotient = self.divide_by_power(left.clone(), divisor);
                if operator == Divide { quotient } else { left - quotient * divisor }
            }
            _ => {
                let range = range_of(operator, a, b).unwrap_or(Range::ANY);
                self.intern(Atom::Binary(operator, left, right), range)
            }
        }
    }

    /// A shift rounds down, so a negative number is first raised to make it round towards zero.
    fn divide_by_power(&mut self, dividend: Value, divisor: i64) -> Value {
        let sign = self.unary(Unary::ShiftRight(63), dividend.clone());
        let raised = dividend - sign * (divisor - 1);
        self.unary(Unary::ShiftRight(divisor.ilog2() as u8), raised)
    }

    fn intern(&mut self, atom: Atom, range: Range) -> Value {
        if range.least == range.most {
            return range.least.into();
        }
        Value::atom(self.find(&atom).unwrap_or_else(|| {
            self.atoms.push((atom, range));
            self.atoms.len() - 1
        }))
    }
}

fn range_of(operator: Binary, left: Range, right: Range) -> Option<Range> {
    let (a, b) = (left.natural(), right.natural());
    match operator {
        Binary::Multiply => left.times(right),
        Binary::Divide | Binary::Remainder => b.and(a).map(Range::up_to),
        Binary::And | Binary::UnsignedMin => a.into_iter().chain(b).min().map(Range::up_to),
        Binary::Or | Binary::Xor => Some(Range::up_to(i64::MAX >> ((a? | b?).leading_zeros() - 1))),
        Binary::Max => {
            Some(Range { least: left.least.max(right.least), most: left.most.max(right.most) })
        }
    }
}
