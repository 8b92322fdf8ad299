//! From a wheel's notches or a touchpad's pixels to whole lines.

use crate::ui::Event;

pub const PIXELS_A_LINE: f64 = 32.0;

#[derive(Debug, Default)]
pub struct Wheel {
    /// The part of a line that has been scrolled.
    left_over: f64,
}

impl Wheel {
    /// Upwards.
    pub fn turn(&mut self, lines: f64) -> Event {
        let lines = self.left_over + lines;
        self.left_over = lines.fract();
        Event::Wheel(lines as isize)
    }
}
