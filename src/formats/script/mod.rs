//! Key scripts: lines of `<ms> <key>`. A replay is one that also says what it was played on.

mod v1;
mod v2;
mod v3;

use std::fmt;
use std::num::IntErrorKind;

pub use v1::lists_setting as always_lists_setting;

use crate::cart::settings::SettingError;
use crate::cart::{Settings, SourceError};
use crate::console::Time;
use crate::console::input::TimedKey;
use crate::{limits, text};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    /// The seed that the keys were played with.
    pub seed: Option<u64>,
    /// Keys and values that [`Settings::set`] takes.
    pub settings: Vec<(String, String)>,
    /// In order of time.
    pub keys: Vec<TimedKey>,
    /// A replay's cart, as its fingerprint in hex.
    pub cart: Option<String>,
    /// Where a replay ends; [`Time::NEVER`] if the run ended by itself. It is the last line, so a
    /// file that was cut short shows it.
    pub end: Option<Time>,
    /// The moment that shows the cart best, from a comment `# picture at frame N`.
    pub picture: Option<Time>,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "a replay holds at most {} keys, in {}",
    limits::REPLAY_KEYS,
    text::bytes(limits::REPLAY_BYTES)
)]
pub struct ReplayTooLong;

impl Script {
    /// The oldest that can hold it, so that older releases play it too.
    fn version(&self) -> u32 {
        let fits_v1 = self.settings.iter().all(|(key, value)| v1::has_setting(key, value))
            && self.keys.iter().all(|timed| v1::write_key(timed.key).is_some());
        let fits_v2 = self.settings.iter().all(|(key, _)| v2::has_setting(key))
            && self.keys.iter().all(|timed| v2::write_key(timed.key).is_some());
        match (fits_v1, fits_v2) {
            (true, _) => v1::VERSION,
            (false, true) => v2::VERSION,
            (false, false) => v3::VERSION,
        }
    }

    /// It fails only for a script that could not be read back.
    pub fn to_bytes(&self) -> Result<Vec<u8>, ReplayTooLong> {
        let text = (self.keys.len() <= limits::REPLAY_KEYS).then(|| self.to_string());
        text.map(String::into_bytes)
            .filter(|bytes| bytes.len() <= limits::REPLAY_BYTES)
            .ok_or(ReplayTooLong)
    }

    /// Whether its first entry starts as a script's does, even if it has mistakes.
    pub fn looks_like_one(source: &str) -> bool {
        let mut entries = text::lines(source).map(|(_, line)| line.trim());
        entries.find(|entry| !entry.is_empty() && !entry.starts_with('#')).is_some_and(|entry| {
            let word = first_word(entry).0;
            ["replay", "cart", "seed", "set"].contains(&word) || v1::read_time(word).is_some()
        })
    }

    pub fn parse(source: &str) -> Result<Self, SourceError> {
        let (mut script, mut replay_at) = (Self::default(), None);
        for (start, line) in text::lines(source) {
            let entry = line.trim();
            if entry.is_empty() || entry.starts_with('#') {
                let frame =
                    entry.strip_prefix("# picture at frame ").and_then(|frame| frame.parse().ok());
                script.picture = frame.map(Time::from_frames).or(script.picture);
                continue;
            }
            let (word, rest) = first_word(entry);
            let word_at = start + line.len() - line.trim_start().len();
            let wrong = |cause: &str| SourceError::new(word_at + entry.len() - rest.len(), cause);
            match word {
                "replay" => match rest.parse::<u32>() {
                    Ok(v1::VERSION..=v3::VERSION) => replay_at = Some(word_at),
                    Ok(0) | Err(_) => return Err(wrong("expected the replay's format version")),
                    Ok(_) => return Err(wrong("this replay is from a newer Tapecade")),
                },
                "Stop" if rest.is_empty() => script.end = Some(Time::NEVER),
                "cart" => script.cart = Some(rest.to_owned()),
                "seed" => {
                    script.seed = Some(rest.parse().map_err(|_| wrong("a seed is a whole number"))?)
                }
                "set" => script.settings.push(setting(rest).map_err(|cause| wrong(&cause))?),
                _ => {
                    let time = read_time(word).map_err(|cause| SourceError::new(word_at, cause))?;
                    let words: Vec<_> = rest.split_whitespace().take(5).collect();
                    match v3::read_key(&words) {
                        Some(_) if script.keys.len() == limits::REPLAY_KEYS => {
                            return Err(SourceError::new(word_at, ReplayTooLong));
                        }
                        Some(key) => script.keys.push(TimedKey { time, key }),
                        None if rest == "Stop" => script.end = Some(time),
                        None => return Err(wrong(WHAT_A_KEY_IS)),
                    }
                }
            }
        }
        if let Some(offset) = replay_at.filter(|_| script.end.is_none()) {
            return Err(SourceError::new(
                offset,
                "this replay is cut short: it has no `Stop` line",
            ));
        }
        script.keys.sort_by_key(|timed| timed.time);
        Ok(script)
    }
}

const WHAT_A_KEY_IS: &str = "a key is one character, Enter, Space, Backspace, Up, Down, Left, \
    Right, Pad followed by a direction, South, East, West or North, or Mouse followed by Left, \
    Right or Middle; the other lines are `Hold KEY`, `Release KEY` and `Point COLUMN ROW`; \
    a direction or a pad's button may be followed by a player, from 1 to 4";

fn read_time(word: &str) -> Result<Time, String> {
    let whole = word.split('.').next().unwrap_or_default();
    let overflows = whole.parse::<u64>().is_err_and(|why| *why.kind() == IntErrorKind::PosOverflow);
    match v1::read_time(word) {
        Some(time) if time < Time::LIMIT => Ok(time),
        None if !overflows => Err("a line starts with a time in milliseconds".into()),
        _ => {
            Err(format!("this time is beyond the clock, which ends at {} ms", Time::LIMIT.millis()))
        }
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

fn setting(assignment: &str) -> Result<(String, String), String> {
    let (key, value) = assignment.split_once('=').ok_or("expected KEY=VALUE")?;
    let (key, value) = (key.trim(), value.trim());
    match Settings::default().set(key, value) {
        Ok(()) => Ok((key.to_owned(), value.to_owned())),
        Err(SettingError::Unknown(_)) => Err("there is no such setting".to_owned()),
        Err(invalid) => Err(invalid.to_string()),
    }
}

impl fmt::Display for Script {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(cart) = &self.cart {
            writeln!(out, "replay {}\ncart {cart}", self.version())?;
        }
        if let Some(seed) = self.seed {
            writeln!(out, "seed {seed}")?;
        }
        for (key, value) in &self.settings {
            writeln!(out, "set {key}={value}")?;
        }
        for &TimedKey { time, key } in &self.keys {
            writeln!(out, "{} {}", v1::write_time(time), v3::write_key(key).ok_or(fmt::Error)?)?;
        }
        match self.end {
            Some(Time::NEVER) => writeln!(out, "Stop"),
            Some(end) => writeln!(out, "{} Stop", v1::write_time(end)),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::cart::{Button, Player};
    use crate::console::input::Key;
    use crate::testing::seeded;

    #[test]
    fn keys_are_put_in_order_of_time() {
        let script = Script::parse("# a game\r\nseed 7\n20\t#\n\n 10 PadSouth \n20 Up").unwrap();
        let keys: Vec<_> =
            script.keys.iter().map(|timed| (timed.time.millis(), timed.key)).collect();
        let (south, up) = (Key::Button(Button::South), Key::Button(Button::Up));
        assert_eq!(keys, [(10, south), (20, Key::Char('#')), (20, up)]);
        assert_eq!(script.seed, Some(7));
    }

    #[test]
    fn an_error_points_at_the_wrong_word() {
        assert_eq!(Script::parse("1 a\n 2  Return").unwrap_err().offset, 8);
        assert_eq!(Script::parse("1 a\n1,5 a").unwrap_err().offset, 4);
    }

    #[test]
    fn only_a_button_has_a_player_and_there_are_four() {
        assert_eq!(Script::parse("1 Hold Left 1"), Script::parse("1 Hold Left"));
        for line in ["1 Hold Left 0", "1 Left 5", "1 Hold a 2", "1 MouseLeft 2", "1 Left 2 2"] {
            assert!(Script::parse(line).unwrap_err().cause.contains("from 1 to 4"), "{line}");
        }
    }

    #[test]
    fn a_replay_has_the_oldest_version_that_holds_it() {
        for (line, version) in [
            ("1 Left", 1),
            ("1 Hold Left", 2),
            ("set shebang=skip", 2),
            ("1 Left 2", 3),
            ("set fps=60", 3),
        ] {
            assert_eq!(Script::parse(line).unwrap().version(), version, "{line}");
        }
    }

    fn replay() -> impl Strategy<Value = Script> {
        let button = prop::sample::select(&Button::ALL);
        let key = prop_oneof![
            any::<char>().prop_map(Key::Char),
            button.clone().prop_map(Key::Button),
            (button, any::<char>()).prop_map(|(button, key)| Key::Remap(
                Player::FIRST,
                button,
                key
            )),
            any::<char>().prop_map(|key| Key::Remap(Player::SECOND, Button::Up, key)),
            Just(Key::EndOfInput),
            crate::console::tests::port_key(),
        ];
        let keys = prop::collection::vec(
            (0..1_000_000_u64, key).prop_map(|(time, key)| TimedKey { time: Time(time), key }),
            0..9,
        );
        let end = prop::sample::select(&[Time(1_000_001), Time::NEVER]);
        (keys, any::<u64>(), end).prop_map(|(mut keys, seed, end)| {
            keys.sort_by_key(|timed| timed.time);
            let settings = vec![("size".into(), "9x9".into())];
            Script {
                seed: Some(seed),
                settings,
                keys,
                cart: Some("c0ffee".into()),
                end: Some(end),
                picture: None,
            }
        })
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn a_replay_is_read_back_to_the_sample(replay in replay()) {
            prop_assert_eq!(Script::parse(&replay.to_string()), Ok(replay));
        }

        #[test]
        fn a_replay_that_is_cut_anywhere_is_refused(replay in replay(), place: prop::sample::Index) {
            let text = replay.to_string();
            let cut = text.floor_char_boundary(1 + place.index(text.len() - 2));
            prop_assert!(Script::parse(&text[..cut]).is_err());
        }

        #[test]
        fn a_damaged_script_has_an_error_inside_it(text in "((replay|seed|set|Remap|Pad|Stop|[0-9.+é=-]{1,22}|ipf) ?\n?){0,9}") {
            prop_assert!(Script::parse(&text).err().is_none_or(|error| text.is_char_boundary(error.offset)));
        }
    }
}
