//! Lowers declarations, assignments and `if`.
//!
//! ```text
//! before                  after
//! a, b = b, a             t1 = b, t2 = a, b = t2, a = t1
//! ```

use super::Lowerer;
use super::operands::{A, B, C, Operand};
use crate::lua::data::is_declaration;
use crate::lua::ir::Op;
use crate::lua::syntax::{Block, Dialect, Expression, Kind, Statement, VariableId};

/// A longer `if` is laid out flat, with a jump at the end of each arm.
const MOST_NESTED_ARMS: usize = 4;

impl Lowerer<'_> {
    pub(super) fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Local(variables, values) => self.local(variables, values),
            &Statement::LocalFunction(variable, ref function) => {
                self.declare(variable, Operand::NIL);
                let closure = self.evaluate(function);
                self.assign_variable(variable, closure);
            }
            Statement::Assign(targets, values) => self.scoped(|this| this.assign(targets, values)),
            &Statement::Start(at) => self.start_statement(at),
            Statement::Call(Expression { kind: Kind::Call(callee, _), .. })
                if self.frame.dialect == Dialect::Cart
                    && callee.as_global().is_some_and(|name| is_declaration(name, self.survey)) => {
            }
            Statement::Call(call) => _ = self.call(call),
            Statement::Do(body) => self.block(body),
            Statement::If(arms, otherwise) if arms.len() > MOST_NESTED_ARMS => {
                self.flat_choice(arms, otherwise)
            }
            Statement::If(arms, otherwise) => self.choice(arms, otherwise),
            Statement::While(condition, body) => self.while_loop(condition, body),
            Statement::Repeat(body, condition) => self.repeat_loop(body, condition),
            Statement::NumericFor(variable, range, body) => {
                self.scoped(|this| this.numeric_for(*variable, range, body));
            }
            Statement::GenericFor(variables, values, body) => {
                self.scoped(|this| this.generic_for(variables, values, body));
            }
            Statement::Return(values) => self.return_values(values),
            Statement::Break(at) => self.break_loop(*at),
            Statement::Goto(at, name) => self.goto(*at, name),
            Statement::Label(..) => {}
        }
    }

    fn local(&mut self, variables: &[VariableId], values: &[Expression]) {
        let operands = match (variables, values) {
            ([_], [value]) => vec![self.evaluate(value)],
            _ => self.adjust(values, variables.len()),
        };
        variables.iter().zip(operands).for_each(|(&variable, value)| self.declare(variable, value));
    }

    fn assign(&mut self, targets: &[Expression], values: &[Expression]) {
        if let ([target], [value]) = (targets, values) {
            let mut parts = target.parts();
            parts.push(value);
            let mut operands = self.evaluate_operands(&parts);
            let value = operands.pop().unwrap_or(Operand::NIL);
            return self.assign_to(target, &operands, value);
        }
        let mut keep = |part| {
            let operand = self.evaluate(part);
            self.keep(operand)
        };
        let parts =
            targets.iter().map(|target| Vec::from_iter(target.parts().into_iter().map(&mut keep)));
        let (parts, values) = (Vec::from_iter(parts), self.adjust(values, targets.len()));
        for ((target, parts), value) in targets.iter().zip(parts).zip(values).rev() {
            self.assign_to(target, &parts, value);
        }
    }

    /// `parts` are a field's table and key.
    fn assign_to(&mut self, target: &Expression, parts: &[Operand], value: Operand) {
        match &target.kind {
            &Kind::Local(id) => self.assign_variable(id, value),
            Kind::Global(name) => {
                let place = if self.frame.dialect == Dialect::Cart {
                    self.cart_global(name)
                } else if let Operand::At(place) = self.library_operand(name) {
                    place
                } else {
                    unreachable!("the library assigns to its constant {name}")
                };
                self.put(value, place);
            }
            _ => {
                self.put_all(&[parts, &[value]].concat(), &[A, B, C]);
                let site = self.site(target.at, &target.parts());
                self.call_runtime("assign", &[], site);
            }
        }
    }

    fn choice(&mut self, arms: &[(Expression, Block)], otherwise: &Block) {
        let Some(((condition, body), others)) = arms.split_first() else {
            return self.block(otherwise);
        };
        // A cart's dead code is still lowered, for its errors.
        match self.known_truth(condition).filter(|_| self.frame.dialect != Dialect::Cart) {
            Some(true) => self.block(body),
            Some(false) => self.choice(others, otherwise),
            None => {
                self.test(condition);
                self.branch(|this| this.block(body), |this| this.choice(others, otherwise));
            }
        }
    }

    fn flat_choice(&mut self, arms: &[(Expression, Block)], otherwise: &Block) {
        self.labelled(arms[0].0.at, |this, end| {
            for (condition, body) in arms {
                this.test(condition);
                this.when(|this| {
                    this.block(body);
                    this.leave(end);
                });
            }
            this.block(otherwise);
        });
    }

    /// Repeats `body` for as long as `test` leaves `TEST` other than zero.
    pub(super) fn repeat(&mut self, test: impl FnOnce(&mut Self), body: impl FnOnce(&mut Self)) {
        let (test, body) = (self.code_of(test), self.code_of(body));
        self.push(Op::While { test, body });
    }
}
