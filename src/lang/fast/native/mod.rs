//! Turns blocks into machine code, which does exactly what `interpret` does.
//!
//! Nothing outside this folder is trusted: whatever blocks it is given, the code that it makes
//! touches only the frame and the explored cells. See `verify`.

#[cfg(any(test, target_arch = "aarch64"))]
mod aarch64;
mod backend;
mod calls;
#[cfg_attr(target_family = "wasm", path = "wasm/linked.rs")]
mod code;
mod compile;
mod emit;
mod layout;
mod moves;
mod part;
mod reach;
mod scan;
#[cfg(test)]
mod tests;
mod transfer;
mod verify;
#[cfg(any(all(test, target_arch = "x86_64"), target_family = "wasm"))]
mod wasm;
#[cfg(any(test, target_arch = "x86_64"))]
mod x86_64;

use std::marker::PhantomData;
use std::ops::Range;

#[cfg(target_family = "wasm")]
pub use code::{Linker, Linking, set_linker};

use super::arithmetic::CellType;
use super::block::{Block, Node};
use super::frame::{Frame, Shortage};
use crate::lang::tape::Tape;
use crate::lang::word::Word;
use code::{Code, Host};
use compile::Entry;
use part::Part;
use verify::Flaw;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Flawed(#[from] Flaw),
    #[error("the code did not assemble: {0}")]
    Assembly(String),
    #[error("the system would not run the code")]
    Refused,
}

impl Error {
    pub fn is_bug(&self) -> bool {
        !matches!(self, Self::Refused)
    }
}

/// The machine code for a range of nodes. It stops at any other.
pub struct Native<C> {
    code: Code,
    first: Node,
    /// For each node of the range.
    entries: Vec<Option<Entry>>,
    cell: PhantomData<C>,
}

impl<C: Word> Native<C> {
    #[cold]
    pub fn compile(blocks: &[Option<Block>], nodes: Range<usize>) -> Result<Self, Error> {
        let first = nodes.start as Node;
        let (bytes, entries) =
            compile::compile::<Host>(&Part::of(blocks, nodes), const { CellType::of::<C>() })?;
        Ok(Self { code: Code::load(&bytes)?, first, entries, cell: PhantomData })
    }

    /// Until it is, `run` does nothing.
    pub fn is_ready(&mut self) -> Result<bool, Error> {
        self.code.is_ready()
    }

    #[inline]
    pub fn has(&self, node: Node) -> bool {
        self.entry(node).is_some()
    }

    #[inline]
    pub fn can_start(&self, node: Node, tape: &Tape<C>) -> bool {
        self.entry(node).is_some_and(|entry| entry.reach.fits(tape.position(), tape.len()))
    }

    pub fn close_entry(&mut self, node: Node) {
        self.entries.get_mut(node.wrapping_sub(self.first) as usize).map(Option::take);
    }

    /// As `interpret::run`, through whichever code `code_of` gives for each node that it stops at. It
    /// does nothing if there is none for the first, or that reaches too far.
    #[allow(unsafe_code)]
    #[inline(never)]
    pub fn run<'a>(
        code_of: impl Fn(Node) -> Option<&'a Self>,
        mut node: Node,
        tape: &mut Tape<C>,
        frame: &mut Frame,
    ) -> Option<(Node, Shortage)> {
        let mut position = tape.position();
        let cells = tape.cells_mut();
        let first = cells.as_mut_ptr().expose_provenance();
        let address = |index| (first + index * size_of::<C>()) as u64;
        frame.addresses = [address(position), address(0), address(cells.len())];

        let mut shortage = None;
        while let None | Some(Shortage::Block) = shortage
            && let Some(this) = code_of(node)
            && let Some(entry) = this.entry(node)
            && entry.reach.fits(position, cells.len())
            // SAFETY: `compile` made this code and this entry together. The blocks were verified for
            // cells of type `C`, so each touches only the frame and the cells in its reach, which is
            // explored: that was just checked for the first, and the code checks it for the rest.
            // `cells` is borrowed for the whole call, and any bits are a valid cell.
            && let Some(stop) = unsafe { this.code.call(frame, entry.place) }
        {
            let stop = compile::decode_stop(stop);
            (node, shortage) = (stop.0, Some(stop.1));
            position = (frame.addresses[0] as usize - first) / size_of::<C>();
        }
        tape.seek(position);
        shortage.map(|shortage| (node, shortage))
    }

    #[inline(always)]
    fn entry(&self, node: Node) -> Option<Entry> {
        *self.entries.get(node.wrapping_sub(self.first) as usize)?
    }
}
