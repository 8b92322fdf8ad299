//! Arithmetic on numbers of six cells.
//!
//! All carries go through one pair of cells. A byte is added to the pair's low cell, and what
//! wraps is counted in its high one, which an engine can do without a branch.
//!
//! ```text
//! low = low + storage, with its carry         =`(<+>)
//! ```

use super::writer::Writer;
use crate::lua::ir::NumberStep;
use crate::lua::layout::{self, NEAR_SCRATCH, NUMBER_AT, NUMBER_BYTES, TAG, Tag, WIDE_SCRATCH};

pub const ADD_WITH_CARRY: &str = "=`(<+>)";
/// Leaves only the cell's top bit, as 0 or 1.
const SIGN: &str = "}}}}}}}";

const TEST: usize = layout::TEST.offset;
const A: usize = layout::A.offset + NUMBER_AT;
const B: usize = layout::B.offset + NUMBER_AT;
const C: usize = layout::C.offset + NUMBER_AT;
const HIGH: usize = NEAR_SCRATCH;
const LOW: usize = NEAR_SCRATCH + 1;
const SPARE: usize = NEAR_SCRATCH + 2;
/// The bytes of a number's whole part.
const WHOLE_BYTES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sum {
    Add,
    Subtract,
    /// Subtracts, and keeps only the carries.
    Compare,
}

pub fn write(writer: &mut Writer, step: NumberStep) {
    match step {
        NumberStep::AreNotNumbers => {
            let [left, right] = [layout::A, layout::B].map(|slot| slot.offset + TAG);
            writer.copy(TEST, left, 1).copy(HIGH, right, 1).set(LOW, Tag::Number as u8);
            writer.apply("^", HIGH, LOW).on(TEST, "^").apply("|", TEST, HIGH);
        }
        NumberStep::Add => signed_sum(writer, Sum::Add),
        NumberStep::Subtract => signed_sum(writer, Sum::Subtract),
        NumberStep::Less => less(writer, A, B),
        NumberStep::Greater => less(writer, B, A),
        NumberStep::Differs => {
            writer.set(HIGH, 0);
            for index in 0..NUMBER_BYTES {
                writer.copy(LOW, A + index, 1).apply("^", LOW, B + index).apply("|", HIGH, LOW);
            }
            writer.copy(TEST, HIGH, 1);
        }
        NumberStep::NegateA => negate(writer, A),
        NumberStep::NegateB => negate(writer, B),
        NumberStep::Multiply => multiply(writer),
        NumberStep::Divide { is_whole } => divide(writer, is_whole),
        NumberStep::DivideByByte { is_whole } => divide_by_byte(writer, is_whole),
        NumberStep::Round => {
            double(writer, C, NUMBER_BYTES);
            sum(writer, Sum::Compare, C, B, NUMBER_BYTES);
            add_carry(writer, A, "");
            writer.copy(TEST, A, 1).put(SIGN);
        }
    }
}

/// Leaves the last carry in `HIGH`, where a subtraction that borrows gives 0. The top byte of the
/// result is in `LOW`.
fn sum(writer: &mut Writer, sum: Sum, left: usize, right: usize, length: usize) {
    writer.set(HIGH, u8::from(sum != Sum::Add));
    for index in (0..length).rev() {
        writer.on(HIGH, "$0").on(LOW, "!");
        writer.apply(ADD_WITH_CARRY, LOW, left + index);
        writer.on(right + index, if sum == Sum::Add { "$" } else { "~$~" }).on(LOW, ADD_WITH_CARRY);
        if sum != Sum::Compare {
            writer.copy(left + index, LOW, 1);
        }
    }
}

/// The result is out of range if the carries into the top byte's sign and out of it differ.
fn signed_sum(writer: &mut Writer, kind: Sum) {
    writer.copy(TEST, A, 1);
    sum(writer, kind, A, B, NUMBER_BYTES);
    writer.on(B, if kind == Sum::Add { "$" } else { "~$~" }).on(TEST, "^");
    writer.apply("^", TEST, LOW).put(SIGN).apply("^", TEST, HIGH);
}

/// With their signs turned round, two numbers compare as unsigned ones do.
fn less(writer: &mut Writer, left: usize, right: usize) {
    let turn_signs = |writer: &mut Writer| _ = writer.on(SPARE, "8$").on(left, "^").on(right, "^");
    turn_signs(writer);
    sum(writer, Sum::Compare, left, right, NUMBER_BYTES);
    turn_signs(writer);
    writer.copy(TEST, HIGH, 1).put("-");
}

/// Only the least number is still negative afterwards if it was before.
fn negate(writer: &mut Writer, number: usize) {
    writer.copy(TEST, number, 1).set(HIGH, 1);
    add_carry(writer, number, "~");
    writer.apply("&", TEST, number).put(SIGN);
}

/// Adds `HIGH` to a number, after carrying out `first` on each of its bytes.
fn add_carry(writer: &mut Writer, number: usize, first: &str) {
    for cell in (number..number + NUMBER_BYTES).rev() {
        writer.on(HIGH, "$0").on(LOW, "!").on(cell, first).apply(ADD_WITH_CARRY, LOW, cell);
        writer.copy(cell, LOW, 1);
    }
}

fn double(writer: &mut Writer, first: usize, length: usize) {
    writer.on(first, "{");
    (first + 1..first + length).for_each(|cell| _ = writer.on(cell, "{`(<+>)"));
}

/// Sets `TEST` to whether `first`'s sign is set, or any of the `length` cells before it is not zero.
fn check_range(writer: &mut Writer, first: usize, length: usize) {
    writer.on(first, SIGN);
    (first - length..first).for_each(|cell| _ = writer.apply("|", first, cell));
    writer.copy(TEST, first, 1);
}

/// Long multiplication, with a row for each byte of `B` that is not zero.
fn multiply(writer: &mut Writer) {
    const PRODUCT: usize = WIDE_SCRATCH;
    const RESULT: usize = PRODUCT + WHOLE_BYTES;
    // Starting with half of the least amount rounds to the nearest.
    writer.clear(PRODUCT, 2 * NUMBER_BYTES).set(RESULT + NUMBER_BYTES, 0x80);
    for row in (0..NUMBER_BYTES).rev() {
        writer.when(B + row, |writer| {
            writer.set(HIGH, 0);
            for column in (0..NUMBER_BYTES).rev() {
                let place = PRODUCT + row + column + 1;
                writer.on(HIGH, "$0").on(SPARE, "!").copy(LOW, A + column, 1).apply(
                    "M",
                    LOW,
                    B + row,
                );
                writer.apply(ADD_WITH_CARRY, LOW, SPARE).apply(ADD_WITH_CARRY, LOW, place);
                writer.copy(place, LOW, 1);
            }
            writer.copy(PRODUCT + row, HIGH, 1);
        });
    }
    writer.copy(A, RESULT, NUMBER_BYTES);
    check_range(writer, RESULT, WHOLE_BYTES);
}

/// Short division. `HIGH` is the remainder so far.
fn divide_by_byte(writer: &mut Writer, is_whole: bool) {
    const DIVISOR: usize = B + WHOLE_BYTES - 1;
    const FRACTION_BYTES: usize = NUMBER_BYTES - WHOLE_BYTES;
    writer.set(HIGH, 0);
    for cell in A..A + if is_whole { WHOLE_BYTES } else { NUMBER_BYTES } {
        writer.copy(LOW, cell, 1).apply("N", LOW, DIVISOR).apply("S", cell, LOW).on(HIGH, "!");
        writer.apply("*", LOW, DIVISOR).apply("_", HIGH, LOW);
    }
    writer.set(layout::C.offset + TAG, Tag::Number as u8).clear(C, NUMBER_BYTES);
    writer.copy(C + WHOLE_BYTES - 1, HIGH, 1);
    if is_whole {
        writer.copy(C + WHOLE_BYTES, A + WHOLE_BYTES, FRACTION_BYTES);
        writer.clear(A + WHOLE_BYTES, FRACTION_BYTES);
    }
    writer.copy(TEST, A, 1).put(SIGN);
}

/// Shifts the dividend into the remainder, and the quotient in behind it. A byte of the quotient
/// that is zero takes one shift, and any other takes eight.
fn divide(writer: &mut Writer, is_whole: bool) {
    const QUOTIENT_BYTES: usize = 8;
    const REMAINDER: usize = WIDE_SCRATCH;
    const QUOTIENT: usize = REMAINDER + NUMBER_BYTES;
    const BOTH: usize = NUMBER_BYTES + QUOTIENT_BYTES;
    const LAST: usize = REMAINDER + BOTH - 1;
    const BYTES_LEFT: usize = SPARE + 1;
    const BITS_LEFT: usize = SPARE + 2;
    // With its tag cleared, the divisor is one byte longer.
    writer.set(B - 1, 0).clear(REMAINDER, BOTH);
    writer.copy(if is_whole { QUOTIENT + 2 } else { QUOTIENT }, A, NUMBER_BYTES);
    let take_bit = |writer: &mut Writer| {
        double(writer, REMAINDER, BOTH);
        sum(writer, Sum::Compare, REMAINDER, B, NUMBER_BYTES);
        writer.when(HIGH, |writer| {
            sum(writer, Sum::Subtract, REMAINDER, B, NUMBER_BYTES);
            writer.on(LAST, "+");
        });
    };
    writer.repeat(BYTES_LEFT, QUOTIENT_BYTES as u8, |writer| {
        sum(writer, Sum::Compare, REMAINDER, B - 1, NUMBER_BYTES + 1);
        writer.choose(
            HIGH,
            |writer| _ = writer.repeat(BITS_LEFT, 8, take_bit),
            |writer| _ = writer.copy(REMAINDER, REMAINDER + 1, BOTH - 1).set(LAST, 0),
        );
    });
    writer.set(B - 1, Tag::Number as u8).set(C - 1, Tag::Number as u8);
    let kept = if is_whole { WHOLE_BYTES } else { NUMBER_BYTES };
    writer.copy(C, REMAINDER, NUMBER_BYTES).clear(A, NUMBER_BYTES).copy(A, LAST + 1 - kept, kept);
    check_range(writer, LAST + 1 - kept, QUOTIENT_BYTES - kept);
}
