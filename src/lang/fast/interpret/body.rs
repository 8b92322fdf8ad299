//! Interprets a block's body.
//!
//! Most time goes to a few small shapes of body. `work` is inlined for each with the lengths of
//! its parts known, which leaves no loops, and its temps in the processor's registers.

use std::hint::black_box;

use super::moved;
use crate::lang::fast::block::{Block, Body, Instruction, Operand, Register, TEMPS, Temp, Write};
use crate::lang::fast::frame::Frame;
use crate::lang::word::Word;

pub enum Failure {
    Guard,
    Charge,
}

/// The parts of a [`Body`].
#[derive(Clone, Copy, Default)]
struct Parts<'a> {
    code: &'a [Instruction],
    charge: &'a [Operand],
    writes: &'a [Write],
    registers: &'a [(Register, Operand)],
}

impl<'a> Parts<'a> {
    #[inline(always)]
    fn of(Body { code, charge, writes, registers }: &'a Body) -> Self {
        Self { code, charge, writes, registers }
    }
}

#[inline(always)]
pub fn run<C: Word>(
    body: &Body,
    cells: &mut [C],
    pointer: usize,
    frame: &mut Frame,
) -> Result<(), Failure> {
    if body.code.len() | body.charge.len() | body.registers.len() == 0 {
        work::<C, 1>(Parts { writes: &body.writes, ..Parts::default() }, cells, pointer, frame)
    } else {
        run_any(body, cells, pointer, frame)
    }
}

#[inline(always)]
fn run_any<C: Word>(
    body: &Body,
    cells: &mut [C],
    pointer: usize,
    frame: &mut Frame,
) -> Result<(), Failure> {
    work::<C, TEMPS>(Parts::of(body), cells, pointer, frame)
}

/// For a block that has just run and branched back to itself: runs it again for as long as it
/// can and loops. Returns the pointer and the fuel.
#[inline(always)]
pub fn repeat<C: Word>(
    block: &Block,
    cells: &mut [C],
    pointer: usize,
    fuel: u64,
    frame: &mut Frame,
) -> (usize, u64) {
    let Body { code, charge, writes, registers } = &block.body;
    let repeat = match (code.len(), charge.len(), writes.len(), registers.len()) {
        (0, 0, 1, 0) => repeat_shape::<C, 0, 1>,
        (0, 0, 2, 0) => repeat_shape::<C, 0, 2>,
        (1, 1, 2, 0) => repeat_shape::<C, 1, 2>,
        (1, 1, 3, 0) => repeat_shape::<C, 1, 3>,
        _ => repeat_any,
    };
    repeat(block, cells, pointer, fuel, frame)
}

#[inline(never)]
fn repeat_shape<C: Word, const CODE: usize, const WRITES: usize>(
    block: &Block,
    cells: &mut [C],
    pointer: usize,
    fuel: u64,
    frame: &mut Frame,
) -> (usize, u64) {
    let Body { code, charge, writes, .. } = &block.body;
    // Copies, which no write to a cell can be suspected of changing.
    let code: [_; CODE] = std::array::from_fn(|index| code[index]);
    let charge: [_; CODE] = std::array::from_fn(|index| charge[index]);
    let writes: [_; WRITES] = std::array::from_fn(|index| writes[index]);
    let parts = Parts { code: &code, charge: &charge, writes: &writes, registers: &[] };
    repeat_parts::<C, 1>(block, parts, cells, pointer, fuel, frame)
}

#[inline(never)]
fn repeat_any<C: Word>(
    block: &Block,
    cells: &mut [C],
    pointer: usize,
    fuel: u64,
    frame: &mut Frame,
) -> (usize, u64) {
    repeat_parts::<C, TEMPS>(block, Parts::of(&block.body), cells, pointer, fuel, frame)
}

#[inline(always)]
fn repeat_parts<C: Word, const N: usize>(
    block: &Block,
    parts: Parts<'_>,
    cells: &mut [C],
    mut pointer: usize,
    mut fuel: u64,
    frame: &mut Frame,
) -> (usize, u64) {
    let (steps, shift) = (u64::from(block.steps), block.shift);
    // The turn before has shown that the other end is explored.
    let leading_end = if shift < 0 { block.reach.low } else { block.reach.high };
    while fuel >= steps
        && moved(pointer, leading_end) < cells.len()
        && work::<C, N>(parts, cells, pointer, frame).is_ok()
    {
        (pointer, fuel) = (moved(pointer, shift), fuel - steps);
        if !cells[pointer].keeps_looping() {
            break;
        }
    }
    (pointer, fuel)
}

/// `N` is 1 for code of at most one instruction, which needs no more temps, or else `TEMPS`.
#[inline(always)]
fn work<C: Word, const N: usize>(
    parts: Parts<'_>,
    cells: &mut [C],
    pointer: usize,
    frame: &mut Frame,
) -> Result<(), Failure> {
    let mut temps = Temps(if N == 1 { &mut [0] } else { &mut frame.temps });
    for instruction in parts.code {
        if let Instruction::Load { to, at, plus } = *instruction {
            temps.set(to, load(cells, moved(pointer, at), temps.get(plus)));
            continue;
        }
        black_box(());
        let (to, value) = match *instruction {
            Instruction::Constant { to, value } => (to, value),
            Instruction::Load { to, at, plus } => {
                (to, load(cells, moved(pointer, at), temps.get(plus)))
            }
            Instruction::LoadRegister { to, register } => (to, frame.registers[register as usize]),
            Instruction::LoadTurnLimit { to } => (to, frame.turn_limit as i64),
            Instruction::Sum { to, left, right } => {
                (to, temps.get_soon(left).wrapping_add(temps.get_soon(right)))
            }
            Instruction::Unary { to, operator, value } => {
                (to, operator.apply(temps.get_soon(value)))
            }
            Instruction::Binary { to, operator, left, right } => {
                (to, operator.apply(temps.get_soon(left), temps.get_soon(right)))
            }
            Instruction::Guard { value, is_zero } if (temps.get(value) == 0) == is_zero => continue,
            Instruction::Guard { .. } => return Err(Failure::Guard),
        };
        temps.set(to, value);
    }
    let mut steps = 0_i64;
    for &part in parts.charge {
        steps = steps.wrapping_add(temps.get(part));
        if N > 1 {
            // Too short a loop to be worth the vectors that it would be given.
            black_box(());
        }
    }
    frame.reserve = frame.reserve.checked_sub(steps as u64).ok_or(Failure::Charge)?;
    for &Write { at, is_increase, value } in parts.writes {
        let cell = &mut cells[moved(pointer, at)];
        *cell = if is_increase { *cell } else { C::default() }.plus(temps.get(value));
    }
    for &(register, value) in parts.registers {
        frame.registers[register as usize] = temps.get(value);
    }
    Ok(())
}

#[inline(always)]
fn load<C: Word>(cells: &[C], index: usize, plus: i64) -> i64 {
    cells[index].plus(plus).widen()
}

/// Every temp is in range. The remainders only let the compiler see that.
struct Temps<'a>(&'a mut [i64]);

impl Temps<'_> {
    #[inline(always)]
    fn get(&self, Operand { temp, times, plus }: Operand) -> i64 {
        let temp = self.0[usize::from(temp) % self.0.len()];
        temp.wrapping_mul(times.into()).wrapping_add(plus.into())
    }

    /// For long chains of arithmetic, in which each would wait for a multiplication by 1.
    #[inline(always)]
    fn get_soon(&self, operand: Operand) -> i64 {
        if operand.times == 1 {
            return self.get(Operand { times: 1, ..operand });
        }
        black_box(());
        self.get(operand)
    }

    #[inline(always)]
    fn set(&mut self, temp: Temp, value: i64) {
        self.0[usize::from(temp) % self.0.len()] = value;
    }
}
