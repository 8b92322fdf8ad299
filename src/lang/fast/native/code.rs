//! Machine code in executable memory.

use dynasmrt::mmap::MutableBuffer;
use dynasmrt::{ExecutableBuffer, cache_control};

use super::Error;
#[cfg(target_arch = "aarch64")]
pub use super::aarch64::{Aarch64 as Host, Function};
#[cfg(target_arch = "x86_64")]
pub use super::x86_64::{Function, X86_64 as Host};
use crate::lang::fast::frame::Frame;

pub struct Code {
    memory: ExecutableBuffer,
    /// The address of that memory, which starts with a `Function`.
    start: usize,
}

impl Code {
    /// The memory is never writable and executable at once.
    pub fn load(bytes: &[u8]) -> Result<Self, Error> {
        let mut buffer = MutableBuffer::new(bytes.len()).map_err(|_| Error::Refused)?;
        buffer.set_len(bytes.len());
        buffer.copy_from_slice(bytes);
        cache_control::synchronize_icache(&buffer);
        let memory = buffer.make_exec().map_err(|_| Error::Refused)?;
        Ok(Self { start: memory.as_ptr().expose_provenance(), memory })
    }

    pub fn is_ready(&mut self) -> Result<bool, Error> {
        Ok(true)
    }

    /// Runs the code from an entry, and returns its stop.
    ///
    /// # Safety
    ///
    /// The code must be a [`Host`]'s, `entry` one of its own, and the frame right for that entry.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub unsafe fn call(&self, frame: &mut Frame, entry: u32) -> Option<u32> {
        if cfg!(target_arch = "aarch64") {
            cache_control::prepare_for_execution(&self.memory);
        }
        let at = |offset| std::ptr::with_exposed_provenance::<u8>(self.start + offset as usize);
        // SAFETY: a `Host` writes a `Function` first, and the caller answers for the rest.
        Some(unsafe { std::mem::transmute::<*const u8, Function>(at(0))(frame, at(entry)) })
    }
}
