//! The strings and closures that are on the tape from the start. They have the layouts that
//! `runtime/heap.lua` and `runtime/strings.lua` describe, and count as marked for ever.

use std::collections::HashMap;

use super::Lowerer;
use super::operands::Operand;
use crate::lua::layout::{
    Area, BYTES, Cell, DETAIL, Layout, MARK, NEXT_STRING, SIZE, SLOT, TAG, Tag,
};
use crate::lua::syntax::FunctionId;

#[derive(Default)]
pub struct Constants {
    strings: Vec<(Cell, Vec<u8>)>,
    string_slots: HashMap<Vec<u8>, Cell>,
    buffers: HashMap<String, (Cell, Vec<u8>)>,
    /// Each closure's slot, and its index for dispatch.
    closures: HashMap<FunctionId, (Cell, usize)>,
}

impl Lowerer<'_> {
    pub(super) fn string(&mut self, bytes: &[u8]) -> Operand {
        let slot = self.constants.string_slots.get(bytes).copied().unwrap_or_else(|| {
            let slot = self.layout.reserve(Area::Constants, string_slots(bytes));
            self.constants.strings.push((slot, bytes.to_vec()));
            self.constants.string_slots.insert(bytes.to_vec(), slot);
            slot
        });
        Operand::Object(Tag::String, slot)
    }

    pub(super) fn buffer(&mut self, name: &str, bytes: &[u8]) -> Operand {
        let reserve =
            || (self.layout.reserve(Area::Constants, string_slots(bytes)), bytes.to_vec());
        let &mut (slot, _) = self.constants.buffers.entry(name.to_owned()).or_insert_with(reserve);
        Operand::Object(Tag::String, slot)
    }

    /// The one closure of a function that captures nothing.
    pub(super) fn constant_closure(&mut self, function: FunctionId) -> Operand {
        let (slot, _) = self.constants.closures.get(&function).copied().unwrap_or_else(|| {
            let closure = (self.layout.reserve(Area::Constants, 1), self.dispatch_index(function));
            *self.constants.closures.entry(function).or_insert(closure)
        });
        Operand::Object(Tag::Function, slot)
    }
}

fn string_slots(bytes: &[u8]) -> usize {
    2 + bytes.len() / BYTES
}

/// As `chain_of` in `runtime/strings.lua`.
fn chain_of(bytes: &[u8]) -> usize {
    let samples = bytes.iter().rev().step_by(bytes.len() / 16 + 1);
    samples.fold(bytes.len() as u8, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte)).into()
}

impl Constants {
    /// The tape up to the heap.
    pub fn tape(&self, layout: &Layout) -> Vec<u8> {
        let mut tape = vec![0; layout.position(Area::Heap.slot(0))];
        let header = |tape: &mut [u8], slot: Cell, tag: Tag, size: usize, detail: usize| {
            let at = layout.position(slot);
            tape[at + TAG] = tag as u8;
            for (offset, word) in [(SIZE, size), (MARK, 1), (DETAIL, detail)] {
                tape[at + offset..][..2].copy_from_slice(&(word as u16).to_be_bytes());
            }
        };
        for &(slot, index) in self.closures.values() {
            header(&mut tape, slot, Tag::Function, 1, index);
        }
        for (slot, bytes) in self.strings.iter().chain(self.buffers.values()) {
            header(&mut tape, *slot, Tag::String, string_slots(bytes), bytes.len());
            let first = layout.position(*slot) + SLOT;
            for (index, &byte) in bytes.iter().enumerate() {
                tape[first + index / BYTES * SLOT + BYTES + index % BYTES] = byte;
            }
        }
        for (slot, bytes) in &self.strings {
            let first = layout.position(*slot) + SLOT;
            let chain = layout.position(Area::StringChains.slot(chain_of(bytes))) + NEXT_STRING;
            tape.copy_within(chain..chain + 2, first + NEXT_STRING);
            tape[chain..][..2].copy_from_slice(&layout.address(*slot).to_be_bytes());
        }
        tape
    }
}
