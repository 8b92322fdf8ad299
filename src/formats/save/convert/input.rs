//! Keys, and what a cart is waiting for.

use super::{each, v1, v2, v3};
use crate::cart::{Button, Buttons, Player};
use crate::console::input::{
    Control, Controls, Key, KeyboardState, LineEditor, MouseButton, NumberPrompt,
};
use crate::formats::mirror;
use crate::lang::{Echo, Need};

mirror!(enum Button, v1::Button { Up, Down, Left, Right, South, East, West, North });
mirror!(enum MouseButton, v2::MouseButton { Left, Right, Middle });
mirror!(enum Echo, v1::Echo { Erased, Kept });

/// The order of a stored mapping.
const MAPPED: [Button; 8] = [
    Button::Up,
    Button::Down,
    Button::Left,
    Button::Right,
    Button::South,
    Button::East,
    Button::West,
    Button::North,
];

impl From<Need> for v1::Need {
    fn from(need: Need) -> Self {
        match need {
            Need::Key { timeout_millis } => Self::Key { timeout_millis },
            Need::Char { skip_line_ends } => Self::Char { skip_line_ends },
            Need::Byte => Self::Byte,
            Need::Number { min, max, echo } => Self::Number { min, max, echo: echo.into() },
        }
    }
}

impl From<v1::Need> for Need {
    fn from(need: v1::Need) -> Self {
        match need {
            v1::Need::Key { timeout_millis } => Self::Key { timeout_millis },
            v1::Need::Char { skip_line_ends } => Self::Char { skip_line_ends },
            v1::Need::Byte => Self::Byte,
            v1::Need::Number { min, max, echo } => Self::Number { min, max, echo: echo.into() },
        }
    }
}

impl From<Player> for v3::Player {
    fn from(player: Player) -> Self {
        match player.index() {
            0 => Self::First,
            1 => Self::Second,
            2 => Self::Third,
            _ => Self::Fourth,
        }
    }
}

impl From<v3::Player> for Player {
    fn from(player: v3::Player) -> Self {
        Self::ALL[player as usize]
    }
}

impl From<Key> for v3::Key {
    fn from(key: Key) -> Self {
        match key {
            Key::Char(c) => Self::Tap(Control::Char(c).into()),
            Key::Button(button) => Self::Tap(Control::Button(button).into()),
            Key::PlayerButton(player, button) => Self::Tap(Control::button(player, button).into()),
            Key::Mouse(button) => Self::Tap(Control::Mouse(button).into()),
            Key::Hold(control) => Self::Hold(control.into()),
            Key::Release(control) => Self::Release(control.into()),
            Key::Point { column, row } => Self::Point { column, row },
            Key::Keep { index, value } => Self::Keep { index, value },
            Key::EndOfInput => Self::EndOfInput,
            Key::Remap(player, button, c) => Self::Remap(player.into(), button.into(), c),
        }
    }
}

impl From<v3::Key> for Key {
    fn from(key: v3::Key) -> Self {
        match key {
            v3::Key::Tap(control) => Control::from(control).into(),
            v3::Key::Hold(control) => Self::Hold(control.into()),
            v3::Key::Release(control) => Self::Release(control.into()),
            v3::Key::Point { column, row } => Self::Point { column, row },
            v3::Key::Keep { index, value } => Self::Keep { index, value },
            v3::Key::EndOfInput => Self::EndOfInput,
            v3::Key::Remap(player, button, c) => Self::Remap(player.into(), button.into(), c),
        }
    }
}

impl From<Control> for v3::Control {
    fn from(control: Control) -> Self {
        match control {
            Control::Char(c) => Self::Char(c),
            Control::Button(button) => Self::Button(v3::Player::First, button.into()),
            Control::PlayerButton(player, button) => Self::Button(player.into(), button.into()),
            Control::Mouse(button) => Self::Mouse(button.into()),
        }
    }
}

impl From<v3::Control> for Control {
    fn from(control: v3::Control) -> Self {
        match control {
            v3::Control::Char(c) => Self::Char(c),
            v3::Control::Button(player, button) => Self::button(player.into(), button.into()),
            v3::Control::Mouse(button) => Self::Mouse(button.into()),
        }
    }
}

impl From<KeyboardState> for v3::Keyboard {
    fn from(state: KeyboardState) -> Self {
        let KeyboardState { buttons, arrived, queue, unread, prompt, line, controls } = state;
        let LineEditor { text, cursor, history, recalled } = line;
        let Controls { down, tapped, clicked, clicked_at, column, row } = controls;
        Self {
            mappings: [Player::FIRST, Player::SECOND]
                .map(|player| MAPPED.map(|button| buttons.get(player, button).unwrap_or_default())),
            arrived: arrived as u32,
            queue: each(queue),
            unread: unread.into(),
            number: prompt.shown,
            line: v2::Line { text, cursor: cursor as u32, history, recalled: recalled as u32 },
            controls: v3::Controls { down: each(down), tapped, clicked, clicked_at, column, row },
        }
    }
}

impl From<v3::Keyboard> for KeyboardState {
    fn from(stored: v3::Keyboard) -> Self {
        let v2::Line { text, cursor, history, recalled } = stored.line;
        let v3::Controls { down, tapped, clicked, clicked_at, column, row } = stored.controls;
        let mut buttons = Buttons::default();
        for (player, mapping) in Player::ALL.into_iter().zip(stored.mappings) {
            MAPPED
                .into_iter()
                .zip(mapping)
                .for_each(|(button, key)| buttons.set(player, button, key));
        }
        Self {
            buttons,
            arrived: stored.arrived as usize,
            queue: each(stored.queue),
            unread: stored.unread.into(),
            prompt: NumberPrompt { shown: stored.number },
            line: LineEditor {
                text,
                cursor: cursor as usize,
                history,
                recalled: recalled as usize,
            },
            controls: Controls { down: each(down), tapped, clicked, clicked_at, column, row },
        }
    }
}
