//! One line of text that is being typed.

use super::drawing::Drawing;
use super::theme::{BEZEL, COOL, LINE, TEXT};
use crate::cart::Button;
use crate::console::input::Key;
use crate::console::screen::Style;
use crate::ui::event::Press;

const LONGEST: usize = 1000;

#[derive(Clone, Debug, Default)]
pub struct Field {
    chars: Vec<char>,
    cursor: usize,
    /// What it began with is still there, and typing replaces that.
    is_selected: bool,
}

impl Field {
    pub fn new(text: &str) -> Self {
        let chars: Vec<_> = text.chars().take(LONGEST).collect();
        Self { cursor: chars.len(), chars, is_selected: true }
    }

    pub fn text(&self) -> String {
        self.chars.iter().collect()
    }

    /// It takes the first line only.
    pub fn insert(&mut self, text: &str) {
        if self.is_selected {
            *self = Self::default();
        }
        for c in text.chars().take_while(|c| !c.is_control()).take(LONGEST - self.chars.len()) {
            self.chars.insert(self.cursor, c);
            self.cursor += 1;
        }
    }

    /// Says whether the press meant anything here.
    pub fn press(&mut self, press: Press) -> bool {
        match press {
            Press::Key(Key::BACKSPACE) | Press::Delete if self.is_selected => self.insert(""),
            Press::Key(Key::BACKSPACE) => {
                let before = self.cursor.saturating_sub(1);
                self.chars.drain(before..self.cursor);
                self.cursor = before;
            }
            Press::Delete => {
                _ = self.chars.drain(self.cursor..self.chars.len().min(self.cursor + 1))
            }
            Press::Key(Key::Char(c)) if !c.is_control() => self.insert(&c.to_string()),
            Press::Key(Key::Button(Button::Left)) => self.cursor = self.cursor.saturating_sub(1),
            Press::Key(Key::Button(Button::Right)) => {
                self.cursor = self.chars.len().min(self.cursor + 1)
            }
            Press::Home => self.cursor = 0,
            Press::End => self.cursor = self.chars.len(),
            _ => return false,
        }
        self.is_selected = false;
        true
    }

    pub fn draw(
        &self,
        drawing: &mut Drawing,
        column: usize,
        row: usize,
        width: usize,
        has_cursor: bool,
    ) {
        let first = (self.cursor + 1).saturating_sub(width);
        let shown: String = self.chars.iter().skip(first).take(width).collect();
        drawing.write(column, row, &format!("{shown:width$}"), TEXT);
        drawing.shade(column, row, width, BEZEL);
        if has_cursor {
            let selected = if self.is_selected { self.cursor - first } else { 0 };
            drawing.shade(column, row, selected, LINE);
            drawing.paint(column + self.cursor - first, row, 1, Style::new(BEZEL, COOL));
        }
    }
}
