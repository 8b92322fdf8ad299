//! Stands in for the compiler in a game's web page, which has no room for it. `export` compiles
//! a Lua cart beforehand.

use std::sync::Arc;

use crate::cart::map::MapFile;
use crate::cart::{Cart, Settings, SourceError};
use crate::lang::{Engine, Findings, Machine, easyfuck};

fn refusal() -> SourceError {
    let cause =
        "this page cannot compile Lua; `tapecade build` makes Easyfuck of it, which plays here";
    SourceError::new(0, cause)
}

pub fn build(_: &Cart) -> Result<String, SourceError> {
    Err(refusal())
}

pub fn settle(_: &str, _: &mut Settings) -> Result<(), SourceError> {
    Err(refusal())
}

pub fn read_map(_: String) -> Result<(Arc<MapFile>, Vec<String>), SourceError> {
    Err(refusal())
}

/// Only the shelf shows records.
pub fn kept_number(_: &[i64], _: &str) -> Option<String> {
    None
}

pub fn check(_: &Cart, _: &mut Findings) {}

/// No cart gets this far, since loading one calls `settle` first.
pub fn machine(cart: &Cart, seed: u64, engine: Engine) -> Box<dyn Machine> {
    (easyfuck::LANGUAGE.machine)(cart, seed, engine)
}
