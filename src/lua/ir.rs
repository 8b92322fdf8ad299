//! What `lower` makes and `emit` turns into Easyfuck: structured code for a machine with a few
//! registers, fixed cells, and memory that is reached through one pointer.

use super::layout::Cell;

/// An index in the list of routines. Each becomes an Easyfuck function.
pub type RoutineId = usize;
/// An index in the source map's sites.
pub type SiteId = usize;
/// Names a block within its routine.
pub type Label = usize;

/// The block that is the routine's whole body.
pub const ROUTINE: Label = 0;

pub struct Routine {
    /// For a comment in the output.
    pub name: String,
    pub code: Vec<Op>,
}

#[derive(Clone, Debug)]
pub enum Op {
    Step(Step),
    /// The start of the cart's statement with this index in the symbols.
    Statement(usize),
    /// Chooses by whether `TEST` is other than zero. With no `otherwise`, `TEST` is left as
    /// `then` leaves it, or at zero.
    If {
        then: Vec<Op>,
        otherwise: Vec<Op>,
    },
    /// Runs `test`, and if that leaves `TEST` other than zero, runs `body` and starts again.
    While {
        test: Vec<Op>,
        body: Vec<Op>,
    },
    Block(Label, Vec<Op>),
    /// Goes to the end of an enclosing block.
    Leave(Label),
    /// The run time's own calls have no site.
    Call(RoutineId, Option<SiteId>),
}

/// An operation with no way out but its end.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Copy {
        to: Cell,
        from: Cell,
        length: usize,
    },
    Set {
        to: Cell,
        bytes: Vec<u8>,
    },
    /// Sets a word to a slot's address.
    Point {
        to: Cell,
        slot: Cell,
    },
    /// `offset` is in cells, from the slot that `POINTER` has the address of.
    Load {
        to: Cell,
        offset: usize,
        length: usize,
    },
    Store {
        from: Cell,
        offset: usize,
        length: usize,
    },
    /// These two move as much of a value as its tag calls for.
    LoadValue {
        to: Cell,
        offset: usize,
    },
    StoreValue {
        from: Cell,
        offset: usize,
    },
    /// Sets `TEST` to whether the cells differ from the bytes.
    Differs {
        cell: Cell,
        bytes: Vec<u8>,
    },
    /// Sets `TEST` to whether a value is neither nil nor false.
    IsTruthy(Cell),
    /// Turns `TEST` round.
    Not,
    Word(WordStep),
    Number(NumberStep),
    /// Commands that start with the bi-cell on `X`.
    Easyfuck(String),
}

/// Unsigned arithmetic on `X` and `Y`, which wraps. Comparisons set `TEST`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum WordStep {
    Add,
    Subtract,
    And,
    Or,
    Xor,
    /// These three use only the low byte of `Y`. As a divisor, 0 counts as 256.
    Multiply,
    Divide,
    Remainder,
    Less,
    Greater,
    Differs,
}

/// Arithmetic on the numbers in `A` and `B`. It sets `TEST` to whether the result is out of range,
/// or to a comparison's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NumberStep {
    /// Whether either tag is not a number's.
    AreNotNumbers,
    Add,
    Subtract,
    Less,
    Greater,
    Differs,
    NegateA,
    NegateB,
    /// This and the following take operands that are not negative.
    Multiply,
    /// Leaves the remainder in `C`. The quotient is whole, or else has 16 bits of fraction.
    Divide {
        is_whole: bool,
    },
    /// The same, for a divisor that is a whole number from 1 to 255.
    DivideByByte {
        is_whole: bool,
    },
    /// Adds the least amount to a quotient if its remainder is half of the divisor or more.
    Round,
}
