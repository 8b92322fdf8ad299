//! Mistakes in a cart that is built on the kit, which docs/kit.md describes. The kit has no room to
//! check its own input, so each of them would show only as a garbled game.

mod calls;
mod entries;
#[cfg(test)]
mod tests;

use super::source::Parts;
use crate::cart::Cart;
use crate::lang::Findings;

const FIRST_LINE: &str = "# ==== The kit begins";
/// The sprite kit, which may follow the kit, ends in these words too.
const LAST_LINE: &str = "# ==== The kit ends";

/// The offsets that the kit spans, if the cart has it.
fn span(cart: &Cart, parts: Parts<'_>) -> Option<std::ops::Range<usize>> {
    let code = &cart.source[..parts.code_end()];
    Some(code.find(FIRST_LINE)?..code.rfind(LAST_LINE)?)
}

pub fn is_used(cart: &Cart, parts: Parts<'_>) -> bool {
    span(cart, parts).is_some()
}

/// Whether a line of the data is one that the kit takes as it is, and not a heading or a voice.
pub fn is_text(line: &str) -> bool {
    line.starts_with(':') && crate::cart::tune::voice_heading(line).is_none()
}

/// `code` is the characters outside comments, with their offsets.
pub fn check(cart: &Cart, parts: Parts<'_>, code: &[(u32, char)], findings: &mut Findings) {
    let Some(kit) = span(cart, parts) else { return };
    let index_of = |offset| code.partition_point(|&(at, _)| (at as usize) < offset);
    let (before, own) = code.split_at(index_of(kit.end));
    let entries = entries::check(parts.exact_data(), parts.code_end(), findings);
    calls::check_names(before.get(index_of(kit.start)..).unwrap_or_default(), own, findings);
    calls::check_numbers(own, &entries, findings);
}
