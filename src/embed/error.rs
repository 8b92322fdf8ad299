//! The one error of the public interface.

use std::fmt;

/// Why a cart, a setting or a save was refused, or why a cart failed.
///
/// It displays as a message for a person, with the file, line and column where there are any. It is
/// safe to print on a terminal, whatever the cart holds. The wording may change between releases.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
