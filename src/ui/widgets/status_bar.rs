//! The line under the screen: what is going on, and the keys that matter now.

use super::drawing::{Drawing, hint_width, width, wrap_within};
use super::room::Metrics;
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

/// The columns that any text keeps, however many hints there are.
const LEAST_TEXT: usize = 10;

#[derive(Clone, Debug)]
pub struct Status {
    pub text: String,
    pub ink: Rgb,
    pub hints: Vec<Hint>,
    /// All of the text must show, even if hints are left out for it.
    pub is_notice: bool,
}

impl Default for Status {
    fn default() -> Self {
        Self::new("", theme::QUIET, [])
    }
}

impl Status {
    pub fn new(text: impl Into<String>, ink: Rgb, hints: impl Into<Vec<Hint>>) -> Self {
        Self { text: text.into(), ink, hints: hints.into(), is_notice: false }
    }

    /// The notice takes the text's place.
    pub fn with_notice(self, notice: &str) -> Self {
        Self { is_notice: true, ..Self::new(notice, theme::COOL, self.hints) }
    }

    pub fn draw(&self, metrics: Metrics) -> Drawing {
        let (columns, rows) = (metrics.page.columns, metrics.target.rows);
        let mut drawing = Drawing::new(Size::new(columns, rows), theme::BEZEL);
        let right = if metrics.is_touch() {
            self.draw_buttons(&mut drawing, metrics.target)
        } else {
            self.draw_hints(&mut drawing)
        };
        let room = right - 3;
        let lines = if rows > 1 {
            wrap_within(&self.text, Size::new(room, rows))
        } else {
            vec![text::shorten(&self.text, room)]
        };
        for (line, row) in lines.iter().zip((rows - lines.len()) / 2..) {
            drawing.write(1, row, line, self.ink);
        }
        drawing
    }

    /// Draws the first hints that leave room for the text, and returns the column where they start.
    fn draw_hints(&self, drawing: &mut Drawing) -> usize {
        let columns = drawing.size().columns;
        let mut used = if self.is_notice { width(&self.text) } else { LEAST_TEXT } + 2;
        let fits = |&&hint: &&Hint| {
            used += hint_width(hint) + 2;
            used <= columns
        };
        let mut right = columns + 1;
        for &hint in Vec::from_iter(self.hints.iter().take_while(fits)).into_iter().rev() {
            right -= hint_width(hint) + 2;
            drawing.hint(right, 0, hint);
        }
        right
    }

    /// For a finger the hints are buttons, with no keys' names. The last ones are kept, since those
    /// lead to the menu or back. Returns the column after the one where they start.
    fn draw_buttons(&self, drawing: &mut Drawing, target: Size) -> usize {
        // Wrapping wastes some of each line.
        let text = if self.is_notice { width(&self.text) / target.rows + 6 } else { LEAST_TEXT };
        let needs_no_keys = |hint: &&Hint| ![HELP.press, CHOOSE.press].contains(&hint.press);
        let mut right = drawing.size().columns + 1;
        for (index, hint) in self.hints.iter().filter(needs_no_keys).rev().enumerate() {
            let length = (width(hint.text) + 2).max(target.columns);
            let least = if index == 0 { LEAST_TEXT } else { text };
            if right < least + length + 4 {
                break;
            }
            right -= length + 1;
            drawing.write(
                right,
                target.rows / 2,
                &format!("{:^length$}", hint.text),
                theme::ACCENT,
            );
            for row in 0..target.rows {
                drawing.shade(right, row, length, theme::PANEL);
                drawing.hotspot(right, row, length, None, hint.press);
            }
        }
        right + 1
    }
}
