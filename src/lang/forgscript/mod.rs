//! Forgscript, by expitau.

mod check;
mod grid;
mod legs;
mod plain;

use super::guide::{Guide, Outline};
use super::{Language, PortCells, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "Forgscript",
    extensions: &["fgs"],
    ipf: USUAL_IPF,
    repl: Repl::Refused("its programs are grids that the forg hops all over, not lines"),
    ports: PortCells::None,
    takes_bang: false,
    is_grid: true,
    guide: Guide {
        manual: crate::lang::guide::manual!("forgscript"),
        spelling: |c| c,
        comment: None,
        numbers: None,
        has_devices: false,
        outline: |cart| Outline { path: check::path(cart), ..Outline::default() },
    },
    check: check::check,
    minify: None,
    machine: |cart, _, engine| Box::new(plain::Forgscript::new(cart.settings.forgscript, engine)),
};
