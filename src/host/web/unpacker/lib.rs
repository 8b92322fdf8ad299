//! Decodes what a page holds. It is a few kilobytes of WebAssembly, because a page's JavaScript is
//! several times slower in its first moments. `page/unpack.js` calls it.

#![no_std]
#![cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page calls it"))]

mod base91;
mod lzma;

#[cfg(target_family = "wasm")]
mod abi {
    use core::slice::{from_raw_parts, from_raw_parts_mut};

    /// # Safety
    ///
    /// The two stretches of memory must be apart, and be used for nothing else.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn decode(
        from: *const u8,
        length: usize,
        to: *mut u8,
        size: usize,
        is_lzma: bool,
    ) {
        // SAFETY: the caller answers for both.
        let (from, to) = unsafe { (from_raw_parts(from, length), from_raw_parts_mut(to, size)) };
        if is_lzma { crate::lzma::decode(from, to) } else { crate::base91::decode(from, to) }
    }

    #[panic_handler]
    fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
        core::arch::wasm32::unreachable()
    }
}
