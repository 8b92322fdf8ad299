//! LLDBF, by INIT-REF.

mod compile;
mod plain;

use super::{Language, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "LLDBF",
    extensions: &["lbf", "lldbf"],
    ipf: USUAL_IPF,
    repl: Repl::AsTyped,
    machine: |_, _| Box::new(plain::Lldbf::default()),
};
