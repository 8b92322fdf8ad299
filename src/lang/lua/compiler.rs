//! Gives the compiler what it needs of a cart, and the cart what the compiler has worked out.

use std::sync::Arc;

use super::machine::Lua;
use crate::cart::map::{MapFile, TileMap};
use crate::cart::settings::{self, Fps, InputMode, Settings, Size, Waves};
use crate::cart::{Cart, SourceError};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::lang::{Engine, Findings, Machine};
pub use crate::lua::kept_number;
use crate::lua::{self, Compiled, Options};

pub fn compile(cart: &Cart, optimises: bool) -> Result<Compiled, SourceError> {
    let Size { columns, rows } = cart.settings.size;
    let options = Options { columns, rows, glyphs: &H_TABLE, map: map_of(cart), optimises };
    lua::compile(&cart.source, options).map_err(|error| SourceError::new(error.at, error.cause))
}

fn map_of(cart: &Cart) -> Option<&TileMap> {
    cart.map.as_ref().map(|file| &file.map)
}

/// The map, and what it holds that a cart cannot use.
pub fn read_map(text: String) -> Result<(Arc<MapFile>, Vec<String>), SourceError> {
    let map = TileMap::parse(&text)?;
    let unused = map.unused_parts();
    Ok((Arc::new(MapFile { text, map }), unused))
}

/// The cart as Easyfuck.
pub fn build(cart: &Cart) -> Result<String, SourceError> {
    compile(cart, true).map(|compiled| compiled.easyfuck)
}

pub fn machine(cart: &Cart, seed: u64, engine: Engine) -> Box<dyn Machine> {
    Box::new(Lua::new(cart, seed, engine))
}

pub fn check(cart: &Cart, findings: &mut Findings) {
    for warning in lua::warnings(&cart.source, map_of(cart)) {
        findings.add(warning.kind, warning.at, || warning.cause);
    }
}

/// Adds the settings that a source needs to the cart's own. Those that the compiled code relies on
/// are replaced. A source that does not parse needs none, and fails when it is started.
pub fn settle(source: &str, settings: &mut Settings) -> Result<(), SourceError> {
    let Some(needs) = lua::needs(source) else { return Ok(()) };
    settings.ipf = Some(super::LANGUAGE.ipf);
    (settings.easyfuck.original_quirks, settings.easyfuck.paired_comments) = (false, false);
    settings.sprites |= needs.has_sprites;
    if needs.has_frames && settings.fps == Fps::Off {
        settings.fps = Fps::Sixty;
    }
    if needs.has_sound {
        settings.easyfuck.waves = Waves::Chip;
    }
    settings.terminal.input = if needs.reads_lines { InputMode::Lines } else { InputMode::Keys };
    if settings.ports.players == settings::Players::default() {
        settings.set("players", &needs.players.to_string()).expect("it is from 1 to 4");
    }
    (settings.ports.held, settings.ports.pointer) = (Some(needs.held), needs.pointer);
    settings.ports.keep = needs.keep.unwrap_or_default();
    if settings.id.is_empty() && !settings.ports.keep.is_empty() {
        settings.id = format!("lua.{}", settings.title);
    }
    Ok(())
}
