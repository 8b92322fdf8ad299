//! A cart that is being played in the window.

use std::time::{Duration, Instant};

use crate::cart::{Button, Diagnostic, Settings};
use crate::console::input::{Key, Keyboard, Script};
use crate::console::screen::{Grid, Style};
use crate::console::{Console, Ending, Status, Time, Timeline, Tone};
use crate::loader::{LoadError, Loaded, Started};
use crate::preferences::Preferences;
use crate::realtime::{Playhead, Speed, Typist};

pub struct Game {
    pub started: Started,
    playhead: Playhead,
    typist: Typist,
    /// Only a cart that somebody plays has a past.
    timeline: Option<Timeline>,
    /// The number of the top line in view, while the user is scrolled back.
    scrolled_to: Option<u64>,
    /// By a person, and not a script.
    was_played: bool,
}

impl Game {
    pub fn new(started: Started) -> Self {
        let playhead = Playhead::at(started.console.time());
        Self {
            started,
            playhead,
            typist: Typist::default(),
            timeline: None,
            scrolled_to: None,
            was_played: false,
        }
    }

    /// A cart that plays itself from its demo script, if it has one.
    pub fn start_demo(loaded: Loaded) -> Result<Self, LoadError> {
        loaded.start_script(loaded.origin.demo_script()?, Keyboard::live).map(Self::new)
    }

    pub fn loaded(&self) -> &Loaded {
        &self.started.loaded
    }

    pub fn settings(&self) -> &Settings {
        &self.loaded().cart.settings
    }

    pub fn console(&self) -> &Console {
        &self.started.console
    }

    /// How long it has been played, which goes on after the cart's end.
    pub fn played(&self) -> Time {
        self.playhead.played
    }

    pub fn replay(&self) -> Script {
        self.started.replay(self.played())
    }

    pub fn fault(&self) -> Option<Diagnostic> {
        match self.console().ending()? {
            Ending::Fault(fault) => Some(self.loaded().cart.explain(fault)),
            _ => None,
        }
    }

    /// Whether a script has keys left to press.
    pub fn has_keys_coming(&self) -> bool {
        let last = self.console().keyboard().and_then(|keyboard| keyboard.coming().last());
        last.is_some_and(|timed| timed.time > self.console().next_sample())
    }

    /// It has ended, or waits for a key that has yet to be pressed.
    pub fn is_at_rest(&self) -> bool {
        let console = self.console();
        console.ending().is_some()
            || (console.prompt().is_some() && console.keys_waiting() == 0 && self.typist.is_done())
    }

    pub fn keep_past(&mut self) {
        self.timeline.get_or_insert_default().record(&mut self.started.console);
    }

    /// Drops any keys that were still to come, and takes on the user's buttons for this cart.
    pub fn hand_to_user(&mut self, preferences: &Preferences) {
        self.started.console.cancel_coming_keys();
        let remapped =
            self.loaded().origin.identity().and_then(|cart| preferences.buttons.get(&cart));
        for button in Button::ALL {
            let chosen = remapped.and_then(|remapped| remapped.get(button.name()).copied());
            let key = chosen.unwrap_or(self.settings().buttons.get(button));
            if key != self.key_of(button) {
                self.started.console.press(Key::Remap(button, key));
            }
        }
        self.keep_past();
    }

    pub fn key_of(&self, button: Button) -> char {
        self.console().keyboard().map_or(self.settings().buttons, Keyboard::buttons).get(button)
    }

    pub fn was_played(&self) -> bool {
        self.was_played
    }

    pub fn press(&mut self, key: Key, repeat: bool) {
        (self.scrolled_to, self.was_played) = (None, true);
        if !repeat || self.console().keys_waiting() == 0 {
            self.started.console.press(key);
        }
    }

    pub fn paste(&mut self, text: &str) {
        (self.scrolled_to, self.was_played) = (None, true);
        self.typist.extend(Key::typing(text));
    }

    /// Returns the tones to be heard.
    pub fn advance(&mut self, span: Time, speed: Speed, work: Duration) -> Vec<Tone> {
        let began = Instant::now();
        self.play(span, speed, |_| began.elapsed() < work)
    }

    /// As `advance`, asking `go_on` after each step, and now and then inside a long one.
    pub fn advance_by_steps(
        &mut self,
        span: Time,
        speed: Speed,
        mut go_on: impl FnMut(&Console, bool) -> bool,
    ) -> Vec<Tone> {
        self.started.console.allow_one_step();
        let tones = self.play(span, speed, |console| {
            let stepped = console.is_at_step_limit();
            console.allow_one_step();
            go_on(console, stepped)
        });
        self.started.console.limit_steps(u64::MAX);
        tones
    }

    fn play(
        &mut self,
        span: Time,
        speed: Speed,
        go_on: impl FnMut(&mut Console) -> bool,
    ) -> Vec<Tone> {
        let console = &mut self.started.console;
        self.typist.feed(console);
        let tones = self.playhead.advance(console, span, speed, go_on).heard().collect();
        if let Some(timeline) = &mut self.timeline {
            timeline.record(console);
        }
        tones
    }

    /// Goes back to the latest moment that is kept with fewer steps. Says whether there was one.
    pub fn go_before(&mut self, steps: u64) -> bool {
        let console = &mut self.started.console;
        let went =
            self.timeline.as_mut().is_some_and(|timeline| timeline.go_before(steps, console));
        if went {
            (self.playhead, self.scrolled_to, self.typist) =
                (Playhead::at(console.time()), None, Typist::default());
        }
        went
    }

    /// Goes over the past again, in silence, up to a step. Says whether it is there yet.
    pub fn run_to_step(&mut self, steps: u64, work: Duration) -> bool {
        let (console, began) = (&mut self.started.console, Instant::now());
        console.limit_steps(steps);
        let mut status = Status::Busy;
        while status == Status::Busy && began.elapsed() < work {
            status = console.run(Time::NEVER);
            console.take_tones().for_each(drop);
        }
        console.limit_steps(u64::MAX);
        self.playhead = Playhead::at(console.time());
        status != Status::Busy
    }

    pub fn lines_back(&self) -> usize {
        let screen = self.console().screen();
        self.scrolled_to.map_or(0, |top| screen.history().min((screen.scrolled() - top) as usize))
    }

    pub fn scroll_back(&mut self, lines: isize) {
        let screen = self.console().screen();
        let back = self.lines_back().saturating_add_signed(lines).min(screen.history());
        self.scrolled_to = (back > 0).then(|| screen.scrolled() - back as u64);
    }

    /// The screen in one phase of blinking, for text and for the cursor.
    pub fn picture(&self, text_lit: bool, cursor_lit: bool) -> Grid {
        let (screen, back) = (self.console().screen(), self.lines_back());
        let mut grid = screen.picture(back);
        if !text_lit {
            grid.hide_blinking();
        }
        if cursor_lit
            && back == 0
            && self.console().shows_cursor()
            && let Some(cell) = grid.get_mut(screen.cursor())
        {
            cell.style = Style::new(cell.style.paper, Style::PLAIN.ink);
        }
        grid
    }
}
