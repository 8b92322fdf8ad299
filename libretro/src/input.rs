//! Pads, the keyboard and the pointer.
//!
//! All are polled, and none is remembered here. So a frame depends only on the console's state and
//! on what the front end says, which is what a rollback needs.

use std::ffi::{CString, c_uint};

use libretro_sys as sys;
use tapecade::{Button, Cart, Console, MouseButton};

use crate::front_end::Devices;
use crate::options::Keyboard;

/// Each with its place on a RetroPad, and its name where the cart gives none.
const BUTTONS: [(Button, c_uint, &str); 8] = [
    (Button::Up, sys::DEVICE_ID_JOYPAD_UP, "Up"),
    (Button::Down, sys::DEVICE_ID_JOYPAD_DOWN, "Down"),
    (Button::Left, sys::DEVICE_ID_JOYPAD_LEFT, "Left"),
    (Button::Right, sys::DEVICE_ID_JOYPAD_RIGHT, "Right"),
    (Button::South, sys::DEVICE_ID_JOYPAD_B, "South"),
    (Button::East, sys::DEVICE_ID_JOYPAD_A, "East"),
    (Button::West, sys::DEVICE_ID_JOYPAD_Y, "West"),
    (Button::North, sys::DEVICE_ID_JOYPAD_X, "North"),
];
/// The keys that Shift changes, but for the letters, and what they then type on a US keyboard.
const SHIFTED: [&str; 2] = ["`1234567890-=[]\\;',./", "~!@#$%^&*()_+{}|:\"<>?"];
/// Half of a stick's way.
const STICK_THRESHOLD: i16 = 0x4000;

/// A port, a button of its pad, and a name.
pub fn button_names(cart: &Cart, players: usize) -> Vec<(c_uint, c_uint, CString)> {
    let name = |(button, id, usual): (Button, c_uint, &str)| match cart.label(button) {
        // The four directions often share a label.
        Some(label) if stick_axis(button).is_some() && label != usual => {
            (id, format!("{label} {}", usual.to_lowercase()))
        }
        label => (id, label.unwrap_or(usual).to_owned()),
    };
    let of_port = |port| BUTTONS.map(name).map(|(id, name)| (port, id, name));
    let start = (0, sys::DEVICE_ID_JOYPAD_START, "Enter".to_owned());
    let names = (0..players as c_uint).flat_map(of_port).chain([start]);
    names.map(|(port, id, name)| (port, id, CString::new(name).unwrap_or_default())).collect()
}

/// `picture` is the size of the one that is shown.
pub fn give(console: &mut Console, devices: &Devices, keyboard: Keyboard, picture: (usize, usize)) {
    let pad_is_pressed = BUTTONS.iter().any(|&(button, id, _)| is_held(devices, 0, button, id));
    let reads_keys = match keyboard {
        Keyboard::UnlessPad => !pad_is_pressed,
        other => other == Keyboard::Always,
    };
    let key = |code: c_uint| reads_keys && devices.read(0, sys::DEVICE_KEYBOARD, code) != 0;
    for port in 0..console.players() as c_uint {
        for (button, id, _) in BUTTONS {
            let by_key = port == 0 && arrow_key(button).is_some_and(|arrow| key(arrow.to_uint()));
            let is_down = by_key || is_held(devices, port, button, id);
            console.set_button(port as usize + 1, button, is_down);
        }
    }
    let start = devices.read(0, sys::DEVICE_JOYPAD, sys::DEVICE_ID_JOYPAD_START) != 0;
    console.set_key('\r', start || key(sys::Key::Return.to_uint()));
    give_keys(console, key);
    give_pointer(console, devices, picture);
}

fn is_held(devices: &Devices, port: c_uint, button: Button, id: c_uint) -> bool {
    let leans = |(axis, sign): (c_uint, i16)| {
        devices.read(port, sys::DEVICE_ANALOG, axis).saturating_mul(sign) >= STICK_THRESHOLD
    };
    devices.read(port, sys::DEVICE_JOYPAD, id) != 0 || stick_axis(button).is_some_and(leans)
}

fn stick_axis(button: Button) -> Option<(c_uint, i16)> {
    match button {
        Button::Up => Some((sys::DEVICE_ID_ANALOG_Y, -1)),
        Button::Down => Some((sys::DEVICE_ID_ANALOG_Y, 1)),
        Button::Left => Some((sys::DEVICE_ID_ANALOG_X, -1)),
        Button::Right => Some((sys::DEVICE_ID_ANALOG_X, 1)),
        _ => None,
    }
}

fn arrow_key(button: Button) -> Option<sys::Key> {
    match button {
        Button::Up => Some(sys::Key::Up),
        Button::Down => Some(sys::Key::Down),
        Button::Left => Some(sys::Key::Left),
        Button::Right => Some(sys::Key::Right),
        _ => None,
    }
}

/// A key's code is the ASCII of what it types without Shift.
fn give_keys(console: &mut Console, key: impl Fn(c_uint) -> bool) {
    let shift = key(sys::Key::LShift.to_uint()) || key(sys::Key::RShift.to_uint());
    let letters = ('a'..='z').zip('A'..='Z');
    for (plain, shifted) in letters.chain(SHIFTED[0].chars().zip(SHIFTED[1].chars())) {
        let is_down = key(plain.into());
        console.set_key(plain, is_down && !shift);
        console.set_key(shifted, is_down && shift);
    }
    for other in [' ', '\t', '\x08'] {
        console.set_key(other, key(other.into()));
    }
}

fn give_pointer(console: &mut Console, devices: &Devices, (width, height): (usize, usize)) {
    let pointer = |id| devices.read(0, sys::DEVICE_POINTER, id);
    let mouse = |id| devices.read(0, sys::DEVICE_MOUSE, id) != 0;
    let (x, y) = (pointer(sys::DEVICE_ID_POINTER_X), pointer(sys::DEVICE_ID_POINTER_Y));
    let is_pressed = pointer(sys::DEVICE_ID_POINTER_PRESSED) != 0;
    // All zeros is what a front end says of a device that it lacks.
    let is_there = (is_pressed || (x, y) != (0, 0)) && x != i16::MIN && y != i16::MIN;
    let pixel = |place: i16, size: usize| (i32::from(place) + 0x7fff) as usize * size / 0xffff;
    console.set_mouse(is_there.then(|| (pixel(x, width), pixel(y, height))));
    console.set_mouse_button(MouseButton::Left, is_pressed);
    console.set_mouse_button(MouseButton::Right, mouse(sys::DEVICE_ID_MOUSE_RIGHT));
    console.set_mouse_button(MouseButton::Middle, mouse(sys::DEVICE_ID_MOUSE_MIDDLE));
}
