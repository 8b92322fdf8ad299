//! Finds the functions that do nothing but move the pointer right, so that a block can take all of
//! their steps at once. The distance may depend on cells, if it grows evenly with each.
//!
//! ```text
//! before                          after
//! a(>>>>) b(aaaa)                 b moves 16 cells, in 20 steps
//! e(>) f(`[{`;e@]+ea) …           eight such functions, one for each bit, move 1 + 4 c0 cells
//! ```
//!
//! A function is tried with every value of the cell that it starts on. Once it has left that cell it
//! may only move, or call a function that has been found in the same way.

use super::op::Op;
use super::plain::Easyfuck;
use crate::lang::fast::{Stride, StrideTerm};
use crate::lang::program::Address;

/// The most commands that one try follows, and so the most calls that it can be inside.
const LONGEST_TRY: usize = 256;
/// How deep the search goes in functions that call each other.
const DEEPEST: usize = 24;
/// The most calls that can be under way within a stride.
pub const MOST_CALLS: usize = LONGEST_TRY * (DEEPEST + 1);

/// One run of a function.
#[derive(Default)]
struct Try {
    stride: Stride,
    /// The cell that it started on.
    cell: u8,
    has_used_cell: bool,
    flag: bool,
    returns: Vec<usize>,
}

impl Easyfuck {
    /// What a call of the function does when the flag is clear, without the call's own step.
    pub(super) fn stride(&self, body: Address) -> Option<Stride> {
        self.stride_at_depth(body, 0)
    }

    fn stride_at_depth(&self, body: Address, depth: usize) -> Option<Stride> {
        if let Some(&(known, height)) = self.functions.notes().strides.get(&body) {
            return known.filter(|_| depth + height <= DEEPEST);
        }
        if depth > DEEPEST {
            return None;
        }
        // A function that calls itself finds this, and so is no stride.
        self.functions.notes().strides.insert(body, (None, 0));
        let mut height = 0;
        let found = self.find_stride(body, &mut |callee| {
            let stride = self.stride_at_depth(callee, depth + 1)?;
            height = height.max(self.functions.notes().strides[&callee].1 + 1);
            Some(stride)
        });
        self.functions.notes().strides.insert(body, (found, height));
        found
    }

    fn find_stride(
        &self,
        body: Address,
        inner: &mut dyn FnMut(Address) -> Option<Stride>,
    ) -> Option<Stride> {
        let mut attempt =
            |cell| self.try_function(body, cell, inner).filter(|run| run.cell == cell);
        let first = attempt(0)?;
        if !first.has_used_cell {
            return Some(first.stride);
        }
        let (base, second) = (first.stride, attempt(1)?.stride);
        let distance = second.distance.checked_sub(base.distance)?;
        let steps = second.steps.checked_sub(base.steps)?;
        for cell in 1..=u8::MAX {
            let times = u32::from(cell);
            let expected = Stride {
                distance: base.distance.checked_add(distance.checked_mul(times)?)?,
                steps: base.steps.checked_add(steps.checked_mul(times)?)?,
                ..base
            };
            attempt(cell).filter(|run| run.stride == expected)?;
        }
        base.with(StrideTerm {
            at: 0,
            distance: distance.try_into().ok()?,
            steps: steps.try_into().ok()?,
        })
    }

    fn try_function(
        &self,
        body: Address,
        cell: u8,
        inner: &mut dyn FnMut(Address) -> Option<Stride>,
    ) -> Option<Try> {
        let (mut run, mut next) = (Try { cell, ..Try::default() }, body as usize);
        for _ in 0..LONGEST_TRY {
            let (op, flag) = (self.program.ops[next], std::mem::take(&mut run.flag));
            next += 1;
            if !matches!(op, Op::LambdaEnd | Op::FunctionEnd) {
                run.stride.steps = run.stride.steps.checked_add(1)?;
            }
            match op {
                Op::Right => {
                    run.stride = run.stride.then(Stride { distance: 1, ..Stride::default() })?
                }
                Op::Increment => run.change(|cell| cell.overflowing_add(1))?,
                Op::Decrement => run.change(|cell| cell.overflowing_sub(1))?,
                Op::ShiftLeft => run.change(|cell| (cell << 1, cell >= 0x80))?,
                Op::Unless(target) if !flag => next = target as usize,
                Op::Jump(target) => next = target as usize,
                Op::Lambda { .. } => run.flag = flag,
                Op::Unless(_) | Op::LambdaEnd | Op::Nothing => {}
                Op::Return | Op::FunctionEnd => match run.returns.pop() {
                    Some(caller) => next = caller,
                    None => return Some(run),
                },
                Op::Call(name) | Op::TailCall(name) if !self.functions.was_redefined(name) => {
                    let callee = self.functions.body(name)?;
                    // One that reads the first cell would not find it as it was at the start.
                    let fits = |stride: &Stride| !flag && (stride.is_fixed() || run.has_moved());
                    match inner(callee).filter(fits) {
                        Some(stride) => run.stride = run.stride.then(stride)?,
                        None => {
                            run.returns.push(next);
                            (next, run.flag) = (callee as usize, flag);
                        }
                    }
                }
                _ => return None,
            }
        }
        None
    }
}

impl Try {
    fn has_moved(&self) -> bool {
        self.stride.distance > 0
    }

    fn change(&mut self, change: impl FnOnce(u8) -> (u8, bool)) -> Option<()> {
        (self.cell, self.flag) = change(self.cell);
        self.has_used_cell = true;
        (!self.has_moved()).then_some(())
    }
}
