//! A copy of a tape, which takes room only for the parts that are in use.

use std::sync::Arc;

use super::word::Word;

/// In bytes. Saves store pieces of this size.
pub const PIECE: usize = 1 << 14;

/// The explored cells, each little-endian.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cells {
    bytes: usize,
    /// Each with its index, in order. The others hold only zeros.
    pieces: Vec<(u32, Arc<[u8]>)>,
}

/// Each piece's worth of `cells` that is not all zeros, with its index.
pub fn used_pieces<C: Word>(cells: &[C]) -> impl Iterator<Item = (usize, &[C])> {
    let zeros = vec![C::default(); cells.len().min(PIECE / size_of::<C>())];
    let pieces = cells.chunks(PIECE / size_of::<C>()).enumerate();
    pieces.filter(move |(_, piece)| **piece != zeros[..piece.len()])
}

impl Cells {
    pub fn of<C: Word>(cells: &[C]) -> Self {
        let copy = |(index, piece): (usize, &[C])| {
            let mut copy = vec![0; size_of_val(piece)];
            for (bytes, cell) in copy.chunks_exact_mut(size_of::<C>()).zip(piece) {
                bytes.copy_from_slice(&cell.widen().to_le_bytes()[..size_of::<C>()]);
            }
            (index as u32, copy.into())
        };
        Self { bytes: size_of_val(cells), pieces: used_pieces(cells).map(copy).collect() }
    }

    /// `None` unless the pieces are in order, and each is as long as its place in `bytes`.
    pub fn from_pieces(bytes: usize, pieces: Vec<(u32, Arc<[u8]>)>) -> Option<Self> {
        let fits = |(index, piece): &(u32, Arc<[u8]>)| {
            let rest =
                (*index as usize).checked_mul(PIECE).and_then(|start| bytes.checked_sub(start));
            rest.is_some_and(|rest| rest.min(PIECE) == piece.len())
        };
        let is_sound = pieces.iter().all(fits) && pieces.is_sorted_by(|a, b| a.0 < b.0);
        is_sound.then_some(Self { bytes, pieces })
    }

    /// Of all the cells, used or not.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn pieces(&self) -> &[(u32, Arc<[u8]>)] {
        &self.pieces
    }

    /// The system gives no memory to the zeros until they are written.
    pub fn to_vec<C: Word>(&self) -> Vec<C> {
        let mut cells = vec![C::default(); self.bytes / size_of::<C>()];
        for (index, piece) in &self.pieces {
            let start = *index as usize * (PIECE / size_of::<C>());
            for (cell, bytes) in cells[start..].iter_mut().zip(piece.chunks_exact(size_of::<C>())) {
                *cell =
                    C::wrap(bytes.iter().rev().fold(0, |cell, &byte| cell << 8 | i64::from(byte)));
            }
        }
        cells
    }

    /// Uses the memory of `other` for each piece that is the same there.
    pub fn share_with(&mut self, other: &Self) {
        for (index, piece) in &mut self.pieces {
            if let Ok(at) = other.pieces.binary_search_by_key(index, |&(index, _)| index)
                && other.pieces[at].1 == *piece
            {
                *piece = Arc::clone(&other.pieces[at].1);
            }
        }
    }

    /// The memory that dropping it would free.
    pub fn own_bytes(&self) -> usize {
        let unshared = self.pieces.iter().filter(|(_, piece)| Arc::strong_count(piece) == 1);
        size_of_val(&*self.pieces) + unshared.map(|(_, piece)| piece.len()).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_pieces_in_use_are_kept_and_the_cells_come_back_whole() {
        let mut tape = vec![0_u16; 5 * PIECE + 3];
        (tape[PIECE], tape[5 * PIECE + 2]) = (0x1234, 7);
        let cells = Cells::of(&tape);
        let kept =
            Vec::from_iter(cells.pieces().iter().map(|(index, piece)| (*index, piece.len())));
        assert_eq!(kept, [(2, PIECE), (10, 6)]);
        assert_eq!(cells.pieces()[0].1[..2], [0x34, 0x12]);
        assert_eq!(cells.to_vec::<u16>(), tape);
    }

    #[test]
    fn pieces_that_are_out_of_order_or_out_of_place_are_refused() {
        let is_taken = |pieces: &[(u32, usize)]| {
            let pieces = pieces.iter().map(|&(index, length)| (index, vec![1; length].into()));
            Cells::from_pieces(2 * PIECE + 5, pieces.collect()).is_some()
        };
        assert!(is_taken(&[(0, PIECE), (2, 5)]));
        for wrong in
            [&[(1, PIECE), (0, PIECE)][..], &[(1, 5)], &[(2, 6)], &[(3, 5)], &[(u32::MAX, 5)]]
        {
            assert!(!is_taken(wrong), "{wrong:?}");
        }
    }
}
