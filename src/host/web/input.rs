//! From a page's keyboard, mouse and pads to the interface's events.

use std::collections::HashMap;
use std::iter;

use super::gamepad::Gamepad;
use super::protocol::Input;
use crate::console::input::{Control, Key, MouseButton};
use crate::formats::preferences::Preferences;
use crate::host::shared::keyboard::{Keyboard, typing};
use crate::host::shared::wheel::{PIXELS_A_LINE, Wheel};
use crate::ui::{Event, Press};

/// By their numbers in the DOM.
const MOUSE_BUTTONS: [MouseButton; 3] =
    [MouseButton::Left, MouseButton::Middle, MouseButton::Right];

#[derive(Default)]
pub struct Devices {
    keyboard: Keyboard,
    wheel: Wheel,
    pads: HashMap<Option<u32>, Gamepad>,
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

    pub fn translate(&mut self, input: Input, preferences: &Preferences) -> Vec<Event> {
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
            Input::Pad(report) => {
                self.pads.entry(report.number).or_default().read(&report, preferences)
            }
            Input::Unplugged { number } => {
                self.pads.remove(&Some(number)).map(Gamepad::unplug).unwrap_or_default()
            }
        }
    }
}
