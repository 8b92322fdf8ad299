//! Compiled WebAssembly, which the page has put in the player's own table of functions.

use std::cell::Cell;

use super::Error;
pub use super::wasm::Wasm as Host;
use crate::lang::fast::frame::Frame;

type Function = unsafe extern "C" fn(*mut Frame, u32) -> u32;

/// Compiles modules in the background.
///
/// # Safety
///
/// [`Linking::Done`] must give the index of that module's `run`, on the player's own memory, and it
/// must stay there until `release`.
#[allow(unsafe_code)]
pub unsafe trait Linker {
    /// Returns a ticket for the module.
    fn start(&self, module: &[u8]) -> u32;
    fn poll(&self, ticket: u32) -> Linking;
    fn release(&self, ticket: u32);
}

pub enum Linking {
    Pending,
    /// With an index in the table of functions.
    Done(usize),
    Refused,
}

thread_local!(static LINKER: Cell<Option<&'static dyn Linker>> = Cell::default());

/// Without one, blocks are only interpreted.
pub fn set_linker(linker: &'static dyn Linker) {
    LINKER.set(Some(linker));
}

pub struct Code {
    ticket: u32,
    function: Option<Function>,
}

impl Code {
    pub fn load(module: &[u8]) -> Result<Self, Error> {
        Ok(Self { ticket: LINKER.get().ok_or(Error::Refused)?.start(module), function: None })
    }

    #[allow(unsafe_code)]
    pub fn is_ready(&mut self) -> Result<bool, Error> {
        match LINKER.get().map_or(Linking::Refused, |linker| linker.poll(self.ticket)) {
            Linking::Pending => Ok(false),
            Linking::Done(index) => {
                // SAFETY: in WebAssembly a function's address is its index in the table, and a
                // `Linker` promises that this is one.
                self.function = unsafe { std::mem::transmute::<usize, Option<Function>>(index) };
                Ok(true)
            }
            Linking::Refused => Err(Error::Refused),
        }
    }

    /// Runs the code from an entry, and returns its stop. `None` until it is ready.
    ///
    /// # Safety
    ///
    /// The code must be a [`Host`]'s, `entry` one of its own, and the frame right for that entry.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub unsafe fn call(&self, frame: &mut Frame, entry: u32) -> Option<u32> {
        // SAFETY: a `Host` writes a `Function`, and the caller answers for the rest.
        self.function.map(|function| unsafe { function(frame, entry) })
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        LINKER.get().inspect(|linker| linker.release(self.ticket));
    }
}
