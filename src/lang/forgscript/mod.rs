//! Forgscript, by expitau.

mod grid;
mod plain;

use super::{Language, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "Forgscript",
    extensions: &["fgs"],
    ipf: USUAL_IPF,
    machine: |cart, _| Box::new(plain::Forgscript::new(cart.settings.forgscript)),
};
