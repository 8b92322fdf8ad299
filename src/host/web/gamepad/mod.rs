//! A pad as the Gamepad API reports it: numbered buttons and axes, whose meaning the browser knows
//! only for some makes.

mod layout;
mod source;
#[cfg(test)]
mod tests;

use serde::Deserialize;

use crate::formats::preferences::Preferences;
use crate::host::shared::pad::{Axis, Pad, Part};
use crate::ui::Event;
use source::{Source, is_resting_hat};

/// DirectInput pads have their hat here. Chromium reports it as 0 until it first moves.
const USUAL_HAT: usize = 9;

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Report {
    /// The touch pad has none.
    pub number: Option<u32>,
    /// The make, under which a binding is stored.
    pub name: String,
    is_standard: bool,
    buttons: Vec<bool>,
    axes: Vec<f32>,
}

#[derive(Default)]
pub struct Gamepad {
    pad: Pad,
    hats: Vec<usize>,
    /// The sources that were on in the last report. `None` before the first.
    on: Option<Vec<Source>>,
    /// Sides of axes that have been on since the first report, as a throttle's may be.
    stuck: Vec<Source>,
    /// Sides of axes that were on when binding began. A trigger comes back to one after a pull.
    resting: Vec<Source>,
    down: Vec<Part>,
}

impl Gamepad {
    /// Notes which sources are on, and returns them.
    fn take_in(&mut self, Report { buttons, axes, .. }: &Report) -> Vec<Source> {
        let mut on = Vec::from_iter((0..buttons.len()).map(Source::Button));
        for (axis, &value) in axes.iter().enumerate() {
            if (is_resting_hat(value) || axis == USUAL_HAT) && !self.hats.contains(&axis) {
                self.hats.push(axis);
            }
            if self.hats.contains(&axis) {
                on.extend(Source::hat(axis));
            } else {
                on.extend([Source::Negative(axis), Source::Positive(axis)]);
            }
        }
        on.retain(|source| source.is_on(buttons, axes));
        if self.on.replace(on.clone()).is_none() {
            self.stuck.extend(on.iter().filter(|source| source.is_side()));
        }
        self.stuck.retain(|source| on.contains(source));
        on
    }

    pub fn read(&mut self, report: &Report, preferences: &Preferences) -> Vec<Event> {
        let on = self.take_in(report);
        self.resting = on.iter().copied().filter(Source::is_side).collect();
        let layout = match preferences.pads.get(&report.name) {
            Some(binding) => layout::bound(binding),
            None => layout::usual(report, &self.hats),
        };
        let is_on = |source: &Source| on.contains(source) && !self.stuck.contains(source);
        let down = layout.iter().filter(|(source, _)| is_on(source)).map(|&(_, part)| part);
        let has_stick = layout.iter().all(|(source, _)| !matches!(source.axis(), Some(0 | 1)));
        let stick = match report.axes[..] {
            [x, y, ..] if has_stick => (x, y),
            _ => (0.0, 0.0),
        };
        self.hold(down.collect(), stick)
    }

    /// For a player who is binding the pad: it presses nothing. Returns the releases of what it held,
    /// and the words for a source that has come on.
    pub fn read_raw(&mut self, report: &Report) -> (Vec<Event>, Option<String>) {
        let before = self.on.clone().unwrap_or_default();
        let on = self.take_in(report);
        let is_new = |source: &&Source| !before.contains(source) && !self.resting.contains(source);
        let pressed = on.iter().find(is_new).map(Source::to_string);
        (self.hold(Vec::new(), (0.0, 0.0)), pressed)
    }

    fn hold(&mut self, down: Vec<Part>, (x, y): (f32, f32)) -> Vec<Event> {
        let mut events = [self.pad.axis(Axis::StickX, x), self.pad.axis(Axis::StickY, -y)].concat();
        for (parts, others, is_down) in [(&self.down, &down, false), (&down, &self.down, true)] {
            let changed = parts.iter().filter(|part| !others.contains(part));
            events.extend(changed.filter_map(|&part| self.pad.button(part, is_down)));
        }
        self.down = down;
        events
    }

    pub fn unplug(mut self) -> Vec<Event> {
        self.pad.unplug()
    }
}
