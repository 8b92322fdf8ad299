//! What the native hosts and the web page share. None of it asks anything of a system.

pub mod keyboard;
pub mod memory_files;
pub mod mixer;
pub mod pacer;
pub mod pad;
pub mod rest;
pub mod wheel;
