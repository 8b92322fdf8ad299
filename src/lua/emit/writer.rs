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

    /// Takes the shortest way: along the tape, or from cell 0.
    pub fn go(&mut self, cell: usize) -> &mut Self {
        let from = self.at.replace(cell);
        let home = if from == Some(0) { "" } else { "J" };
        let (leap, slot) =
            (cell.next_multiple_of(LEAP).min(NEAR) / LEAP, (cell + SLOT / 2 - 1) / SLOT * SLOT);
        let mut ways =
            Vec::from_iter(from.filter(|at| at.abs_diff(cell) < NEAR).map(|at| run(at, cell)));
        if cell >= NEAR {
            ways.push(format!("{home}{}{}", moves::right(slot), run(slot, cell)));
        } else {
            ways.push(format!("{home}{}", run(0, cell)));
            let leaps = (leap.max(2) - 1..=leap).filter(|_| self.may_leap);
            ways.extend(leaps.map(|leap| format!("{home}{leap}P{}", run(leap * LEAP, cell))));
        }
        self.put(&ways.into_iter().min_by_key(String::len).unwrap_or_default())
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

fn run(from: usize, to: usize) -> String {
    if from < to { ">" } else { "<" }.repeat(from.abs_diff(to))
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
