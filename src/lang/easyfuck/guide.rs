//! What an editor needs to know of Easyfuck.

use std::collections::VecDeque;

use super::source::Parts;
use crate::cart::Cart;
use crate::lang::guide::{Guide, Numbers, Outline};

const DIGITS: &str = "0123456789ABCDEF";
/// The commands whose result depends on the cell alone.
const CHANGES: &str = "+-{}~Y\\";

pub const END_OF_KIT: &str = "# ==== The kit ends";

pub const GUIDE: Guide = Guide {
    manual: crate::lang::guide::manual!("easyfuck"),
    spelling: |c| if c.is_lowercase() { 'f' } else { c },
    comment: Some("#"),
    numbers: Some(Numbers { digits: DIGITS, changes: CHANGES, value, shortest }),
    has_devices: true,
    outline,
};

fn apply(cell: Option<u8>, command: char) -> Option<u8> {
    Some(match command {
        '+' => cell?.wrapping_add(1),
        '-' => cell?.wrapping_sub(1),
        '{' => cell? << 1,
        '}' => cell? >> 1,
        '~' => !cell?,
        'Y' => cell?.reverse_bits(),
        '\\' => cell?.isqrt(),
        digit => digit.to_digit(16)? as u8 * 16,
    })
}

fn value(run: &str) -> Option<i64> {
    run.chars().fold(None, apply).map(i64::from)
}

/// A search by breadth, which among equals finds the one with the plainest commands first.
fn shortest(wanted: u8) -> String {
    let mut runs: VecDeque<_> = DIGITS.chars().map(String::from).collect();
    let mut is_found = [false; 256];
    while let Some(run) = runs.pop_front() {
        let cell = run.chars().fold(None, apply).unwrap_or(0);
        if cell == wanted {
            return run;
        }
        if !std::mem::replace(&mut is_found[usize::from(cell)], true) {
            runs.extend(CHANGES.chars().map(|change| format!("{run}{change}")));
        }
    }
    unreachable!("`+` alone reaches every value")
}

fn outline(cart: &Cart) -> Outline {
    let parts = Parts::of(&cart.source, cart.code().start, cart.settings.easyfuck.paired_comments);
    let kit_end = cart.source.rfind(END_OF_KIT).unwrap_or(0);
    let mut outline = Outline { data_start: parts.data_start, kit_end, ..Outline::default() };
    for (offset, name) in parts.code().filter(|(_, c)| c.is_lowercase()) {
        if let Some(body) = cart.source[offset + name.len_utf8()..].strip_prefix('(') {
            outline.functions.push((name, offset));
            let cell = cell_reached(body, &outline.cell_names);
            outline.cell_names.retain(|&(other, _)| other != name);
            outline.cell_names.extend(cell.map(|cell| (name, cell)));
        }
    }
    outline
}

/// The cell that a body ends on, if it starts from a known one and does nothing but move.
fn cell_reached(body: &str, names: &[(char, i64)]) -> Option<i64> {
    let (mut cell, mut value) = (None, None);
    for command in body.chars().filter(|c| !c.is_whitespace()) {
        cell = Some(match command {
            // A value that no `P` has used is the function's real work.
            ')' => return cell.filter(|&cell| cell >= 0 && value.is_none()),
            'J' => 0,
            '>' => cell? + 1,
            '<' => cell? - 1,
            'P' => cell? + i64::from(value.take()? as i8),
            name if name.is_lowercase() => names.iter().find(|(known, _)| *known == name)?.1,
            change => {
                value = Some(apply(value, change)?);
                cell?
            }
        });
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_function_that_only_goes_to_a_cell_names_it() {
        let source = "b(J>) c(b >>) s(J2P<) p(J>.) r(>) z(J>0) # q(J)\n@d(J)".into();
        let found = outline(&Cart { source, ..Cart::default() });
        assert_eq!(found.cell_names, [('b', 1), ('c', 3), ('s', 31)]);
        assert_eq!(found.functions.len(), 6);
    }

    #[test]
    fn shifts_shorten_a_number() {
        assert_eq!([102, 65].map(|value| shortest(value).len()), [4, 2]);
    }
}
