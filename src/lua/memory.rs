//! Reads a running cart's values from its tape, as `runtime/` lays them out.
//!
//! The tape may be in the middle of any change, or come from a damaged save. So nothing read here
//! is trusted to be whole, and every walk has a bound.

use super::layout::{BYTES, DETAIL, MARK, NUMBER_AT, NUMBER_BYTES, PAYLOAD, SIZE, SLOT, TAG, Tag};
use super::symbols::{Heap, Variable};
use super::syntax::{Fixed, ONE};

/// Cells within a table, as in `runtime/tables.lua`.
const ITEMS: usize = 10;
const ITEM_COUNT: usize = 12;
const ENTRIES: usize = 18;
const ENTRIES_END: usize = 20;
const ENTRY_SLOTS: usize = 3;
const LAST_ADDRESS: usize = u16::MAX as usize;
/// In bytes. The rest of a longer string is not shown.
const LONGEST_SHOWN: usize = 200;

/// A string, a table and a function are given by their address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Nil,
    Boolean(bool),
    Number(Fixed),
    String(usize),
    Table(usize),
    Function(usize),
}

/// The function gives a cell of the tape.
pub struct Memory<F>(pub F);

fn slot_of(address: usize) -> usize {
    (address + 1) * SLOT
}

/// The shortest decimal that reads back, as `print` writes it.
fn numeral(number: Fixed) -> String {
    let exact = number as f64 / ONE as f64;
    let reads_back = |text: &String| {
        text.parse().is_ok_and(|read: f64| (read * ONE as f64).round() as Fixed == number)
    };
    (0..=5).map(|places| format!("{exact:.places$}")).find(reads_back).unwrap_or_default()
}

impl<F: Fn(usize) -> u8> Memory<F> {
    fn word(&self, cell: usize) -> usize {
        u16::from_be_bytes([self.0(cell), self.0(cell + 1)]).into()
    }

    fn value(&self, slot: usize) -> Value {
        let (tag, address) = (self.0(slot + TAG), self.word(slot + PAYLOAD));
        let number = || {
            let bytes = std::array::from_fn(|index| {
                if index < NUMBER_BYTES { self.0(slot + NUMBER_AT + index) } else { 0 }
            });
            Fixed::from_be_bytes(bytes) >> 16
        };
        match tag {
            _ if tag == Tag::False as u8 => Value::Boolean(false),
            _ if tag == Tag::True as u8 => Value::Boolean(true),
            _ if tag == Tag::Number as u8 => Value::Number(number()),
            _ if tag == Tag::String as u8 => Value::String(address),
            _ if tag == Tag::Table as u8 => Value::Table(address),
            _ if tag == Tag::Function as u8 => Value::Function(address),
            _ => Value::Nil,
        }
    }

    pub fn variable(&self, &Variable { cell, is_boxed, .. }: &Variable) -> Value {
        self.value(if is_boxed { slot_of(self.word(cell + PAYLOAD) + 1) } else { cell })
    }

    fn string(&self, address: usize) -> String {
        let (start, length) = (slot_of(address + 1), self.word(slot_of(address) + DETAIL));
        let byte = |index| self.0(start + index / BYTES * SLOT + BYTES + index % BYTES);
        String::from_utf8_lossy(&Vec::from_iter((0..length.min(LONGEST_SHOWN)).map(byte))).into()
    }

    /// A table's keys and values, in the order of `pairs`. Any other value has none.
    pub fn fields(&self, value: Value) -> impl Iterator<Item = (Value, Value)> {
        let word = |cell| {
            if let Value::Table(address) = value { self.word(slot_of(address) + cell) } else { 0 }
        };
        let (items, entries) = (word(ITEMS), word(ENTRIES));
        let item =
            move |index| (Value::Number(index as Fixed * ONE), self.value(slot_of(items + index)));
        let entry = |address| (self.value(slot_of(address)), self.value(slot_of(address + 1)));
        let entries =
            (entries..if entries == 0 { 0 } else { word(ENTRIES_END) }).step_by(ENTRY_SLOTS);
        (1..=word(ITEM_COUNT))
            .map(item)
            .chain(entries.map(entry))
            .filter(|&(_, it)| it != Value::Nil)
    }

    /// As it would follow its table's name: `.x` or `[3]`.
    pub fn key(&self, key: Value) -> String {
        let is_name = |text: &String| {
            text.starts_with(|c: char| !c.is_ascii_digit())
                && text.chars().all(|c| c == '_' || c.is_ascii_alphanumeric())
        };
        match key {
            Value::String(address)
                if let Some(name) = Some(self.string(address)).filter(is_name) =>
            {
                format!(".{name}")
            }
            _ => format!("[{}]", self.show(key)),
        }
    }

    pub fn show(&self, value: Value) -> String {
        match value {
            Value::Nil => "nil".into(),
            Value::Boolean(truth) => truth.to_string(),
            Value::Number(number) => numeral(number),
            Value::String(address) => format!("\"{}\"", self.string(address)),
            Value::Table(address) => format!("table {address:04x}"),
            Value::Function(address) => format!("function {address:04x}"),
        }
    }

    /// The slots that are taken, by garbage too, and all that the heap and the stack have.
    pub fn heap_use(&self, Heap { start, end_at, first_free_at }: Heap) -> (usize, usize) {
        let word = |cell: Option<usize>| cell.map_or(0, |cell| self.word(cell));
        // Free blocks are listed in order of address.
        let next =
            |&block: &usize| Some(self.word(slot_of(block) + MARK)).filter(|&next| next > block);
        let free = std::iter::successors(Some(word(first_free_at)).filter(|&it| it != 0), next);
        let free: usize = free.map(|block| self.word(slot_of(block) + SIZE)).sum();
        (word(end_at).saturating_sub(start + free), LAST_ADDRESS - start)
    }
}

/// The names and the numbers of `kept` as text, from the kept cells. `library/kept.lua` has their layout.
pub fn kept_numbers(cells: &[i64]) -> impl Iterator<Item = (String, String)> {
    const RECORD: usize = 6 * SLOT;
    cells.chunks_exact(RECORD).filter_map(|record| {
        let Value::Number(number) = Memory(|cell| record[cell] as u8).value(0) else { return None };
        let letters = record.chunks(SLOT).skip(1).flat_map(|slot| &slot[BYTES..]);
        let name = Vec::from_iter(letters.map(|&cell| cell as u8).take_while(|&it| it != 0));
        Some((String::from_utf8_lossy(&name).into_owned(), numeral(number)))
    })
}

pub fn kept_number(cells: &[i64], name: &str) -> Option<String> {
    kept_numbers(cells).find(|(own, _)| own == name).map(|(_, number)| number)
}
