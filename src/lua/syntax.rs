//! A parsed program, in which every name is known to be a local variable or a global.

/// A byte offset in the Lua source.
pub type Offset = usize;
/// An index in [`Program::functions`].
pub type FunctionId = usize;
/// An index in [`Program::variables`].
pub type VariableId = usize;
/// A Lua number, in 65,536ths.
pub type Fixed = i64;
pub type Block = Vec<Statement>;

pub const ONE: Fixed = 1 << 16;
pub const LARGEST: Fixed = (1 << 47) - 1;

/// The functions and variables of any number of files.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub variables: Vec<Variable>,
}

/// Which rules a function is compiled by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// The author's Lua.
    #[default]
    Cart,
    /// The Lua of `library/`, which has globals of its own and can call the run time.
    Library,
    /// That of `runtime/`, which also has words. `lower/words.rs` describes it.
    Runtime,
}

#[derive(Clone, Debug, Default)]
pub struct Function {
    /// As a list of calls shows it. A file's top level and an anonymous function have none.
    pub name: Option<String>,
    pub at: Offset,
    pub dialect: Dialect,
    pub parameters: Vec<VariableId>,
    pub is_variadic: bool,
    /// The variables of enclosing functions that each of its closures carries.
    pub captures: Vec<VariableId>,
    /// Its definition is run at most once, so one closure can be made in advance.
    pub is_defined_once: bool,
    pub body: Block,
}

#[derive(Clone, Debug, Default)]
pub struct Variable {
    pub name: String,
    pub owner: FunctionId,
    /// Its declaration is run at most once, so it can have a fixed slot and is never captured.
    pub is_static: bool,
    pub is_captured: bool,
    /// It changes after a closure may have captured it.
    pub is_assigned: bool,
    pub is_const: bool,
    /// The function that it is declared with.
    pub function: Option<FunctionId>,
}

impl Variable {
    /// Whether closures must share it through the heap. Otherwise each can have a copy.
    pub fn is_boxed(&self) -> bool {
        self.is_captured && self.is_assigned
    }
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// It comes before each of a cart's statements but a label, so that a debugger can stop there.
    Start(Offset),
    Local(Vec<VariableId>, Vec<Expression>),
    /// Unlike with `Local`, the function can see its own variable.
    LocalFunction(VariableId, Expression),
    Assign(Vec<Expression>, Vec<Expression>),
    Call(Expression),
    Do(Block),
    If(Vec<(Expression, Block)>, Block),
    While(Expression, Block),
    Repeat(Block, Expression),
    /// The expressions are the start, the limit and the step.
    NumericFor(VariableId, Box<[Expression; 3]>, Block),
    GenericFor(Vec<VariableId>, Vec<Expression>, Block),
    Return(Vec<Expression>),
    Break(Offset),
    Goto(Offset, String),
    Label(Offset, String),
}

#[derive(Clone, Debug)]
pub struct Expression {
    /// Where an error in it is shown: at an operator, a field's name, or a call's function.
    pub at: Offset,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Nil,
    Boolean(bool),
    Number(Fixed),
    String(Vec<u8>),
    Varargs,
    Function(FunctionId),
    Local(VariableId),
    Global(String),
    Index(Box<[Expression; 2]>),
    Call(Box<Expression>, Vec<Expression>),
    /// The object and the method's name, and then the arguments.
    MethodCall(Box<[Expression; 2]>, Vec<Expression>),
    /// Each field's key, if it has one, and its value.
    Table(Vec<(Option<Expression>, Expression)>),
    Unary(Unary, Box<Expression>),
    Binary(Binary, Box<[Expression; 2]>),
    /// Parentheses that cut a list of values down to one.
    First(Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    Concat,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

impl Binary {
    pub fn is_comparison(self) -> bool {
        use Binary::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }
}

impl Expression {
    /// Whether it gives any number of values at the end of a list.
    pub fn is_multiple(&self) -> bool {
        matches!(self.kind, Kind::Varargs | Kind::Call(..) | Kind::MethodCall(..))
    }

    pub fn as_text(&self) -> Option<&str> {
        let Kind::String(bytes) = &self.kind else { return None };
        str::from_utf8(bytes).ok()
    }

    pub fn as_global(&self) -> Option<&str> {
        let Kind::Global(name) = &self.kind else { return None };
        Some(name)
    }

    /// The two names of an expression such as `math.pi`.
    pub fn as_field_of_global(&self) -> Option<(&str, &str)> {
        let Kind::Index(pair) = &self.kind else { return None };
        pair[0].as_global().zip(pair[1].as_text())
    }

    /// The expressions directly inside it. A function's body is not among them.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Index(pair) | Kind::Binary(_, pair) => pair.iter().collect(),
            Kind::Call(callee, arguments) => [&**callee].into_iter().chain(arguments).collect(),
            Kind::MethodCall(pair, arguments) => pair.iter().chain(arguments).collect(),
            Kind::Table(fields) => {
                fields.iter().flat_map(|(key, value)| key.iter().chain([value])).collect()
            }
            Kind::Unary(_, operand) | Kind::First(operand) => vec![operand],
            _ => Vec::new(),
        }
    }
}

impl Statement {
    /// The expressions that it reads, and the blocks directly inside it.
    pub fn parts(&self) -> (Vec<&Expression>, Vec<&Block>) {
        match self {
            Self::Local(_, values) | Self::Assign(_, values) | Self::Return(values) => {
                (values.iter().collect(), Vec::new())
            }
            Self::LocalFunction(_, value) | Self::Call(value) => (vec![value], Vec::new()),
            Self::Do(body) => (Vec::new(), vec![body]),
            Self::If(arms, otherwise) => (
                arms.iter().map(|(condition, _)| condition).collect(),
                arms.iter().map(|(_, body)| body).chain([otherwise]).collect(),
            ),
            Self::While(condition, body) | Self::Repeat(body, condition) => {
                (vec![condition], vec![body])
            }
            Self::NumericFor(_, range, body) => (range.iter().collect(), vec![body]),
            Self::GenericFor(_, values, body) => (values.iter().collect(), vec![body]),
            Self::Start(_) | Self::Break(_) | Self::Goto(..) | Self::Label(..) => {
                (Vec::new(), Vec::new())
            }
        }
    }
}
