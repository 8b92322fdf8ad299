//! What each section of the shelf lists.

use std::io;
use std::path::{Path, PathBuf};

use crate::cart::Settings;
use crate::cart::settings::Kind;
use crate::loader::bundled::Listing;
use crate::loader::{self, Origin};
use crate::seam::Files;
use crate::text;
use crate::ui::event::Request;

const WAY_UP: &str = "..";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    Cart(Origin),
    Folder(PathBuf),
    Demo,
    NewCart,
    Settings,
    Ask(Request),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub label: String,
    /// What the filter is matched against, in lower case.
    pub keywords: String,
    /// What a cart says of itself, if its settings have been read.
    pub about: String,
    pub choice: Choice,
    /// Where the list is grouped by kind.
    pub kind: Option<Kind>,
    /// How many can play it at once.
    pub players: usize,
    /// It is listed among the favourites, and not under its kind.
    pub is_favourite: bool,
}

impl Entry {
    fn new(label: &str, choice: Choice) -> Self {
        Self {
            label: text::printable(label),
            keywords: label.to_lowercase(),
            about: String::new(),
            choice,
            kind: None,
            players: 1,
            is_favourite: false,
        }
    }

    fn cart(label: &str, origin: Origin, settings: Option<&Settings>) -> Self {
        let language = origin.language().map_or("", |language| language.name);
        let mut keywords = format!("{label} {} {language}", origin.name().stem.to_string_lossy());
        if let Some(Settings { title, kind, about, .. }) = settings {
            keywords += &format!(" {title} {} {about}", heading(*kind));
        }
        let kind = Some(settings.map(|settings| settings.kind).unwrap_or_default());
        let players = settings.map_or(1, |settings| settings.ports.players.count());
        keywords += &format!(" {}", for_players(players).unwrap_or_default());
        let about = settings.map(|settings| settings.about.clone()).unwrap_or_default();
        Self {
            keywords: keywords.to_lowercase(),
            about,
            players,
            kind,
            ..Self::new(label, Choice::Cart(origin))
        }
    }

    fn file(origin: Origin, settings: Option<&Settings>) -> Self {
        Self::cart(&file_name(origin.path()), origin, settings)
    }

    fn bundled(Listing { origin, settings, .. }: Listing) -> Self {
        Self::cart(&settings.title, origin, Some(&settings))
    }

    /// The heading that it stands under, where the list has any.
    pub fn group(&self) -> Option<&'static str> {
        if self.is_favourite { Some("Favourites") } else { self.kind.map(heading) }
    }

    pub fn origin(&self) -> Option<&Origin> {
        match &self.choice {
            Choice::Cart(origin) => Some(origin),
            _ => None,
        }
    }

    /// The icon, and what choosing it does if it is no cart.
    pub fn explain(&self) -> (char, &'static str) {
        match self.choice {
            Choice::Cart(_) => (' ', ""),
            Choice::Folder(_) if self.label == WAY_UP => ('▲', "Go up one folder."),
            Choice::Folder(_) => ('▶', "Open this folder."),
            Choice::Demo => (
                '★',
                "The shelf's carts play themselves, one after another, in fullscreen. Press any key to take one over, and Esc to leave.",
            ),
            Choice::Ask(Request::OpenDialog) => (
                '▶',
                "Choose a cart in your system's file dialog. You can also drop one on this window.",
            ),
            Choice::NewCart => (
                '+',
                "Start a cart of your own in the studio, from a small one that works. Ctrl+E opens the studio in any cart.",
            ),
            Choice::Settings => ('⛭', "Volume, fullscreen, scaling and the CRT look."),
            Choice::Ask(Request::Install) => (
                '✓',
                "Add Tapecade to your applications, and open carts with a double-click. It is for you alone, and takes over no file type that another program opens.",
            ),
            Choice::Ask(Request::Uninstall) => (
                '×',
                "Take Tapecade out of your applications and its file types off this system. Your carts and settings stay.",
            ),
            Choice::Ask(_) => ('◀', "Close Tapecade."),
        }
    }
}

/// `None` for a cart that only one can play.
pub fn for_players(count: usize) -> Option<String> {
    (count > 1).then(|| format!("1-{count} players"))
}

fn heading(kind: Kind) -> &'static str {
    match kind {
        Kind::Game => "Games",
        Kind::Toy => "Toys",
        Kind::Example => "Examples to change",
        Kind::Demo => "Language demos",
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// The bundled carts, after the favourites among all carts.
pub fn carts(favourites: &[String]) -> Vec<Entry> {
    let mut others = bundled();
    let favourites = named(favourites, &others);
    others.retain(|entry| favourites.iter().all(|favourite| favourite.choice != entry.choice));
    let favourites = favourites.into_iter().map(|entry| Entry { is_favourite: true, ..entry });
    let first = [Entry::new("New cart", Choice::NewCart), Entry::new("Demo mode", Choice::Demo)];
    first.into_iter().chain(favourites).chain(others).collect()
}

fn bundled() -> Vec<Entry> {
    loader::bundled::catalogue().into_iter().map(Entry::bundled).collect()
}

pub fn recent(identities: &[String]) -> Vec<Entry> {
    named(identities, &bundled())
}

fn named(identities: &[String], bundled: &[Entry]) -> Vec<Entry> {
    let entry = |origin: Origin| {
        let known = bundled.iter().find(|entry| entry.origin() == Some(&origin));
        Entry { kind: None, ..known.cloned().unwrap_or_else(|| Entry::file(origin, None)) }
    };
    identities.iter().filter_map(|identity| Origin::identified_by(identity)).map(entry).collect()
}

/// The way up, then folders, then carts. A folder that cannot be read still has the way up.
pub fn browse(files: &dyn Files, folder: &Path) -> (Vec<Entry>, io::Result<()>) {
    let up = folder.parent().map(|parent| Entry::new(WAY_UP, Choice::Folder(parent.to_owned())));
    let mut entries = Vec::from_iter(up);
    let listed = loader::list_folder(files, folder).map(|contents| {
        let folder = |path: &PathBuf| Entry::new(&file_name(path), Choice::Folder(path.clone()));
        entries.extend(contents.folders.iter().map(folder));
        let cart =
            |cart: &Origin| Entry::file(cart.clone(), contents.settings_of(files, cart).as_ref());
        entries.extend(contents.carts.iter().map(cart));
    });
    entries.sort_by_key(|entry| entry.kind);
    // Carts that do not say what they are count as games, which is not worth a heading.
    if entries.iter().all(|entry| entry.kind <= Some(Kind::Game)) {
        entries.iter_mut().for_each(|entry| entry.kind = None);
    }
    (entries, listed)
}

pub fn more(is_in_browser: bool) -> Vec<Entry> {
    let mut entries = vec![
        Entry::new("Open a file…", Choice::Ask(Request::OpenDialog)),
        Entry::new("Settings", Choice::Settings),
    ];
    if !is_in_browser {
        entries.extend([
            Entry::new("Set up double-click", Choice::Ask(Request::Install)),
            Entry::new("Undo double-click", Choice::Ask(Request::Uninstall)),
            Entry::new("Quit", Choice::Ask(Request::Quit)),
        ]);
    }
    entries
}
