//! The value that is written at the cursor, and how to write another there.

use std::ops::Range;

use super::syntax::Syntax;
use crate::cart::tune::{NOTES, note_name};
use crate::lang::Guide;
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::studio::Buffer;
use crate::text;

/// How a value is written in one part of a source.
#[derive(Clone, Copy, Debug)]
pub enum Notation {
    /// As the commands that this function gives.
    Code(fn(u8) -> String),
    /// As the character that fills a cell of the data.
    Data,
    /// As `~5F`, in a line of one of the kit's entries.
    Entry,
    /// As a Lua number, or a note's name. Inside a string it is the glyph itself.
    Lua { is_in_string: bool },
}

impl Notation {
    pub fn write(self, value: u8) -> String {
        match self {
            Self::Code(shortest) => shortest(value),
            Self::Data => data_character(value).into(),
            Self::Entry => format!("~{value:02X}"),
            Self::Lua { is_in_string: true } => H_TABLE[usize::from(value)].into(),
            Self::Lua { is_in_string: false } => value.to_string(),
        }
    }
}

/// A value that the source holds.
pub struct Written {
    pub value: i64,
    /// What to call it.
    pub name: String,
    /// The text that a picked value replaces. A cell of the data is not replaced, but moved on.
    pub span: Option<Range<usize>>,
}

/// Data is taken modulo 256, which gives a visible character in place of any that an editor or the
/// language would treat specially.
fn data_character(value: u8) -> char {
    let is_safe = matches!(value, b' '..=b'~' | 0xa1..) && ![b'@', 0xad].contains(&value);
    char::from_u32(u32::from(value) + if is_safe { 0 } else { 0x100 }).unwrap_or(' ')
}

/// A value, and all that the language could take it for.
pub fn describe(value: i64, guide: &Guide) -> String {
    let cell = value as u8;
    let character = Some(char::from(cell)).filter(|c| !c.is_control()).map(|c| format!(" · '{c}'"));
    let devices = guide.has_devices.then(|| {
        format!(" · glyph {} · note {}", H_TABLE[usize::from(cell)], note_name(cell % NOTES))
    });
    format!("{value}{}{}", character.unwrap_or_default(), devices.unwrap_or_default())
}

/// The `~5F` that the cursor is in, or else just after.
fn entry_value_at_cursor(code: &Buffer) -> Option<Written> {
    (0..=3).find_map(|back| {
        let start = code.cursor().checked_sub(back).filter(|&at| code.char_at(at) == Some('~'))?;
        let digit = |at| code.char_at(start + at)?.to_digit(16);
        let (value, span) = (i64::from(digit(1)? * 16 + digit(2)?), start..start + 3);
        Some(Written { value, name: code.text(span.clone()), span: Some(span) })
    })
}

impl Syntax<'_> {
    /// `None` in code whose language cannot write a number in one go.
    pub fn notation_at(&self, offset: usize) -> Option<Notation> {
        let (code, guide) = (self.code(), &self.workspace.project.language.guide);
        let numbers = guide.numbers.as_ref()?;
        let line_start = code.line(code.line_of(offset)).start;
        let is_in_entry = self.workspace.is_in_data(line_start)
            && offset > line_start
            && code.char_at(line_start) == Some(':');
        Some(match self.workspace.is_in_data(offset) {
            true if is_in_entry && self.has_kit() => Notation::Entry,
            true => Notation::Data,
            false => Notation::Code(numbers.shortest),
        })
    }

    pub fn value_at_cursor(&self) -> Option<Written> {
        let code = self.code();
        match self.notation_at(code.cursor())? {
            Notation::Entry if let Some(written) = entry_value_at_cursor(code) => Some(written),
            Notation::Entry | Notation::Data => {
                let c = code.char_at(code.cursor()).map(|c| if c == '\r' { '\n' } else { c })?;
                let value = i64::from(c.encode_utf16(&mut [0; 2])[0] as u8);
                let name = format!("cell {}", self.workspace.cell_number(code.cursor()));
                Some(Written { value, name, span: None })
            }
            Notation::Lua { .. } => None,
            Notation::Code(_) => {
                let numbers = self.workspace.project.language.guide.numbers.as_ref()?;
                let (offset, near) = self.command_at_cursor()?;
                let text = code.text(near.clone());
                let (run, value) = numbers.run_at(&text, offset - near.start)?;
                let span = Some(near.start + run.start..near.start + run.end);
                Some(Written { value, name: text::shorten(&text[run], 16), span })
            }
        }
    }
}
