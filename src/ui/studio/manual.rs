//! Holds the manual's tables of keys to the keymaps, both ways.

use std::collections::BTreeSet;

use super::{code, debugging, keys, tabs};
use crate::ui::hotkeys::HOTKEYS;
use crate::ui::keymap::Keys;

const ARROWS: [&str; 4] = ["Up", "Down", "Left", "Right"];
const NAMED: &str = "Enter Esc Tab Space Backspace Delete Home End PgUp PgDn Start Select South East West North L1 R1 L2 R2";

/// The keys in those columns of a section's tables whose heading starts with `Key` or `Pad`.
fn keys_in(page: &str, section: &str) -> BTreeSet<String> {
    let lines = page.lines().skip_while(|&line| line != format!("## {section}")).skip(1);
    let lines: Vec<_> = lines.take_while(|line| !line.starts_with("## ")).collect();
    assert!(!lines.is_empty(), "the manual has no section called {section}");
    let mut keys = BTreeSet::new();
    for table in lines.split(|line| !line.starts_with('|')).filter(|table| !table.is_empty()) {
        let is_of_keys =
            |heading: &str| ["Key", "Pad"].iter().any(|it| heading.trim().starts_with(it));
        let cells = table[2..].iter().flat_map(|row| row.split('|').zip(table[0].split('|')));
        for (cell, _) in cells.filter(|(_, heading)| is_of_keys(heading)) {
            keys.extend(cell.split(' ').flat_map(keys_of_word).map(String::from));
        }
    }
    keys
}

fn keys_of_word(word: &str) -> Vec<&str> {
    if let Some(character) = word.split('`').nth(1) {
        return vec![character];
    }
    let word = word.trim_end_matches([',', ';']);
    let is_function_key = word.strip_prefix('F').is_some_and(|rest| rest.parse::<u8>().is_ok());
    match word {
        "Arrows" | "arrows" => ARROWS.into(),
        _ if word.contains('+') || is_function_key || NAMED.split(' ').any(|it| it == word) => {
            vec![word]
        }
        _ => Vec::new(),
    }
}

fn names<'a>(keymaps: impl IntoIterator<Item = &'a dyn Keys>) -> BTreeSet<String> {
    keymaps.into_iter().flat_map(Keys::names).collect()
}

fn hotkeys() -> BTreeSet<String> {
    let names = HOTKEYS.iter().flat_map(|hotkey| hotkey.names(false).chain(hotkey.names(true)));
    names.map(|name| name.replace("hold ", "")).collect()
}

/// The manual must list each key that is `bound`. It may list the window's hotkeys too.
#[track_caller]
fn assert_section_lists(section: &str, mut bound: BTreeSet<String>) {
    let listed = keys_in(include_str!("../../../docs/studio.md"), section);
    bound.extend(listed.intersection(&hotkeys()).cloned());
    // The manual says once that a pad's South and Start are Enter and Esc.
    bound.retain(|key| listed.contains(key) || !["South", "Start"].contains(&&**key));
    assert_eq!(listed, bound, "the keys under {section}");
}

#[test]
fn the_manual_lists_just_the_windows_hotkeys() {
    assert_eq!(keys_in(include_str!("../../../docs/playing.md"), "Hotkeys"), hotkeys());
}

#[test]
fn the_manual_lists_just_the_keys_of_each_part_of_the_studio() {
    assert_section_lists("The live pane", keys::KEYS.names().into_iter().collect());
    assert_section_lists(
        "Code",
        names(code::other_keymaps().into_iter().chain([&code::KEYS as _])),
    );
    let debugger = debugging::KEYS.names().into_iter().chain(ARROWS.map(String::from));
    assert_section_lists("Debugging", debugger.collect());
    for (name, pane) in tabs::other_tabs() {
        assert_section_lists(name, names([pane.keys()]));
    }
}
