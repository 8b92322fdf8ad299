//! What `minify`, `pack`, `unpack` and `export` share: one cart in, and new files out.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::failure::warn;
use super::inputs::Inputs;
use super::{Failure, cart_argument};
use crate::cart::{CartName, Companion, packed};
use crate::formats::packed_cart::PICTURE_EXTENSION;
use crate::host::native::{AtomicFile, Disk, say};
use crate::lang::Language;
use crate::loader::{self, CartFiles, Loaded, Overrides};
use crate::text;

#[derive(Debug, Args)]
pub struct Conversion {
    /// A file, a bundled cart's name, or - for standard input (with --lang)
    cart: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Replace a file that is already there
    #[arg(short, long)]
    pub force: bool,
    /// The cart's language, where its extension does not say
    #[arg(long, value_name = "LANGUAGE", value_parser = super::cart_argument::parse_language)]
    lang: Option<&'static Language>,
}

/// A cart that compiles, with all its files.
pub struct WholeCart {
    pub loaded: Loaded,
    pub files: CartFiles,
}

impl WholeCart {
    /// In the current folder, under the cart's own name.
    pub fn default_output(&self, ending: &str) -> PathBuf {
        let mut name = if cart_argument::came_on_standard_input(&self.loaded.origin) {
            OsString::from("cart")
        } else {
            self.loaded.origin.name().stem
        };
        name.push(ending);
        name.into()
    }

    /// For a form that holds the source alone.
    pub fn remind_of_settings(&self, output: &Path) {
        if self.files.bundle.settings.is_some()
            && !loader::companions(&Disk, output).contains_key(&Companion::Settings)
        {
            let wanted = text::printable_path(&output.with_extension("toml"));
            let is_on_disk = self.files.companions.contains_key(&Companion::Settings);
            let how = if is_on_disk { "" } else { " (`tapecade unpack` gives them)" };
            say(format_args!(
                "tapecade: this holds the source alone; copy the cart's settings{how} to {wanted}"
            ));
        }
    }
}

/// Refuses a name under which a source of the kind that `extension` names would be misread.
pub fn check_source_name(path: &Path, extension: &str) -> Result<(), Failure> {
    let kind = |extension: &str| {
        Language::with_extension(extension)
            .map(|language| (language.name, extension == packed::EXTENSION))
    };
    let given = CartName::of(path).extension;
    let is_taken = kind(&given).is_some() || [PICTURE_EXTENSION, "toml", "keys"].contains(&&*given);
    if is_taken && kind(&given) != kind(extension) {
        return Err(Failure::Usage(format!(
            "a file that ends in .{given} would be read as something else; end it in .{extension}"
        )));
    }
    Ok(())
}

impl Conversion {
    pub fn read(&self) -> Result<WholeCart, Failure> {
        let files = cart_argument::read(&self.cart, self.lang)?.with_script(&Disk)?;
        let loaded = Loaded::parse(&files, &Overrides::default())?;
        warn(&loaded.start_live(0)?.warnings);
        Ok(WholeCart { loaded, files })
    }

    /// Writes all of the files, or none if one of them cannot be started.
    pub fn write(
        &self,
        input: &WholeCart,
        outputs: &[(PathBuf, &[u8])],
    ) -> Result<ExitCode, Failure> {
        let inputs = Inputs::of(&input.files);
        let mut files = Vec::new();
        for (path, bytes) in outputs {
            inputs.check_output(path, self.force)?;
            files.push(AtomicFile::new(path)?.holding(bytes, false)?);
        }
        files.into_iter().try_for_each(AtomicFile::commit)?;
        Ok(ExitCode::SUCCESS)
    }
}
