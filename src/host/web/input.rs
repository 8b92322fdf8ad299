//! From a page's keyboard, mouse and pads to the interface's events.

use std::collections::HashMap;
use std::iter;

use super::protocol::Input;
use crate::cart::Button;
use crate::console::input::{Control, Key, MouseButton};
use crate::host::shared::keyboard::{Keyboard, typing};
use crate::host::shared::pad::{Axis, Pad, Part};
use crate::host::shared::wheel::{PIXELS_A_LINE, Wheel};
use crate::ui::{Event, Press};

/// By their numbers in the DOM.
const MOUSE_BUTTONS: [MouseButton; 3] =
    [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
/// By their numbers in the Gamepad API's standard layout.
const PAD_BUTTONS: [(usize, Part); 14] = [
    (0, Part::Button(Button::South)),
    (1, Part::Button(Button::East)),
    (2, Part::Button(Button::West)),
    (3, Part::Button(Button::North)),
    (4, Part::L1),
    (5, Part::R1),
    (6, Part::L2),
    (7, Part::R2),
    (8, Part::Select),
    (9, Part::Start),
    (12, Part::Button(Button::Up)),
    (13, Part::Button(Button::Down)),
    (14, Part::Button(Button::Left)),
    (15, Part::Button(Button::Right)),
];

#[derive(Default)]
pub struct Devices {
    keyboard: Keyboard,
    wheel: Wheel,
    /// Each with the buttons that it last reported.
    pads: HashMap<Option<u32>, (Pad, Vec<bool>)>,
}

/// Zooming, the address bar, the inspector and quitting stay the browser's.
fn is_the_browsers(event: &Event) -> bool {
    matches!(
        event,
        Event::Press(Press::Quit | Press::Shortcut('+' | '=' | '-' | '0' | 'l' | 'i' | 't' | 'w'))
    )
}

impl Devices {
    pub fn has_gamepad(&self) -> bool {
        self.pads.keys().any(Option::is_some)
    }

    pub fn translate(&mut self, input: Input) -> Vec<Event> {
        match input {
            Input::Key(raw) => {
                let mut events = self.keyboard.key(&raw);
                events.retain(|event| !is_the_browsers(event));
                events
            }
            Input::Modifiers(keys) => vec![self.keyboard.set_modifiers(keys)],
            Input::Typed { erased, text } => {
                let erasing = iter::repeat_n(Press::Key(Key::BACKSPACE), erased);
                erasing.chain(typing(&text)).map(Event::Press).collect()
            }
            Input::Pasted { text } => vec![Event::Pasted(text)],
            Input::Blur {} => self.keyboard.lose_focus(),
            Input::Pointer { at } => vec![Event::Pointer(at)],
            Input::Button { button, is_down } => match MOUSE_BUTTONS.get(usize::from(button)) {
                Some(&button) if is_down => vec![Event::Click(button)],
                Some(&button) => vec![Event::Up(Control::Mouse(button))],
                None => Vec::new(),
            },
            Input::Wheel { pixels } => vec![self.wheel.turn(-pixels / PIXELS_A_LINE)],
            Input::Pad { number, buttons, stick } => self.pad(number, buttons, stick),
            Input::Unplugged { number } => {
                self.pads.remove(&Some(number)).map(|(mut pad, _)| pad.unplug()).unwrap_or_default()
            }
        }
    }

    fn pad(&mut self, number: Option<u32>, buttons: Vec<bool>, (x, y): (f32, f32)) -> Vec<Event> {
        let (pad, before) = self.pads.entry(number).or_default();
        let mut events = [pad.axis(Axis::StickX, x), pad.axis(Axis::StickY, -y)].concat();
        for (index, part) in PAD_BUTTONS {
            let is_down = |buttons: &[bool]| buttons.get(index) == Some(&true);
            if is_down(&buttons) != is_down(before) {
                events.extend(pad.button(part, is_down(&buttons)));
            }
        }
        *before = buttons;
        events
    }
}
