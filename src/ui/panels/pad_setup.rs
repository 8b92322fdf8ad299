//! The panel that asks for each part of a pad in turn, for a pad that a browser does not know.

use std::collections::BTreeMap;

use crate::cart::Size;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{ACCENT, COOL, QUIET, TEXT};

/// Each part's name in the settings file, and how it is asked for.
const PARTS: [(&str, &str); 12] = [
    ("up", "Up"),
    ("down", "Down"),
    ("left", "Left"),
    ("right", "Right"),
    ("south", "the bottom face button"),
    ("east", "the right face button"),
    ("west", "the left face button"),
    ("north", "the top face button"),
    ("menu", "Start, for the menu"),
    ("keyboard", "Select, for the keyboard"),
    ("rewind", "L1, to rewind"),
    ("fast", "R1, to fast-forward"),
];
const CHOICES: [&str; 2] = ["Skip this one", "Forget all set-ups"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Cancelled,
    /// The source of each part, for the pad of this name.
    Bound(String, BTreeMap<String, String>),
    ForgetAll,
}

#[derive(Debug, Default)]
pub struct PadSetup {
    /// The pad that was pressed first. Any other is ignored.
    pad: Option<String>,
    sources: BTreeMap<String, String>,
    /// The index of the part that is being asked for.
    asking: usize,
    pub selected: usize,
}

impl PadSetup {
    /// Something on a pad has been pressed. One that is bound already skips the part.
    pub fn take(&mut self, pad: String, source: String) -> Option<Outcome> {
        if *self.pad.get_or_insert_with(|| pad.clone()) != pad {
            return None;
        }
        if !self.sources.values().any(|bound| *bound == source) {
            self.sources.insert(PARTS[self.asking].0.to_owned(), source);
        }
        self.go_on()
    }

    fn go_on(&mut self) -> Option<Outcome> {
        if self.asking + 1 < PARTS.len() {
            self.asking += 1;
            return None;
        }
        let sources = std::mem::take(&mut self.sources);
        Some(self.pad.take().map_or(Outcome::Cancelled, |pad| Outcome::Bound(pad, sources)))
    }

    pub fn press(&mut self, press: Press) -> Option<Outcome> {
        match press.nav()? {
            Nav::Vertical(step) => self.selected = cycle(self.selected, step, CHOICES.len()),
            Nav::Horizontal(_) => {}
            Nav::Accept if self.selected == 0 => return self.go_on(),
            Nav::Accept => return Some(Outcome::ForgetAll),
            Nav::Back => return Some(Outcome::Cancelled),
        }
        None
    }

    pub fn draw(&self) -> Drawing {
        let mut drawing = Drawing::panel(Size::new(48, 11), "Set up a pad", ACCENT);
        let end = drawing.write(3, 2, "Press ", TEXT);
        drawing.write(end, 2, PARTS[self.asking].1, COOL);
        drawing.write(39, 2, &format!("{:>3}/{}", self.asking + 1, PARTS.len()), QUIET);
        drawing.write(3, 4, "If the pad has none, press something", QUIET);
        drawing.write(3, 5, "that you have pressed before.", QUIET);
        for (index, choice) in CHOICES.into_iter().enumerate() {
            drawing.option(index + 7, index, choice, None, index == self.selected);
        }
        drawing
    }
}
