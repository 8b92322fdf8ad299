//! Version 3 of a save, in the postcard encoding. Frozen: no field or variant may change or move.
//! docs/formats.md says what each one means.

use serde::{Deserialize, Serialize};

use super::{v1, v2};

pub const VERSION: u16 = 3;

#[derive(Serialize, Deserialize)]
pub struct Save {
    pub cart: Option<v2::Cart>,
    pub seed: u64,
    pub settings: Vec<(String, String)>,
    pub keys: Vec<(u64, Key)>,
    pub machine: v1::Machine,
    pub compiled: Option<String>,
    pub state: v1::State,
    pub now: u128,
    pub steps: u64,
    pub screen: Screen,
    pub last_frame: Option<(Screen, u64)>,
    pub printer: v1::Printer,
    pub keyboard: Option<Keyboard>,
    pub embedded: Option<(u32, u32)>,
}

#[derive(Serialize, Deserialize)]
pub enum Player {
    First,
    Second,
    Third,
    Fourth,
}

#[derive(Serialize, Deserialize)]
pub enum Key {
    Tap(Control),
    Hold(Control),
    Release(Control),
    EndOfInput,
    Remap(Player, v1::Button, char),
    Point { column: u16, row: u16 },
    Keep { index: u16, value: i64 },
}

#[derive(Serialize, Deserialize)]
pub enum Control {
    Char(char),
    Button(Player, v1::Button),
    Mouse(v2::MouseButton),
}

#[derive(Serialize, Deserialize)]
pub struct Screen {
    pub cells: v2::Screen,
    pub overshoot: v1::Place,
    pub sprites: Vec<Sprite>,
    pub sprites_printed: u64,
    pub pending: Option<PendingSprites>,
    pub bands: Vec<Band>,
}

#[derive(Serialize, Deserialize)]
pub struct Sprite {
    pub number: u64,
    pub cell: v1::Cell,
    pub anchor: v1::Place,
    pub offset: Pixel,
    pub flags: SpriteFlags,
}

#[derive(Serialize, Deserialize)]
pub struct Pixel {
    pub x: i32,
    pub y: i32,
}

#[derive(Serialize, Deserialize)]
pub struct SpriteFlags {
    pub flip_x: bool,
    pub flip_y: bool,
    pub is_filled: bool,
    pub is_in_band: bool,
}

#[derive(Serialize, Deserialize)]
pub struct PendingSprites {
    pub offset: Pixel,
    pub flags: SpriteFlags,
    pub columns: u32,
    pub rows: u32,
    pub origin: v1::Place,
    pub glyphs_printed: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Band {
    pub rows: (u32, u32),
    pub shift: Pixel,
    pub right: Vec<Option<v1::Cell>>,
    pub below: Vec<Option<v1::Cell>>,
}

#[derive(Serialize, Deserialize)]
pub struct Keyboard {
    pub mappings: [[char; 8]; 2],
    pub arrived: u32,
    pub queue: Vec<Key>,
    pub unread: Vec<u32>,
    pub number: String,
    pub line: v2::Line,
    pub controls: Controls,
}

#[derive(Serialize, Deserialize)]
pub struct Controls {
    pub down: Vec<Control>,
    pub tapped: [u8; 4],
    pub clicked: u8,
    pub clicked_at: Option<(u16, u16)>,
    pub column: u16,
    pub row: u16,
}

impl From<v2::Save> for Save {
    fn from(old: v2::Save) -> Self {
        Self {
            cart: old.cart,
            seed: old.seed,
            settings: old.settings,
            keys: old.keys.into_iter().map(|(time, key)| (time, key.into())).collect(),
            machine: old.machine,
            compiled: None,
            state: old.state,
            now: old.now,
            steps: old.steps,
            screen: Screen {
                cells: old.screen,
                overshoot: v1::Place { column: 0, row: 0 },
                sprites: Vec::new(),
                sprites_printed: 0,
                pending: None,
                bands: Vec::new(),
            },
            last_frame: None,
            printer: old.printer,
            keyboard: old.keyboard.map(Keyboard::from),
            embedded: old.embedded,
        }
    }
}

impl From<v2::Key> for Key {
    fn from(old: v2::Key) -> Self {
        match old {
            v2::Key::Char(c) => Self::Tap(Control::Char(c)),
            v2::Key::Button(button) => Self::Tap(Control::Button(Player::First, button)),
            v2::Key::Mouse(button) => Self::Tap(Control::Mouse(button)),
            v2::Key::Hold(control) => Self::Hold(control.into()),
            v2::Key::Release(control) => Self::Release(control.into()),
            v2::Key::EndOfInput => Self::EndOfInput,
            v2::Key::Remap(button, c) => Self::Remap(Player::First, button, c),
            v2::Key::Point { column, row } => Self::Point { column, row },
            v2::Key::Keep { index, value } => Self::Keep { index, value },
        }
    }
}

impl From<v2::Control> for Control {
    fn from(old: v2::Control) -> Self {
        match old {
            v2::Control::Char(c) => Self::Char(c),
            v2::Control::Button(button) => Self::Button(Player::First, button),
            v2::Control::Mouse(button) => Self::Mouse(button),
        }
    }
}

impl From<v2::Keyboard> for Keyboard {
    fn from(old: v2::Keyboard) -> Self {
        let v2::Controls { down, tapped, clicked, clicked_at, column, row } = old.controls;
        let down = down.into_iter().map(Control::from).collect();
        Self {
            mappings: [old.mapping, ['w', 's', 'a', 'd', 'f', 'g', 'r', 't']],
            arrived: old.arrived,
            queue: old.queue.into_iter().map(Key::from).collect(),
            unread: old.unread,
            number: old.number,
            line: old.line,
            controls: Controls {
                down,
                tapped: [tapped, 0, 0, 0],
                clicked,
                clicked_at,
                column,
                row,
            },
        }
    }
}
