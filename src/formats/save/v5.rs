//! Version 5: the record of version 4, after only those pieces of the tape that are in use.

use crate::lang::{self, Cells};

pub const VERSION: u16 = 5;

const PIECE: usize = 16_384;
const _: () = assert!(PIECE == lang::PIECE);

/// Their count, and then each one's index and bytes.
pub fn write_pieces(tape: &Cells, contents: &mut Vec<u8>) {
    contents.extend((tape.pieces().len() as u32).to_le_bytes());
    for (index, piece) in tape.pieces() {
        contents.extend(index.to_le_bytes());
        contents.extend_from_slice(piece);
    }
}

/// For a tape of `length` bytes. Returns what follows too.
pub fn read_pieces(length: usize, contents: &[u8]) -> Option<(Cells, &[u8])> {
    let (&count, mut rest) = contents.split_first_chunk()?;
    let mut read_piece = || {
        let index = u32::from_le_bytes(rest.split_off(..size_of::<u32>())?.try_into().ok()?);
        let left = length.checked_sub((index as usize).checked_mul(PIECE)?)?;
        Some((index, rest.split_off(..left.min(PIECE))?.into()))
    };
    let pieces = (0..u32::from_le_bytes(count)).map(|_| read_piece()).collect::<Option<_>>()?;
    Some((Cells::from_pieces(length, pieces)?, rest))
}
