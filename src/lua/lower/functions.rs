//! Lowers functions, their variables and their closures.
//!
//! A function's variables are at fixed slots, its frame, so a call costs little more than its
//! arguments. The frame's first slot says whether the function is under way. Only if it is entered
//! again does it save the frame on the stack, and it puts that back as it returns.
//!
//! ```text
//! before                  after
//! function f(n)           if under way: save_frame, state = true; otherwise state = false
//!   return n              pad_values(1), n = the first value
//! end                     A = n, value_count = 1; if state: restore_frame; otherwise state = nil
//! ```

use std::ops::Range;

use super::calls::value_slot;
use super::operands::{A, Operand, POINTER, Place, X, Y};
use super::words::is_value_name;
use super::{Frame, Lowerer};
use crate::lua::ir::{Op, ROUTINE, Routine, RoutineId, Step, WordStep};
use crate::lua::layout::{self, Area, Cell, SLOT, Tag};
use crate::lua::syntax::{Dialect, Expression, FunctionId, Kind, Offset, Statement, VariableId};
use crate::lua::{check, limits};

impl Lowerer<'_> {
    /// The function's routine, which will be lowered if it has not been.
    pub(super) fn routine(&mut self, function: FunctionId) -> RoutineId {
        *self.routine_ids.entry(function).or_insert_with(|| {
            self.waiting.push(function);
            self.routines.push(Routine { name: String::new(), code: Vec::new() });
            self.routines.len() - 1
        })
    }

    pub(super) fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        self.frame = Frame { function: id, dialect: function.dialect, ..Frame::default() };
        let state = self.is_reentrant().then(|| self.temporary());
        if state.is_some() {
            self.take_arguments(id);
        }
        self.block(&function.body);
        if !matches!(function.body.last(), Some(Statement::Return(..))) {
            self.return_values(&[]);
        }
        self.frame.code.pop_if(|last| matches!(last, Op::Leave(ROUTINE)));
        let body = std::mem::take(&mut self.frame.code);
        state.into_iter().for_each(|state| self.enter(state));
        self.frame.code.extend(body);
        self.layout.reserve(Area::Frames, self.frame.size);
        let (name, code) = (self.describe_function(), std::mem::take(&mut self.frame.code));
        self.routines[self.routine_ids[&id]] = Routine { name, code };
    }

    fn is_reentrant(&self) -> bool {
        self.frame.dialect != Dialect::Runtime && self.frame.function != self.top
    }

    fn enter(&mut self, state: Cell) {
        let frame = [Operand::address(state), Operand::whole(self.frame.size)];
        let save = |this: &mut Self| {
            this.call_runtime("save_frame", &frame, None);
            this.set_tag(state, Tag::True);
        };
        self.test_not_nil(state);
        self.branch(save, |this| this.set_tag(state, Tag::False));
    }

    /// It keeps `A` and the list of values.
    fn exit(&mut self) {
        if self.is_reentrant() {
            let state = self.layout.end(Area::Frames);
            self.step(Step::IsTruthy(state));
            self.branch(
                |this| this.call_runtime("restore_frame", &[], None),
                |this| this.set_tag(state, Tag::Nil),
            );
        }
    }

    fn take_arguments(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        if function.parameters.len().max(function.captures.len()) > limits::VALUES {
            let cause = format!(
                "a function may have at most {0} parameters and {0} upvalues",
                limits::VALUES
            );
            self.fail(function.at, cause);
        }
        if !function.captures.is_empty() {
            let closure = self.library_variable("called_closure");
            self.put(Operand::At(closure), POINTER);
        }
        for (index, &variable) in (1..).zip(&function.captures) {
            let to = self.temporary();
            self.bind(variable, to);
            self.step(Step::LoadValue { to, offset: index * SLOT });
        }
        let count = Operand::whole(function.parameters.len());
        if !function.parameters.is_empty() {
            self.call_runtime("pad_values", &[count], None);
        }
        for (index, &parameter) in function.parameters.iter().enumerate() {
            self.declare(parameter, Operand::At(value_slot(index)));
        }
        if function.is_variadic {
            self.call_runtime("Pack_varargs", &[count], None);
            let varargs = self.keep(Operand::At(A));
            self.frame.varargs = Some(self.in_slot(varargs));
        }
    }

    pub(super) fn return_values(&mut self, values: &[Expression]) {
        let name = self.program.functions[self.frame.function].name.as_deref();
        match values {
            _ if self.frame.dialect == Dialect::Runtime => {
                let place = if name.is_some_and(is_value_name) { A } else { X };
                values.iter().for_each(|value| self.evaluate_into(value, place));
            }
            // The frame is given up before the call, so a chain of tail calls needs no stack.
            [call] if self.gives_list(call) && !matches!(call.kind, Kind::Varargs) => {
                self.call_lua(call, Self::exit)
            }
            [] => self.return_first(Operand::NIL, 0),
            [value] if !self.gives_list(value) => {
                let operand = self.evaluate(value);
                self.return_first(operand, 1);
            }
            _ => {
                self.spread(&[], values);
                self.call_runtime("First_value", &[], None);
                self.exit();
            }
        }
        self.push(Op::Leave(ROUTINE));
    }

    fn return_first(&mut self, first: Operand, count: usize) {
        self.put(first, A);
        self.set_value_count(count);
        self.exit();
    }

    pub(super) fn first_vararg(&mut self) {
        match self.frame.varargs {
            Some(slot) => self.call_runtime("First_vararg", &[Operand::slot(slot)], None),
            None => self.put(Operand::NIL, A),
        }
    }

    pub(super) fn all_varargs(&mut self) {
        match self.frame.varargs {
            Some(slot) => self.call_runtime("unpack_varargs", &[Operand::slot(slot)], None),
            None => self.set_value_count(0),
        }
    }

    /// For a boxed variable, this is where the reference to its box is.
    pub(super) fn place_of(&mut self, id: VariableId) -> Place {
        let variable = &self.program.variables[id];
        if let Some(&slot) = self.frame.slots.get(&id) {
            return Place::Value(slot);
        }
        self.fixed_places.get(&id).copied().unwrap_or_else(|| {
            let is_runtime = self.program.functions[variable.owner].dialect == Dialect::Runtime;
            let place = if is_runtime { self.new_place(&variable.name) } else { self.new_value() };
            *self.fixed_places.entry(id).or_insert(place)
        })
    }

    /// Starts a variable's scope. Its slot lasts as a temporary does.
    pub(super) fn declare(&mut self, id: VariableId, mut value: Operand) {
        let variable = &self.program.variables[id];
        if variable.name == "_ENV" {
            let error = check::left_out(self.program.functions[variable.owner].at, "_ENV");
            self.fail(error.at, error.cause);
        }
        if !variable.is_static && self.frame.dialect != Dialect::Runtime {
            let slot = self.temporary();
            self.bind(id, slot);
        }
        if variable.is_boxed() {
            self.call_runtime("New_box", &[value], None);
            value = Operand::At(A);
        }
        let place = self.place_of(id);
        self.put(value, place);
    }

    pub(super) fn assign_variable(&mut self, id: VariableId, value: Operand) {
        let place = self.place_of(id);
        if self.program.variables[id].is_boxed() {
            let from = self.in_slot(value);
            self.put(Operand::At(place), POINTER);
            self.step(Step::StoreValue { from, offset: SLOT });
        } else {
            self.put(value, place);
        }
    }

    pub(super) fn open_box(&mut self, id: VariableId) {
        let place = self.place_of(id);
        self.put(Operand::At(place), POINTER);
        self.step(Step::LoadValue { to: layout::A, offset: SLOT });
    }

    pub(super) fn new_closure(&mut self, function: FunctionId, at: Offset) {
        let captures = &self.program.functions[function].captures;
        let arguments = [self.dispatch_index(function), captures.len()].map(Operand::whole);
        let site = self.site(at, &[]);
        self.call_runtime("New_closure", &arguments, site);
        self.put(Operand::At(A), POINTER);
        for (index, &variable) in (1..).zip(captures) {
            let place = self.place_of(variable);
            let from = self.in_slot(Operand::At(place));
            self.step(Step::StoreValue { from, offset: index * SLOT });
        }
    }

    pub(super) fn dispatch_index(&mut self, function: FunctionId) -> usize {
        let routine = self.routine(function);
        self.closures.push(routine);
        self.closures.len() - 1
    }

    /// A binary search for the index in `X`.
    pub(super) fn dispatch(&mut self, indexes: Range<usize>) -> Vec<Op> {
        let middle = indexes.start + indexes.len() / 2;
        self.code_of(|this| match indexes.len() {
            0 => {}
            1 => this.push(Op::Call(this.closures[middle], None)),
            _ => {
                this.put(Operand::whole(middle - 1), Y);
                this.step(Step::Word(WordStep::Greater));
                let (then, otherwise) =
                    (this.dispatch(middle..indexes.end), this.dispatch(indexes.start..middle));
                this.push(Op::If { then, otherwise });
            }
        })
    }
}
