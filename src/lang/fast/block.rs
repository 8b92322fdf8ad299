//! Blocks: what the optimiser makes, and all that a back end has to know.

use super::arithmetic::{Binary, Unary};
use super::stride::Stride;

/// A cell, counted from where the pointer is at the start of the block.
pub type Offset = i32;

/// An index in the cache's blocks. The block may be missing: not made yet, or never to be.
pub type Node = u32;

/// A 64-bit number that lasts until the end of its block. None is above its instruction's index.
pub type Temp = u16;
pub const TEMPS: usize = 256;

/// A run of commands with one way in. It is carried out whole or not at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Block {
    /// The cells that must be explored.
    pub reach: Reach,
    /// The steps that it always takes.
    pub steps: u32,
    pub body: Body,
    /// How far the pointer moves between the body and the exit.
    pub shift: Offset,
    pub exit: Exit,
    /// A slower way from the same place, for when the reach or a guard fails.
    pub otherwise: Node,
}

impl Block {
    /// Blocks that do this cannot go round for ever on a budget. A return may take no step, but
    /// each needs a call, which does.
    pub fn makes_progress(&self) -> bool {
        self.steps > 0 || matches!(self.exit, Exit::Return { .. })
    }
}

/// The cells from `low` to `high`, which include the pointer's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    pub low: Offset,
    pub high: Offset,
}

impl Reach {
    pub fn include(&mut self, at: Offset) {
        (self.low, self.high) = (self.low.min(at), self.high.max(at));
    }

    #[inline(always)]
    pub fn fits(self, position: usize, cells: usize) -> bool {
        let is_explored = |at| position.wrapping_add_signed(at as isize) < cells;
        is_explored(self.low) && is_explored(self.high)
    }
}

/// What a language keeps beside its tape. Each is as wide as a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    First,
    Second,
    Third,
}

/// `temp * times + plus`. If `times` is 0, `temp` means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    pub temp: Temp,
    pub times: i32,
    pub plus: i32,
}

impl Operand {
    /// Its temp is one that is hardly ever written, so the interpreter does not wait to read it.
    pub const ZERO: Self = Self { temp: TEMPS as Temp - 1, times: 0, plus: 0 };

    pub fn temp(temp: Temp) -> Self {
        Self { temp, times: 1, plus: 0 }
    }

    fn temp_mut(&mut self) -> Option<&mut Temp> {
        (self.times != 0).then_some(&mut self.temp)
    }
}

/// In the order of its fields. Only the first two can fail, and they change nothing if they do.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    pub code: Box<[Instruction]>,
    /// Their sum is the block's further steps.
    pub charge: Box<[Operand]>,
    pub writes: Box<[Write]>,
    pub registers: Box<[(Register, Operand)]>,
}

impl Body {
    pub fn size(&self) -> usize {
        self.code.len() + self.charge.len() + self.writes.len() + self.registers.len()
    }

    pub fn has_guards(&self) -> bool {
        self.code.iter().any(|instruction| matches!(instruction, Instruction::Guard { .. }))
    }

    /// The temps that are read after the code.
    pub fn results(&mut self) -> impl Iterator<Item = &mut Temp> {
        let writes = self.writes.iter_mut().map(|write| &mut write.value);
        let registers = self.registers.iter_mut().map(|(_, value)| value);
        self.charge.iter_mut().chain(writes).chain(registers).filter_map(Operand::temp_mut)
    }
}

/// It drops the bits that do not fit the cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Write {
    pub at: Offset,
    /// Whether `value` is added to the cell, and does not replace it.
    pub is_increase: bool,
    pub value: Operand,
}

/// Arithmetic wraps at 64 bits, but for the sum in a `Load`, which wraps as a cell does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Constant { to: Temp, value: i64 },
    Load { to: Temp, at: Offset, plus: Operand },
    LoadRegister { to: Temp, register: Register },
    LoadTurnLimit { to: Temp },
    Sum { to: Temp, left: Operand, right: Operand },
    Unary { to: Temp, operator: Unary, value: Operand },
    Binary { to: Temp, operator: Binary, left: Operand, right: Operand },
    Guard { value: Operand, is_zero: bool },
}

impl Instruction {
    /// The temps that it reads, and the one that it writes.
    pub fn temps(&mut self) -> (impl Iterator<Item = &mut Temp>, Option<&mut Temp>) {
        let (operands, to) = match self {
            Self::Constant { to, .. }
            | Self::LoadRegister { to, .. }
            | Self::LoadTurnLimit { to } => ([None, None], Some(to)),
            Self::Load { to, plus: value, .. } | Self::Unary { to, value, .. } => {
                ([Some(value), None], Some(to))
            }
            Self::Sum { to, left, right } | Self::Binary { to, left, right, .. } => {
                ([Some(left), Some(right)], Some(to))
            }
            Self::Guard { value, .. } => ([Some(value), None], None),
        };
        (operands.into_iter().flatten().filter_map(Operand::temp_mut), to)
    }
}

/// Where a block leads. The step of the command that decides it is among the block's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit<T = Node> {
    Jump(T),
    /// By the current cell, as a bracket does.
    Branch {
        looping: T,
        done: T,
    },
    /// The same, after as many turns of a scan as the fuel and the tape allow.
    Scan {
        scan: Scan,
        looping: T,
        done: T,
    },
    /// By whether the second register is zero.
    Test {
        set: T,
        clear: T,
    },
    /// Moves by the current cell as a signed byte. If that is off the tape, it gives a step back.
    Leap {
        landed: T,
        refused: T,
    },
    /// Moves to the first cell.
    Home(T),
    /// Moves to `back` cells before the tape's end. If it has too few, it gives a step back.
    Wrap {
        back: u8,
        landed: T,
        refused: T,
    },
    /// The reserve pays for its steps. If it cannot, or the tape ends too soon, it gives a step back.
    Stride {
        stride: Stride,
        landed: T,
        refused: T,
    },
    /// Notes where to come back to. If the frame has no room for that, it gives a step back.
    Call {
        callee: T,
        back: T,
        refused: T,
    },
    /// Adds an [`Output`] to the frame's. If there is no room for that, it gives a step back.
    Output {
        next: T,
        refused: T,
    },
    /// Puts the frame's next byte of input in the cell. If there is none, it gives a step back.
    Input {
        next: T,
        refused: T,
    },
    /// Goes back from the frame's last call, or to `outermost` if it has none.
    Return {
        outermost: T,
    },
}

impl<T> Exit<T> {
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Exit<U> {
        match self {
            Self::Jump(to) => Exit::Jump(change(to)),
            Self::Branch { looping, done } => {
                Exit::Branch { looping: change(looping), done: change(done) }
            }
            Self::Scan { scan, looping, done } => {
                Exit::Scan { scan, looping: change(looping), done: change(done) }
            }
            Self::Test { set, clear } => Exit::Test { set: change(set), clear: change(clear) },
            Self::Leap { landed, refused } => {
                Exit::Leap { landed: change(landed), refused: change(refused) }
            }
            Self::Home(to) => Exit::Home(change(to)),
            Self::Wrap { back, landed, refused } => {
                Exit::Wrap { back, landed: change(landed), refused: change(refused) }
            }
            Self::Stride { stride, landed, refused } => {
                Exit::Stride { stride, landed: change(landed), refused: change(refused) }
            }
            Self::Call { callee, back, refused } => {
                Exit::Call { callee: change(callee), back: change(back), refused: change(refused) }
            }
            Self::Output { next, refused } => {
                Exit::Output { next: change(next), refused: change(refused) }
            }
            Self::Input { next, refused } => {
                Exit::Input { next: change(next), refused: change(refused) }
            }
            Self::Return { outermost } => Exit::Return { outermost: change(outermost) },
        }
    }
}

/// A loop that searches the tape, such as `[>>]`, or `[-<+]`, which stops on a cell of -1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    pub stride: i16,
    /// A turn takes this from the cell that it leaves, and adds it to the one that it lands on.
    pub lift: i16,
    /// Of one turn, with its bracket.
    pub steps: u16,
}
