//! LLDBF, by INIT-REF.

mod compile;
mod plain;
mod translate;

use super::guide::{Guide, Numbers, Outline, net_change};
use super::{Language, PortCells, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "LLDBF",
    extensions: &["lbf", "lldbf"],
    ipf: USUAL_IPF,
    repl: Repl::AsTyped,
    ports: PortCells::Anywhere,
    takes_bang: true,
    is_grid: false,
    guide: Guide {
        manual: crate::lang::guide::manual!("lldbf"),
        spelling: |c| c,
        comment: None,
        numbers: Some(Numbers {
            digits: "0123456789",
            changes: "+-",
            value: |run| {
                run.trim_end_matches(['+', '-']).parse::<i64>().ok()?.checked_add(net_change(run))
            },
            shortest: |value| value.to_string(),
        }),
        has_devices: false,
        outline: |_| Outline::default(),
    },
    check: |_, _| {},
    minify: Some(|cart| {
        compile::minify(&cart.source[cart.code()]) + &cart.source[cart.code().end..]
    }),
    machine: |_, _, engine| engine.drive(plain::Lldbf::default()),
};
