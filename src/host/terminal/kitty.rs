//! What a key means in the kitty keyboard protocol: `CSI code:shifted:latin ; modifiers ; text u`.

use std::ops::RangeInclusive;

use super::decode::number;
use super::keys::{Typed, character};
use crate::cart::Button;
use crate::console::input::Control;

const CTRL: u32 = 4;
/// Keys that are no character, such as Shift, have codes in this area.
const PRIVATE_USE: RangeInclusive<u32> = 0xe000..=0xf8ff;
const LAST_LATIN: u32 = 0x24f;
/// The keypad's codes start here, with its characters and then its arrows.
const KEYPAD: u32 = 57399;
const KEYPAD_CHARACTERS: &[u8] = b"0123456789./*-+\r=,";
const KEYPAD_ARROWS: [Button; 4] = [Button::Left, Button::Right, Button::Up, Button::Down];

/// What pressing the key means, whichever phase the sequence reports.
pub fn meaning(code: u32, parameters: &str) -> Option<Typed> {
    let has_ctrl = number(parameters, 1, 0).is_some_and(|bits| bits.saturating_sub(1) & CTRL != 0);
    if let Some(control) = text(parameters).next().filter(|_| !has_ctrl) {
        return Some(Typed::Press(control));
    }
    if PRIVATE_USE.contains(&code) {
        return keypad(code.checked_sub(KEYPAD)? as usize);
    }
    if !has_ctrl {
        return character(char::from_u32(code)?);
    }
    // A layout without Latin letters goes by the key's place on a US keyboard.
    let letter = if code > LAST_LATIN { number(parameters, 0, 2)? } else { code };
    let letter = u8::try_from(letter).ok().filter(u8::is_ascii_lowercase)?;
    character(char::from(letter & 0x1f))
}

/// The characters that the key types.
pub fn text(parameters: &str) -> impl Iterator<Item = Control> {
    let typed = (0..).map_while(|part| number(parameters, 2, part)).filter_map(char::from_u32);
    typed.filter(|c| !c.is_control()).map(Control::Char)
}

fn keypad(index: usize) -> Option<Typed> {
    match index.checked_sub(KEYPAD_CHARACTERS.len()) {
        None => character(KEYPAD_CHARACTERS[index].into()),
        Some(arrow) => Some(Typed::Press(Control::Button(*KEYPAD_ARROWS.get(arrow)?))),
    }
}
