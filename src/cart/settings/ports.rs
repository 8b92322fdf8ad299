//! The cells that the console reads and writes.

use std::ops::Range;

use super::values::{Parsed, Players};
use crate::limits;

/// Cell 0 is the one that the pointer starts on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ports {
    /// The first of as many cells as there are players.
    pub held: Option<usize>,
    pub players: Players,
    /// The first of three: the column, the row and the buttons.
    pub pointer: Option<usize>,
    pub keep: Range<usize>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum PortsError {
    #[error("{0} has no ports; Easyfuck, LLDBF and Brainfuck have")]
    Unsupported(&'static str),
    #[error("the ports `{0}` and `{1}` overlap at cell {2}")]
    Overlap(&'static str, &'static str, usize),
    #[error("the port `{0}` reaches cell {1}, beyond the limit of {most} cells", most = limits::TAPE_CELLS)]
    BeyondTape(&'static str, usize),
    #[error("`ports.keep` needs an `id` to name the kept cells, such as id = \"my-game\"")]
    NoId,
    #[error(
        "the port `{port}` reaches cell {last}, beyond the data; each character there is a cell, so \
         make room with {missing} more after the last `@`, such as dots"
    )]
    BeyondData { port: &'static str, last: usize, missing: usize },
}

impl Ports {
    /// Each port that is in use, with its cells.
    pub fn ranges(&self) -> impl Iterator<Item = (&'static str, Range<usize>)> + use<> {
        let cells = |first: Option<usize>, count| first.map_or(0..0, |first| first..first + count);
        [
            ("held", cells(self.held, self.players.count())),
            ("pointer", cells(self.pointer, 3)),
            ("keep", self.keep.clone()),
        ]
        .into_iter()
        .filter(|(_, cells)| !cells.is_empty())
    }

    /// The port that reaches furthest, and its last cell.
    pub fn furthest(&self) -> Option<(&'static str, usize)> {
        self.ranges().map(|(port, cells)| (port, cells.end - 1)).max_by_key(|&(_, last)| last)
    }

    pub fn check_overlap(&self) -> Result<(), PortsError> {
        for (index, (one, cells)) in self.ranges().enumerate() {
            for (other, others) in self.ranges().skip(index + 1) {
                let shared = cells.start.max(others.start)..cells.end.min(others.end);
                if !shared.is_empty() {
                    return Err(PortsError::Overlap(one, other, shared.start));
                }
            }
        }
        Ok(())
    }
}

pub fn parse_cell(value: &str) -> Parsed<usize> {
    // The pointer port takes two more cells.
    let last = limits::TAPE_CELLS - 3;
    let cell = value.trim().parse().ok().filter(|&cell| cell <= last);
    cell.ok_or_else(|| format!("a cell's number, from 0 to {last}"))
}

pub fn parse_keep(value: &str) -> Parsed<Range<usize>> {
    let (first, last) = value.split_once(['-', '–']).unwrap_or((value, value));
    let cells =
        parse_cell(first).ok().zip(parse_cell(last).ok()).map(|(first, last)| first..last + 1);
    cells
        .filter(|cells| (1..=limits::KEPT_CELLS).contains(&cells.len()))
        .ok_or_else(|| format!("a range of at most {} cells, like `8-11`", limits::KEPT_CELLS))
}

pub fn show_keep(cells: &Range<usize>) -> Option<String> {
    cells.clone().last().map(|last| format!("{}-{last}", cells.start))
}
