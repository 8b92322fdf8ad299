//! Gives the compiler what it needs of a cart, and the cart what the compiler has worked out.

use super::machine::Lua;
use crate::cart::settings::{self, Fps, InputMode, Settings, Size, Waves};
use crate::cart::{Cart, SourceError};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::lang::{Engine, Findings, Machine};
use crate::lua::{self, Compiled, Options};

pub fn compile(source: &str, size: Size, optimises: bool) -> Result<Compiled, SourceError> {
    let options = Options { columns: size.columns, rows: size.rows, glyphs: &H_TABLE, optimises };
    lua::compile(source, options).map_err(|error| SourceError::new(error.at, error.cause))
}

/// The cart as Easyfuck.
pub fn build(cart: &Cart) -> Result<String, SourceError> {
    compile(&cart.source, cart.settings.size, true).map(|compiled| compiled.easyfuck)
}

pub fn machine(cart: &Cart, seed: u64, engine: Engine) -> Box<dyn Machine> {
    Box::new(Lua::new(cart, seed, engine))
}

pub fn check(cart: &Cart, findings: &mut Findings) {
    for warning in lua::warnings(&cart.source) {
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
