//! Version 2 of a save, in the postcard encoding. Frozen: no field or variant may change or move.
//! docs/formats.md says what each one means.

use serde::{Deserialize, Serialize};

use super::v1;

pub const VERSION: u16 = 2;

#[derive(Deserialize)]
pub struct Save {
    pub cart: Option<Cart>,
    pub seed: u64,
    pub settings: Vec<(String, String)>,
    pub keys: Vec<(u64, Key)>,
    pub machine: v1::Machine,
    pub state: v1::State,
    pub now: u128,
    pub steps: u64,
    pub screen: Screen,
    pub printer: v1::Printer,
    pub keyboard: Option<Keyboard>,
    pub embedded: Option<(u32, u32)>,
}

#[derive(Serialize, Deserialize)]
pub struct Cart {
    pub name: String,
    pub language: String,
    pub source: String,
    pub packed: bool,
    pub tiles: Option<Vec<u8>>,
}

#[derive(Deserialize)]
pub enum Key {
    Char(char),
    Button(v1::Button),
    EndOfInput,
    Remap(v1::Button, char),
    Mouse(MouseButton),
    Hold(Control),
    Release(Control),
    Point { column: u16, row: u16 },
    Keep { index: u16, value: i64 },
}

#[derive(Deserialize)]
pub enum Control {
    Char(char),
    Button(v1::Button),
    Mouse(MouseButton),
}

#[derive(Serialize, Deserialize)]
pub enum MouseButton {
    Left,
    Right,
    Middle,
}

#[derive(Serialize, Deserialize)]
pub struct Screen {
    pub shown: v1::Screen,
    pub region: (u32, u32),
    pub covered: Option<Covered>,
    pub echoed: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Covered {
    pub rows: Vec<Vec<v1::Cell>>,
    pub cursor: v1::Place,
    pub pen: v1::Pen,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Line {
    pub text: Vec<char>,
    pub cursor: u32,
    pub history: Vec<String>,
    pub recalled: u32,
}

#[derive(Default, Deserialize)]
pub struct Controls {
    pub down: Vec<Control>,
    pub tapped: u8,
    pub clicked: u8,
    pub clicked_at: Option<(u16, u16)>,
    pub column: u16,
    pub row: u16,
}

#[derive(Deserialize)]
pub struct Keyboard {
    pub mapping: [char; 8],
    pub arrived: u32,
    pub queue: Vec<Key>,
    pub unread: Vec<u32>,
    pub number: String,
    pub line: Line,
    pub controls: Controls,
}

impl From<v1::Save> for Save {
    fn from(old: v1::Save) -> Self {
        Self {
            cart: None,
            seed: old.seed,
            settings: old.settings,
            keys: old.keys.into_iter().map(|(time, key)| (time, key.into())).collect(),
            machine: old.machine,
            state: old.state,
            now: old.now,
            steps: old.steps,
            screen: Screen {
                region: (0, old.screen.rows),
                shown: old.screen,
                covered: None,
                echoed: 0,
            },
            printer: old.printer,
            keyboard: old.keyboard.map(Keyboard::from),
            embedded: None,
        }
    }
}

impl From<v1::Key> for Key {
    fn from(old: v1::Key) -> Self {
        match old {
            v1::Key::Char(c) => Self::Char(c),
            v1::Key::Button(button) => Self::Button(button),
            v1::Key::EndOfInput => Self::EndOfInput,
            v1::Key::Remap(button, c) => Self::Remap(button, c),
        }
    }
}

impl From<v1::Keyboard> for Keyboard {
    fn from(old: v1::Keyboard) -> Self {
        Self {
            mapping: old.mapping,
            arrived: old.arrived,
            queue: old.queue.into_iter().map(Key::from).collect(),
            unread: old.unread.into_iter().map(u32::from).collect(),
            number: old.number,
            line: Line::default(),
            controls: Controls::default(),
        }
    }
}
