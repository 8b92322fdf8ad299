//! From Easyfuck code to operations.

use super::functions::Functions;
use super::op::{Op, is_command, is_name};
use super::source::Parts;
use crate::cart::SourceError;
use crate::lang::brackets::Brackets;
use crate::lang::program::{Address, Program};

/// An open bracket.
#[derive(Clone, Copy)]
struct Scope {
    opener: Address,
    /// The `(` that `@` would leave from here, if it is a lambda's.
    lambda: Option<Address>,
    is_loop: bool,
}

pub fn compile(
    parts: Parts<'_>,
    every_character_counts: bool,
    functions: &mut Functions,
    program: &mut Program<Op>,
) -> Result<(), SourceError> {
    let start = program.ops.len();
    let mut scopes = Brackets::<Scope>::new();
    let mut code = parts.code().peekable();
    while let Some((offset, command)) = code.next() {
        let here = program.end();
        let scope = scopes.innermost().copied();
        let lambda = scope.and_then(|scope| scope.lambda);
        let opens = |lambda, is_loop| Scope { opener: here, lambda, is_loop };
        let op = match command {
            '[' => {
                scopes.open('[', offset, opens(lambda, true))?;
                Op::LoopStart { exit: here }
            }
            '(' => {
                scopes.open('(', offset, opens(Some(here), false))?;
                Op::Lambda { end: here }
            }
            ']' | ')' => close(program, scopes.close(command, offset)?.opener),
            // Until `link`, a jump holds the address of the bracket that it leaves.
            ';' if let Some(scope) = scope.filter(|scope| scope.is_loop) => Op::Jump(scope.opener),
            ';' | '@' => lambda.map_or(Op::Return, Op::Jump),
            '`' => Op::Unless(here),
            name if is_name(name) => {
                let name = functions.name(name);
                match code.next_if(|&(_, next)| next == '(') {
                    Some((bracket, _)) => {
                        scopes.open('(', bracket, opens(None, false))?;
                        Op::Define { name, end: here }
                    }
                    None => Op::Call(name),
                }
            }
            _ => match Op::simple(command) {
                Some(op) => op,
                None if every_character_counts => Op::Nothing,
                None => continue,
            },
        };
        program.push(op, offset);
    }
    scopes.finish().map_err(|error| blame_data(error, parts))?;
    // The code as a whole ends as a function does, with nobody to return to.
    program.push(Op::FunctionEnd, parts.code_end());
    link(&mut program.ops, start);
    Ok(())
}

/// Points the opener past the bracket that is about to be pushed, and returns that bracket.
fn close(program: &mut Program<Op>, opener: Address) -> Op {
    let end = program.end() + 1;
    let (opening, closing) = match program.ops[opener as usize] {
        Op::Define { name, .. } => (Op::Define { name, end }, Op::FunctionEnd),
        Op::Lambda { .. } => (Op::Lambda { end }, Op::LambdaEnd),
        _ => (Op::LoopStart { exit: end }, Op::LoopEnd { body: opener + 1 }),
    };
    program.patch(opener, opening);
    closing
}

/// Resolves what depends on later code. It goes backwards, to know what follows each call.
fn link(ops: &mut [Op], start: usize) {
    let mut only_ends_follow = true;
    for here in (start..ops.len() - 1).rev() {
        let next = here as Address + 1;
        ops[here] = match ops[here] {
            Op::Jump(opener) => match ops[opener as usize] {
                Op::LoopStart { exit: end } | Op::Lambda { end } => Op::Jump(end),
                other => unreachable!("only loops and lambdas are left by a jump, not {other:?}"),
            },
            Op::Unless(_) => Op::Unless(match ops[here + 1] {
                Op::Lambda { end } => end,
                Op::Define { .. } | Op::LambdaEnd | Op::FunctionEnd => next,
                _ => next + 1,
            }),
            Op::Call(name) if only_ends_follow => Op::TailCall(name),
            op => op,
        };
        only_ends_follow = match ops[here] {
            Op::FunctionEnd => true,
            Op::LambdaEnd => only_ends_follow,
            _ => false,
        };
    }
}

/// The usual reason for an open bracket is an `@` that was meant as a command only.
fn blame_data(mut error: SourceError, parts: Parts<'_>) -> SourceError {
    if parts.data_as_code().take_while(|&c| is_command(c)).any(|c| c == ')' || c == ']') {
        error.cause += "; the last `@` turned the rest into data, so end the code with another `@`";
    }
    error
}
