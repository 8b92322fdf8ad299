//! From winit's keyboard and mouse to the interface's events.

use winit::event::{Ime, KeyEvent, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key, PhysicalKey};

use crate::console::input::{Control, MouseButton};
use crate::host::shared::keyboard::{Keyboard, ModifierKeys, RawKey, typing};
use crate::host::shared::wheel::{PIXELS_A_LINE, Wheel};
use crate::ui::{Event, Press};

const LINES_A_NOTCH: f64 = 3.0;

#[derive(Debug, Default)]
pub struct Translator {
    keyboard: Keyboard,
    wheel: Wheel,
    /// The mouse has not moved since one of its buttons did. X11 reports the grab that a click makes
    /// as the pointer's leaving, where the GPU draws in a child window.
    has_just_clicked: bool,
}

impl Translator {
    pub fn translate(&mut self, event: WindowEvent) -> Vec<Event> {
        let one = match event {
            WindowEvent::ModifiersChanged(modifiers) => {
                let keys = modifiers.state();
                Some(self.keyboard.set_modifiers(ModifierKeys {
                    shift: keys.shift_key(),
                    control: keys.control_key(),
                    alt: keys.alt_key(),
                    meta: keys.super_key(),
                    is_mac: cfg!(target_os = "macos"),
                }))
            }
            // Keys that are down when the window gains focus were meant for another one.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => {
                return self.keyboard.key(&raw_key(&event));
            }
            WindowEvent::Ime(Ime::Commit(text)) => {
                return typing(&text).map(Event::Press).collect();
            }
            WindowEvent::Focused(false) => return self.keyboard.lose_focus(),
            WindowEvent::MouseWheel { delta, .. } => Some(self.wheel.turn(match delta {
                MouseScrollDelta::LineDelta(_, notches) => f64::from(notches) * LINES_A_NOTCH,
                MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_A_LINE,
            })),
            WindowEvent::CursorMoved { position, .. } => {
                self.has_just_clicked = false;
                let is_inside = position.x >= 0.0 && position.y >= 0.0;
                Some(Event::Pointer(
                    is_inside.then_some((position.x as usize, position.y as usize)),
                ))
            }
            WindowEvent::CursorEntered { .. } | WindowEvent::CursorLeft { .. } => {
                (!self.has_just_clicked).then_some(Event::Pointer(None))
            }
            WindowEvent::MouseInput { state, button, .. } => mouse_button(button).map(|button| {
                self.has_just_clicked = true;
                if state.is_pressed() {
                    Event::Click(button)
                } else {
                    Event::Up(Control::Mouse(button))
                }
            }),
            WindowEvent::HoveredFile(file) => Some(Event::Hover(Some(file))),
            WindowEvent::HoveredFileCancelled => Some(Event::Hover(None)),
            WindowEvent::DroppedFile(file) => Some(Event::Open(file)),
            WindowEvent::CloseRequested => Some(Event::Press(Press::Quit)),
            _ => None,
        };
        Vec::from_iter(one)
    }
}

/// winit's variants have the W3C's names.
fn raw_key(event: &KeyEvent) -> RawKey {
    RawKey {
        key: match &event.logical_key {
            Key::Named(name) => format!("{name:?}"),
            other => other.to_text().unwrap_or_default().to_owned(),
        },
        code: match event.physical_key {
            PhysicalKey::Code(code) => format!("{code:?}"),
            PhysicalKey::Unidentified(native) => format!("{native:?}"),
        },
        text: event.text.as_deref().unwrap_or_default().to_owned(),
        is_down: event.state.is_pressed(),
        is_repeat: event.repeat,
    }
}

fn mouse_button(button: winit::event::MouseButton) -> Option<MouseButton> {
    match button {
        winit::event::MouseButton::Left => Some(MouseButton::Left),
        winit::event::MouseButton::Right => Some(MouseButton::Right),
        winit::event::MouseButton::Middle => Some(MouseButton::Middle),
        _ => None,
    }
}
