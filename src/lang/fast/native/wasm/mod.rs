//! The back end for WebAssembly. A register is a local, and `control` turns jumps into blocks.

mod control;
mod listing;
mod module;
#[cfg(test)]
pub mod testing;

use wasm_encoder::{BlockType, InstructionSink, MemArg, MemArgTarget, ValType};

use super::Error;
use super::backend::{
    Backend, Condition, END_AT, FIRST_AT, FUEL_AT, Memory, POINTER_AT, RESERVE_AT, Reg, Side,
    Source,
};
use crate::lang::fast::arithmetic::{Binary, Unary, Width};
use listing::{Label, Listing};

/// `module` declares the locals. The last two here are no registers of the [`Backend`].
const FRAME: Reg = 0;
const SPARE: Reg = 5;
const VECTOR: Reg = 16;

/// An access can only add to an address. So the pointer's local holds this much less than the
/// pointer, and the cells just to its left need no arithmetic either.
const BIAS: i32 = 1024;

pub struct Wasm(Listing);

impl Backend for Wasm {
    type Label = Label;

    /// These two locals have 32 bits.
    const FRAME: Reg = FRAME;
    const POINTER: Reg = 2;
    const FUEL: Reg = 3;
    const RESERVE: Reg = 4;
    const SCRATCH: [Reg; 2] = [6, 7];
    const TEMPS: &[Reg] = &[8, 9, 10, 11, 12, 13, 14, 15];

    fn start(_: usize) -> Self {
        let mut this = Self(Listing::default());
        for (register, at) in Self::STORED {
            this.load(register, in_frame(at));
        }
        this.0.end_prologue();
        this
    }

    fn finish(mut self) -> Result<Vec<u8>, Error> {
        for (register, at) in Self::STORED {
            self.store(in_frame(at), Source::Reg(register));
        }
        self.get(Self::SCRATCH[0]).i32_wrap_i64();
        Ok(module::module(&self.0))
    }

    fn label(&mut self) -> Label {
        self.0.label()
    }

    fn place(&mut self, label: Label) {
        self.0.place(label);
    }

    fn start_block(&mut self) {
        self.0.start_block();
    }

    fn entry(&mut self) -> u32 {
        self.0.entry()
    }

    fn constant(&mut self, to: Reg, value: i64) {
        self.code().i64_const(value);
        self.set(to);
    }

    fn load(&mut self, to: Reg, from: Memory) {
        self.fetch(from);
        self.set(to);
    }

    fn load_signed_byte(&mut self, to: Reg, base: Reg, bytes: i32) {
        let offset = self.address(base, bytes);
        self.code().i64_load8_s(offset);
        self.set(to);
    }

    fn store(&mut self, to: Memory, value: Source) {
        let offset = self.address(to.base, to.bytes);
        self.push(value);
        self.put(offset, to.width);
    }

    fn increase(&mut self, to: Memory, amount: Source) {
        let offset = self.address(to.base, to.bytes);
        self.fetch(to);
        self.push(amount).i64_add();
        self.put(offset, to.width);
    }

    fn multiply_add(&mut self, to: Reg, factor: Reg, times: i32, plus: Source) {
        match (factor, times, plus) {
            (_, 1, Source::Constant(0)) if to == factor => return,
            (Self::POINTER, 1, Source::Constant(plus)) if to == factor => {
                self.code().local_get(to.into()).i32_const(plus).i32_add().local_set(to.into());
                return;
            }
            (_, 1, _) => self.get(factor),
            _ => {
                self.get(factor).i64_const(times.into()).i64_mul();
                self.code()
            }
        };
        if plus != Source::Constant(0) {
            self.push(plus).i64_add();
        }
        self.set(to);
    }

    fn unary(&mut self, operator: Unary, to: Reg, value: Reg) {
        let mut code = self.get(value);
        match operator {
            Unary::Low(width) => code.i64_const(width.unsigned(-1)).i64_and(),
            Unary::ShiftRight(bits) => code.i64_const(bits.into()).i64_shr_s(),
            // The first product spreads the bits out, and the second gathers them in reverse.
            Unary::Mirror => {
                code.i64_const(0xff).i64_and().i64_const(0x8020_0802).i64_mul();
                code.i64_const(0x08_8442_2110).i64_and().i64_const(0x01_0101_0101).i64_mul();
                code.i64_const(32).i64_shr_u().i64_const(0xff).i64_and()
            }
        };
        self.set(to);
    }

    fn binary(&mut self, operator: Binary, to: Reg, left: Reg, right: Reg) {
        let (left, right) = (left.into(), right.into());
        let mut code = self.code();
        if let Binary::Divide | Binary::Remainder = operator {
            divide(&mut code, operator, left, right);
            return self.set(to);
        }
        code.local_get(left).local_get(right);
        match operator {
            Binary::Multiply => code.i64_mul(),
            Binary::And => code.i64_and(),
            Binary::Or => code.i64_or(),
            Binary::Xor => code.i64_xor(),
            Binary::UnsignedMin => code.local_get(left).local_get(right).i64_lt_u().select(),
            Binary::Max => code.local_get(left).local_get(right).i64_gt_s().select(),
            Binary::Divide | Binary::Remainder => unreachable!("they were written above"),
        };
        self.set(to);
    }

    fn jump(&mut self, label: Label) {
        self.0.jump(label);
    }

    fn table(&mut self, rows: &[Label]) {
        self.0.table(rows);
    }

    fn jump_to_row(&mut self, _: Label, index: Reg) {
        self.get(index).i32_wrap_i64();
        self.0.jump_to_row();
    }

    fn jump_if(&mut self, value: Reg, condition: Condition, label: Label) {
        let mut code = self.get(value);
        code.i64_const(0);
        match condition {
            Condition::Zero => code.i64_eq(),
            Condition::NotZero => code.i64_ne(),
            Condition::Positive => code.i64_gt_s(),
            Condition::NotPositive => code.i64_le_s(),
        };
        self.0.jump_if(label, false);
    }

    fn jump_if_beyond(&mut self, address: Reg, side: Side, label: Label) {
        self.get(address);
        self.fetch(in_frame(if side == Side::Low { FIRST_AT } else { END_AT }));
        match side {
            Side::Low => self.code().i64_lt_s(),
            Side::High => self.code().i64_ge_s(),
        };
        self.0.jump_if(label, true);
    }

    fn withdraw(&mut self, account: Reg, amount: Source, short: Label) {
        self.get(account).local_tee(SPARE.into());
        self.push(amount).i64_sub().local_set(account.into()).local_get(SPARE.into());
        self.push(amount).i64_lt_u();
        self.0.jump_if(short, true);
    }

    fn fill_vector(&mut self, pattern: u32) {
        self.code().i32_const(pattern as i32).i32x4_splat().local_set(VECTOR.into());
    }

    fn compare_vector(&mut self, start: i32, width: Width, lanes: u16) {
        let offset = self.address(Self::POINTER, start);
        let mut code = self.code();
        code.v128_load(offset).local_get(VECTOR.into());
        match width {
            Width::Bits8 => code.i8x16_eq(),
            Width::Bits16 => code.i16x8_eq(),
            Width::Bits32 | Width::Bits64 => code.i32x4_eq(),
        };
        code.i8x16_bitmask().i32_const(lanes.into()).i32_and().i64_extend_i32_u();
        self.set(Self::SCRATCH[0]);
    }

    fn locate_match(&mut self, side: Side) {
        let mut code = self.get(Self::SCRATCH[0]);
        match side {
            Side::Low => code.i64_ctz(),
            Side::High => code.i64_clz().i64_const(63).i64_xor(),
        };
        self.set(Self::SCRATCH[0]);
    }
}

impl Wasm {
    /// The registers that live in the frame between calls.
    const STORED: [(Reg, i32); 3] =
        [(Self::POINTER, POINTER_AT), (Self::FUEL, FUEL_AT), (Self::RESERVE, RESERVE_AT)];

    fn code(&mut self) -> InstructionSink<'_> {
        self.0.code()
    }

    /// Pushes a register, as 64 bits.
    fn get(&mut self, register: Reg) -> InstructionSink<'_> {
        let mut code = self.code();
        code.local_get(register.into());
        match register {
            FRAME => _ = code.i64_extend_i32_u(),
            Self::POINTER => _ = code.i64_extend_i32_u().i64_const(BIAS.into()).i64_add(),
            _ => {}
        }
        code
    }

    /// Pops 64 bits into a register.
    fn set(&mut self, register: Reg) {
        let mut code = self.code();
        if register == Self::POINTER {
            code.i32_wrap_i64().i32_const(BIAS).i32_sub();
        }
        code.local_set(register.into());
    }

    fn push(&mut self, source: Source) -> InstructionSink<'_> {
        match source {
            Source::Reg(register) => self.get(register),
            Source::Constant(value) => {
                self.code().i64_const(value.into());
                self.code()
            }
        }
    }

    /// Pushes an address, and returns what the access has to add to it.
    fn address(&mut self, base: Reg, bytes: i32) -> MemArg {
        let mut code = self.code();
        code.local_get(base.into());
        if base != FRAME && base != Self::POINTER {
            code.i32_wrap_i64();
        }
        let bytes = if base == Self::POINTER { bytes + BIAS } else { bytes };
        if bytes < 0 {
            code.i32_const(bytes).i32_add();
        }
        MemArg {
            offset: bytes.max(0) as u64,
            align: 0,
            target: MemArgTarget::Memory(0),
            ordering: None,
        }
    }

    /// Pushes what is in memory.
    fn fetch(&mut self, Memory { base, bytes, width }: Memory) {
        let offset = self.address(base, bytes);
        match width {
            Width::Bits8 => self.code().i64_load8_u(offset),
            Width::Bits16 => self.code().i64_load16_u(offset),
            Width::Bits32 => self.code().i64_load32_u(offset),
            Width::Bits64 => self.code().i64_load(offset),
        };
    }

    /// Pops a value and an address.
    fn put(&mut self, offset: MemArg, width: Width) {
        match width {
            Width::Bits8 => self.code().i64_store8(offset),
            Width::Bits16 => self.code().i64_store16(offset),
            Width::Bits32 => self.code().i64_store32(offset),
            Width::Bits64 => self.code().i64_store(offset),
        };
    }
}

fn in_frame(bytes: i32) -> Memory {
    Memory { base: FRAME, bytes, width: Width::Bits64 }
}

/// A division would trap on a divisor of 0, and may on -1. For both, the quotient is the product
/// and the remainder is `left & !right`.
fn divide(code: &mut InstructionSink<'_>, operator: Binary, left: u32, right: u32) {
    code.local_get(right).i64_const(1).i64_add().i64_const(1).i64_gt_u();
    code.if_(BlockType::Result(ValType::I64)).local_get(left).local_get(right);
    if operator == Binary::Divide {
        code.i64_div_s().else_().local_get(left).local_get(right).i64_mul();
    } else {
        code.i64_rem_s().else_().local_get(right).i64_const(-1).i64_xor().local_get(left).i64_and();
    }
    code.end();
}
