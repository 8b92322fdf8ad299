//! Finding a cart and the files beside it, and reading them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{LoadError, Loaded, Overrides};
use crate::cart::{Cart, CartName, Diagnostic, Settings, SourceError, bundled, encoding, packed};
use crate::console::input::Script;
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

    /// The bundled carts as the shelf has them: the D6 roller, then language by language.
    pub fn bundled_by_language() -> Vec<Self> {
        let mut carts: Vec<_> = Self::bundled().collect();
        carts.sort_by_key(|cart| {
            let language = cart.language().map(|language| language.name);
            let place = LANGUAGES.iter().position(|known| Some(known.name) == language);
            (cart.name().stem != "d6", place)
        });
        carts
    }

    /// How preferences name it: a bundled cart's name, or an absolute path.
    pub fn identity(&self) -> Option<String> {
        let name = match self {
            Self::File(path) => std::path::absolute(path).ok()?.into_os_string(),
            Self::Bundled(_) => self.name().stem,
            Self::Stdin => return None,
        };
        name.into_string().ok()
    }

    pub fn identified_by(identity: &str) -> Option<Self> {
        let file = Path::new(identity).is_absolute().then(|| Self::File(identity.into()));
        file.or_else(|| Self::bundled().find(|cart| cart.name().stem == identity))
    }

    /// Going by its extension.
    pub fn language(&self) -> Option<&'static Language> {
        Language::with_extension(&self.name().extension)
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

    /// The key script beside the cart, or an empty one.
    pub fn demo_script(&self) -> Result<Script, LoadError> {
        self.companion("keys").map_or_else(|| Ok(Script::default()), |file| file.read_script())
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

    /// Refuses pipes and devices, which could keep a window waiting for ever.
    pub fn load_without_waiting(self, overrides: &Overrides) -> Result<Loaded, LoadError> {
        let may_wait = match &self {
            Self::File(path) => {
                path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
            }
            Self::Bundled(_) => false,
            Self::Stdin => true,
        };
        if may_wait {
            return Err(self.unreadable(io::Error::other("it is not an ordinary file")));
        }
        self.load(overrides)
    }

    pub fn load(self, overrides: &Overrides) -> Result<Loaded, LoadError> {
        if let Self::File(path) = &self
            && path.metadata().map_err(|cause| self.unreadable(cause))?.is_dir()
        {
            return Err(self.unreadable(io::Error::other("it is a folder")));
        }
        let language = overrides.language.or_else(|| self.language());
        let language = language.ok_or_else(|| LoadError::UnknownLanguage(self.label()))?;
        let packed = self.name().extension == packed::EXTENSION;
        let source = if packed { packed::unpack(&self.read()?) } else { self.read_text()? };
        let (mut settings, warnings) = self.read_settings()?;
        overrides.apply(&mut settings);
        let path = self.label();
        Ok(Loaded {
            origin: self,
            cart: Arc::new(Cart { path, source, packed, settings }),
            language,
            engine: overrides.engine,
            warnings,
        })
    }
}
