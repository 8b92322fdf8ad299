//! All that can reach a cart from outside. A run is decided by these and their times.

use crate::cart::{Button, Player};
use crate::console::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    /// A button of the first player.
    Button(Button),
    /// A button of any other player.
    PlayerButton(Player, Button),
    Mouse(MouseButton),
    /// Ctrl+D, for carts that read until their input ends.
    EndOfInput,
    /// A press that lasts until its `Release`.
    Hold(Control),
    Release(Control),
    /// The mouse is over this cell. Both count from 1, and are 0 off the screen.
    Point {
        column: u16,
        row: u16,
    },
    /// From here on the button gives this character.
    Remap(Player, Button, char),
    /// A value for one of the kept cells, which are counted from 0.
    Keep {
        index: u16,
        value: i64,
    },
}

/// Something that can be held down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Char(char),
    Button(Button),
    PlayerButton(Player, Button),
    Mouse(MouseButton),
}

impl Control {
    /// The one way to write a player's button, so that a release always equals its press.
    pub fn button(player: Player, button: Button) -> Self {
        if player == Player::FIRST {
            Self::Button(button)
        } else {
            Self::PlayerButton(player, button)
        }
    }

    pub fn as_button(self) -> Option<(Player, Button)> {
        match self {
            Self::Button(button) => Some((Player::FIRST, button)),
            Self::PlayerButton(player, button) => Some((player, button)),
            Self::Char(_) | Self::Mouse(_) => None,
        }
    }
}

/// A button's value is its bit in the pointer port, and the character that a click gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MouseButton {
    Left = 1,
    Right = 2,
    Middle = 4,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimedKey {
    pub time: Time,
    pub key: Key,
}

impl Key {
    pub const ENTER: Self = Self::Char('\r');
    pub const SPACE: Self = Self::Char(' ');
    pub const BACKSPACE: Self = Self::Char('\x08');

    /// The keys that would type `text`.
    pub fn typing(text: &str) -> Vec<Self> {
        let text = text.replace("\r\n", "\r").replace('\n', "\r");
        text.chars().map(Self::Char).collect()
    }

    /// The control that this key presses and lets go at once.
    pub fn as_control(self) -> Option<Control> {
        match self {
            Self::Char(c) => Some(Control::Char(c)),
            Self::Button(button) => Some(Control::Button(button)),
            Self::PlayerButton(player, button) => Some(Control::PlayerButton(player, button)),
            Self::Mouse(button) => Some(Control::Mouse(button)),
            _ => None,
        }
    }

    /// The control that this key presses, for a moment or to hold.
    pub fn pressed(self) -> Option<Control> {
        if let Self::Hold(control) = self { Some(control) } else { self.as_control() }
    }

    /// The character that this key adds to the queue that a cart reads. Only the first two players
    /// have characters.
    pub fn queued(self) -> Option<Self> {
        match self {
            Self::Char(_) | Self::Button(_) | Self::Mouse(_) | Self::EndOfInput => Some(self),
            Self::PlayerButton(player, _) => (player == Player::SECOND).then_some(self),
            Self::Hold(control) => Self::from(control).queued(),
            Self::Release(_) | Self::Point { .. } | Self::Remap(..) | Self::Keep { .. } => None,
        }
    }
}

impl From<Control> for Key {
    fn from(control: Control) -> Self {
        match control {
            Control::Char(c) => Self::Char(c),
            Control::Button(button) => Self::Button(button),
            Control::PlayerButton(player, button) => Self::PlayerButton(player, button),
            Control::Mouse(button) => Self::Mouse(button),
        }
    }
}
