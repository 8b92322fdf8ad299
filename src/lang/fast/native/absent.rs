//! Stands for `native` on a processor that has no back end.

use std::convert::Infallible;
use std::marker::PhantomData;
use std::ops::Range;

use super::block::{Block, Node};
use super::frame::{Frame, Shortage};
use crate::lang::tape::Tape;

#[derive(Debug, thiserror::Error)]
#[error("this processor has no back end")]
pub struct Error;

impl Error {
    pub fn is_bug(&self) -> bool {
        false
    }
}

/// There is never one of these.
pub struct Native<C>(Infallible, PhantomData<C>);

impl<C> Native<C> {
    pub fn compile(_: &[Option<Block>], _: Range<usize>) -> Result<Self, Error> {
        Err(Error)
    }

    pub fn is_ready(&mut self) -> Result<bool, Error> {
        match self.0 {}
    }

    pub fn close_entry(&mut self, _: Node) {
        match self.0 {}
    }

    pub fn has(&self, _: Node) -> bool {
        match self.0 {}
    }

    pub fn can_start(&self, _: Node, _: &Tape<C>) -> bool {
        match self.0 {}
    }

    pub fn run<'a>(
        _: impl Fn(Node) -> Option<&'a Self>,
        _: Node,
        _: &mut Tape<C>,
        _: &mut Frame,
    ) -> Option<(Node, Shortage)>
    where
        C: 'a,
    {
        None
    }
}
