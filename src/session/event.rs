//! What a session has to tell the player.

use super::Slot;
use crate::cart::Diagnostic;
use crate::console::Advice;
use crate::loader::{LoadError, SaveError};
use crate::seam::WriteError;

#[derive(Debug)]
pub enum SessionEvent {
    /// A new run has replaced the last, or the first has begun.
    Began(Beginning),
    /// An edited cart has caught up, and replaced the last.
    Rerun,
    /// The files were saved and have been read again. These are `check`'s warnings.
    Reloaded(Vec<Diagnostic>),
    /// They were saved, but are the studio's to read.
    FilesChanged,
    Warning(String),
    NotRestarted(LoadError),
    NotReplayed(LoadError),
    NotLoaded(SaveError),
    Saved(Slot),
    NotSaved(WriteError),
    Failed(Diagnostic),
    Advice(Advice),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beginning {
    Afresh,
    /// From the continue slot, unasked.
    Continued,
    Loaded(Slot),
    LoadedFile,
    Replay,
}
