//! One run of a cart, given wall time a frame at a time.

use super::{PasteQueue, Playhead, PressKind, Speed};
use crate::cart::settings::Fps;
use crate::cart::{Button, Buttons, Diagnostic, Player, Settings};
use crate::console::input::{Control, Key, Keyboard};
use crate::console::screen::Grid;
use crate::console::{Console, Ending, Scrollback, Status, Time, Timeline, Tone};
use crate::formats::script::Script;
use crate::loader::{CartFiles, LoadError, Loaded, Started};
use crate::seam::Deadline;

/// A cart that is busy for longer than this is not drawing a frame, and is shown as it goes.
const MOST_HIDDEN_FRAMES: u32 = 12;

pub struct Game {
    pub(super) started: Started,
    pub(super) playhead: Playhead,
    pub(super) pasted: PasteQueue,
    /// Only a cart that somebody plays has a past.
    pub(super) timeline: Option<Timeline>,
    /// The number of the top line in view, while the user is scrolled back.
    pub(super) scrolled_to: Option<u64>,
    /// The player is making this run now. It is not a script, or a past that is being gone over.
    pub(super) is_live: bool,
    /// It stopped at a mark in the last frame.
    is_at_mark: bool,
    /// What to show while the host's deadline has cut the cart short in the middle of drawing.
    pub(super) last_whole: Option<Grid>,
    /// How many frames in a row the deadline has cut short.
    frames_cut_short: u32,
    /// The debugger is showing the screen as it stands, even in the middle of a cart's frame.
    shows_unfinished: bool,
}

impl Game {
    pub fn new(started: Started) -> Self {
        let playhead = Playhead::at(started.console.time());
        Self {
            started,
            playhead,
            pasted: PasteQueue::default(),
            timeline: None,
            scrolled_to: None,
            is_live: false,
            is_at_mark: false,
            last_whole: None,
            frames_cut_short: 0,
            shows_unfinished: false,
        }
    }

    /// A cart that plays itself from its demo script, if it has one.
    pub fn start_demo(cart: &CartFiles, loaded: &Loaded, seed: u64) -> Result<Self, LoadError> {
        loaded.start_script(cart.script()?, seed, Keyboard::live).map(Self::new)
    }

    /// Runs in silence up to a time, or for some turns, shows that to `look`, and comes back.
    pub fn look_ahead<T>(&mut self, until: Time, turns: usize, look: impl FnOnce(&Self) -> T) -> T {
        let before = self.started.console.snapshot(Scrollback::Kept);
        self.started.console.run_silently(until, turns);
        let seen = look(self);
        self.started.console.restore(&before).expect("a console takes its own snapshot back");
        seen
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

    /// All of its keys, for any version of the cart to play, with this moment as its picture.
    pub fn demo_script(&self) -> Script {
        let all =
            self.console().keyboard().map_or(&[][..], |keyboard| keyboard.before(Time::NEVER));
        // A demo starts from the cart's own data, and not from its author's records.
        let keys =
            all.iter().filter(|timed| !matches!(timed.key, Key::Keep { .. })).copied().collect();
        Script {
            seed: Some(self.started.seed),
            keys,
            picture: Some(self.played()),
            ..Script::default()
        }
    }

    pub fn fault(&self) -> Option<Diagnostic> {
        match self.console().ending()? {
            Ending::Fault(fault) => Some(self.loaded().cart.explain(fault)),
            _ => None,
        }
    }

    /// Whether a script has keys left to press.
    pub fn has_keys_coming(&self) -> bool {
        let last = self.console().keyboard().and_then(|keyboard| keyboard.not_yet_queued().last());
        last.is_some_and(|timed| timed.time > self.console().next_sample())
    }

    /// Whether the cart has ended, or waits for a key that has yet to be pressed.
    pub fn is_at_rest(&self) -> bool {
        let console = self.console();
        console.ending().is_some()
            || (console.prompt().is_some() && console.keys_waiting() == 0 && self.pasted.is_done())
    }

    pub fn record_timeline(&mut self) {
        self.timeline.get_or_insert_default().record(&mut self.started.console);
    }

    /// Drops any keys that were still to come, and takes on the player's own keys for the buttons.
    pub fn hand_to_player(&mut self, remapped: &[(Player, Button, char)]) {
        self.started.console.cancel_coming_keys();
        let mut buttons = self.settings().buttons;
        remapped.iter().for_each(|&(player, button, key)| buttons.set(player, button, key));
        let before = self.buttons();
        for (player, button) in self.settings().ports.players.buttons_with_keys() {
            let key = buttons.get(player, button);
            if let Some(key) = key.filter(|_| key != before.get(player, button)) {
                self.started.console.press(Key::Remap(player, button, key));
            }
        }
        self.is_live = true;
        self.console().controls_down().into_iter().for_each(|control| self.release(control));
    }

    pub fn is_live(&self) -> bool {
        self.is_live
    }

    pub fn is_at_mark(&self) -> bool {
        self.is_at_mark
    }

    /// The keys that the buttons stand for now.
    pub fn buttons(&self) -> Buttons {
        self.console().keyboard().map_or(self.settings().buttons, Keyboard::buttons)
    }

    /// Only a cart with a port for it is told that a key is held, so the others' replays stay plain.
    pub fn press(&mut self, key: Key, kind: PressKind) {
        self.scrolled_to = None;
        let has_port = self.settings().ports.held.is_some() || matches!(key, Key::Mouse(_));
        let is_new_hold =
            |control: &Control| has_port && !self.console().controls_down().contains(control);
        match (kind, key.as_control().filter(is_new_hold)) {
            (PressKind::Hold | PressKind::Repeat, Some(control)) => {
                self.started.console.press(Key::Hold(control))
            }
            (PressKind::Repeat, None) => self.started.console.repeat(key),
            (PressKind::Tap, _) | (PressKind::Hold, None) => self.started.console.press(key),
        }
    }

    pub fn release(&mut self, control: Control) {
        if self.is_live && self.console().controls_down().contains(&control) {
            self.started.console.press(Key::Release(control));
        }
    }

    pub fn point(&mut self, column: u16, row: u16) {
        if self.is_live && self.settings().ports.pointer.is_some() {
            self.started.console.point((column, row));
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.scrolled_to = None;
        self.pasted.extend(Key::typing(text));
    }

    /// Returns the tones to be heard.
    pub fn advance(&mut self, span: Time, speed: Speed, deadline: Deadline<'_>) -> Vec<Tone> {
        self.shows_unfinished = false;
        // The console itself hides the half-drawn screens of a cart that has frames.
        let before = (self.settings().fps == Fps::Off)
            .then(|| self.last_whole.take().unwrap_or_else(|| self.console().picture(0)));
        let mut is_cut_short = false;
        let tones = self.play(span, speed, |_, _| {
            is_cut_short = deadline.has_passed();
            !is_cut_short
        });
        self.frames_cut_short =
            if is_cut_short { self.frames_cut_short.saturating_add(1) } else { 0 };
        self.last_whole =
            before.filter(|_| (1..=MOST_HIDDEN_FRAMES).contains(&self.frames_cut_short));
        tones
    }

    /// As `advance`, asking `go_on` after each step, and now and then inside a long one.
    pub fn advance_by_steps(
        &mut self,
        span: Time,
        speed: Speed,
        mut go_on: impl FnMut(&Console, bool) -> bool,
    ) -> Vec<Tone> {
        self.last_whole = None;
        self.started.console.allow_one_step();
        let tones = self.play(span, speed, |console, _| {
            let stepped = console.is_at_step_limit();
            console.allow_one_step();
            go_on(console, stepped)
        });
        self.started.console.limit_steps(u64::MAX);
        tones
    }

    /// As `advance_by_steps`, for a language whose steps are statements. It asks at each mark.
    pub fn advance_by_marks(
        &mut self,
        span: Time,
        speed: Speed,
        mut go_on: impl FnMut(&Console, bool) -> bool,
    ) -> Vec<Tone> {
        self.shows_unfinished = false;
        self.playhead.passes_marks = true;
        let tones = self
            .play(span, speed, |console, status| go_on(console, matches!(status, Status::Mark(_))));
        (self.playhead.passes_marks, self.is_at_mark) = (false, false);
        tones
    }

    pub(super) fn set_marks(&mut self, is_marked: &dyn Fn(usize) -> bool) {
        self.started.console.set_marks(is_marked);
    }

    fn play(
        &mut self,
        span: Time,
        speed: Speed,
        go_on: impl FnMut(&mut Console, &Status) -> bool,
    ) -> Vec<Tone> {
        let console = &mut self.started.console;
        self.pasted.feed(console);
        let turn = self.playhead.advance(console, span, speed, go_on);
        self.is_at_mark = matches!(turn.status, Status::Mark(_));
        if let Some(timeline) = &mut self.timeline {
            timeline.record(console);
        }
        turn.heard().collect()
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

    /// The screen as it stands is to be shown, even if it is half drawn.
    pub fn show_unfinished(&mut self) {
        self.shows_unfinished = true;
        self.last_whole = None;
    }

    /// The screen in one phase of blinking, for text and for the cursor.
    pub fn picture(&self, text_lit: bool, cursor_lit: bool) -> Grid {
        let back = self.lines_back();
        let whole = self.last_whole.clone().filter(|_| back == 0);
        let mut grid = match whole {
            Some(whole) => whole,
            None if self.shows_unfinished => self.console().unfinished_picture(back),
            None => self.console().picture(back),
        };
        if !text_lit {
            grid.hide_blinking();
        }
        if cursor_lit && back == 0 {
            self.console().draw_cursor(&mut grid);
        }
        grid
    }
}
