//! The words of a version 1 replay, which every key script may use. Frozen.

use crate::cart::{Button, Player};
use crate::console::Time;
use crate::console::input::Key;

pub const VERSION: u32 = 1;

const SAMPLES_A_MILLISECOND: u64 = 48;
const _: () = assert!(Time::from_millis(1).0 == SAMPLES_A_MILLISECOND, "files count in samples");
const END_OF_INPUT: &str = "EndOfInput";
const NAMED_KEYS: [(&str, char); 3] = [("Enter", '\r'), ("Space", ' '), ("Backspace", '\x08')];
/// The directions come first.
const BUTTONS: [(&str, Button); 8] = [
    ("Up", Button::Up),
    ("Down", Button::Down),
    ("Left", Button::Left),
    ("Right", Button::Right),
    ("South", Button::South),
    ("East", Button::East),
    ("West", Button::West),
    ("North", Button::North),
];

/// The settings that every replay lists, and the values of theirs that came later.
const SETTINGS: [&str; 10] =
    ["quirks", "waves", "comments", "ascii", "crlf", "silent", "cell_bits", "eof", "size", "ipf"];
const LATER_VALUES: [(&str, &str); 2] = [("waves", "chip"), ("cell_bits", "64")];

pub fn lists_setting(key: &str) -> bool {
    SETTINGS.contains(&key) || key.starts_with("buttons.")
}

pub fn has_setting(key: &str, value: &str) -> bool {
    lists_setting(key) && !LATER_VALUES.contains(&(key, value))
}

pub fn named<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, value)| value)
}

pub fn name<T: PartialEq>(table: &[(&'static str, T)], value: T) -> Option<&'static str> {
    table.iter().find(|(_, known)| *known == value).map(|&(name, _)| name)
}

/// Milliseconds, with up to three decimals, which is enough to name any sample.
pub fn read_time(word: &str) -> Option<Time> {
    let (whole, decimals) = word.split_once('.').unwrap_or((word, "0"));
    let thousandths: u64 =
        format!("{decimals:0<3}").parse().ok().filter(|_| decimals.len() <= 3)?;
    let part = Time((thousandths * SAMPLES_A_MILLISECOND + 500) / 1000);
    Some(Time::from_millis(whole.parse().ok()?) + part)
}

pub fn write_time(Time(samples): Time) -> String {
    let whole = samples / SAMPLES_A_MILLISECOND;
    match samples % SAMPLES_A_MILLISECOND * 1000 / SAMPLES_A_MILLISECOND {
        0 => whole.to_string(),
        thousandths => format!("{whole}.{thousandths:03}"),
    }
}

pub fn read_key(words: &[&str]) -> Option<Key> {
    match *words {
        [END_OF_INPUT] => Some(Key::EndOfInput),
        ["Remap", button, key] => {
            Some(Key::Remap(Player::FIRST, named(&BUTTONS, button)?, read_char(key)?))
        }
        [word] => read_button(word).map(Key::Button).or_else(|| read_char(word).map(Key::Char)),
        _ => None,
    }
}

/// `None` for a key that this version has no words for.
pub fn write_key(key: Key) -> Option<String> {
    match key {
        Key::Char(c) => Some(write_char(c)),
        Key::Button(button) => Some(format!("Pad{}", name(&BUTTONS, button)?)),
        Key::EndOfInput => Some(END_OF_INPUT.to_owned()),
        Key::Remap(Player::FIRST, button, c) => {
            Some(format!("Remap {} {}", name(&BUTTONS, button)?.to_lowercase(), write_char(c)))
        }
        _ => None,
    }
}

fn read_button(word: &str) -> Option<Button> {
    match word.split_at_checked(3) {
        Some((pad, button)) if pad.eq_ignore_ascii_case("pad") => named(&BUTTONS, button),
        _ => named(&BUTTONS[..4], word),
    }
}

fn read_char(word: &str) -> Option<char> {
    let code_point = || char::from_u32(u32::from_str_radix(word.strip_prefix("U+")?, 16).ok()?);
    named(&NAMED_KEYS, word).or_else(|| word.parse().ok()).or_else(code_point)
}

fn write_char(c: char) -> String {
    match name(&NAMED_KEYS, c) {
        Some(name) => name.to_owned(),
        None if c.is_whitespace() || c.is_control() => format!("U+{:04X}", u32::from(c)),
        None => c.into(),
    }
}
