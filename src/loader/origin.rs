//! Where a cart came from. This is only a name: it reads nothing.

use std::path::{Path, PathBuf};

use super::bundled;
use crate::cart::CartName;
use crate::formats::packed_cart::PICTURE_EXTENSION;
use crate::lang::Language;
use crate::text;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    File(PathBuf),
    /// Its source's path in `carts/`.
    Bundled(&'static str),
    /// It came as bytes, which cannot be read again, and goes by this name.
    Bytes(PathBuf),
}

impl Origin {
    /// The cart that preferences know by this name.
    pub fn identified_by(identity: &str) -> Option<Self> {
        // A bundled cart's name has no folder.
        if identity.contains(std::path::is_separator) {
            return Some(Self::File(identity.into()));
        }
        bundled::origins().find(|cart| cart.identity().as_deref() == Some(identity))
    }

    /// How preferences name it. A file's path must be absolute.
    pub fn identity(&self) -> Option<String> {
        match self {
            Self::File(path) => path.to_str().map(String::from),
            Self::Bundled(_) => Some(crate::cart::bundled::identity(&self.name().stem)),
            Self::Bytes(_) => None,
        }
    }

    pub fn path(&self) -> &Path {
        match self {
            Self::File(path) | Self::Bytes(path) => path,
            Self::Bundled(file) => Path::new(file),
        }
    }

    pub fn name(&self) -> CartName {
        CartName::of(self.path())
    }

    /// As errors name it.
    pub fn label(&self) -> String {
        text::printable_path(self.path())
    }

    /// Going by its extension.
    pub fn language(&self) -> Option<&'static Language> {
        Language::with_extension(&self.name().extension)
    }

    /// Going by its extension.
    pub fn is_picture(&self) -> bool {
        self.name().extension == PICTURE_EXTENSION
    }
}
