//! The keys of the tunes tab.

use crate::cart::Button;
use crate::studio::Direction;
use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, bind, bind_shifted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    MoveStep(isize),
    MovePitch(i8),
    NextVoice,
    NextTune(isize),
    PlayOrStop,
    History(Direction),
    New { is_sound: bool },
    Edit(Edit),
}

/// A change to the tune that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    ToggleNote,
    Hold,
    Clear,
    Rename,
    NextWave,
    /// Adds this many frames to each step.
    Tempo(i8),
    /// Makes the voice's steps sound longer, or shorter.
    Length(i8),
    AddBar,
    AddVoice,
}

/// A click on the tune's title makes this press too.
pub const NEXT_TUNE: Press = Press::PageDown;

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::typed(' '), Action::PlayOrStop).hint("play"),
    bind(Press::typed('n'), Action::New { is_sound: false }).hint("new tune"),
    bind(Press::typed('s'), Action::New { is_sound: true }).hint("new sound"),
    bind(Press::typed('r'), Action::Edit(Edit::Rename)).hint("rename"),
    bind(Press::Tab, Action::NextVoice).hint("voice"),
    bind(Press::PageUp, Action::NextTune(-1)),
    bind(NEXT_TUNE, Action::NextTune(1)).hint("tune"),
    bind(Press::typed('w'), Action::Edit(Edit::NextWave)).hint("wave"),
    bind(Press::typed('['), Action::Edit(Edit::Tempo(-1))).hint("faster"),
    bind(Press::typed(']'), Action::Edit(Edit::Tempo(1))).hint("slower"),
    bind(Press::typed(','), Action::Edit(Edit::Length(-1))).hint("shorter"),
    bind(Press::typed('.'), Action::Edit(Edit::Length(1))).hint("longer"),
    bind(Press::typed('b'), Action::Edit(Edit::AddBar)).hint("add a bar"),
    bind(Press::typed('v'), Action::Edit(Edit::AddVoice)).hint("add a voice"),
    bind(Press::ENTER, Action::Edit(Edit::ToggleNote)),
    bind(Press::ACCEPT, Action::Edit(Edit::ToggleNote)),
    bind(Press::typed('-'), Action::Edit(Edit::Hold)),
    bind(Press::Delete, Action::Edit(Edit::Clear)),
    bind(Press::Shortcut('z'), Action::History(Direction::Undo)),
    bind(Press::Shortcut('y'), Action::History(Direction::Redo)),
    bind_shifted(Press::Shortcut('z'), Action::History(Direction::Redo)),
    bind(Press::button(Button::Up), Action::MovePitch(1)),
    bind(Press::button(Button::Down), Action::MovePitch(-1)),
    bind(Press::button(Button::Left), Action::MoveStep(-1)),
    bind(Press::button(Button::Right), Action::MoveStep(1)),
]);
