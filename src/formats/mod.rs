//! The files that users keep.
//!
//! Each released version of a format has a module of its own, with types that are never changed.
//! The console's live types are converted to and from those, so no refactoring can alter a file.

pub mod draft;
mod envelope;
pub mod exported;
pub mod kept;
pub mod link;
pub mod packed_cart;
pub mod page;
pub mod preferences;
pub mod save;
pub mod script;
pub mod slot_index;
pub mod state;
mod versioned;

pub use envelope::EnvelopeError;
pub use versioned::{MOST_TOML_BYTES, TomlError};

/// Converts both ways between a live type and a frozen one, while their parts have the same names.
/// When the live type changes this stops compiling, and the conversion must be written out.
macro_rules! mirror {
    (struct $live:path, $frozen:path { $($field:ident),* }) => {
        $crate::formats::mirror!(@struct $live, $frozen { $($field),* });
        $crate::formats::mirror!(@struct $frozen, $live { $($field),* });
    };
    (enum $live:path, $frozen:path { $($variant:ident),* }) => {
        $crate::formats::mirror!(@enum $live, $frozen { $($variant),* });
        $crate::formats::mirror!(@enum $frozen, $live { $($variant),* });
    };
    (@struct $from:path, $to:path { $($field:ident),* }) => {
        impl From<$from> for $to {
            fn from(from: $from) -> Self {
                Self { $($field: from.$field.into()),* }
            }
        }
    };
    (@enum $from:path, $to:path { $($variant:ident),* }) => {
        impl From<$from> for $to {
            fn from(from: $from) -> Self {
                type Source = $from;
                match from {
                    $(Source::$variant => Self::$variant),*
                }
            }
        }
    };
}
use mirror;
