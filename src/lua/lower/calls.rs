//! Lowers calls and lists of values.
//!
//! Arguments go to the slots of `Area::Values`, and their number to the run time's `value_count`.
//! Results come back in the same way, except that the first is in `A`, which is nil if there is
//! none. The run time's own routines have fixed parameters instead.
//!
//! ```text
//! before                  after
//! f(1, g())               call g, move its results up by one slot, put 1 first, call f
//! ```

use super::Lowerer;
use super::operands::{A, B, Operand, Place, X};
use super::words::is_value_name;
use crate::lua::ir::{Op, SiteId};
use crate::lua::layout::{self, Area};
use crate::lua::limits;
use crate::lua::syntax::{Dialect, Expression, FunctionId, Kind};

/// The one routine of the run time that leaves a list of results.
const SPREAD: &str = "Spread_items";

/// How a call finds its function.
pub(super) enum Callee {
    Known(FunctionId),
    /// A global that is nil until its one function is assigned to it.
    Guarded(FunctionId, Operand),
    Unknown(Operand),
}

pub(super) fn value_slot(index: usize) -> Place {
    Place::Value(Area::Values.slot(index))
}

impl Lowerer<'_> {
    pub(super) fn call_runtime(&mut self, name: &str, arguments: &[Operand], site: Option<SiteId>) {
        let function = self.library_function(name).expect("the run time defines it");
        let places = self.parameter_places(function);
        self.put_all(arguments, &places);
        self.call_function(function, site);
    }

    fn parameter_places(&mut self, function: FunctionId) -> Vec<Place> {
        self.program.functions[function].parameters.iter().map(|&id| self.place_of(id)).collect()
    }

    /// Calls a function of the library, with no arguments.
    pub(super) fn call_library(&mut self, name: &str) {
        self.set_value_count(0);
        self.call_function(self.library_function(name).expect("the library defines it"), None);
    }

    fn call_function(&mut self, function: FunctionId, site: Option<SiteId>) {
        let routine = self.routine(function);
        self.push(Op::Call(routine, site));
    }

    pub(super) fn set_value_count(&mut self, count: usize) {
        let place = self.library_variable("value_count");
        self.put(Operand::whole(count), place);
    }

    /// Whether an expression leaves a list of results. The run time and inline code give one.
    pub(super) fn gives_list(&mut self, expression: &Expression) -> bool {
        match &expression.kind {
            Kind::Call(callee, _) => {
                let is_runtime = self.frame.dialect == Dialect::Runtime;
                let gives_one =
                    self.runtime_function(callee).is_some() && callee.as_global() != Some(SPREAD);
                !is_runtime && !self.is_inline(callee) && !gives_one
            }
            _ => expression.is_multiple(),
        }
    }

    fn is_inline(&self, callee: &Expression) -> bool {
        callee.as_global() == Some(super::INLINE) && self.survey.uses_as_given(super::INLINE)
    }

    fn runtime_function(&self, callee: &Expression) -> Option<FunctionId> {
        let id = self.library_function(&self.library_name(callee)?)?;
        (self.program.functions[id].dialect == Dialect::Runtime).then_some(id)
    }

    /// Makes a call, and says where its first result is.
    pub(super) fn call(&mut self, call: &Expression) -> Operand {
        if let Some(result) = self.intrinsic(call) {
            return result;
        }
        if let Kind::Call(callee, arguments) = &call.kind {
            if self.is_inline(callee) {
                self.inline(call.at, arguments);
                return Operand::At(X);
            }
            if let Some(function) = self.runtime_function(callee) {
                let places = self.parameter_places(function);
                self.pass(&Vec::from_iter(arguments), &places);
                let site = self.site(call.at, &[]);
                self.call_function(function, site);
                return Operand::At(if callee.as_global().is_some_and(is_value_name) {
                    A
                } else {
                    X
                });
            }
        }
        self.call_lua(call, |_| {});
        Operand::At(A)
    }

    /// `before` may do anything that keeps `A` and the list of values.
    pub(super) fn call_lua(&mut self, call: &Expression, before: impl FnOnce(&mut Self)) {
        if matches!(&call.kind, Kind::Call(callee, _) if self.runtime_function(callee).is_some()) {
            self.call(call);
            return before(self);
        }
        let (callee, site) = self.scoped(|this| match &call.kind {
            Kind::Call(callee, arguments) => {
                let found = this.callee(callee);
                this.spread(&[], arguments);
                (found, this.site(call.at, &[callee]))
            }
            Kind::MethodCall(pair, arguments) => {
                let (object, name) = (this.hold(&pair[0]), this.evaluate(&pair[1]));
                this.put_all(&[object, name], &[A, B]);
                this.index(call.at, &pair[0], &pair[1]);
                let method = this.keep(Operand::At(A));
                this.spread(&[object], arguments);
                (Callee::Unknown(method), this.method_site(call.at, &pair[1]))
            }
            _ => unreachable!("only calls are lowered here"),
        });
        self.finish_call(callee, site, before);
    }

    pub(super) fn finish_call(
        &mut self,
        callee: Callee,
        site: Option<SiteId>,
        before: impl FnOnce(&mut Self),
    ) {
        if let Callee::Guarded(_, value) | Callee::Unknown(value) = callee {
            self.put(value, A);
        }
        before(self);
        match callee {
            Callee::Known(function) => self.call_function(function, site),
            Callee::Guarded(function, _) => {
                self.test_not_nil(layout::A);
                self.branch(
                    |this| this.call_function(function, site),
                    |this| this.call_runtime("call", &[], site),
                );
            }
            Callee::Unknown(_) => self.call_runtime("call", &[], site),
        }
    }

    fn callee(&mut self, callee: &Expression) -> Callee {
        if let Some(function) =
            self.library_name(callee).and_then(|name| self.library_function(&name))
        {
            return Callee::Known(function);
        }
        let is_direct = |id: &FunctionId| {
            self.options.optimises && self.program.functions[*id].captures.is_empty()
        };
        match &callee.kind {
            &Kind::Local(id)
                if let variable = &self.program.variables[id]
                    && !variable.is_assigned
                    && let Some(function) = variable.function.filter(is_direct) =>
            {
                Callee::Known(function)
            }
            Kind::Global(name)
                if self.frame.dialect == Dialect::Cart
                    && !crate::lua::library::is_public(name)
                    && let Some(function) =
                        self.survey.assigned.get(&**name).copied().flatten().filter(is_direct) =>
            {
                Callee::Guarded(function, self.evaluate(callee))
            }
            _ => Callee::Unknown(self.hold(callee)),
        }
    }

    /// Fills the list of values with `first`, and then with all that the expressions give.
    pub(super) fn spread(&mut self, first: &[Operand], expressions: &[Expression]) {
        if let Some(beyond) = expressions.get(limits::VALUES - first.len()) {
            return self
                .fail(beyond.at, format!("a list may have at most {} values", limits::VALUES));
        }
        self.scoped(|this| {
            let mut operands = first.to_vec();
            match expressions.split_last() {
                Some((last, others)) if this.gives_list(last) => {
                    operands.extend(others.iter().map(|other| this.hold(other)));
                    this.list(last);
                    if !operands.is_empty() {
                        let site = this.site(last.at, &[]);
                        this.call_runtime("shift_values", &[Operand::whole(operands.len())], site);
                    }
                }
                _ => {
                    operands.extend(this.evaluate_all(&Vec::from_iter(expressions)));
                    this.set_value_count(operands.len());
                }
            }
            this.put_all(&operands, &Vec::from_iter((0..operands.len()).map(value_slot)));
        });
    }

    /// Fills the list of values from a call, or from `...`.
    fn list(&mut self, expression: &Expression) {
        if let Kind::Varargs = expression.kind {
            return self.all_varargs();
        }
        self.evaluate_into(expression, value_slot(0));
    }

    /// Evaluates a list to exactly `count` operands, which no assignment can change.
    pub(super) fn adjust(&mut self, expressions: &[Expression], count: usize) -> Vec<Operand> {
        let mut operands = Vec::new();
        for (index, expression) in expressions.iter().enumerate() {
            let missing = count.saturating_sub(index).min(limits::VALUES);
            if index + 1 == expressions.len() && missing > 1 && self.gives_list(expression) {
                self.list(expression);
                self.call_runtime("pad_values", &[Operand::whole(missing)], None);
                operands
                    .extend((0..missing).map(|index| self.keep(Operand::At(value_slot(index)))));
            } else {
                let operand = self.evaluate(expression);
                operands.push(self.keep(operand));
            }
        }
        operands.resize(count, Operand::NIL);
        operands
    }
}
