//! Finds where a source gives its names their meanings.

use std::ops::Range;

use super::{Kind, Token};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: Range<usize>,
    /// Where a local can be seen. A global and a field have none.
    pub scope: Option<Range<usize>>,
    pub is_field: bool,
    /// A function's whole name and its parameters, as in `Ball:move(dx)`.
    pub heading: Option<Range<usize>>,
}

struct Finder<'a> {
    text: &'a str,
    /// Without the comments.
    tokens: Vec<&'a Token>,
    found: Vec<Definition>,
    /// For each open block, the indices in `found` of its locals.
    blocks: Vec<Vec<usize>>,
    /// A `for` has opened the block that its `do` would.
    is_in_for: bool,
    /// How many `{` are open.
    tables: usize,
}

pub fn definitions(text: &str, tokens: &[Token]) -> Vec<Definition> {
    let tokens = Vec::from_iter(tokens.iter().filter(|token| token.kind != Kind::Comment));
    let mut finder =
        Finder { text, tokens, found: Vec::new(), blocks: Vec::new(), is_in_for: false, tables: 0 };
    let mut index = 0;
    while index < finder.tokens.len() {
        index = finder.read(index);
    }
    finder.found
}

impl Finder<'_> {
    fn word(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| &self.text[token.range.clone()])
    }

    fn is_name(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| token.kind == Kind::Name)
    }

    fn define(&mut self, index: usize, is_local: bool, is_field: bool) {
        let name = self.tokens[index].range.clone();
        if let Some(block) = self.blocks.last_mut().filter(|_| is_local) {
            block.push(self.found.len());
        }
        let scope = is_local.then_some(name.start..usize::MAX);
        self.found.push(Definition { name, scope, is_field, heading: None });
    }

    /// Defines a list of locals, and returns the index after it.
    fn locals(&mut self, mut index: usize) -> usize {
        while self.is_name(index) {
            self.define(index, true, false);
            if self.word(index + 1) != "," {
                return index + 1;
            }
            index += 2;
        }
        index
    }

    fn close_block(&mut self, at: usize) {
        for local in self.blocks.pop().unwrap_or_default() {
            self.found[local].scope.iter_mut().for_each(|scope| scope.end = at);
        }
    }

    /// `index` is that of the word `function`.
    fn function(&mut self, index: usize) -> usize {
        let (first, mut open) = (index + 1, index + 1);
        while self.is_name(open) || matches!(self.word(open), "." | ":") {
            open += 1;
        }
        let named = (open > first && self.is_name(open - 1)).then_some(self.found.len());
        if named.is_some() {
            self.define(open - 1, self.word(index.wrapping_sub(1)) == "local", open > first + 1);
        }
        self.blocks.push(Vec::new());
        let after = if self.word(open) == "(" { self.locals(open + 1) } else { open };
        let close = (after..after + 2).find(|&index| self.word(index) == ")").unwrap_or(after - 1);
        if let Some(named) = named {
            self.found[named].heading =
                Some(self.tokens[first].range.start..self.tokens[close].range.end);
        }
        after
    }

    /// Returns the index of the next token to read.
    fn read(&mut self, index: usize) -> usize {
        let at = self.tokens[index].range.start;
        match self.word(index) {
            "function" => return self.function(index),
            "local" => return self.locals(index + 1),
            "for" => {
                self.blocks.push(Vec::new());
                self.is_in_for = true;
                return self.locals(index + 1);
            }
            "do" if self.is_in_for => self.is_in_for = false,
            "do" | "if" | "repeat" => self.blocks.push(Vec::new()),
            "else" | "elseif" => {
                self.close_block(at);
                self.blocks.push(Vec::new());
            }
            "end" | "until" => self.close_block(at),
            "{" => self.tables += 1,
            "}" => self.tables = self.tables.saturating_sub(1),
            _ if self.is_name(index) && self.word(index + 1) == "=" => {
                let before = self.word(index.wrapping_sub(1));
                self.define(
                    index,
                    false,
                    before == "." || self.tables > 0 && matches!(before, "{" | ","),
                );
            }
            _ => {}
        }
        index + 1
    }
}
