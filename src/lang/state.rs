//! A machine seen from outside: to be saved, and to be looked at.

use std::ops::Range;
use std::sync::Arc;

use super::Cells;

/// A byte offset in the source. A state never speaks of compiled code, so it outlives any compiler.
pub type SourcePosition = u32;

/// The position of a program that has ended.
pub const END: SourcePosition = SourcePosition::MAX;

/// Saves store these fields, so the meaning of each, and the order of `registers`, must stay.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MachineState {
    pub next: SourcePosition,
    pub cells: Cells,
    /// An index in the explored cells.
    pub pointer: u64,
    /// Whatever else the language has, in an order of its own.
    pub registers: Vec<i64>,
    /// Where each call goes on, outermost first.
    pub returns: Vec<SourcePosition>,
    /// Where each defined function's body starts, in order of name.
    pub functions: Vec<(char, SourcePosition)>,
    /// For a Lua cart, the Easyfuck that it was compiled to. The positions are then in this.
    pub compiled: Option<Arc<str>>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("the saved state does not fit the cart")]
pub struct StateMismatch;

impl MachineState {
    pub fn registers<const N: usize>(&self) -> Result<[i64; N], StateMismatch> {
        self.registers.as_slice().try_into().map_err(|_| StateMismatch)
    }
}

/// A tape of any cell type. Cells have the numbers that the language's own page gives them.
pub trait TapeView {
    fn numbers(&self) -> Range<i64>;
    fn pointer(&self) -> i64;
    /// 0 for a cell that is not explored.
    fn cell(&self, number: i64) -> i64;
    fn bytes(&self) -> usize;
    /// Those that a copy would take. It has to look at every cell.
    fn used_bytes(&self) -> usize;
}

/// A tape that the console may write to. Cell 0 is the one that the pointer started on.
pub trait TapeAccess {
    /// Takes the low bits of `value`. A cell that is not explored is left so.
    fn set(&mut self, cell: usize, value: i64);

    /// Explores every cell up to this one, without moving the pointer.
    fn explore_through(&mut self, cell: usize);
}

/// A place that a program can be at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Offset(usize),
    /// A square of a grid, which may lie beyond the source's text. Both count from 0.
    Square {
        row: usize,
        column: usize,
    },
}

/// What a debugger shows.
pub trait Inspection {
    /// The offset of the next command, unless the program has ended or is outside its source.
    fn next_command(&self) -> Option<usize>;

    /// Whether a command starts at this offset.
    fn is_command(&self, offset: usize) -> bool;

    fn tape(&self) -> &dyn TapeView;

    fn registers(&self) -> Vec<(&'static str, i64)> {
        Vec::new()
    }

    fn call_depth(&self) -> usize {
        0
    }

    /// The offset of each call that is under way, innermost first.
    fn calls(&self, _most: usize) -> Vec<usize> {
        Vec::new()
    }

    /// Where the program is, even if no command is there.
    fn location(&self) -> Option<Location> {
        self.next_command().map(Location::Offset)
    }

    /// For a language that is compiled. Its commands are then statements, which take many steps.
    fn symbolic(&self) -> Option<&dyn Symbolic> {
        None
    }
}

/// A variable, or a field of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown {
    /// A field's is written as it follows its table's: `.x` or `[3]`.
    pub name: String,
    pub value: String,
    /// How many it has, if it is a table.
    pub fields: Option<usize>,
}

/// What a debugger shows of a compiled language. A path is the names that lead to a value.
pub trait Symbolic {
    /// Each function that is under way, innermost first, with the offset that it has reached.
    fn functions(&self, most: usize) -> Vec<(&str, usize)>;

    /// The fields of a table, or for an empty path the variables in scope. Functions are left out.
    fn variables(&self, path: &[String]) -> Vec<Shown>;

    /// `None` while the path's variable is not in scope.
    fn value(&self, path: &[String]) -> Option<String>;

    /// How much of the heap is taken, and how much there is.
    fn heap_use(&self) -> (usize, usize);

    /// What the statements that start in a part of the source were compiled to.
    fn compiled(&self, source: Range<usize>) -> String;
}
