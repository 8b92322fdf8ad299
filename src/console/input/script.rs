//! Key scripts: lines of `<ms> <key>`, with `#` comments and an optional `seed N`.

use super::{Key, TimedKey};
use crate::cart::{Button, SourceError, key_named};
use crate::console::Time;
use crate::text;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    /// The seed that the keys were played with.
    pub seed: Option<u64>,
    /// In order of time.
    pub keys: Vec<TimedKey>,
}

impl Script {
    pub fn parse(source: &str) -> Result<Self, SourceError> {
        let mut script = Self::default();
        for (start, line) in text::lines(source) {
            let entry = line.trim();
            if entry.is_empty() || entry.starts_with('#') {
                continue;
            }
            let (first, second) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
            let second = second.trim_start();
            let first_at = start + line.len() - line.trim_start().len();
            let second_at = first_at + entry.len() - second.len();
            if first == "seed" {
                let wrong = |_| SourceError::new(second_at, "a seed is a whole number");
                script.seed = Some(second.parse().map_err(wrong)?);
                continue;
            }
            let wrong =
                |_| SourceError::new(first_at, "a line starts with a time in whole milliseconds");
            script.keys.push(TimedKey {
                time: Time::from_millis(first.parse().map_err(wrong)?),
                key: key(second).ok_or_else(|| SourceError::new(second_at, WHAT_A_KEY_IS))?,
            });
        }
        script.keys.sort_by_key(|timed| timed.time);
        Ok(script)
    }
}

const WHAT_A_KEY_IS: &str = "a key is one character, Enter, Space, Backspace, Up, Down, Left, \
    Right, or Pad followed by a direction, South, East, West or North";

fn key(name: &str) -> Option<Key> {
    let button = match name.split_at_checked(3) {
        Some((pad, button)) if pad.eq_ignore_ascii_case("pad") => Button::named(button),
        _ => Button::named(name).filter(|button| button.is_direction()),
    };
    button.map(Key::Button).or_else(|| key_named(name).map(Key::Char))
}

#[cfg(test)]
mod tests {
    use super::*;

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
        assert_eq!(Script::parse("1 a\n1.5 a").unwrap_err().offset, 4);
    }
}
