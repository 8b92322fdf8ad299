//! Telling from a run that a program was written for another kind of terminal.

use std::collections::VecDeque;
use std::fmt;

use crate::cart::Size;
use crate::cart::settings::{Assignment, InputMode, Terminal};
use crate::limits;

/// How many times in a row a sign must show before it is believed.
const DOUBLED_KEYS: u32 = 3;
const WIDE_LINES: u32 = 4;

/// A setting that would suit the program better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advice {
    EditLines,
    NoEcho,
    InputAfterBang,
    Sprites,
    Widen(Size),
}

impl Advice {
    pub fn assignment(self) -> Assignment {
        let (key, value) = match self {
            Self::EditLines => ("input", "lines".to_owned()),
            Self::NoEcho => ("echo", "false".to_owned()),
            Self::InputAfterBang => ("bang", "true".to_owned()),
            Self::Sprites => ("sprites", "true".to_owned()),
            Self::Widen(size) => ("size", size.to_string()),
        };
        (key.to_owned(), value)
    }

    /// As a key's hint, which must warn that the run so far is given up.
    pub fn hint(self) -> &'static str {
        match self {
            Self::EditLines => "restart, editing lines",
            Self::NoEcho => "restart without echo",
            Self::InputAfterBang => "restart with it",
            Self::Sprites => "restart with them",
            Self::Widen(_) => "restart wider",
        }
    }

    /// What taking it does.
    pub fn remedy(self) -> &'static str {
        match self {
            Self::EditLines => "edit whole lines",
            Self::NoEcho => "show it once",
            Self::InputAfterBang => "use it",
            Self::Sprites => "draw them",
            Self::Widen(_) => "widen the screen",
        }
    }
}

/// What was noticed.
impl fmt::Display for Advice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EditLines => write!(out, "Backspace cannot take a key back"),
            Self::NoEcho => write!(out, "Each key shows twice"),
            Self::InputAfterBang => write!(out, "The text after `!` may be the input"),
            Self::Sprites => write!(out, "The cart prints sprites, which are off"),
            Self::Widen(size) => write!(out, "The lines are {} columns wide", size.columns),
        }
    }
}

/// It is no part of a snapshot, and changes nothing in a run.
pub struct Adviser {
    terminal: Terminal,
    size: Size,
    /// The source has text after a `!` that is not being used as its input.
    has_unused_input: bool,
    /// The key that was echoed last, until the cart prints something.
    echoed: Option<i64>,
    doubled_keys: u32,
    /// The width of the last line that was printed, and how many in a row have had it.
    lines: (usize, u32),
    /// Each kind is given once.
    given: Vec<Advice>,
    untaken: VecDeque<Advice>,
}

impl Adviser {
    pub fn new(terminal: Terminal, size: Size, has_unused_input: bool) -> Self {
        Self {
            terminal,
            size,
            has_unused_input,
            echoed: None,
            doubled_keys: 0,
            lines: (0, 0),
            given: Vec::new(),
            untaken: VecDeque::new(),
        }
    }

    pub fn take(&mut self) -> Option<Advice> {
        self.untaken.pop_front()
    }

    fn give(&mut self, advice: Advice) {
        if self
            .given
            .iter()
            .all(|given| std::mem::discriminant(given) != std::mem::discriminant(&advice))
        {
            self.given.push(advice);
            self.untaken.push_back(advice);
        }
    }

    /// The cart has read a typed character of the kind that a terminal echoes.
    pub fn note_typed(&mut self, value: i64) {
        let Terminal { input, echo, .. } = self.terminal;
        // A cart that shows its own keys sees to Backspace too.
        if value == 8 && input == InputMode::Keys && echo && self.doubled_keys == 0 {
            self.give(Advice::EditLines);
        }
        if self.echoed.is_some() {
            self.doubled_keys = 0;
        }
        self.echoed = Some(value).filter(|_| echo && input != InputMode::Lines);
    }

    #[inline]
    pub fn note_printed(&mut self, value: u32) {
        let Some(echoed) = self.echoed.take() else { return };
        self.doubled_keys = if echoed == i64::from(value) { self.doubled_keys + 1 } else { 0 };
        if self.doubled_keys == DOUBLED_KEYS {
            self.give(Advice::NoEcho);
        }
    }

    pub fn note_line(&mut self, width: usize) {
        self.lines =
            (width, if self.lines.0 == width { self.lines.1.saturating_add(1) } else { 1 });
        let would_fit = (self.size.columns + 1..=limits::SCREEN_COLUMNS).contains(&width);
        if self.lines.1 == WIDE_LINES && would_fit {
            // A screen of the same shape has more rows too.
            let rows =
                (self.size.rows * width).div_ceil(self.size.columns).min(limits::SCREEN_ROWS);
            self.give(Advice::Widen(Size::new(width, rows)));
        }
    }

    pub fn note_ignored_sprite(&mut self) {
        self.give(Advice::Sprites);
    }

    /// The cart has asked for input, and there is none.
    pub fn note_dry_input(&mut self) {
        if self.has_unused_input {
            self.give(Advice::InputAfterBang);
        }
    }
}
