//! Text files as editors save them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
        .unwrap_or_else(|| windows_1252(bytes).into());
    Ok(text)
}

/// An edit in an old editor can leave a few Windows-1252 bytes, which must not garble the rest.
fn mostly_utf8(bytes: &[u8]) -> Option<String> {
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let parts =
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), windows_1252(chunk.invalid())]);
    (stray == 0 || wide.count() > stray).then(|| parts.collect())
}

fn windows_1252(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

fn decode_strictly(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    Some(text.into_owned())
}

/// A UTF-8 cart may hold NULs in its data, but not between the characters that it starts with.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes.as_chunks::<2>();
    let is_latin = |unit: &[u8; 2], high: usize| unit[high] == 0 && unit[1 - high] != 0;
    let looks_like = |high: usize| {
        let latin = units.iter().filter(|unit| is_latin(unit, high)).count();
        latin * 2 > units.len() && is_latin(&units[0], high)
    };
    [(UTF_16BE, 0), (UTF_16LE, 1)]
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
        }
    }

    #[test]
    fn a_stray_legacy_byte_does_not_garble_a_utf8_file() {
        let bytes = ["α(+)α #caf".as_bytes(), b"\xe9"].concat();
        assert_eq!(decode(&bytes).as_deref(), Ok("α(+)α #café"));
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
        fn marked_text_comes_back_whole(text in "\\PC{1,40}") {
            let marked = format!("\u{feff}{text}");
            prop_assert_eq!(decode(marked.as_bytes()), Ok(text.clone()));
            prop_assert_eq!(decode(&utf16(&marked, u16::to_be_bytes)), Ok(text));
        }
    }
}
