//! The bytes that a Unix terminal sends for keys and the mouse.

use std::collections::HashMap;

use super::keys::{Typed, character};
use super::kitty;
use crate::cart::Button;
use crate::console::input::{Control, MouseButton};
use crate::console::utf8;

// The phases of a key in the kitty protocol.
const PRESS: u32 = 1;
const REPEAT: u32 = 2;
const RELEASE: u32 = 3;

#[derive(Debug, Default)]
pub struct Decoder {
    /// The start of a character or an escape sequence.
    partial: Vec<u8>,
    /// What each key that is down gave, by its code in the kitty protocol. A release has only the
    /// code, which is that of the key without Shift.
    down: HashMap<u32, Control>,
}

impl Decoder {
    /// Takes the next bytes from the terminal.
    pub fn decode(&mut self, bytes: &[u8]) -> Vec<Typed> {
        let bytes = [&std::mem::take(&mut self.partial), bytes].concat();
        let (mut typed, mut rest) = (Vec::new(), &bytes[..]);
        while let Some(length) = self.first(rest, &mut typed) {
            rest = &rest[length..];
        }
        self.partial = rest.to_vec();
        typed
    }

    /// Decodes the first thing in `bytes`, and returns its length, or `None` if more is needed.
    /// Terminals send a sequence in one piece, so one that is cut short was Esc or Alt.
    fn first(&mut self, bytes: &[u8], typed: &mut Vec<Typed>) -> Option<usize> {
        let [0x1b, opener @ (b'[' | b'O'), rest @ ..] = bytes else {
            let (c, length) = utf8::first_char(bytes, true)?;
            typed.extend(character(c));
            return Some(length);
        };
        let length = rest.iter().take_while(|byte| (0x20..0x40).contains(*byte)).count();
        let Some(&action @ 0x40..) = rest.get(length) else { return Some(2 + length) };
        let parameters = String::from_utf8_lossy(&rest[..length]);
        match (opener, action) {
            // In its application mode the keypad sends its characters 64 higher.
            (b'O', b'M' | b'j'..=b'y') => typed.extend(character(char::from(action - 64))),
            (_, b'u') if !parameters.starts_with('?') => typed.extend(self.kitty_key(&parameters)),
            _ => typed.extend(sequence(&parameters, action)),
        }
        Some(3 + length)
    }

    fn kitty_key(&mut self, parameters: &str) -> Vec<Typed> {
        let Some(code) = number(parameters, 0, 0) else { return Vec::new() };
        let control = match kitty::meaning(code, parameters) {
            Some(Typed::Press(control)) => Some(control),
            Some(command) if phase(parameters) != RELEASE => return vec![command],
            _ => None,
        };
        match phase(parameters) {
            // Text from an input method has no key, and so no release will come.
            PRESS if code == 0 => kitty::text(parameters)
                .flat_map(|control| [Typed::Press(control), Typed::Release(control)])
                .collect(),
            PRESS => {
                self.down.extend(control.map(|control| (code, control)));
                Vec::from_iter(control.map(Typed::Press))
            }
            REPEAT => Vec::from_iter(control.map(Typed::Repeat)),
            RELEASE => Vec::from_iter(self.down.remove(&code).or(control).map(Typed::Release)),
            _ => Vec::new(),
        }
    }
}

/// Parameters have `;` between them, and their parts `:`.
pub(super) fn number(parameters: &str, index: usize, part: usize) -> Option<u32> {
    parameters.split(';').nth(index)?.split(':').nth(part)?.parse().ok()
}

fn sequence(parameters: &str, action: u8) -> Option<Typed> {
    let arrow = |button| in_phase(parameters, Control::Button(button));
    match (parameters.split_at_checked(1), action) {
        (Some(("?", _)), b'u') => Some(Typed::ReportsReleases),
        (Some(("<", rest)), b'M' | b'm') => mouse(rest, action == b'M'),
        (None, b'O') => Some(Typed::FocusLost),
        (_, b'A') => arrow(Button::Up),
        (_, b'B') => arrow(Button::Down),
        (_, b'C') => arrow(Button::Right),
        (_, b'D') => arrow(Button::Left),
        _ => None,
    }
}

fn phase(parameters: &str) -> u32 {
    number(parameters, 1, 1).unwrap_or(PRESS)
}

fn in_phase(parameters: &str, control: Control) -> Option<Typed> {
    match phase(parameters) {
        PRESS => Some(Typed::Press(control)),
        REPEAT => Some(Typed::Repeat(control)),
        RELEASE => Some(Typed::Release(control)),
        _ => None,
    }
}

fn mouse(parameters: &str, is_down: bool) -> Option<Typed> {
    // Moving, the wheel, and buttons beyond the third.
    const NO_CLICK: u32 = 32 | 64 | 128;
    let [code, column, row] = [0, 1, 2].map(|index| number(parameters, index, 0));
    let buttons = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
    let button =
        buttons.get(code? as usize & 3).copied().filter(|_| code.unwrap_or(0) & NO_CLICK == 0);
    Some(Typed::Mouse {
        column: column? as usize,
        row: row? as usize,
        button: button.map(|button| (button, is_down)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &str) -> Vec<Typed> {
        Decoder::default().decode(bytes.as_bytes())
    }

    fn press(c: char) -> Typed {
        Typed::Press(Control::Char(c))
    }

    #[test]
    fn the_kitty_protocol_gives_phases_and_text() {
        for (bytes, typed) in [
            ("\x1b[1;1:3D", Some(Typed::Release(Control::Button(Button::Left)))),
            ("\x1b[97:65;2;65u", Some(press('A'))),
            ("\x1b[13;1:2u", Some(Typed::Repeat(Control::Char('\r')))),
            ("\x1b[57441;2u", None),
            ("\x1b[27u", None),
        ] {
            assert_eq!(decoded(bytes), Vec::from_iter(typed), "{bytes:?}");
        }
    }

    #[test]
    fn ctrl_goes_by_the_letter_on_a_latin_layout_and_by_the_place_on_any_other() {
        for (layout, bytes, typed) in [
            ("Dvorak's C", "\x1b[99::105;5u", Some(Typed::Interrupt)),
            ("Dvorak's J, in the place of C", "\x1b[106::99;5u", Some(press('\r'))),
            ("Dvorak's ;, in the place of Z", "\x1b[59::122;5u", None),
            ("Bépo's à, in the place of Z", "\x1b[224::122;5u", None),
            ("Russian, with Num Lock", "\x1b[1089::99;133u", Some(Typed::Interrupt)),
            ("a release", "\x1b[99;5:3u", None),
        ] {
            assert_eq!(decoded(bytes), Vec::from_iter(typed), "{layout}");
        }
    }

    #[test]
    fn the_keypad_gives_what_the_main_keys_do() {
        assert_eq!(decoded("\x1b[57414u\x1b[57400;129u\x1b[57413u"), ['\r', '1', '+'].map(press));
        assert_eq!(decoded("\x1bOM\x1bOq\x1bOk"), ['\r', '1', '+'].map(press));
        // A German keypad has a comma for its point.
        assert_eq!(decoded("\x1b[57409;129;44u"), [press(',')]);
        let arrows = [Button::Left, Button::Right, Button::Up, Button::Down].map(Control::Button);
        assert_eq!(
            decoded("\x1b[57417u\x1b[57418u\x1b[57419u\x1b[57420u"),
            arrows.map(Typed::Press)
        );
    }

    #[test]
    fn a_release_lets_go_of_what_its_key_pressed() {
        for (bytes, c) in [
            ("\x1b[47:63;2;63u\x1b[47:63;2:3u", '?'),
            ("\x1b[47:63;2;63u\x1b[47;1:3u", '?'),
            ("\x1b[113;1;64u\x1b[113;5:3u", '@'),
            ("\x1b[109;5u\x1b[109;1:3u", '\r'),
            ("\x1b[0;;233u", 'é'),
        ] {
            assert_eq!(decoded(bytes), [press(c), Typed::Release(Control::Char(c))], "{bytes:?}");
        }
    }
}
