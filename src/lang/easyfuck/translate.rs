//! Easyfuck for the fast engine.

use super::op::{Device, Name, Op};
use super::plain::Easyfuck;
use super::strides;
use crate::lang::Effect;
use crate::lang::fast::{
    Binary, Builder, Cursor, Flow, HIDDEN_CALLS, Loop, Output, Place, Register, Registers, Simple,
    Translate, Unary, Value, Width,
};
use crate::lang::program::Address;
use crate::lang::tape::Tape;
use crate::limits;

const STORAGE: Place = Place::Register(Register::First);
/// For an output, the high half of the bi-cell. A test has its flag here.
const HIGH: Place = Place::Register(Register::Second);
const USES_H_TABLE: Place = Place::Register(Register::Third);

/// How many commands are followed to learn what becomes of a flag.
const LOOKAHEAD: usize = 24;

/// What a name means for as long as the blocks last.
enum Callee {
    Undefined,
    Body(Address),
    /// It has been redefined, so only a run can tell.
    Unknown,
}

#[derive(PartialEq, Eq)]
enum FlagFate {
    Read,
    Ignored,
    Unknown,
}

impl Translate for Easyfuck {
    type Word = u8;

    fn entry(&self) -> Option<Address> {
        let deepest = self.returns.len() + HIDDEN_CALLS + strides::MOST_CALLS;
        let has_room_for_calls = deepest < limits::CALL_DEPTH;
        (!self.flag && has_room_for_calls).then_some(self.next as Address)
    }

    fn generation(&self) -> u64 {
        self.functions.generation()
    }

    fn translate(&self, block: &mut Builder) -> Flow {
        let here = block.cursor;
        let flag = block.flag.take();
        let Some(op) = self.op(here) else { return block.leave() };
        let simple = |address: Address| self.program.ops[address as usize].simple_command();
        let next = here.address + 1;
        match op {
            Op::Right => self.moving(block, 1),
            Op::Left => self.moving(block, -1),
            Op::Home => block.home(),
            Op::Leap if let Some(distance) = block.known_cell() => {
                self.moving(block, distance as i8)
            }
            Op::Leap => block.leap(),
            // The high half is then the tape's last cell, which would fail the whole block's reach.
            _ if op.uses_high() && block.position() == Some(0) => block.leave(),
            Op::Increment | Op::Decrement | Op::Add | Op::Subtract | Op::Multiply => {
                self.flagging(block, op)
            }
            Op::ShiftLeft | Op::ShiftRight | Op::WideMultiply => self.flagging(block, op),

            Op::LoopStart { exit } => block.bracket(Loop { body: next, done: exit }, simple),
            Op::LoopEnd { body } => block.bracket(Loop { body, done: next }, simple),
            Op::Unless(skip) => self.test(block, flag.unwrap_or_default(), here.at(skip)),
            Op::Jump(target) => block.step_to(here.at(target)),
            Op::Call(name) | Op::TailCall(name) if let Callee::Undefined = self.callee(name) => {
                block.step()
            }
            Op::Call(name) | Op::TailCall(name)
                if flag.is_none()
                    && let Callee::Body(body) = self.callee(name)
                    && let Some(flow) = self.translate_call(block, op, body) =>
            {
                flow
            }
            Op::Lambda { .. } | Op::Call(_) | Op::TailCall(_)
                if let Some(inside) = self.inside(here, block.is_conditional()) =>
            {
                block.flag = flag.filter(|_| self.takes_flag(inside));
                block.step_to(inside)
            }
            Op::Return if let Some(caller) = here.returned() => block.step_to(caller),
            Op::LambdaEnd => block.pass_to(here.next()),
            Op::FunctionEnd if let Some(caller) = here.returned() => block.pass_to(caller),
            // The code's last operation returns as any `)` does, and takes no step.
            Op::Return => block.step_to(here.at(self.program.end() - 1)),
            Op::FunctionEnd => block.return_to_caller(),
            Op::Device(Device::SwitchTable) => {
                let old = block.get_unwrapped(USES_H_TABLE);
                block.set(USES_H_TABLE, old * -1 + 1);
                block.step()
            }
            Op::Device(device) if device.prints() => {
                if op.uses_high() {
                    let high = block.cell(-1);
                    block.copy(high, HIGH);
                }
                block.output()
            }
            Op::Device(Device::ReadKey) => block.input(),
            _ => unflagged(block, op),
        }
    }

    fn effect(&self, address: Address, &Output { cell, second, third, .. }: &Output) -> Effect {
        let printed = match self.program.ops[address as usize] {
            Op::Device(device) => device.printed(second as u8, cell as u8, third != 0),
            _ => None,
        };
        printed.expect("only a command that prints is translated as an output")
    }

    /// A character beyond ASCII takes several bytes.
    fn takes_as_it_is(byte: u8) -> bool {
        byte.is_ascii()
    }

    fn lend(&mut self) -> (&mut Tape<u8>, Registers) {
        (&mut self.tape, [self.storage.into(), 0, self.h_table.into()])
    }

    fn resume(&mut self, [storage, _, table]: Registers, address: Address, returns: &[Address]) {
        (self.storage, self.h_table) = (storage as u8, table != 0);
        self.next = address as usize;
        if !returns.is_empty() {
            self.returns.extend(returns);
        }
    }
}

impl Easyfuck {
    fn op(&self, cursor: Cursor) -> Option<Op> {
        self.program.ops.get(cursor.address as usize).copied()
    }

    fn callee(&self, name: Name) -> Callee {
        match self.functions.body(name) {
            None => Callee::Undefined,
            Some(_) if self.functions.was_redefined(name) => Callee::Unknown,
            Some(body) => Callee::Body(body),
        }
    }

    /// The first command of the lambda or the call at `cursor`, if it can be inlined. Where the
    /// plain engine cannot take over in the callee, a tail call may come back as any other does.
    fn inside(&self, cursor: Cursor, comes_back: bool) -> Option<Cursor> {
        match self.op(cursor)? {
            Op::Lambda { .. } => Some(cursor.next()),
            Op::TailCall(name) if !comes_back && let Callee::Body(body) = self.callee(name) => {
                Some(cursor.at(body))
            }
            Op::Call(name) | Op::TailCall(name) if let Callee::Body(body) = self.callee(name) => {
                cursor.called(body)
            }
            _ => None,
        }
    }

    /// Whether the command reads the flag, or passes it on.
    fn takes_flag(&self, cursor: Cursor) -> bool {
        matches!(self.op(cursor), Some(Op::Unless(_))) || self.inside(cursor, false).is_some()
    }

    /// What becomes of a flag that is set just before `cursor`.
    fn flag_fate(&self, mut cursor: Cursor) -> FlagFate {
        for _ in 0..LOOKAHEAD {
            cursor = match (self.op(cursor), self.inside(cursor, false)) {
                (Some(Op::Unless(_)), _) => return FlagFate::Read,
                (_, Some(inside)) => inside,
                (Some(Op::Call(name) | Op::TailCall(name)), _)
                    if self.functions.body(name).is_some() =>
                {
                    break;
                }
                _ => return FlagFate::Ignored,
            };
        }
        FlagFate::Unknown
    }

    /// Within a block, a move never sets the flag. One that goes round the tape does.
    fn moving(&self, block: &mut Builder, distance: i8) -> Flow {
        let target = block.position().map(|position| position + i32::from(distance));
        match target.and_then(|target| u8::try_from(-target).ok()) {
            None | Some(0) => block.simple(Simple::Move(distance.into())),
            Some(back) if self.ignores_flag(block.cursor.next()) => block.wrap(back),
            Some(_) => block.leave(),
        }
    }

    fn ignores_flag(&self, cursor: Cursor) -> bool {
        !self.takes_flag(cursor) && self.flag_fate(cursor) == FlagFate::Ignored
    }

    /// A command that may set the flag.
    fn flagging(&self, block: &mut Builder, op: Op) -> Flow {
        let next = block.cursor.next();
        let fate = self.flag_fate(next);
        if fate == FlagFate::Unknown {
            return block.leave();
        }
        let flag = flagged(block, op, fate == FlagFate::Read);
        // Even a flag that is ignored in the end shows in the state while calls pass it on.
        block.flag = self.takes_flag(next).then_some(flag);
        block.step()
    }

    fn test(&self, block: &mut Builder, flag: Value, skip: Cursor) -> Flow {
        if self.flag_fate(skip) == FlagFate::Ignored {
            block.conditionally(flag, skip, |block| self.translate(block))
        } else {
            block.test(flag, skip)
        }
    }
}

/// Carries out a command that may set the flag. Returns the flag, which is wrong unless `is_read`.
fn flagged(block: &mut Builder, op: Op, is_read: bool) -> Value {
    let cell = block.cell(0);
    let get = if is_read { Builder::get } else { Builder::get_unwrapped };
    let mut carry_bit = 8;
    let result = match op {
        Op::Increment => get(block, cell) + 1,
        Op::Decrement => get(block, cell) - 1,
        Op::Add => get(block, cell) + get(block, STORAGE),
        Op::Subtract => get(block, cell) - get(block, STORAGE),
        Op::ShiftLeft => get(block, cell) * 2,
        Op::Multiply => {
            let (left, right) = (get(block, cell), get(block, STORAGE));
            block.binary(Binary::Multiply, left, right)
        }
        Op::WideMultiply => {
            let high = block.cell(-1);
            let (wide, storage) = (get(block, high) * 256 + block.get(cell), block.get(STORAGE));
            let product = block.binary(Binary::Multiply, wide, storage);
            let upper = block.unary(Unary::ShiftRight(8), product.clone());
            block.set(high, upper);
            carry_bit = 16;
            product
        }
        _ => {
            let (bits, old) = (block.get_unwrapped(cell), block.get(cell));
            let half = block.unary(Unary::ShiftRight(1), old);
            block.set(cell, half);
            return block.binary(Binary::And, bits, 1);
        }
    };
    block.set(cell, result.clone());
    if !is_read {
        return Value::default();
    }
    let carry = block.unary(Unary::ShiftRight(carry_bit), result);
    match op {
        Op::Decrement | Op::Subtract => carry * -1,
        _ => block.binary(Binary::UnsignedMin, carry, 1),
    }
}

/// A command on the cell and the storage cell that never sets the flag, or one for the plain engine.
fn unflagged(block: &mut Builder, op: Op) -> Flow {
    let cell = block.cell(0);
    let with_storage = |block: &mut Builder, operator| {
        let (left, right) = (block.get(cell), block.get(STORAGE));
        block.binary(operator, left, right)
    };
    let value = match op {
        Op::Nothing => return block.step(),
        Op::Store => {
            block.copy(cell, STORAGE);
            return block.step();
        }
        Op::Swap => {
            let storage = block.get_unwrapped(STORAGE);
            block.copy(cell, STORAGE);
            storage
        }
        Op::Set(value) => i64::from(value).into(),
        Op::Fetch => block.get_unwrapped(STORAGE),
        Op::Not => block.get_unwrapped(cell) * -1 + 255,
        Op::Mirror => {
            let old = block.get_unwrapped(cell);
            block.unary(Unary::Mirror, old)
        }
        Op::Divide => with_storage(block, Binary::Divide),
        Op::Remainder => {
            // What a zero gives depends on the quirks.
            let storage = block.get(STORAGE);
            block.require_nonzero(storage);
            with_storage(block, Binary::Remainder)
        }
        Op::WideDivide => {
            let high = block.cell(-1);
            let wide = block.get(high) * 256 + block.get(cell);
            // A divisor of 0 counts as 256.
            let less = block.get_unwrapped(STORAGE) - 1;
            let divisor = block.unary(Unary::Low(Width::Bits8), less) + 1;
            let quotient = block.binary(Binary::Divide, wide, divisor);
            let upper = block.unary(Unary::ShiftRight(8), quotient.clone());
            block.set(high, upper);
            quotient
        }
        Op::Max => with_storage(block, Binary::Max),
        Op::Or => with_storage(block, Binary::Or),
        Op::And => with_storage(block, Binary::And),
        Op::Xor => with_storage(block, Binary::Xor),
        _ => return block.leave(),
    };
    block.set(cell, value);
    block.step()
}

impl Op {
    /// Whether a block would need the other half of the bi-cell for it.
    fn uses_high(self) -> bool {
        use Device::{GoTo, PrintWide};
        matches!(self, Self::WideMultiply | Self::WideDivide | Self::Device(PrintWide | GoTo))
    }

    fn simple_command(self) -> Option<Simple> {
        match self {
            Self::Right => Some(Simple::Move(1)),
            Self::Left => Some(Simple::Move(-1)),
            Self::Increment => Some(Simple::Add(1)),
            Self::Decrement => Some(Simple::Add(-1)),
            _ => None,
        }
    }
}
