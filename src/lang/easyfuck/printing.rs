//! The commands that only change the screen.

use super::glyphs::H_TABLE;
use super::op::Device;
use crate::lang::Effect;

impl Device {
    pub(super) fn prints(self) -> bool {
        self.printed(0, 0, false).is_some()
    }

    pub(super) fn reads_high(self) -> bool {
        matches!(self, Self::PrintWide | Self::GoTo)
    }

    /// `high` is the other half of the bi-cell. There is no effect for a command that does not print.
    #[inline]
    pub(super) fn printed(self, high: u8, cell: u8, h_table: bool) -> Option<Effect> {
        Some(match self {
            Self::Print if h_table => Effect::Char(H_TABLE[usize::from(cell)]),
            Self::Print => Effect::Char(cell.into()),
            Self::PrintNumber => Effect::Text(cell.to_string()),
            Self::PrintWide => Effect::Text(u16::from_be_bytes([high, cell]).to_string()),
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
