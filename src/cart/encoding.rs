//! Text files as editors save them.
//!
//! `encoding_rs` would bring every Asian encoding's tables, and they do not fit in the web player.

use std::collections::HashMap;

/// Bytes 0x80 to 0x9f. All others are as in Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16Be,
    Utf16Le,
}

impl Encoding {
    /// With the length of the byte-order mark that names it.
    fn for_bom(bytes: &[u8]) -> Option<(Self, usize)> {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Some((Self::Utf8, 3)),
            [0xfe, 0xff, ..] => Some((Self::Utf16Be, 2)),
            [0xff, 0xfe, ..] => Some((Self::Utf16Le, 2)),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Be => "UTF-16BE",
            Self::Utf16Le => "UTF-16LE",
        }
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodingError {
    #[error("the file looks like {0}, but it is cut short or damaged")]
    Damaged(&'static str),
    #[error("the file is in UTF-32; save it as UTF-8")]
    Utf32,
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, EncodingError> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(EncodingError::Utf32);
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        let text = decode_strictly(encoding, &bytes[mark..]);
        return text.ok_or(EncodingError::Damaged(encoding.name()));
    }
    let text = unmarked_utf16(bytes)
        .and_then(|encoding| decode_strictly(encoding, bytes))
        .or_else(|| mostly_utf8(bytes))
        .unwrap_or_else(|| windows_1252(bytes));
    Ok(text)
}

/// A new text for a file, in that file's encoding and with its mark. If the encoding cannot hold
/// the text, it is UTF-8.
pub fn encode_like(file: &[u8], text: &str) -> Vec<u8> {
    let (encoding, mark) = Encoding::for_bom(file).unzip();
    let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let body = match encoding.or_else(|| unmarked_utf16(file)) {
        Some(Encoding::Utf16Be) => utf16(u16::to_be_bytes),
        Some(Encoding::Utf16Le) => utf16(u16::to_le_bytes),
        Some(Encoding::Utf8) => text.into(),
        None if mostly_utf8(file).is_some() => with_stray_bytes(file, text),
        None => text.chars().map(to_windows_1252).collect(),
    };
    let like = [&file[..mark.unwrap_or(0)], &body].concat();
    let reads_back = |bytes: &Vec<u8>| decode(bytes).as_deref() == Ok(text);
    [like, text.into()]
        .into_iter()
        .find(reads_back)
        .unwrap_or_else(|| format!("\u{feff}{text}").into())
}

/// UTF-8, but for the lines that had Windows-1252 bytes in them and have not changed.
fn with_stray_bytes(file: &[u8], text: &str) -> Vec<u8> {
    let lines = file.split_inclusive(|byte| b"\r\n".contains(byte));
    let stray = lines.filter(|line| str::from_utf8(line).is_err());
    let stray: HashMap<_, _> = stray.map(|line| (mixed(line), line)).collect();
    let lines = text.split_inclusive(['\r', '\n']);
    lines.flat_map(|line| stray.get(line).copied().unwrap_or(line.as_bytes())).copied().collect()
}

/// An edit in an old editor can leave a few Windows-1252 bytes, which must not garble the rest.
fn mostly_utf8(bytes: &[u8]) -> Option<String> {
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    (stray == 0 || wide.count() > stray).then(|| mixed(bytes))
}

fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &windows_1252(chunk.invalid());
    }
    text
}

fn windows_1252(bytes: &[u8]) -> String {
    let special =
        |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80).filter(|&at| at < 32)?.into());
    bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}

/// A character that it lacks becomes `?`.
fn to_windows_1252(c: char) -> u8 {
    let special =
        || WINDOWS_1252.chars().zip(0x80..).find_map(|(own, byte)| (own == c).then_some(byte));
    u8::try_from(c).ok().or_else(special).unwrap_or(b'?')
}

fn decode_strictly(encoding: Encoding, bytes: &[u8]) -> Option<String> {
    let order = match encoding {
        Encoding::Utf8 => return String::from_utf8(bytes.into()).ok(),
        Encoding::Utf16Be => u16::from_be_bytes,
        Encoding::Utf16Le => u16::from_le_bytes,
    };
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(order)).collect::<Result<_, _>>().ok()
}

/// A UTF-8 cart may hold NULs in its data, but not between the characters that it starts with.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let (units, _) = bytes.as_chunks::<2>();
    let is_latin = |unit: &[u8; 2], high: usize| unit[high] == 0 && unit[1 - high] != 0;
    let looks_like = |high: usize| {
        let latin = units.iter().filter(|unit| is_latin(unit, high)).count();
        latin * 2 > units.len() && is_latin(&units[0], high)
    };
    [(Encoding::Utf16Be, 0), (Encoding::Utf16Le, 1)]
        .into_iter()
        .find_map(|(encoding, high)| looks_like(high).then_some(encoding))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[test]
    fn windows_1252_is_as_browsers_have_it() {
        let bytes = Vec::from_iter(0..=u8::MAX);
        let text = windows_1252(&bytes);
        assert_eq!(text, encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0);
        assert_eq!(Vec::from_iter(text.chars().map(to_windows_1252)), bytes);
    }

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "[.>]@é€";
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into(),
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            b"[.>]@\xe9\x80".to_vec(),
        ] {
            assert_eq!(decode(&bytes).as_deref(), Ok(text), "{bytes:x?}");
            assert_eq!(encode_like(&bytes, text), bytes);
            assert!(encode_like(&bytes, &format!("{text}ü")).starts_with(&bytes));
        }
    }

    #[test]
    fn a_stray_legacy_byte_does_not_garble_a_utf8_file() {
        let bytes = ["α(+)α #caf".as_bytes(), b"\xe9"].concat();
        assert_eq!(decode(&bytes).as_deref(), Ok("α(+)α #café"));
        assert!(encode_like(&bytes, "+\nα(+)α #café").ends_with(&bytes));
        assert_eq!(decode(b"\xc3\xa9 \xe9").as_deref(), Ok("Ã© é"));
    }

    #[test]
    fn nuls_in_a_carts_data_do_not_make_it_utf16() {
        let text = "'@a\0b\0c\0d\0e\0";
        assert_eq!(decode(text.as_bytes()).as_deref(), Ok(text));
    }

    #[test]
    fn a_damaged_or_unsupported_file_is_refused() {
        assert_eq!(decode(b"\xff\xfe+\0-"), Err(EncodingError::Damaged("UTF-16LE")));
        assert_eq!(decode(b"\xff\xfe\0\0+\0\0\0"), Err(EncodingError::Utf32));
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_bytes_decode_or_have_a_mark(
            start in prop::sample::select(vec![&b""[..], b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"]),
            rest in prop::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..40),
        ) {
            let bytes = [start, &rest].concat();
            let marked = Encoding::for_bom(&bytes).is_some() || bytes.starts_with(b"\0\0\xfe\xff");
            prop_assert!(decode(&bytes).is_ok() || marked);
        }

        #[test]
        fn any_text_is_read_back_whatever_the_file_was(file in any::<Vec<u8>>(), text in "[\0a\né★\u{feff}Ã©]{0,9}") {
            prop_assert_eq!(decode(&encode_like(&file, &text)), Ok(text));
        }

        #[test]
        fn marked_text_comes_back_whole(text in "\\PC{1,40}") {
            let marked = format!("\u{feff}{text}");
            prop_assert_eq!(decode(marked.as_bytes()), Ok(text.clone()));
            prop_assert_eq!(decode(&utf16(&marked, u16::to_be_bytes)), Ok(text));
        }
    }
}
