//! The run time and the library, which are written in Lua and compiled with each cart.
//!
//! They share one set of globals, apart from the cart's. A file's top level holds only definitions,
//! and a definition is compiled only if the cart needs it.
//!
//! ```text
//! function math.abs(x) … end      a function
//! ENTRY_SLOTS = 3                 a constant, since its value is a literal
//! kept = setmetatable({}, …)      a variable, which is set before the cart starts
//! ```

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::parse::parse;
use super::syntax::{Dialect, Expression, FunctionId, Kind, Program, Statement};

macro_rules! files {
    ($dialect:expr, $($path:literal),*) => { [$(($dialect, $path, include_str!($path))),*] };
}

type File = (Dialect, &'static str, &'static str);

const RUNTIME: &[File] = &files!(
    Dialect::Runtime,
    "runtime/calls.lua",
    "runtime/collector.lua",
    "runtime/devices.lua",
    "runtime/drawing.lua",
    "runtime/errors.lua",
    "runtime/heap.lua",
    "runtime/indexing.lua",
    "runtime/map.lua",
    "runtime/operators.lua",
    "runtime/strings.lua",
    "runtime/tables.lua"
);

const LIBRARY: &[File] = &files!(
    Dialect::Library,
    "library/basic.lua",
    "library/console.lua",
    "library/format.lua",
    "library/io.lua",
    "library/kept.lua",
    "library/map.lua",
    "library/math.lua",
    "library/numerals.lua",
    "library/screen.lua",
    "library/sound.lua",
    "library/string.lua",
    "library/table.lua"
);

/// The globals that hold a table of functions. All that is defined in them is public.
pub const TABLES: [&str; 4] = ["io", "math", "string", "table"];

/// The other globals that a cart sees, with the fewest arguments that each takes. The console's
/// start with `btn`.
#[rustfmt::skip]
pub const PUBLIC: [(&str, usize); 38] = [
    ("assert", 1), ("error", 0), ("getmetatable", 1), ("ipairs", 1), ("next", 1), ("pairs", 1),
    ("print", 0), ("rawequal", 2), ("rawget", 2), ("rawlen", 1), ("rawset", 3), ("select", 1),
    ("setmetatable", 2), ("tonumber", 1), ("tostring", 1), ("type", 1), ("_VERSION", 0),
    ("btn", 1), ("btnp", 1), ("key", 0), ("mouse", 0), ("kept", 0), ("tone", 2),
    ("box", 5), ("camera", 0), ("cls", 0), ("map", 0), ("screen", 0), ("spr", 3), ("text", 3),
    ("ink", 0), ("music", 0), ("sfx", 1), ("get_tile", 2), ("set_tile", 3), ("touches", 3),
    ("objects", 0), ("map_size", 0),
];

#[derive(Debug)]
pub enum Definition {
    Function(FunctionId),
    Constant(Expression),
    Variable(Expression),
    /// A string that is changed in place, and so is no other's twin.
    Buffer(Vec<u8>),
}

#[derive(Debug, Default)]
pub struct Library {
    pub program: Program,
    definitions: BTreeMap<String, Definition>,
}

static PARSED: LazyLock<Library> = LazyLock::new(|| {
    let mut library = Library::default();
    for &(dialect, path, source) in RUNTIME.iter().chain(LIBRARY) {
        let top = parse(source, dialect, &mut library.program);
        let top = top.unwrap_or_else(|error| panic!("{path} does not parse: {error:?}"));
        for statement in std::mem::take(&mut library.program.functions[top].body) {
            let Statement::Assign(targets, values) = statement else {
                panic!("{path} has a statement that is no definition");
            };
            targets.iter().zip(values).for_each(|(target, value)| library.define(target, value));
        }
    }
    library
});

impl Library {
    pub fn get() -> &'static Self {
        &PARSED
    }

    fn define(&mut self, target: &Expression, value: Expression) {
        let member = target.as_field_of_global().map(|(table, name)| format!("{table}.{name}"));
        let name = member.or(target.as_global().map(String::from)).unwrap_or_default();
        let definition = match value.kind {
            Kind::Function(id) => Definition::Function(id),
            Kind::Number(_) | Kind::String(_) => Definition::Constant(value),
            _ => Definition::Variable(value),
        };
        let earlier = self.definitions.insert(name, definition);
        assert!(earlier.is_none(), "{target:?} is defined twice");
    }

    /// `name` is a global's, or one such as `math.abs`.
    pub fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name)
    }

    /// The names in one of [`TABLES`].
    pub fn members(&self, table: &str) -> impl Iterator<Item = &str> {
        self.definitions.keys().filter_map(move |name| name.strip_prefix(table)?.strip_prefix('.'))
    }
}

/// Whether Lua itself lacks this one of [`PUBLIC`].
pub fn is_of_console(name: &str) -> bool {
    PUBLIC.iter().skip_while(|&&(public, _)| public != "btn").any(|&(public, _)| public == name)
}

pub fn is_public(name: &str) -> bool {
    TABLES.contains(&name) || PUBLIC.iter().any(|&(public, _)| public == name)
}
