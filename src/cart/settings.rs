//! What a cart may choose about the console and its language.

use super::{Button, Buttons, key_named};
use crate::{limits, text};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub title: String,
    pub author: String,
    pub about: String,
    pub controls: String,
    /// Steps a frame, where the language's own rate is not wanted.
    pub ipf: Option<u64>,
    pub size: Size,
    pub buttons: Buttons,
    pub easyfuck: Easyfuck,
    pub forgscript: Forgscript,
    pub brainfuck: Brainfuck,
}

/// The size of a screen, in cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    pub const STANDARD: Self = Self::new(80, 25);

    pub const fn new(columns: usize, rows: usize) -> Self {
        Self { columns, rows }
    }
}

impl Default for Size {
    fn default() -> Self {
        Self::STANDARD
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Easyfuck {
    pub original_quirks: bool,
    pub original_waves: bool,
    pub paired_comments: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Forgscript {
    pub ascii: bool,
    pub crlf: bool,
    pub silent: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Brainfuck {
    pub cell_bits: CellBits,
    pub eof: Eof,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellBits {
    #[default]
    Eight,
    Sixteen,
    ThirtyTwo,
}

/// What Brainfuck's `,` does at the end of input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Eof {
    #[default]
    Zero,
    Keep,
    MinusOne,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SettingError {
    #[error("unknown setting `{0}` is ignored")]
    Unknown(String),
    #[error("`{key}` must be {wanted}, not `{value}`")]
    Invalid { key: String, value: String, wanted: String },
}

/// A setting's value, or a description of the values that would do.
type Parsed<T> = Result<T, String>;

impl Settings {
    /// Changes one setting, for a file and for `--set` alike. Buttons are `buttons.up` and so on.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), SettingError> {
        let known = self.try_set(key, value).map_err(|wanted| SettingError::Invalid {
            key: key.to_owned(),
            value: text::shorten(value, 40),
            wanted,
        })?;
        known.ok_or_else(|| SettingError::Unknown(text::shorten(key, 40)))
    }

    fn try_set(&mut self, key: &str, value: &str) -> Parsed<Option<()>> {
        let switch = |off, on| choose(value, &[(off, false), (on, true)]);
        match key {
            "title" => self.title = text::shorten(value, 100),
            "author" => self.author = text::shorten(value, 100),
            "about" => self.about = text::shorten(value, 1000),
            "controls" => self.controls = text::shorten(value, 1000),
            "ipf" => self.ipf = Some(parse_ipf(value)?),
            "size" => self.size = parse_size(value)?,
            "quirks" => self.easyfuck.original_quirks = switch("none", "original")?,
            "waves" => self.easyfuck.original_waves = switch("square", "original")?,
            "comments" => self.easyfuck.paired_comments = switch("line", "paired")?,
            "ascii" => self.forgscript.ascii = switch("false", "true")?,
            "crlf" => self.forgscript.crlf = switch("false", "true")?,
            "silent" => self.forgscript.silent = switch("false", "true")?,
            "cell_bits" => self.brainfuck.cell_bits = choose(value, &CELL_BITS)?,
            "eof" => self.brainfuck.eof = choose(value, &EOF)?,
            _ => match key.strip_prefix("buttons.").and_then(Button::named) {
                Some(button) => self.buttons.set(button, parse_key(value)?),
                None => return Ok(None),
            },
        }
        Ok(Some(()))
    }
}

const CELL_BITS: [(&str, CellBits); 3] =
    [("8", CellBits::Eight), ("16", CellBits::Sixteen), ("32", CellBits::ThirtyTwo)];
const EOF: [(&str, Eof); 3] =
    [("zero", Eof::Zero), ("keep", Eof::Keep), ("minus-one", Eof::MinusOne)];

fn choose<T: Copy>(value: &str, choices: &[(&str, T)]) -> Parsed<T> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(value));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
        names.join(" or ")
    })
}

fn parse_ipf(value: &str) -> Parsed<u64> {
    let ipf = value.replace('_', "").parse().ok();
    ipf.filter(|ipf| (1..=limits::STEPS_PER_FRAME).contains(ipf))
        .ok_or_else(|| format!("a whole number from 1 to {}", limits::STEPS_PER_FRAME))
}

fn parse_size(value: &str) -> Parsed<Size> {
    let (most_columns, most_rows) = (limits::SCREEN_COLUMNS, limits::SCREEN_ROWS);
    let side = |text: &str, most| text.trim().parse().ok().filter(|n| (1..=most).contains(n));
    value
        .split_once(['x', 'X', '×'])
        .and_then(|(columns, rows)| side(columns, most_columns).zip(side(rows, most_rows)))
        .map(|(columns, rows)| Size { columns, rows })
        .ok_or_else(|| {
            format!("like `40x25`, within the screen limit of {most_columns}x{most_rows}")
        })
}

fn parse_key(value: &str) -> Parsed<char> {
    key_named(value).ok_or_else(|| "one character, `Enter`, `Space` or `Backspace`".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_screen_may_be_as_large_as_the_limit_and_no_larger() {
        assert_eq!(parse_size("256x128"), Ok(Size::new(256, 128)));
        for size in ["257x128", "256x129", "0x25", "80", "x"] {
            assert!(parse_size(size).unwrap_err().contains("256x128"), "{size}");
        }
    }

    #[test]
    fn a_wrong_value_is_told_the_right_ones() {
        let error = Settings::default().set("eof", "never").unwrap_err();
        let told = "`eof` must be `zero` or `keep` or `minus-one`, not `never`";
        assert_eq!(error.to_string(), told);
    }

    #[test]
    fn a_title_stays_text() {
        let mut settings = Settings::default();
        settings.set("title", "a\x1b[2J\nb").unwrap();
        assert_eq!(settings.title, "a�[2J b");
    }
}
