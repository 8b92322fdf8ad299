//! What a debugger needs to show a running cart in its author's terms.

use super::syntax::Offset;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    pub statements: Vec<Statement>,
    /// Each function's name. The first is the top level.
    pub functions: Vec<Option<String>>,
    pub locals: Vec<Local>,
    /// The top level's variables, and then the globals that the cart sets.
    pub globals: Vec<Variable>,
    pub heap: Heap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Statement {
    pub at: Offset,
    /// An index in the functions.
    pub function: usize,
    /// The index in the locals of the last one that it can see.
    pub innermost: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    /// The first cell of its slot.
    pub cell: usize,
    /// The slot refers to a box that has the value.
    pub is_boxed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Local {
    pub variable: Variable,
    /// The one that was declared before it, and is still in scope.
    pub outer: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Heap {
    /// An address.
    pub start: usize,
    /// The cells of two of the run time's words, if the cart has them.
    pub end_at: Option<usize>,
    pub first_free_at: Option<usize>,
}

impl Symbols {
    /// The variables of its function that a statement can see, the latest first.
    pub fn locals_at(&self, statement: &Statement) -> impl Iterator<Item = &Variable> {
        let indexes = std::iter::successors(statement.innermost, |&index| self.locals[index].outer);
        indexes.map(|index| &self.locals[index].variable)
    }

    pub fn function_of(&self, statement: &Statement) -> &str {
        let unnamed = if statement.function == 0 { "the main chunk" } else { "a function" };
        self.functions[statement.function].as_deref().unwrap_or(unnamed)
    }
}
