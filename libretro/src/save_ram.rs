//! A cart's kept cells, in memory that the front end loads and stores.
//!
//! The layout is frozen: a magic, a count, and room for 1,024 cells. Each is 8 bytes, little-endian.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64};

const MAGIC: i64 = i64::from_le_bytes(*b"TAPEKEP1");
const MOST_CELLS: usize = 1024;

/// The front end writes here too, and may read from another thread.
static WORDS: [AtomicI64; 2 + MOST_CELLS] = [const { AtomicI64::new(0) }; _];
static IS_USED: AtomicBool = AtomicBool::new(false);

pub fn address() -> *mut i64 {
    WORDS.as_ptr().cast_mut().cast()
}

/// It is 0 for a cart that keeps nothing, which then gets no file.
pub fn size() -> usize {
    if IS_USED.load(Relaxed) { size_of_val(&WORDS) } else { 0 }
}

pub fn clear(is_used: bool) {
    WORDS.iter().for_each(|word| word.store(0, Relaxed));
    IS_USED.store(is_used, Relaxed);
}

pub fn read() -> Vec<i64> {
    let mut words = WORDS.iter().map(|word| i64::from_le(word.load(Relaxed)));
    let count = if words.next() == Some(MAGIC) { words.next() } else { None };
    words.take(count.unwrap_or(0).clamp(0, MOST_CELLS as i64) as usize).collect()
}

/// Further cells stay, since another version of the cart may keep more.
pub fn write(cells: &[i64]) {
    let header = [MAGIC, read().len().max(cells.len()) as i64];
    for (word, value) in WORDS.iter().zip(header.iter().chain(cells)) {
        word.store(value.to_le(), Relaxed);
    }
}
