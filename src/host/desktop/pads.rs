//! The gamepads that are plugged in.

use std::collections::HashMap;

use gilrs::{EventType, Gilrs, GilrsBuilder};

use crate::cart::Button;
use crate::host::shared::pad::{Axis, Pad, Part};
use crate::ui::hotkeys::PadButton;
use crate::ui::{Event, PadId};

pub struct Pads {
    /// `None` where the system offers no pads.
    gilrs: Option<Gilrs>,
    pads: HashMap<gilrs::GamepadId, Pad>,
}

impl Pads {
    pub fn new() -> Self {
        // Force feedback would wake a thread twenty times a second.
        let gilrs = GilrsBuilder::new().with_force_feedback(false).build().ok();
        Self { gilrs, pads: HashMap::new() }
    }

    pub fn any_connected(&self) -> bool {
        self.gilrs.as_ref().is_some_and(|gilrs| gilrs.gamepads().next().is_some())
    }

    /// What has happened since the last call. A pad is known from its first event.
    pub fn poll(&mut self) -> Vec<Event> {
        let mut events = Vec::new();
        while let Some(gilrs::Event { id, event, .. }) =
            self.gilrs.as_mut().and_then(Gilrs::next_event)
        {
            let pad = self.pads.entry(id).or_default();
            let mut press =
                |button, down| Vec::from_iter(part(button).and_then(|part| pad.button(part, down)));
            let own = match event {
                EventType::ButtonPressed(button, _) => press(button, true),
                EventType::ButtonReleased(button, _) => press(button, false),
                EventType::AxisChanged(moved, value, _) => {
                    axis(moved).map(|axis| pad.axis(axis, value)).unwrap_or_default()
                }
                EventType::Disconnected => pad.unplug(),
                _ => Vec::new(),
            };
            // gilrs gives a pad that is plugged in again the id that it had.
            let id = PadId(id.into());
            events.extend(id.sign(own));
            events.extend((event == EventType::Disconnected).then_some(Event::Unplugged(id)));
        }
        events
    }
}

fn part(button: gilrs::Button) -> Option<Part> {
    Some(match button {
        gilrs::Button::DPadUp => Part::Button(Button::Up),
        gilrs::Button::DPadDown => Part::Button(Button::Down),
        gilrs::Button::DPadLeft => Part::Button(Button::Left),
        gilrs::Button::DPadRight => Part::Button(Button::Right),
        gilrs::Button::South => Part::Button(Button::South),
        gilrs::Button::East => Part::Button(Button::East),
        gilrs::Button::West => Part::Button(Button::West),
        gilrs::Button::North => Part::Button(Button::North),
        gilrs::Button::LeftTrigger => Part::Hotkey(PadButton::L1),
        gilrs::Button::RightTrigger => Part::Hotkey(PadButton::R1),
        gilrs::Button::LeftTrigger2 => Part::Hotkey(PadButton::L2),
        gilrs::Button::RightTrigger2 => Part::Hotkey(PadButton::R2),
        gilrs::Button::Select => Part::Hotkey(PadButton::Select),
        gilrs::Button::Start => Part::Hotkey(PadButton::Start),
        _ => return None,
    })
}

fn axis(axis: gilrs::Axis) -> Option<Axis> {
    Some(match axis {
        gilrs::Axis::LeftStickX => Axis::StickX,
        gilrs::Axis::LeftStickY => Axis::StickY,
        gilrs::Axis::DPadX => Axis::HatX,
        gilrs::Axis::DPadY => Axis::HatY,
        _ => return None,
    })
}
