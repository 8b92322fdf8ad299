//! How a cart's own code uses the kit's functions.

use std::collections::HashSet;

use super::entries::{Entries, Kind};
use crate::lang::Findings;
use crate::lang::easyfuck::op::is_name;

type Code = [(u32, char)];

fn definitions(code: &Code) -> impl Iterator<Item = (u32, char)> {
    code.windows(2).filter(|pair| is_name(pair[0].1) && pair[1].1 == '(').map(|pair| pair[0])
}

pub fn check_names(kit: &Code, own: &Code, findings: &mut Findings) {
    let taken: HashSet<char> = definitions(kit).map(|(_, name)| name).collect();
    for (offset, name) in definitions(own).filter(|(_, name)| taken.contains(name)) {
        findings.add("kit-name", offset as usize, || {
            format!("this replaces the kit's function `{name}`; choose another name, or put a space before the `(` to call it")
        });
    }
}

/// The cell's value after `code`, if that ends in a digit and a run of `+` and `-`.
fn last_constant(code: &Code) -> Option<u8> {
    let mut before = code.iter().rev().map(|&(_, c)| c).filter(|c| !c.is_whitespace());
    let mut sum = 0_u8;
    let digit = loop {
        match before.next()? {
            '+' => sum = sum.wrapping_add(1),
            '-' => sum = sum.wrapping_sub(1),
            c => break c.to_digit(16).filter(|_| !c.is_lowercase())?,
        }
    };
    // A `` ` `` may skip the digit.
    (before.next() != Some('`')).then(|| sum.wrapping_add(digit as u8 * 16))
}

/// Only a number that stands in the code is known without a run.
pub fn check_numbers(own: &Code, entries: &Entries, findings: &mut Findings) {
    for (index, &(offset, name)) in own.iter().enumerate() {
        let wanted = match name {
            _ if own.get(index + 1).is_some_and(|&(_, next)| next == '(') => continue,
            'p' | 'u' => Kind::Text,
            'm' => Kind::Music,
            _ => continue,
        };
        let Some(number @ 1..) = last_constant(&own[..index]) else { continue };
        let fault = match entries.get(&number) {
            Some(&kind) if kind == wanted => continue,
            Some(Kind::Text) => "is text and not a tune or a sound",
            Some(Kind::Music) => "is a tune or a sound and not text",
            None => "is not in the data",
        };
        findings.add("kit-entry", offset as usize, || {
            format!("this `{name}` asks for entry {number:02X}, which {fault}")
        });
    }
}
