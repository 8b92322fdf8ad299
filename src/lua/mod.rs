//! The compiler from Lua to plain Easyfuck. It knows only those two texts, and the cart's map.
//!
//! ```text
//! Lua → parse → survey → check
//!                  ↓
//! library, data → lower → ir → emit → Easyfuck, and a source map
//! ```
//!
//! Each pass starts with an example. `layout` says where everything is on the tape, and the folders
//! `runtime` and `library` hold the Lua that is compiled along with a cart.

mod check;
mod data;
mod emit;
mod ir;
mod layout;
mod library;
mod limits;
mod lower;
mod memory;
mod needs;
mod parse;
mod source_map;
mod survey;
mod symbols;
mod syntax;
#[cfg(test)]
mod tests;

pub use layout::ERROR_CELL;
pub use memory::{Memory, Value, kept_number, kept_numbers};
pub use needs::Needs;
pub use source_map::{Failure, SourceMap};
pub use symbols::{Statement, Variable};

use crate::cart::map::TileMap;
use library::Library;
use survey::Survey;
use syntax::{Dialect, FunctionId, Offset, Program};

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// The screen's size, which text and sprites are cut to.
    pub columns: usize,
    pub rows: usize,
    /// What Easyfuck prints once `H` has switched tables.
    pub glyphs: &'a [char; 256],
    pub map: Option<&'a TileMap>,
    /// Without this the code is longer and slower, and does the same.
    pub optimises: bool,
}

#[derive(Clone, Debug)]
pub struct Compiled {
    pub easyfuck: String,
    pub source_map: SourceMap,
}

/// Why a source is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub at: Offset,
    pub cause: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// As the `allow` setting names it.
    pub kind: &'static str,
    pub at: Offset,
    pub cause: String,
}

impl Error {
    fn new(at: Offset, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into() }
    }
}

/// The cart, after the library in one program, and the function that is its top level.
fn parse_cart(source: &str) -> Result<(Program, FunctionId), Error> {
    let mut program = Library::get().program.clone();
    let top = parse::parse(source, Dialect::Cart, &mut program)?;
    Ok((program, top))
}

/// `None` if the source does not parse.
pub fn needs(source: &str) -> Option<Needs> {
    let (program, top) = parse_cart(source).ok()?;
    Some(Needs::of(&Survey::of(&program, top)))
}

/// They are in order of place. A source that does not parse has none.
pub fn warnings(source: &str, map: Option<&TileMap>) -> Vec<Warning> {
    let Ok((program, top)) = parse_cart(source) else { return Vec::new() };
    check::warnings(&program, top, &Survey::of(&program, top), map)
}

pub fn compile(source: &str, options: Options<'_>) -> Result<Compiled, Error> {
    let (program, top) = parse_cart(source)?;
    if let Some(function) = program.functions.get(top + limits::FUNCTIONS + 1) {
        let cause = format!("a cart may have at most {} functions", limits::FUNCTIONS);
        return Err(Error::new(function.at, cause));
    }
    let survey = Survey::of(&program, top);
    check::refuse(&survey)?;
    let needs = Needs::of(&survey);
    let data = data::definitions(source, &survey, options.map)?;
    let lowered = lower::lower(&program, top, &survey, &data, &needs, options)?;
    if lowered.routines.len() > emit::most_routines() {
        let cause = "with those that it uses from the library, this cart has more functions than Easyfuck has names for";
        return Err(Error::new(0, cause));
    }
    let emitted = emit::emit(&lowered, options.optimises);
    if emitted.text.len() > limits::OUTPUT_BYTES {
        let cause = format!("this compiles to more than {} bytes", limits::OUTPUT_BYTES);
        return Err(Error::new(0, cause));
    }
    Ok(Compiled {
        easyfuck: emitted.text,
        source_map: SourceMap {
            calls: emitted.calls,
            sites: lowered.sites,
            starts: emitted.starts,
            symbols: lowered.symbols,
        },
    })
}

/// Each function that a cart is given, as in `spr` and `math.abs`.
#[cfg(test)]
pub fn function_names() -> impl Iterator<Item = String> {
    let library = Library::get();
    let members = |table| library.members(table).map(move |name| format!("{table}.{name}"));
    let names = library::PUBLIC.into_iter().map(|(name, _)| name.to_owned());
    names.chain(library::TABLES.into_iter().flat_map(members)).filter(|name| name != "_VERSION")
}
