//! The keys of the tiles tab.

use crate::cart::Button;
use crate::studio::Direction;
use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, bind, bind_shifted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Pencil,
    Fill,
    Line,
    Pick,
}

impl Tool {
    pub const ALL: [Self; 4] = [Self::Pencil, Self::Fill, Self::Line, Self::Pick];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Moves the sprite by this many tiles across and down, or with Shift changes its size.
    Move((isize, isize)),
    Use(Tool),
    NextColour(isize),
    TypeColour,
    Copy,
    /// Changes the number of frames in the preview.
    Frames(isize),
    Edit(Edit),
}

/// An action that changes the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Mirror,
    TurnUpsideDown,
    Clear,
    Paste,
    History(Direction),
}

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::Shortcut('z'), Action::Edit(Edit::History(Direction::Undo))).hint("undo"),
    bind(Press::Shortcut('y'), Action::Edit(Edit::History(Direction::Redo))),
    bind_shifted(Press::Shortcut('z'), Action::Edit(Edit::History(Direction::Redo))),
    bind(Press::Copy, Action::Copy).hint("copy"),
    bind(Press::Paste, Action::Edit(Edit::Paste)).hint("paste"),
    bind(Press::typed('m'), Action::Edit(Edit::Mirror)).hint("mirror"),
    bind(Press::typed('u'), Action::Edit(Edit::TurnUpsideDown)).hint("upside down"),
    bind(Press::Delete, Action::Edit(Edit::Clear)).hint("clear"),
    bind(Press::typed('['), Action::NextColour(-1)),
    bind(Press::typed(']'), Action::NextColour(1)).hint("next colour"),
    bind(Press::typed('#'), Action::TypeColour).hint("type a colour"),
    bind(Press::typed(','), Action::Frames(-1)),
    bind(Press::typed('.'), Action::Frames(1)).hint("more frames"),
    bind(Press::typed('p'), Action::Use(Tool::Pencil)),
    bind(Press::typed('f'), Action::Use(Tool::Fill)),
    bind(Press::typed('l'), Action::Use(Tool::Line)),
    bind(Press::typed('i'), Action::Use(Tool::Pick)),
    bind(Press::button(Button::Up), Action::Move((0, -1))),
    bind(Press::button(Button::Down), Action::Move((0, 1))),
    bind(Press::button(Button::Left), Action::Move((-1, 0))),
    bind(Press::button(Button::Right), Action::Move((1, 0))),
]);
