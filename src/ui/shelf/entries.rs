//! What each section of the shelf lists.

use std::io;
use std::path::{Path, PathBuf};

use crate::loader::{self, Origin, Overrides};
use crate::text;

const WAY_UP: &str = "..";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    Cart(Origin),
    Folder(PathBuf),
    Demo,
    OpenDialog,
    Settings,
    Install,
    Uninstall,
    Quit,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub label: String,
    /// What the filter is matched against, in lower case.
    pub keywords: String,
    pub choice: Choice,
}

impl Entry {
    fn new(label: &str, choice: Choice) -> Self {
        let mut keywords = label.to_owned();
        if let Choice::Cart(origin) = &choice {
            let language = origin.language().map_or("", |language| language.name);
            keywords += &format!(" {} {language}", origin.name().stem.to_string_lossy());
        }
        Self { label: text::printable(label), keywords: keywords.to_lowercase(), choice }
    }

    fn cart(origin: Origin) -> Self {
        let label = match &origin {
            Origin::File(path) => file_name(path),
            _ => origin
                .clone()
                .load(&Overrides::default())
                .map(|loaded| loaded.cart.settings.title.clone())
                .unwrap_or_default(),
        };
        Self::new(&label, Choice::Cart(origin))
    }

    /// The icon, and what choosing it does if it is no cart.
    pub fn explain(&self) -> (char, &'static str) {
        match self.choice {
            Choice::Cart(_) => (' ', ""),
            Choice::Folder(_) if self.label == WAY_UP => ('▲', "Go up one folder."),
            Choice::Folder(_) => ('▶', "Open this folder."),
            Choice::Demo => (
                '★',
                "The bundled carts play themselves, one after another, in fullscreen. Press any key to take one over, and Esc to leave.",
            ),
            Choice::OpenDialog => (
                '▶',
                "Choose a cart in your system's file dialog. You can also drop one on this window.",
            ),
            Choice::Settings => ('⛭', "Volume, fullscreen, scaling and the CRT look."),
            Choice::Install => (
                '✓',
                "Add Tapecade to your applications, and open carts with a double-click. It is for you alone, and takes over no file type that another program opens.",
            ),
            Choice::Uninstall => (
                '×',
                "Take Tapecade out of your applications and its file types off this system. Your carts and settings stay.",
            ),
            Choice::Quit => ('◀', "Close Tapecade."),
        }
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub fn bundled() -> Vec<Entry> {
    let carts = Origin::bundled().into_iter().map(Entry::cart);
    [Entry::new("Demo mode", Choice::Demo)].into_iter().chain(carts).collect()
}

pub fn recent(identities: &[String]) -> Vec<Entry> {
    identities
        .iter()
        .filter_map(|identity| Origin::identified_by(identity))
        .map(Entry::cart)
        .collect()
}

/// The way up, then folders, then carts. A folder that cannot be read still has the way up.
pub fn browse(folder: &Path) -> (Vec<Entry>, io::Result<()>) {
    let up = folder.parent().map(|parent| Entry::new(WAY_UP, Choice::Folder(parent.to_owned())));
    let mut entries = Vec::from_iter(up);
    let listed = loader::list_folder(folder).map(|listing| {
        let folders = listing.folders.into_iter();
        entries.extend(folders.map(|path| Entry::new(&file_name(&path), Choice::Folder(path))));
        entries.extend(listing.carts.into_iter().map(Entry::cart));
    });
    (entries, listed)
}

pub fn more() -> Vec<Entry> {
    vec![
        Entry::new("Open a file…", Choice::OpenDialog),
        Entry::new("Settings", Choice::Settings),
        Entry::new("Set up double-click", Choice::Install),
        Entry::new("Undo double-click", Choice::Uninstall),
        Entry::new("Quit", Choice::Quit),
    ]
}
