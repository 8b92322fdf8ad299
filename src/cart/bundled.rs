//! The files of `carts/`, built into the program.

use std::path::Path;

use super::CartName;

static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/carts.rs"));

/// The contents of a bundled file, such as `d6.toml`.
pub fn file(name: &str) -> Option<&'static [u8]> {
    let found = FILES.iter().find(|(known, _)| *known == name);
    found.map(|&(_, bytes)| bytes)
}

/// Every bundled file's name, in alphabetical order.
pub fn files() -> impl Iterator<Item = (&'static str, CartName)> {
    FILES.iter().map(|&(name, _)| (name, CartName::of(Path::new(name))))
}
