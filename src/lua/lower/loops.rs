//! Lowers loops.
//!
//! ```text
//! before                          after
//! for i = 1, n do … end           i = 1; unless i > n: repeat … i = i + 1 until i > n
//! for i, v in ipairs(t) do … end  i = 0; while t[i + 1] is not nil: i = i + 1, v = t[i] …
//! ```

use super::Lowerer;
use super::calls::{Callee, value_slot};
use super::operands::{A, B, Operand, Place};
use crate::lua::ir::{NumberStep, Step};
use crate::lua::layout;
use crate::lua::syntax::{Block, Expression, Kind, VariableId};

impl Lowerer<'_> {
    pub(super) fn while_loop(&mut self, condition: &Expression, body: &Block) {
        self.breakable(condition.at, |this| {
            this.repeat(|this| this.test(condition), |this| this.block(body))
        });
    }

    pub(super) fn repeat_loop(&mut self, body: &Block, condition: &Expression) {
        let turn = |this: &mut Self| {
            this.statements(body, true);
            this.test(condition);
            this.not();
        };
        self.breakable(condition.at, |this| this.scoped(|this| this.repeat(turn, |_| {})));
    }

    pub(super) fn numeric_for(
        &mut self,
        variable: VariableId,
        range: &[Expression; 3],
        body: &Block,
    ) {
        let &[start, limit, step] = &self.adjust(range, 3)[..] else {
            unreachable!("there are three")
        };
        let is_number = |operand| matches!(operand, Operand::Number(_));
        if ![start, limit, step].into_iter().all(is_number) || step == Operand::Number(0) {
            let site = self.site(range[0].at, &[]);
            self.call_runtime("check_range", &[start, limit, step], site);
        }
        let counter = self.temporary();
        // It starts with the counter in `A`.
        let goes_on = |this: &mut Self| {
            this.put(Operand::At(A), Place::Value(counter));
            this.put(limit, B);
            match step {
                Operand::Number(0..) => this.step(Step::Number(NumberStep::Greater)),
                Operand::Number(_) => this.step(Step::Number(NumberStep::Less)),
                _ => {
                    this.call_runtime("is_past_limit", &[step], None);
                    this.step(Step::Differs { cell: layout::X, bytes: vec![0, 0] });
                }
            }
            this.not();
        };
        let turn = |this: &mut Self| {
            if this.program.variables[variable].is_assigned {
                this.declare(variable, Operand::slot(counter));
            } else {
                this.bind(variable, counter);
            }
            this.block(body);
            this.put_all(&[Operand::slot(counter), step], &[A, B]);
            // A counter that is out of range is past any limit.
            this.step(Step::Number(NumberStep::Add));
            this.step(Step::Not);
            this.and_then(goes_on);
        };
        self.put(start, A);
        goes_on(self);
        self.when(|this| this.breakable(range[0].at, |this| this.repeat(turn, |_| {})));
    }

    pub(super) fn generic_for(
        &mut self,
        variables: &[VariableId],
        values: &[Expression],
        body: &Block,
    ) {
        if let [Expression { at, kind: Kind::Call(callee, arguments) }] = values
            && let [table] = &arguments[..]
            && self.options.optimises
            && self.library_name(callee).is_some_and(|name| name == "ipairs")
        {
            let site = self.site(*at, &[table]);
            let (table, index) = (self.adjust(arguments, 1)[0], Place::Value(self.temporary()));
            self.put(Operand::Number(0), index);
            let advance = |this: &mut Self| {
                this.put_all(&[Operand::At(index), Operand::whole(1)], &[A, B]);
                this.step(Step::Number(NumberStep::Add));
                this.put_all(&[Operand::At(A), Operand::At(A), table], &[index, B, A]);
                this.call_runtime("index", &[], site);
            };
            let results = |this: &mut Self| vec![Operand::At(index), this.keep(Operand::At(A))];
            return self.iterate(*at, advance, results, variables, body);
        }
        let &[function, state, first] = &self.adjust(values, 3)[..] else {
            unreachable!("there are three")
        };
        let (at, control) = (values[0].at, Place::Value(self.temporary()));
        self.put(first, control);
        let advance = |this: &mut Self| {
            this.spread(&[state, Operand::At(control)], &[]);
            let site = this.site(at, &[]);
            this.finish_call(Callee::Unknown(function), site, |_| {});
        };
        let results = |this: &mut Self| {
            let count = variables.len().min(crate::lua::limits::VALUES);
            this.put(Operand::At(A), control);
            this.call_runtime("pad_values", &[Operand::whole(count)], None);
            [control].into_iter().chain((1..count).map(value_slot)).map(Operand::At).collect()
        };
        self.iterate(at, advance, results, variables, body);
    }

    /// The loop ends when `advance` leaves nil in `A`.
    fn iterate(
        &mut self,
        at: usize,
        advance: impl FnOnce(&mut Self),
        results: impl FnOnce(&mut Self) -> Vec<Operand>,
        variables: &[VariableId],
        body: &Block,
    ) {
        let test = |this: &mut Self| {
            advance(this);
            this.test_not_nil(layout::A);
        };
        let turn = |this: &mut Self| {
            let values = results(this).into_iter().chain(std::iter::repeat(Operand::NIL));
            variables
                .iter()
                .zip(values)
                .for_each(|(&variable, value)| this.declare(variable, value));
            this.block(body);
        };
        self.breakable(at, |this| this.repeat(test, turn));
    }
}
