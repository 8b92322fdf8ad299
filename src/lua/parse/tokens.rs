//! Looks at the tokens before the parser does.
//!
//! It names the spellings of other languages, and refuses nesting that would overflow the parser's
//! stack. It also rewrites, in as many bytes, the two things that are Lua but that the parser
//! does not take: an empty statement, and a `break` that is not the last of its block.
//!
//! ```text
//! before                          after
//! x += 1                          an error: Lua has no `+=`; write `x = x + …`
//! do ; break f() end              do   ::b:: f() end
//! ```

use full_moon::LuaVersion;
use full_moon::tokenizer::{Lexer, LexerResult, TokenizerError, TokenizerErrorType};

use crate::lua::syntax::Offset;
use crate::lua::{Error, limits};

/// A statement of the same length as `break`, which stands in for it.
const BREAK: &str = "::b::";

/// An open block or bracket.
#[derive(Default)]
struct Level {
    at: Offset,
    /// Those of the expression that is being read. Each may make the tree one deeper.
    operators: usize,
    is_parameter_list: bool,
}

/// The source as the parser is to see it, and the start of the last block that is never closed.
pub fn prepare(source: &str) -> Result<(String, Option<Offset>), Error> {
    // The lexer knows no lone CR, and panics at a backtick. Strings are read from the source itself.
    let lines = source.split("\r\n").map(|part| part.replace('\r', "\n").replace('`', "$"));
    let mut text = Vec::from_iter(lines).join("\r\n");
    if text.starts_with('#') {
        let length = text.find('\n').unwrap_or(text.len());
        text.replace_range(..length, &" ".repeat(length));
    }
    let mut lexer = Lexer::new_lazy(&text, LuaVersion::lua54());
    let mut levels = vec![Level::default()];
    let (mut previous, mut starts_statement, mut expects_parameters) = ((0, ""), true, false);
    while let Some(result) = lexer.process_next() {
        let token = match result {
            LexerResult::Ok(token) => token,
            LexerResult::Fatal(errors) | LexerResult::Recovered(_, errors) => {
                return Err(explain(source, errors.first()));
            }
        };
        let (at, end) = (token.start_position().bytes(), token.end_position().bytes());
        let Some(word) = source.get(at..end).filter(|_| !token.token_type().is_trivia()) else {
            continue;
        };
        refuse_foreign_operator(source, previous, (at, word))?;
        match word {
            ";" if starts_statement => text.replace_range(at..end, " "),
            "break" => text.replace_range(at..end, BREAK),
            _ => {}
        }
        starts_statement = matches!(word, ";" | "do" | "then" | "else" | "repeat");
        match word {
            "(" | "{" | "[" | "function" | "do" | "if" | "repeat" => {
                let is_parameter_list = word == "(" && expects_parameters;
                expects_parameters = word == "function";
                levels.push(Level { at, operators: 0, is_parameter_list });
            }
            ")" | "}" | "]" | "end" | "until" if levels.len() > 1 => {
                starts_statement = levels.pop().is_some_and(|level| level.is_parameter_list);
            }
            _ => count_operator(&mut levels, word),
        }
        check_nesting(&levels, at)?;
        previous = (at, word);
    }
    Ok((text, levels[1..].last().map(|level| level.at)))
}

fn count_operator(levels: &mut [Level], word: &str) {
    let Some(level) = levels.last_mut() else { return };
    match word {
        "," | ";" | "=" | "then" | "else" | "elseif" | "while" | "local" | "return" => {
            level.operators = 0;
        }
        "+" | "-" | "*" | "/" | "//" | "%" | "^" | ".." | "&" | "|" | "~" | "<<" | ">>" | "=="
        | "~=" | "<" | "<=" | ">" | ">=" | "#" | "and" | "or" | "not" => level.operators += 1,
        _ => {}
    }
}

fn check_nesting(levels: &[Level], at: Offset) -> Result<(), Error> {
    if levels.len() > limits::BRACKETS + 1 {
        let most = limits::BRACKETS;
        return Err(Error::new(at, format!("blocks and brackets nest more than {most} deep here")));
    }
    if levels.iter().map(|level| level.operators).sum::<usize>() > limits::NESTING {
        return Err(too_long(at));
    }
    Ok(())
}

pub fn too_long(at: Offset) -> Error {
    let most = limits::NESTING;
    Error::new(at, format!("this expression chains more than {most} operations; split it"))
}

fn refuse_foreign_operator(
    source: &str,
    (at, first): (Offset, &str),
    (next_at, second): (Offset, &str),
) -> Result<(), Error> {
    if at + first.len() != next_at {
        return Ok(());
    }
    let is_in_target = |c: char| c.is_ascii_alphanumeric() || "_.[]".contains(c);
    let target = || {
        let before = source[..at].trim_end();
        let name = &before[before.trim_end_matches(is_in_target).len()..];
        if name.is_empty() { "x" } else { name }
    };
    let cause = match (first, second) {
        ("+" | "-" | "*" | "/" | "//" | "%" | "^" | ".." | "&" | "|", "=") => {
            format!("Lua has no `{first}=`; write `{0} = {0} {first} …`", target())
        }
        ("+", "+") => format!("Lua has no `++`; write `{0} = {0} + 1`", target()),
        ("&", "&") => "Lua has no `&&`; write `and`".to_owned(),
        ("|", "|") => "Lua has no `||`; write `or`".to_owned(),
        ("*", "*") => "Lua has no `**`; write `^`".to_owned(),
        ("/", "*") => "Lua has no `/*`; a comment starts with `--`".to_owned(),
        _ => return Ok(()),
    };
    Err(Error::new(at, cause))
}

fn explain(source: &str, error: Option<&TokenizerError>) -> Error {
    let at = error.map_or(0, |error| error.position().bytes());
    let cause = match error.map(TokenizerError::error) {
        Some(TokenizerErrorType::UnclosedComment) => "this comment is never closed".to_owned(),
        Some(TokenizerErrorType::UnclosedString) => "this string is never closed".to_owned(),
        Some(TokenizerErrorType::InvalidNumber) => "this number is malformed".to_owned(),
        _ => match source.get(at..).unwrap_or_default() {
            rest if rest.starts_with("!=") => "Lua has no `!=`; write `~=`".to_owned(),
            rest if rest.starts_with('!') => "Lua has no `!`; write `not`".to_owned(),
            rest => format!("`{}` has no meaning in Lua", rest.chars().next().unwrap_or(' ')),
        },
    };
    Error::new(at, cause)
}
