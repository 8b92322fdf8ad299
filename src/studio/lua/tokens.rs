//! Cuts any text into Lua's tokens. The compiler's lexer stops at a mistake, and this goes on.

use std::ops::Range;

#[rustfmt::skip]
pub const KEYWORDS: [&str; 22] = [
    "and", "break", "do", "else", "elseif", "end", "false", "for", "function", "goto", "if", "in",
    "local", "nil", "not", "or", "repeat", "return", "then", "true", "until", "while",
];
const LONG_SYMBOLS: [&str; 8] = ["...", "..", "==", "~=", "<=", ">=", "::", "//"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Keyword,
    Number,
    String,
    Comment,
    Symbol,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub range: Range<usize>,
    pub kind: Kind,
}

fn length_while(text: &str, goes_on: impl Fn(char) -> bool) -> usize {
    text.find(|c| !goes_on(c)).unwrap_or(text.len())
}

/// The length of the `[[…]]` that the text starts with, if it does.
fn long_bracket(text: &str) -> Option<usize> {
    let level = length_while(text.strip_prefix('[')?, |c| c == '=');
    let closing = format!("]{}]", "=".repeat(level));
    let is_long = text[1 + level..].starts_with('[');
    is_long.then(|| text.find(&closing).map_or(text.len(), |at| at + closing.len()))
}

/// One that is not closed ends with its line.
fn quoted(text: &str, quote: char) -> usize {
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            '\n' | '\r' => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}

fn first_token(text: &str, first: char) -> (Kind, usize) {
    let is_in_name = |c: char| c == '_' || c.is_ascii_alphanumeric();
    match first {
        _ if let Some(comment) = text.strip_prefix("--") => {
            let line = || length_while(comment, |c| !matches!(c, '\n' | '\r'));
            (Kind::Comment, 2 + long_bracket(comment).unwrap_or_else(line))
        }
        _ if let Some(length) = long_bracket(text) => (Kind::String, length),
        '"' | '\'' => (Kind::String, quoted(text, first)),
        _ if text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit()) => {
            (Kind::Number, length_while(text, |c| is_in_name(c) || c == '.'))
        }
        _ if is_in_name(first) => {
            let length = length_while(text, is_in_name);
            (if KEYWORDS.contains(&&text[..length]) { Kind::Keyword } else { Kind::Name }, length)
        }
        _ => {
            let long = LONG_SYMBOLS.into_iter().find(|symbol| text.starts_with(symbol));
            (Kind::Symbol, long.map_or(first.len_utf8(), str::len))
        }
    }
}

pub fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (start, (kind, length)) = (text.len() - rest.len(), first_token(rest, first));
        tokens.push(Token { range: start..start + length, kind });
        rest = rest[length..].trim_start();
    }
    tokens
}
