//! The keys that work in every tab.

use crate::ui::event::Press;
use crate::ui::keymap::{Keymap, bind, mention};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    PlayOrHalt,
    Halt,
    Save,
}

/// The timeline's button and the status bar make this press too.
pub const PLAY_OR_HALT: Press = Press::Shortcut('p');

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(PLAY_OR_HALT, Action::PlayOrHalt).help("Play, halt"),
    bind(Press::Escape, Action::Halt).help("Play, halt"),
    bind(Press::Menu, Action::Halt),
    mention(Press::Restart).help("Restart and play"),
    bind(Press::Shortcut('s'), Action::Save).hint("save").help("Save"),
    mention(Press::Editor).help("Hide the studio"),
]);
