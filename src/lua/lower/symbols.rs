//! Notes each statement of the cart, and where the variables are that it can see.
//!
//! ```text
//! before                  after
//! local a = 1             statement 0, which sees no variable
//! print(a)                statement 1, which sees a in its slot
//! ```

use super::Lowerer;
use super::operands::Place;
use crate::lua::ir::Op;
use crate::lua::layout::{Area, Cell};
use crate::lua::symbols::{Heap, Local, Statement, Symbols, Variable};
use crate::lua::syntax::{Dialect, FunctionId, Offset, VariableId};

#[derive(Default)]
pub struct Scopes {
    /// Each with the one that was declared before it and is still in scope.
    locals: Vec<(VariableId, Cell, Option<usize>)>,
    statements: Vec<(Offset, FunctionId, Option<usize>)>,
}

impl Lowerer<'_> {
    pub(super) fn start_statement(&mut self, at: Offset) {
        self.push(Op::Statement(self.scopes.statements.len()));
        self.scopes.statements.push((at, self.frame.function, self.frame.innermost));
    }

    /// Gives a variable a slot of this function's frame.
    pub(super) fn bind(&mut self, variable: VariableId, slot: Cell) {
        self.frame.slots.insert(variable, slot);
        if self.frame.dialect == Dialect::Cart {
            let outer = self.frame.innermost.replace(self.scopes.locals.len());
            self.scopes.locals.push((variable, slot, outer));
        }
    }

    /// All code must have been made, so that every cell has its place.
    pub(super) fn symbols(&self) -> Symbols {
        let variable = |name: &str, slot, is_boxed| Variable {
            name: name.to_owned(),
            cell: self.layout.position(slot),
            is_boxed,
        };
        let of_id = |id: VariableId, slot| {
            let known = &self.program.variables[id];
            variable(&known.name, slot, known.is_boxed())
        };
        let slot = |place| if let Place::Value(slot) = place { Some(slot) } else { None };
        let statics =
            self.program.variables.iter().enumerate().filter(|(_, it)| it.owner >= self.top);
        let statics =
            statics.filter_map(|(id, _)| Some(of_id(id, slot(*self.fixed_places.get(&id)?)?)));
        let globals = self.survey.assigned.keys();
        let globals = globals.filter_map(|&name| {
            Some(variable(name, slot(*self.globals.of_cart.get(name)?)?, false))
        });
        let word = |name| {
            self.globals.of_library.get(name).map(|place| self.layout.position(place.word()))
        };
        let statement = |&(at, function, innermost): &(_, FunctionId, _)| Statement {
            at,
            function: function - self.top,
            innermost,
        };
        let local = |&(id, slot, outer)| Local { variable: of_id(id, slot), outer };
        Symbols {
            statements: self.scopes.statements.iter().map(statement).collect(),
            functions: self.program.functions[self.top..]
                .iter()
                .map(|it| it.name.clone())
                .collect(),
            locals: self.scopes.locals.iter().map(local).collect(),
            globals: statics.chain(globals).collect(),
            heap: Heap {
                start: self.layout.address(Area::Heap.slot(0)).into(),
                end_at: word("heap_end"),
                first_free_at: word("first_free"),
            },
        }
    }
}
