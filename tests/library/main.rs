//! The crate as its dependants and its readers see it.

mod embedding;
mod imports;
