//! The on-screen keyboard, with which a pad or a mouse can answer any prompt.

use std::sync::LazyLock;

use crate::cart::{Button, Size};
use crate::console::input::Key;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::drawing::{Drawing, width};
use crate::ui::widgets::theme;

const CHARACTERS: [(&str, &str); 4] = [
    ("1234567890-=", "!@#$%^&*()_+"),
    ("qwertyuiop[]", "QWERTYUIOP{}"),
    ("asdfghjkl;'\\", "ASDFGHJKL:\"|"),
    ("zxcvbnm,./`", "ZXCVBNM<>?~"),
];
const ROWS: usize = CHARACTERS.len() + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyboardOutput {
    Key(Key),
    Close,
}

#[derive(Clone, Copy)]
enum Face {
    Character(char, char),
    Named(&'static str, KeyboardOutput),
    Shift,
}

struct Cap {
    row: usize,
    column: usize,
    face: Face,
}

static CAPS: LazyLock<Vec<Cap>> = LazyLock::new(|| {
    let named = |name, key| Face::Named(name, KeyboardOutput::Key(key));
    let arrow = |name, button| named(name, Key::Button(button));
    let mut rows: Vec<Vec<Face>> = CHARACTERS
        .iter()
        .map(|(plain, shifted)| {
            plain.chars().zip(shifted.chars()).map(|(a, b)| Face::Character(a, b)).collect()
        })
        .collect();
    rows[0].push(named("Backspace", Key::BACKSPACE));
    rows[1].push(named("Enter    ", Key::ENTER));
    rows[2].push(named("End input", Key::EndOfInput));
    rows[3].extend([arrow("▲", Button::Up), Face::Named("Close    ", KeyboardOutput::Close)]);
    rows.push(vec![Face::Shift, named("        Space        ", Key::SPACE)]);
    rows[4].extend([arrow("◀", Button::Left), arrow("▼", Button::Down), arrow("▶", Button::Right)]);

    let mut caps = Vec::new();
    for (row, faces) in rows.into_iter().enumerate() {
        let mut column = 2;
        for face in faces {
            caps.push(Cap { row, column, face });
            column += width(&face.label(false));
        }
    }
    caps
});

impl Face {
    fn label(self, shifted: bool) -> String {
        match self {
            Self::Character(plain, shift) => format!(" {} ", if shifted { shift } else { plain }),
            Self::Named(name, _) => format!(" {name} "),
            Self::Shift => " Shift ".to_owned(),
        }
    }
}

#[derive(Debug, Default)]
pub struct OnScreenKeyboard {
    pub selected: usize,
    shifted: bool,
}

impl OnScreenKeyboard {
    /// What is typed on a real keyboard passes through, but for Enter, which presses the lit key.
    pub fn press(&mut self, press: Press) -> Option<KeyboardOutput> {
        match press {
            Press::Keyboard => return Some(KeyboardOutput::Close),
            Press::Key(Key::Button(Button::West)) => {
                return Some(KeyboardOutput::Key(Key::BACKSPACE));
            }
            Press::Key(Key::Button(Button::North)) => return Some(KeyboardOutput::Key(Key::ENTER)),
            Press::Key(key @ (Key::Char(_) | Key::EndOfInput)) if key != Key::ENTER => {
                // So that the real Enter, which is likely to follow, is Enter too.
                let is_enter =
                    |cap: &Cap| matches!(cap.face, Face::Named(_, KeyboardOutput::Key(Key::ENTER)));
                self.selected = CAPS.iter().position(is_enter)?;
                return Some(KeyboardOutput::Key(key));
            }
            _ => {}
        }
        let here = &CAPS[self.selected];
        let in_row = |row| (0..CAPS.len()).filter(move |&index| CAPS[index].row == row);
        match (press.nav()?, here.face) {
            (Nav::Back, _) => return Some(KeyboardOutput::Close),
            (Nav::Accept, Face::Named(_, output)) => return Some(output),
            (Nav::Accept, Face::Character(plain, shift)) => {
                return Some(KeyboardOutput::Key(Key::Char(if self.shifted {
                    shift
                } else {
                    plain
                })));
            }
            (Nav::Accept, Face::Shift) => self.shifted = !self.shifted,
            (Nav::Horizontal(step), _) => {
                let first = in_row(here.row).next()?;
                self.selected =
                    first + cycle(self.selected - first, step, in_row(here.row).count());
            }
            (Nav::Vertical(step), _) => {
                let row = in_row(cycle(here.row, step, ROWS));
                self.selected =
                    row.take_while(|&index| CAPS[index].column <= here.column).last()?;
            }
        }
        None
    }

    pub fn draw(&self) -> Drawing {
        let mut drawing = Drawing::panel(Size::new(51, ROWS + 2), "", theme::LINE);
        drawing.centre(ROWS + 1, " South types · West erases · North enters ", theme::QUIET);
        for (index, &Cap { row, column, face }) in CAPS.iter().enumerate() {
            let label = face.label(self.shifted);
            let ink = if matches!(face, Face::Character(..)) { theme::TEXT } else { theme::COOL };
            drawing.write(column, row + 1, &label, ink);
            drawing.hotspot(column, row + 1, width(&label), Some(index), Press::ACCEPT);
            if index == self.selected {
                drawing.highlight(column, row + 1, width(&label));
            }
        }
        drawing
    }
}
