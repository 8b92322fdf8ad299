//! Brainfuck, by Urban Müller.

mod compile;
mod plain;

use super::{Language, Repl};
use crate::cart::settings::CellBits;
use plain::Brainfuck;

pub const LANGUAGE: Language = Language {
    name: "Brainfuck",
    extensions: &["b", "bf"],
    // Its programs were written for compilers, and take billions of steps.
    ipf: 20_000_000,
    repl: Repl::AsTyped,
    machine: |cart, _| {
        let options = cart.settings.brainfuck;
        let mask = match options.cell_bits {
            CellBits::Eight => u8::MAX.into(),
            CellBits::Sixteen => u16::MAX.into(),
            CellBits::ThirtyTwo => u32::MAX,
        };
        Box::new(Brainfuck::new(mask, options.eof))
    },
};
