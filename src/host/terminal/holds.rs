//! Held keys for a cart with a `held` port, on a terminal that may tell of presses alone.

use crate::console::input::{Control, Key};
use crate::console::{Console, Time};
use crate::session::Held;

/// How long a press counts as held where no release will come. It outlasts the gap between a key's
/// repeats, though not the delay before the first.
const SHORT_HOLD: Time = Time::from_millis(120);

#[derive(Debug, Default)]
pub struct Holds {
    /// The terminal speaks the kitty keyboard protocol.
    pub has_releases: bool,
    held: Held,
    /// Each key that is down, and without releases how much longer it will be.
    down: Vec<(Control, Time)>,
}

/// A release names a letter without its Shift.
fn is_same_key(one: Control, other: Control) -> bool {
    match (one, other) {
        (Control::Char(one), Control::Char(other)) => one.to_lowercase().eq(other.to_lowercase()),
        _ => one == other,
    }
}

impl Holds {
    pub fn press(&mut self, control: Control, console: &mut Console) {
        let is_timed = !self.has_releases && !matches!(control, Control::Mouse(_));
        let time = if is_timed { SHORT_HOLD } else { Time::NEVER };
        if let Some((_, left)) = self.down.iter_mut().find(|(down, _)| *down == control) {
            *left = time;
            return console.press(control.into());
        }
        self.down.push((control, time));
        if !is_timed {
            self.held.press(control);
        }
        console.press(Key::Hold(control));
    }

    pub fn release(&mut self, control: Control, console: &mut Console) {
        self.release_if(console, |down, _| is_same_key(down, control));
    }

    pub fn release_all(&mut self, console: &mut Console) {
        self.release_if(console, |_, _| true);
    }

    fn release_if(&mut self, console: &mut Console, is_over: impl Fn(Control, Time) -> bool) {
        for (control, _) in self.down.extract_if(.., |&mut (control, left)| is_over(control, left))
        {
            self.held.release(control);
            console.press(Key::Release(control));
        }
    }

    pub fn advance(&mut self, span: Time, console: &mut Console) {
        self.release_if(console, |_, left| left == Time::ZERO);
        self.down.iter_mut().for_each(|(_, left)| *left = *left - span);
        for direction in self.held.repeat(span) {
            console.repeat(direction.into());
        }
    }
}
