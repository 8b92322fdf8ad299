//! Lua as a cart's language. [`crate::lua`] compiles it, and an Easyfuck machine runs the result.

#[cfg_attr(game_player, path = "absent.rs")]
mod compiler;
#[cfg(not(game_player))]
mod inspection;
#[cfg(not(game_player))]
mod machine;
#[cfg(test)]
mod tests;

pub use compiler::{build, kept_number, read_map, settle};

use super::guide::{Guide, Outline, manual};
use super::{Language, PortCells, Repl};
use crate::limits;

pub const LANGUAGE: Language = Language {
    name: "Lua",
    extensions: &["lua"],
    // A frame then lasts as long whatever its steps, so a replay does not depend on the compiler.
    ipf: limits::STEPS_PER_FRAME,
    repl: Repl::Refused("a Lua cart is compiled as a whole"),
    ports: PortCells::Anywhere,
    takes_bang: false,
    is_grid: false,
    guide: Guide {
        manual: manual!("lua"),
        spelling: |c| c,
        comment: Some("--"),
        numbers: None,
        has_devices: false,
        outline: |_| Outline::default(),
    },
    check: compiler::check,
    minify: None,
    machine: compiler::machine,
};
