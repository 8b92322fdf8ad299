//! Why a cart, a script or a save is refused.

use std::io;

use super::known_extensions;
use crate::cart::Diagnostic;
use crate::cart::encoding::EncodingError;
use crate::cart::settings::{PortsError, SettingError};
use crate::cart::tiles::TilesError;
use crate::formats::EnvelopeError;
use crate::formats::packed_cart::BundleError;
use crate::lang::StateMismatch;
use crate::text;

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("cannot read {path}: {cause}")]
    Unreadable { path: String, cause: io::Error },
    #[error("there is no file or bundled cart called {0}; `tapecade list` names the bundled ones")]
    NotFound(String),
    #[error("cannot tell the language of {0}: name it with one of the extensions {known}, or give --lang", known = known_extensions())]
    UnknownLanguage(String),
    #[error("{path} is larger than the limit of {}", text::bytes(*most))]
    TooLarge { path: String, most: usize },
    #[error("{path}: {cause}")]
    Encoding { path: String, cause: EncodingError },
    #[error("{path}: {cause}")]
    Bundle { path: String, cause: BundleError },
    #[error("{path}: {cause}")]
    Tiles { path: String, cause: TilesError },
    #[error("{path}: {cause}")]
    Ports { path: String, cause: PortsError },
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

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("Nothing is saved in \"{0}\" yet.")]
    Empty(String),
    #[error("cannot read {0}: {1}")]
    Unreadable(String, io::Error),
    #[error("{0}: {1}")]
    Refused(String, EnvelopeError),
    #[error("{0} was saved from another cart, or from this one before it was edited")]
    OtherCart(String),
    #[error(transparent)]
    StateMismatch(#[from] StateMismatch),
    #[error(transparent)]
    Load(#[from] LoadError),
}
