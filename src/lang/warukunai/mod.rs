//! warukunai 0.1, by Aditya Vikram.

mod compile;
mod decimal;
mod plain;
mod topics;

use super::{Language, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "warukunai",
    extensions: &["waru", "warukunai"],
    ipf: USUAL_IPF,
    machine: |_, seed| Box::new(plain::Warukunai::new(seed)),
};
