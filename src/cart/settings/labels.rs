//! What a cart calls its buttons.

use crate::cart::Button;
use crate::text;

/// As many as fit on a button of the touch pad, in two lines.
const MOST_CHARACTERS: usize = 10;

/// A cart that names any of its buttons uses only those that it names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Labels([String; 8]);

impl Labels {
    pub fn get(&self, button: Button) -> Option<&str> {
        Some(&*self.0[button as usize]).filter(|label| !label.is_empty())
    }

    pub(super) fn set(&mut self, button: Button, label: &str) {
        self.0[button as usize] = text::shorten(label.trim(), MOST_CHARACTERS);
    }

    pub fn names_any(&self) -> bool {
        *self != Self::default()
    }
}
