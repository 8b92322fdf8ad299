//! The Easyfuck for each step. It starts and ends on cell 0, so it can stand anywhere.
//!
//! ```text
//! before                          after
//! copy 2 cells from X to Y        >>>$>>!<$>>!J
//! ```

use super::moves;
use super::numbers::{self, ADD_WITH_CARRY};
use super::writer::{Writer, constant};
use crate::lua::ir::{NumberStep, Step, WordStep};
use crate::lua::layout::{self, Layout, NUMBER_AT, PAYLOAD, SLOT, TAG, Tag};

const TEST: usize = layout::TEST.offset;
const X_HIGH: usize = layout::X.offset;
const X_LOW: usize = X_HIGH + 1;
const Y_HIGH: usize = layout::Y.offset;
const Y_LOW: usize = Y_HIGH + 1;

pub fn text(step: &Step, layout: &Layout) -> String {
    let mut writer = Writer::at_home();
    writer.may_leap = !keeps_test(step);
    write(&mut writer, step, layout);
    writer.go(TEST);
    writer.text
}

/// Whether a step moves among the registers while it has something in `TEST`.
fn keeps_test(step: &Step) -> bool {
    use NumberStep::{Add, AreNotNumbers, NegateA, NegateB, Subtract};
    matches!(step, Step::Word(_) | Step::Number(Add | AreNotNumbers | NegateA | NegateB | Subtract))
}

fn write(writer: &mut Writer, step: &Step, layout: &Layout) {
    let position = |cell| layout.position(cell);
    match *step {
        Step::Copy { to, from, length } => _ = writer.copy(position(to), position(from), length),
        Step::Set { to, ref bytes } => set(writer, position(to), bytes),
        Step::Point { to, slot } => set(writer, position(to), &layout.address(slot).to_be_bytes()),
        Step::Load { to, offset, length } => {
            (0..length).for_each(|index| load(writer, position(to) + index, offset + index));
        }
        Step::Store { from, offset, length } => {
            (0..length).for_each(|index| store(writer, position(from) + index, offset + index));
        }
        Step::LoadValue { to, offset } => move_value(writer, position(to), offset, load),
        Step::StoreValue { from, offset } => move_value(writer, position(from), offset, store),
        Step::Differs { cell, ref bytes } => differs(writer, position(cell), bytes),
        Step::IsTruthy(slot) => _ = writer.copy(TEST, position(slot) + TAG, 1).put("}"),
        Step::Not => _ = writer.put("[0+;]-"),
        Step::Word(step) => word(writer, step),
        Step::Number(step) => numbers::write(writer, step),
        Step::Easyfuck(ref commands) => _ = writer.go(X_LOW).wander(commands),
    }
}

fn set(writer: &mut Writer, first: usize, bytes: &[u8]) {
    (first..).zip(bytes).for_each(|(cell, &byte)| _ = writer.set(cell, byte));
}

fn load(writer: &mut Writer, cell: usize, offset: usize) {
    moves::seek(writer, offset).put("$").on(cell, "!");
}

fn store(writer: &mut Writer, cell: usize, offset: usize) {
    moves::seek(writer.on(cell, "$"), offset).put("!");
}

/// Each cell takes a trip, so only a number has all of its cells moved.
fn move_value(
    writer: &mut Writer,
    slot: usize,
    offset: usize,
    trip: fn(&mut Writer, usize, usize),
) {
    let trips = |writer: &mut Writer, cells: &[usize]| {
        cells.iter().for_each(|cell| trip(writer, slot + cell, offset + cell));
    };
    trips(writer, &[TAG, PAYLOAD, PAYLOAD + 1]);
    differs(writer, slot + TAG, &[Tag::Number as u8]);
    let rest = [NUMBER_AT, NUMBER_AT + 1, SLOT - 2, SLOT - 1];
    writer.choose(TEST, |_| {}, |writer| trips(writer, &rest));
}

/// The storage gathers the differences, since a far move may overwrite `TEST`.
fn differs(writer: &mut Writer, first: usize, bytes: &[u8]) {
    let difference = |byte| if byte == 0 { "!".to_owned() } else { format!("{}^", constant(byte)) };
    match *bytes {
        [byte] => _ = writer.on(first, "$").on(TEST, &difference(byte)),
        _ => {
            const SO_FAR: usize = Y_LOW;
            writer.set(SO_FAR, 0);
            for (cell, &byte) in (first..).zip(bytes) {
                writer.on(cell, "$").on(Y_HIGH, &difference(byte)).apply("|", SO_FAR, Y_HIGH);
            }
            writer.copy(TEST, SO_FAR, 1);
        }
    }
}

fn word(writer: &mut Writer, step: WordStep) {
    let bytewise = |writer: &mut Writer, on_low, on_high| {
        writer.apply(on_low, X_LOW, Y_LOW).apply(on_high, X_HIGH, Y_HIGH);
    };
    // Counts the borrows of a subtraction, which spoils its left side.
    let less = |writer: &mut Writer, left: usize, right: usize| {
        let borrow = format!("`({}+{})", "<".repeat(left), ">".repeat(left));
        writer.set(TEST, 0).apply("_", left, right).put(&borrow);
        writer.apply("_`(<-", left + 1, right + 1).put(&borrow).put(">)");
    };
    match step {
        WordStep::Add => bytewise(writer, ADD_WITH_CARRY, "="),
        WordStep::Subtract => bytewise(writer, "_`(<->)", "_"),
        WordStep::And => bytewise(writer, "&", "&"),
        WordStep::Or => bytewise(writer, "|", "|"),
        WordStep::Xor => bytewise(writer, "^", "^"),
        WordStep::Multiply => _ = writer.apply("M", X_LOW, Y_LOW),
        WordStep::Divide => _ = writer.apply("N", X_LOW, Y_LOW),
        WordStep::Remainder => {
            writer.copy(Y_HIGH, X_LOW, 1).apply("N*", X_LOW, Y_LOW).apply("_", Y_HIGH, X_LOW);
            writer.copy(X_LOW, Y_HIGH, 1).set(X_HIGH, 0);
        }
        WordStep::Less => less(writer, X_HIGH, Y_HIGH),
        WordStep::Greater => less(writer, Y_HIGH, X_HIGH),
        WordStep::Differs => {
            bytewise(writer, "^", "^");
            writer.copy(TEST, X_HIGH, 1).apply("|", TEST, X_LOW);
        }
    }
}
