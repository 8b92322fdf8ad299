//! Which of a pad's sources is which of its parts.

use std::collections::BTreeMap;

use super::Report;
use super::source::Source;
use crate::cart::Button;
use crate::host::shared::pad::Part;
use crate::ui::hotkeys::PadButton;

pub type Layout = Vec<(Source, Part)>;

/// By their numbers in the standard layout. Most other pads number these alike.
const BUTTONS: [Part; 10] = [
    Part::Button(Button::South),
    Part::Button(Button::East),
    Part::Button(Button::West),
    Part::Button(Button::North),
    Part::Hotkey(PadButton::L1),
    Part::Hotkey(PadButton::R1),
    Part::Hotkey(PadButton::L2),
    Part::Hotkey(PadButton::R2),
    Part::Hotkey(PadButton::Select),
    Part::Hotkey(PadButton::Start),
];
/// Clockwise from up, as a hat has them.
const DIRECTIONS: [Button; 4] = [Button::Up, Button::Right, Button::Down, Button::Left];
const STANDARD_DPAD: [Source; 4] =
    [Source::Button(12), Source::Button(15), Source::Button(13), Source::Button(14)];
const LINUX_DPAD: [Source; 4] =
    [Source::Negative(7), Source::Positive(6), Source::Positive(7), Source::Negative(6)];

/// A guess from the pad's shape, where the browser does not know the pad. `hats` are its axes that
/// are known to be hats.
pub fn usual(report: &Report, hats: &[usize]) -> Layout {
    let mut buttons = BUTTONS.to_vec();
    let mut dpads = Vec::new();
    // On a pad with fewer buttons, number 12 is a stick's click.
    if report.is_standard || report.buttons.len() >= 16 {
        dpads.push(STANDARD_DPAD);
    }
    if !report.is_standard {
        dpads.extend(hats.iter().map(|&axis| Source::hat(axis)));
        dpads.push(LINUX_DPAD);
        // Linux gives an Xbox pad's triggers as axes, which moves the later buttons down.
        if (report.buttons.len(), report.axes.len()) == (11, 8) {
            buttons.retain(|part| {
                !matches!(part, Part::Hotkey(PadButton::L2) | Part::Hotkey(PadButton::R2))
            });
        }
    }
    let directions = dpads.into_iter().flat_map(|dpad| dpad.into_iter().zip(DIRECTIONS));
    let directions = directions.map(|(source, direction)| (source, Part::Button(direction)));
    (0..).map(Source::Button).zip(buttons).chain(directions).collect()
}

/// What the player has bound, as the settings file has it. Words of a later release are passed over.
pub fn bound(binding: &BTreeMap<String, String>) -> Layout {
    let part = |name: &str| match name {
        "rewind" => Some(Part::Hotkey(PadButton::L1)),
        "fast" => Some(Part::Hotkey(PadButton::R1)),
        "keyboard" => Some(Part::Hotkey(PadButton::Select)),
        "menu" => Some(Part::Hotkey(PadButton::Start)),
        _ => Button::named(name).map(Part::Button),
    };
    binding.iter().filter_map(|(name, source)| Source::parse(source).zip(part(name))).collect()
}
