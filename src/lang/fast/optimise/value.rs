//! Values in terms of what a block finds at its start.

use std::ops::{Add, Mul, Sub};

use crate::lang::fast::arithmetic::{Binary, Unary, Width};
use crate::lang::fast::block::{Offset, Register};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Cell(Offset),
    Register(Register),
}

/// What a sum cannot express.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom {
    /// As it is at the start.
    Read(Place),
    TurnLimit,
    Unary(Unary, Value),
    Binary(Binary, Value, Value),
}

/// An atom's index in its graph. An atom refers only to those before it.
pub type AtomId = usize;

/// A constant plus multiples of atoms, modulo 2^64. Equal sums have equal fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Value {
    constant: i64,
    /// In order of atom, and none times zero.
    terms: Vec<(AtomId, i64)>,
}

impl Value {
    pub(super) fn atom(id: AtomId) -> Self {
        Self { constant: 0, terms: vec![(id, 1)] }
    }

    pub(super) fn constant(&self) -> i64 {
        self.constant
    }

    pub(super) fn terms(&self) -> &[(AtomId, i64)] {
        &self.terms
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// Whether no term can change a bit of `mask`, as each has only higher ones.
    pub(super) fn is_constant_under(&self, mask: i64) -> bool {
        self.terms.iter().all(|(_, times)| times.trailing_zeros() >= 64 - mask.leading_zeros())
    }

    /// The terms, as sums that are each to be multiplied by a factor of their own.
    pub(super) fn by_factor(&self) -> Vec<(Self, i64)> {
        let mut sums: Vec<(Self, i64)> = Vec::new();
        for &(id, times) in &self.terms {
            match sums.iter_mut().find(|(_, factor)| *factor == times) {
                Some((sum, _)) => sum.terms.push((id, 1)),
                None => sums.push((Self::atom(id), times)),
            }
        }
        sums
    }

    /// A sum with the same low bits, and the smallest numbers.
    pub(super) fn reduced(mut self, width: Width) -> Self {
        self.constant = width.signed(self.constant);
        self.terms.retain_mut(|(_, times)| {
            *times = width.signed(*times);
            *times != 0
        });
        self
    }

    /// What it comes to, given what each atom does.
    pub(super) fn evaluate(&self, atoms: &[i64]) -> i64 {
        let terms = self.terms.iter().map(|&(id, times)| atoms[id].wrapping_mul(times));
        terms.fold(self.constant, i64::wrapping_add)
    }
}

impl From<i64> for Value {
    fn from(constant: i64) -> Self {
        Self { constant, terms: Vec::new() }
    }
}

impl<T: Into<Self>> Add<T> for Value {
    type Output = Self;

    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.constant = self.constant.wrapping_add(other.constant);
        for (id, times) in other.terms {
            match self.terms.binary_search_by_key(&id, |&(id, _)| id) {
                Ok(index) => self.terms[index].1 = self.terms[index].1.wrapping_add(times),
                Err(index) => self.terms.insert(index, (id, times)),
            }
        }
        self.terms.retain(|&(_, times)| times != 0);
        self
    }
}

impl<T: Into<Self>> Sub<T> for Value {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(other.into().mul(-1))
    }
}

impl Mul<i64> for Value {
    type Output = Self;

    fn mul(mut self, factor: i64) -> Self {
        self.constant = self.constant.wrapping_mul(factor);
        self.terms.retain_mut(|(_, times)| {
            *times = times.wrapping_mul(factor);
            *times != 0
        });
        self
    }
}
