//! The player's keys and mouse, on their way to the cart.

use super::Session;
use crate::cart::{Button, Player};
use crate::console::input::{Control, Key};

/// How a key was pressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PressKind {
    /// No release will follow.
    Tap,
    Hold,
    /// It is still being held.
    Repeat,
}

impl Session {
    /// Makes the run the player's own: what a replay or the past had coming is dropped.
    pub(super) fn hand_to_player(&mut self) {
        self.game.hand_to_player(&self.options.buttons);
        self.kept.iter_mut().for_each(|kept| kept.give(&mut self.game));
        self.game.record_timeline();
    }

    fn note_key(&mut self) {
        if !self.game.is_live() {
            self.hand_to_player();
        }
        self.saves.note_key(&self.game);
    }

    pub fn press(&mut self, key: Key, kind: PressKind) {
        self.note_key();
        self.game.press(key, kind);
    }

    pub fn release(&mut self, control: Control) {
        self.game.release(control);
    }

    /// The cell counts from 1, and is (0, 0) off the screen.
    pub fn point(&mut self, column: u16, row: u16) {
        self.game.point(column, row);
    }

    pub fn paste(&mut self, text: &str) {
        self.note_key();
        self.game.paste(text);
    }

    pub fn scroll_back(&mut self, lines: isize) {
        self.game.scroll_back(lines);
    }

    /// The player's own keys for the buttons, in place of the cart's.
    pub fn remap(&mut self, remapped: Vec<(Player, Button, char)>) {
        self.options.buttons = remapped;
        self.hand_to_player();
    }
}
