//! The cells that the console shares with a cart.
//!
//! They are touched only at a wait, a read or the end. In between, a cart may have a value half moved.

use super::input::{Controls, Input, Key, Keyboard};
use super::{Console, State, Time};
use crate::cart::settings;
use crate::lang::TapeView;

/// A cart that has not waited for this long may never do so, and its kept cells are taken as they stand.
const LONGEST_STRETCH: Time = Time::from_millis(1000);

pub struct Ports {
    layout: settings::Ports,
    /// Values for the kept cells, by index, that have arrived and have yet to be written.
    pub incoming: Vec<(u16, i64)>,
    /// The kept cells as they were at the last wait or read, and when that was.
    sample: Option<(Vec<i64>, Time)>,
}

impl Ports {
    pub fn new(layout: settings::Ports) -> Self {
        Self { layout, incoming: Vec::new(), sample: None }
    }

    pub fn are_in_use(&self) -> bool {
        self.layout.held.is_some() || self.layout.pointer.is_some() || self.keeps()
    }

    pub fn keeps(&self) -> bool {
        !self.layout.keep.is_empty()
    }

    /// The console has gone to another moment.
    pub fn forget_sample(&mut self) {
        self.sample = None;
    }

    fn read_kept(&self, tape: &dyn TapeView) -> Vec<i64> {
        let last_known = |index| self.sample.as_ref().map_or(0, |(cells, _)| cells[index]);
        // Easyfuck's `U` can take a cell away, which must not wipe a record.
        let read = |(index, cell): (usize, usize)| {
            let cell = cell as i64;
            if tape.numbers().contains(&cell) { tape.cell(cell) } else { last_known(index) }
        };
        self.layout.keep.clone().enumerate().map(read).collect()
    }
}

impl Console {
    /// Writes the kept values that have arrived, and notes what the kept cells then hold.
    pub(super) fn exchange_kept_cells(&mut self) {
        let (ports, tape) = (&mut self.ports, self.machine.tape_mut());
        for (index, value) in ports.incoming.drain(..) {
            if let Some(cell) = ports.layout.keep.clone().nth(index.into()) {
                tape.set(cell, value);
            }
        }
        if ports.keeps() {
            ports.sample =
                Some((ports.read_kept(self.machine.inspect().tape()), self.clock.time()));
        }
    }

    /// Takes in the keys from before `time`, for a cart that has ports to show them.
    pub(super) fn take_in_for_ports(&mut self, time: Time) {
        if self.ports.are_in_use() {
            if let Input::Keys(keyboard) = &mut self.input {
                keyboard.take_in(time, &mut self.ports.incoming);
            }
            self.exchange_kept_cells();
        }
    }

    pub(super) fn write_controls(&mut self) {
        let settings::Ports { held, pointer, players, .. } = self.ports.layout;
        if held.or(pointer).is_none() {
            return;
        }
        let reading = match self.keyboard_mut() {
            Some(keyboard) => keyboard.read_controls(),
            None => Controls::IDLE,
        };
        let tape = self.machine.tape_mut();
        for (cell, player) in held.into_iter().flat_map(|first| first..).zip(players.all()) {
            tape.set(cell, reading.held[player.index()].into());
        }
        let values = [reading.column, reading.row, reading.mouse.into()];
        for (cell, value) in pointer.into_iter().flat_map(|first| first..).zip(values) {
            tape.set(cell, value.into());
        }
    }

    /// Gives the kept cells these values: before the first step, or else in the next wait. They go
    /// in as keys, so the run can still be replayed.
    pub fn give_kept_cells(&mut self, values: &[i64]) {
        let indexed = (0..self.ports.layout.keep.len() as u16).zip(values.iter().copied());
        match &mut self.input {
            Input::Keys(keyboard) => {
                let now = self.clock.next_sample();
                keyboard.insert(indexed.map(|(index, value)| Key::Keep { index, value }), now);
            }
            Input::Stream(_) => self.ports.incoming.extend(indexed),
        }
    }

    /// Whether values that were given have yet to be written.
    pub fn is_owed_kept_cells(&self) -> bool {
        let coming = self.keyboard().map_or(&[][..], Keyboard::not_yet_queued);
        !self.ports.incoming.is_empty()
            || coming.iter().any(|timed| matches!(timed.key, Key::Keep { .. }))
    }

    pub fn kept_cells_as_they_stand(&self) -> Vec<i64> {
        self.ports.read_kept(self.inspect().tape())
    }

    /// As they stand, with the values that were given and have yet to be written.
    pub fn kept_cells_to_come(&self) -> Vec<i64> {
        let mut cells = self.kept_cells_as_they_stand();
        for timed in self.keyboard().map_or(&[][..], Keyboard::not_yet_queued) {
            if let Key::Keep { index, value } = timed.key
                && let Some(cell) = cells.get_mut(usize::from(index))
            {
                *cell = value;
            }
        }
        cells
    }

    /// As `kept_cells`, but a cart that is not computing has them straight after a restore too.
    pub fn settled_kept_cells(&self) -> Option<Vec<i64>> {
        if self.state == State::Running && self.ports.keeps() {
            self.kept_cells()
        } else {
            Some(self.kept_cells_to_come())
        }
    }

    /// What should be stored of the kept cells. `None` while that is not known.
    pub fn kept_cells(&self) -> Option<Vec<i64>> {
        let (cells, time) = self.ports.sample.as_ref().filter(|_| !self.is_owed_kept_cells())?;
        if self.state == State::Running && self.time() - *time >= LONGEST_STRETCH {
            return Some(self.kept_cells_as_they_stand());
        }
        Some(cells.clone())
    }
}
