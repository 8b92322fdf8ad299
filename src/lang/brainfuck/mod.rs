//! Brainfuck, by Urban Müller.

mod compile;
mod plain;
mod translate;
mod walks;

use super::guide::{Guide, Numbers, Outline, net_change};
use super::{Language, PortCells, Repl};
use crate::cart::Cart;
use crate::cart::settings::CellBits;
use plain::Brainfuck;

pub const LANGUAGE: Language = Language {
    name: "Brainfuck",
    extensions: &["b", "bf"],
    // Its programs were written for compilers, and take billions of steps.
    ipf: 20_000_000,
    repl: Repl::AsTyped,
    ports: PortCells::Anywhere,
    takes_bang: true,
    is_grid: false,
    guide: Guide {
        manual: crate::lang::guide::manual!("brainfuck"),
        spelling: |c| c,
        comment: None,
        numbers: Some(Numbers {
            digits: "",
            changes: "+-",
            value: |run| Some(net_change(run)),
            shortest: adding,
        }),
        has_devices: false,
        outline: |_| Outline::default(),
    },
    check: |_, _| {},
    minify: Some(minify),
    machine: |cart, _, engine| {
        let options = cart.settings.brainfuck;
        match options.cell_bits {
            CellBits::Eight => engine.drive(Brainfuck::<u8>::new(options)),
            CellBits::Sixteen => engine.drive(Brainfuck::<u16>::new(options)),
            CellBits::ThirtyTwo => engine.drive(Brainfuck::<u32>::new(options)),
            CellBits::SixtyFour => engine.drive(Brainfuck::<u64>::new(options)),
        }
    },
};

/// For a cell of 8 bits that holds 0. A loop would be shorter, but needs a second cell.
fn adding(value: u8) -> String {
    if value <= 128 { "+".repeat(value.into()) } else { "-".repeat(value.wrapping_neg().into()) }
}

fn minify(cart: &Cart) -> String {
    let counts = |c| compile::COMMANDS.contains(&c) || (c == '#' && cart.settings.brainfuck.marks);
    cart.source[cart.code()].matches(counts).collect::<String>() + &cart.source[cart.code().end..]
}
