//! What each character of a source is, going by its own line and by where the data starts.

use std::ops::Range;

use crate::console::screen::Rgb;
use crate::lang::Commands;
use crate::studio::{Buffer, Workspace};
use crate::ui::widgets::theme::{COOL, NAME, STRIPES, TEXT};

pub const NUMBER: Rgb = Rgb([200, 160, 255]);
pub const COMMENT: Rgb = Rgb([130, 130, 172]);
pub const DATA: Rgb = Rgb([232, 200, 150]);
const BRACKETS: [(char, char); 2] = [('[', ']'), ('(', ')')];
/// How far a bracket's partner is looked for, in bytes.
const REACH: usize = 1 << 16;
/// How much of a line on each side of the cursor a command or a run may take, in characters.
const NEAR: usize = 300;

pub struct Syntax<'a> {
    pub workspace: &'a Workspace,
    code: &'a Buffer,
    commands: &'a Commands,
    comment: Option<&'static str>,
    digits: &'static str,
    /// The end of the text if there is no data.
    data_start: usize,
}

impl<'a> Syntax<'a> {
    pub fn new(workspace: &'a Workspace, commands: &'a Commands) -> Self {
        let (code, guide) = (&workspace.project.code, &workspace.project.language.guide);
        Self {
            workspace,
            code,
            commands,
            comment: guide.comment,
            digits: guide.numbers.as_ref().map_or("0123456789", |numbers| numbers.digits),
            data_start: workspace.data_start().unwrap_or(code.rope().len_bytes()),
        }
    }

    pub fn code(&self) -> &'a Buffer {
        self.code
    }

    /// Going by the kit's functions that read its entries.
    pub fn has_kit(&self) -> bool {
        let functions = &self.workspace.outline().functions;
        ['f', 'p', 'u'].iter().all(|wanted| functions.iter().any(|(name, _)| name == wanted))
    }

    /// The offset of the command under the cursor, or else of the one before it, and the code around that.
    pub fn command_at_cursor(&self) -> Option<(usize, Range<usize>)> {
        let code = self.code;
        let (line, column) = code.place_of(code.cursor());
        let in_code = self.code_in(line);
        let is_command = |offset: &usize| {
            in_code.contains(offset)
                && code.char_at(*offset).is_some_and(|c| self.commands.starts_one(c))
        };
        let before = code.offset_at(line, column.saturating_sub(1));
        let offset = [code.cursor(), before].into_iter().find(is_command)?;
        let near = code.offset_at(line, column.saturating_sub(NEAR))
            ..code.offset_at(line, column + NEAR).min(in_code.end);
        Some((offset, near))
    }

    /// Where the function that is called at this offset is defined: last before there, or else first after.
    pub fn definition(&self, call: usize) -> Option<usize> {
        let functions = self.workspace.outline().functions.iter();
        let named = functions.filter(|&&(name, _)| Some(name) == self.code.char_at(call));
        let places = named.filter_map(|&(_, place)| self.workspace.outline_to_text(place));
        places
            .min_by_key(|&place| (place > call, place.abs_diff(call)))
            .filter(|&place| place != call)
    }

    /// The comment after a definition, or else the one on the line above.
    pub fn comment_on(&self, definition: usize) -> String {
        let (code, line) = (self.code, self.code.line_of(definition));
        let comment = |line| code.text(self.code_in(line).end..code.line(line).end);
        let above =
            line.checked_sub(1).filter(|&above| self.code_in(above) == code.indentation(above));
        let found = Some(comment(line)).filter(|own| !own.is_empty()).or(above.map(comment));
        found.unwrap_or_default().trim_matches(['#', ' ']).to_owned()
    }

    /// The part of a line that is neither comment nor data.
    pub fn code_in(&self, line: usize) -> Range<usize> {
        self.code_before(line, usize::MAX)
    }

    /// As `code_in`, but it looks no further than an offset.
    pub fn code_before(&self, line: usize, limit: usize) -> Range<usize> {
        let Range { start, end } = self.code.line(line);
        let end = end.min(self.data_start).min(limit).max(start);
        let mut offset = start;
        for chunk in self.code.rope().byte_slice(start..end).chunks() {
            match self.comment.and_then(|mark| chunk.find(mark)) {
                Some(index) => return start..offset + index,
                None => offset += chunk.len(),
            }
        }
        start..end
    }

    /// `code` is what `code_in` gives for its line.
    pub fn ink(&self, offset: usize, c: char, code: &Range<usize>) -> Rgb {
        if offset >= self.data_start {
            return DATA;
        }
        if !code.contains(&offset) || !self.commands.starts_one(c) {
            return COMMENT;
        }
        match c {
            '[' | ']' | '(' | ')' | '`' | ';' | '@' => STRIPES[1],
            '<' | '>' => COOL,
            digit if self.digits.contains(digit) => NUMBER,
            name if name.is_lowercase() => NAME,
            _ => TEXT,
        }
    }

    /// The offset of the bracket that goes with the one at `offset`.
    pub fn partner(&self, offset: usize) -> Option<usize> {
        let (own, line) = (self.code.char_at(offset)?, self.code.line_of(offset));
        let &(open, close) = BRACKETS.iter().find(|(open, close)| [open, close].contains(&&own))?;
        if !self.code_in(line).contains(&offset) || !self.commands.starts_one(open) {
            return None;
        }
        let rope = self.code.rope();
        let boundary =
            |offset: usize| rope.char_to_byte(rope.byte_to_char(offset.min(rope.len_bytes())));
        let stretch = if own == open {
            offset..boundary(offset + REACH)
        } else {
            boundary(offset.saturating_sub(REACH))..offset + 1
        };
        let mut brackets = Vec::new();
        for line in self.code.line_of(stretch.start)..=self.code.line_of(stretch.end) {
            let code = self.code_in(line);
            let start = code.start.max(stretch.start);
            let text = self.code.text(start..code.end.min(stretch.end).max(start));
            brackets.extend(
                text.match_indices([open, close])
                    .map(|(index, c)| (start + index, c.starts_with(own))),
            );
        }
        if own == close {
            brackets.reverse();
        }
        let mut depth = 0;
        let closes = |&(_, is_alike): &(usize, bool)| {
            depth += if is_alike { 1 } else { -1 };
            depth == 0
        };
        brackets.into_iter().find(closes).map(|(offset, _)| offset)
    }
}
