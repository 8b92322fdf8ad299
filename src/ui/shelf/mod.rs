//! The shelf: bundled carts, recent ones and a folder browser.

mod entries;
mod preview;
mod view;

use std::path::PathBuf;

pub use entries::Choice;
use entries::Entry;
use preview::Preview;

use super::event::{Nav, Press, cycle};
use crate::cart::Button;
use crate::console::Time;
use crate::console::input::Key;
use crate::preferences::Preferences;

const LIST_ROWS: usize = 20;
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

pub struct Shelf {
    section: Section,
    folder: PathBuf,
    /// Why the folder could not be listed.
    trouble: Option<String>,
    entries: Vec<Entry>,
    filter: String,
    /// The indices of the entries that pass the filter. The two below are indices in this.
    shown: Vec<usize>,
    selected: usize,
    top: usize,
    preview: Option<Preview>,
}

impl Shelf {
    /// `folder` is where browsing starts.
    pub fn new(folder: PathBuf) -> Self {
        let mut shelf = Self {
            section: Section::Carts,
            folder,
            trouble: None,
            entries: Vec::new(),
            filter: String::new(),
            shown: Vec::new(),
            selected: 0,
            top: 0,
            preview: None,
        };
        shelf.show(Section::Carts, &Preferences::default());
        shelf.advance(Time::ZERO);
        shelf
    }

    fn show(&mut self, section: Section, preferences: &Preferences) {
        (self.section, self.trouble) = (section, None);
        self.entries = match section {
            Section::Carts => entries::bundled(),
            Section::Recent => entries::recent(&preferences.recent),
            Section::More => entries::more(),
            Section::Browse => {
                let (entries, listed) = entries::browse(&self.folder);
                self.trouble =
                    listed.err().map(|error| format!("This folder cannot be read: {error}"));
                entries
            }
        };
        self.filter.clear();
        self.apply_filter();
        if section == Section::Carts {
            self.select(1);
        }
    }

    /// Catches up with what playing a cart has changed.
    pub fn come_back(&mut self, preferences: &Preferences) {
        self.preview = None;
        if self.section == Section::Recent {
            self.show(Section::Recent, preferences);
        }
    }

    fn apply_filter(&mut self) {
        let filter = self.filter.to_lowercase();
        let passes = |&index: &usize| {
            filter.split(' ').all(|word| self.entries[index].keywords.contains(word))
        };
        self.shown = (0..self.entries.len()).filter(passes).collect();
        self.select(0);
    }

    pub fn select(&mut self, index: usize) {
        self.selected = index.min(self.shown.len().saturating_sub(1));
        self.top = self.top.clamp((self.selected + 1).saturating_sub(LIST_ROWS), self.selected);
    }

    pub fn move_by(&mut self, rows: isize) {
        self.select(self.selected.saturating_add_signed(rows));
    }

    fn entry(&self) -> Option<&Entry> {
        self.shown.get(self.selected).map(|&index| &self.entries[index])
    }

    fn enter(&mut self, folder: PathBuf, preferences: &Preferences) {
        let left = Choice::Folder(std::mem::replace(&mut self.folder, folder));
        self.show(Section::Browse, preferences);
        self.select(
            self.entries
                .iter()
                .position(|entry| entry.choice == left)
                .filter(|&at| at > 0)
                .unwrap_or(0),
        );
    }

    /// Returns a choice that is not the shelf's own to carry out.
    pub fn press(&mut self, press: Press, preferences: &Preferences) -> Option<Choice> {
        let filtering = !self.filter.is_empty();
        match (press, press.nav()) {
            (_, Some(Nav::Vertical(step))) => {
                self.select(cycle(self.selected, step, self.shown.len()))
            }
            (_, Some(Nav::Horizontal(step))) => {
                self.show(
                    SECTIONS[cycle(self.section as usize, step, SECTIONS.len())].0,
                    preferences,
                );
            }
            (_, Some(Nav::Accept)) => match self.entry()?.choice.clone() {
                Choice::Folder(folder) => self.enter(folder, preferences),
                choice => return Some(choice),
            },
            (_, Some(Nav::Back)) if filtering => self.edit_filter(String::clear),
            (Press::Escape | Press::Menu, _) => return Some(Choice::Settings),
            (Press::Key(Key::BACKSPACE), _) if filtering => {
                self.edit_filter(|filter| _ = filter.pop())
            }
            (Press::Key(Key::BACKSPACE | Key::Button(Button::East)), _)
                if self.section == Section::Browse =>
            {
                self.enter(self.folder.parent()?.to_owned(), preferences);
            }
            (Press::Key(Key::Char(c)), _)
                if !c.is_control() && self.filter.chars().count() < LONGEST_FILTER =>
            {
                self.edit_filter(|filter| filter.push(c));
            }
            (Press::Section(index), _) => self.show(SECTIONS.get(index)?.0, preferences),
            (Press::Home, _) => self.select(0),
            (Press::End, _) => self.select(usize::MAX),
            (Press::PageUp, _) => self.move_by(-(LIST_ROWS as isize)),
            (Press::PageDown, _) => self.move_by(LIST_ROWS as isize),
            _ => {}
        }
        None
    }

    fn edit_filter(&mut self, edit: impl FnOnce(&mut String)) {
        edit(&mut self.filter);
        self.apply_filter();
    }

    pub fn advance(&mut self, span: Time) {
        let origin = match self.entry().map(|entry| &entry.choice) {
            Some(Choice::Cart(origin)) => Some(origin),
            _ => None,
        };
        if origin != self.preview.as_ref().map(|preview| &preview.origin) {
            self.preview = origin.cloned().map(Preview::new);
        }
        if let Some(preview) = &mut self.preview {
            preview.advance(span);
        }
    }
}
