//! From LLDBF source to operations.

use crate::cart::SourceError;
use crate::lang::brackets::Brackets;
use crate::lang::program::{Address, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Right,
    Left,
    Increment,
    Decrement,
    Set(i64),
    Push,
    Pop,
    Combine(Arithmetic),
    PrintByte,
    PrintNumber,
    Read,
    LoopStart { exit: Address },
    LoopEnd { body: Address },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Arithmetic {
    /// `None` for a division by zero.
    #[inline(always)]
    pub fn apply(self, bottom: i64, top: i64) -> Option<i64> {
        match self {
            Self::Add => Some(bottom.wrapping_add(top)),
            Self::Subtract => Some(bottom.wrapping_sub(top)),
            Self::Multiply => Some(bottom.wrapping_mul(top)),
            Self::Divide => (top != 0).then(|| bottom.wrapping_div(top)),
            Self::Remainder => (top != 0).then(|| bottom.wrapping_rem(top)),
        }
    }
}

pub fn compile(source: &str, from: usize, program: &mut Program<Op>) -> Result<(), SourceError> {
    let mut loops = Brackets::new();
    let mut commands = source.bytes().enumerate().skip(from).peekable();
    while let Some((offset, command)) = commands.next() {
        let here = program.end();
        let op = match command {
            b'>' => Op::Right,
            b'<' => Op::Left,
            b'+' => Op::Increment,
            b'-' => Op::Decrement,
            b'^' => Op::Push,
            b'v' => Op::Pop,
            b'a' => Op::Combine(Arithmetic::Add),
            b's' => Op::Combine(Arithmetic::Subtract),
            b'm' => Op::Combine(Arithmetic::Multiply),
            b'd' => Op::Combine(Arithmetic::Divide),
            b'r' => Op::Combine(Arithmetic::Remainder),
            b'.' => Op::PrintByte,
            b'#' => Op::PrintNumber,
            b',' => Op::Read,
            b'0'..=b'9' => {
                let mut end = offset + 1;
                while commands.next_if(|(_, next)| next.is_ascii_digit()).is_some() {
                    end += 1;
                }
                Op::Set(source[offset..end].parse().map_err(|_| {
                    SourceError::new(offset, format!("a literal can be at most {}", i64::MAX))
                })?)
            }
            b'[' => {
                loops.open('[', offset, here)?;
                Op::LoopStart { exit: here }
            }
            b']' => {
                let start = loops.close(']', offset)?;
                program.patch(start, Op::LoopStart { exit: here + 1 });
                Op::LoopEnd { body: start + 1 }
            }
            _ => continue,
        };
        program.push(op, offset);
    }
    loops.finish()
}

/// The commands alone, with a space only where two literals would run together.
pub fn minify(source: &str) -> String {
    let mut minified = String::new();
    for run in source.split(|c: char| !c.is_ascii_digit() && !"><+-^vasmdr.#,[]".contains(c)) {
        let is_digit = |c: char| c.is_ascii_digit();
        if minified.ends_with(is_digit) && run.starts_with(is_digit) {
            minified.push(' ');
        }
        minified += run;
    }
    minified
}
