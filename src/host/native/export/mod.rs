//! Games that play with no Tapecade installed: a program, a macOS app or a web page.

mod app_bundle;
mod page;
mod program;
mod site;

use std::path::Path;

pub use app_bundle::AppBundle;
pub use page::{Head, WebPage, console_page, game_page};
#[cfg(windows)]
pub use program::without_console;
pub use program::{Program, cart_of_program};

use super::AtomicFile;
use crate::formats::EnvelopeError;
use crate::formats::exported::GameKind;
use crate::loader::LoadError;
use crate::seam::WriteError;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error(transparent)]
    TooLarge(#[from] EnvelopeError),
    #[error(
        "{0} is not a program for Linux, Windows or macOS; if it is an archive, unpack it first"
    )]
    NoProgram(String),
    #[error("{0} is a program, but not Tapecade")]
    OtherProgram(String),
    #[error("{0} is an older Tapecade, which could not play this game")]
    OlderProgram(String),
}

pub enum Export {
    Program(Vec<u8>),
    App(AppBundle),
    /// A web page, alone or in a zip file.
    File(Vec<u8>),
}

impl Export {
    /// As a zipped site or as one HTML file, whichever the name's ending says.
    pub fn of_page(page: &WebPage, path: &Path) -> Result<Self, ExportError> {
        Ok(Self::File(match GameKind::of(path) {
            Some(GameKind::Site) => site::zipped(page)?,
            _ => page.html(Head::default()).into_bytes(),
        }))
    }

    /// Whole or not at all.
    pub fn write(&self, path: &Path) -> Result<(), WriteError> {
        match self {
            Self::Program(bytes) => AtomicFile::new(path)?.holding(bytes, true)?.commit(),
            Self::App(bundle) => bundle.write(path),
            Self::File(bytes) => AtomicFile::new(path)?.commit_bytes(bytes),
        }
    }
}
