//! The languages: a folder each, behind the [`Machine`] trait.

mod brackets;
pub mod brainfuck;
mod cells;
pub mod easyfuck;
mod fast;
mod findings;
mod forgscript;
mod guide;
mod lldbf;
pub mod lua;
mod machine;
mod program;
mod random;
mod state;
mod tape;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod warukunai;
mod word;

pub use cells::{Cells, PIECE};
#[cfg(target_family = "wasm")]
pub use fast::{Linker, Linking, set_linker};
pub use findings::Findings;
pub(crate) use guide::manual;
pub use guide::{Commands, Guide, Outline, plain};
pub use machine::{Batch, Echo, Effect, Machine, Need, Note, Run, Stop, Wave};

pub use random::Random;
pub use state::{
    Inspection, Location, MachineState, Shown, StateMismatch, Symbolic, TapeAccess, TapeView,
};

use crate::cart::Cart;
use crate::cart::settings::{Scope, Setting};

#[derive(Debug)]
pub struct Language {
    /// As its author writes it. `--lang` takes it in any case.
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// Steps a frame, unless the cart says otherwise.
    pub ipf: u64,
    pub repl: Repl,
    pub ports: PortCells,
    /// `!` is no command, so it can part the program from its input.
    pub takes_bang: bool,
    /// Its source is a grid, whose columns have a meaning, so no line may be wrapped.
    pub is_grid: bool,
    pub guide: Guide,
    /// Warns of traps in a cart that compiles.
    pub check: fn(&Cart, &mut Findings),
    /// The shortest source that behaves the same.
    pub minify: Option<fn(&Cart) -> String>,
    /// A machine with the cart's settings and this seed, and no program yet.
    pub machine: fn(&Cart, u64, Engine) -> Box<dyn Machine>,
}

/// All give the same results, step for step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// One command at a time, as the language is defined
    Plain,
    /// Translates the code that is run often, and interprets that
    Portable,
    /// As `portable`, and goes on to machine code where it can
    #[default]
    Fast,
}

impl Engine {
    fn drive(self, plain: impl fast::Translate + 'static) -> Box<dyn Machine> {
        match self {
            Self::Plain => Box::new(plain),
            Self::Portable | Self::Fast => Box::new(fast::Fast::new(plain, self == Self::Fast)),
        }
    }
}

/// Which cells may be ports.
#[derive(Clone, Copy, Debug)]
pub enum PortCells {
    None,
    /// A program can tell which cells are explored, so a port must not explore any. The function
    /// counts those that a cart's data gives it.
    WithinData(fn(&Cart) -> usize),
    Anywhere,
}

/// How a language takes to being typed a line at a time.
#[derive(Clone, Copy, Debug)]
pub enum Repl {
    AsTyped,
    /// Some lines are short for others.
    Expanding(fn(&str) -> &str),
    /// With the reason.
    Refused(&'static str),
}

/// The tape languages.
pub static LANGUAGES: [&Language; 5] = [
    &easyfuck::LANGUAGE,
    &lldbf::LANGUAGE,
    &forgscript::LANGUAGE,
    &warukunai::LANGUAGE,
    &brainfuck::LANGUAGE,
];

/// About the pace of the original Easyfuck interpreter.
const USUAL_IPF: u64 = 100_000;

impl Language {
    /// Whether the interface offers this setting for a cart in this language.
    pub fn offers(&self, setting: &Setting) -> bool {
        match setting.scope {
            Scope::All => true,
            Scope::WithPorts => !matches!(self.ports, PortCells::None),
            Scope::WithBang => self.takes_bang,
            Scope::Only(extension) => self.extensions.contains(&extension),
            Scope::Hidden => false,
        }
    }

    /// The tape languages, and Lua.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        LANGUAGES.into_iter().chain([&lua::LANGUAGE])
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|language| language.name.eq_ignore_ascii_case(name))
    }

    pub fn with_extension(extension: &str) -> Option<&'static Self> {
        Self::all().find(|language| language.extensions.contains(&extension))
    }

    /// Those of the tape languages, which `install` takes over. Other programs have `.lua`.
    pub fn all_extensions() -> impl Iterator<Item = &'static str> {
        LANGUAGES.iter().flat_map(|language| language.extensions).copied()
    }
}
