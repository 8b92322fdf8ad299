//! Types pasted text no faster than the key queue takes it, so that none is lost.

use std::collections::VecDeque;

use crate::console::Console;
use crate::console::input::Key;

/// Half the queue, which leaves room for real keys.
const AHEAD: usize = 128;

#[derive(Debug, Default)]
pub struct Typist(VecDeque<Key>);

impl Typist {
    pub fn extend(&mut self, keys: impl IntoIterator<Item = Key>) {
        self.0.extend(keys);
    }

    /// Call it once a frame.
    pub fn feed(&mut self, console: &mut Console) {
        let room = AHEAD.saturating_sub(console.keys_waiting()).min(self.0.len());
        self.0.drain(..room).for_each(|key| console.press(key));
    }
}
