//! Finds the variable that each name means, and what each function captures.
//!
//! ```text
//! local score = 0                 static: it is declared once, so nothing captures it
//! function counter(step)          step is captured, and never changes: closures copy it
//!   local count = 0               count is captured, and changes: it gets a box
//!   return function() count = count + step; score = count end
//! end
//! ```

use std::collections::HashMap;

use crate::lua::limits;
use crate::lua::syntax::{Dialect, Function, FunctionId, Kind, Program, Variable, VariableId};

pub struct Scopes<'a> {
    pub program: &'a mut Program,
    dialect: Dialect,
    /// For each name, the variables in scope that have it, the innermost last.
    visible: HashMap<String, Vec<VariableId>>,
    /// The variables in scope, in order of declaration.
    declared: Vec<VariableId>,
    /// The functions that are open, the file's top level first.
    functions: Vec<FunctionId>,
    /// Whether the code here may run more than once.
    pub may_repeat: bool,
}

/// What to go back to at the end of a block.
pub struct Mark {
    declared: usize,
    may_repeat: bool,
}

impl<'a> Scopes<'a> {
    pub fn new(program: &'a mut Program, dialect: Dialect) -> Self {
        let (visible, declared, functions) = Default::default();
        Self { program, dialect, visible, declared, functions, may_repeat: false }
    }

    pub fn open_block(&self) -> Mark {
        Mark { declared: self.declared.len(), may_repeat: self.may_repeat }
    }

    pub fn close_block(&mut self, mark: Mark) {
        self.may_repeat = mark.may_repeat;
        for variable in self.declared.drain(mark.declared..) {
            self.visible.get_mut(&self.program.variables[variable].name).and_then(Vec::pop);
        }
    }

    pub fn open_function(&mut self, function: Function) -> FunctionId {
        let (id, is_defined_once) = (self.program.functions.len(), !self.may_repeat);
        self.program.functions.push(Function {
            dialect: self.dialect,
            is_defined_once,
            ..function
        });
        self.may_repeat = !self.functions.is_empty();
        self.functions.push(id);
        id
    }

    pub fn close_function(&mut self) {
        self.functions.pop();
    }

    pub fn function(&mut self) -> &mut Function {
        &mut self.program.functions[self.functions[self.functions.len() - 1]]
    }

    pub fn declare(&mut self, name: String) -> VariableId {
        let (id, owner) = (self.program.variables.len(), self.functions[self.functions.len() - 1]);
        self.visible.entry(name.clone()).or_default().push(id);
        self.declared.push(id);
        let is_static = !self.may_repeat;
        self.program.variables.push(Variable { name, owner, is_static, ..Variable::default() });
        id
    }

    pub fn resolve(&mut self, name: String) -> Kind {
        let Some(&id) = self.visible.get(&name).and_then(|variables| variables.last()) else {
            return Kind::Global(name);
        };
        let variable = &mut self.program.variables[id];
        if !variable.is_static {
            // Each function in between carries it too, to hand it on.
            for &inner in self.functions.iter().rev().take_while(|&&inner| inner != variable.owner)
            {
                let captures = &mut self.program.functions[inner].captures;
                variable.is_captured = true;
                // One more than the limit is enough for the function to be refused.
                if captures.len() <= limits::VALUES && !captures.contains(&id) {
                    captures.push(id);
                }
            }
        }
        Kind::Local(id)
    }
}
