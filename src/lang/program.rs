//! A list of operations that remembers where each came from.

use std::fmt::Display;

use crate::cart::SourceError;

/// A place in a program. Carts are small enough for 32 bits, which halves an operation's size.
pub type Address = u32;

#[derive(Clone, Debug)]
pub struct Program<Op> {
    pub ops: Vec<Op>,
    offsets: Vec<u32>,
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

    pub fn offset(&self, address: usize) -> usize {
        self.offsets[address] as usize
    }

    #[cold]
    pub fn fault(&self, address: usize, cause: impl Display) -> SourceError {
        SourceError::new(self.offset(address), cause)
    }
}
