//! The back end for x86-64. It needs nothing beyond SSE2, and keeps `rdx` and `rbp` for itself.

// The assembler's macro converts every operand, whether it needs it or not.
#![allow(clippy::useless_conversion)]

use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi, VecAssembler};

use super::Error;
use super::backend::{
    Backend, Condition, END_AT, FIRST_AT, FUEL_AT, Memory, POINTER_AT, RESERVE_AT, Reg, Side,
    Source,
};
use crate::lang::fast::arithmetic::{Binary, Unary, Width};

/// Windows has it too, so there is one convention for every system.
#[cfg(target_arch = "x86_64")]
pub type Function =
    unsafe extern "sysv64" fn(*mut crate::lang::fast::frame::Frame, *const u8) -> u32;

macro_rules! asm {
    ($backend:expr; $($line:tt)*) => {
        dynasmrt::dynasm!($backend.0; .arch x64; $($line)*)
    };
}

/// An instruction with a place in memory between two lists of tokens. A register that is named
/// only at run time takes the longest form, so the cells near the pointer have one of their own.
macro_rules! access {
    ($backend:expr, [$($before:tt)*], $memory:expr, [$($after:tt)*]) => {{
        let Memory { base, bytes, .. } = $memory;
        match i8::try_from(bytes) {
            Ok(near) if base == RSI => asm!($backend; $($before)* [BYTE rsi + near] $($after)*),
            Ok(near) if base == RDI => asm!($backend; $($before)* [BYTE rdi + near] $($after)*),
            _ => asm!($backend; $($before)* [Rq(base) + bytes] $($after)*),
        }
    }};
}

/// An instruction that takes a place in memory first, for each width and each kind of source.
macro_rules! with_memory {
    ($backend:expr, $mnemonic:ident, $to:expr, $source:expr) => {
        match ($to.width, $source) {
            (Width::Bits8, Source::Reg(from)) => access!($backend, [$mnemonic], $to, [, Rb(from)]),
            (Width::Bits16, Source::Reg(from)) => access!($backend, [$mnemonic], $to, [, Rw(from)]),
            (Width::Bits32, Source::Reg(from)) => access!($backend, [$mnemonic], $to, [, Rd(from)]),
            (Width::Bits64, Source::Reg(from)) => access!($backend, [$mnemonic], $to, [, Rq(from)]),
            (Width::Bits8, Source::Constant(value)) => access!($backend, [$mnemonic BYTE], $to, [, value as i8]),
            (Width::Bits16, Source::Constant(value)) => access!($backend, [$mnemonic WORD], $to, [, value as i16]),
            (Width::Bits32, Source::Constant(value)) => access!($backend, [$mnemonic DWORD], $to, [, value]),
            (Width::Bits64, Source::Constant(value)) => access!($backend, [$mnemonic QWORD], $to, [, value]),
        }
    };
}

/// An instruction on a register and a constant, in its short form if the constant is small.
macro_rules! with_constant {
    ($backend:expr, $mnemonic:ident, $to:expr, $value:expr) => {
        match i8::try_from($value) {
            Ok(small) => asm!($backend; $mnemonic Rq($to), BYTE small),
            Err(_) => asm!($backend; $mnemonic Rq($to), $value),
        }
    };
}

const RAX: Reg = 0;
const RCX: Reg = 1;
const RDX: Reg = 2;
/// It holds 0. Comparing memory with a register fuses with the jump, and with a constant does not.
const RBP: Reg = 5;
const RSI: Reg = 6;
const RDI: Reg = 7;

static MIRRORED: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        table[byte] = (byte as u8).reverse_bits();
        byte += 1;
    }
    table
};

pub struct X86_64(VecAssembler<X64Relocation>);

impl Backend for X86_64 {
    type Label = Label;

    const FRAME: Reg = RDI;
    const POINTER: Reg = RSI;
    /// `r8` and `r9`.
    const FUEL: Reg = 8;
    const RESERVE: Reg = 9;
    const SCRATCH: [Reg; 2] = [RAX, RCX];
    /// `r10` to `r15`, and `rbx`.
    const TEMPS: &[Reg] = &[10, 11, 12, 13, 14, 15, 3];

    fn start(_: usize) -> Self {
        let mut this = Self(VecAssembler::new(0));
        asm!(this; push rbx; push rbp; push r12; push r13; push r14; push r15
            ; mov rax, rsi; mov rsi, [rdi + POINTER_AT]
            ; mov r8, [rdi + FUEL_AT]; mov r9, [rdi + RESERVE_AT]
            ; xor ebp, ebp; jmp rax);
        this
    }

    fn finish(mut self) -> Result<Vec<u8>, Error> {
        asm!(self; mov [rdi + POINTER_AT], rsi; mov [rdi + FUEL_AT], r8; mov [rdi + RESERVE_AT], r9
            ; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx; ret);
        self.0.finalize().map_err(|error| Error::Assembly(error.to_string()))
    }

    fn label(&mut self) -> Label {
        self.0.new_dynamic_label()
    }

    fn place(&mut self, label: Label) {
        self.0.dynamic_label(label);
    }

    fn entry(&mut self) -> u32 {
        self.0.offset().0 as u32
    }

    fn constant(&mut self, to: Reg, value: i64) {
        match i32::try_from(value) {
            Ok(value) => asm!(self; mov Rq(to), value),
            Err(_) => asm!(self; mov Rq(to), QWORD value),
        }
    }

    fn load(&mut self, to: Reg, from: Memory) {
        match from.width {
            Width::Bits8 => access!(self, [movzx Rd(to), BYTE], from, []),
            Width::Bits16 => access!(self, [movzx Rd(to), WORD], from, []),
            Width::Bits32 => access!(self, [mov Rd(to),], from, []),
            Width::Bits64 => access!(self, [mov Rq(to),], from, []),
        }
    }

    fn load_signed_byte(&mut self, to: Reg, base: Reg, bytes: i32) {
        access!(self, [movsx Rq(to), BYTE], Memory { base, bytes, width: Width::Bits8 }, []);
    }

    fn store(&mut self, to: Memory, value: Source) {
        with_memory!(self, mov, to, value);
    }

    fn increase(&mut self, to: Memory, amount: Source) {
        with_memory!(self, add, to, amount);
    }

    fn multiply_add(&mut self, to: Reg, factor: Reg, times: i32, plus: Source) {
        match (times, plus) {
            (1, Source::Constant(0)) => self.copy(to, factor),
            (1, Source::Constant(plus)) if to == factor => with_constant!(self, add, to, plus),
            (1, Source::Constant(plus)) => {
                access!(self, [lea Rq(to),], Memory { base: factor, bytes: plus, width: Width::Bits64 }, [])
            }
            (1, Source::Reg(plus)) if to == plus => asm!(self; add Rq(to), Rq(factor)),
            (1, Source::Reg(plus)) => asm!(self; lea Rq(to), [Rq(factor) + Rq(plus)]),
            (-1, Source::Reg(plus)) if to != factor => {
                self.copy(to, plus);
                asm!(self; sub Rq(to), Rq(factor));
            }
            (2, Source::Reg(plus)) => asm!(self; lea Rq(to), [Rq(plus) + Rq(factor) * 2]),
            (4, Source::Reg(plus)) => asm!(self; lea Rq(to), [Rq(plus) + Rq(factor) * 4]),
            (_, Source::Constant(0)) => self.scale(to, factor, times),
            _ => {
                self.scale(RDX, factor, times);
                self.multiply_add(to, RDX, 1, plus);
            }
        }
    }

    fn unary(&mut self, operator: Unary, to: Reg, value: Reg) {
        match operator {
            Unary::Low(Width::Bits8) => asm!(self; movzx Rd(to), Rb(value)),
            Unary::Low(Width::Bits16) => asm!(self; movzx Rd(to), Rw(value)),
            Unary::Low(Width::Bits32) => asm!(self; mov Rd(to), Rd(value)),
            Unary::Low(Width::Bits64) | Unary::ShiftRight(0) => self.copy(to, value),
            Unary::ShiftRight(bits) => {
                self.copy(to, value);
                asm!(self; sar Rq(to), bits as i8);
            }
            Unary::Mirror => {
                asm!(self; movzx edx, Rb(value));
                self.constant(to, MIRRORED.as_ptr().expose_provenance() as i64);
                asm!(self; movzx Rd(to), BYTE [rdx + Rq(to)]);
            }
        }
    }

    fn binary(&mut self, operator: Binary, to: Reg, left: Reg, right: Reg) {
        // For the operators that take their operands in either order.
        let (start, other) = if to == right { (right, left) } else { (left, right) };
        if !matches!(operator, Binary::Divide | Binary::Remainder) {
            self.copy(to, start);
        }
        match operator {
            Binary::Multiply => asm!(self; imul Rq(to), Rq(other)),
            Binary::Divide => self.divide(to, left, right, RAX),
            Binary::Remainder => self.divide(to, left, right, RDX),
            Binary::And => asm!(self; and Rq(to), Rq(other)),
            Binary::Or => asm!(self; or Rq(to), Rq(other)),
            Binary::Xor => asm!(self; xor Rq(to), Rq(other)),
            Binary::UnsignedMin => asm!(self; cmp Rq(to), Rq(other); cmova Rq(to), Rq(other)),
            Binary::Max => asm!(self; cmp Rq(to), Rq(other); cmovl Rq(to), Rq(other)),
        }
    }

    fn jump(&mut self, label: Label) {
        asm!(self; jmp =>label);
    }

    fn table(&mut self, rows: &[Label]) {
        rows.iter().for_each(|&row| self.jump(row));
    }

    /// A jump to a label always takes five bytes.
    fn jump_to_row(&mut self, table: Label, index: Reg) {
        asm!(self; lea rdx, [=>table]; add rdx, Rq(index); shl Rq(index), 2; add rdx, Rq(index); jmp rdx);
    }

    fn jump_if(&mut self, value: Reg, condition: Condition, label: Label) {
        asm!(self; test Rq(value), Rq(value));
        self.jump_by_flags(condition, label);
    }

    fn jump_if_memory(&mut self, memory: Memory, condition: Condition, label: Label) {
        with_memory!(self, cmp, memory, Source::Reg(RBP));
        self.jump_by_flags(condition, label);
    }

    fn jump_if_beyond(&mut self, address: Reg, side: Side, label: Label) {
        match side {
            Side::Low => asm!(self; cmp Rq(address), [BYTE rdi + FIRST_AT as i8]; jl =>label),
            Side::High => asm!(self; cmp Rq(address), [BYTE rdi + END_AT as i8]; jge =>label),
        }
    }

    fn withdraw(&mut self, account: Reg, amount: Source, short: Label) {
        match amount {
            Source::Reg(amount) => asm!(self; sub Rq(account), Rq(amount)),
            Source::Constant(amount) => with_constant!(self, sub, account, amount),
        }
        asm!(self; jb =>short);
    }

    fn fill_vector(&mut self, pattern: u32) {
        asm!(self; mov edx, pattern as i32; movd xmm0, edx; pshufd xmm0, xmm0, 0);
    }

    fn compare_vector(&mut self, start: i32, width: Width, lanes: u16) {
        asm!(self; movdqu xmm1, [rsi + start]);
        match width {
            Width::Bits8 => asm!(self; pcmpeqb xmm1, xmm0),
            Width::Bits16 => asm!(self; pcmpeqw xmm1, xmm0),
            Width::Bits32 | Width::Bits64 => asm!(self; pcmpeqd xmm1, xmm0),
        }
        asm!(self; pmovmskb eax, xmm1; and eax, lanes.into());
    }

    fn locate_match(&mut self, side: Side) {
        match side {
            Side::Low => asm!(self; tzcnt eax, eax),
            Side::High => asm!(self; bsr eax, eax),
        }
    }
}

impl X86_64 {
    fn jump_by_flags(&mut self, condition: Condition, label: Label) {
        match condition {
            Condition::Zero => asm!(self; jz =>label),
            Condition::NotZero => asm!(self; jnz =>label),
            Condition::Positive => asm!(self; jg =>label),
            Condition::NotPositive => asm!(self; jle =>label),
        }
    }

    fn copy(&mut self, to: Reg, from: Reg) {
        if to != from {
            asm!(self; mov Rq(to), Rq(from));
        }
    }

    fn scale(&mut self, to: Reg, factor: Reg, times: i32) {
        match times {
            -1 => {
                self.copy(to, factor);
                asm!(self; neg Rq(to));
            }
            2 => asm!(self; lea Rq(to), [Rq(factor) + Rq(factor)]),
            4.. if times.count_ones() == 1 => {
                self.copy(to, factor);
                asm!(self; shl Rq(to), times.ilog2() as i8);
            }
            _ => asm!(self; imul Rq(to), Rq(factor), times),
        }
    }

    /// `result` is where `idiv` leaves the part that is wanted. It would trap on a divisor of 0,
    /// and may on -1. For both, the quotient is the product and the remainder is `left & !right`.
    fn divide(&mut self, to: Reg, left: Reg, right: Reg, result: Reg) {
        self.copy(RAX, left);
        asm!(self; lea rdx, [Rq(right) + 1]; cmp rdx, 1; ja >divide
            ; mov rdx, Rq(right); not rdx; and rdx, rax; imul rax, Rq(right); jmp >done
            ; divide:; cqo; idiv Rq(right)
            ; done:);
        self.copy(to, result);
    }
}
