//! The TOML file beside a cart.

use toml::de::{DeTable, DeValue};

use super::{Setting, SettingError, Settings};
use crate::cart::SourceError;

const TABLES: [&str; 4] = ["buttons", "buttons2", "labels", "ports"];

impl Settings {
    /// Takes every setting in `toml`, and returns a warning for each unknown key.
    pub fn read_toml(&mut self, toml: &str) -> Result<Vec<SourceError>, SourceError> {
        // TOML knows no lone CR. Swapping one byte for another keeps the offsets true.
        let toml = toml.replace("\r\n", " \n").replace('\r', "\n");
        let table = DeTable::parse(&toml).map_err(|error| {
            let offset = error.span().unwrap_or_default().start;
            lookalike(&toml, offset).unwrap_or_else(|| SourceError::new(offset, error.message()))
        })?;
        let mut warnings = Vec::new();
        self.read_table(table.get_ref(), "", &toml, &mut warnings)?;
        Ok(warnings)
    }

    fn read_table(
        &mut self,
        table: &DeTable<'_>,
        prefix: &str,
        toml: &str,
        warnings: &mut Vec<SourceError>,
    ) -> Result<(), SourceError> {
        for (key, value) in table {
            let name = format!("{prefix}{}", key.get_ref());
            let text = match value.get_ref() {
                DeValue::Table(inner) if TABLES.contains(&&*name) => {
                    self.read_table(inner, &format!("{name}."), toml, warnings)?;
                    continue;
                }
                DeValue::String(text) => text,
                _ => toml.get(value.span()).unwrap_or_default(),
            };
            match self.set(&name, text) {
                Ok(()) => {}
                Err(unknown @ SettingError::Unknown(_)) => {
                    warnings.push(SourceError::new(key.span().start, unknown));
                }
                Err(invalid) if Setting::named(&name).is_some_and(|it| it.is_lenient) => {
                    warnings.push(SourceError::new(value.span().start, invalid));
                }
                Err(invalid) => return Err(SourceError::new(value.span().start, invalid)),
            }
        }
        Ok(())
    }
}

/// Word processors and web pages put these in place of TOML's own characters. One is blamed if it
/// is on the line of an error, and not inside a string that is closed.
fn lookalike(toml: &str, error_at: usize) -> Option<SourceError> {
    let start = toml.get(..error_at)?.rfind('\n').map_or(0, |before| before + 1);
    let line = toml[start..].lines().next()?;
    let closed_at =
        |index: usize, quote| line[index + 1..].find(quote).map(|length| index + 1 + length);
    let mut string_end = None;
    for (index, c) in line.char_indices() {
        let (what, plain) = match c {
            _ if string_end.is_some_and(|end| index <= end) => continue,
            '"' | '\'' => {
                string_end = closed_at(index, c);
                continue;
            }
            '“' | '”' | '„' | '«' | '»' => ("curly quote", "a straight `\"`"),
            '‘' | '’' | '‚' => ("curly quote", "a straight `'`"),
            '\u{a0}' | '\u{202f}' => ("no-break space", "a plain space"),
            '\u{2000}'..='\u{200d}' | '\u{3000}' | '\u{feff}' => ("special space", "a plain space"),
            _ => continue,
        };
        let cause =
            format!("`{c}` is a {what} (U+{:04X}); type {plain} in its place", u32::from(c));
        return Some(SourceError::new(start + index, cause));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cart::{Button, Player, Size};

    #[test]
    fn a_file_sets_text_numbers_switches_and_buttons() {
        let mut settings = Settings::default();
        let toml = "title = 'Snake'\ripf = 2_000\r\nsize = '40x20'\nascii = true\n\
                    [buttons]\nsouth = 'Space'\nup = 'k'";
        assert_eq!(settings.read_toml(toml), Ok(vec![]));
        assert_eq!((&*settings.title, settings.ipf), ("Snake", Some(2000)));
        assert_eq!(settings.size, Size::new(40, 20));
        assert!(settings.forgscript.ascii);
        let keys = [Button::South, Button::Up, Button::Down]
            .map(|b| settings.buttons.get(Player::FIRST, b).unwrap());
        assert_eq!(keys, [' ', 'k', 's']);
    }

    #[test]
    fn an_unknown_key_is_a_warning_that_names_it() {
        let warnings = Settings::default().read_toml("[buttons]\njump = 'j'");
        let warning = SourceError::new(10, "unknown setting `buttons.jump` is ignored");
        assert_eq!(warnings, Ok(vec![warning]));
    }

    #[test]
    fn a_character_that_only_looks_right_is_shown_and_named() {
        for (toml, offset, says) in [
            ("ipf = 1\ntitle = “Snake”", 16, "`“` is a curly quote (U+201C)"),
            ("title = \"Snake”", 14, "`”` is a curly quote"),
            ("title =\u{a0}'it’s'", 7, "no-break space (U+00A0)"),
            ("title = 'it’s' x", 17, "expected"),
        ] {
            let error = Settings::default().read_toml(toml).unwrap_err();
            assert!(error.offset == offset && error.cause.contains(says), "{toml}: {error:?}");
        }
    }

    #[test]
    fn a_note_under_a_key_that_was_once_unknown_still_loads() {
        let keys = "allow arrows bang echo id input kind marks order ports record text";
        for key in keys.split(' ') {
            assert!(Settings::default().read_toml(&format!("{key} = 'My note'")).is_ok(), "{key}");
        }
    }

    #[test]
    fn a_wrong_value_is_an_error_at_the_value() {
        assert_eq!(Settings::default().read_toml("ipf = 0").unwrap_err().offset, 6);
    }
}
