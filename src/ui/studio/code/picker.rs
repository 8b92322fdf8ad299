//! Choosing a number, a glyph, a colour or a note, to be written as code or as data.

use crate::cart::Size;
use crate::console::input::Key;
use crate::console::screen::{Position, Rgb, Style};
use crate::console::{Time, Tone};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::lang::{Guide, Note, Wave, easyfuck};
use crate::studio::tune::{NOTES, note_name};
use crate::ui::context::Context;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::studio::view::Help;
use crate::ui::studio::{Action, Studio};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::status_bar::Hint;
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, PANEL, QUIET, TEXT};

const COLOURS: usize = 64;
const NOTE_MILLIS: u32 = 250;

pub const HINTS: &[Hint] = &[
    ("Tab", "other kind", Press::Tab),
    ("Enter", "insert", Press::Key(Key::ENTER)),
    ("Esc", "close", Press::Escape),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Number,
    Glyph,
    Colour,
    Note,
}

const KINDS: [Kind; 4] = [Kind::Number, Kind::Glyph, Kind::Colour, Kind::Note];

impl Kind {
    /// How many there are, and how many in a row.
    fn shape(self) -> (usize, usize) {
        match self {
            Self::Number | Self::Glyph => (256, 16),
            Self::Colour => (COLOURS, 16),
            Self::Note => (NOTES.into(), 12),
        }
    }
}

pub struct Picker {
    kind: Kind,
    value: u8,
    /// The digits that have been typed for it.
    typed: String,
}

/// A value, and all that the language could take it for.
pub fn describe(value: i64, guide: &Guide) -> String {
    let cell = value as u8;
    let character = Some(char::from(cell)).filter(|c| !c.is_control()).map(|c| format!(" · '{c}'"));
    let devices = guide.has_devices.then(|| {
        format!(
            " · glyph {} · note {} · colour",
            H_TABLE[usize::from(cell)],
            note_name(cell % NOTES)
        )
    });
    format!("{value}{}{}", character.unwrap_or_default(), devices.unwrap_or_default())
}

/// A character that fills a cell with this value. Data is taken modulo 256, which gives a visible
/// one in place of any that an editor or the language would treat specially.
fn data_character(value: u8) -> char {
    let is_safe = matches!(value, b' '..=b'~' | 0xa1..) && ![b'@', 0xad].contains(&value);
    char::from_u32(u32::from(value) + if is_safe { 0 } else { 0x100 }).unwrap_or(' ')
}

impl Studio {
    fn kinds(&self) -> &'static [Kind] {
        if self.project.language.guide.has_devices { &KINDS } else { &KINDS[..2] }
    }

    pub(super) fn open_picker(&mut self, context: &mut Context) {
        let language = self.project.language;
        if language.guide.numbers.is_none() {
            return context
                .notify(format!("{} has no way to write a number in one go.", language.name));
        }
        let value = self.value_at_cursor().map_or(0, |(_, value)| value as u8);
        self.code.picker = Some(Picker { kind: Kind::Number, value, typed: String::new() });
    }

    fn picked_text(&self, value: u8) -> String {
        let is_in_data =
            self.data_start().is_some_and(|start| self.project.code.selected().start >= start);
        let code = self.project.language.guide.numbers.as_ref().filter(|_| !is_in_data);
        code.map_or_else(|| data_character(value).into(), |numbers| (numbers.shortest)(value))
    }

    pub(super) fn picker_press(&mut self, press: Press, context: &mut Context) -> bool {
        let Some(mut picker) = self.code.picker.take() else { return false };
        let (value, typed) = (usize::from(picker.value), std::mem::take(&mut picker.typed));
        let (count, across) = picker.kind.shape();
        let chosen = match (press, press.nav()) {
            (Press::Studio(Action::Choose(clicked)), _) if clicked != value => clicked,
            (Press::Studio(Action::Choose(_)), _) | (_, Some(Nav::Accept)) => {
                self.paste_code(&self.picked_text(picker.value), context);
                return true;
            }
            (_, Some(Nav::Back)) => return true,
            (_, Some(Nav::Horizontal(step))) => cycle(value, step, count),
            (_, Some(Nav::Vertical(step))) => cycle(value, step * across as isize, count),
            (Press::Tab, _) => {
                picker.kind = self.kinds()[cycle(picker.kind as usize, 1, self.kinds().len())];
                value % picker.kind.shape().0
            }
            (Press::Key(Key::Char(digit @ '0'..='9')), _) => {
                let fits = |text: &String| text.parse().is_ok_and(|number: usize| number < count);
                picker.typed = Some(format!("{typed}{digit}")).filter(fits).unwrap_or(digit.into());
                picker.typed.parse().unwrap_or(0)
            }
            _ => value,
        };
        picker.value = chosen as u8;
        if picker.kind == Kind::Note {
            let note = Note { pitch: picker.value, wave: Wave::Square, millis: NOTE_MILLIS };
            self.tones.push(Tone { start: Time::ZERO, note });
        }
        self.code.picker = Some(picker);
        true
    }

    pub(super) fn draw_picker(&self, sheet: &mut Drawing) -> Option<Help> {
        let (picker, pane, guide) =
            (self.code.picker.as_ref()?, self.layout.pane, &self.project.language.guide);
        let ((count, across), each) = (picker.kind.shape(), ((pane.width - 3) / 16).min(4));
        let size = Size::new(16 * each + 3, 16 + 4);
        let corner = Position {
            column: pane.column + (pane.width - size.columns) / 2,
            row: pane.bottom() - size.rows,
        };
        for row in corner.row..pane.bottom() {
            sheet.write(corner.column, row, &" ".repeat(size.columns), TEXT);
            sheet.paint(corner.column, row, size.columns, Style::new(TEXT, PANEL));
        }
        sheet.frame(corner, size, ACCENT);
        self.kinds().iter().fold(corner.column + 2, |column, &kind| {
            let end = sheet.write(column, corner.row + 1, &format!(" {kind:?} "), QUIET);
            if kind == picker.kind {
                sheet.paint(column, corner.row + 1, end - column, Style::new(BEZEL, COOL));
            }
            sheet.hotspot(column, corner.row + 1, end - column, None, Press::Tab);
            end
        });
        for (index, value) in (0..count).zip(0..=u8::MAX) {
            let (column, row) =
                (corner.column + 1 + index % across * each, corner.row + 3 + index / across);
            let (label, ink) = match picker.kind {
                Kind::Number => (value.to_string(), TEXT),
                Kind::Glyph if guide.has_devices => (format!("{} ", H_TABLE[index]), TEXT),
                Kind::Glyph => (
                    format!(
                        "{} ",
                        Some(char::from(value)).filter(|c| !c.is_control()).unwrap_or(' ')
                    ),
                    TEXT,
                ),
                Kind::Colour => ("██ ".into(), Rgb(easyfuck::colour(value))),
                Kind::Note => (note_name(value), TEXT),
            };
            sheet.write(column, row, &format!("{label:>each$}"), ink);
            sheet.hotspot(column, row, each, None, Press::Studio(Action::Choose(index)));
            match (value == picker.value, picker.kind) {
                (true, Kind::Colour) => sheet.shade(column, row, each, ACCENT),
                (true, _) => sheet.highlight(column, row, each),
                (false, _) => {}
            }
        }
        let inserts = format!("Enter inserts {}", self.picked_text(picker.value));
        Some(vec![
            (describe(picker.value.into(), guide).replace(" · colour", ""), COOL),
            (inserts, TEXT),
        ])
    }
}
