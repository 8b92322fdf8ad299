//! A list of operations that remembers where each came from.

use std::fmt::Display;

use super::state::{END, SourcePosition, StateMismatch};
use crate::cart::SourceError;

/// A place in a program. Carts are small enough for 32 bits, which halves an operation's size.
pub type Address = u32;

#[derive(Clone, Debug)]
pub struct Program<Op> {
    pub ops: Vec<Op>,
    /// In rising order.
    offsets: Vec<SourcePosition>,
}

impl<Op> Default for Program<Op> {
    fn default() -> Self {
        Self { ops: Vec::new(), offsets: Vec::new() }
    }
}

impl<Op> Program<Op> {
    /// The address that the next operation will get.
    pub fn end(&self) -> Address {
        self.ops.len() as Address
    }

    pub fn push(&mut self, op: Op, offset: usize) {
        self.ops.push(op);
        self.offsets.push(offset as u32);
    }

    pub fn patch(&mut self, address: Address, op: Op) {
        self.ops[address as usize] = op;
    }

    /// Adds what `compile` pushes, or nothing if it fails. Returns where the addition starts.
    pub fn append(
        &mut self,
        compile: impl FnOnce(&mut Self) -> Result<(), SourceError>,
    ) -> Result<usize, SourceError> {
        let start = self.ops.len();
        compile(self).inspect_err(|_| {
            self.ops.truncate(start);
            self.offsets.truncate(start);
        })?;
        Ok(start)
    }

    pub fn with_offsets_mut(&mut self) -> impl Iterator<Item = (&mut Op, usize)> {
        self.ops.iter_mut().zip(self.offsets.iter().map(|&offset| offset as usize))
    }

    /// `None` past the end.
    pub fn offset(&self, address: usize) -> Option<usize> {
        self.offsets.get(address).map(|&offset| offset as usize)
    }

    /// The offset of the operation that comes before `address`.
    pub fn offset_before(&self, address: usize) -> usize {
        self.offset(address.saturating_sub(1)).unwrap_or(0)
    }

    pub fn position(&self, address: usize) -> SourcePosition {
        self.offsets.get(address).copied().unwrap_or(END)
    }

    pub fn address(&self, position: SourcePosition) -> Result<usize, StateMismatch> {
        if position == END {
            return Ok(self.ops.len());
        }
        self.offsets.binary_search(&position).map_err(|_| StateMismatch)
    }

    #[cold]
    pub fn fault(&self, address: usize, cause: impl Display) -> SourceError {
        SourceError::new(self.offset_before(address + 1), cause)
    }
}
