//! Helpers for text that came from a cart or a user.

use std::path::Path;

use sha2::{Digest, Sha256};

/// Stands in for characters that could steer a terminal or reorder the text around them.
const STAND_IN: char = '\u{fffd}';

/// One harmless character in place of `c`.
pub fn printable_char(c: char) -> char {
    match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' => STAND_IN,
        '\u{2066}'..='\u{2069}' => STAND_IN,
        c if c.is_control() => STAND_IN,
        c => c,
    }
}

/// `text` as one line that is safe to write anywhere.
pub fn printable(text: &str) -> String {
    text.chars().map(printable_char).collect()
}

pub fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// A printable `text` of at most `width` characters, ending in an ellipsis if it was cut.
pub fn shorten(text: &str, width: usize) -> String {
    let mut short: String = text.chars().take(width).map(printable_char).collect();
    if text.chars().nth(width).is_some() && short.pop().is_some() {
        short.push('…');
    }
    short
}

/// As `shorten`, but it keeps the end.
pub fn tail(text: &str, width: usize) -> String {
    let backwards: String = text.chars().rev().collect();
    shorten(&backwards, width).chars().rev().collect()
}

/// As `shorten`, but it keeps both ends, where names in one folder most often differ.
pub fn abridge(text: &str, width: usize) -> String {
    if text.chars().count() <= width {
        return printable(text);
    }
    let start = text.chars().take(width / 2).map(printable_char);
    start.chain(tail(text, width - width / 2).chars()).collect()
}

/// A title or a name from a cart, with only its letters and digits left to reach a path.
pub fn file_name(text: &str) -> String {
    let safe = |c: char| if c.is_alphanumeric() { c } else { '-' };
    if text.is_empty() { "cart".to_owned() } else { text.chars().take(40).map(safe).collect() }
}

/// For the text of an HTML or XML element.
pub fn escape_markup(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Sixteen hex digits that stand for `bytes`. Stored files are named by it, so it must never change.
pub fn short_hash(bytes: impl AsRef<[u8]>) -> String {
    hex(&Sha256::digest(bytes)[..8])
}

/// A limit, which is a whole number of the unit.
pub fn bytes(count: usize) -> String {
    if count >= 1 << 20 { format!("{} MiB", count >> 20) } else { format!("{} KiB", count >> 10) }
}

/// With each CRLF or CR turned into LF.
pub fn with_lf_endings(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Each line with its byte offset. LF, CRLF and CR all end a line.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = rest.find(['\n', '\r']).unwrap_or(rest.len());
        let line = (start, &rest[..length]);
        start += length + line_ending(&rest[length..]);
        Some(line)
    })
}

/// The line that holds an offset: its index, its start and its text. An offset in a line ending, or
/// past the last one, belongs to the line before. It goes by bytes, to be quick on a huge source.
pub fn line_at(text: &str, offset: usize) -> (usize, usize, &str) {
    let (bytes, is_ending) = (text.as_bytes(), |byte: &u8| matches!(byte, b'\r' | b'\n'));
    let mut offset = offset.min(text.len());
    if offset == text.len() && bytes.last().is_some_and(is_ending) {
        offset -= 1;
    }
    if offset > 0 && bytes[offset - 1..].starts_with(b"\r\n") {
        offset -= 1;
    }
    let start = memchr::memrchr2(b'\r', b'\n', &bytes[..offset]).map_or(0, |ending| ending + 1);
    let end =
        memchr::memchr2(b'\r', b'\n', &bytes[offset..]).map_or(text.len(), |more| offset + more);
    let count = |byte| memchr::memchr_iter(byte, &bytes[..start]).count();
    let pairs = memchr::memmem::find_iter(&bytes[..start], b"\r\n").count();
    (count(b'\n') + count(b'\r') - pairs, start, &text[start..end])
}

/// The length of the line ending that `text` starts with, or 0.
pub fn line_ending(text: &str) -> usize {
    match text.as_bytes() {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_ending_ends_a_line() {
        let found: Vec<_> = lines("a\nb\r\n\rc\n").collect();
        assert_eq!(found, [(0, "a"), (2, "b"), (5, ""), (6, "c")]);
    }

    #[test]
    fn any_offset_is_found_in_the_line_that_starts_last_before_it() {
        for text in ["a\nb\r\n\rc\n", "\r\n\r\n", "", "ab"] {
            for offset in 0..text.len() + 2 {
                let before = lines(text).take_while(|&(start, _)| start <= offset);
                let (index, (start, line)) = before.enumerate().last().unwrap_or_default();
                assert_eq!(line_at(text, offset), (index, start, line), "{text:?} at {offset}");
            }
        }
    }

    #[test]
    fn controls_cannot_reach_a_terminal() {
        assert_eq!(printable("a\x1b]0;\u{9b}\n\u{202e}é"), "a�]0;� �é");
    }

    #[test]
    fn only_text_that_is_too_long_is_shortened() {
        assert_eq!(shorten("héllo", 5), "héllo");
        assert_eq!(shorten("héllo!", 5), "héll…");
        assert_eq!(shorten("héllo", 0), "");
        assert_eq!((tail("héllo!", 5), abridge("héllo!", 5)), ("…llo!".into(), "hé…o!".into()));
    }
}
