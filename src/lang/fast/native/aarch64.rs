//! The back end for 64-bit ARM. It keeps `x16` and `x17` for itself, and the ends of the tape in
//! `x6` and `x7`. It uses no register that a function has to save.

// The assembler's macro converts every operand, whether it needs it or not.
#![allow(clippy::useless_conversion)]

use dynasmrt::aarch64::Aarch64Relocation;
use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi, VecAssembler};

use super::Error;
use super::backend::{
    Backend, Condition, END_AT, FIRST_AT, FUEL_AT, Memory, POINTER_AT, RESERVE_AT, Reg, Side,
    Source,
};
use crate::lang::fast::arithmetic::{Binary, Unary, Width};
use crate::lang::fast::coverage::EAGER;

#[cfg(target_arch = "aarch64")]
pub type Function = unsafe extern "C" fn(*mut crate::lang::fast::frame::Frame, *const u8) -> u32;

macro_rules! asm {
    ($backend:expr; $($line:tt)*) => {
        dynasmrt::dynasm!($backend.assembler; .arch aarch64; $($line)*)
    };
}

/// A conditional jump, given with its opposite. Where that might not reach, it hops over a `b`.
macro_rules! branch {
    ($backend:expr, $label:expr, [$($jump:tt)*], [$($opposite:tt)*]) => {
        if $backend.is_large {
            asm!($backend; $($opposite)* 8; b =>$label)
        } else {
            asm!($backend; $($jump)* =>$label)
        }
    };
}

/// A load or a store, by its forms for a scaled, a small signed, and a register's offset.
macro_rules! access {
    ($backend:expr, $scaled:ident, $signed:ident, $kind:ident($value:expr), $memory:expr) => {{
        let (Memory { base, bytes, width }, value) = ($memory, $value);
        let size = width as i32 / 8;
        if (0..4096 * size).contains(&bytes) && bytes % size == 0 {
            asm!($backend; $scaled $kind(value), [XSP(base), bytes as u32]);
        } else if (-256..256).contains(&bytes) {
            asm!($backend; $signed $kind(value), [XSP(base), bytes]);
        } else {
            $backend.constant(X17, bytes.into());
            asm!($backend; $scaled $kind(value), [XSP(base), x17]);
        }
    }};
}

const X16: Reg = 16;
const X17: Reg = 17;

/// A conditional jump reaches 1 MiB, and no block or instruction takes 512 bytes.
const LARGEST_NEAR: usize = if EAGER { 20 } else { 2048 };

pub struct Aarch64 {
    assembler: VecAssembler<Aarch64Relocation>,
    is_large: bool,
}

impl Backend for Aarch64 {
    type Label = Label;

    const FRAME: Reg = 2;
    const POINTER: Reg = 3;
    const FUEL: Reg = 4;
    const RESERVE: Reg = 5;
    const SCRATCH: [Reg; 2] = [0, 1];
    const TEMPS: &[Reg] = &[8, 9, 10, 11, 12, 13, 14, 15];

    fn start(size: usize) -> Self {
        let mut this = Self { assembler: VecAssembler::new(0), is_large: size > LARGEST_NEAR };
        asm!(this; mov x2, x0; ldr x3, [x2, POINTER_AT as u32]
            ; ldr x4, [x2, FUEL_AT as u32]; ldr x5, [x2, RESERVE_AT as u32]
            ; ldr x6, [x2, FIRST_AT as u32]; ldr x7, [x2, END_AT as u32]
            ; br x1);
        this
    }

    fn finish(mut self) -> Result<Vec<u8>, Error> {
        asm!(self; str x3, [x2, POINTER_AT as u32]
            ; str x4, [x2, FUEL_AT as u32]; str x5, [x2, RESERVE_AT as u32]; ret);
        self.assembler.finalize().map_err(|error| Error::Assembly(error.to_string()))
    }

    fn label(&mut self) -> Label {
        self.assembler.new_dynamic_label()
    }

    fn place(&mut self, label: Label) {
        self.assembler.dynamic_label(label);
    }

    fn entry(&mut self) -> u32 {
        self.assembler.offset().0 as u32
    }

    fn constant(&mut self, to: Reg, value: i64) {
        let part = |shift: u32| u32::from((value >> shift) as u16);
        let filling = if value < 0 {
            asm!(self; movn X(to), part(0) ^ 0xffff);
            0xffff
        } else {
            asm!(self; movz X(to), part(0));
            0
        };
        for shift in [16, 32, 48].into_iter().filter(|&shift| part(shift) != filling) {
            asm!(self; movk X(to), part(shift), LSL shift);
        }
    }

    fn load(&mut self, to: Reg, from: Memory) {
        match from.width {
            Width::Bits8 => access!(self, ldrb, ldurb, W(to), from),
            Width::Bits16 => access!(self, ldrh, ldurh, W(to), from),
            Width::Bits32 => access!(self, ldr, ldur, W(to), from),
            Width::Bits64 => access!(self, ldr, ldur, X(to), from),
        }
    }

    fn load_signed_byte(&mut self, to: Reg, base: Reg, bytes: i32) {
        access!(self, ldrsb, ldursb, X(to), Memory { base, bytes, width: Width::Bits8 });
    }

    fn store(&mut self, to: Memory, value: Source) {
        let value = self.in_register(value, X16);
        match to.width {
            Width::Bits8 => access!(self, strb, sturb, W(value), to),
            Width::Bits16 => access!(self, strh, sturh, W(value), to),
            Width::Bits32 => access!(self, str, stur, W(value), to),
            Width::Bits64 => access!(self, str, stur, X(value), to),
        }
    }

    fn increase(&mut self, to: Memory, amount: Source) {
        self.load(X16, to);
        self.multiply_add(X16, X16, 1, amount);
        self.store(to, Source::Reg(X16));
    }

    fn multiply_add(&mut self, to: Reg, factor: Reg, times: i32, plus: Source) {
        match (times, plus) {
            (1, Source::Constant(0)) if to == factor => {}
            (1, Source::Constant(plus @ 0..4096)) => {
                asm!(self; add XSP(to), XSP(factor), plus as u32)
            }
            (1, Source::Constant(plus @ -4095..0)) => {
                asm!(self; sub XSP(to), XSP(factor), plus.unsigned_abs());
            }
            (1, _) => {
                let plus = self.in_register(plus, X17);
                asm!(self; add X(to), X(plus), X(factor));
            }
            (-1, _) => {
                let plus = self.in_register(plus, X17);
                asm!(self; sub X(to), X(plus), X(factor));
            }
            _ => {
                let plus = self.in_register(plus, X17);
                self.constant(X16, times.into());
                asm!(self; madd X(to), X(factor), x16, X(plus));
            }
        }
    }

    fn unary(&mut self, operator: Unary, to: Reg, value: Reg) {
        match operator {
            Unary::Low(Width::Bits8) => asm!(self; uxtb W(to), W(value)),
            Unary::Low(Width::Bits16) => asm!(self; uxth W(to), W(value)),
            Unary::Low(Width::Bits32) => asm!(self; mov W(to), W(value)),
            Unary::Low(Width::Bits64) => asm!(self; mov X(to), X(value)),
            Unary::ShiftRight(bits) => asm!(self; asr X(to), X(value), u32::from(bits)),
            Unary::Mirror => asm!(self; rbit W(to), W(value); lsr W(to), W(to), 24),
        }
    }

    fn binary(&mut self, operator: Binary, to: Reg, left: Reg, right: Reg) {
        match operator {
            Binary::Multiply => asm!(self; mul X(to), X(left), X(right)),
            Binary::Divide => asm!(self; sdiv X(to), X(left), X(right)),
            Binary::Remainder => {
                asm!(self; sdiv x16, X(left), X(right); msub X(to), x16, X(right), X(left));
            }
            Binary::And => asm!(self; and X(to), X(left), X(right)),
            Binary::Or => asm!(self; orr X(to), X(left), X(right)),
            Binary::Xor => asm!(self; eor X(to), X(left), X(right)),
            Binary::UnsignedMin => {
                asm!(self; cmp X(left), X(right); csel X(to), X(left), X(right), lo)
            }
            Binary::Max => asm!(self; cmp X(left), X(right); csel X(to), X(left), X(right), gt),
        }
    }

    fn jump(&mut self, label: Label) {
        asm!(self; b =>label);
    }

    fn table(&mut self, rows: &[Label]) {
        asm!(self; adr x17, 12; add x17, x17, x16, lsl 2; br x17);
        rows.iter().for_each(|&row| self.jump(row));
    }

    /// The table may be too far for `adr`, so it starts with the code that finds its rows.
    fn jump_to_row(&mut self, table: Label, index: Reg) {
        asm!(self; mov x16, X(index); b =>table);
    }

    fn jump_if(&mut self, value: Reg, condition: Condition, label: Label) {
        if let Condition::Positive | Condition::NotPositive = condition {
            asm!(self; cmp XSP(value), 0);
        }
        match condition {
            Condition::Zero => branch!(self, label, [cbz X(value),], [cbnz X(value),]),
            Condition::NotZero => branch!(self, label, [cbnz X(value),], [cbz X(value),]),
            Condition::Positive => branch!(self, label, [b.gt], [b.le]),
            Condition::NotPositive => branch!(self, label, [b.le], [b.gt]),
        }
    }

    fn jump_if_beyond(&mut self, address: Reg, side: Side, label: Label) {
        match side {
            Side::Low => {
                asm!(self; cmp X(address), x6);
                branch!(self, label, [b.lt], [b.ge]);
            }
            Side::High => {
                asm!(self; cmp X(address), x7);
                branch!(self, label, [b.ge], [b.lt]);
            }
        }
    }

    fn withdraw(&mut self, account: Reg, amount: Source, short: Label) {
        if let Source::Constant(amount @ 0..4096) = amount {
            asm!(self; subs X(account), XSP(account), amount as u32);
        } else {
            let amount = self.in_register(amount, X16);
            asm!(self; subs X(account), X(account), X(amount));
        }
        branch!(self, short, [b.lo], [b.hs]);
    }

    fn fill_vector(&mut self, pattern: u32) {
        self.constant(X16, pattern.into());
        asm!(self; dup v1.s4, w16);
    }

    /// Narrowing the comparison leaves four bits for each byte.
    fn compare_vector(&mut self, start: i32, width: Width, lanes: u16) {
        asm!(self; ldur q0, [x3, start]);
        match width {
            Width::Bits8 => asm!(self; cmeq v0.b16, v0.b16, v1.b16),
            Width::Bits16 => asm!(self; cmeq v0.h8, v0.h8, v1.h8),
            Width::Bits32 | Width::Bits64 => asm!(self; cmeq v0.s4, v0.s4, v1.s4),
        }
        let nibbles = (0..16).fold(0, |all, lane| all | i64::from(lanes >> lane & 1) << (4 * lane));
        self.constant(X16, nibbles);
        asm!(self; shrn v0.b8, v0.h8, 4; fmov x0, d0; and x0, x0, x16);
    }

    fn locate_match(&mut self, side: Side) {
        match side {
            Side::Low => asm!(self; rbit x0, x0; clz x0, x0; lsr x0, x0, 2),
            Side::High => asm!(self; clz x0, x0; lsr x0, x0, 2; eor x0, x0, 15),
        }
    }
}

impl Aarch64 {
    fn in_register(&mut self, source: Source, spare: Reg) -> Reg {
        match source {
            Source::Reg(register) => register,
            Source::Constant(value) => {
                self.constant(spare, value.into());
                spare
            }
        }
    }
}
