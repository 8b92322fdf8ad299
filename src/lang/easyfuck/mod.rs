//! Easyfuck, by Quadruplay.

mod calls;
mod check;
mod compile;
mod functions;
pub mod glyphs;
mod guide;
mod kit;
mod op;
mod plain;
mod printing;
mod rewrite;
mod source;
mod state;
mod strides;
mod translate;

pub use guide::END_OF_KIT;
pub use rewrite::{as_seven_bit, as_text};

use super::{Language, PortCells, Repl, USUAL_IPF};

pub const LANGUAGE: Language = Language {
    name: "Easyfuck",
    extensions: &["ef", crate::cart::packed::EXTENSION],
    ipf: USUAL_IPF,
    repl: Repl::AsTyped,
    ports: PortCells::WithinData(rewrite::data_cells),
    takes_bang: false,
    is_grid: false,
    guide: guide::GUIDE,
    check: check::check,
    minify: Some(rewrite::minify),
    machine: |cart, seed, engine| engine.drive(plain::Easyfuck::new(cart, seed)),
};

/// The red, green and blue that `K` takes from a cell.
pub fn colour(cell: u8) -> [u8; 3] {
    [4, 2, 0].map(|shift| (cell >> shift & 3) * 64)
}
