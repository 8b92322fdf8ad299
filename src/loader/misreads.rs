//! Naming the real cause when a settings file or a key script has been pasted or saved wrongly.

use crate::cart::SourceError;
use crate::text;

/// The first line of `source` that is a Markdown code fence.
fn code_fence(source: &str) -> Option<SourceError> {
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|fence| line.trim().starts_with(fence));
    let (offset, _) = text::lines(source).find(|(_, line)| is_fence(line))?;
    let cause =
        "this is a Markdown code fence, which is no part of the file; remove the fence's lines";
    Some(SourceError::new(offset, cause))
}

/// Where text in an encoding such as Shift-JIS or Windows-1251 has been read as Windows-1252.
/// Western text has its accented letters singly or in pairs, and these encodings have long runs.
pub fn foreign_encoding(bytes: &[u8], source: &str) -> Option<SourceError> {
    // Only Windows-1252 gives a character for each byte of text that is not ASCII.
    if bytes.is_ascii() || source.chars().count() != bytes.len() {
        return None;
    }
    let is_foreign = |run: &[u8]| match *run {
        [0x80..=0xff, 0x80..=0xff, 0x80..=0xff, 0x80..=0xff] => true,
        // These start Shift-JIS's kana, whose second byte may be ASCII.
        [0x82 | 0x83, 0x40..=0xfc, 0x81..=0x9f, 0x40..=0xfc] => true,
        _ => false,
    };
    blame_encoding(source, bytes.windows(4).position(is_foreign)?)
}

fn blame_encoding(source: &str, index: usize) -> Option<SourceError> {
    let cause = "this text is not in UTF-8, but in Shift-JIS or another older encoding; \
                 save the file as UTF-8";
    Some(SourceError::new(source.char_indices().nth(index)?.0, cause))
}

/// A better account of an `error` in `source`, which was decoded from `bytes`.
pub fn explain(bytes: &[u8], source: &str, error: SourceError) -> SourceError {
    let (_, start, line) = text::line_at(source, error.offset);
    // In Shift-JIS, GBK and Big5, a character's second byte may be a `\`.
    let split_character = || {
        let pairs = line.chars().zip(line.chars().skip(1));
        let column = pairs.into_iter().position(|(c, next)| !c.is_ascii() && next == '\\')?;
        let is_legacy = source.chars().count() == bytes.len();
        blame_encoding(source, source[..start].chars().count() + column).filter(|_| is_legacy)
    };
    let is_on_line = |found: &SourceError| (start..=start + line.len()).contains(&found.offset);
    code_fence(source)
        .filter(is_on_line)
        .or_else(split_character)
        .or_else(|| foreign_encoding(bytes, source).filter(is_on_line))
        .unwrap_or(error)
}
