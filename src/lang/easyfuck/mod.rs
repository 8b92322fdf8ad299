//! Easyfuck, by Quadruplay.

mod compile;
pub mod glyphs;
mod op;
mod plain;
mod source;

use super::{Language, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "Easyfuck",
    extensions: &["ef", crate::cart::packed::EXTENSION],
    ipf: USUAL_IPF,
    repl: Repl::AsTyped,
    machine: |cart, seed| Box::new(plain::Easyfuck::new(cart, seed)),
};
