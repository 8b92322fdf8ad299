//! A cart's settings as the rows of a form. Changing one leaves the rest of the file as it was.

use toml_edit::{DocumentMut, Item, TableLike, TomlError, Value};

use crate::cart::Settings;
use crate::cart::settings::{SETTINGS, Setting, SettingError, Values};
use crate::lang::Language;

#[derive(Debug, thiserror::Error)]
pub enum FormError {
    #[error("the settings file is not valid TOML, so mend it in a text editor: {}", .0.message())]
    Unreadable(#[from] TomlError),
    #[error("`{0}` is not a table in the settings file")]
    NoTable(String),
    #[error(transparent)]
    Refused(#[from] SettingError),
}

pub fn rows(language: &Language) -> Vec<&'static Setting> {
    SETTINGS.iter().filter(|setting| language.offers(setting)).collect()
}

/// What holds where the file says nothing.
pub fn usual(key: &str, language: &Language) -> String {
    Settings { ipf: Some(language.ipf), ..Settings::default() }.get(key).unwrap_or_default()
}

fn parse(toml: &str) -> Result<DocumentMut, TomlError> {
    crate::text::with_lf_endings(toml).parse()
}

/// What the file says for each row, if anything.
pub fn values(toml: &str, rows: &[&Setting]) -> Result<Vec<Option<String>>, FormError> {
    let document = parse(toml)?;
    let value = |row: &&Setting| {
        let item = row.key.split('.').try_fold(document.as_item(), |table, key| table.get(key));
        let value = item?.as_value()?;
        Some(
            value
                .as_str()
                .map_or_else(|| value.clone().decorated("", "").to_string(), String::from),
        )
    };
    Ok(rows.iter().map(value).collect())
}

/// The file with one setting changed, or removed.
pub fn set(toml: &str, key: &str, value: Option<&str>) -> Result<String, FormError> {
    value.map(|value| Settings::default().set(key, value)).transpose()?;
    let mut document = parse(toml)?;
    let (table, name): (&mut dyn TableLike, _) = match key.split_once('.') {
        None => (document.as_table_mut(), key),
        Some((outer, _)) if value.is_none() && !document.contains_key(outer) => {
            return Ok(toml.into());
        }
        Some((outer, name)) => {
            let table = document.entry(outer).or_insert_with(toml_edit::table).as_table_like_mut();
            (table.ok_or_else(|| FormError::NoTable(outer.into()))?, name)
        }
    };
    let is_text = Setting::named(key).is_some_and(|setting| setting.values == Values::Text);
    let typed =
        |text: &str| text.parse().ok().filter(|_| !is_text).unwrap_or_else(|| Value::from(text));
    match (value.map(typed), table.get_mut(name).and_then(Item::as_value_mut)) {
        (Some(mut new), Some(old)) => {
            *new.decor_mut() = old.decor().clone();
            *old = new;
        }
        (Some(new), None) => _ = table.insert(name, new.into()),
        (None, _) => return Ok(without_setting(toml, key)),
    }
    let ending = if toml.contains("\r\n") { "\r\n" } else { "\n" };
    Ok(document.to_string().replace('\n', ending))
}

/// Removing a key from the document would take the comments above it too, so its text is cut out.
fn without_setting(toml: &str, key: &str) -> String {
    let place = || {
        let document = toml_edit::Document::parse(toml).ok()?;
        let item = key.split('.').try_fold(document.as_item(), |table, key| table.get(key))?;
        let value = item.span()?;
        let start = toml[..value.start].rfind('\n').map_or(0, |before| before + 1);
        let rest = toml[value.end..].trim_start_matches([' ', '\t']);
        let is_alone = !toml[start..value.start].contains('{');
        is_alone.then(|| start..toml.len() - rest.len() + crate::text::line_ending(rest))
    };
    place().map_or_else(|| toml.into(), |place| [&toml[..place.start], &toml[place.end..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "# Mine\r\nipf = 5 # slow\r\n\r\n[ports] # here\r\nheld = 1\r\n";

    #[test]
    fn a_change_keeps_the_comments_the_order_and_the_line_endings() {
        for (key, value, changed) in [
            ("ipf", Some("9"), FILE.replace('5', "9")),
            ("ipf", None, FILE.replace("ipf = 5 ", "")),
            ("title", Some("2048"), FILE.replace("slow\r\n", "slow\r\ntitle = \"2048\"\r\n")),
            ("ports.keep", Some("2-3"), format!("{FILE}keep = \"2-3\"\r\n")),
            ("ports.held", None, FILE.replace("held = 1\r\n", "")),
            ("buttons.up", None, FILE.into()),
        ] {
            assert_eq!(set(FILE, key, value).unwrap(), changed);
        }
    }

    #[test]
    fn every_choice_is_read_back_by_the_form_and_by_the_console() {
        for row in SETTINGS {
            let Values::OneOf(choices) = row.values else { continue };
            for &choice in choices {
                let file = set("", row.key, Some(choice)).unwrap();
                assert_eq!(values(&file, &[row]).unwrap(), [Some(choice.to_owned())]);
                assert_eq!(Settings::default().read_toml(&file), Ok(Vec::new()));
            }
        }
    }

    #[test]
    fn a_wrong_value_is_refused() {
        assert!(set(FILE, "size", Some("huge")).unwrap_err().to_string().contains("256x128"));
    }
}
