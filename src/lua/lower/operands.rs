//! Where values are, and moving them.
//!
//! ```text
//! before                  after
//! f(x, g(), y + 1, 2)     g's result is held in a temporary slot, since `y + 1` needs the
//!                         registers. x and 2 need no code, so they are put in place last
//! ```

use super::Lowerer;
use crate::lua::ir::Step;
use crate::lua::layout::{self, Area, Cell, NUMBER_BYTES, PAYLOAD, SLOT, TAG, Tag};
use crate::lua::syntax::{Dialect, Expression, Fixed, Kind, ONE, VariableId};

pub const A: Place = Place::Value(layout::A);
pub const B: Place = Place::Value(layout::B);
pub const C: Place = Place::Value(layout::C);
pub const X: Place = Place::Word(layout::X);
pub const Y: Place = Place::Word(layout::Y);
pub const POINTER: Place = Place::Word(layout::POINTER);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A slot.
    Value(Cell),
    /// Two cells.
    Word(Cell),
}

/// A value that is at hand, with no code to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// Nil or a boolean.
    Tag(Tag),
    Number(Fixed),
    /// A reference to a fixed slot.
    Object(Tag, Cell),
    At(Place),
}

impl Place {
    /// A value's word is its payload.
    pub fn word(self) -> Cell {
        match self {
            Self::Value(slot) => slot + PAYLOAD,
            Self::Word(cell) => cell,
        }
    }
}

impl Operand {
    pub const NIL: Self = Self::Tag(Tag::Nil);

    pub fn whole(number: usize) -> Self {
        Self::Number(number as Fixed * ONE)
    }

    pub fn slot(slot: Cell) -> Self {
        Self::At(Place::Value(slot))
    }

    /// A slot's address, which is a word.
    pub fn address(slot: Cell) -> Self {
        Self::Object(Tag::Nil, slot)
    }
}

impl Lowerer<'_> {
    /// A word becomes a whole number, and a value gives its payload.
    pub(super) fn put(&mut self, operand: Operand, place: Place) {
        match (operand, place) {
            (Operand::At(from), _) if from == place => {}
            (Operand::Tag(tag), Place::Value(to)) => self.set_tag(to, tag),
            (Operand::Tag(_), Place::Word(_)) => self.put(Operand::Number(0), place),
            (Operand::Number(number), Place::Value(to)) => {
                let digits = &number.to_be_bytes()[size_of::<Fixed>() - NUMBER_BYTES..];
                self.step(Step::Set {
                    to: to + TAG,
                    bytes: [&[Tag::Number as u8], digits].concat(),
                });
            }
            (Operand::Number(number), Place::Word(to)) => {
                self.step(Step::Set { to, bytes: ((number / ONE) as u16).to_be_bytes().into() });
            }
            (Operand::Object(tag, slot), _) => {
                if let Place::Value(to) = place {
                    self.set_tag(to, tag);
                }
                self.step(Step::Point { to: place.word(), slot });
            }
            (Operand::At(Place::Value(from)), Place::Value(to)) => {
                self.step(Step::Copy { to: to + TAG, from: from + TAG, length: SLOT - TAG });
            }
            (Operand::At(from), _) => {
                if let Place::Value(_) = place {
                    self.put(Operand::Number(0), place);
                }
                self.step(Step::Copy { to: place.word(), from: from.word(), length: 2 });
            }
        }
    }

    pub(super) fn evaluate_into(&mut self, expression: &Expression, place: Place) {
        let operand = self.evaluate(expression);
        self.put(operand, place);
    }

    /// The slot that holds an operand, which is `A` unless it has one already.
    pub(super) fn in_slot(&mut self, operand: Operand) -> Cell {
        if let Operand::At(Place::Value(slot)) = operand {
            return slot;
        }
        self.put(operand, A);
        layout::A
    }

    /// A slot that lasts until the end of the enclosing [`Self::scoped`].
    pub(super) fn temporary(&mut self) -> Cell {
        if self.frame.dialect == Dialect::Runtime {
            return self.layout.reserve(Area::Globals, 1);
        }
        let slot = self.layout.end(Area::Frames) + self.frame.used * SLOT;
        self.frame.used += 1;
        self.frame.size = self.frame.size.max(self.frame.used);
        slot
    }

    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.frame.used, self.frame.innermost);
        let result = lower(self);
        (self.frame.used, self.frame.innermost) = outer;
        result
    }

    /// Copies an operand to a temporary place, unless it is a constant.
    pub(super) fn keep(&mut self, operand: Operand) -> Operand {
        let place = match operand {
            Operand::At(Place::Word(_)) if self.frame.dialect == Dialect::Runtime => {
                self.new_word()
            }
            Operand::At(_) => Place::Value(self.temporary()),
            _ => return operand,
        };
        self.put(operand, place);
        Operand::At(place)
    }

    /// Evaluates an expression to an operand that no other expression can change.
    pub(super) fn hold(&mut self, expression: &Expression) -> Operand {
        let operand = self.evaluate(expression);
        match expression.kind {
            Kind::Local(id) if self.is_steady(id) => operand,
            _ => self.keep(operand),
        }
    }

    /// Whether only a statement of this function can change the variable.
    fn is_steady(&self, id: VariableId) -> bool {
        let variable = &self.program.variables[id];
        !(variable.is_assigned && (variable.is_static || variable.is_captured))
    }

    /// Evaluates expressions in order. The operands are right until any other code is run, and
    /// at most one of them is in a register.
    pub(super) fn evaluate_all(&mut self, expressions: &[&Expression]) -> Vec<Operand> {
        let last_with_code = expressions.iter().rposition(|&each| self.operand(each).is_none());
        let operand = |(index, expression): (usize, &&Expression)| match last_with_code {
            Some(last) if index < last => self.hold(expression),
            _ => self.evaluate(expression),
        };
        expressions.iter().enumerate().map(operand).collect()
    }

    /// The same for an operator, which in Lua reads its function's own variables last.
    pub(super) fn evaluate_operands(&mut self, expressions: &[&Expression]) -> Vec<Operand> {
        let is_late = |&index: &usize| match expressions[index].kind {
            Kind::Local(id) => {
                self.program.variables[id].owner == self.frame.function && !self.is_steady(id)
            }
            _ => false,
        };
        let mut order = Vec::from_iter(0..expressions.len());
        order.sort_by_key(is_late);
        let found =
            self.evaluate_all(&Vec::from_iter(order.iter().map(|&index| expressions[index])));
        let mut operands = Vec::from_iter(order.into_iter().zip(found));
        operands.sort_by_key(|&(index, _)| index);
        operands.into_iter().map(|(_, operand)| operand).collect()
    }

    /// The one that is in a register goes first, since another may be bound for that register.
    pub(super) fn put_all(&mut self, operands: &[Operand], places: &[Place]) {
        let mut moves = Vec::from_iter(operands.iter().copied().zip(places.iter().copied()));
        moves.sort_by_key(|&(operand, _)| !matches!(operand, Operand::At(A | X)));
        moves.into_iter().for_each(|(operand, place)| self.put(operand, place));
    }

    /// Evaluates an operator's operands, and leaves each in its place.
    pub(super) fn pass(&mut self, expressions: &[&Expression], places: &[Place]) {
        self.scoped(|this| {
            let operands = this.evaluate_operands(expressions);
            this.put_all(&operands, places);
        });
    }
}
