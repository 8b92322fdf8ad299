//! Writes Easyfuck commands, and knows which cell the pointer is on.

use super::moves;
use crate::lua::layout::SLOT;

/// The registers end here. A move to a cell beyond them may overwrite the first cell of any slot.
const NEAR: usize = 64;
/// What each unit of a digit adds to a leap.
const LEAP: usize = 16;

#[derive(Default)]
pub struct Writer {
    pub text: String,
    /// `None` after a move by an address.
    at: Option<usize>,
    /// Cell 0 holds nothing that is needed, so a move to a register may leap from it.
    pub may_leap: bool,
}

impl Writer {
    pub fn at_home() -> Self {
        Self { text: String::new(), at: Some(0), may_leap: false }
    }

    /// Commands that leave the pointer where it is.
    pub fn put(&mut self, commands: &str) -> &mut Self {
        self.text += commands;
        self
    }

    /// Commands that leave the pointer anywhere.
    pub fn wander(&mut self, commands: &str) -> &mut Self {
        self.at = None;
        self.put(commands)
    }

    /// Takes the shorter way: along the tape, or from cell 0.
    pub fn go(&mut self, cell: usize) -> &mut Self {
        // The way from cell 0 moves quickly to a landing, with this many commands.
        let (landing, commands) = match cell {
            NEAR.. => {
                let slot = nearest_multiple(cell, SLOT);
                (slot, moves::walks(slot).count())
            }
            _ if self.may_leap && cell > LEAP / 2 => (nearest_multiple(cell, LEAP), 2),
            _ => (0, 0),
        };
        let from = self.at.replace(cell);
        if let Some(at) =
            from.filter(|at| at.abs_diff(cell) <= 1 + commands + landing.abs_diff(cell))
        {
            return self.run(at, cell);
        }
        self.put(if from == Some(0) { "" } else { "J" });
        if cell >= NEAR {
            self.text.extend(moves::walks(landing));
        } else if landing > 0 {
            self.text.extend([char::from(b'0' + (landing / LEAP) as u8), 'P']);
        }
        self.run(landing, cell)
    }

    fn run(&mut self, from: usize, to: usize) -> &mut Self {
        self.text.extend(std::iter::repeat_n(if from < to { '>' } else { '<' }, from.abs_diff(to)));
        self
    }

    pub fn on(&mut self, cell: usize, commands: &str) -> &mut Self {
        self.go(cell).put(commands)
    }

    pub fn set(&mut self, cell: usize, value: u8) -> &mut Self {
        self.go(cell).put(&constant(value))
    }

    /// Carries out a command on `to`, with `from` in the storage.
    pub fn apply(&mut self, command: &str, to: usize, from: usize) -> &mut Self {
        self.on(from, "$").on(to, command)
    }

    pub fn copy(&mut self, to: usize, from: usize, length: usize) -> &mut Self {
        (0..length).fold(self, |this, index| this.apply("!", to + index, from + index))
    }

    pub fn clear(&mut self, first: usize, length: usize) -> &mut Self {
        (first..first + length).fold(self, |this, cell| this.set(cell, 0))
    }

    /// Runs `body` once if the cell is not zero.
    pub fn when(&mut self, cell: usize, body: impl FnOnce(&mut Self)) -> &mut Self {
        body(self.on(cell, "["));
        self.on(cell, ";]")
    }

    /// Chooses by whether the cell is not zero, and overwrites it.
    pub fn choose(
        &mut self,
        cell: usize,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) -> &mut Self {
        then(self.on(cell, "["));
        self.on(cell, "0+;]-").when(cell, otherwise)
    }

    /// Runs `body` this many times, counting in a cell.
    pub fn repeat(&mut self, counter: usize, times: u8, body: impl FnOnce(&mut Self)) -> &mut Self {
        body(self.set(counter, times).put("["));
        self.on(counter, "-]")
    }
}

fn nearest_multiple(cell: usize, of: usize) -> usize {
    (cell + of / 2 - 1) / of * of
}

/// Sets the cell: a digit gives the nearest multiple of 16.
pub fn constant(value: u8) -> String {
    let nearest = value.wrapping_add(7) & 0xf0;
    let rest = value.wrapping_sub(nearest) as i8;
    format!(
        "{:X}{}",
        nearest >> 4,
        if rest < 0 { "-" } else { "+" }.repeat(rest.unsigned_abs().into())
    )
}
