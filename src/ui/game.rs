//! A cart that is being played in the window.

use std::time::{Duration, Instant};

use crate::cart::{Button, Diagnostic, Settings};
use crate::console::input::{Input, Key, Keyboard, Script};
use crate::console::screen::{Grid, Style};
use crate::console::{Console, Ending, Time, Tone};
use crate::loader::{LoadError, Loaded, Overrides, Started};
use crate::preferences::Preferences;
use crate::realtime::{Playhead, Speed, Typist};

pub struct Game {
    pub loaded: Loaded,
    pub overrides: Overrides,
    pub warnings: Vec<Diagnostic>,
    console: Console,
    playhead: Playhead,
    typist: Typist,
    /// The number of the top line in view, while the user is scrolled back.
    scrolled_to: Option<u64>,
}

impl Game {
    pub fn start(loaded: Loaded, overrides: Overrides) -> Result<Self, LoadError> {
        let (seed, input) = (overrides.seed(), loaded.live_keyboard());
        Self::new(loaded, overrides, seed, input)
    }

    /// A cart that plays itself from its demo script, if it has one.
    pub fn start_demo(loaded: Loaded) -> Result<Self, LoadError> {
        let Script { seed, keys } = loaded.origin.demo_script()?;
        let keyboard = Keyboard::live(loaded.cart.settings.buttons).with_coming(&keys);
        let overrides = Overrides::default();
        let seed = seed.unwrap_or_else(|| overrides.seed());
        Self::new(loaded, overrides, seed, Input::Keys(keyboard))
    }

    fn new(
        loaded: Loaded,
        overrides: Overrides,
        seed: u64,
        input: Input,
    ) -> Result<Self, LoadError> {
        let Started { console, warnings } = loaded.start(seed, input)?;
        let playhead = Playhead::at(console.time());
        Ok(Self {
            loaded,
            overrides,
            warnings,
            console,
            playhead,
            typist: Typist::default(),
            scrolled_to: None,
        })
    }

    pub fn settings(&self) -> &Settings {
        &self.loaded.cart.settings
    }

    pub fn console(&self) -> &Console {
        &self.console
    }

    /// How long it has been played, which goes on after the cart's end.
    pub fn played(&self) -> Time {
        self.playhead.played
    }

    pub fn fault(&self) -> Option<Diagnostic> {
        match self.console.ending()? {
            Ending::Fault(fault) => Some(self.loaded.cart.explain(fault)),
            _ => None,
        }
    }

    /// Whether a script has keys left to press.
    pub fn has_keys_coming(&self) -> bool {
        self.console.keyboard().and_then(Keyboard::last_arrival) > Some(self.console.time())
    }

    /// Drops the rest of the script, and takes on the user's buttons for this cart.
    pub fn hand_to_user(&mut self, preferences: &Preferences) {
        let mut buttons = self.settings().buttons;
        let remapped =
            self.loaded.origin.identity().and_then(|cart| preferences.buttons.get(&cart));
        for (name, &key) in remapped.into_iter().flatten() {
            if let Some(button) = Button::named(name) {
                buttons.set(button, key);
            }
        }
        let now = self.console.time();
        if let Some(keyboard) = self.console.keyboard_mut() {
            keyboard.cancel_after(now + Time(1));
            keyboard.buttons = buttons;
        }
    }

    pub fn key_of(&self, button: Button) -> char {
        self.console
            .keyboard()
            .map_or(self.settings().buttons, |keyboard| keyboard.buttons)
            .get(button)
    }

    pub fn press(&mut self, key: Key, repeat: bool) {
        self.scrolled_to = None;
        if !repeat || self.console.keys_waiting() == 0 {
            self.console.press(key);
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.scrolled_to = None;
        self.typist.extend(Key::typing(text));
    }

    /// Returns the tones to be heard.
    pub fn advance(&mut self, span: Time, speed: Speed, work: Duration) -> Vec<Tone> {
        self.typist.feed(&mut self.console);
        let began = Instant::now();
        self.playhead
            .advance(&mut self.console, span, speed, |_| began.elapsed() < work)
            .heard()
            .collect()
    }

    pub fn lines_back(&self) -> usize {
        let screen = self.console.screen();
        self.scrolled_to.map_or(0, |top| screen.history().min((screen.scrolled() - top) as usize))
    }

    pub fn scroll_back(&mut self, lines: isize) {
        let screen = self.console.screen();
        let back = self.lines_back().saturating_add_signed(lines).min(screen.history());
        self.scrolled_to = (back > 0).then(|| screen.scrolled() - back as u64);
    }

    /// The screen in one phase of blinking, for text and for the cursor.
    pub fn picture(&self, text_lit: bool, cursor_lit: bool) -> Grid {
        let (screen, back) = (self.console.screen(), self.lines_back());
        let mut grid = screen.picture(back);
        for cell in grid.cells_mut().iter_mut().filter(|cell| cell.style.blink && !text_lit) {
            cell.style.ink = cell.style.paper;
        }
        if cursor_lit
            && back == 0
            && self.console.shows_cursor()
            && let Some(cell) = grid.get_mut(screen.cursor())
        {
            cell.style = Style::new(cell.style.paper, Style::PLAIN.ink);
        }
        grid
    }
}
