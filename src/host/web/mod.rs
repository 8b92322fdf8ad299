//! The web page. This half is the player, built for WebAssembly; `page/` is its JavaScript host.
//!
//! The two halves only pass messages, which `protocol.rs` lists.

#[cfg(target_family = "wasm")]
mod abi;
mod address;
mod files;
mod forgetting;
mod gamepad;
mod headless;
mod identity;
mod input;
mod jobs;
#[cfg(target_family = "wasm")]
mod linker;
mod player;
mod protocol;
mod sound;
mod storage;
#[cfg(test)]
mod tests;
mod view;
