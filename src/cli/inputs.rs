//! The files that a command reads, which it must never overwrite.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::cart::Companion;
use crate::formats::exported::{GameKind, System};
use crate::host::native::{is_same_file, is_standard_input};
use crate::loader::{CartFiles, Origin};
use crate::text;

#[derive(Default)]
pub struct Inputs(Vec<PathBuf>);

impl Inputs {
    pub fn of(cart: &CartFiles) -> Self {
        let mut inputs = Self::default();
        inputs.add_cart(cart);
        inputs
    }

    /// The source, and those files beside it that have been read.
    pub fn add_cart(&mut self, cart: &CartFiles) {
        let source = match &cart.origin {
            Origin::File(path) => Some(path.clone()),
            // An exported game is known by its program's path.
            Origin::Bytes(_) => cart.identity.clone().map(PathBuf::from),
            Origin::Bundled(_) => None,
        };
        let was_read = |&companion: &Companion| cart.bundle.companion(companion).is_some();
        let beside = cart.companions.iter().filter(|(companion, _)| was_read(companion));
        self.0.extend(source.into_iter().chain(beside.map(|(_, path)| path.clone())));
    }

    /// Any other file is replaced only with `force`.
    pub fn check_output(&self, path: &Path, force: bool) -> Result<(), Failure> {
        let name = text::printable_path(path);
        // A macOS app is a folder that stands for a file.
        let is_taken = path.is_file()
            || (path.is_dir() && GameKind::of(path) == Some(GameKind::Program(System::MacOs)));
        if self.contains(path) {
            Err(Failure::Usage(format!(
                "{name} is the cart itself, or another file that is read, and is never overwritten"
            )))
        } else if is_taken && !force {
            Err(Failure::Usage(format!("{name} is already there; give --force to replace it")))
        } else {
            Ok(())
        }
    }

    pub fn add(&mut self, path: Option<&Path>) {
        self.0.extend(path.map(Path::to_owned));
    }

    /// A file that is redirected to standard input always counts.
    pub fn contains(&self, path: &Path) -> bool {
        is_standard_input(path) || self.0.iter().any(|input| is_same_file(input, path))
    }
}
