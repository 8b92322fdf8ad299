//! Turns the cache into x86-64 code, which does exactly what `execute::run` does.

// The assembler's macro converts every operand, whether it needs it or not.
#![allow(clippy::useless_conversion)]

use std::marker::PhantomData;
use std::mem::offset_of;

use dynasmrt::x64::Assembler;
use dynasmrt::{AssemblyOffset, DynamicLabel, DynasmApi, DynasmLabelApi, ExecutableBuffer};

use super::instruction::{Index, Instruction as I, Offset, Registers};
use crate::lang::cell::Cell;
use crate::lang::tape::Tape;

/// `rax`, `rcx` and `rdx` are free for any instruction. `scratch` is as in `execute::run`.
macro_rules! asm {
    ($compiler:expr; $($line:tt)*) => {
        dynasmrt::dynasm!($compiler.assembler
            ; .arch x64
            ; .alias frame, rdi
            ; .alias pointer, rsi
            ; .alias first, r8
            ; .alias end, r9
            ; .alias budget, r10
            ; .alias top, r11
            ; .alias bottom, rbx
            ; .alias scratch, r12
            ; $($line)*
        )
    };
}

/// What the code takes and gives back.
#[repr(C)]
struct Frame<C> {
    pointer: *mut C,
    first: *mut C,
    end: *mut C,
    budget: u64,
    top: i64,
    bottom: i64,
}

pub struct Native<C> {
    /// It starts with the way in.
    buffer: ExecutableBuffer,
    /// Where each block starts in the buffer, by the index of its `Enter`.
    blocks: Vec<Option<AssemblyOffset>>,
    cell: PhantomData<C>,
}

impl<C: Cell> Native<C> {
    /// `None` where the system allows no new code.
    pub fn compile(code: &[I]) -> Option<Self> {
        let mut assembler = Assembler::new().ok()?;
        let labels = code.iter().map(|_| assembler.new_dynamic_label()).collect();
        let mut compiler =
            Compiler::<C> { assembler, labels, exits: Vec::new(), cell: PhantomData };
        compiler.way_in();
        let blocks = (0..)
            .zip(code)
            .map(|(index, &instruction)| compiler.instruction(index, instruction))
            .collect();
        compiler.ways_out();
        compiler.assembler.commit().ok()?;
        Some(Self { buffer: compiler.assembler.finalize().ok()?, blocks, cell: PhantomData })
    }

    #[allow(unsafe_code)]
    pub fn run(
        &self,
        start: Index,
        tape: &mut Tape<C>,
        registers: &mut Registers,
        budget: &mut u64,
    ) -> Index {
        let Some(&Some(block)) = self.blocks.get(start as usize) else { return start };
        let position = tape.position();
        let cells = tape.cells_mut().as_mut_ptr_range();
        let mut frame = Frame {
            pointer: cells.start.wrapping_add(position),
            first: cells.start,
            end: cells.end,
            budget: *budget,
            top: registers.top,
            bottom: registers.bottom,
        };
        type WayIn<C> = extern "sysv64" fn(&mut Frame<C>, *const u8) -> Index;
        // SAFETY: `way_in` wrote a function of this type at offset 0, and `block` is an `Enter`.
        // The code touches only the frame and cells from `first` to `end`: the pointer starts among
        // them, each `Enter` checks its block's reach, `Builder` puts every offset and shift within
        // that reach, and `Scan` and `Leap` check each move of their own.
        let way_in = unsafe {
            std::mem::transmute::<*const u8, WayIn<C>>(self.buffer.ptr(AssemblyOffset(0)))
        };
        let index = way_in(&mut frame, self.buffer.ptr(block));
        tape.seek((frame.pointer.addr() - cells.start.addr()) / size_of::<C>());
        (*registers, *budget) = (Registers { top: frame.top, bottom: frame.bottom }, frame.budget);
        index
    }
}

struct Compiler<C> {
    assembler: Assembler,
    /// One for each instruction; those of blocks and stubs are used.
    labels: Vec<DynamicLabel>,
    /// Ways out that are still to be written, with the index that each returns.
    exits: Vec<(DynamicLabel, Index)>,
    cell: PhantomData<C>,
}

impl<C: Cell> Compiler<C> {
    const POINTER: i32 = offset_of!(Frame<C>, pointer) as i32;
    const FIRST: i32 = offset_of!(Frame<C>, first) as i32;
    const END: i32 = offset_of!(Frame<C>, end) as i32;
    const BUDGET: i32 = offset_of!(Frame<C>, budget) as i32;
    const TOP: i32 = offset_of!(Frame<C>, top) as i32;
    const BOTTOM: i32 = offset_of!(Frame<C>, bottom) as i32;

    fn bytes(cells: Offset) -> i32 {
        i32::from(cells) * size_of::<C>() as i32
    }

    fn way_in(&mut self) {
        asm!(self; push bottom; push scratch; mov rax, rsi
            ; mov pointer, [frame + Self::POINTER]; mov budget, [frame + Self::BUDGET]
            ; mov first, [frame + Self::FIRST]; mov end, [frame + Self::END]
            ; mov top, [frame + Self::TOP]; mov bottom, [frame + Self::BOTTOM]
            ; jmp rax);
    }

    fn ways_out(&mut self) {
        for (label, index) in std::mem::take(&mut self.exits) {
            asm!(self; =>label; mov eax, index as i32; jmp ->out);
        }
        asm!(self; ->out:
            ; mov [frame + Self::POINTER], pointer; mov [frame + Self::BUDGET], budget
            ; mov [frame + Self::TOP], top; mov [frame + Self::BOTTOM], bottom
            ; pop scratch; pop bottom; ret);
    }

    fn exit(&mut self, index: Index) -> DynamicLabel {
        let label = self.assembler.new_dynamic_label();
        self.exits.push((label, index));
        label
    }

    /// Returns where it starts, if it starts a block.
    fn instruction(&mut self, index: Index, instruction: I) -> Option<AssemblyOffset> {
        let (start, here) = (self.assembler.offset(), self.labels[index as usize]);
        match instruction {
            I::Enter { steps, low, high } => {
                let exit = self.exit(index);
                asm!(self; =>here; cmp budget, steps as i32; jb =>exit);
                for at in [low, high].into_iter().filter(|&at| at != 0) {
                    asm!(self; lea rax, [pointer + Self::bytes(at)]);
                    self.leave_if_beyond(at, exit);
                }
                asm!(self; sub budget, steps as i32);
                return Some(start);
            }
            I::Stub | I::Leave => asm!(self; =>here; mov eax, index as i32; jmp ->out),
            I::Add { at, amount } => self.add(at, amount),
            I::AddTwo { at, amount, also, more } => {
                self.add(at, amount);
                self.add(also, more);
            }
            I::Set { at, value } => {
                asm!(self; mov rax, QWORD value);
                self.store(at);
            }
            I::Drain { at, inverse, steps_a_turn, to, amount } => {
                self.drain(index, at, inverse, steps_a_turn);
                self.add_turns(to, amount);
            }
            I::AddTurns { to, amount } => self.add_turns(to, amount),
            _ => {
                self.easyfuck(index, instruction);
                self.lldbf(index, instruction);
                self.control(index, instruction);
            }
        }
        None
    }

    /// Cells are bytes here, so an offset is a distance in bytes too.
    fn easyfuck(&mut self, index: Index, instruction: I) {
        let byte = i32::from;
        match instruction {
            I::Store(at) => asm!(self; movzx top, BYTE [pointer + byte(at)]),
            I::Fetch(at) => asm!(self; mov [pointer + byte(at)], r11b),
            I::Swap(at) => {
                asm!(self; movzx eax, BYTE [pointer + byte(at)]; mov [pointer + byte(at)], r11b; mov top, rax)
            }
            I::Increment(at) => asm!(self; add BYTE [pointer + byte(at)], 1; sbb scratch, scratch),
            I::Decrement(at) => asm!(self; sub BYTE [pointer + byte(at)], 1; sbb scratch, scratch),
            I::Plus(at) => asm!(self; add [pointer + byte(at)], r11b; sbb scratch, scratch),
            I::Minus(at) => asm!(self; sub [pointer + byte(at)], r11b; sbb scratch, scratch),
            I::Double(at) => asm!(self; shl BYTE [pointer + byte(at)], 1; sbb scratch, scratch),
            I::Halve(at) => asm!(self; shr BYTE [pointer + byte(at)], 1; sbb scratch, scratch),
            I::Times(at) => {
                asm!(self; movzx eax, BYTE [pointer + byte(at)]; mul r11b; sbb scratch, scratch
                ; mov [pointer + byte(at)], al)
            }
            I::WideTimes(at) => {
                asm!(self; movzx eax, BYTE [pointer + byte(at - 1)]; movzx ecx, BYTE [pointer + byte(at)]
                ; shl eax, 8; or eax, ecx; mul r11w; sbb scratch, scratch
                ; mov [pointer + byte(at)], al; shr eax, 8; mov [pointer + byte(at - 1)], al)
            }
            I::Max(at) => {
                asm!(self; movzx eax, BYTE [pointer + byte(at)]; cmp rax, top; cmovb rax, top
                ; mov [pointer + byte(at)], al)
            }
            I::Not(at) => asm!(self; not BYTE [pointer + byte(at)]),
            I::Or(at) => asm!(self; or [pointer + byte(at)], r11b),
            I::And(at) => asm!(self; and [pointer + byte(at)], r11b),
            I::Xor(at) => asm!(self; xor [pointer + byte(at)], r11b),
            I::Mirror(at) => {
                static MIRRORED: [u8; 256] = {
                    let (mut table, mut byte) = ([0; 256], 0);
                    while byte < 256 {
                        table[byte] = (byte as u8).reverse_bits();
                        byte += 1;
                    }
                    table
                };
                asm!(self; mov rcx, QWORD MIRRORED.as_ptr() as i64; movzx eax, BYTE [pointer + byte(at)]
                    ; movzx eax, BYTE [rcx + rax]; mov [pointer + byte(at)], al);
            }
            I::Over(at) | I::Modulo(at) => {
                let exit = self.exit(index);
                asm!(self; test top, top; jz =>exit; movzx eax, BYTE [pointer + byte(at)]; div r11b);
                if let I::Modulo(_) = instruction {
                    asm!(self; shr eax, 8);
                }
                self.store(at);
            }
            // The flag is all ones or all zeros, so it serves as a mask.
            I::ChangeIfFlag { at, flip, amount, steps } => {
                if flip != 0 {
                    asm!(self; xor [pointer + byte(at)], r12b);
                }
                asm!(self; mov eax, amount.into(); and eax, r12d; add [pointer + byte(at)], al
                    ; not scratch; and scratch, steps.into(); add budget, scratch);
            }
            _ => {}
        }
    }

    fn lldbf(&mut self, index: Index, instruction: I) {
        match instruction {
            I::Push(at) => asm!(self; mov bottom, top; mov top, [pointer + Self::bytes(at)]),
            I::SetAndPush { at, value } => {
                asm!(self; mov bottom, top; mov top, QWORD value; mov [pointer + Self::bytes(at)], top)
            }
            I::Pop(at) => {
                asm!(self; mov [pointer + Self::bytes(at)], top; mov top, bottom; xor ebx, ebx)
            }
            I::Sum => asm!(self; add top, bottom; xor ebx, ebx),
            I::Difference => asm!(self; sub bottom, top; mov top, bottom; xor ebx, ebx),
            I::Product => asm!(self; imul top, bottom; xor ebx, ebx),
            I::Quotient | I::Remainder => {
                // The processor traps on a divisor of -1 as well, for the smallest number.
                let exit = self.exit(index);
                asm!(self; lea rax, [top + 1]; cmp rax, 1; jbe =>exit; mov rax, bottom
                    ; lea rdx, [top - 1]; test rdx, top; jnz >divide
                    ; mov rcx, top; or rcx, rax; js >divide
                    ; and rdx, rax; tzcnt rcx, top; shr rax, cl; jmp >done
                    ; divide:; cqo; idiv top
                    ; done:; xor ebx, ebx);
                match instruction {
                    I::Quotient => asm!(self; mov top, rax),
                    _ => asm!(self; mov top, rdx),
                }
            }
            _ => {}
        }
    }

    fn control(&mut self, index: Index, instruction: I) {
        match instruction {
            I::Jump { shift, to } => {
                asm!(self; add pointer, Self::bytes(shift); jmp =>self.labels[to as usize])
            }
            I::Branch { shift, looping, done } => self.branch(shift, looping, done),
            I::AddAndBranch { at, amount, shift, looping, done } => {
                self.add(at, amount.into());
                self.branch(shift, looping, done);
            }
            I::Test { shift, set, clear } => {
                asm!(self; add pointer, Self::bytes(shift); test scratch, scratch
                ; jnz =>self.labels[set as usize]; jmp =>self.labels[clear as usize])
            }
            I::Scan { shift, stride, to } => {
                let exit = self.exit(index);
                asm!(self; lea rax, [pointer + Self::bytes(shift)]; mov rcx, budget; jmp >look
                    ; turn:; add rax, Self::bytes(stride); sub rcx, i32::from(stride).abs() + 1; jb =>exit);
                self.leave_if_beyond(stride, exit);
                asm!(self; look:);
                self.repeat_while_looping();
                asm!(self; mov pointer, rax; mov budget, rcx; jmp =>self.labels[to as usize]);
            }
            I::Leap { shift, to } => {
                let exit = self.exit(index);
                asm!(self; movsx rax, BYTE [pointer + Self::bytes(shift)]; lea rax, [pointer + rax + Self::bytes(shift)]);
                self.leave_if_beyond(-1, exit);
                self.leave_if_beyond(1, exit);
                asm!(self; mov pointer, rax; jmp =>self.labels[to as usize]);
            }
            I::Home { to } => asm!(self; mov pointer, first; jmp =>self.labels[to as usize]),
            _ => {}
        }
    }

    /// Checks the address in `rax` against the end of the tape that lies in `direction`.
    fn leave_if_beyond(&mut self, direction: Offset, exit: DynamicLabel) {
        if direction < 0 {
            asm!(self; cmp rax, first; jb =>exit);
        } else {
            asm!(self; cmp rax, end; jae =>exit);
        }
    }

    /// Goes back to `turn` for the cell at `rax`.
    fn repeat_while_looping(&mut self) {
        match size_of::<C>() {
            1 => asm!(self; cmp BYTE [rax], 0; jne <turn),
            2 => asm!(self; cmp WORD [rax], 0; jne <turn),
            4 => asm!(self; cmp DWORD [rax], 0; jne <turn),
            _ => asm!(self; cmp QWORD [rax], 0; jg <turn),
        }
    }

    fn branch(&mut self, shift: Offset, looping: Index, done: Index) {
        asm!(self; add pointer, Self::bytes(shift));
        self.load(0);
        asm!(self; test rax, rax; jg =>self.labels[looping as usize]; jmp =>self.labels[done as usize]);
    }

    /// Leaves the turns in `scratch`, pays for them, and empties the counter.
    fn drain(&mut self, index: Index, at: Offset, inverse: i32, steps_a_turn: u16) {
        let exit = self.exit(index);
        self.load(at);
        if C::SIGNED {
            asm!(self; xor r12d, r12d; test rax, rax; cmovg scratch, rax; sub rax, scratch);
        } else if inverse == 1 {
            asm!(self; mov scratch, rax; xor eax, eax);
        } else {
            asm!(self; imul r12d, eax, inverse; and r12d, C::wrap(-1).into() as i32; xor eax, eax);
        }
        asm!(self; imul rcx, scratch, steps_a_turn.into(); jo =>exit; cmp budget, rcx; jb =>exit; sub budget, rcx);
        self.store(at);
    }

    fn add_turns(&mut self, to: Offset, amount: i16) {
        if amount != 0 {
            self.load(to);
            asm!(self; imul rcx, scratch, amount.into(); add rax, rcx);
            self.store(to);
        }
    }

    fn add(&mut self, at: Offset, amount: i32) {
        self.load(at);
        asm!(self; add rax, amount);
        self.store(at);
    }

    /// Into `rax`.
    fn load(&mut self, at: Offset) {
        match size_of::<C>() {
            1 => asm!(self; movzx eax, BYTE [pointer + Self::bytes(at)]),
            2 => asm!(self; movzx eax, WORD [pointer + Self::bytes(at)]),
            4 => asm!(self; mov eax, [pointer + Self::bytes(at)]),
            _ => asm!(self; mov rax, [pointer + Self::bytes(at)]),
        }
    }

    /// From `rax`.
    fn store(&mut self, at: Offset) {
        match size_of::<C>() {
            1 => asm!(self; mov [pointer + Self::bytes(at)], al),
            2 => asm!(self; mov [pointer + Self::bytes(at)], ax),
            4 => asm!(self; mov [pointer + Self::bytes(at)], eax),
            _ => asm!(self; mov [pointer + Self::bytes(at)], rax),
        }
    }
}
