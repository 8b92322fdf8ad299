use super::*;
use crate::cart::Button::{self, Down, Left, Right, South, Up};
use crate::console::input::Control;
use crate::ui::Press;

const RESTING_HAT: f32 = 9.0 / 7.0;

/// A pad that the browser does not know, and the buttons that its events leave down.
struct Rig {
    gamepad: Gamepad,
    report: Report,
    preferences: Preferences,
    down: Vec<Button>,
}

impl Rig {
    fn new(buttons: usize, axes: &[f32]) -> Self {
        let (buttons, axes) = (vec![false; buttons], axes.to_vec());
        let report = Report { name: "Odd pad".into(), buttons, axes, ..Report::default() };
        let (gamepad, preferences) = Default::default();
        let mut rig = Self { gamepad, report, preferences, down: Vec::new() };
        rig.read();
        rig
    }

    fn read(&mut self) -> Vec<Event> {
        let events = self.gamepad.read(&self.report, &self.preferences);
        for event in &events {
            match *event {
                Event::Down { control: Control::Button(button), .. } => self.down.push(button),
                Event::Up(Control::Button(button)) => self.down.retain(|&down| down != button),
                _ => {}
            }
        }
        self.down.sort_by_key(|&button| button as u8);
        events
    }

    fn after_moving(&mut self, axis: usize, value: f32) -> Vec<Button> {
        self.report.axes[axis] = value;
        self.read();
        self.down.clone()
    }

    fn press(&mut self, button: usize) -> Vec<Event> {
        self.report.buttons[button] = true;
        self.read()
    }
}

#[test]
fn a_dpad_on_axes_6_and_7_is_read_and_resting_triggers_are_not() {
    let mut rig = Rig::new(11, &[0.0, 0.0, -1.0, 0.0, 0.0, -1.0, 0.0, 0.0]);
    assert_eq!(rig.after_moving(6, -1.0), [Left]);
    assert_eq!(rig.after_moving(7, 1.0), [Down, Left]);
    assert_eq!(rig.after_moving(6, 1.0), [Down, Right]);
    assert_eq!(rig.after_moving(7, -1.0), [Up, Right]);
    assert_eq!(rig.press(7), [Event::Press(Press::Menu)]);
}

#[test]
fn a_hat_gives_eight_directions_and_none_at_rest() {
    let ways: [&[Button]; 8] = [
        &[Up],
        &[Up, Right],
        &[Right],
        &[Down, Right],
        &[Down],
        &[Down, Left],
        &[Left],
        &[Up, Left],
    ];
    for (axis, first) in [(9, 0.0), (9, RESTING_HAT), (4, 23.0 / 7.0)] {
        let mut axes = vec![0.0; axis + 1];
        axes[axis] = first;
        let mut rig = Rig::new(12, &axes);
        assert_eq!(rig.down, []);
        for (eighth, way) in ways.into_iter().enumerate() {
            assert_eq!(rig.after_moving(axis, eighth as f32 / 3.5 - 1.0), way);
        }
        assert_eq!(rig.after_moving(axis, RESTING_HAT), []);
    }
}

#[test]
fn a_throttle_and_a_sticks_click_are_no_direction() {
    let mut rig = Rig::new(13, &[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0]);
    assert_eq!((rig.press(12), rig.down), (vec![], vec![]));
}

#[test]
fn a_standard_pads_further_axes_are_no_direction() {
    let mut rig = Rig::new(17, &[0.0; 10]);
    rig.report.is_standard = true;
    assert_eq!(rig.after_moving(6, 1.0), []);
    assert_eq!(rig.after_moving(9, -1.0), []);
    rig.press(14);
    assert_eq!(rig.down, [Left]);
}

#[test]
fn what_is_pressed_while_binding_then_replaces_the_usual_layout() {
    let mut rig = Rig::new(4, &[0.0, 0.0, -1.0, 0.0]);
    let mut sources = Vec::new();
    // A trigger is pulled and let go, an axis is pushed, and a button is pressed.
    for (trigger, other, button) in
        [(1.0, 0.0, false), (-1.0, 0.0, false), (-1.0, -1.0, false), (-1.0, 0.0, true)]
    {
        rig.report.axes[2..].copy_from_slice(&[trigger, other]);
        rig.report.buttons[2] = button;
        sources.extend(rig.gamepad.read_raw(&rig.report).1);
    }
    assert_eq!(sources, ["axis 2 +", "axis 3 -", "button 2"]);

    let binding = ["right", "up", "south"].map(String::from).into_iter().zip(sources).collect();
    rig.preferences.pads.insert("Odd pad".into(), binding);
    assert_eq!(rig.after_moving(3, -1.0), [Up, South]);
    assert_eq!(rig.press(1), []);
}

#[test]
fn every_source_is_read_back_from_its_words() {
    let plain = [Source::Button(12), Source::Negative(0), Source::Positive(7)];
    for source in plain.into_iter().chain(Source::hat(9)) {
        assert_eq!(Source::parse(&source.to_string()), Some(source));
    }
}
