//! warukunai 0.1, by Aditya Vikram.

mod compile;
mod decimal;
mod plain;
mod topics;

use super::guide::{Guide, Outline};
use super::{Language, PortCells, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "warukunai",
    extensions: &["waru", "warukunai"],
    ipf: USUAL_IPF,
    repl: Repl::Expanding(show_tape_after_lone_move),
    ports: PortCells::None,
    takes_bang: false,
    is_grid: false,
    guide: Guide {
        manual: crate::lang::guide::manual!("warukunai"),
        spelling: |c| c.to_ascii_lowercase(),
        comment: None,
        numbers: None,
        has_devices: false,
        outline: |_| Outline::default(),
    },
    check: |_, _| {},
    minify: None,
    // Its loops are single lines, so one engine is fast enough.
    machine: |_, seed, _| Box::new(plain::Warukunai::new(seed)),
};

fn show_tape_after_lone_move(line: &str) -> &str {
    match line.trim() {
        ">" => ">=",
        "<" => "<=",
        _ => line,
    }
}
