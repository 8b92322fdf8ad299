//! The pause menu, and the smaller menus that work as it does.

use super::event::{Nav, Press, cycle};
use super::sheet::Sheet;
use super::theme;
use crate::cart::Size;
use crate::preferences::{Preferences, Scaling};
use crate::realtime::Speed;
use crate::record::Slot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Resume,
    Restart,
    Controls,
    Keyboard,
    Buttons,
    Save,
    Load,
    Tools,
    /// One that does what a hotkey does.
    Hotkey(&'static str, Press),
    Continue,
    StartAgain,
    Speed,
    Volume,
    Sound,
    Fullscreen,
    Scaling,
    Crt,
    Hotkeys,
    Shelf,
    Quit,
}

/// Groups are drawn with a line between them.
type Groups = &'static [&'static [Item]];

const PAUSED: Groups = &[
    &[Item::Resume, Item::Restart, Item::Controls, Item::Keyboard, Item::Buttons],
    &[Item::Save, Item::Load, Item::Tools],
    &[Item::Speed, Item::Volume, Item::Sound, Item::Fullscreen, Item::Scaling, Item::Crt],
    &[Item::Hotkeys, Item::Shelf, Item::Quit],
];
const ON_THE_SHELF: Groups = &[
    &[Item::Volume, Item::Sound, Item::Fullscreen, Item::Scaling, Item::Crt],
    &[Item::Hotkeys, Item::Shelf, Item::Quit],
];

const TOOLS: Groups = &[&[
    Item::Hotkey("Save a picture", Press::Screenshot),
    Item::Hotkey("Save the last ten seconds", Press::Animation),
    Item::Hotkey("Save a replay", Press::Replay),
    Item::Hotkey("Copy the screen as text", Press::Copy),
    Item::Hotkey("Debugger", Press::Debugger),
]];

/// What the menu shows the state of.
pub struct Values<'a> {
    pub preferences: &'a Preferences,
    pub speed: Speed,
    pub fullscreen: bool,
    pub slot: Slot,
    pub slot_is_used: bool,
}

pub enum Choice {
    Close,
    /// A step of -1 or 1 for left or right, and 0 for Enter.
    Item(Item, isize),
}

#[derive(Debug)]
pub struct Menu {
    title: &'static str,
    groups: Vec<Vec<Item>>,
    pub selected: usize,
}

impl Menu {
    pub fn new(in_game: bool) -> Self {
        let (title, groups) = if in_game { ("Paused", PAUSED) } else { ("Settings", ON_THE_SHELF) };
        Self::of(title, groups)
    }

    fn of(title: &'static str, groups: Groups) -> Self {
        Self { title, groups: groups.iter().map(|group| group.to_vec()).collect(), selected: 0 }
    }

    pub fn without(mut self, unwanted: Item) -> Self {
        self.groups.iter_mut().for_each(|group| group.retain(|&item| item != unwanted));
        self
    }

    pub fn tools() -> Self {
        Self::of("Capture and debug", TOOLS)
    }

    pub fn continuing() -> Self {
        Self::of("You left in mid-game", &[&[Item::Continue, Item::StartAgain]])
    }

    pub fn press(&mut self, press: Press) -> Option<Choice> {
        let items = self.groups.concat();
        let item = items[self.selected];
        match press.nav()? {
            Nav::Vertical(step) => self.selected = cycle(self.selected, step, items.len()),
            Nav::Horizontal(step) if item.has_value() => return Some(Choice::Item(item, step)),
            Nav::Horizontal(_) => {}
            Nav::Accept => return Some(Choice::Item(item, 0)),
            Nav::Back => return Some(Choice::Close),
        }
        None
    }

    pub fn draw(&self, values: &Values<'_>) -> Sheet {
        let rows = self.groups.concat().len() + self.groups.len() + 3;
        let mut sheet = Sheet::panel(Size::new(40, rows), self.title, theme::ACCENT);
        let mut index = 0;
        for (gaps, group) in self.groups.iter().enumerate() {
            if gaps > 0 {
                sheet.write(3, index + gaps + 1, &"─".repeat(34), theme::LINE);
            }
            for item in group {
                let value = item.has_value().then(|| item.value(values));
                sheet.option(
                    index + gaps + 2,
                    index,
                    item.label(),
                    value.as_deref(),
                    index == self.selected,
                );
                index += 1;
            }
        }
        sheet
    }
}

impl Item {
    fn label(self) -> &'static str {
        match self {
            Self::Resume => "Resume",
            Self::Restart => "Restart",
            Self::Controls => "Controls",
            Self::Keyboard => "On-screen keyboard",
            Self::Buttons => "Remap buttons",
            Self::Save => "Save state",
            Self::Load => "Load state",
            Self::Tools => "Capture and debug",
            Self::Hotkey(label, _) => label,
            Self::Continue => "Continue",
            Self::StartAgain => "Start again",
            Self::Speed => "Speed",
            Self::Volume => "Volume",
            Self::Sound => "Sound",
            Self::Fullscreen => "Fullscreen",
            Self::Scaling => "Scaling",
            Self::Crt => "CRT look",
            Self::Hotkeys => "Hotkeys",
            Self::Shelf => "Back to the shelf",
            Self::Quit => "Quit",
        }
    }

    fn has_value(self) -> bool {
        matches!(
            self,
            Self::Save
                | Self::Load
                | Self::Speed
                | Self::Volume
                | Self::Sound
                | Self::Fullscreen
                | Self::Scaling
                | Self::Crt
        )
    }

    fn value(
        self,
        &Values { preferences, speed, fullscreen, slot, slot_is_used }: &Values<'_>,
    ) -> String {
        let either = |yes, a: &str, b: &str| if yes { a } else { b }.to_owned();
        match self {
            Self::Save | Self::Load => format!("{slot}{}", if slot_is_used { " ●" } else { "" }),
            Self::Speed => format!("{}%", speed.0),
            Self::Volume => format!("{}%", preferences.volume),
            Self::Sound => either(preferences.muted, "muted", "on"),
            Self::Fullscreen => either(fullscreen, "on", "off"),
            Self::Scaling => either(preferences.scaling == Scaling::Fit, "fit", "whole"),
            _ => either(preferences.crt, "on", "off"),
        }
    }
}

/// Left and right stop at the ends; Enter goes round.
pub fn adjusted<T: Copy + Ord>(choices: &[T], current: T, step: isize) -> T {
    let index = choices.iter().position(|&choice| choice >= current).unwrap_or(choices.len() - 1);
    match step {
        0 => choices[cycle(index, 1, choices.len())],
        _ => choices[index.saturating_add_signed(step).min(choices.len() - 1)],
    }
}
