//! Where everything is on the tape.
//!
//! The tape is cut into slots of 8 cells. A slot's first cell is never used for long, so that a
//! move may overwrite it to leap from it. An address is 16 bits, and counts slots from cell 8.
//!
//! ```text
//! registers · ports · words · globals · frames · values · constants · heap →     ← stack
//!
//! a value     · tag  3  2  1  0  ½  ½     a number: four whole bytes and two of fraction
//!             · tag  ·  ·  address ·  ·   a string, a table or a function
//! ```
//!
//! Everything is big-endian, as Easyfuck's bi-cell is.

use std::ops::{Add, Range};

use super::limits;

pub const SLOT: usize = 8;

/// Cells within a slot.
pub const TAG: usize = 1;
pub const NUMBER_AT: usize = 2;
/// A reference's address. In a number these two cells are the low 16 bits of its whole part.
pub const PAYLOAD: usize = 4;
pub const NUMBER_BYTES: usize = 6;

/// Cells within a block's header.
pub const SIZE: usize = 2;
pub const MARK: usize = 4;
pub const DETAIL: usize = 6;
/// Cells within a string's other slots.
pub const NEXT_STRING: usize = 2;
pub const BYTES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Nil,
    False,
    True,
    Number,
    String,
    Table,
    Function,
}

/// The cell that `[` tests. The pointer is on it between any two operations.
pub const TEST: Cell = register(0);
/// The address that a load or a store goes to.
pub const POINTER: Cell = register(1);
/// The operands of arithmetic on words. The result is left in `X`.
pub const X: Cell = register(3);
pub const Y: Cell = register(5);
/// How many more blocks a jump has to leave.
pub const PENDING: Cell = register(7);
/// The operands of Lua's operators. The result is left in `A`.
pub const A: Cell = register(8);
pub const B: Cell = register(24);
/// The value to assign to a field, or a remainder.
pub const C: Cell = register(48);
/// Room for arithmetic: a few cells between `A` and `B`, and 15 after `B`.
pub const NEAR_SCRATCH: usize = 17;
pub const WIDE_SCRATCH: usize = 33;

/// 0 until the program fails. Then it is 1 plus the operand at fault, which counts from 1.
pub const ERROR_CELL: usize = 63;
/// 1 on a console that writes the ports, and 0 on any other interpreter.
pub const ON_CONSOLE_CELL: usize = 62;
/// Replays record the ports and the kept cells by number, so these never move.
pub const POINTER_PORT: usize = 65;
pub const HELD_PORT: usize = 68;
pub const KEPT_PORT: Range<usize> = 72..72 + 1024;

/// The chains in which strings are found by their bytes.
pub const STRING_CHAINS: usize = 256;

/// The parts of the tape, in order. Only the first one's place is known before all code is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Area {
    Registers,
    /// The run time's words, three to a slot.
    Words,
    /// Globals, static variables, and the run time's values. The collector's roots start here.
    Globals,
    /// Each function's variables and temporaries.
    Frames,
    /// Arguments and results. The roots end with these.
    Values,
    /// Strings, and closures that are made in advance.
    Constants,
    StringChains,
    Heap,
}

const AREAS: usize = Area::Heap as usize + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub area: Area,
    pub offset: usize,
}

const fn register(offset: usize) -> Cell {
    Cell { area: Area::Registers, offset }
}

impl Area {
    pub fn slot(self, index: usize) -> Cell {
        Cell { area: self, offset: index * SLOT }
    }
}

impl Add<usize> for Cell {
    type Output = Self;

    fn add(self, cells: usize) -> Self {
        Self { offset: self.offset + cells, ..self }
    }
}

/// How many slots each area has.
#[derive(Clone, Debug)]
pub struct Layout {
    slots: [usize; AREAS],
}

impl Layout {
    pub fn new(has_kept_cells: bool) -> Self {
        let mut slots = [0; AREAS];
        let ports_end = if has_kept_cells { KEPT_PORT.end } else { KEPT_PORT.start };
        slots[Area::Registers as usize] = ports_end / SLOT;
        slots[Area::Values as usize] = limits::VALUES;
        slots[Area::StringChains as usize] = STRING_CHAINS;
        Self { slots }
    }

    /// The slot after the area's last.
    pub fn end(&self, area: Area) -> Cell {
        area.slot(self.slots[area as usize])
    }

    /// Adds slots to an area, and returns the first of them.
    pub fn reserve(&mut self, area: Area, slots: usize) -> Cell {
        let first = self.end(area);
        self.slots[area as usize] += slots;
        first
    }

    /// The cell's number on the tape.
    pub fn position(&self, cell: Cell) -> usize {
        self.slots[..cell.area as usize].iter().sum::<usize>() * SLOT + cell.offset
    }

    pub fn address(&self, slot: Cell) -> u16 {
        address_of(self.position(slot)) as u16
    }
}

/// The address of the slot that a cell is in.
pub const fn address_of(position: usize) -> usize {
    position / SLOT - 1
}
