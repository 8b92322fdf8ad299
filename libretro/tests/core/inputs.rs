//! Pads, keys and the pointer.

use libretro_sys::{
    self as sys, DEVICE_JOYPAD as PAD, DEVICE_KEYBOARD as KEYBOARD, DEVICE_POINTER as POINTER,
};

use crate::front_end::{FrontEnd, project};

/// It prints each key, and has no cursor.
fn load_echo(front_end: &FrontEnd) {
    front_end.write("a.toml", "echo = false\ninput = 'poll'\nipf = 1000");
    front_end.load(&front_end.write("a.b", "+[>,[.[-]]<]"));
}

#[test]
fn each_player_has_the_carts_names_for_the_buttons() {
    let front_end = FrontEnd::new();
    front_end.load(&project("carts/dabble.lua"));
    let names = front_end.told(|told| told.names.clone());
    assert!(names.contains(&(3, sys::DEVICE_ID_JOYPAD_B, "Dash".into())));
    assert!(names.contains(&(0, sys::DEVICE_ID_JOYPAD_LEFT, "Swim left".into())));
    assert_eq!(names.len(), 4 * 8 + 1);
}

#[test]
fn the_fourth_pad_and_its_stick_reach_the_cart() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "players = 4");
    let source =
        "function _update() if btn('left', 4) and btn('north', 4) then error('seen') end end";
    front_end.load(&front_end.write("a.lua", source));
    front_end.set(3, PAD, sys::DEVICE_ID_JOYPAD_X, 1);
    let playing = front_end.run(5).size;
    front_end.set(3, sys::DEVICE_ANALOG, sys::DEVICE_ID_ANALOG_X, i16::MIN);
    assert_ne!(front_end.run(5).size, playing);
}

#[test]
fn keys_type_with_shift_but_not_while_they_are_the_pads() {
    let front_end = FrontEnd::new();
    load_echo(&front_end);
    front_end.tap(KEYBOARD, 'h'.into());
    front_end.set(0, KEYBOARD, sys::Key::LShift.to_uint(), 1);
    front_end.tap(KEYBOARD, 'i'.into());
    front_end.tap(KEYBOARD, '1'.into());
    front_end.set(0, KEYBOARD, 'q'.into(), 1);
    front_end.set(0, PAD, sys::DEVICE_ID_JOYPAD_Y, 1);
    assert!(front_end.run(2).shows("hI!z"));
    front_end.choose("keyboard", "always");
    assert!(front_end.run(2).shows("hI!zQ"));
}

#[test]
fn a_held_direction_repeats_after_a_quarter_of_a_second() {
    let front_end = FrontEnd::new();
    load_echo(&front_end);
    front_end.set(0, PAD, sys::DEVICE_ID_JOYPAD_LEFT, 1);
    assert!(front_end.run(15).shows("a"));
    assert!(front_end.run(7).shows("aaaa"));
}

#[test]
fn a_pad_answers_a_number_prompt() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "echo = false");
    front_end.load(&front_end.write("a.ef", "\"'"));
    front_end.run(1);
    for button in [sys::DEVICE_ID_JOYPAD_UP, sys::DEVICE_ID_JOYPAD_UP, sys::DEVICE_ID_JOYPAD_B] {
        front_end.tap(PAD, button);
    }
    assert!(front_end.run(1).shows("2"));
}

#[test]
fn a_touch_lands_on_its_cell_in_a_picture_of_any_size() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "size = '40x10'");
    let source =
        "function _update() local x, y, down = mouse() if down then kept.at = x * 100 + y end end";
    let touched = |picture, y| {
        front_end.choose("picture", picture);
        front_end.load(&front_end.write("a.lua", source));
        front_end.set(0, POINTER, sys::DEVICE_ID_POINTER_X, 0x4100);
        front_end.set(0, POINTER, sys::DEVICE_ID_POINTER_Y, y);
        front_end.set(0, POINTER, sys::DEVICE_ID_POINTER_PRESSED, 1);
        front_end.run(5);
        front_end.save_ram(&[])
    };
    // At 640 × 480 the screen takes two thirds of the height.
    let own = touched("the cart's own", 0x6000);
    assert!(own == touched("640x480", 0x4000));
    assert!(own != touched("the cart's own", 0x4000));
}
