//! Cuts a buffer's lines into the rows of a view.

use super::Buffer;

/// A longer line is cut at even columns, so that finding one of its rows needs no search.
const LONGEST_BY_WORDS: usize = 2000;

/// A line, or a part of a long one, from one column to just before another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    pub line: usize,
    pub start: usize,
    pub end: usize,
    /// It ends its line.
    pub is_last: bool,
}

#[derive(Clone, Copy)]
pub struct Wrapping<'a> {
    pub code: &'a Buffer,
    /// The most characters in a row.
    pub room: usize,
}

impl Wrapping<'_> {
    /// The row that holds a line and a column, or else the nearest.
    pub fn row_at(self, (line, column): (usize, usize)) -> Row {
        let Self { code, room } = self;
        let line = line.min(code.lines() - 1);
        let width = code.width_of(line);
        let row =
            |start, end: usize| Row { line, start, end: end.min(width), is_last: end >= width };
        if width <= room || width > LONGEST_BY_WORDS {
            let start = column.min(width.saturating_sub(1)) / room * room;
            return row(start, start.saturating_add(room));
        }
        let chars = Vec::from_iter(code.rope().byte_slice(code.line(line)).chars());
        let mut start = 0;
        loop {
            let full = start + room;
            let after_space =
                (start + room / 2..=full).rfind(|&end| full < width && chars[end - 1] == ' ');
            let end = after_space.unwrap_or(full);
            if column < end || end >= width {
                return row(start, end);
            }
            start = end;
        }
    }

    /// The rows from this one to the end of the text.
    pub fn down_from(self, first: Row) -> impl Iterator<Item = Row> {
        std::iter::successors(Some(first), move |row| match row.is_last {
            true => (row.line + 1 < self.code.lines()).then(|| self.row_at((row.line + 1, 0))),
            false => Some(self.row_at((row.line, row.end))),
        })
    }

    /// The row that is this many further down, or else the first or the last.
    pub fn moved(self, row: Row, rows: isize) -> Row {
        let above = |row: &Row| match row.start.checked_sub(1) {
            Some(column) => Some(self.row_at((row.line, column))),
            None => row.line.checked_sub(1).map(|line| self.row_at((line, usize::MAX))),
        };
        let count = rows.unsigned_abs() + 1;
        let last = match rows {
            ..0 => std::iter::successors(Some(row), above).take(count).last(),
            0.. => self.down_from(row).take(count).last(),
        };
        last.unwrap_or(row)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_breaks_after_a_word_unless_that_would_waste_half_of_the_row() {
        let code = Buffer::new("one two three\n\na 0123456789ab".into());
        let wrapping = Wrapping { code: &code, room: 10 };
        let rows = Vec::from_iter(wrapping.down_from(wrapping.row_at((0, 0))));
        let spans = Vec::from_iter(rows.iter().map(|row| (row.line, row.start, row.end)));
        assert_eq!(spans, [(0, 0, 8), (0, 8, 13), (1, 0, 0), (2, 0, 10), (2, 10, 14)]);
        assert_eq!(wrapping.moved(rows[4], -3), rows[1]);
    }
}
