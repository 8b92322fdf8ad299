//! The functions that the compiler itself provides. A cell's number must be a constant.
//!
//! | In the run time | Does |
//! |---|---|
//! | `peek(address, cell)`, `peek_byte` | Reads a word, or a byte, that far into a slot |
//! | `poke(address, cell, word)`, `poke_byte` | Writes one |
//! | `Load(address, cell)`, `store(address, cell, Value)` | The same for the value whose slot starts there |
//! | `tag(Value)`, `byte(Value, cell)`, `word(Value, cell)` | Reads a part of a variable |
//! | `set_word(Value, cell, word)` | Writes one |
//! | `Reference(tag, address)` | Makes a value |
//! | `dispatch(index)` | Calls a closure's function |
//! | `numbers_add()` and others | A [`NumberStep`], which gives what it leaves in `TEST` |
//! | `easyfuck(commands, x, y)` | Runs commands on the bi-cell `X`, which is followed by `Y` |
//!
//! A cart has only the last, and only with commands that cannot harm the run time.

use super::operands::{A, B, Operand, POINTER, Place, X, Y};
use super::{DISPATCH, Lowerer};
use crate::lua::ir::{NumberStep, Op, Step};
use crate::lua::layout::{self, Cell, TAG};
use crate::lua::syntax::{Dialect, Expression, Kind, ONE, Offset};

pub const INLINE: &str = "easyfuck";

/// The commands that neither move the pointer nor jump.
const HARMLESS: &str = "0123456789ABCDEF+-$!S=_*/%:\\{}&|^~Y?MNV.'OHKGLRT,Q\"IWZX";
/// How far the pointer may go from the low cell of `X`. The bi-cell reaches one cell further left.
const INLINE_REACH: std::ops::RangeInclusive<i32> = -1..=2;

fn number_step(name: &str) -> Option<NumberStep> {
    Some(match name {
        "are_not_numbers" => NumberStep::AreNotNumbers,
        "numbers_add" => NumberStep::Add,
        "numbers_subtract" => NumberStep::Subtract,
        "numbers_less" => NumberStep::Less,
        "numbers_greater" => NumberStep::Greater,
        "numbers_differ" => NumberStep::Differs,
        "numbers_negate_a" => NumberStep::NegateA,
        "numbers_negate_b" => NumberStep::NegateB,
        "numbers_multiply" => NumberStep::Multiply,
        "numbers_divide" => NumberStep::Divide { is_whole: false },
        "numbers_divide_whole" => NumberStep::Divide { is_whole: true },
        "numbers_divide_by_byte" => NumberStep::DivideByByte { is_whole: false },
        "numbers_divide_whole_by_byte" => NumberStep::DivideByByte { is_whole: true },
        "numbers_round" => NumberStep::Round,
        _ => return None,
    })
}

impl Lowerer<'_> {
    fn runtime_call<'e>(&self, call: &'e Expression) -> Option<(&'e str, &'e [Expression])> {
        let Kind::Call(callee, arguments) = &call.kind else { return None };
        Some((callee.as_global()?, &arguments[..]))
            .filter(|_| self.frame.dialect == Dialect::Runtime)
    }

    fn cell_number(&mut self, expression: &Expression) -> usize {
        match self.operand(expression) {
            Some(Operand::Number(number)) => (number / ONE) as usize,
            _ => unreachable!("the run time names cells by constants, not by {expression:?}"),
        }
    }

    fn variable_slot(&mut self, variable: &Expression) -> Cell {
        match self.operand(variable) {
            Some(Operand::At(Place::Value(slot))) => slot,
            _ => unreachable!("the run time reads parts of variables, not of {variable:?}"),
        }
    }

    /// The cell that a call of `tag` or `byte` stands for.
    pub(super) fn fixed_byte(&mut self, call: &Expression) -> Option<Cell> {
        match self.runtime_call(call)? {
            ("tag", [variable]) => Some(self.variable_slot(variable) + TAG),
            ("byte", [variable, cell]) => {
                Some(self.variable_slot(variable) + self.cell_number(cell))
            }
            _ => None,
        }
    }

    /// Sets `TEST`, if the call is one that can do so without a word in between.
    pub(super) fn test_intrinsic(&mut self, call: &Expression) -> Option<()> {
        let step = match self.fixed_byte(call) {
            Some(cell) => Step::Differs { cell, bytes: vec![0] },
            None => Step::Number(number_step(self.runtime_call(call)?.0)?),
        };
        self.step(step);
        Some(())
    }

    pub(super) fn intrinsic(&mut self, call: &Expression) -> Option<Operand> {
        let (low, high) = (layout::X + 1, Step::Set { to: layout::X, bytes: vec![0] });
        if let Some(from) = self.fixed_byte(call) {
            self.step(Step::Copy { to: low, from, length: 1 });
            self.step(high);
            return Some(Operand::At(X));
        }
        match self.runtime_call(call)? {
            ("word", [variable, cell]) => {
                let cell = self.variable_slot(variable) + self.cell_number(cell);
                return Some(Operand::At(Place::Word(cell)));
            }
            ("set_word", [variable, cell, word]) => {
                let cell = self.variable_slot(variable) + self.cell_number(cell);
                self.evaluate_into(word, Place::Word(cell));
            }
            (name @ ("peek" | "peek_byte" | "Load"), [address, cell]) => {
                let offset = self.cell_number(cell);
                self.evaluate_into(address, POINTER);
                match name {
                    "peek" => self.step(Step::Load { to: layout::X, offset, length: 2 }),
                    "peek_byte" => {
                        self.step(Step::Load { to: low, offset, length: 1 });
                        self.step(high);
                    }
                    _ => {
                        self.step(Step::LoadValue { to: layout::A, offset });
                        return Some(Operand::At(A));
                    }
                }
            }
            (name @ ("poke" | "poke_byte"), [address, cell, word]) => {
                let (from, length) = if name == "poke" { (layout::X, 2) } else { (low, 1) };
                let offset = self.cell_number(cell);
                self.pass(&[address, word], &[POINTER, X]);
                self.step(Step::Store { from, offset, length });
            }
            ("store", [address, cell, variable]) => {
                let (offset, from) = (self.cell_number(cell), self.variable_slot(variable));
                self.evaluate_into(address, POINTER);
                self.step(Step::StoreValue { from, offset });
            }
            ("Reference", [tag, address]) => {
                let tag = self.cell_number(tag) as u8;
                self.evaluate_into(address, Place::Word(A.word()));
                self.step(Step::Set { to: layout::A + TAG, bytes: vec![tag] });
                return Some(Operand::At(A));
            }
            ("dispatch", [index]) => {
                self.evaluate_into(index, X);
                self.push(Op::Call(DISPATCH, None));
            }
            (INLINE, arguments) => self.inline(call.at, arguments),
            (name, _) => {
                self.step(Step::Number(number_step(name)?));
                self.word_from_test();
            }
        }
        Some(Operand::At(X))
    }

    /// A call of `easyfuck`, whose result is in `X`.
    pub(super) fn inline(&mut self, at: Offset, arguments: &[Expression]) {
        let Some(commands) = arguments.first().and_then(Expression::as_text) else {
            return self.fail(at, "`easyfuck` needs its commands as a string in quotation marks");
        };
        if let Err(cause) = check_inline(commands) {
            return self.fail(arguments[0].at, cause);
        }
        let words = Vec::from_iter(&arguments[1..]);
        if self.frame.dialect == Dialect::Cart {
            let zero = Expression { at, kind: Kind::Number(0) };
            let (x, y) = (words.first().copied(), words.get(1).copied());
            self.pass(&[x.unwrap_or(&zero), y.unwrap_or(&zero)], &[A, B]);
            let site = self.site(at, &words);
            self.call_runtime("inline_operands", &[], site);
            self.put_all(&[Operand::At(A), Operand::At(B)], &[X, Y]);
        } else {
            self.pass(&words, &[X, Y]);
        }
        self.step(Step::Easyfuck(commands.split_whitespace().collect()));
    }
}

/// Inline commands must stay on their four cells, and each loop must end where it starts.
fn check_inline(commands: &str) -> Result<(), String> {
    let (mut at, mut loops) = (0, Vec::new());
    for command in commands.chars().filter(|c| !c.is_whitespace()) {
        match command {
            '>' => at += 1,
            '<' => at -= 1,
            '[' if loops.len() < crate::lua::limits::BRACKETS => loops.push(at),
            ']' if loops.pop() == Some(at) => {}
            '[' | ']' => {
                return Err("each inline loop must end on the cell that it starts on".into());
            }
            _ if HARMLESS.contains(command) => {}
            _ => return Err(format!("inline Easyfuck cannot use `{command}`")),
        }
        if !INLINE_REACH.contains(&at) {
            return Err("inline Easyfuck has one cell to the left, and two to the right".into());
        }
    }
    if loops.is_empty() { Ok(()) } else { Err("an inline `[` is never closed".into()) }
}
