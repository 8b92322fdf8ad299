//! The list of all stored saves, from which any can be deleted.

use std::io;
use std::path::PathBuf;

use crate::cart::Size;
use crate::loader::Loaded;
use crate::seam::{Host, Pending, Queue, allow_missing};
use crate::session::{Owner, StoredSave, stored_saves};
use crate::text;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::drawing::{Drawing, width};
use crate::ui::widgets::theme::{ACCENT, ALARM, QUIET};

const WIDTH: usize = 48;
const ANSWERS: [&str; 2] = ["Keep it", "Delete it for good"];

/// The saves, and how a deletion before the listing went.
type Listed = (Vec<StoredSave>, io::Result<()>);

pub struct SaveList {
    /// Its saves come first.
    running: Option<Loaded>,
    saves: Vec<StoredSave>,
    listing: Option<Pending<Listed>>,
    trouble: Option<String>,
    /// The save that the player is being asked about. `selected` is then an answer.
    doomed: Option<usize>,
    pub selected: usize,
}

fn kilobytes(bytes: u64) -> String {
    format!("{} kB", bytes.div_ceil(1000))
}

fn describe(save: &StoredSave) -> String {
    let mark = match save.owner {
        Owner::OtherVersion => " (other)",
        Owner::Link => " (link)",
        Owner::RunningCart | Owner::OtherCart => "",
    };
    let cart = text::abridge(&save.cart, 19 - width(mark)) + mark;
    let slot = save.slot.map_or("set aside".to_owned(), |slot| slot.to_string());
    format!("{cart:<20}{slot:<13}{:>9}", kilobytes(save.bytes))
}

impl SaveList {
    pub fn open(host: &(dyn Host + 'static), running: Option<Loaded>) -> Self {
        let mut list = Self {
            running,
            saves: Vec::new(),
            listing: None,
            trouble: None,
            doomed: None,
            selected: 0,
        };
        list.list_after_deleting(None, host);
        list
    }

    fn list_after_deleting(&mut self, file: Option<PathBuf>, host: &(dyn Host + 'static)) {
        let (saves, running) = (host.folders().saves.clone(), self.running.clone());
        self.listing = Some(host.spawn(Queue::Games, move |files| {
            let deleted = file.map_or(Ok(()), |file| allow_missing(files.remove(&file)));
            (stored_saves(files, &saves, running.as_ref()), deleted)
        }));
    }

    pub fn is_loading(&self) -> bool {
        self.listing.is_some()
    }

    /// Takes in a listing that is done. Says whether there was one.
    pub fn poll(&mut self) -> bool {
        let Some((saves, deleted)) = Pending::take_from(&mut self.listing) else { return false };
        self.selected = self.selected.min(saves.len().saturating_sub(1));
        self.saves = saves;
        self.trouble = deleted.err().map(|cause| format!("Not deleted: {cause}"));
        true
    }

    /// Says whether the list stays open.
    pub fn press(&mut self, press: Press, host: &(dyn Host + 'static)) -> bool {
        let nav = if press == Press::Delete && self.doomed.is_none() {
            Some(Nav::Accept)
        } else {
            press.nav()
        };
        match (nav, self.doomed) {
            (Some(Nav::Back), None) => return false,
            _ if self.is_loading() || self.saves.is_empty() => {}
            (Some(Nav::Vertical(step)), doomed) => {
                let length = doomed.map_or(self.saves.len(), |_| ANSWERS.len());
                self.selected = cycle(self.selected, step, length);
            }
            (Some(Nav::Accept), None) => self.doomed = Some(std::mem::take(&mut self.selected)),
            (Some(answer @ (Nav::Accept | Nav::Back)), Some(index)) => {
                if answer == Nav::Accept && self.selected == 1 {
                    self.list_after_deleting(Some(self.saves[index].path.clone()), host);
                }
                (self.selected, self.doomed) = (index, None);
            }
            _ => {}
        }
        true
    }

    pub fn draw(&self) -> Drawing {
        if let Some(index) = self.doomed {
            return self.draw_choices(
                "Delete this save?",
                &describe(&self.saves[index]),
                ANSWERS.map(String::from).into(),
            );
        }
        let total = kilobytes(self.saves.iter().map(|save| save.bytes).sum());
        let summary = match &self.trouble {
            Some(trouble) => trouble.clone(),
            None if self.is_loading() => "Looking…".to_owned(),
            None if self.saves.is_empty() => "There are none.".to_owned(),
            None => format!("{total} in all. Choose one to delete it."),
        };
        self.draw_choices("All saves", &summary, self.saves.iter().map(describe).collect())
    }

    fn draw_choices(&self, title: &str, note: &str, choices: Vec<String>) -> Drawing {
        let mut drawing = Drawing::panel(Size::new(WIDTH, choices.len() + 6), title, ACCENT);
        let ink = if self.trouble.is_some() && self.doomed.is_none() { ALARM } else { QUIET };
        drawing.write(3, 2, &text::shorten(note, WIDTH - 6), ink);
        for (index, choice) in choices.iter().enumerate() {
            drawing.option(index + 4, index, choice, None, index == self.selected);
        }
        drawing
    }
}
