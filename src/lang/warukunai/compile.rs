//! From warukunai lines to operations.

use std::iter::Peekable;

use super::topics::Topic;
use crate::cart::SourceError;
use crate::lang::brackets::Brackets;
use crate::lang::program::{Address, Program};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Right,
    Left,
    Set(u8),
    Increment,
    Decrement,
    Random,
    Swap,
    Reverse,
    Reset,
    GoTo(u64),
    Forward(u64),
    Back(u64),
    Last,
    NewLast,
    Restart(Address),
    Test {
        digit: u8,
        equal: bool,
        otherwise: Address,
    },
    PrintDigits,
    PrintTape,
    PrintDecimal,
    PrintText,
    Explain(Topic),
    Where(u8),
    /// The `]` of a test, which takes no step.
    EndLine {
        next_line: Address,
    },
}

const COMMANDS: &str = "><+-#.*;()~?![]r^=i@";

pub fn compile(source: &str, from: usize, program: &mut Program<Op>) -> Result<(), SourceError> {
    for (start, line) in text::lines(&source[from..]) {
        match question(line, from + start)? {
            Some(op) => program.push(op, from + start),
            None => compile_line(line, from + start, program)?,
        }
    }
    Ok(())
}

fn question(line: &str, offset: usize) -> Result<Option<Op>, SourceError> {
    let words: String = line.chars().filter(|c| !c.is_whitespace()).take(10).collect();
    let words = words.to_ascii_lowercase();
    let Some(sought) = words.strip_prefix("where") else {
        return Ok(Topic::named(&words).map(Op::Explain));
    };
    match sought.parse().ok().and_then(hex_digit) {
        Some(digit) => Ok(Some(Op::Where(digit))),
        None => Err(SourceError::new(offset, "`where` takes one hex digit, as in `where a`")),
    }
}

fn compile_line(line: &str, start: usize, program: &mut Program<Op>) -> Result<(), SourceError> {
    let first = program.end();
    // Each `[` notes the test that it belongs to; brackets without one do nothing.
    let mut brackets = Brackets::<Option<(Address, u8, bool)>>::new();
    let mut commands = line
        .char_indices()
        .map(|(index, c)| (start + index, c.to_ascii_lowercase()))
        .filter(|&(_, c)| c.is_ascii_hexdigit() || COMMANDS.contains(c))
        .peekable();
    while let Some((offset, command)) = commands.next() {
        let here = program.end();
        let op = match command {
            '>' => Op::Right,
            '<' => Op::Left,
            '+' => Op::Increment,
            '-' => Op::Decrement,
            '#' => Op::Random,
            '.' => Op::Swap,
            '*' => Op::Reverse,
            ';' => Op::Reset,
            'r' | '^' => Op::PrintDigits,
            '=' => Op::PrintTape,
            'i' => Op::PrintDecimal,
            '@' => Op::PrintText,
            '(' => movement(&mut commands, offset, first)?,
            '?' | '!' => {
                let digit = commands.next().and_then(|(_, c)| hex_digit(c));
                let (Some(digit), Some((bracket, '['))) = (digit, commands.next()) else {
                    let cause = format!(
                        "a test is `{command}`, a hex digit and `[`, as in `{command}0[r]`"
                    );
                    return Err(SourceError::new(offset, cause));
                };
                let equal = command == '?';
                brackets.open('[', bracket, Some((here, digit, equal)))?;
                Op::Test { digit, equal, otherwise: here }
            }
            '[' => {
                brackets.open('[', offset, None)?;
                continue;
            }
            ']' | ')' => {
                let Some((test, digit, equal)) = brackets.close(command, offset)? else {
                    continue;
                };
                program.patch(test, Op::Test { digit, equal, otherwise: here + 1 });
                Op::EndLine { next_line: here }
            }
            _ => match hex_digit(command) {
                Some(digit) => Op::Set(digit),
                None => continue,
            },
        };
        program.push(op, offset);
    }
    let end = program.end();
    for op in &mut program.ops[first as usize..] {
        if let Op::EndLine { next_line } = op {
            *next_line = end;
        }
    }
    brackets.finish()
}

/// Reads what follows a `(`.
fn movement(
    commands: &mut Peekable<impl Iterator<Item = (usize, char)>>,
    offset: usize,
    line_start: Address,
) -> Result<Op, SourceError> {
    let mut inside = String::new();
    while let Some((_, c)) = commands.next_if(|&(_, c)| c != ')') {
        inside.push(c);
    }
    if commands.next().is_none() {
        return Err(SourceError::new(offset, "this `(` has no `)` after it on its line"));
    }
    let number = |digits: &str| {
        let plain = digits.chars().all(|c| c.is_ascii_hexdigit());
        u64::from_str_radix(digits, 16).ok().filter(|_| plain)
    };
    let writes_next = commands.peek().is_some_and(|&(_, c)| c.is_ascii_hexdigit() || c == '#');
    let op = match inside.split_at_checked(1) {
        Some(("~", "")) => Some(if writes_next { Op::NewLast } else { Op::Last }),
        Some((".", rest)) if rest.is_empty() || number(rest).is_some() => {
            Some(Op::Restart(line_start))
        }
        Some(("+", distance)) => number(distance).map(Op::Forward),
        Some(("-", distance)) => number(distance).map(Op::Back),
        _ => number(&inside).map(Op::GoTo),
    };
    op.ok_or_else(|| {
        let cause =
            "expected `(x)`, `(+x)`, `(-x)`, `(~)` or `(.)`, where x is up to 16 hex digits";
        SourceError::new(offset, cause)
    })
}

fn hex_digit(c: char) -> Option<u8> {
    c.to_digit(16).map(|digit| digit as u8)
}
