//! The one loader behind the command line, a dropped file and the dialog.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::cart::encoding::{self, EncodingError};
use crate::cart::{Cart, CartName, Diagnostic, Settings, SourceError, bundled, packed};
use crate::console::Console;
use crate::console::input::{Input, Keyboard, Script};
use crate::lang::{LANGUAGES, Language};
use crate::{limits, text};

/// Where a cart is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    File(PathBuf),
    /// The name of its file in `carts/`.
    Bundled(&'static str),
    Stdin,
}

/// What the command line says in place of the cart.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub language: Option<&'static Language>,
    /// Keys and values that [`Settings::set`] is known to take.
    pub settings: Vec<(String, String)>,
    pub seed: Option<u64>,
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
    /// About its settings file.
    warnings: Vec<Diagnostic>,
}

/// A cart that has compiled, on its console.
pub struct Started {
    pub console: Console,
    pub warnings: Vec<Diagnostic>,
}

impl Origin {
    /// What a CART argument means. A file comes before a bundled cart of the same name.
    pub fn named(name: &Path) -> Result<Self, LoadError> {
        if name == "-" {
            return Ok(Self::Stdin);
        }
        let bundled = Self::bundled().find(|cart| cart.name().stem == name);
        let is_bare = name.extension().is_none() && name.parent() == Some(Path::new(""));
        match bundled {
            Some(cart) if !name.is_file() => Ok(cart),
            None if is_bare && !name.exists() => {
                Err(LoadError::NotFound(text::printable_path(name)))
            }
            _ => Ok(Self::File(name.to_owned())),
        }
    }

    /// The bundled carts, in alphabetical order.
    pub fn bundled() -> impl Iterator<Item = Self> {
        bundled::files()
            .filter(|(_, name)| Language::with_extension(&name.extension).is_some())
            .map(|(file, _)| Self::Bundled(file))
    }

    fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Bundled(file) => Path::new(file),
            Self::Stdin => Path::new("<stdin>"),
        }
    }

    pub fn name(&self) -> CartName {
        CartName::of(self.path())
    }

    /// As errors name it.
    pub fn label(&self) -> String {
        text::printable_path(self.path())
    }

    /// The file with the cart's name and this extension, if there is one.
    fn companion(&self, extension: &str) -> Option<Self> {
        let mut names = self.name().companions(extension).into_iter();
        names.find_map(|name| match self {
            Self::File(path) => {
                Some(path.with_file_name(name)).filter(|path| path.is_file()).map(Self::File)
            }
            Self::Bundled(_) => bundled::files()
                .find(|(file, _)| *file == name)
                .map(|(file, _)| Self::Bundled(file)),
            Self::Stdin => None,
        })
    }

    /// The files on disk that loading reads.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        let read = [Some(self.clone()), self.companion("toml")];
        read.into_iter().filter_map(|origin| match origin? {
            Self::File(path) => Some(path),
            _ => None,
        })
    }

    fn unreadable(&self, cause: io::Error) -> LoadError {
        LoadError::Unreadable { path: self.label(), cause }
    }

    fn read(&self) -> Result<Vec<u8>, LoadError> {
        let reader: Box<dyn Read> = match self {
            Self::File(path) => Box::new(File::open(path).map_err(|cause| self.unreadable(cause))?),
            Self::Bundled(file) => Box::new(bundled::file(file).unwrap_or_default()),
            Self::Stdin => Box::new(io::stdin()),
        };
        let mut bytes = Vec::new();
        let mut reader = reader.take(limits::CART_BYTES as u64 + 1);
        reader.read_to_end(&mut bytes).map_err(|cause| self.unreadable(cause))?;
        if bytes.len() > limits::CART_BYTES {
            return Err(LoadError::TooLarge(self.label()));
        }
        Ok(bytes)
    }

    fn read_text(&self) -> Result<String, LoadError> {
        let path = self.label();
        encoding::decode(&self.read()?).map_err(|cause| LoadError::Encoding { path, cause })
    }

    pub fn read_script(&self) -> Result<Script, LoadError> {
        let source = self.read_text()?;
        Ok(Script::parse(&source).map_err(|error| self.explain(&source, &error))?)
    }

    fn explain(&self, source: &str, error: &SourceError) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(&self.label(), source, error))
    }

    /// The cart's own settings, and a warning for each unknown key.
    pub fn read_settings(&self) -> Result<(Settings, Vec<Diagnostic>), LoadError> {
        let mut settings = Settings::default();
        let mut warnings = Vec::new();
        if let Some(file) = self.companion("toml") {
            let toml = file.read_text()?;
            let unknown = settings.read_toml(&toml).map_err(|error| file.explain(&toml, &error))?;
            // Placing a warning takes a pass over the file, and a few make the point.
            warnings.extend(unknown.iter().take(20).map(|key| *file.explain(&toml, key)));
        }
        if settings.title.is_empty() {
            settings.title = text::shorten(&self.name().stem.to_string_lossy(), 100);
        }
        Ok((settings, warnings))
    }

    pub fn load(self, overrides: &Overrides) -> Result<Loaded, LoadError> {
        if let Self::File(path) = &self
            && path.metadata().map_err(|cause| self.unreadable(cause))?.is_dir()
        {
            return Err(self.unreadable(io::Error::other("it is a folder")));
        }
        let extension = self.name().extension;
        let language = overrides.language.or_else(|| Language::with_extension(&extension));
        let language = language.ok_or_else(|| LoadError::UnknownLanguage(self.label()))?;
        let packed = extension == packed::EXTENSION;
        let source = if packed { packed::unpack(&self.read()?) } else { self.read_text()? };
        let (mut settings, warnings) = self.read_settings()?;
        overrides.apply(&mut settings);
        let path = self.label();
        Ok(Loaded {
            origin: self,
            cart: Arc::new(Cart { path, source, packed, settings }),
            language,
            warnings,
        })
    }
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
        let mut machine = (self.language.machine)(cart, seed);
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
