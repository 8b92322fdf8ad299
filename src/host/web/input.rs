//! From a page's keyboard, mouse and pads to the interface's events.

use std::collections::HashMap;
use std::iter;

use super::gamepad::Gamepad;
use super::protocol::Input;
use crate::console::input::{Control, Key, MouseButton};
use crate::host::shared::keyboard::{Keyboard, typing};
use crate::host::shared::wheel::{PIXELS_A_LINE, Wheel};
use crate::ui::{App, Event, PadId, Press};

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

/// The pad on a touch screen has no number. A browser gives a pad that comes back its old one, if that is free.
fn pad_id(number: Option<u32>) -> PadId {
    PadId(number.map_or(usize::MAX, |number| number as usize))
}

impl Devices {
    pub fn has_gamepad(&self) -> bool {
        self.pads.keys().any(Option::is_some)
    }

    pub fn translate(&mut self, input: Input, app: &App) -> Vec<Event> {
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
            Input::Finger { phase, at } => vec![Event::Finger(phase, at)],
            Input::Pointer { at } => vec![Event::Pointer(at)],
            Input::Button { button, is_down } => match MOUSE_BUTTONS.get(usize::from(button)) {
                Some(&button) if is_down => vec![Event::Click(button)],
                Some(&button) => vec![Event::Up(Control::Mouse(button))],
                None => Vec::new(),
            },
            Input::Wheel { pixels } => vec![self.wheel.turn(-pixels / PIXELS_A_LINE)],
            Input::Pad(report) if app.is_setting_up_pad() && report.number.is_some() => {
                let (releases, source) =
                    self.pads.entry(report.number).or_default().read_raw(&report);
                let pressed = source.map(|source| Event::PadSource { pad: report.name, source });
                pad_id(report.number).sign(releases).chain(pressed).collect()
            }
            Input::Pad(report) => {
                let events =
                    self.pads.entry(report.number).or_default().read(&report, app.preferences());
                pad_id(report.number).sign(events).collect()
            }
            Input::Unplugged { number } => {
                let (id, pad) = (pad_id(Some(number)), self.pads.remove(&Some(number)));
                let releases = id.sign(pad.map(Gamepad::unplug).unwrap_or_default());
                releases.chain([Event::Unplugged(id)]).collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::ui::tests::Harness;

    #[test]
    fn a_pages_pads_are_separate_players_and_one_that_is_unplugged_lets_go() {
        let mut window = Harness::on_the_shelf();
        window.write("a.toml", "players = 2\nports.held = 1");
        window.send([Event::Open(window.write("a.ef", "+[R>'>'J0+W]@\x01\0\0"))]);
        let mut devices = Devices::default();
        let mut send = |input, window: &mut Harness| {
            let events = devices.translate(input, &window.app);
            window.send(events);
        };
        for (number, buttons) in [(3, [true, false]), (0, [false, true])] {
            let report = json!({ "number": number, "isStandard": true, "buttons": buttons });
            send(Input::Pad(serde_json::from_value(report).unwrap()), &mut window);
        }
        window.assert_shows("1632");
        send(Input::Unplugged { number: 3 }, &mut window);
        window.assert_shows("032");
    }
}
