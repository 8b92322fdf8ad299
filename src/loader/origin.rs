//! Where a cart is, and what it is called.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::LoadError;
use crate::cart::{CartName, bundle, bundled};
use crate::lang::{LANGUAGES, Language};
use crate::text;

/// This program's path and the sealed cart behind it, if `export` made it.
pub(super) static EXPORTED: LazyLock<Option<(PathBuf, Vec<u8>)>> = LazyLock::new(|| {
    let program = std::env::current_exe().ok()?;
    let sealed = bundle::read_attachment(&mut File::open(&program).ok()?).ok()??;
    Some((program, sealed))
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    File(PathBuf),
    /// The name of its file in `carts/`.
    Bundled(&'static str),
    Stdin,
    /// Behind this very program.
    Exported,
}

impl Origin {
    /// What a CART argument means. A file comes before a bundled cart of the same name.
    pub fn named(name: &Path) -> Result<Self, LoadError> {
        if name == "-" {
            return Ok(Self::Stdin);
        }
        let bundled = Self::bundled().into_iter().find(|cart| cart.name().stem == name);
        let is_bare = name.extension().is_none() && name.parent() == Some(Path::new(""));
        match bundled {
            // `export d6` leaves a program called d6, which is no cart.
            Some(cart) if !name.is_file() || is_program(name) => Ok(cart),
            None if is_bare && !name.exists() => {
                Err(LoadError::NotFound(text::printable_path(name)))
            }
            _ => Ok(Self::File(name.to_owned())),
        }
    }

    pub fn is_exported() -> bool {
        EXPORTED.is_some()
    }

    /// The bundled carts as the shelf has them: the D6 roller, then language by language.
    pub fn bundled() -> Vec<Self> {
        let mut carts: Vec<_> =
            bundled::names().map(Self::Bundled).filter(|file| file.language().is_some()).collect();
        carts.sort_by_cached_key(|cart| {
            let language = cart.language().map(|language| language.name);
            (
                cart.name().stem != "d6",
                LANGUAGES.iter().position(|known| Some(known.name) == language),
            )
        });
        carts
    }

    /// How preferences name it: a bundled cart's name, or an absolute path.
    pub fn identity(&self) -> Option<String> {
        let name = match self {
            Self::File(_) | Self::Exported => {
                std::path::absolute(self.path()).ok()?.into_os_string()
            }
            Self::Bundled(_) => self.name().stem,
            Self::Stdin => return None,
        };
        name.into_string().ok()
    }

    pub fn identified_by(identity: &str) -> Option<Self> {
        let file = Path::new(identity).is_absolute().then(|| Self::File(identity.into()));
        file.or_else(|| Self::bundled().into_iter().find(|cart| cart.name().stem == identity))
    }

    /// Going by its extension.
    pub fn language(&self) -> Option<&'static Language> {
        Language::with_extension(&self.name().extension)
    }

    /// Whether its files are all inside one.
    pub fn is_bundle(&self) -> bool {
        *self == Self::Exported || self.name().extension == bundle::PICTURE_EXTENSION
    }

    fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Bundled(file) => Path::new(file),
            Self::Stdin => Path::new("<stdin>"),
            Self::Exported => EXPORTED.as_ref().map_or(Path::new(""), |(program, _)| program),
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
    pub fn companion(&self, extension: &str) -> Option<Self> {
        let mut names = self.name().companions(extension).into_iter();
        names.find_map(|name| match self {
            Self::File(path) if !self.is_bundle() => {
                Some(path.with_file_name(name)).filter(|path| path.is_file()).map(Self::File)
            }
            Self::Bundled(_) => bundled::names().find(|file| *file == name).map(Self::Bundled),
            _ => None,
        })
    }

    /// The files on disk that loading reads.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> + use<> {
        [Some(self.clone()), self.companion("toml")].into_iter().filter_map(
            |origin| match origin? {
                Self::File(path) => Some(path),
                Self::Exported => Some(Self::Exported.path().to_owned()),
                _ => None,
            },
        )
    }
}

fn is_program(path: &Path) -> bool {
    File::open(path)
        .and_then(|mut file| bundle::read_attachment(&mut file))
        .is_ok_and(|sealed| sealed.is_some())
}
