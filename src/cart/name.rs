//! What a file's name says about the cart in it.

use std::ffi::{OsStr, OsString};
use std::path::Path;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CartName {
    /// `snake` for `snake.ef`: the name that its settings and key script share.
    pub stem: OsString,
    /// In lower case, and empty if there is none.
    pub extension: String,
}

impl CartName {
    /// Looks through the `.txt` that some editors add, as in `d6.ef.txt`.
    pub fn of(path: &Path) -> Self {
        let outer = Self::split(path);
        let inner = Self::split(Path::new(&outer.stem));
        if outer.extension == "txt" && !inner.extension.is_empty() { inner } else { outer }
    }

    fn split(path: &Path) -> Self {
        let extension = path.extension().map(OsStr::to_string_lossy);
        Self {
            stem: path.file_stem().unwrap_or_default().to_owned(),
            extension: extension.unwrap_or_default().to_lowercase(),
        }
    }

    /// The names that a file beside the cart may have been saved under.
    pub fn companions(&self, extension: &str) -> [OsString; 3] {
        let endings = [
            format!(".{extension}"),
            format!(".{}", extension.to_uppercase()),
            format!(".{extension}.txt"),
        ];
        endings.map(|ending| {
            let mut name = self.stem.clone();
            name.push(ending);
            name
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_an_added_txt_do_not_hide_the_extension() {
        for (path, stem, extension) in [
            ("games/d6.ef", "d6", "ef"),
            ("D6.EF", "D6", "ef"),
            ("d6.v2.ef.TXT", "d6.v2", "ef"),
            ("notes.txt", "notes", "txt"),
            ("d6", "d6", ""),
        ] {
            let name = CartName::of(Path::new(path));
            assert_eq!((name.stem.to_str(), &*name.extension), (Some(stem), extension));
        }
    }
}
