//! Easyfuck, by Quadruplay.

mod compile;
mod functions;
pub mod glyphs;
mod op;
mod plain;
mod source;
mod state;
mod translate;

use super::{Language, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "Easyfuck",
    extensions: &["ef", crate::cart::packed::EXTENSION],
    ipf: USUAL_IPF,
    repl: Repl::AsTyped,
    machine: |cart, seed, engine| engine.drive(plain::Easyfuck::new(cart, seed)),
};
