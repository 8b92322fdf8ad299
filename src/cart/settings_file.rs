//! The TOML file beside a cart.

use toml::de::{DeTable, DeValue};

use super::settings::SettingError;
use super::{Settings, SourceError};

impl Settings {
    /// Takes every setting in `toml`, and returns a warning for each unknown key.
    pub fn read_toml(&mut self, toml: &str) -> Result<Vec<SourceError>, SourceError> {
        // TOML knows no lone CR. Swapping one byte for another keeps the offsets true.
        let toml = toml.replace("\r\n", " \n").replace('\r', "\n");
        let table = DeTable::parse(&toml).map_err(|error| {
            SourceError::new(error.span().unwrap_or_default().start, error.message())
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
                DeValue::Table(buttons) if name == "buttons" => {
                    self.read_table(buttons, "buttons.", toml, warnings)?;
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
                Err(invalid) => return Err(SourceError::new(value.span().start, invalid)),
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cart::{Button, Size};

    #[test]
    fn a_file_sets_text_numbers_switches_and_buttons() {
        let mut settings = Settings::default();
        let toml = "title = 'Snake'\ripf = 2_000\r\nsize = '40x20'\nascii = true\n\
                    [buttons]\nsouth = 'Space'\nup = 'k'";
        assert_eq!(settings.read_toml(toml), Ok(vec![]));
        assert_eq!((&*settings.title, settings.ipf), ("Snake", Some(2000)));
        assert_eq!(settings.size, Size::new(40, 20));
        assert!(settings.forgscript.ascii);
        let keys = [Button::South, Button::Up, Button::Down].map(|b| settings.buttons.get(b));
        assert_eq!(keys, [' ', 'k', 's']);
    }

    #[test]
    fn an_unknown_key_is_a_warning_that_names_it() {
        let warnings = Settings::default().read_toml("[buttons]\njump = 'j'");
        let warning = SourceError::new(10, "unknown setting `buttons.jump` is ignored");
        assert_eq!(warnings, Ok(vec![warning]));
    }

    #[test]
    fn a_wrong_value_is_an_error_at_the_value() {
        assert_eq!(Settings::default().read_toml("ipf = 0").unwrap_err().offset, 6);
    }
}
