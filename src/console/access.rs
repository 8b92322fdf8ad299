//! What a host may do to a console between runs, and see of it.

use std::sync::Arc;

use super::input::{Control, Input, Key, Keyboard, TimedKey};
use super::screen::{Grid, Style};
use super::{Advice, Console, Ending, Screen, State, Time, Tone};
use crate::cart::Tiles;
use crate::lang::{Inspection, Location, Need};

impl Console {
    /// Presses a key now. With piped input there is no keyboard, and nothing happens.
    pub fn press(&mut self, key: Key) {
        if let Input::Keys(keyboard) = &mut self.input {
            keyboard.press(key, self.clock.next_sample());
        }
    }

    /// A key that is being held. It is dropped while another waits, so a slow cart does not fall behind.
    pub fn repeat(&mut self, key: Key) {
        if self.keys_waiting() == 0 && key.queued().is_some() {
            self.press(key);
        }
    }

    /// Moves the mouse to a column and a row, which count from 1 and are 0 off the screen.
    pub fn point(&mut self, (column, row): (u16, u16)) {
        let controls = self.keyboard().map(Keyboard::controls).unwrap_or_default();
        if (controls.column, controls.row) != (column, row) {
            self.press(Key::Point { column, row });
        }
    }

    /// Answers [`Status::NeedsInput`]. No bytes is the end of input.
    pub fn feed(&mut self, bytes: &[u8]) {
        if let Input::Stream(stream) = &mut self.input {
            stream.feed(bytes);
        }
    }

    pub fn keyboard(&self) -> Option<&Keyboard> {
        match &self.input {
            Input::Keys(keyboard) => Some(keyboard),
            Input::Stream(_) => None,
        }
    }

    /// Drops the keys that a script, or the past that was rewound, still had coming.
    pub fn cancel_coming_keys(&mut self) {
        let now = self.next_sample();
        if let Some(keyboard) = self.keyboard_mut() {
            keyboard.cancel_from(now + Time(1));
        }
    }

    /// Gives this run all the keys of another, past and coming.
    pub fn take_keys_of(&mut self, other: &Self) {
        if let (Some(keyboard), Some(other)) = (self.keyboard_mut(), other.keyboard()) {
            keyboard.take_keys_of(other);
        }
    }

    pub fn past_keys(&self) -> &[TimedKey] {
        self.keyboard().map_or(&[], |keyboard| keyboard.before(self.next_sample()))
    }

    pub fn inspect(&self) -> &dyn Inspection {
        self.machine.inspect()
    }

    /// As [`Machine::set_marks`](crate::lang::Machine::set_marks).
    pub fn set_marks(&mut self, is_marked: &dyn Fn(usize) -> bool) {
        self.machine.set_marks(is_marked);
    }

    /// The offset of the command that is being waited in, or else of the next one.
    pub fn current_command(&self) -> Option<usize> {
        match self.state {
            State::Waiting { .. } => Some(self.machine.asking_at()),
            _ => self.inspect().next_command(),
        }
    }

    /// As `current_command`, but on a grid it is the square, whatever is there.
    pub fn location(&self) -> Option<Location> {
        match self.inspect().location() {
            square @ Some(Location::Square { .. }) => square,
            _ => self.current_command().map(Location::Offset),
        }
    }

    /// The first whole sample that is not in the past.
    pub fn next_sample(&self) -> Time {
        self.clock.next_sample()
    }

    /// What is held down, once every key has arrived.
    pub fn controls_down(&self) -> Vec<Control> {
        self.keyboard().map(|keyboard| keyboard.controls().down).unwrap_or_default()
    }

    pub fn keys_waiting(&self) -> usize {
        self.keyboard().map_or(0, Keyboard::waiting)
    }

    pub fn keyboard_mut(&mut self) -> Option<&mut Keyboard> {
        match &mut self.input {
            Input::Keys(keyboard) => Some(keyboard),
            Input::Stream(_) => None,
        }
    }

    pub fn shows_cursor(&self) -> bool {
        self.prompt().is_some() && !self.screen().cursor_is_hidden()
    }

    /// Adds the cursor to a picture of the screen, if it shows.
    pub fn draw_cursor(&self, picture: &mut Grid) {
        if let Some(cell) = picture.get_mut(self.screen().cursor()).filter(|_| self.shows_cursor())
        {
            cell.style = Style::new(cell.style.paper, Style::PLAIN.ink);
        }
    }

    /// What the cart is waiting for, if it will wait for ever.
    pub fn prompt(&self) -> Option<Need> {
        match self.state {
            State::Waiting { need, expiry: None } => need,
            _ => None,
        }
    }

    pub fn ending(&self) -> Option<&Ending> {
        match &self.state {
            State::Over(ending) => Some(ending),
            _ => None,
        }
    }

    pub fn screen(&self) -> &Screen {
        &self.output.screen
    }

    /// The screen that a display shows, which is never half of a cart's frame.
    pub fn shown_screen(&self) -> &Screen {
        self.last_frame().unwrap_or(self.screen())
    }

    /// What is in view after scrolling back by `back` lines, with the cart's tiles.
    pub fn picture(&self, back: usize) -> Grid {
        self.picture_of(if back == 0 { self.shown_screen() } else { self.screen() }, back)
    }

    /// As `picture`, even if a frame is half drawn.
    pub fn unfinished_picture(&self, back: usize) -> Grid {
        self.picture_of(self.screen(), back)
    }

    fn picture_of(&self, screen: &Screen, back: usize) -> Grid {
        let mut grid = screen.picture(back);
        grid.tiles = self.tiles.clone();
        grid
    }

    pub fn set_tiles(&mut self, tiles: Arc<Tiles>) {
        self.tiles = Some(tiles);
    }

    /// Changes whenever the screen may have.
    pub fn revision(&self) -> u64 {
        // The last frame also stops being shown when a cart takes too long over the next.
        2 * self.output.revision + u64::from(self.last_frame().is_none())
    }

    pub fn take_advice(&mut self) -> Option<Advice> {
        self.output.adviser.take()
    }

    pub fn time(&self) -> Time {
        self.clock.time()
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The tones since the last call, in order. Every host must take them, or they pile up.
    pub fn take_tones(&mut self) -> impl Iterator<Item = Tone> {
        self.output.tones.drain(..)
    }

    /// Starts keeping what the cart prints, for `take_transcript`.
    pub fn keep_transcript(&mut self) {
        self.output.transcript.get_or_insert_default();
    }

    pub fn take_transcript(&mut self) -> Vec<u8> {
        self.output.transcript.as_mut().map(std::mem::take).unwrap_or_default()
    }
}
