//! `tapecade demo`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::Failure;
use super::play::{app, needs_window};
use crate::desktop::Display;
use crate::loader::{self, LoadError, Origin, Overrides};
use crate::text;

#[derive(Debug, Args)]
pub struct Demo {
    /// A folder of carts [default: the bundled ones]
    folder: Option<PathBuf>,
}

impl Demo {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let carts = self.carts()?;
        let display = Display::connect().map_err(|why| needs_window("demo mode", &why))?;
        let mut app = app(Overrides::default(), false);
        app.start_demo(carts, true);
        display.run(app)?;
        Ok(ExitCode::SUCCESS)
    }

    fn carts(&self) -> Result<Vec<Origin>, Failure> {
        let Some(folder) = &self.folder else { return Ok(Origin::bundled()) };
        let path = text::printable_path(folder);
        match loader::list_folder(folder) {
            Ok(listing) if listing.carts.is_empty() => {
                Err(Failure::Usage(format!("there are no carts in {path}")))
            }
            Ok(listing) => Ok(listing.carts),
            Err(cause) => Err(LoadError::Unreadable { path, cause }.into()),
        }
    }
}
