//! From text to a [`Program`]. The `full_moon` crate parses, and its tree is turned into ours.
//!
//! ```text
//! before                          after
//! function Ball:move(dx) end      Ball["move"] = function(self, dx) end
//! for i = 1, 3 do end             for i = 1, 3, 1 do end
//! ```

mod expression;
mod literal;
mod scopes;
mod statement;
mod tokens;

use full_moon::LuaVersion;
use full_moon::tokenizer::TokenReference;

use super::syntax::{Dialect, Function, FunctionId, Offset, Program};
use super::{Error, limits};
use scopes::Scopes;

struct Converter<'a> {
    source: &'a str,
    scopes: Scopes<'a>,
    /// How deep in the tree the expression that is being converted will be.
    depth: usize,
}

/// Adds a file to the program, and returns the function that is its top level.
pub fn parse(source: &str, dialect: Dialect, program: &mut Program) -> Result<FunctionId, Error> {
    if source.len() > limits::SOURCE_BYTES {
        let cause = format!("a Lua source may have at most {} bytes", limits::SOURCE_BYTES);
        return Err(Error::new(0, cause));
    }
    let (text, unclosed) = tokens::prepare(source)?;
    let tree = full_moon::parse_fallible(&text, LuaVersion::lua54());
    if let Some(error) = tree.errors().first() {
        return Err(explain(source, error, unclosed));
    }
    let mut converter = Converter { source, scopes: Scopes::new(program, dialect), depth: 0 };
    let id = converter.scopes.open_function(Function { is_variadic: true, ..Function::default() });
    converter.scopes.function().body = converter.statements(tree.ast().nodes())?;
    Ok(id)
}

fn explain(source: &str, error: &full_moon::Error, unclosed: Option<Offset>) -> Error {
    let (at, message) = (error.range().0.bytes(), error.error_message());
    if let Some(start) = unclosed.filter(|_| message.starts_with("expected `end`")) {
        return Error::new(start, "this block, or one inside it, has no `end`");
    }
    let rest = source.get(at..).unwrap_or_default();
    let hint = match source.get(..at).unwrap_or_default().trim_end() {
        _ if rest.starts_with("//") => "; a comment starts with `--`",
        before if before.ends_with("continue") || rest.starts_with("continue") => {
            "; Lua has no `continue`, so write `goto continue`, and end the loop with `::continue::`"
        }
        _ => "",
    };
    Error::new(at, format!("{message}{hint}"))
}

fn offset(token: &TokenReference) -> Offset {
    token.token().start_position().bytes()
}

fn text(token: &TokenReference) -> String {
    token.token().to_string()
}

/// The parser's tree has room for other dialects, which it is not asked to take.
fn not_lua(at: Offset) -> Error {
    Error::new(at, "this is not Lua 5.4")
}
