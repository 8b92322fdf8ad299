//! The kinds of exported game, and the endings of their names.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// Or any other whose programs are ELF files.
    Linux,
    Windows,
    MacOs,
}

impl System {
    /// The one that this program was built for.
    pub const THIS: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::MacOs
    } else {
        Self::Linux
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GameKind {
    Program(System),
    Page,
    /// A page with the files that let a phone install it, in a zip file.
    Site,
}

impl GameKind {
    /// What a new game's name ends with.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Program(System::Linux) => "",
            Self::Program(System::Windows) => ".exe",
            Self::Program(System::MacOs) => ".app",
            Self::Page => ".html",
            Self::Site => ".zip",
        }
    }

    /// The kind that a name's ending shows, in any case. A Linux program has none, so it is `None`.
    pub fn of(path: &Path) -> Option<Self> {
        let ending = format!(".{}", path.extension()?.to_str()?.to_ascii_lowercase());
        let kinds =
            [Self::Program(System::Windows), Self::Program(System::MacOs), Self::Page, Self::Site];
        let named = kinds.into_iter().find(|kind| kind.ending() == ending);
        named.or((ending == ".htm").then_some(Self::Page))
    }
}

/// Whether a game of this name is a page or a site, and not a program.
pub fn is_for_the_web(path: &Path) -> bool {
    matches!(GameKind::of(path), Some(GameKind::Page | GameKind::Site))
}
