//! Every key of a run with its time, and the queue that they wait in.

use std::collections::VecDeque;

use super::controls::{MOST_DOWN, Reading};
use super::{Control, Controls, Key, LineEditor, NumberPrompt, Reply, TimedKey};
use crate::cart::Buttons;
use crate::cart::settings::{Players, Terminal};
use crate::console::{Screen, Time};
use crate::lang::{Need, StateMismatch};

const QUEUE: usize = 256;

#[derive(Clone, Debug)]
pub struct Keyboard {
    /// Every key of the run, past and coming, in order of time.
    keys: Vec<TimedKey>,
    /// No more will be pressed.
    scripted: bool,
    /// The buttons of any others are ignored. The console sets it from its cart.
    pub(in crate::console) players: Players,
    state: KeyboardState,
}

/// How far the cart has got with the keys.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeyboardState {
    pub buttons: Buttons,
    /// How many of the keys have reached the queue. That happens when the cart looks.
    pub arrived: usize,
    pub queue: VecDeque<Key>,
    /// What has left the queue and has yet to be read: the rest of a character, a line or a report.
    pub unread: VecDeque<u32>,
    pub prompt: NumberPrompt,
    pub line: LineEditor,
    pub controls: Controls,
}

impl KeyboardState {
    /// Roughly.
    pub fn bytes(&self) -> usize {
        let history: usize = self.line.history.iter().map(String::len).sum();
        size_of::<Key>() * self.queue.len()
            + 4 * (self.unread.len() + self.line.text.len())
            + history
    }
}

impl Keyboard {
    /// A keyboard that somebody may type on at any time, with these keys coming anyway.
    pub fn live(buttons: Buttons, keys: Vec<TimedKey>) -> Self {
        let state = KeyboardState { buttons, ..KeyboardState::default() };
        Self { keys, scripted: false, players: Players::One, state }
    }

    pub fn scripted(buttons: Buttons, keys: Vec<TimedKey>) -> Self {
        Self { scripted: true, ..Self::live(buttons, keys) }
    }

    pub fn is_scripted(&self) -> bool {
        self.scripted
    }

    /// Takes over from any keys that were still to come.
    pub fn press(&mut self, key: Key, now: Time) {
        self.cancel_from(now + Time(1));
        // A cart that never looks would otherwise keep every tap for ever.
        if (key.as_control().is_none() && key != Key::EndOfInput)
            || self.not_yet_queued().len() < QUEUE
        {
            self.keys.push(TimedKey { time: now, key });
        }
    }

    /// Adds keys after any others of this moment, and leaves later ones as they are.
    pub fn insert(&mut self, keys: impl Iterator<Item = Key>, now: Time) {
        let index = self.before(now + Time(1)).len();
        self.keys.splice(index..index, keys.map(|key| TimedKey { time: now, key }));
    }

    /// `other` must have all of this one's keys that have arrived.
    pub fn take_keys_of(&mut self, other: &Self) {
        self.keys.clone_from(&other.keys);
        self.state.arrived = self.state.arrived.min(self.keys.len());
    }

    /// Forgets every key, past and coming, for these, of which none has arrived.
    pub fn start_over(&mut self, keys: Vec<TimedKey>) {
        (self.keys, self.state.arrived) = (keys, 0);
    }

    pub fn cancel_from(&mut self, time: Time) {
        self.keys.truncate(self.before(time).len());
    }

    /// The keys whose time is before `time`, or that have arrived.
    pub fn before(&self, time: Time) -> &[TimedKey] {
        &self.keys[..self.keys.partition_point(|timed| timed.time < time).max(self.state.arrived)]
    }

    /// How many keys the cart has yet to read.
    pub fn waiting(&self) -> usize {
        self.state.queue.len()
            + self.not_yet_queued().iter().filter_map(|timed| timed.key.queued()).count()
    }

    /// The keys that have not reached the queue.
    pub fn not_yet_queued(&self) -> &[TimedKey] {
        &self.keys[self.state.arrived..]
    }

    /// The mapping once every change to it has arrived.
    pub fn buttons(&self) -> Buttons {
        let mut buttons = self.state.buttons;
        for timed in self.not_yet_queued() {
            if let Key::Remap(player, button, key) = timed.key {
                buttons.set(player, button, key);
            }
        }
        buttons
    }

    /// Takes back all that the cart has not read, and any half-typed number.
    pub fn take_unread(&mut self) -> Vec<Key> {
        let fresh = Self { players: self.players, ..Self::live(self.buttons(), Vec::new()) };
        let old = std::mem::replace(self, fresh);
        old.state
            .queue
            .iter()
            .copied()
            .chain(old.not_yet_queued().iter().map(|timed| timed.key))
            .collect()
    }

    pub fn state(&self) -> &KeyboardState {
        &self.state
    }

    pub fn restore(&mut self, state: &KeyboardState) -> Result<(), StateMismatch> {
        let is_valid = state.arrived <= self.keys.len()
            && state.prompt.is_valid()
            && state.line.is_valid()
            && state.controls.down.len() <= MOST_DOWN;
        if !is_valid {
            return Err(StateMismatch);
        }
        self.state = state.clone();
        Ok(())
    }

    /// The same keyboard with other keys, and the keys that it had.
    pub fn replace_keys(self, keys: Vec<TimedKey>) -> (Self, Vec<TimedKey>) {
        (Self { keys, ..self }, self.keys)
    }

    /// Adds the part of a script that lies ahead.
    pub fn continue_with(&mut self, script: &[TimedKey], now: Time) {
        self.cancel_from(now);
        // Keys of this very moment may have arrived already, if it is the script that was saved.
        let taken = &self.keys[self.keys.partition_point(|timed| timed.time < now)..];
        let ahead = &script[script.partition_point(|timed| timed.time < now)..];
        let repeated = taken.iter().zip(ahead).take_while(|(taken, next)| taken == next).count();
        self.keys.extend(&ahead[repeated..]);
    }

    /// Lets the keys from before `time` arrive. Values for the kept cells are added to `kept`.
    pub fn take_in(&mut self, time: Time, kept: &mut Vec<(u16, i64)>) {
        let state = &mut self.state;
        for timed in self.keys[state.arrived..].iter().take_while(|timed| timed.time < time) {
            state.arrived += 1;
            let button = timed.key.pressed().and_then(Control::as_button);
            if button.is_some_and(|(player, _)| !self.players.includes(player)) {
                continue;
            }
            state.controls.note(timed.key, &state.buttons, self.players);
            match timed.key {
                Key::Remap(player, button, key) => state.buttons.set(player, button, key),
                Key::Keep { index, value } => kept.push((index, value)),
                key => state.queue.extend(key.queued().filter(|_| state.queue.len() < QUEUE)),
            }
        }
    }

    pub fn has_something_to_read(&self) -> bool {
        !self.state.queue.is_empty() || !self.state.unread.is_empty()
    }

    /// From the keys that have arrived.
    pub fn reply(&mut self, need: Need, terminal: Terminal, screen: &mut Screen) -> Reply {
        self.state.reply(need, terminal, screen)
    }

    /// The console's own answer to an escape sequence. The cart reads it before any key.
    pub fn answer_report(&mut self, report: &str) {
        if self.state.unread.len() < QUEUE {
            self.state.unread.extend(report.chars().map(u32::from));
        }
    }

    pub fn read_controls(&mut self) -> Reading {
        self.state.controls.read(&self.state.buttons, self.players)
    }

    /// What is down, and where the mouse is, once every key has arrived.
    pub fn controls(&self) -> Controls {
        let mut controls = self.state.controls.clone();
        self.not_yet_queued()
            .iter()
            .for_each(|timed| controls.note(timed.key, &self.state.buttons, self.players));
        controls
    }
}
