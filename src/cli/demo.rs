//! `tapecade demo`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::play::needs_window;
use super::{Failure, cart_argument};
use crate::host::desktop::{Desktop, Display};
use crate::loader::bundled;
use crate::session::Options;

#[derive(Debug, Args)]
pub struct Demo {
    /// A folder of carts [default: the bundled ones]
    folder: Option<PathBuf>,
}

impl Demo {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let carts = match &self.folder {
            Some(folder) => cart_argument::carts_in(folder)?,
            None => bundled::in_demo_order(),
        };
        let display = Display::connect().map_err(|why| needs_window("demo mode", &why))?;
        let desktop = Desktop::new(Options::default(), false);
        desktop.app().start_demo(carts, true);
        display.run(desktop)?;
        Ok(ExitCode::SUCCESS)
    }
}
