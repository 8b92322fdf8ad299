//! The one loader behind the command line, a dropped file and the dialog.

mod folder;
mod origin;
mod reading;

use std::io;
use std::sync::{Arc, OnceLock};

use sha2::{Digest, Sha256};

pub use folder::list_folder;
pub use origin::Origin;

use crate::cart::bundle::{BundleError, PICTURE_EXTENSION};
use crate::cart::encoding::EncodingError;
use crate::cart::settings::SettingError;
use crate::cart::{Buttons, Cart, Diagnostic, Settings};
use crate::console::input::{Input, Keyboard, Script, TimedKey};
use crate::console::{Console, Time};
use crate::lang::{Engine, LANGUAGES, Language};
use crate::{limits, text};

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
    #[error("{path}: {cause}")]
    Bundle { path: String, cause: BundleError },
    #[error("{0} holds a cart in a language that this Tapecade does not have")]
    NewerLanguage(String),
    #[error("{0} was recorded with another cart, or with this one before it was edited")]
    OtherCart(String),
    #[error("{0}: this is not a Tapecade replay")]
    NoReplay(String),
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error(transparent)]
    Wrong(#[from] Box<Diagnostic>),
}

/// Those of the languages, and of picture carts.
pub fn cart_extensions() -> impl Iterator<Item = &'static str> {
    Language::all_extensions().chain([PICTURE_EXTENSION])
}

pub fn known_extensions() -> String {
    let dotted: Vec<_> = cart_extensions().map(|known| format!(".{known}")).collect();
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
    /// Kept, because the pause menu looks for saves on every frame.
    fingerprint: OnceLock<[u8; 32]>,
}

/// A cart that has compiled, on its console.
pub struct Started {
    pub loaded: Loaded,
    pub seed: u64,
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
        self.seed.unwrap_or_else(random_seed)
    }
}

impl Loaded {
    pub fn live_keyboard(&self) -> Input {
        Input::Keys(Keyboard::live(self.cart.settings.buttons, Vec::new()))
    }

    /// Its language, and its author if it names one.
    pub fn credit(&self) -> String {
        match &*self.cart.settings.author {
            "" => self.language.name.to_owned(),
            author => format!("{} · {author}", self.language.name),
        }
    }

    /// What tells this cart from any other. A save holds places in the source, so every byte counts.
    pub fn fingerprint(&self) -> [u8; 32] {
        *self.fingerprint.get_or_init(|| self.hash(&self.cart.source))
    }

    pub fn fingerprint_in_hex(&self) -> String {
        hex(self.fingerprint())
    }

    /// What a replay knows the cart by. It holds no places, so it plays with any line endings.
    fn replay_fingerprint(&self) -> String {
        hex(self.hash(&text::with_lf_endings(&self.cart.source)))
    }

    fn hash(&self, source: &str) -> [u8; 32] {
        Sha256::new()
            .chain_update(self.language.name)
            .chain_update([0])
            .chain_update(source)
            .finalize()
            .into()
    }

    /// Every setting that a run depends on, defaults too, so that a record of it lasts.
    pub fn assignments(&self) -> Vec<(String, String)> {
        Settings { ipf: Some(self.ipf()), ..self.cart.settings.clone() }.assignments()
    }

    pub fn with_settings(&self, assignments: &[(String, String)]) -> Result<Self, SettingError> {
        let mut changed = self.clone();
        for (key, value) in assignments {
            Arc::make_mut(&mut changed.cart).settings.set(key, value)?;
        }
        Ok(changed)
    }

    fn ipf(&self) -> u64 {
        self.cart.settings.ipf.unwrap_or(self.language.ipf)
    }

    /// Starts with a script's seed, settings and keys, on that kind of `keyboard`.
    pub fn start_script(
        &self,
        script: Script,
        keyboard: fn(Buttons, Vec<TimedKey>) -> Keyboard,
    ) -> Result<Started, LoadError> {
        let loaded = self.with_settings(&script.settings)?;
        let seed = script.seed.unwrap_or_else(random_seed);
        loaded.start(seed, Input::Keys(keyboard(loaded.cart.settings.buttons, script.keys)))
    }

    pub fn start(&self, seed: u64, input: Input) -> Result<Started, LoadError> {
        let (cart, settings) = (&self.cart, &self.cart.settings);
        let mut machine = (self.language.machine)(cart, seed, self.engine);
        let notices =
            machine.load(&cart.source, 0).map_err(|error| Box::new(cart.explain(&error)))?;
        let notices = notices.iter().map(|notice| cart.explain(notice));
        Ok(Started {
            loaded: self.clone(),
            seed,
            console: Console::new(machine, self.ipf(), settings.size, input),
            warnings: self.warnings.iter().cloned().chain(notices).collect(),
        })
    }
}

impl Started {
    /// The play so far, up to `end`.
    pub fn replay(&self, end: Time) -> Script {
        Script {
            seed: Some(self.seed),
            settings: self.loaded.assignments(),
            keys: self.console.past_keys().to_vec(),
            cart: Some(self.loaded.replay_fingerprint()),
            end: Some(end),
        }
    }
}

fn random_seed() -> u64 {
    fastrand::u64(..)
}

fn hex(hash: [u8; 32]) -> String {
    hash.map(|byte| format!("{byte:02x}")).concat()
}

/// Reads `--lang`.
pub fn parse_language(name: &str) -> Result<&'static Language, String> {
    Language::named(name).ok_or_else(|| {
        let names: Vec<_> = LANGUAGES.iter().map(|known| known.name.to_lowercase()).collect();
        format!("the languages are {}", names.join(", "))
    })
}
