//! Turns a cart's map and its tunes into definitions for the library to read.
//!
//! ```text
//! before                          after
//! a layer called "ground"         LAYERS = { ground = 0 }, and its tiles in MAP_TILES
//! sound("hop", 2, ":p03 C-4")     SCORES = { hop = "\2\1\88\3" }
//! ```

mod map;
mod scores;

use std::collections::BTreeMap;

pub use scores::{declarations, is_declaration};

use super::Error;
use super::library::Definition;
use super::survey::Survey;
use super::syntax::{Expression, Fixed, Kind, ONE};
use crate::cart::map::TileMap;

pub type Definitions = BTreeMap<&'static str, Definition>;

pub fn definitions(
    source: &str,
    survey: &Survey<'_>,
    map: Option<&TileMap>,
) -> Result<Definitions, Error> {
    let mut all = map::definitions(map.unwrap_or(&TileMap::default()))?;
    all.insert("SCORES", Definition::Variable(scores::table(source, survey)?));
    Ok(all)
}

fn node(kind: Kind) -> Expression {
    Expression { at: 0, kind }
}

fn whole(number: usize) -> Expression {
    node(Kind::Number(number as Fixed * ONE))
}

fn string(bytes: impl Into<Vec<u8>>) -> Expression {
    node(Kind::String(bytes.into()))
}

fn list(items: impl IntoIterator<Item = Expression>) -> Expression {
    node(Kind::Table(items.into_iter().map(|item| (None, item)).collect()))
}

fn by_name<'a>(fields: impl IntoIterator<Item = (&'a str, Expression)>) -> Expression {
    node(Kind::Table(fields.into_iter().map(|(name, value)| (Some(string(name)), value)).collect()))
}
