//! Lowers an expression whose truth is all that matters, which is left in `TEST`.
//!
//! ```text
//! before                  after
//! a > b and c             A = b, B = a, call less; if so, TEST = whether c is truthy
//! x == nil                TEST = whether x's tag differs from nil's, turned round
//! ```

use super::Lowerer;
use super::operands::{A, B, Operand, Place, X};
use crate::lua::ir::{Op, Step};
use crate::lua::layout::{TAG, Tag};
use crate::lua::syntax::{Binary, Dialect, Expression, Kind, Offset, Unary};

impl Lowerer<'_> {
    pub(super) fn test(&mut self, condition: &Expression) {
        if let Some(is_true) = self.known_truth(condition) {
            return self.set_test(is_true);
        }
        match &condition.kind {
            Kind::Unary(Unary::Not, operand) => {
                self.test(operand);
                self.not();
            }
            Kind::Binary(Binary::And, pair) if self.known_truth(&pair[0]).is_some() => {
                self.test(&pair[1])
            }
            Kind::Binary(Binary::And, pair) => {
                self.test(&pair[0]);
                self.and_then(|this| this.test(&pair[1]));
            }
            Kind::Binary(Binary::Or, pair) => {
                self.test(&pair[0]);
                self.not();
                self.and_then(|this| {
                    this.test(&pair[1]);
                    this.not();
                });
                self.not();
            }
            &Kind::Binary(operator, ref pair) if operator.is_comparison() => {
                match self.frame.dialect {
                    Dialect::Runtime => self.compare_words(operator, pair),
                    _ => self.compare(condition.at, operator, pair),
                }
            }
            _ if self.test_intrinsic(condition).is_some() => {}
            _ => {
                let operand = self.evaluate(condition);
                self.test_operand(operand);
            }
        }
    }

    /// Leaves a `TEST` that is zero as it is, and otherwise goes on to a second test.
    pub(super) fn and_then(&mut self, test: impl FnOnce(&mut Self)) {
        let then = self.code_of(test);
        self.push(Op::If { then, otherwise: Vec::new() });
    }

    /// In the run time, the word 0 is false.
    pub(super) fn known_truth(&mut self, condition: &Expression) -> Option<bool> {
        if let Kind::Binary(Binary::And, pair) = &condition.kind {
            let is_leaf = !matches!(pair[0].kind, Kind::Binary(..));
            return is_leaf.then(|| self.known_truth(&pair[0]))?.filter(|&is_true| !is_true);
        }
        match self.operand(condition)? {
            Operand::Tag(tag) => Some(tag == Tag::True),
            Operand::Number(number) => Some(number != 0 || self.frame.dialect != Dialect::Runtime),
            Operand::Object(..) => Some(true),
            Operand::At(_) => None,
        }
    }

    fn test_operand(&mut self, operand: Operand) {
        match operand {
            Operand::At(Place::Word(cell)) if self.frame.dialect == Dialect::Runtime => {
                self.step(Step::Differs { cell, bytes: vec![0, 0] });
            }
            _ => {
                let slot = self.in_slot(operand);
                self.step(Step::IsTruthy(slot));
            }
        }
    }

    fn compare(&mut self, at: Offset, operator: Binary, [left, right]: &[Expression; 2]) {
        let (routine, places) = match operator {
            Binary::Less => ("less", [A, B]),
            Binary::Greater => ("less", [B, A]),
            Binary::LessOrEqual => ("less_or_equal", [A, B]),
            Binary::GreaterOrEqual => ("less_or_equal", [B, A]),
            _ => ("equal", [A, B]),
        };
        if let ("equal", Some(Operand::Tag(tag))) = (routine, self.operand(right)) {
            let operand = self.evaluate(left);
            let slot = self.in_slot(operand);
            self.step(Step::Differs { cell: slot + TAG, bytes: vec![tag as u8] });
            self.not();
        } else {
            self.pass(&[left, right], &places);
            let operands = if places[0] == A { [left, right] } else { [right, left] };
            let site = self.site(at, &operands);
            self.call_runtime(routine, &[], site);
            self.step(Step::Differs { cell: X.word(), bytes: vec![0, 0] });
        }
        if operator == Binary::NotEqual {
            self.not();
        }
    }
}
