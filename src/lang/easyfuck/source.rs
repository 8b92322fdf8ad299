//! The two parts of an Easyfuck source: code with comments, then the tape's first cells.

use std::borrow::Cow;

use crate::text;

#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    source: &'a str,
    code_start: usize,
    /// Just after the `@` that ends the code.
    pub data_start: Option<usize>,
    paired_comments: bool,
}

impl<'a> Parts<'a> {
    pub fn of(source: &'a str, code_start: usize, paired_comments: bool) -> Self {
        let (mut offset, mut data_start) = (code_start, None);
        while let Some(distance) = memchr::memchr2(b'#', b'@', &source.as_bytes()[offset..]) {
            offset += distance;
            if source.as_bytes()[offset] == b'#' {
                offset += comment_length(&source[offset..], paired_comments);
            } else {
                offset += 1;
                data_start = Some(offset);
            }
        }
        Self { source, code_start, data_start, paired_comments }
    }

    pub fn code_end(self) -> usize {
        self.data_start.unwrap_or(self.source.len())
    }

    /// The characters of the code that are outside comments, with their offsets.
    pub fn code(self) -> impl Iterator<Item = (usize, char)> + 'a {
        let code = &self.source[..self.code_end()];
        let mut offset = self.code_start;
        std::iter::from_fn(move || {
            while code.as_bytes().get(offset) == Some(&b'#') {
                offset += comment_length(&code[offset..], self.paired_comments);
            }
            let c = match *code.as_bytes().get(offset)? {
                byte @ ..0x80 => byte.into(),
                _ => code[offset..].chars().next()?,
            };
            offset += c.len_utf8();
            Some((offset - c.len_utf8(), c))
        })
    }

    /// The data as it goes on the tape. Unless it is `exact`, its line endings become LF.
    pub fn data(self, exact: bool) -> Cow<'a, str> {
        if exact {
            self.exact_data().into()
        } else {
            text::with_lf_endings(self.typed_data()).into()
        }
    }

    /// The data as it would be if it were code: without comments and white space.
    pub fn data_as_code(self) -> impl Iterator<Item = char> + 'a {
        let rest = Self { source: self.exact_data(), code_start: 0, data_start: None, ..self };
        rest.code().map(|(_, c)| c).filter(|c| !c.is_whitespace())
    }

    /// The data with nothing changed.
    pub fn exact_data(self) -> &'a str {
        self.data_start.map_or("", |start| &self.source[start..])
    }

    /// The data without the final line ending that editors add.
    pub fn typed_data(self) -> &'a str {
        let data = self.exact_data();
        let data = data.strip_suffix('\n').unwrap_or(data);
        data.strip_suffix('\r').unwrap_or(data)
    }
}

/// A comment takes its line ending, or its closing `#`, with it.
fn comment_length(comment: &str, paired: bool) -> usize {
    let closes = |c| c == '\n' || c == '\r' || (paired && c == '#');
    comment[1..].find(closes).map_or(comment.len(), |inside| {
        1 + inside + text::line_ending(&comment[1 + inside..]).max(1)
    })
}

/// One cell for each UTF-16 unit, as the original's JavaScript strings have it.
pub fn cells(data: &str) -> Vec<u8> {
    data.encode_utf16().map(|unit| unit as u8).collect()
}
