//! The commands that only change the screen.

use super::glyphs::H_TABLE;
use super::op::Device;
use crate::lang::Effect;

impl Device {
    pub(super) fn prints(self) -> bool {
        use Device::{Clear, EraseLine, GoTo, Pen, Print, PrintNumber, PrintWide};
        matches!(self, Print | PrintNumber | PrintWide | Pen | GoTo | EraseLine | Clear)
    }

    /// `high` is the other half of the bi-cell. There is no effect for a command that does not print.
    #[inline]
    pub(super) fn printed(self, high: u8, cell: u8, h_table: bool) -> Option<Effect> {
        Some(match self {
            Self::Print if h_table => Effect::Char(H_TABLE[usize::from(cell)]),
            Self::Print => Effect::Char(cell.into()),
            Self::PrintNumber => Effect::Number(cell.into()),
            Self::PrintWide => Effect::Number(u16::from_be_bytes([high, cell])),
            Self::Pen => Effect::Pen {
                colour: super::colour(cell),
                blink: cell & 0x80 != 0,
                underline: cell & 0x40 != 0,
            },
            Self::GoTo => Effect::GoTo {
                column: high.saturating_sub(1).into(),
                row: cell.saturating_sub(1).into(),
            },
            Self::EraseLine => Effect::EraseLine,
            Self::Clear => Effect::Clear,
            _ => return None,
        })
    }
}
