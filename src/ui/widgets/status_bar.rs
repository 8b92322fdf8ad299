//! The line under the screen: what is going on, and the keys that matter now.

use super::drawing::{Drawing, hint_width, width};
use super::scene::WINDOW_CELLS;
use super::theme;
use crate::cart::Size;
use crate::console::screen::Rgb;
use crate::text;
use crate::ui::event::Press;
use crate::ui::keymap::Hint;

pub const MENU: Hint = Hint::new(Press::Escape, "Menu");
pub const HELP: Hint = Hint::new(Press::Help, "Help");
pub const BACK: Hint = Hint::new(Press::Escape, "Back");
pub const CLOSE: Hint = Hint::new(Press::Escape, "Close");
pub const LEAVE: Hint = Hint::new(Press::Escape, "Leave");
pub const CHOOSE: Hint = Hint::new(Press::ENTER, "Choose");
pub const KEYBOARD: Hint = Hint::new(Press::Keyboard, "Keyboard");
pub const AGAIN: Hint = Hint::new(Press::Restart, "Run again");
pub const DEBUG: Hint = Hint::new(Press::Debugger, "Debug");
pub const UNDEBUG: Hint = Hint::new(Press::Debugger, "Close");
pub const HALT: Hint = Hint::new(Press::Escape, "Halt");
pub const DELETE: Hint = Hint::new(Press::Delete, "Delete");
pub const OPEN: Hint = Hint::new(Press::Open, "Open");

#[derive(Clone, Debug)]
pub struct Status {
    pub text: String,
    pub ink: Rgb,
    pub hints: Vec<Hint>,
}

impl Default for Status {
    fn default() -> Self {
        Self::new("", theme::QUIET, [])
    }
}

impl Status {
    pub fn new(text: impl Into<String>, ink: Rgb, hints: impl Into<Vec<Hint>>) -> Self {
        Self { text: text.into(), ink, hints: hints.into() }
    }

    /// The notice takes the text's place, and keeps the first hints that leave room for all of it.
    pub fn with_notice(self, notice: &str) -> Self {
        let mut used = width(notice) + 2;
        let fits = |&hint: &Hint| {
            used += hint_width(hint) + 2;
            used <= WINDOW_CELLS.columns
        };
        Self::new(notice, theme::COOL, self.hints.into_iter().take_while(fits).collect::<Vec<_>>())
    }

    pub fn draw(&self) -> Drawing {
        let mut drawing = Drawing::new(Size::new(WINDOW_CELLS.columns, 1), theme::BEZEL);
        let mut right = WINDOW_CELLS.columns + 1;
        for &hint in self.hints.iter().rev() {
            right -= hint_width(hint) + 2;
            drawing.hint(right, 0, hint);
        }
        drawing.write(1, 0, &text::shorten(&self.text, right - 3), self.ink);
        drawing
    }
}
