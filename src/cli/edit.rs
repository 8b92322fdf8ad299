//! `tapecade new` and `tapecade edit`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::cart_options::CartOptions;
use super::play::needs_window;
use super::{Failure, cart_argument};
use crate::host::desktop::{Desktop, Display};
use crate::host::native::{Disk, random_seed, say};
use crate::session::{Opened, Options, Source, StudioMode};
use crate::studio::{storing, template};
use crate::text;

#[derive(Debug, Args)]
pub struct New {
    /// The source to write, whose extension names the language
    file: PathBuf,
}

impl New {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let refused = |error: storing::StoreError| Failure::Usage(error.to_string());
        storing::create(&Disk, &self.file, &template(&self.file, random_seed()).map_err(refused)?)
            .map_err(refused)?;
        let file = text::printable_path(&self.file);
        say(format_args!("Wrote {file} and its settings. `tapecade edit {file}` opens it."));
        Ok(ExitCode::SUCCESS)
    }
}

#[derive(Debug, Args)]
pub struct Edit {
    /// A file, or a bundled cart's name
    cart: PathBuf,
    #[command(flatten)]
    cart_options: CartOptions,
}

impl Edit {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let (overrides, origin) =
            (self.cart_options.overrides()?, cart_argument::origin(&self.cart)?);
        let display = Display::connect().map_err(|why| needs_window("the studio", &why))?;
        let desktop = Desktop::new(Options::default(), false);
        let options =
            Options { overrides, opens_in: Some(StudioMode::Editing), ..Options::default() };
        let preferences = desktop.app().preferences().clone();
        let opened = Opened::read(
            &Disk,
            &desktop.folders().saves,
            Source::Named(origin),
            options,
            &preferences,
            fastrand::u64(..),
        )?;
        desktop.app().play(opened);
        display.run(desktop)?;
        Ok(ExitCode::SUCCESS)
    }
}
