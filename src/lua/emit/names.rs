//! The letters that name Easyfuck functions.

use std::sync::LazyLock;

/// Alphabets that had both their cases by Unicode 8, so that every interpreter knows them. The
/// original reads UTF-16 units, so all are in the first plane.
const ALPHABETS: [(char, char); 9] = [
    ('a', 'z'),
    ('\u{e0}', '\u{24f}'),
    ('\u{3ac}', '\u{3fb}'),
    ('\u{430}', '\u{586}'),
    ('\u{1e01}', '\u{1ff7}'),
    ('\u{2c30}', '\u{2c5e}'),
    ('\u{2c81}', '\u{2d25}'),
    ('\u{a641}', '\u{a7b7}'),
    ('\u{ab70}', '\u{ff5a}'),
];

static LETTERS: LazyLock<Vec<char>> = LazyLock::new(|| {
    let all = ALPHABETS.into_iter().flat_map(|(first, last)| first..=last);
    all.filter(|&c| c.is_lowercase() && c.to_uppercase().ne([c])).collect()
});

pub fn count() -> usize {
    LETTERS.len()
}

/// The earlier a letter is, the fewer bytes it takes.
pub fn letter(index: usize) -> char {
    LETTERS[index]
}
