//! Refuses the parts of Lua that are left out, and warns of likely mistakes.
//!
//! ```text
//! pcall(f)                an error: `pcall` is left out of a cart's Lua
//! print(scroe)            a warning: the global `scroe` is never set; did you mean `score`?
//! btn("jump")             a warning: there is no button "jump"
//! ```

use super::library::{self, Definition, Library, PUBLIC};
use super::survey::Survey;
use super::syntax::{Expression, FunctionId, Offset, Program};
use super::{Error, Warning, data};
use crate::cart::map::TileMap;

const LEFT_OUT_GLOBALS: &str = "_ENV _G arg collectgarbage coroutine debug dofile load loadfile os \
    package pcall require utf8 warn xpcall";
/// The members that Lua's own tables have beside ours.
const LEFT_OUT_MEMBERS: [(&str, &str); 3] = [
    ("io", "close flush input lines open output popen stderr stdin stdout tmpfile type"),
    ("math", "acos asin exp log maxinteger mininteger type ult"),
    ("string", "dump find gmatch gsub match pack packsize unpack"),
];
const LEFT_OUT_EVENTS: [&str; 3] = ["__close", "__gc", "__mode"];
const BUTTONS: [&str; 8] = ["up", "down", "left", "right", "south", "east", "west", "north"];
/// A compiler has more to say only by saying the same again.
const MOST_WARNINGS: usize = 20;
/// Longer names, and further ones, are not compared, which keeps the search quick.
const MOST_NAMES: usize = 5000;
const LONGEST_NAME: usize = 40;

fn lists(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word == name)
}

fn is_left_out(table: &str, name: &str) -> bool {
    LEFT_OUT_MEMBERS.iter().any(|&(known, names)| known == table && lists(names, name))
}

/// The first use of something that is left out.
pub fn refuse(survey: &Survey<'_>) -> Result<(), Error> {
    let mut uses: Vec<(Offset, String)> = Vec::new();
    for (&name, &at) in &survey.read {
        if lists(LEFT_OUT_GLOBALS, name) && survey.uses_as_given(name) {
            uses.push((at, name.to_owned()));
        }
    }
    if survey.assigned.contains_key("_ENV") {
        uses.push((0, "_ENV".to_owned()));
    }
    for &(table, name, at) in &survey.members {
        let is_replaced = survey.open_tables.contains(table) && survey.fields.contains(name);
        if is_left_out(table, name) && !is_replaced {
            uses.push((at, format!("{table}.{name}")));
        }
    }
    for &(name, at) in &survey.methods {
        if is_left_out("string", name) && !survey.fields.contains(name) {
            uses.push((at, format!("string.{name}")));
        }
    }
    for event in LEFT_OUT_EVENTS {
        uses.extend(survey.strings.get(event.as_bytes()).map(|&at| (at, event.to_owned())));
    }
    uses.into_iter().min().map_or(Ok(()), |(at, name)| Err(left_out(at, &name)))
}

pub fn left_out(at: Offset, name: &str) -> Error {
    Error::new(at, format!("`{name}` is left out of a cart's Lua"))
}

pub fn warnings(
    program: &Program,
    top: FunctionId,
    survey: &Survey<'_>,
    map: Option<&TileMap>,
) -> Vec<Warning> {
    let locals = program.variables.iter().filter(|variable| variable.owner >= top);
    let names = PUBLIC.iter().map(|&(name, _)| name).chain(library::TABLES);
    let names =
        names.chain(survey.assigned.keys().copied()).chain(locals.map(|local| &*local.name));
    let is_unset = |name: &str| {
        survey.uses_as_given(name)
            && !library::is_public(name)
            && name != super::lower::INLINE
            && !data::is_declaration(name, survey)
    };
    let mut found = Vec::new();
    for (name, &at) in survey.read.iter().filter(|(name, _)| is_unset(name)).take(MOST_WARNINGS) {
        let cause = format!("the global `{name}` is never set{}", suggest(name, names.clone()));
        found.push(Warning { kind: "unset-global", at, cause });
    }
    for &(name, at, arguments) in survey.calls.iter().filter(|call| survey.uses_as_given(call.0)) {
        found.extend(wrong_count(name, arguments).map(|cause| Warning {
            kind: "arguments",
            at,
            cause,
        }));
        if let ("btn" | "btnp", [button, ..]) = (name, arguments)
            && let Some(name) = button.as_text().filter(|name| !BUTTONS.contains(name))
        {
            let cause = format!("there is no button \"{name}\"; they are {}", BUTTONS.join(", "));
            found.push(Warning { kind: "button", at: button.at, cause });
        }
    }
    found.extend(unknown_names(survey, map).take(MOST_WARNINGS));
    found.sort_by_key(|warning| warning.at);
    found.truncate(MOST_WARNINGS);
    found
}

/// Names of tunes, and of the map's layers, flags and types of object, that are not there.
fn unknown_names(survey: &Survey<'_>, map: Option<&TileMap>) -> impl Iterator<Item = Warning> {
    let scores =
        Vec::from_iter(data::declarations(survey).filter_map(|(_, it)| it.first()?.as_text()));
    let layers = Vec::from_iter(map.into_iter().flat_map(TileMap::tile_layers).map(|it| &*it.name));
    let kinds = Vec::from_iter(map.into_iter().flat_map(TileMap::objects).map(|it| it.kind()));
    let flags = map.map(TileMap::flag_names).unwrap_or_default();
    let calls = survey.calls.iter().filter(|call| survey.uses_as_given(call.0));
    calls.filter_map(move |&(function, _, arguments)| {
        let (position, known, lack) = match function {
            "music" | "sfx" => (0, &scores, "no tune or sound is called"),
            "map" => (0, &layers, "the map has no layer of tiles called"),
            "get_tile" => (2, &layers, "the map has no layer of tiles called"),
            "set_tile" => (3, &layers, "the map has no layer of tiles called"),
            "touches" => (0, &flags, "no tile of the map has the flag"),
            "objects" => (0, &kinds, "the map has no object of the type"),
            _ => return None,
        };
        let argument = arguments.get(position)?;
        let name = argument.as_text().filter(|name| !known.contains(name))?;
        let cause = format!("{lack} `{name}`{}", suggest(name, known.iter().copied()));
        Some(Warning { kind: "unknown-name", at: argument.at, cause })
    })
}

fn wrong_count(name: &str, arguments: &[Expression]) -> Option<String> {
    let (library, given) = (Library::get(), arguments.len());
    let &(_, fewest) = PUBLIC.iter().find(|&&(public, _)| public == name)?;
    let &Definition::Function(id) = library.definition(name)? else { return None };
    let function = &library.program.functions[id];
    let is_open = arguments.last().is_some_and(Expression::is_multiple);
    let is_too_many =
        given - usize::from(is_open) > function.parameters.len() && !function.is_variadic;
    let parameters = function.parameters.iter().map(|&id| &*library.program.variables[id].name);
    let parameters = Vec::from_iter(parameters.chain(function.is_variadic.then_some("...")));
    let plural = if given == 1 { "" } else { "s" };
    (is_too_many || (given < fewest && !is_open))
        .then(|| format!("`{name}({})` is given {given} argument{plural}", parameters.join(", ")))
}

fn suggest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let is_comparable = |other: &&str| name.len().max(other.len()) <= LONGEST_NAME;
    let distances = known
        .take(MOST_NAMES)
        .filter(is_comparable)
        .map(|other| (strsim::osa_distance(name, other), other));
    match distances.min() {
        Some((0, _)) => "; the local of that name is not in scope here".to_owned(),
        Some((distance, nearest)) if distance <= (name.len() + 1) / 3 => {
            format!("; did you mean `{nearest}`?")
        }
        _ => String::new(),
    }
}
