//! What the compiler asks of a processor. A back end knows nothing of blocks or of languages.

use std::mem::offset_of;

use super::Error;
use crate::lang::fast::arithmetic::{Binary, Unary, Width};
use crate::lang::fast::frame::Frame;

/// The number of one of the processor's registers.
pub type Reg = u8;

/// Where in the frame the code finds what it keeps in registers, and the ends of the tape.
pub const FUEL_AT: i32 = offset_of!(Frame, fuel) as i32;
pub const RESERVE_AT: i32 = offset_of!(Frame, reserve) as i32;
pub const POINTER_AT: i32 = offset_of!(Frame, addresses) as i32;
pub const FIRST_AT: i32 = POINTER_AT + 8;
pub const END_AT: i32 = POINTER_AT + 16;

/// How much `compare_vector` looks at.
pub const VECTOR_BYTES: i32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Reg(Reg),
    /// Extended by its sign.
    Constant(i32),
}

#[derive(Clone, Copy, Debug)]
pub struct Memory {
    pub base: Reg,
    pub bytes: i32,
    pub width: Width,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Zero,
    NotZero,
    Positive,
    NotPositive,
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Zero => Self::NotZero,
            Self::NotZero => Self::Zero,
            Self::Positive => Self::NotPositive,
            Self::NotPositive => Self::Positive,
        }
    }
}

/// An end of the tape, or the way to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Low,
    High,
}

/// A result may go to a register that is also an operand. No method changes any other of the
/// registers named here, unless it says so.
pub trait Backend: Sized {
    type Label: Copy;

    const FRAME: Reg;
    const POINTER: Reg;
    const FUEL: Reg;
    const RESERVE: Reg;
    /// For a left operand or a result, and for a right operand.
    const SCRATCH: [Reg; 2];
    const TEMPS: &[Reg];

    /// Starts a function that takes a frame and an entry, loads the registers from the one, and
    /// jumps to the other. `size` counts the blocks and instructions that are to follow.
    fn start(size: usize) -> Self;
    /// Ends the function: it stores the registers in the frame, and returns the first scratch register.
    fn finish(self) -> Result<Vec<u8>, Error>;

    fn label(&mut self) -> Self::Label;
    fn place(&mut self, label: Self::Label);
    /// A block's code starts here, so no temp or scratch register holds anything.
    fn start_block(&mut self) {}
    /// The number by which the function can be entered here.
    fn entry(&mut self) -> u32;

    fn constant(&mut self, to: Reg, value: i64);
    fn load(&mut self, to: Reg, from: Memory);
    fn load_signed_byte(&mut self, to: Reg, base: Reg, bytes: i32);
    fn store(&mut self, to: Memory, value: Source);
    fn increase(&mut self, to: Memory, amount: Source);

    /// `to = factor * times + plus`.
    fn multiply_add(&mut self, to: Reg, factor: Reg, times: i32, plus: Source);
    fn unary(&mut self, operator: Unary, to: Reg, value: Reg);
    /// `right` is never the first scratch register, which this may change.
    fn binary(&mut self, operator: Binary, to: Reg, left: Reg, right: Reg);

    fn jump(&mut self, label: Self::Label);
    /// Writes the one table of jumps.
    fn table(&mut self, rows: &[Self::Label]);
    /// Jumps to a row of the table at a label. It may change `index`.
    fn jump_to_row(&mut self, table: Self::Label, index: Reg);
    fn jump_if(&mut self, value: Reg, condition: Condition, label: Self::Label);
    /// Only 64 bits may be tested for their sign. It may change the first scratch register.
    fn jump_if_memory(&mut self, memory: Memory, condition: Condition, label: Self::Label) {
        self.load(Self::SCRATCH[0], memory);
        self.jump_if(Self::SCRATCH[0], condition, label);
    }
    /// Compares with signs, so an address that was taken below 0 is still too low.
    fn jump_if_beyond(&mut self, address: Reg, side: Side, label: Self::Label);
    /// Subtracts in any case, and jumps if the account held too little.
    fn withdraw(&mut self, account: Reg, amount: Source, short: Self::Label);

    /// Sets what `compare_vector` seeks: these four bytes, over and over.
    fn fill_vector(&mut self, pattern: u32);
    /// Compares the cells of up to 32 bits from `start` bytes beyond the pointer. It leaves the first
    /// scratch register zero unless one matches whose first byte has its bit set in `lanes`.
    fn compare_vector(&mut self, start: i32, width: Width, lanes: u16);
    /// Turns what `compare_vector` left into the index of the lowest or highest such byte.
    fn locate_match(&mut self, side: Side);
}
