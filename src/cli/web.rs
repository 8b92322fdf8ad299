//! `tapecade web`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::inputs::Inputs;
use super::{Failure, cart_argument, standard_output};
use crate::formats::exported;
use crate::host::native::export::{self, Export, Head};
use crate::host::native::{Disk, say};
use crate::loader::{self, CartFiles, Loaded};
use crate::text;

#[derive(Debug, Args)]
pub struct Web {
    /// A folder of carts for its shelf [default: the bundled ones]
    folder: Option<PathBuf>,
    /// The .html or .zip file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "tapecade.html")]
    output: PathBuf,
    /// Replace a file that is already there
    #[arg(short, long)]
    force: bool,
}

impl Web {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let is_printed = standard_output::is_named(&self.output);
        if is_printed {
            standard_output::refuse_terminal("a web page")?;
        } else if !exported::is_for_the_web(&self.output) {
            return Err(Failure::Usage("the file to write must end in .html or .zip".into()));
        }
        let carts = self.folder.as_deref().map(read_folder).transpose()?;
        if is_printed {
            return super::print(export::console_page(carts)?.html(Head::default()));
        }
        let mut inputs = Inputs::default();
        carts.iter().flatten().for_each(|(cart, _)| inputs.add_cart(cart));
        inputs.check_output(&self.output, self.force)?;
        Export::of_page(&export::console_page(carts)?, &self.output)?.write(&self.output)?;
        Ok(ExitCode::SUCCESS)
    }
}

/// A cart that does not load is named, and left out.
fn read_folder(folder: &Path) -> Result<Vec<(CartFiles, Loaded)>, Failure> {
    let mut carts = Vec::new();
    for origin in cart_argument::carts_in(folder)? {
        let label = origin.label();
        let read = loader::read_demo(&Disk, origin);
        match read.and_then(|(cart, loaded)| loaded.start_live(0).map(|_| (cart, loaded))) {
            Ok(cart) => carts.push(cart),
            Err(error) => say(format_args!("tapecade: warning: {label} is left out: {error}")),
        }
    }
    if carts.is_empty() {
        return Err(Failure::Refused(format!("no cart in {} loads", text::printable_path(folder))));
    }
    Ok(carts)
}
