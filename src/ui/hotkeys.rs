//! The keys of the window as a whole.
//!
//! Each is declared once, in [`HOTKEYS`]. The hosts look keys up there, F1 lists it, hints take their
//! keys' names from it, and a test holds the manual to it. The studio's keys are in [`super::keymap`].

use std::fmt;

use super::event::{Event, Press};
use crate::cart::{Button, name_of_key};
use crate::console::input::Key;

/// A key with its modifier, or a pad's button. Keys have the names of the W3C's UI Events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chord<'a> {
    Key(&'a str),
    Shift(&'a str),
    Alt(&'a str),
    /// With a character in lower case. A Mac's Command key counts as Ctrl.
    Ctrl(char),
    Pad(PadButton),
}

/// The buttons of a pad that no cart gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PadButton {
    L1,
    R1,
    L2,
    R2,
    Select,
    Start,
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Press(Press),
    /// It lasts while the key is down, which is what the event says.
    Hold(fn(bool) -> Event),
}

pub struct Hotkey {
    pub about: &'static str,
    pub bindings: &'static [(Chord<'static>, Action)],
    /// What does the same with the mouse.
    pub mouse: &'static str,
}

#[rustfmt::skip]
pub static HOTKEYS: &[Hotkey] = {
    use Action::{Hold, Press as Does};
    use Chord::{Alt, Ctrl, Key as Named, Pad, Shift};
    use PadButton::{L1, L2, R1, R2, Select, Start};
    const fn row(about: &'static str, mouse: &'static str, bindings: &'static [(Chord, Action)]) -> Hotkey {
        Hotkey { about, bindings, mouse }
    }
    &[
        row("Pause menu", "right click",
            &[(Named("Escape"), Does(Press::Escape)), (Pad(Start), Does(Press::Menu))]),
        row("On-screen keyboard", "",
            &[(Named("F2"), Does(Press::Keyboard)), (Pad(Select), Does(Press::Keyboard))]),
        row("Restart the cart", "", &[(Ctrl('r'), Does(Press::Restart))]),
        row("Open a cart", "or drop it", &[(Ctrl('o'), Does(Press::Open))]),
        row("Fast-forward", "",
            &[(Named("Tab"), Hold(Event::FastForward)), (Pad(R1), Hold(Event::FastForward))]),
        row("Rewind", "", &[(Named("F3"), Hold(Event::Rewind)), (Pad(L1), Hold(Event::Rewind))]),
        row("Take the bar's offer", "", &[(Named("F4"), Does(Press::TakeAdvice))]),
        row("Quick save, load", "",
            &[(Named("F5"), Does(Press::QuickSave)), (Named("F6"), Does(Press::QuickLoad))]),
        row("Save a replay", "", &[(Named("F7"), Does(Press::SaveReplay))]),
        row("Save a PNG, a GIF", "",
            &[(Named("F8"), Does(Press::Screenshot)), (Named("F9"), Does(Press::Animation))]),
        row("Studio, debugger", "",
            &[(Ctrl('e'), Does(Press::Editor)), (Named("F12"), Does(Press::Debugger))]),
        row("Copy the screen", "", &[(Ctrl('c'), Does(Press::Copy))]),
        row("Scroll back", "wheel", &[
            (Named("PageUp"), Does(Press::PageUp)), (Named("PageDown"), Does(Press::PageDown)),
            (Named("Home"), Does(Press::Home)), (Named("End"), Does(Press::End)),
            (Pad(L2), Does(Press::PageUp)), (Pad(R2), Does(Press::PageDown)),
        ]),
        row("Paste", "", &[(Ctrl('v'), Does(Press::Paste)), (Shift("Insert"), Does(Press::Paste))]),
        row("End of input", "", &[(Ctrl('d'), Does(Press::Key(Key::EndOfInput)))]),
        row("Fullscreen", "",
            &[(Named("F11"), Does(Press::Fullscreen)), (Alt("Enter"), Does(Press::Fullscreen))]),
        row("This help", "", &[(Named("F1"), Does(Press::Help))]),
        row("Quit", "", &[(Ctrl('q'), Does(Press::Quit))]),
    ]
};

fn bindings() -> impl Iterator<Item = (Chord<'static>, Action)> {
    HOTKEYS.iter().flat_map(|hotkey| hotkey.bindings).copied()
}

impl Chord<'_> {
    pub fn action(self) -> Option<Action> {
        bindings().find(|&(chord, _)| chord == self).map(|(_, action)| action)
    }
}

impl Action {
    /// What a key gives as it goes down or up.
    pub fn event(self, is_down: bool) -> Option<Event> {
        match self {
            Self::Press(press) => is_down.then_some(Event::Press(press)),
            Self::Hold(event) => Some(event(is_down)),
        }
    }

    fn press(self) -> Option<Press> {
        match self {
            Self::Press(press) => Some(press),
            Self::Hold(_) => None,
        }
    }
}

impl Hotkey {
    pub fn makes(&self, press: Press) -> bool {
        self.bindings.iter().any(|(_, action)| action.press() == Some(press))
    }

    /// The names of its chords on a pad, or else on a keyboard.
    pub fn names(&self, on_pad: bool) -> impl Iterator<Item = String> {
        let name = |(chord, action): &(Chord, Action)| match action {
            Action::Press(_) => chord.to_string(),
            Action::Hold(_) => format!("hold {chord}"),
        };
        self.bindings.iter().filter(move |(it, _)| matches!(it, Chord::Pad(_)) == on_pad).map(name)
    }
}

/// What Ctrl with a character in lower case means.
pub fn with_ctrl(character: char) -> Press {
    Chord::Ctrl(character).action().and_then(Action::press).unwrap_or(Press::Shortcut(character))
}

/// The key that makes a press, as hints and the manual write it. `None` if no key does.
pub fn key_name(press: Press) -> Option<String> {
    let is_bound = |&(_, action): &(_, Action)| action.press() == Some(press);
    Some(match press {
        _ if let Some((chord, _)) = bindings().find(is_bound) => chord.to_string(),
        Press::Shortcut(character) => Chord::Ctrl(character).to_string(),
        Press::Key(Key::Char(character)) => name_of_key(character),
        Press::Key(Key::Button(button)) => capitalised(button),
        Press::Delete => "Delete".to_owned(),
        Press::Tab => "Tab".to_owned(),
        _ => return None,
    })
}

fn capitalised(button: Button) -> String {
    let (first, rest) = button.name().split_at(1);
    first.to_uppercase() + rest
}

impl fmt::Display for Chord<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key("Escape") => write!(out, "Esc"),
            Self::Key("PageUp") => write!(out, "PgUp"),
            Self::Key("PageDown") => write!(out, "PgDn"),
            Self::Key(name) => write!(out, "{name}"),
            Self::Shift(name) => write!(out, "Shift+{name}"),
            Self::Alt(name) => write!(out, "Alt+{name}"),
            Self::Ctrl(character) => write!(out, "Ctrl+{}", character.to_ascii_uppercase()),
            Self::Pad(button) => write!(out, "{button:?}"),
        }
    }
}
