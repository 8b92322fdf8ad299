//! The functions that a cart is given, as the manual's tables describe them.

use std::sync::LazyLock;

use crate::lang::{lua, plain};

#[derive(Debug)]
pub struct Entry {
    /// As in `math.abs`.
    pub name: String,
    /// As in `math.abs(x)`.
    pub heading: String,
    pub meaning: String,
}

/// A row whose first column is one or more calls, or names from a library table.
fn entries(row: &str) -> impl Iterator<Item = Entry> {
    let (first, meaning) =
        row.strip_prefix("| ").and_then(|row| row.split_once(" | ")).unwrap_or_default();
    let headings =
        first.split('`').skip(1).step_by(2).filter(|it| it.contains(['(', '.']) || *it == "kept");
    headings.map(move |heading| Entry {
        name: heading.split('(').next().unwrap_or_default().to_owned(),
        heading: heading.to_owned(),
        meaning: plain(meaning.trim_end_matches([' ', '|'])),
    })
}

pub fn reference() -> &'static [Entry] {
    static ALL: LazyLock<Vec<Entry>> =
        LazyLock::new(|| lua::LANGUAGE.guide.manual.lines().flat_map(entries).collect());
    &ALL
}
