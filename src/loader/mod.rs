//! The one loader behind the command line, a dropped file and the dialog.

mod folder;
mod origin;

use std::io;
use std::sync::Arc;

pub use folder::list_folder;
pub use origin::Origin;

use crate::cart::encoding::EncodingError;
use crate::cart::{Cart, Diagnostic, Settings};
use crate::console::Console;
use crate::console::input::{Input, Keyboard};
use crate::lang::{Engine, LANGUAGES, Language};
use crate::limits;

/// What the command line says in place of the cart.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub language: Option<&'static Language>,
    /// Keys and values that [`Settings::set`] is known to take.
    pub settings: Vec<(String, String)>,
    pub seed: Option<u64>,
    pub engine: Engine,
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("cannot read {path}: {cause}")]
    Unreadable { path: String, cause: io::Error },
    #[error("there is no file or bundled cart called {0}; `tapecade list` names the bundled ones")]
    NotFound(String),
    #[error("cannot tell the language of {0}: name it with one of the extensions {known}, or give --lang", known = known_extensions())]
    UnknownLanguage(String),
    #[error("{0} is larger than the limit of {limit} MiB", limit = limits::CART_BYTES >> 20)]
    TooLarge(String),
    #[error("{path}: {cause}")]
    Encoding { path: String, cause: EncodingError },
    #[error(transparent)]
    Wrong(#[from] Box<Diagnostic>),
}

fn known_extensions() -> String {
    let dotted: Vec<_> = Language::all_extensions().map(|known| format!(".{known}")).collect();
    dotted.join(" ")
}

/// A cart with its language, ready to be started any number of times.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub origin: Origin,
    pub cart: Arc<Cart>,
    pub language: &'static Language,
    pub engine: Engine,
    /// About its settings file.
    warnings: Vec<Diagnostic>,
}

/// A cart that has compiled, on its console.
pub struct Started {
    pub console: Console,
    pub warnings: Vec<Diagnostic>,
}

impl Overrides {
    pub fn apply(&self, settings: &mut Settings) {
        for (key, value) in &self.settings {
            // Wrong ones were reported when the command line was read.
            _ = settings.set(key, value);
        }
    }

    /// The seed asked for, or a random one.
    pub fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| fastrand::u64(..))
    }
}

impl Loaded {
    pub fn live_keyboard(&self) -> Input {
        Input::Keys(Keyboard::live(self.cart.settings.buttons))
    }

    pub fn start(&self, seed: u64, input: Input) -> Result<Started, LoadError> {
        let (cart, settings) = (&self.cart, &self.cart.settings);
        let mut machine = (self.language.machine)(cart, seed, self.engine);
        let notices =
            machine.load(&cart.source, 0).map_err(|error| Box::new(cart.explain(&error)))?;
        let ipf = settings.ipf.unwrap_or(self.language.ipf);
        let notices = notices.iter().map(|notice| cart.explain(notice));
        Ok(Started {
            console: Console::new(machine, ipf, settings.size, input),
            warnings: self.warnings.iter().cloned().chain(notices).collect(),
        })
    }
}

/// Reads `--lang`.
pub fn parse_language(name: &str) -> Result<&'static Language, String> {
    Language::named(name).ok_or_else(|| {
        let names: Vec<_> = LANGUAGES.iter().map(|known| known.name.to_lowercase()).collect();
        format!("the languages are {}", names.join(", "))
    })
}
