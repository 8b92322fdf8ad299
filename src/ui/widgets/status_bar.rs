//! The line under the screen: what is going on, and the keys that matter now.

use super::drawing::{Drawing, width};
use super::scene::WINDOW_CELLS;
use super::theme;
use crate::cart::Size;
use crate::console::screen::Rgb;
use crate::text;
use crate::ui::event::Press;

/// A key, what it does, and the press that clicking on it makes.
pub type Hint = (&'static str, &'static str, Press);

pub const MENU: Hint = ("Esc", "Menu", Press::Menu);
pub const HELP: Hint = ("F1", "Help", Press::Help);
pub const BACK: Hint = ("Esc", "Back", Press::Escape);
pub const CLOSE: Hint = ("Esc", "Close", Press::Escape);
pub const LEAVE: Hint = ("Esc", "Leave", Press::Escape);
pub const CHOOSE: Hint = ("Enter", "Choose", Press::ACCEPT);
pub const KEYBOARD: Hint = ("F2", "Keyboard", Press::Keyboard);
pub const AGAIN: Hint = ("Ctrl+R", "Run again", Press::Restart);
pub const DEBUG: Hint = ("F12", "Debug", Press::Debugger);
pub const UNDEBUG: Hint = ("F12", "Close", Press::Debugger);
pub const HALT: Hint = ("Esc", "Halt", Press::Escape);
pub const DELETE: Hint = ("Del", "Delete", Press::Delete);
pub const OPEN: Hint = ("Ctrl+O", "Open", Press::Open);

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
        let fits = |&(key, action, _): &Hint| {
            used += width(key) + 1 + width(action) + 2;
            used <= WINDOW_CELLS.columns
        };
        Self::new(notice, theme::COOL, self.hints.into_iter().take_while(fits).collect::<Vec<_>>())
    }

    pub fn draw(&self) -> Drawing {
        let mut drawing = Drawing::new(Size::new(WINDOW_CELLS.columns, 1), theme::BEZEL);
        let mut right = WINDOW_CELLS.columns + 1;
        for &(key, action, press) in self.hints.iter().rev() {
            let length = width(key) + 1 + width(action);
            right -= length + 2;
            drawing.hint(right, 0, key, action, press);
        }
        drawing.write(1, 0, &text::shorten(&self.text, right - 3), self.ink);
        drawing
    }
}
