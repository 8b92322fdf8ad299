//! A macOS app: a folder with the program, its icon, and perhaps a cart.

use std::path::Path;
use std::{fs, io};

use crate::host::native::{AtomicFile, icon};
use crate::seam::WriteError;
use crate::text;

pub const PROGRAM: &str = "Contents/MacOS/tapecade";
pub const CART: &str = "Contents/Resources/game.tapecart";
const INFO: &str = include_str!("../../../../assets/Info.plist");

/// Each file, by its path in the folder.
pub struct AppBundle(Vec<(&'static str, Vec<u8>)>);

impl AppBundle {
    /// `extensions` are those of the files that it opens.
    fn new(program: Vec<u8>, title: &str, identifier: &str, extensions: &[&str]) -> Self {
        let extensions: String =
            extensions.iter().map(|name| format!("<string>{name}</string>")).collect();
        // The title is last, so that nothing in it is taken for a placeholder.
        let info = INFO
            .replace("@VERSION@", env!("CARGO_PKG_VERSION"))
            .replace("@EXTENSIONS@", &extensions)
            .replace("@IDENTIFIER@", identifier)
            .replace("@TITLE@", &text::escape_markup(title));
        Self(vec![
            (PROGRAM, program),
            ("Contents/Info.plist", info.into_bytes()),
            ("Contents/Resources/tapecade.icns", icon::icns()),
        ])
    }

    #[cfg(target_os = "macos")]
    pub fn console(program: Vec<u8>) -> Self {
        let extensions: Vec<_> = crate::lang::Language::all_extensions().collect();
        Self::new(program, "Tapecade", "Tapecade", &extensions)
    }

    pub fn game(program: Vec<u8>, title: &str, sealed: Vec<u8>) -> Self {
        let identifier = format!("game-{}", text::short_hash(title));
        let mut bundle = Self::new(program, title, &identifier, &[]);
        bundle.0.push((CART, sealed));
        bundle
    }

    /// It replaces an app of Tapecade's making, and no other folder.
    pub fn write(&self, path: &Path) -> Result<(), WriteError> {
        let failed = |cause| WriteError::new(path, cause);
        if path.exists() && !path.join(PROGRAM).is_file() {
            return Err(failed(io::Error::other("it is already there, and is no Tapecade app")));
        }
        let beside = std::path::absolute(path).map_err(failed)?.with_file_name("");
        let scratch = tempfile::tempdir_in(beside).map_err(failed)?;
        let (new, old) = (scratch.path().join("new"), scratch.path().join("old"));
        for (name, bytes) in &self.0 {
            let file = new.join(name);
            fs::create_dir_all(file.with_file_name("")).map_err(failed)?;
            AtomicFile::new(&file)?.holding(bytes, *name == PROGRAM)?.commit()?;
        }
        if path.exists() {
            fs::rename(path, &old).map_err(failed)?;
        }
        fs::rename(&new, path).inspect_err(|_| _ = fs::rename(&old, path)).map_err(failed)
    }
}
