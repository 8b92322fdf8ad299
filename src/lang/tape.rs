//! A tape that grows as it is explored, up to the limit.

use std::ops::Range;

use super::cells::{Cells, PIECE, used_pieces};
use super::state::{MachineState, SourcePosition, StateMismatch, TapeAccess, TapeView};
use super::word::Word;
use crate::limits;

#[derive(Debug, thiserror::Error)]
#[error("the tape has reached its limit of {} cells", limits::TAPE_CELLS)]
pub struct TapeFull;

/// Never empty, and the pointer is always on an explored cell.
#[derive(Clone, Debug)]
pub struct Tape<C> {
    /// The explored cells, with zeros to grow into on either side. Those take no memory until they
    /// are written.
    buffer: Vec<C>,
    /// The indices in `buffer` of the first explored cell, and of the one after the last.
    first: usize,
    end: usize,
    /// An index in `buffer`.
    pointer: usize,
    /// How many cells have been explored to the left of the one that it started on.
    grown_left: usize,
}

impl<C: Word> Default for Tape<C> {
    fn default() -> Self {
        Self { buffer: vec![C::default()], first: 0, end: 1, pointer: 0, grown_left: 0 }
    }
}

impl<C: Word> Tape<C> {
    pub fn holding(cells: Vec<C>) -> Result<Self, TapeFull> {
        match cells.len() {
            0 => Ok(Self::default()),
            1..=limits::TAPE_CELLS => {
                Ok(Self { end: cells.len(), buffer: cells, ..Self::default() })
            }
            _ => Err(TapeFull),
        }
    }

    /// The explored cells.
    #[inline(always)]
    pub fn cells(&self) -> &[C] {
        &self.buffer[self.first..self.end]
    }

    #[inline(always)]
    pub fn cells_mut(&mut self) -> &mut [C] {
        &mut self.buffer[self.first..self.end]
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.end - self.first
    }

    /// The pointer, as an index in `cells`.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.pointer - self.first
    }

    #[inline(always)]
    pub fn get(&self) -> C {
        self.buffer[self.pointer]
    }

    #[inline(always)]
    pub fn set(&mut self, value: C) {
        self.buffer[self.pointer] = value;
    }

    /// Moves to a cell that is already explored.
    #[inline(always)]
    pub fn seek(&mut self, position: usize) {
        assert!(position < self.len());
        self.pointer = self.first + position;
    }

    /// Moves right, and says whether that explored new cells.
    #[inline(always)]
    pub fn move_right(&mut self, distance: usize) -> Result<bool, TapeFull> {
        let target = self.pointer + distance;
        let explores = target >= self.end;
        if explores {
            self.explore_to(target)?;
        }
        self.pointer = target;
        Ok(explores)
    }

    #[cold]
    fn explore_to(&mut self, index: usize) -> Result<(), TapeFull> {
        if index - self.first >= limits::TAPE_CELLS {
            return Err(TapeFull);
        }
        if index >= self.buffer.len() {
            let length = (index - self.first + 1).next_power_of_two();
            self.reallocate(self.first, length.min(limits::TAPE_CELLS));
        }
        self.end = index + 1;
        Ok(())
    }

    /// Moves to a new buffer, with this many cells before the first and this many from it on.
    fn reallocate(&mut self, before: usize, from: usize) {
        let mut buffer = vec![C::default(); before + from];
        for (index, piece) in used_pieces(self.cells()) {
            buffer[before + index * (PIECE / size_of::<C>())..][..piece.len()]
                .copy_from_slice(piece);
        }
        let (pointer, end) = (before + self.position(), before + self.len());
        *self = Self { buffer, first: before, end, pointer, ..*self };
    }

    /// Moves one cell left, or stays on the first.
    pub fn move_left_or_stay(&mut self) {
        self.pointer -= usize::from(self.pointer > self.first);
    }

    /// Moves one cell left, exploring a new first cell if need be.
    #[inline]
    pub fn move_left_or_grow(&mut self) -> Result<(), TapeFull> {
        if self.pointer == self.first {
            self.explore_left()?;
        }
        self.pointer -= 1;
        Ok(())
    }

    #[cold]
    fn explore_left(&mut self) -> Result<(), TapeFull> {
        if self.len() == limits::TAPE_CELLS {
            return Err(TapeFull);
        }
        if self.first == 0 {
            // Doubling keeps a long walk to the left linear.
            let room = self.len().min(limits::TAPE_CELLS - self.len());
            self.reallocate(room, self.buffer.len());
        }
        self.first -= 1;
        self.grown_left += 1;
        Ok(())
    }

    /// Forgets the last cell, unless the pointer is on it. Says whether it did.
    pub fn unexplore(&mut self) -> bool {
        let has_spare = self.pointer + 1 < self.end;
        if has_spare {
            self.end -= 1;
            self.buffer[self.end] = C::default();
        }
        has_spare
    }

    /// The state of a machine that has nothing but this tape.
    pub fn save(&self, next: SourcePosition) -> MachineState {
        let cells = Cells::of(self.cells());
        MachineState { next, cells, pointer: self.position() as u64, ..MachineState::default() }
    }

    pub fn restore(state: &MachineState, grown_left: i64) -> Result<Self, StateMismatch> {
        if state.cells.bytes() / size_of::<C>() > limits::TAPE_CELLS {
            return Err(StateMismatch);
        }
        let tape = Self::holding(state.cells.to_vec()).map_err(|_| StateMismatch)?;
        let on_tape =
            |index: u64| (index < tape.len() as u64).then_some(index as usize).ok_or(StateMismatch);
        Ok(Self {
            pointer: on_tape(state.pointer)?,
            grown_left: on_tape(grown_left as u64)?,
            ..tape
        })
    }
}

impl<C: Word> TapeAccess for Tape<C> {
    fn set(&mut self, cell: usize, value: i64) {
        let index = self.grown_left + cell;
        if let Some(cell) = self.cells_mut().get_mut(index) {
            *cell = C::wrap(value);
        }
    }

    fn explore_through(&mut self, cell: usize) {
        let last = self.first + (self.grown_left + cell).min(limits::TAPE_CELLS - 1);
        self.explore_to(last.max(self.end - 1)).expect("that is within the limit");
    }
}

impl<C: Word> TapeView for Tape<C> {
    fn numbers(&self) -> Range<i64> {
        -(self.grown_left as i64)..(self.len() - self.grown_left) as i64
    }

    fn pointer(&self) -> i64 {
        self.numbers().start + self.position() as i64
    }

    fn cell(&self, number: i64) -> i64 {
        let index = usize::try_from(number + self.grown_left as i64).ok();
        index.and_then(|index| self.cells().get(index)).map_or(0, |&cell| cell.widen())
    }

    fn bytes(&self) -> usize {
        size_of_val(self.cells())
    }

    fn used_bytes(&self) -> usize {
        used_pieces(self.cells()).map(|(_, piece)| size_of_val(piece)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growing_left_keeps_the_cells_in_order() {
        let mut tape = Tape::default();
        for value in 1..=5_u8 {
            tape.set(value);
            tape.move_left_or_grow().unwrap();
        }
        assert_eq!((tape.cells(), tape.position()), (&[0, 5, 4, 3, 2, 1][..], 0));
    }

    #[test]
    fn a_cell_that_is_forgotten_and_explored_again_holds_zero() {
        let mut tape = Tape::holding(vec![1_u8, 2]).unwrap();
        assert!(tape.unexplore() && tape.move_right(1).unwrap());
        assert_eq!(tape.cells(), [1, 0]);
    }

    #[test]
    fn both_directions_count_towards_the_limit() {
        let mut tape = Tape::<u8>::default();
        tape.move_left_or_grow().unwrap();
        assert!(tape.move_right(limits::TAPE_CELLS - 1).unwrap());
        assert!(tape.move_right(1).is_err());
        tape.seek(0);
        assert!(tape.move_left_or_grow().is_err());
        assert_eq!(tape.len(), limits::TAPE_CELLS);
    }
}
