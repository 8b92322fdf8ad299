//! Keys and buttons with their times, and the one mapping from them to what a cart reads.

use std::collections::VecDeque;

use super::Reply;
use super::prompt::NumberPrompt;
use crate::cart::{Button, Buttons};
use crate::console::{Screen, Time};
use crate::lang::Need;

const QUEUE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Button(Button),
    /// Ctrl+D, for carts that read until their input ends.
    EndOfInput,
}

impl Key {
    pub const ENTER: Self = Self::Char('\r');
    pub const SPACE: Self = Self::Char(' ');
    pub const BACKSPACE: Self = Self::Char('\x08');

    /// The keys that would type `text`.
    pub fn typing(text: &str) -> Vec<Self> {
        let text = text.replace("\r\n", "\r").replace('\n', "\r");
        text.chars().map(Self::Char).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimedKey {
    pub time: Time,
    pub key: Key,
}

#[derive(Clone, Debug, Default)]
pub struct Keyboard {
    pub buttons: Buttons,
    /// In order of time. They join the queue once the clock has reached them.
    coming: VecDeque<TimedKey>,
    /// No keys will be added to `coming`.
    scripted: bool,
    queue: VecDeque<Key>,
    /// The rest of a character that is being read a byte at a time.
    bytes: VecDeque<u8>,
    prompt: NumberPrompt,
}

impl Keyboard {
    /// A keyboard that somebody may type on at any time.
    pub fn live(buttons: Buttons) -> Self {
        Self { buttons, ..Self::default() }
    }

    pub fn scripted(buttons: Buttons, keys: &[TimedKey]) -> Self {
        Self { scripted: true, ..Self::live(buttons).with_coming(keys) }
    }

    /// `keys` are in order of time.
    pub fn with_coming(self, keys: &[TimedKey]) -> Self {
        Self { coming: keys.iter().copied().collect(), ..self }
    }

    pub fn cancel_after(&mut self, time: Time) {
        self.coming.retain(|timed| timed.time <= time);
    }

    pub fn press(&mut self, key: Key, time: Time) {
        // A cart that never reads would otherwise keep every key for ever.
        if self.waiting() < QUEUE {
            self.coming.push_back(TimedKey { time, key });
        }
    }

    /// How many keys the cart has yet to read.
    pub fn waiting(&self) -> usize {
        self.queue.len() + self.coming.len()
    }

    pub fn next_arrival(&self) -> Option<Time> {
        self.coming.front().map(|timed| timed.time)
    }

    pub fn last_arrival(&self) -> Option<Time> {
        self.coming.back().map(|timed| timed.time)
    }

    pub fn is_scripted(&self) -> bool {
        self.scripted
    }

    pub fn reply(&mut self, need: Need, now: Time, screen: &mut Screen) -> Reply {
        while let Some(arrived) = self.coming.pop_front_if(|timed| timed.time <= now) {
            if self.queue.len() < QUEUE {
                self.queue.push_back(arrived.key);
            }
        }
        if let Some(byte) = self.bytes.pop_front() {
            return Reply::Answer(Some(byte.into()));
        }
        while let Some(key) = self.queue.pop_front() {
            let typed = match key {
                Key::Char(c) => c,
                Key::Button(button) => self.buttons.get(button),
                Key::EndOfInput => {
                    self.prompt.abandon(screen);
                    return Reply::Answer(None);
                }
            };
            let answer = match need {
                Need::Number { min, max, echo } => self.prompt.press(key, min..=max, echo, screen),
                Need::Char { skip_line_ends } => {
                    let c = echo(typed, screen);
                    (!skip_line_ends || c != '\n').then_some(c as i64)
                }
                Need::Byte => {
                    self.bytes.extend(echo(typed, screen).encode_utf8(&mut [0; 4]).bytes());
                    self.bytes.pop_front().map(i64::from)
                }
                Need::Key { .. } => Some(typed as i64),
            };
            if answer.is_some() {
                return Reply::Answer(answer);
            }
        }
        Reply::Later
    }
}

/// Shows a typed character, and returns it as a terminal would pass it on.
fn echo(typed: char, screen: &mut Screen) -> char {
    let c = if typed == '\r' { '\n' } else { typed };
    screen.put(c);
    c
}
