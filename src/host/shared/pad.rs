//! From a gamepad to the interface's events.

use std::collections::HashMap;

use crate::cart::Button;
use crate::console::input::Control;
use crate::ui::Event;
use crate::ui::hotkeys::{Chord, PadButton};

/// A stick counts as pushed beyond the first, until it is back within the second.
const PUSHED: f32 = 0.55;
const RELEASED: f32 = 0.35;

/// Something on a pad that can be pressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Button(Button),
    Hotkey(PadButton),
}

/// Right and up are positive. A hat is a d-pad that reports as two axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    StickX,
    StickY,
    HatX,
    HatY,
}

#[derive(Debug, Default)]
pub struct Pad {
    /// Where each axis points.
    axes: HashMap<Axis, Button>,
    held: Vec<Button>,
}

impl Pad {
    pub fn button(&mut self, part: Part, down: bool) -> Option<Event> {
        match part {
            Part::Button(button) => self.hold(button, down),
            Part::Hotkey(button) => Chord::Pad(button).action()?.event(down),
        }
    }

    /// The two axes of a stick count apart, so that it can hold a diagonal.
    pub fn axis(&mut self, axis: Axis, value: f32) -> Vec<Event> {
        let towards = match (axis, value > 0.0) {
            (Axis::StickX | Axis::HatX, true) => Button::Right,
            (Axis::StickX | Axis::HatX, false) => Button::Left,
            (Axis::StickY | Axis::HatY, true) => Button::Up,
            (Axis::StickY | Axis::HatY, false) => Button::Down,
        };
        let before = self.axes.remove(&axis);
        let threshold = if before == Some(towards) { RELEASED } else { PUSHED };
        let now = (value.abs() > threshold).then_some(towards);
        self.axes.extend(now.map(|direction| (axis, direction)));
        let released = before.filter(|_| before != now).and_then(|left| self.hold(left, false));
        released.into_iter().chain(now.and_then(|direction| self.hold(direction, true))).collect()
    }

    fn hold(&mut self, button: Button, down: bool) -> Option<Event> {
        if down == self.held.contains(&button) {
            return None;
        }
        self.held.retain(|&held| held != button);
        self.held.extend(down.then_some(button));
        let control = Control::Button(button);
        Some(if down { Event::Down { control, latin: None } } else { Event::Up(control) })
    }

    /// Lets go of all that it held.
    pub fn unplug(&mut self) -> Vec<Event> {
        let released = std::mem::take(self).held.into_iter().map(Control::Button).map(Event::Up);
        released.chain([Event::FastForward(false), Event::Rewind(false)]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::tests::Harness;

    fn down(button: Button) -> Event {
        Event::Down { control: Control::Button(button), latin: None }
    }

    fn up(button: Button) -> Event {
        Event::Up(Control::Button(button))
    }

    #[test]
    fn a_stick_presses_once_however_it_trembles() {
        let mut pad = Pad::default();
        let events = [0.3, 0.6, 0.5, 0.9, 0.4, 0.6, -0.8, 0.1].map(|x| pad.axis(Axis::StickX, x));
        let [right, left] = [Button::Right, Button::Left];
        assert_eq!(events.concat(), [down(right), up(right), down(left), up(left)]);
    }

    #[test]
    fn a_stick_holds_a_diagonal_until_it_is_unplugged() {
        let mut pad = Pad::default();
        assert_eq!(pad.axis(Axis::StickY, 0.7), [down(Button::Up)]);
        assert_eq!(pad.axis(Axis::StickX, 0.7), [down(Button::Right)]);
        assert_eq!(pad.unplug()[..2], [up(Button::Up), up(Button::Right)]);
    }

    #[test]
    fn a_dpad_that_reports_as_axes_and_as_buttons_presses_once() {
        let mut pad = Pad::default();
        assert_eq!(pad.axis(Axis::HatY, -1.0), [down(Button::Down)]);
        assert_eq!(pad.button(Part::Button(Button::Down), true), None);
    }

    fn tap(window: &mut Harness, buttons: &[Button]) {
        let mut pad = Pad::default();
        for &button in buttons {
            window.send(
                [true, false].into_iter().filter_map(|down| pad.button(Part::Button(button), down)),
            );
        }
    }

    #[test]
    fn a_pad_feeds_every_kind_of_read() {
        use Button::{East, Left, North, Right, South, Up, West};
        let mut window = Harness::playing("a.ef", "FQ.,.,.\"'>IO");
        tap(&mut window, &[Left, West, North, Up, Right, South, Right, Right, East]);
        window.assert_shows("azx1120");
    }

    #[test]
    fn a_pad_alone_rolls_dice() {
        use Button::{South, Up};
        let mut window = Harness::on_the_shelf();
        window.type_text("d6");
        tap(&mut window, &[South, Up, Up, Up, South]);
        window.wait(6000);
        assert!((3..=18).contains(&window.number_after("Sum")));
    }
}
