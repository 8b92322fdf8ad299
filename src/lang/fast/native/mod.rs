//! Turns blocks into machine code, which does exactly what `interpret` does.
//!
//! Nothing outside this folder is trusted: whatever blocks it is given, the code that it makes
//! touches only the frame and the explored cells. See `verify`.

#[cfg(any(test, target_arch = "aarch64"))]
mod aarch64;
mod backend;
mod calls;
mod compile;
mod emit;
mod layout;
mod output;
mod reach;
mod scan;
#[cfg(test)]
mod tests;
mod verify;
#[cfg(any(test, target_arch = "x86_64"))]
mod x86_64;

use std::marker::PhantomData;

use dynasmrt::mmap::MutableBuffer;
use dynasmrt::{AssemblyOffset, DynasmError, ExecutableBuffer, cache_control};

use super::arithmetic::CellType;
use super::block::{Block, Frame, Node, Shortage};
use crate::lang::tape::Tape;
use crate::lang::word::Word;
use compile::Entry;
use verify::{Flaw, Verified};

#[cfg(target_arch = "aarch64")]
use aarch64::{Aarch64 as Host, Function};
#[cfg(target_arch = "x86_64")]
use x86_64::{Function, X86_64 as Host};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Flawed(#[from] Flaw),
    #[error("the code did not assemble: {0}")]
    Assembly(#[from] DynasmError),
    #[error("the system gave no executable memory: {0}")]
    Refused(#[from] std::io::Error),
}

impl Error {
    pub fn is_bug(&self) -> bool {
        !matches!(self, Self::Refused(_))
    }
}

pub struct Native<C> {
    /// It starts with a `Function`.
    code: ExecutableBuffer,
    /// By node.
    entries: Vec<Option<Entry>>,
    cell: PhantomData<C>,
}

impl<C: Word> Native<C> {
    pub fn compile(blocks: &[Option<Block>]) -> Result<Self, Error> {
        let mut blocks = blocks.to_vec();
        reach::widen(&mut blocks);
        let verified = Verified::new(&blocks, const { CellType::of::<C>() })?;
        let (bytes, entries) = compile::compile::<Host>(verified)?;

        // The memory is never writable and executable at once.
        let mut buffer = MutableBuffer::new(bytes.len())?;
        buffer.set_len(bytes.len());
        buffer.copy_from_slice(&bytes);
        cache_control::synchronize_icache(&buffer);
        Ok(Self { code: buffer.make_exec()?, entries, cell: PhantomData })
    }

    pub fn has(&self, node: Node) -> bool {
        self.entry(node).is_some()
    }

    /// As `interpret::run`. It does nothing if it has no code for `node`, or that reaches too far.
    #[allow(unsafe_code)]
    pub fn run(
        &self,
        node: Node,
        tape: &mut Tape<C>,
        frame: &mut Frame,
    ) -> Option<(Node, Shortage)> {
        let position = tape.position();
        let cells = tape.cells_mut();
        let entry = self.entry(node).filter(|entry| entry.reach.fits(position, cells.len()))?;
        let first = cells.as_mut_ptr().expose_provenance();
        frame.addresses = [position, 0, cells.len()].map(|index| first + index * size_of::<C>());

        cache_control::prepare_for_execution(&self.code);
        let (function, block) = (self.code.ptr(AssemblyOffset(0)), self.code.ptr(entry.code));
        // SAFETY: `compile` put a `Function` at offset 0, and `block` is the start of a block in
        // the same code. The blocks were verified for cells of type `C`, so each touches only the
        // frame and the cells in its reach, which is explored: that was checked above for the
        // first, and the code checks it for the rest. `cells` is borrowed for the whole call, and
        // any bits are a valid cell.
        let stop = unsafe { std::mem::transmute::<*const u8, Function>(function)(frame, block) };

        tape.seek((frame.addresses[0] - first) / size_of::<C>());
        Some(compile::decode_stop(stop))
    }

    fn entry(&self, node: Node) -> Option<Entry> {
        *self.entries.get(node as usize)?
    }
}
