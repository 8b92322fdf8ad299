//! The run time's dialect: Lua's syntax, with 16-bit words.
//!
//! - A variable or a function whose name starts with a capital has a Lua value. Any other has a
//!   word, which is unsigned and wraps.
//! - Operators work on words. A value used as a word gives its payload, which is an object's address
//!   or a number's low 16 bits. A word used as a value is a whole number. As a condition, 0 is false.
//! - The right side of `*`, `//` and `%` must be from 1 to 255, or 256 for a divisor.
//! - `A`, `B` and `C` are the registers. Any call that gives a value overwrites `A`.
//! - Variables are fixed, so nothing may be kept in one across a call that can lead back here.
//!
//! ```text
//! before                  after
//! size = size + 1         X = size, Y = 1, add the words, size = X
//! ```

use super::Lowerer;
use super::operands::{Operand, Place, X, Y};
use crate::lua::ir::{Step, WordStep};
use crate::lua::layout::{self, Area, NUMBER_AT, SLOT};
use crate::lua::syntax::{Binary, Expression, Kind, ONE};

pub fn is_value_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

impl Lowerer<'_> {
    /// A slot's tag cell is left at nil, like its first one, so the words take the other six.
    pub(super) fn new_word(&mut self) -> Place {
        let cell =
            self.free_word.unwrap_or_else(|| self.layout.reserve(Area::Words, 1) + NUMBER_AT);
        self.free_word = Some(cell + 2).filter(|next| next.offset % SLOT != 0);
        Place::Word(cell)
    }

    pub(super) fn new_place(&mut self, name: &str) -> Place {
        if is_value_name(name) { self.new_value() } else { self.new_word() }
    }

    pub(super) fn word_operation(&mut self, expression: &Expression) -> Operand {
        let operation = match &expression.kind {
            Kind::Binary(operator, pair) => word_step(*operator).map(|step| (step, pair)),
            _ => None,
        };
        if let Some((step, pair)) = operation {
            self.pass(&[&pair[0], &pair[1]], &[X, Y]);
            self.step(Step::Word(step));
        } else {
            self.test(expression);
            self.word_from_test();
        }
        Operand::At(X)
    }

    pub(super) fn word_from_test(&mut self) {
        self.step(Step::Copy { to: layout::X + 1, from: layout::TEST, length: 1 });
        self.step(Step::Set { to: layout::X, bytes: vec![0] });
    }

    pub(super) fn compare_words(&mut self, operator: Binary, [left, right]: &[Expression; 2]) {
        let step = match operator {
            Binary::Less | Binary::GreaterOrEqual => WordStep::Less,
            Binary::Greater | Binary::LessOrEqual => WordStep::Greater,
            _ => WordStep::Differs,
        };
        match (step, self.operand(right)) {
            (WordStep::Differs, Some(Operand::Number(number))) => {
                self.differs_from(left, (number / ONE) as u16);
            }
            _ => {
                self.pass(&[left, right], &[X, Y]);
                self.step(Step::Word(step));
            }
        }
        if matches!(operator, Binary::Equal | Binary::GreaterOrEqual | Binary::LessOrEqual) {
            self.not();
        }
    }

    /// A cell that is compared with a constant is tested where it is.
    fn differs_from(&mut self, expression: &Expression, word: u16) {
        let step = match (self.fixed_byte(expression), u8::try_from(word)) {
            (Some(cell), Ok(byte)) => Step::Differs { cell, bytes: vec![byte] },
            _ => {
                self.evaluate_into(expression, X);
                Step::Differs { cell: layout::X, bytes: word.to_be_bytes().into() }
            }
        };
        self.step(step);
    }
}

fn word_step(operator: Binary) -> Option<WordStep> {
    Some(match operator {
        Binary::Add => WordStep::Add,
        Binary::Subtract => WordStep::Subtract,
        Binary::Multiply => WordStep::Multiply,
        Binary::FloorDivide => WordStep::Divide,
        Binary::Modulo => WordStep::Remainder,
        Binary::BitAnd => WordStep::And,
        Binary::BitOr => WordStep::Or,
        Binary::BitXor => WordStep::Xor,
        _ => return None,
    })
}
