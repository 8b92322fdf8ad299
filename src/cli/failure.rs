//! What goes wrong in a command, and the status that it exits with.

use std::process::ExitCode;

use crate::cart::Diagnostic;
use crate::host::desktop::WindowError;
use crate::host::desktop::install::InstallError;
use crate::host::native::export::ExportError;
use crate::host::native::say;
use crate::host::terminal::HostError;
use crate::loader::{LoadError, SaveError};
use crate::seam::WriteError;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    /// A file was read, and will not do.
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error(transparent)]
    Fault(Box<Diagnostic>),
    #[error(transparent)]
    Save(#[from] SaveError),
    #[error(transparent)]
    Host(#[from] HostError),
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Window(#[from] WindowError),
    #[error(transparent)]
    Install(#[from] InstallError),
    #[error("stopped after {0} steps, as --max-steps asks")]
    StepLimit(u64),
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        match error {
            ExportError::Load(error) => Self::Load(error),
            other => Self::Refused(other.to_string()),
        }
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        match self {
            // These start with their place, where editors look for it.
            Self::Fault(_) | Self::Load(LoadError::Wrong(_)) => say(&self),
            _ => say(format_args!("tapecade: {self}")),
        }
        ExitCode::from(self.status())
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Load(
                LoadError::Unreadable { .. }
                | LoadError::NotFound(_)
                | LoadError::UnknownLanguage(_),
            )
            | Self::Save(SaveError::Unreadable(..)) => 2,
            Self::Fault(_) | Self::Refused(_) | Self::Load(_) | Self::Save(_) => 1,
            Self::Usage(_)
            | Self::Host(_)
            | Self::Write(_)
            | Self::Window(_)
            | Self::Install(_) => 2,
            Self::StepLimit(_) => 3,
        }
    }
}

pub fn warn(warnings: &[Diagnostic]) {
    for Diagnostic { path, line, column, cause, .. } in warnings {
        say(format_args!("{path}:{line}:{column}: warning: {cause}"));
    }
}
