//! The words that version 2 of a replay adds, for the ports. Frozen.

use super::v1::{self, name, named};
use crate::console::input::{Key, MouseButton};

pub const VERSION: u32 = 2;

const MOUSE: [(&str, MouseButton); 3] = [
    ("MouseLeft", MouseButton::Left),
    ("MouseRight", MouseButton::Right),
    ("MouseMiddle", MouseButton::Middle),
];

/// The settings that version 1 lacks.
const SETTINGS: [&str; 10] = [
    "marks",
    "input",
    "echo",
    "arrows",
    "text",
    "bang",
    "shebang",
    "ports.held",
    "ports.pointer",
    "ports.keep",
];

pub fn has_setting(key: &str) -> bool {
    v1::lists_setting(key) || SETTINGS.contains(&key)
}

pub fn read_key(words: &[&str]) -> Option<Key> {
    match *words {
        ["Hold", key] => read_key(&[key])?.as_control().map(Key::Hold),
        ["Release", key] => read_key(&[key])?.as_control().map(Key::Release),
        ["Point", column, row] => {
            Some(Key::Point { column: column.parse().ok()?, row: row.parse().ok()? })
        }
        ["Keep", index, value] => {
            Some(Key::Keep { index: index.parse().ok()?, value: value.parse().ok()? })
        }
        [word] if let Some(button) = named(&MOUSE, word) => Some(Key::Mouse(button)),
        _ => v1::read_key(words),
    }
}

/// `None` for a key that this version has no words for.
pub fn write_key(key: Key) -> Option<String> {
    match key {
        Key::Hold(control) => Some(format!("Hold {}", write_key(control.into())?)),
        Key::Release(control) => Some(format!("Release {}", write_key(control.into())?)),
        Key::Point { column, row } => Some(format!("Point {column} {row}")),
        Key::Keep { index, value } => Some(format!("Keep {index} {value}")),
        Key::Mouse(button) => name(&MOUSE, button).map(String::from),
        _ => v1::write_key(key),
    }
}
