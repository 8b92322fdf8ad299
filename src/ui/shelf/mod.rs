//! The shelf: bundled carts, recent ones and a folder browser.

mod cards;
mod details;
mod entries;
mod layout;
mod list;
mod picture;
mod preview;
mod view;

use std::io;
use std::path::{Path, PathBuf};

use cards::Cards;
pub use entries::Choice;
use entries::Entry;
use layout::Layout;
pub use picture::{picture_file, take_picture};
use preview::Preview;

use super::context::Context;
use super::event::{Event, Nav, Press, cycle};
use crate::cart::Button;
use crate::console::Time;
use crate::console::input::Key;
use crate::loader::{Loaded, Origin};
use crate::seam::{Files, Pending, Queue};
use crate::studio::storing;

pub const FAVOURITE: Press = Press::Shortcut('f');
const LONGEST_FILTER: usize = 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Section {
    Carts,
    Recent,
    Browse,
    More,
}

const SECTIONS: [(Section, &str); 4] = [
    (Section::Carts, "Carts"),
    (Section::Recent, "Recent"),
    (Section::Browse, "Browse"),
    (Section::More, "More"),
];

/// A folder's entries, and why it could not be listed.
type Listed = (Vec<Entry>, io::Result<()>);

pub struct Shelf {
    /// `None` until the shelf is first shown, so that it costs nothing when a cart is named.
    section: Option<Section>,
    folder: PathBuf,
    /// The folder that was left for this one, to be selected once this one is listed.
    came_from: Option<PathBuf>,
    /// The cart that is being played, to be selected on coming back.
    played: Option<Origin>,
    listing: Option<Pending<Listed>>,
    /// Why the folder could not be listed.
    trouble: Option<String>,
    entries: Vec<Entry>,
    /// Their identities, as the preferences last had them.
    favourites: Vec<String>,
    filter: String,
    /// The indices of the entries that pass the filter. The two below are indices in this.
    shown: Vec<usize>,
    selected: usize,
    top: usize,
    /// The rows of the top entry that a finger has pushed out of view.
    hidden_rows: usize,
    /// As it was last drawn.
    layout: Layout,
    preview: Option<Preview>,
    /// The first frame has no preview and no records, since loading carts would hold it up.
    is_first_frame: bool,
    pub cards: Cards,
}

impl Shelf {
    /// `folder` is where browsing starts.
    pub fn new(folder: PathBuf) -> Self {
        Self {
            section: None,
            folder,
            came_from: None,
            played: None,
            listing: None,
            trouble: None,
            entries: Vec::new(),
            favourites: Vec::new(),
            filter: String::new(),
            shown: Vec::new(),
            selected: 0,
            top: 0,
            hidden_rows: 0,
            layout: Layout::default(),
            preview: None,
            is_first_frame: true,
            cards: Cards::default(),
        }
    }

    fn show(&mut self, section: Section, context: &Context) {
        self.section = Some(section);
        self.trouble = None;
        self.favourites.clone_from(&context.preferences.get().favourites);
        self.listing = None;
        self.entries = match section {
            Section::Carts => entries::carts(&self.favourites),
            Section::Recent => entries::recent(&context.preferences.get().recent),
            Section::More => entries::more(context.is_in_browser()),
            Section::Browse => {
                let folder = self.folder.clone();
                let list = move |files: &dyn Files| entries::browse(files, &folder);
                self.listing = Some(context.host.spawn(Queue::Browsing, list));
                Vec::new()
            }
        };
        self.edit_filter(String::clear);
        if section == Section::Carts {
            self.select(
                self.entries.iter().position(|entry| entry.origin().is_some()).unwrap_or(0),
            );
        }
    }

    pub fn is_loading(&self) -> bool {
        self.listing.is_some()
    }

    /// Takes in a folder that has been listed.
    pub fn poll(&mut self, context: &Context) {
        if self.section.is_none() {
            self.show(Section::Carts, context);
        }
        let Some((entries, listed)) = Pending::take_from(&mut self.listing) else { return };
        self.entries = entries;
        self.trouble = listed.err().map(|error| format!("This folder cannot be read: {error}"));
        self.apply_filter();
        let left = self.came_from.take().map(Choice::Folder);
        let is_left = |&index: &usize| Some(&self.entries[index].choice) == left.as_ref();
        self.select(self.shown.iter().position(is_left).unwrap_or(0));
    }

    pub fn note_played(&mut self, cart: &Loaded, context: &mut Context) {
        self.played = Some(cart.origin.clone());
        if let Some(cart) = cart.identity.clone() {
            context.preferences.change(move |preferences| preferences.note_recent(&cart));
        }
    }

    /// Catches up with what playing a cart has changed.
    pub fn come_back(&mut self, context: &Context) {
        self.preview = None;
        self.cards.forget_progress();
        if matches!(self.section, None | Some(Section::Recent)) {
            self.show(self.section.unwrap_or(Section::Carts), context);
        }
        let played = self.played.take().map(Choice::Cart);
        let was_played = |&index: &usize| Some(&self.entries[index].choice) == played.as_ref();
        self.select(self.shown.iter().position(was_played).unwrap_or(self.selected));
    }

    /// Takes the events that are not presses.
    pub fn handle(&mut self, event: Event, context: &Context) {
        match event {
            Event::Wheel(lines) if context.panels.is_empty() => self.move_by(-lines),
            Event::Pasted(text) if !context.is_paused() => {
                let first_line = text.lines().next().unwrap_or_default();
                first_line.chars().take(LONGEST_FILTER).for_each(|c| self.type_in_filter(c));
            }
            _ => {}
        }
    }

    fn type_in_filter(&mut self, c: char) {
        if !c.is_control() && self.filter.chars().count() < LONGEST_FILTER {
            self.edit_filter(|filter| filter.push(c));
        }
    }

    fn apply_filter(&mut self) {
        let filter = self.filter.to_lowercase();
        let passes = |&index: &usize| {
            filter.split(' ').all(|word| self.entries[index].keywords.contains(word))
        };
        self.shown = (0..self.entries.len()).filter(passes).collect();
        // A word of some description may match too, but a name is more likely what is meant.
        let is_named = |&index: &usize| self.entries[index].label.to_lowercase().contains(&filter);
        self.top = 0;
        self.select(self.shown.iter().position(is_named).unwrap_or(0));
    }

    fn entry(&self) -> Option<&Entry> {
        self.shown.get(self.selected).map(|&index| &self.entries[index])
    }

    /// The selected cart, if it is in a browser's storage, which has no file manager.
    pub fn deletable(&self, context: &Context) -> Option<&Path> {
        match self.entry()?.origin()? {
            Origin::File(path) if context.is_in_browser() => Some(path),
            _ => None,
        }
    }

    /// A cart that cannot be deleted stays in the list.
    pub fn delete(&mut self, context: &mut Context) {
        let Some(path) = self.deletable(context).map(Path::to_owned) else { return };
        let (gone, saves) = (path.clone(), context.host.folders().saves.clone());
        context.host.spawn(Queue::Browsing, move |files| storing::delete(files, &saves, &path));
        context.preferences.change(move |chosen| chosen.recent.retain(|cart| *cart != gone));
        self.show(Section::Browse, context);
    }

    fn is_favourite(&self, cart: &Origin) -> bool {
        cart.identity().is_some_and(|identity| self.favourites.contains(&identity))
    }

    /// The selection follows the cart to its new place.
    fn toggle_favourite(&mut self, context: &mut Context) -> Option<()> {
        let cart = self.entry()?.origin()?.clone();
        let (identity, is_favourite) = (cart.identity()?, !self.is_favourite(&cart));
        context.preferences.change(move |chosen| chosen.set_favourite(&identity, is_favourite));
        self.favourites.clone_from(&context.preferences.get().favourites);
        if self.section == Some(Section::Carts) {
            self.show(Section::Carts, context);
            self.select(self.entries.iter().position(|entry| entry.origin() == Some(&cart))?);
        }
        Some(())
    }

    fn enter(&mut self, folder: PathBuf, context: &Context) {
        self.came_from = Some(std::mem::replace(&mut self.folder, folder));
        self.show(Section::Browse, context);
    }

    /// Returns a choice that is not the shelf's own to carry out.
    pub fn press(&mut self, press: Press, context: &mut Context) -> Option<Choice> {
        let filtering = !self.filter.is_empty();
        match (press, press.nav()) {
            (_, Some(Nav::Vertical(step))) => {
                self.select(cycle(self.selected, step, self.shown.len()))
            }
            (_, Some(Nav::Horizontal(step))) => {
                self.show(SECTIONS[cycle(self.section? as usize, step, SECTIONS.len())].0, context);
            }
            (_, Some(Nav::Accept)) => match self.entry()?.choice.clone() {
                Choice::Folder(folder) => self.enter(folder, context),
                choice => return Some(choice),
            },
            (_, Some(Nav::Back)) if filtering => self.edit_filter(String::clear),
            (Press::Escape | Press::Menu, _) => return Some(Choice::Settings),
            (Press::Key(Key::BACKSPACE), _) if filtering => {
                self.edit_filter(|filter| _ = filter.pop())
            }
            (Press::Key(Key::BACKSPACE | Key::Button(Button::East)), _)
                if self.section == Some(Section::Browse) =>
            {
                self.enter(self.folder.parent()?.to_owned(), context);
            }
            (Press::Key(Key::Char(c)), _) => self.type_in_filter(c),
            (FAVOURITE | Press::Key(Key::Button(Button::North)), _) => {
                self.toggle_favourite(context)?
            }
            (Press::Section(index), _) => self.show(SECTIONS.get(index)?.0, context),
            (Press::Home, _) => self.select(0),
            (Press::End, _) => self.select(usize::MAX),
            (Press::PageUp, _) => self.move_by(-self.page()),
            (Press::PageDown, _) => self.move_by(self.page()),
            _ => {}
        }
        None
    }

    fn edit_filter(&mut self, edit: impl FnOnce(&mut String)) {
        edit(&mut self.filter);
        self.apply_filter();
    }

    pub fn advance(&mut self, span: Time, context: &Context) {
        let in_view: Vec<_> =
            self.in_view().filter_map(|placed| placed.entry.origin().cloned()).collect();
        self.cards.take_bundled_pictures(&in_view);
        if std::mem::take(&mut self.is_first_frame) {
            return;
        }
        let origin = self.entry().and_then(Entry::origin).filter(|_| self.layout.preview.is_some());
        if origin != self.preview.as_ref().map(|preview| &preview.origin) {
            self.preview = origin.cloned().map(Preview::new);
        }
        if let Some(preview) = &mut self.preview {
            preview.advance(span, &*context.host);
        }
        self.cards.advance(&in_view, &*context.host);
    }
}
