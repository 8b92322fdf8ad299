//! Who a button belongs to.

use std::fmt;

/// One of the four players.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Player(u8);

impl Player {
    pub const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];
    pub const FIRST: Self = Self(0);
    pub const SECOND: Self = Self(1);

    /// People count players from 1.
    pub fn numbered(number: usize) -> Option<Self> {
        Self::ALL.get(number.checked_sub(1)?).copied()
    }

    /// Counted from 0.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The player's number.
impl fmt::Display for Player {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0 + 1).fmt(out)
    }
}
