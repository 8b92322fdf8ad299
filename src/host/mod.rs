//! The hosts of the console: all that touches a file, a clock, a thread or a device.

#[cfg(not(target_family = "wasm"))]
pub mod desktop;
#[cfg(any(test, feature = "benchmarks"))]
pub mod memory;
#[cfg(not(target_family = "wasm"))]
pub mod native;
mod shared;
#[cfg(not(target_family = "wasm"))]
pub mod terminal;
#[cfg_attr(
    not(target_family = "wasm"),
    allow(dead_code, reason = "here it is only checked and tested")
)]
mod web;
