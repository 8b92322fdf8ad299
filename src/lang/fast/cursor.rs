//! Places in a program, as the translation sees them.

use crate::lang::program::Address;

/// A place in the program, inside some inlined calls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    pub address: Address,
    depth: u8,
    returns: [Address; Self::DEEPEST],
}

impl Cursor {
    pub const DEEPEST: usize = 8;

    pub fn at(self, address: Address) -> Self {
        Self { address, ..self }
    }

    pub fn next(self) -> Self {
        self.at(self.address + 1)
    }

    #[inline]
    pub fn returns(&self) -> &[Address] {
        &self.returns[..self.depth.into()]
    }

    /// Inside the call that stands here, unless calls are inlined too deeply already.
    pub fn called(mut self, body: Address) -> Option<Self> {
        *self.returns.get_mut(usize::from(self.depth))? = self.address + 1;
        self.depth += 1;
        Some(self.at(body))
    }

    /// After the innermost call, if that is inlined.
    pub fn returned(mut self) -> Option<Self> {
        self.depth = self.depth.checked_sub(1)?;
        self.address = std::mem::take(&mut self.returns[usize::from(self.depth)]);
        Some(self)
    }
}

/// Where a block starts, and how it is to be made. One place may have several blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Start {
    pub cursor: Cursor,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    /// Simple loops and short conditions become part of the block.
    Merged(Known),
    /// Nothing does, so the block reaches no cell and charges no step that its commands would not.
    Exact,
    /// There is no block: the plain engine takes this many steps.
    Plain(u32),
}

/// What the way to a block proves. It never outlasts a run, so others may change the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Known {
    Nothing,
    CellIsZero,
    PointerIsHome,
    /// Both of those.
    HomeIsZero,
}

impl Known {
    pub fn of(is_home: bool, is_zero: bool) -> Self {
        match (is_home, is_zero) {
            (false, false) => Self::Nothing,
            (false, true) => Self::CellIsZero,
            (true, false) => Self::PointerIsHome,
            (true, true) => Self::HomeIsZero,
        }
    }
}

impl Start {
    pub fn at(cursor: Cursor) -> Self {
        Self::knowing(cursor, Known::Nothing)
    }

    pub fn knowing(cursor: Cursor, known: Known) -> Self {
        Self { cursor, style: Style::Merged(known) }
    }

    pub fn plain(cursor: Cursor, steps: u32) -> Self {
        Self { cursor, style: Style::Plain(steps) }
    }
}
