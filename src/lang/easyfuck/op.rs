//! Easyfuck's commands, with their jumps resolved.

use crate::lang::program::Address;

/// The index of a function's name in the machine's table.
pub type Name = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    // The pointer.
    Right,
    Left,
    Home,
    /// A `J` after which a debugger wants to stop.
    MarkedHome,
    Leap,
    Unexplore,
    // The cell and the storage cell.
    Set(u8),
    Increment,
    Decrement,
    Store,
    Fetch,
    Swap,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Root,
    Max,
    ShiftLeft,
    ShiftRight,
    Not,
    Or,
    And,
    Xor,
    Mirror,
    Random,
    // The bi-cell.
    WideMultiply,
    WideDivide,
    WideRoot,
    Device(Device),
    // Control.
    LoopStart {
        exit: Address,
    },
    LoopEnd {
        body: Address,
    },
    /// `;` in a loop, or `@` in a lambda.
    Jump(Address),
    /// `` ` ``: goes to this address unless the flag is set.
    Unless(Address),
    Define {
        name: Name,
        end: Address,
    },
    Call(Name),
    /// A call that nothing follows in its function, so it needs no return address.
    TailCall(Name),
    Lambda {
        end: Address,
    },
    /// `@` outside a lambda.
    Return,
    Exit,
    /// A character that is no command, under `quirks = "original"`.
    Nothing,
    // These two take no step.
    LambdaEnd,
    FunctionEnd,
}

/// A command that involves the console.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    Print,
    PrintNumber,
    PrintWide,
    SwitchTable,
    Pen,
    GoTo,
    EraseLine,
    Clear,
    Tone,
    Wait,
    ReadKey,
    PollKey,
    ReadNumber,
    ReadWide,
    Seconds,
}

impl Op {
    /// The operation for a command whose meaning does not depend on its place.
    pub fn simple(command: char) -> Option<Self> {
        Some(match command {
            '>' => Self::Right,
            '<' => Self::Left,
            'J' => Self::Home,
            'P' => Self::Leap,
            'U' => Self::Unexplore,
            '0'..='9' | 'A'..='F' => Self::Set(command.to_digit(16)? as u8 * 16),
            '+' => Self::Increment,
            '-' => Self::Decrement,
            '$' => Self::Store,
            '!' => Self::Fetch,
            'S' => Self::Swap,
            '=' => Self::Add,
            '_' => Self::Subtract,
            '*' => Self::Multiply,
            '/' => Self::Divide,
            '%' => Self::Remainder,
            '\\' => Self::Root,
            ':' => Self::Max,
            '{' => Self::ShiftLeft,
            '}' => Self::ShiftRight,
            '~' => Self::Not,
            '|' => Self::Or,
            '&' => Self::And,
            '^' => Self::Xor,
            'Y' => Self::Mirror,
            '?' => Self::Random,
            'M' => Self::WideMultiply,
            'N' => Self::WideDivide,
            'V' => Self::WideRoot,
            'X' => Self::Exit,
            _ => Self::Device(Device::of(command)?),
        })
    }
}

impl Device {
    fn of(command: char) -> Option<Self> {
        Some(match command {
            '.' => Self::Print,
            '\'' => Self::PrintNumber,
            'O' => Self::PrintWide,
            'H' => Self::SwitchTable,
            'K' => Self::Pen,
            'G' => Self::GoTo,
            'L' => Self::EraseLine,
            'R' => Self::Clear,
            'T' => Self::Tone,
            'W' => Self::Wait,
            ',' => Self::ReadKey,
            'Q' => Self::PollKey,
            '"' => Self::ReadNumber,
            'I' => Self::ReadWide,
            'Z' => Self::Seconds,
            _ => return None,
        })
    }
}

/// Any lowercase letter of any alphabet.
#[inline]
pub fn is_name(c: char) -> bool {
    c.is_ascii_lowercase() || (!c.is_ascii() && c.is_lowercase() && c.to_uppercase().ne([c]))
}

pub fn is_command(c: char) -> bool {
    Op::simple(c).is_some() || "[]();@`".contains(c) || is_name(c)
}
