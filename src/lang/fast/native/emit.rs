//! Machine code for a block's instructions. Low temps are registers, and the rest are in the frame.

use std::mem::offset_of;

use super::backend::{Backend, Condition, Memory, Reg, Source};
use super::compile::{Compiler, Detour};
use crate::lang::fast::arithmetic::Unary;
use crate::lang::fast::block::{Block, Body, Instruction, Node, Operand, Register, Temp, Write};
use crate::lang::fast::frame::{Frame, Shortage};

impl<B: Backend> Compiler<'_, B> {
    pub fn body(&mut self, node: Node, block: &Block) {
        let Body { code, charge, writes, registers } = &block.body;
        let [scratch, _] = B::SCRATCH;
        let steps = Source::Constant(block.steps as i32);
        let refund = |this: &mut Self, onward| this.detour(Detour::Refund(B::FUEL, steps, onward));
        let stop = |this: &mut Self, shortage| {
            let stop = this.detour(Detour::Stop(node, shortage));
            refund(this, stop)
        };
        let no_fuel = stop(self, Shortage::Fuel);
        self.backend.withdraw(B::FUEL, steps, no_fuel);

        let mut failure = None;
        for &instruction in code {
            self.instruction(instruction, |this| {
                *failure.get_or_insert_with(|| {
                    let otherwise = this.way_in(block.otherwise, block.reach);
                    refund(this, otherwise)
                })
            });
        }
        if let [first, others @ ..] = &charge[..] {
            let mut steps = self.source(*first, scratch);
            for &part in others {
                let (factor, times) = self.product(part);
                self.backend.multiply_add(scratch, factor, times, steps);
                steps = Source::Reg(scratch);
            }
            let no_reserve = stop(self, Shortage::Reserve);
            let short = self.detour(Detour::Refund(B::RESERVE, steps, no_reserve));
            self.backend.withdraw(B::RESERVE, steps, short);
        }
        for &Write { at, is_increase, value } in writes {
            let (cell, value) = (self.cell_at(at), self.source(value, scratch));
            let write = if is_increase { B::increase } else { B::store };
            write(&mut self.backend, cell, value);
        }
        for &(register, value) in registers {
            let value = self.source(value, scratch);
            self.backend.store(Self::register(register), value);
        }
    }

    /// `failure` gives the label that a guard leads to.
    fn instruction(
        &mut self,
        instruction: Instruction,
        failure: impl FnOnce(&mut Self) -> B::Label,
    ) {
        let [first, second] = B::SCRATCH;
        match instruction {
            Instruction::Constant { to, value } => {
                self.define(to, |backend, to| backend.constant(to, value));
            }
            Instruction::Load { to, at, plus: Operand::ZERO } => {
                self.define_by_load(to, self.cell_at(at));
            }
            Instruction::Load { to, at, plus } => {
                let (plus, cell) = (self.source(plus, second), self.cell_at(at));
                self.backend.load(first, cell);
                self.backend.multiply_add(first, first, 1, plus);
                self.define(to, |backend, to| backend.unary(Unary::Low(cell.width), to, first));
            }
            Instruction::LoadRegister { to, register } => {
                self.define_by_load(to, Self::register(register));
            }
            Instruction::LoadTurnLimit { to } => {
                self.define_by_load(to, Self::in_frame(offset_of!(Frame, turn_limit)));
            }
            Instruction::Sum { to, left, right } => {
                // A multiply-add scales one of them for nothing.
                let scales_left = left.times != 1 && right == Operand::temp(right.temp);
                let (base, scaled) = if scales_left { (right, left) } else { (left, right) };
                let (base, (factor, times)) = (self.source(base, first), self.product(scaled));
                self.define(to, |backend, to| backend.multiply_add(to, factor, times, base));
            }
            Instruction::Unary { to, operator, value } => {
                let value = self.in_register(value, first);
                self.define(to, |backend, to| backend.unary(operator, to, value));
            }
            Instruction::Binary { to, operator, left, right } => {
                let (left, right) =
                    (self.in_register(left, first), self.in_register(right, second));
                self.define(to, |backend, to| backend.binary(operator, to, left, right));
            }
            Instruction::Guard { value, is_zero } => {
                let (value, failure) = (self.in_register(value, first), failure(self));
                let condition = if is_zero { Condition::NotZero } else { Condition::Zero };
                self.backend.jump_if(value, condition, failure);
            }
        }
    }

    pub fn register(register: Register) -> Memory {
        Self::in_frame(offset_of!(Frame, registers) + 8 * register as usize)
    }

    /// An operand as a register and a factor. It may use the second scratch register.
    fn product(&mut self, operand: Operand) -> (Reg, i32) {
        match operand {
            Operand { temp, times, plus: 0 } if times != 0 => {
                (self.read(temp, B::SCRATCH[1]), times)
            }
            _ => (self.in_register(operand, B::SCRATCH[1]), 1),
        }
    }

    fn source(&mut self, operand: Operand, scratch: Reg) -> Source {
        match operand.times {
            0 => Source::Constant(operand.plus),
            _ => Source::Reg(self.in_register(operand, scratch)),
        }
    }

    fn in_register(&mut self, operand: Operand, scratch: Reg) -> Reg {
        match operand {
            Operand { times: 0, plus, .. } => self.backend.constant(scratch, plus.into()),
            Operand { temp, times: 1, plus: 0 } => return self.read(temp, scratch),
            Operand { temp, times, plus } => {
                let factor = self.read(temp, scratch);
                self.backend.multiply_add(scratch, factor, times, Source::Constant(plus));
            }
        }
        scratch
    }

    fn read(&mut self, temp: Temp, scratch: Reg) -> Reg {
        B::TEMPS.get(usize::from(temp)).copied().unwrap_or_else(|| {
            self.backend.load(scratch, Self::spilled(temp));
            scratch
        })
    }

    /// Sets a temp to what `compute` leaves in the register that it is given.
    fn define(&mut self, temp: Temp, compute: impl FnOnce(&mut B, Reg)) {
        if let Some(&register) = B::TEMPS.get(usize::from(temp)) {
            compute(&mut self.backend, register);
        } else {
            compute(&mut self.backend, B::SCRATCH[0]);
            self.backend.store(Self::spilled(temp), Source::Reg(B::SCRATCH[0]));
        }
    }

    fn define_by_load(&mut self, temp: Temp, from: Memory) {
        self.define(temp, |backend, to| backend.load(to, from));
    }

    fn spilled(temp: Temp) -> Memory {
        Self::in_frame(offset_of!(Frame, temps) + 8 * usize::from(temp))
    }
}
