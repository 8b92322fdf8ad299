//! What a cart may choose about the console and its language.

mod file;
mod labels;
mod ports;
mod table;
mod values;

pub use labels::Labels;
pub use ports::{Ports, PortsError};
pub use table::{SETTINGS, Scope, Setting, Values};
pub use values::{
    Arrows, CellBits, Charset, Eof, Fps, InputMode, Kind, Players, Size, Volume, WARNINGS, Waves,
};

use super::Buttons;
use crate::text;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    // No run depends on these.
    pub title: String,
    pub author: String,
    pub about: String,
    pub controls: String,
    pub kind: Kind,
    /// The cart's place among the carts of its kind on the shelf.
    pub order: Option<u32>,
    /// What the shelf says of the kept cells, which stand in it as `{8}` or `{8-9}`.
    pub record: String,
    /// Names the kept cells.
    pub id: String,
    pub labels: Labels,
    /// The cart is played by tapping, so a touch screen shows no pad for it.
    pub hides_touch_pad: bool,
    /// The names of warnings that `check` leaves out.
    pub allow: Vec<&'static str>,
    /// Texts that the screen shows only while no game is under way.
    pub between_games: Vec<String>,

    /// Steps a frame, where the language's own rate is not wanted.
    pub ipf: Option<u64>,
    pub size: Size,
    /// The escape sequences for sprites and bands are obeyed. The first release ignored them.
    pub sprites: bool,
    pub fps: Fps,
    pub volume: Volume,
    pub buttons: Buttons,
    pub terminal: Terminal,
    pub ports: Ports,
    /// What follows the first `!` outside all loops is the input.
    pub bang: bool,
    /// A first line that starts with `#!/` runs, as it did for the first saves and replays.
    pub shebang_is_code: bool,
    pub easyfuck: Easyfuck,
    pub forgscript: Forgscript,
    pub brainfuck: Brainfuck,
}

/// The habits of the terminal that a program was written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terminal {
    pub input: InputMode,
    pub echo: bool,
    pub arrows: Arrows,
    pub text: Charset,
}

impl Default for Terminal {
    fn default() -> Self {
        Self { input: InputMode::Keys, echo: true, arrows: Arrows::Buttons, text: Charset::Utf8 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Easyfuck {
    pub original_quirks: bool,
    pub waves: Waves,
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
    /// Each `#` stops the run for a look.
    pub marks: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SettingError {
    #[error("unknown setting `{0}` is ignored")]
    Unknown(String),
    #[error("`{key}` must be {wanted}, not `{value}`")]
    Invalid { key: String, value: String, wanted: String },
}

/// A key and its value, as [`Settings::set`] takes them.
pub type Assignment = (String, String);

impl Settings {
    /// Changes one setting, for a file and for `--set` alike. Buttons are `buttons.up` and so on.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), SettingError> {
        let setting =
            Setting::named(key).ok_or_else(|| SettingError::Unknown(text::shorten(key, 40)))?;
        (setting.set)(self, value).map_err(|wanted| SettingError::Invalid {
            key: key.to_owned(),
            value: text::shorten(value, 40),
            wanted,
        })
    }

    /// A setting's value, as [`Self::set`] takes it. `None` if it is unknown or not set.
    pub fn get(&self, key: &str) -> Option<String> {
        (Setting::named(key)?.get)(self)
    }

    /// Every setting that a run depends on, but for those that are not set.
    pub fn assignments(&self) -> Vec<Assignment> {
        let recorded = SETTINGS.iter().filter(|setting| setting.is_recorded);
        recorded.filter_map(|setting| Some((setting.key.into(), (setting.get)(self)?))).collect()
    }

    /// What a save or a replay is played with before its own settings apply: the console as it was
    /// first released. So a setting that is added later, here or to a cart, changes no old record.
    pub fn baseline(&self) -> Self {
        Self {
            ipf: None,
            size: Size::STANDARD,
            sprites: false,
            fps: Fps::Off,
            volume: Volume::default(),
            buttons: Buttons::default(),
            terminal: Terminal::default(),
            ports: Ports::default(),
            bang: false,
            shebang_is_code: true,
            easyfuck: Easyfuck::default(),
            forgscript: Forgscript::default(),
            brainfuck: Brainfuck::default(),
            ..self.clone()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_screen_may_be_as_large_as_the_limit_and_no_larger() {
        assert_eq!(Size::parse("256x128"), Ok(Size::new(256, 128)));
        for size in ["257x128", "256x129", "0x25", "80", "x"] {
            assert!(Size::parse(size).unwrap_err().contains("256x128"), "{size}");
        }
    }

    #[test]
    fn a_wrong_value_is_told_the_right_ones() {
        let error = Settings::default().set("eof", "never").unwrap_err();
        let told = "`eof` must be `zero`, `keep` or `minus-one`, not `never`";
        assert_eq!(error.to_string(), told);
    }

    #[test]
    fn a_title_stays_text() {
        let mut settings = Settings::default();
        settings.set("title", "a\x1b[2J\nb").unwrap();
        assert_eq!(settings.title, "a�[2J b");
    }
}
