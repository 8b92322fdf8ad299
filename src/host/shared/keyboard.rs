//! From a keyboard to the interface's events.
//!
//! Keys go by the names of the W3C's UI Events, which browsers and winit both use.

use std::collections::HashMap;

use serde::Deserialize;

use crate::cart::Button;
use crate::console::input::{Control, Key};
use crate::ui::hotkeys::{self, Action, Chord};
use crate::ui::{Event, Modifiers, Press};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RawKey {
    /// A name such as `Enter`, or the key's character in the layout.
    pub key: String,
    /// Where it is, as in `KeyQ`, going by a US keyboard.
    pub code: String,
    /// What it types, after any dead key.
    pub text: String,
    pub is_down: bool,
    pub is_repeat: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub struct ModifierKeys {
    pub shift: bool,
    pub control: bool,
    pub alt: bool,
    pub meta: bool,
    /// A Mac's Alt key is Option, which types characters. Elsewhere Alt with a key types nothing.
    #[serde(default, rename = "isMac")]
    pub is_mac: bool,
}

#[derive(Debug, Default)]
pub struct Keyboard {
    modifiers: ModifierKeys,
    /// What each key that is down gave, so that its release matches even if Shift has changed.
    down: HashMap<String, Control>,
}

impl Keyboard {
    pub fn set_modifiers(&mut self, keys: ModifierKeys) -> Event {
        self.modifiers = keys;
        Event::Modifiers(Modifiers { shift: keys.shift, control: keys.control || keys.meta })
    }

    pub fn lose_focus(&mut self) -> Vec<Event> {
        self.down.clear();
        vec![Event::FastForward(false), Event::Rewind(false), Event::FocusLost]
    }

    pub fn key(&mut self, raw: &RawKey) -> Vec<Event> {
        let RawKey { key, code, is_down, is_repeat, .. } = raw;
        if let Some(Action::Hold(event)) = Chord::Key(key).action() {
            // Alt+Tab is the system's.
            let is_down = *is_down && !self.modifiers.alt;
            // The studio takes Tab as a press.
            let typed = (key == "Tab" && is_down && !is_repeat).then_some(Event::Press(Press::Tab));
            return typed.into_iter().chain([event(is_down)]).collect();
        }
        if key == "Meta" && !is_down {
            // A Mac's browsers tell of no other key's release while Command is held.
            return self.down.drain().map(|(_, control)| Event::Up(control)).collect();
        }
        let mut events = Vec::new();
        if !is_repeat {
            events.extend(self.down.remove(code).map(Event::Up));
        }
        if !is_down {
            return events;
        }
        let (presses, latin) = (raw.presses(self.modifiers), raw.latin());
        match presses[..] {
            [Press::Key(key)] if let Some(control) = key.as_control() => {
                match (is_repeat, control) {
                    // The interface repeats directions itself, as it does a pad's.
                    (true, Control::Button(_)) => {}
                    (true, _) if self.down.get(code) == Some(&control) => {
                        events.push(Event::StillDown { control, latin })
                    }
                    // A repeat gives another character once Shift has changed, and then replaces the first.
                    _ => {
                        events.extend(self.down.insert(code.clone(), control).map(Event::Up));
                        events.push(Event::Down { control, latin });
                    }
                }
            }
            _ if *is_repeat => events.extend(presses.into_iter().map(Event::Repeat)),
            _ => events.extend(presses.into_iter().map(Event::Press)),
        }
        events
    }
}

/// Text that comes with no key, as from an input method.
pub fn typing(text: &str) -> impl Iterator<Item = Press> {
    text.chars().filter(|c| !c.is_control()).map(Press::typed)
}

impl RawKey {
    /// For a key that types no ASCII, what the key in its place types on a US keyboard.
    fn latin(&self) -> Option<char> {
        match &*self.code {
            _ if self.key.is_ascii() => None,
            "Comma" => Some(','),
            "Period" => Some('.'),
            "Slash" => Some('/'),
            code => code.strip_prefix("Key")?.to_lowercase().parse().ok(),
        }
    }

    fn presses(&self, modifiers: ModifierKeys) -> Vec<Press> {
        // Some systems report AltGr as Ctrl with Alt, and that must still type.
        let is_shortcut = modifiers.meta || (modifiers.control && !modifiers.alt);
        match named_key(&self.key, modifiers) {
            Some(press) => vec![press],
            None if is_shortcut => Vec::from_iter(self.shortcut()),
            None if modifiers.alt && !modifiers.control && !modifiers.is_mac => Vec::new(),
            None => typing(&self.text).collect(),
        }
    }

    /// By its letter, or by its place on a layout that has no Latin letters.
    fn shortcut(&self) -> Option<Press> {
        // Some layouts have their digits on Shift.
        let digit = self.code.strip_prefix("Digit").and_then(|digit| digit.parse().ok());
        let digit = digit.filter(|digit| ('1'..='9').contains(digit));
        let letter: char = digit.or(self.latin()).or_else(|| self.key.parse().ok())?;
        Some(hotkeys::with_ctrl(letter.to_ascii_lowercase()))
    }
}

fn named_key(key: &str, modifiers: ModifierKeys) -> Option<Press> {
    let chords = [
        modifiers.alt.then_some(Chord::Alt(key)),
        modifiers.shift.then_some(Chord::Shift(key)),
        // Alt+F4 is the system's.
        (!modifiers.alt || key != "F4").then_some(Chord::Key(key)),
    ];
    if let Some(Action::Press(press)) = chords.into_iter().flatten().find_map(Chord::action) {
        return Some(press);
    }
    Some(match key {
        "Enter" => Press::ENTER,
        "Backspace" => Press::Key(Key::BACKSPACE),
        "Delete" => Press::Delete,
        "ArrowUp" => Press::button(Button::Up),
        "ArrowDown" => Press::button(Button::Down),
        "ArrowLeft" => Press::button(Button::Left),
        "ArrowRight" => Press::button(Button::Right),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const CONTROL: ModifierKeys =
        ModifierKeys { shift: false, control: true, alt: false, meta: false, is_mac: false };

    fn down(text: &str, code: &str) -> RawKey {
        let (key, text, code) = (text.into(), text.into(), code.into());
        RawKey { key, code, text, is_down: true, is_repeat: false }
    }

    #[test]
    fn altgr_types_and_is_no_shortcut() {
        let altgr = ModifierKeys { alt: true, ..CONTROL };
        assert_eq!(down("@", "KeyQ").presses(altgr), [Press::typed('@')]);
    }

    #[test]
    fn alt_types_nothing_but_on_a_mac() {
        let alt = ModifierKeys { alt: true, ..ModifierKeys::default() };
        for (text, code) in [("1", "Digit1"), ("f", "KeyF"), ("[", "Digit5")] {
            assert_eq!(down(text, code).presses(alt), []);
        }
        let option = ModifierKeys { is_mac: true, ..alt };
        assert_eq!(down("[", "Digit5").presses(option), [Press::typed('[')]);
    }

    #[test]
    fn shortcuts_follow_the_layout_and_work_on_one_without_latin_letters() {
        assert_eq!(down("r", "KeyO").presses(CONTROL), [Press::Restart]);
        assert_eq!(down("к", "KeyR").presses(CONTROL), [Press::Restart]);
        assert_eq!(down("a", "KeyQ").presses(CONTROL), [Press::Shortcut('a')]);
    }

    #[test]
    fn letting_go_of_command_releases_the_arrow_that_was_pressed_with_it() {
        let mut keyboard = Keyboard::default();
        keyboard.key(&down("ArrowDown", "ArrowDown"));
        let release = keyboard.key(&RawKey { is_down: false, ..down("Meta", "MetaLeft") });
        assert_eq!(release, [Event::Up(Control::Button(Button::Down))]);
    }

    #[test]
    fn a_key_that_changes_case_while_it_is_held_is_released_in_both() {
        let mut keyboard = Keyboard::default();
        keyboard.key(&down("a", "KeyA"));
        let (small, capital) = (Control::Char('a'), Control::Char('A'));
        let repeat = keyboard.key(&RawKey { is_repeat: true, ..down("A", "KeyA") });
        assert_eq!(repeat, [Event::Up(small), Event::Down { control: capital, latin: None }]);
        let release = keyboard.key(&RawKey { is_down: false, ..down("a", "KeyA") });
        assert_eq!(release, [Event::Up(capital)]);
    }
}
