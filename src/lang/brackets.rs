//! Pairs brackets at load, so that no run can meet an unmatched one.

use crate::cart::SourceError;
use crate::limits;

/// The brackets that are still open, each with whatever its compiler needs on closing it.
#[derive(Debug)]
pub struct Brackets<T> {
    open: Vec<(char, usize, T)>,
}

impl<T> Brackets<T> {
    pub fn new() -> Self {
        Self { open: Vec::new() }
    }

    pub fn open(&mut self, bracket: char, offset: usize, note: T) -> Result<(), SourceError> {
        if self.open.len() == limits::NESTING {
            let cause = format!("bracket nesting goes past the limit of {}", limits::NESTING);
            return Err(SourceError::new(offset, cause));
        }
        self.open.push((bracket, offset, note));
        Ok(())
    }

    pub fn close(&mut self, bracket: char, offset: usize) -> Result<T, SourceError> {
        let cause = match self.open.pop() {
            Some((opener, _, note)) if partner(opener) == bracket => return Ok(note),
            Some((opener, ..)) => {
                format!("crossed brackets: this `{bracket}` comes while a `{opener}` is still open")
            }
            None => format!("this `{bracket}` has no `{}` before it", partner(bracket)),
        };
        Err(SourceError::new(offset, cause))
    }

    pub fn innermost(&self) -> Option<&T> {
        self.open.last().map(|(_, _, note)| note)
    }

    pub fn finish(self) -> Result<(), SourceError> {
        self.open.last().map_or(Ok(()), |&(bracket, offset, _)| {
            let cause = format!("this `{bracket}` has no `{}` after it", partner(bracket));
            Err(SourceError::new(offset, cause))
        })
    }
}

fn partner(bracket: char) -> char {
    match bracket {
        '[' => ']',
        ']' => '[',
        '(' => ')',
        _ => '(',
    }
}
