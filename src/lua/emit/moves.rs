//! The functions that move the pointer far, or by an address.
//!
//! A *walk* moves right by a power of two, and has two definitions. Tapecade's engines take any run
//! of `>` at once, so there it is made of those. Other interpreters pay for each step, so there it
//! leaps, from the cell that every slot keeps free.
//!
//! ```text
//! 64 cells, on Tapecade       d(cc)  c(bb)  b(aa)  a(>>>>>>>>)
//! 64 cells, elsewhere         d(4P)
//! ```
//!
//! *Seeking* moves by the address in `POINTER`, and must leave the storage free to carry a byte.
//! So the address rides on the call stack. There is a function for each bit, which rotates that bit
//! round its cell, calls the function for the next, and on the way back walks if its bit was set.

use super::names;
use super::writer::Writer;
use crate::lua::layout::{HELD_PORT, ON_CONSOLE_CELL, POINTER, SLOT};

const ADDRESS_BITS: usize = 16;
/// The functions that are defined here: a walk and a part of seeking for each bit.
pub const NAMES: usize = 2 * ADDRESS_BITS;
/// Longer walks call shorter ones, even where they leap.
const LONGEST_LEAPING_WALK: usize = 2048;
/// The longest leap to the right that one digit gives.
const LONGEST_LEAP: usize = 0x70;

/// The function that moves by `SLOT << bit` cells.
fn walk(bit: usize) -> char {
    names::letter(bit)
}

/// The function that moves by this bit of the address and all the lower ones.
fn seek_from(bit: usize) -> char {
    names::letter(ADDRESS_BITS + bit)
}

/// The calls that move right by the whole slots in this many cells, from the first cell of one.
pub fn walks(cells: usize) -> impl Iterator<Item = char> {
    (0..ADDRESS_BITS).rev().filter(move |bit| (cells / SLOT) >> bit & 1 == 1).map(walk)
}

/// Goes to the cell that is this far into the slot whose address is in `POINTER`.
pub fn seek(writer: &mut Writer, offset: usize) -> &mut Writer {
    let calls = [seek_from(ADDRESS_BITS - 1)].into_iter().chain(walks(offset));
    let commands = String::from_iter(calls.chain(std::iter::repeat_n('>', offset % SLOT)));
    writer.go(POINTER.offset).wander(&commands)
}

/// Defines all these functions. It starts and ends on cell 0.
pub fn definitions() -> String {
    let define = |bit, body: String| format!("{}({body})", walk(bit));
    let doubling = |bit| define(bit, walk(bit - 1).to_string().repeat(2));
    let (near, far): (Vec<_>, Vec<_>) =
        (1..ADDRESS_BITS).partition(|bit| SLOT << bit <= LONGEST_LEAPING_WALK);
    let walking = String::from_iter(near.iter().copied().map(doubling));
    let leaping = String::from_iter(near.iter().map(|&bit| define(bit, leaps(SLOT << bit))));

    let mut writer = Writer::at_home();
    writer.put("# Moves to the right by 8 cells, 16, 32 and so on. They leap, unless a wait\n");
    writer.put("# changes the cell that is Tapecade's port for held buttons.\n");
    writer.put(&define(0, ">".repeat(SLOT))).put(&String::from_iter(far.into_iter().map(doubling)));
    writer.put("\n0W").put(&">".repeat(HELD_PORT)).put("$0J!+").choose(
        0,
        |writer| _ = writer.put(&walking).set(ON_CONSOLE_CELL, 1),
        |writer| _ = writer.put(&leaping),
    );
    writer.put("\n# Moves by an address: a function for each bit.\n");
    for bit in 0..ADDRESS_BITS {
        let lower = match bit {
            0 => ">".repeat(SLOT - POINTER.offset - 1),
            8 => format!(">{}", seek_from(7)),
            _ => seek_from(bit - 1).to_string(),
        };
        writer.put(&format!("{}(`[{{`;{lower}@]+{lower}{})", seek_from(bit), walk(bit)));
    }
    writer.text + "\n"
}

fn leaps(cells: usize) -> String {
    let last =
        Some(cells % LONGEST_LEAP / 16).filter(|&digit| digit > 0).map(|digit| format!("{digit}P"));
    "7P".repeat(cells / LONGEST_LEAP) + &last.unwrap_or_default()
}
