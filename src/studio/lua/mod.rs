//! What an editor knows of a Lua source. It goes by tokens alone, so the source need not compile.

mod names;
mod reference;
#[cfg(test)]
mod tests;
mod tokens;

use std::ops::Range;

pub use names::Definition;
pub use reference::{Entry, reference};
pub use tokens::{Kind, Token};

use super::{Buffer, TextRevision};

/// The compiler refuses a longer source, and reading all of one would hold up each key.
const MOST_BYTES: usize = 1 << 20;

pub struct Reading {
    pub revision: TextRevision,
    text: String,
    tokens: Vec<Token>,
    /// In order of place.
    pub definitions: Vec<Definition>,
}

impl Reading {
    pub fn of(code: &Buffer) -> Self {
        let rope = code.rope();
        let text = rope.slice(..rope.byte_to_char(rope.len_bytes().min(MOST_BYTES))).to_string();
        let tokens = tokens::tokens(&text);
        let definitions = names::definitions(&text, &tokens);
        Self { revision: code.revision(), text, tokens, definitions }
    }

    pub fn text(&self, range: &Range<usize>) -> &str {
        &self.text[range.clone()]
    }

    fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.tokens.partition_point(|token| token.range.end <= offset);
        self.tokens.get(index).filter(|token| token.range.start <= offset).map(|_| index)
    }

    pub fn token_at(&self, offset: usize) -> Option<&Token> {
        self.index_at(offset).map(|index| &self.tokens[index])
    }

    /// The token of this kind that the cursor is in, or else just after.
    pub fn near(&self, cursor: usize, kind: Kind) -> Option<&Token> {
        self.index_near(cursor, kind).map(|index| &self.tokens[index])
    }

    fn index_near(&self, cursor: usize, kind: Kind) -> Option<usize> {
        let indexes = [cursor, cursor.saturating_sub(1)].map(|offset| self.index_at(offset));
        indexes.into_iter().flatten().find(|&index| self.tokens[index].kind == kind)
    }

    /// The text of the token with this index, or nothing.
    fn word(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| self.text(&token.range))
    }

    /// A number at the cursor, with any minus sign that is not a subtraction.
    pub fn number_at(&self, cursor: usize) -> Option<Range<usize>> {
        let index = self.index_near(cursor, Kind::Number)?;
        let (range, before) = (self.tokens[index].range.clone(), index.wrapping_sub(2));
        let follows_value = matches!(self.word(before), ")" | "]" | "}")
            || self
                .tokens
                .get(before)
                .is_some_and(|it| matches!(it.kind, Kind::Name | Kind::Number));
        let is_signed = self.text[..range.start].ends_with('-') && !follows_value;
        Some(range.start - usize::from(is_signed)..range.end)
    }

    /// The offset of the bracket that goes with the one at `offset`.
    pub fn partner(&self, offset: usize) -> Option<usize> {
        let start = self.index_at(offset)?;
        let (mut depth, direction) = (0, self.bracket(start));
        let indexes =
            std::iter::successors(Some(start), |index| index.checked_add_signed(direction));
        let mut indexes = indexes.take_while(|&index| direction != 0 && index < self.tokens.len());
        let found = indexes.find(|&index| {
            depth += self.bracket(index);
            depth == 0
        });
        found.map(|index| self.tokens[index].range.start)
    }

    /// 1 for one that opens, -1 for one that closes, and otherwise 0.
    fn bracket(&self, index: usize) -> isize {
        match self.word(index) {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// The offset of the name at the cursor, and then those of the calls that the cursor is inside.
    pub fn names_around(&self, cursor: usize) -> impl Iterator<Item = usize> {
        /// In tokens.
        const REACH: usize = 200;
        let (end, mut depth) = (self.tokens.partition_point(|token| token.range.end <= cursor), 0);
        let open = (1..end).rev().take(REACH).filter(move |&index| {
            let is_open = depth + self.bracket(index) > 0;
            depth = (depth + self.bracket(index)).min(0);
            is_open && self.word(index) == "("
        });
        let indexes =
            self.index_near(cursor, Kind::Name).into_iter().chain(open.map(|index| index - 1));
        indexes
            .map(|index| &self.tokens[index])
            .filter(|it| it.kind == Kind::Name)
            .map(|it| it.range.start)
    }

    /// What comes before the `.` or the `:` of the field that has this index.
    fn table_of(&self, index: usize) -> Option<&str> {
        matches!(self.word(index.wrapping_sub(1)), "." | ":")
            .then(|| self.word(index.wrapping_sub(2)))
    }

    /// Where the name at an offset gets its meaning: the nearest local, or else the first of its name.
    pub fn definition_at(&self, offset: usize) -> Option<&Definition> {
        let index = self.index_near(offset, Kind::Name)?;
        let (name, is_field) = (self.word(index), self.table_of(index).is_some());
        let at = self.tokens[index].range.start;
        let mut alike = self
            .definitions
            .iter()
            .filter(|it| it.is_field == is_field && self.text(&it.name) == name);
        let local =
            alike.clone().rfind(|it| it.scope.as_ref().is_some_and(|scope| scope.contains(&at)));
        let function = alike.clone().find(|it| it.scope.is_none() && it.heading.is_some());
        local.or(function).or_else(|| alike.find(|it| it.scope.is_none()))
    }

    /// The manual's entry for the name at an offset, unless the cart gives that a meaning of its own.
    pub fn entry_at(&self, offset: usize) -> Option<&'static Entry> {
        let index = self.index_near(offset, Kind::Name)?;
        let name = match self.table_of(index) {
            Some(_) if self.word(index - 1) == ":" => format!("string.{}", self.word(index)),
            Some(table) => format!("{table}.{}", self.word(index)),
            None => self.word(index).to_owned(),
        };
        let is_own =
            !name.starts_with('_') && !name.contains('.') && self.definition_at(offset).is_some();
        reference().iter().find(|entry| entry.name == name && !is_own)
    }

    /// The comment lines just above a definition, or else the comment that ends its line.
    pub fn comment_on(&self, definition: &Definition) -> String {
        let start = self.text[..definition.name.start].rfind('\n').map_or(0, |at| at + 1);
        let above =
            self.text[..start].lines().rev().map_while(|line| line.trim().strip_prefix("--"));
        let mut lines = Vec::from_iter(above);
        lines.reverse();
        let own = self.text[start..].lines().next().and_then(|line| line.split_once("--"));
        own.map_or(lines, |(_, comment)| vec![comment]).concat().trim_matches(['-', ' ']).to_owned()
    }

    /// The part of a name that ends at the cursor, and the longer names that may stand there.
    pub fn completions(&self, cursor: usize) -> Option<(Range<usize>, Vec<&str>)> {
        let index = self
            .index_at(cursor.checked_sub(1)?)
            .filter(|&it| self.tokens[it].range.end == cursor)?;
        let (index, typed) = match self.tokens[index].kind {
            Kind::Name | Kind::Keyword => (index, self.tokens[index].range.clone()),
            Kind::Symbol if self.word(index) == "." => (index + 1, cursor..cursor),
            _ => return None,
        };
        let (table, start) = (self.table_of(index), self.text(&typed));
        let given =
            reference().iter().filter_map(|entry| match (table, entry.name.split_once('.')) {
                (Some(table), Some((own, member))) => (own == table).then_some(member),
                (Some(_), None) => None,
                (None, parts) => Some(parts.map_or(&*entry.name, |(own, _)| own)),
            });
        let is_library = table.is_some() && given.clone().next().is_some();
        let own = self.definitions.iter().rev().filter(|it| {
            let is_in_scope = it.scope.as_ref().is_none_or(|scope| scope.contains(&typed.start));
            it.is_field == table.is_some() && is_in_scope && !is_library
        });
        let keywords = tokens::KEYWORDS.into_iter().filter(|_| table.is_none());
        let mut names = Vec::new();
        for name in own.map(|it| self.text(&it.name)).chain(given).chain(keywords) {
            if name.starts_with(start) && name != start && !names.contains(&name) {
                names.push(name);
            }
        }
        Some((typed, names))
    }
}
