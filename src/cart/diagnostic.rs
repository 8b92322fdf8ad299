//! Errors that point into a file.

use std::fmt;

use unicode_width::UnicodeWidthChar;

use crate::text;

/// How many characters of a long line are shown on each side of the caret.
const CONTEXT: usize = 34;

/// What is wrong, and at which byte of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceError {
    pub offset: usize,
    /// Any lines after the first are notes.
    pub cause: String,
}

impl SourceError {
    pub fn new(offset: usize, cause: impl fmt::Display) -> Self {
        let cause = cause.to_string();
        Self { offset, cause }
    }
}

/// An error ready to be shown. All of its text is printable.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Diagnostic {
    pub path: String,
    pub offset: usize,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    pub cause: String,
    /// Such as the calls that led there.
    pub notes: Box<[String]>,
    /// The source line, or the part of it around the column.
    pub excerpt: String,
    /// The index of the character in `excerpt` that is at fault.
    pub caret: usize,
}

impl Diagnostic {
    pub fn new(path: &str, source: &str, error: &SourceError) -> Self {
        let offset = source.floor_char_boundary(error.offset);
        let (index, start, line) = text::line_at(source, offset);
        let before = line[..line.len().min(offset - start)].chars().count();

        let fits = line.chars().nth(2 * CONTEXT).is_none();
        let hidden = if fits { 0 } else { before.saturating_sub(CONTEXT) };
        let lead = (hidden > 0).then_some('…');
        let rest = line.chars().skip(hidden).take(2 * CONTEXT + 1);
        let shown: String = lead.into_iter().chain(rest).collect();
        let mut causes = error.cause.split('\n').map(text::printable);
        Self {
            path: text::printable(path),
            offset,
            line: index + 1,
            column: before + 1,
            cause: causes.next().unwrap_or_default(),
            notes: causes.collect(),
            excerpt: text::shorten(&shown, 2 * CONTEXT),
            caret: before - hidden + usize::from(hidden > 0),
        }
    }

    /// `path:line:column: cause`
    pub fn headline(&self) -> String {
        format!("{}:{}:{}: {}", self.path, self.line, self.column, self.cause)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = self.excerpt.chars().take(self.caret);
        let indent: usize = before.filter_map(UnicodeWidthChar::width).sum();
        write!(out, "{}\n  {}\n  {:indent$}^", self.headline(), self.excerpt, "")?;
        self.notes.iter().try_for_each(|note| write!(out, "\n  {note}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn explain(source: &str, culprit: char) -> Diagnostic {
        let error = SourceError::new(source.find(culprit).unwrap(), "wrong");
        Diagnostic::new("a.ef", source, &error)
    }

    #[test]
    fn the_caret_stands_under_the_culprit() {
        let shown = explain("+\r\n+\ré\t漢[.\n", '[').to_string();
        assert_eq!(shown, "a.ef:3:4: wrong\n  é 漢[.\n      ^");
    }

    #[test]
    fn a_long_line_is_cut_around_the_culprit() {
        let found = explain(&format!("{0}[{0}", "+".repeat(5000)), '[');
        assert_eq!(found.column, 5001);
        assert_eq!(found.excerpt.chars().nth(found.caret), Some('['));
        assert_eq!(found.excerpt.chars().count(), 2 * CONTEXT);
        assert!(found.excerpt.starts_with('…') && found.excerpt.ends_with('…'));
    }

    #[test]
    fn an_offset_past_the_end_points_at_the_end() {
        let found = Diagnostic::new("a", "ab\n", &SourceError::new(99, "x"));
        assert_eq!((found.line, found.column), (1, 3));
    }
}
