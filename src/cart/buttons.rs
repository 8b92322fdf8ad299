//! The eight buttons, and the characters that a cart receives for them.

use super::Player;
use super::settings::Players;

/// A direction (arrow key, d-pad or stick) or a pad's face button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Up,
    Down,
    Left,
    Right,
    South,
    East,
    West,
    North,
}

impl Button {
    pub const ALL: [Self; 8] = [
        Self::Up,
        Self::Down,
        Self::Left,
        Self::Right,
        Self::South,
        Self::East,
        Self::West,
        Self::North,
    ];

    /// Its key in a settings file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Up => "up",
            Self::Down => "down",
            Self::Left => "left",
            Self::Right => "right",
            Self::South => "south",
            Self::East => "east",
            Self::West => "west",
            Self::North => "north",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let mut all = Self::ALL.into_iter();
        all.find(|button| button.name().eq_ignore_ascii_case(name))
    }

    pub fn is_direction(self) -> bool {
        matches!(self, Self::Up | Self::Down | Self::Left | Self::Right)
    }
}

/// The key that each button stands for. Only the two players who can share a keyboard have keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Buttons([[char; 8]; 2]);

impl Default for Buttons {
    fn default() -> Self {
        Self([['w', 's', 'a', 'd', '\r', ' ', 'z', 'x'], ['w', 's', 'a', 'd', 'f', 'g', 'r', 't']])
    }
}

impl Players {
    /// Each button of those who can share the keyboard.
    pub fn buttons_with_keys(self) -> impl Iterator<Item = (Player, Button)> {
        self.all().take(2).flat_map(|player| Button::ALL.map(|button| (player, button)))
    }
}

impl Buttons {
    pub fn get(&self, player: Player, button: Button) -> Option<char> {
        Some(self.0.get(player.index())?[button as usize])
    }

    pub fn set(&mut self, player: Player, button: Button, key: char) {
        if let Some(keys) = self.0.get_mut(player.index()) {
            keys[button as usize] = key;
        }
    }

    /// Whose key this is among so many players, if anybody's. The second player comes first, since
    /// the first always has the arrows.
    pub fn owner_of(&self, key: char, players: Players) -> Option<Player> {
        let has_it =
            |&player: &Player| Button::ALL.iter().any(|&it| self.is_key_of(key, player, it));
        players.all().rev().find(has_it)
    }

    /// A letter counts in either case.
    pub fn is_key_of(&self, key: char, player: Player, button: Button) -> bool {
        self.get(player, button).is_some_and(|own| own.to_lowercase().eq(key.to_lowercase()))
    }
}

const NAMED_KEYS: [(&str, char); 3] = [("Enter", '\r'), ("Space", ' '), ("Backspace", '\x08')];

pub fn name_of_key(key: char) -> String {
    match NAMED_KEYS.iter().find(|&&(_, known)| known == key) {
        Some(&(name, _)) => name.to_owned(),
        None if key.is_whitespace() || key.is_control() => format!("U+{:04X}", u32::from(key)),
        None => key.into(),
    }
}

/// The key that settings and key scripts mean by one character, a key's name or a code point.
pub fn key_named(name: &str) -> Option<char> {
    let found = NAMED_KEYS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    let code_point = || char::from_u32(u32::from_str_radix(name.strip_prefix("U+")?, 16).ok()?);
    found.map(|&(_, key)| key).or_else(|| name.parse().ok()).or_else(code_point)
}
