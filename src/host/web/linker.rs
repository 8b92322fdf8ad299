//! Has the page compile the fast engine's code. `page/linker.js` is the other half.

#![allow(unsafe_code)]

use crate::lang::{Linker, Linking};

// SAFETY: `page/linker.js` defines these with these signatures, and only reads through the pointer.
#[link(wasm_import_module = "linker")]
unsafe extern "C" {
    safe fn start(module: *const u8, length: usize, waits: bool) -> u32;
    safe fn poll(ticket: u32) -> i32;
    safe fn release(ticket: u32);
}

pub struct PageLinker {
    /// A run with no frames never returns to the page, so it has to wait for each module.
    pub waits: bool,
}

// SAFETY: the page gives each ticket a slot of its own in the table, until it is released.
unsafe impl Linker for PageLinker {
    fn start(&self, module: &[u8]) -> u32 {
        start(module.as_ptr(), module.len(), self.waits)
    }

    fn poll(&self, ticket: u32) -> Linking {
        match usize::try_from(poll(ticket)) {
            Ok(0) => Linking::Pending,
            Ok(index) => Linking::Done(index),
            Err(_) => Linking::Refused,
        }
    }

    fn release(&self, ticket: u32) {
        release(ticket);
    }
}
