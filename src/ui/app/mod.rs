//! The state of the whole window, and the passing of time in it.

mod carts;
mod choices;
mod input;
mod keeping;
mod view;

use std::path::PathBuf;
use std::time::Duration;

use super::debugger::Debugger;
use super::demo::{Cue, Demo};
use super::event::Request;
use super::game::Game;
use super::keyboard::OnScreenKeyboard;
use super::menu::Menu;
use super::message::Message;
use super::remap::Remap;
use super::sheet::Target;
use super::shelf::Shelf;
use super::theme;
use super::watcher::Watcher;
use crate::console::{Time, Tone};
use crate::folders::Folders;
use crate::loader::{Origin, Overrides};
use crate::preferences::Store;
use crate::realtime::Speed;
use crate::record::{Clip, Slot, Slots};
use crate::render::Rect;

/// The share of a frame that a cart may take. The rest is for drawing and for input.
const WORK: Duration = Duration::from_millis(11);
const FAST_FORWARD: u32 = 8;
const NOTICE_TIME: Time = Time::from_millis(5000);
const ALERT_TIME: Time = Time::from_millis(12_000);

/// A panel that takes the input.
enum Overlay {
    Menu(Menu),
    Remap(Remap),
    Message(Message),
    Keyboard(OnScreenKeyboard),
}

impl Overlay {
    fn pauses(&self) -> bool {
        !matches!(self, Self::Keyboard(_))
    }
}

/// Something that is shown until a time.
struct Timed<T> {
    what: T,
    until: Time,
}

pub struct App {
    store: Store,
    slots: Slots,
    captures: PathBuf,
    /// For the carts that are opened from inside the window.
    overrides: Overrides,
    shelf: Shelf,
    /// With none and no demo, the shelf shows.
    game: Option<Game>,
    /// Those that the game was started with, for restarting it.
    cart_overrides: Overrides,
    watcher: Option<Watcher>,
    debugger: Option<Debugger>,
    /// It keeps its breakpoints for when it is opened again.
    closed_debugger: Option<Debugger>,
    /// The player has been offered what the cart's continue slot holds, so it may be replaced.
    may_replace_continue: bool,
    captures_under_way: usize,
    clip: Clip,
    demo: Option<Demo>,
    /// The last is on top.
    overlays: Vec<Overlay>,
    /// An error over a cart, which goes on and keeps the keys.
    alert: Option<Timed<Message>>,
    notice: Option<Timed<String>>,
    hovering: Option<PathBuf>,

    fullscreen: bool,
    speed: Speed,
    slot: Slot,
    fast_forward: bool,
    /// While the key is held, the time until the next step back.
    rewinding: Option<Time>,
    now: Time,
    last_key: Time,
    pointer: Option<(usize, usize)>,
    /// What could be clicked in the last frame.
    spots: Vec<(Rect, Target)>,
    requests: Vec<Request>,
}

impl App {
    pub fn new(folders: Folders, overrides: Overrides, fullscreen: bool) -> Self {
        let store = Store::open(&folders.settings);
        Self {
            fullscreen: fullscreen || store.get().fullscreen,
            store,
            slots: Slots(folders.saves),
            captures: folders.captures,
            overrides,
            shelf: Shelf::new(folders.browsing),
            game: None,
            cart_overrides: Overrides::default(),
            watcher: None,
            debugger: None,
            closed_debugger: None,
            may_replace_continue: false,
            captures_under_way: 0,
            clip: Clip::default(),
            demo: None,
            overlays: Vec::new(),
            alert: None,
            notice: None,
            hovering: None,
            slot: Slot::Quick,
            speed: Speed::NORMAL,
            fast_forward: false,
            rewinding: None,
            now: Time::ZERO,
            last_key: Time::ZERO,
            pointer: None,
            spots: Vec::new(),
            requests: Vec::new(),
        }
    }

    /// Shows a message without stopping a cart that is running.
    fn warn(&mut self, message: Message) {
        if self.game.is_some() && self.overlays.is_empty() {
            self.alert = Some(Timed { what: message, until: self.now + ALERT_TIME });
        } else {
            self.overlays.push(Overlay::Message(message));
        }
    }

    fn notify(&mut self, text: String) {
        self.notice = Some(Timed { what: text, until: self.now + NOTICE_TIME });
    }

    fn is_paused(&self) -> bool {
        self.overlays.iter().any(Overlay::pauses)
    }

    /// Whether nothing but blinking and notices will change until an event comes.
    pub fn is_at_rest(&self) -> bool {
        let waits = |game: &Game| match &self.debugger {
            _ if self.rewinding.is_some() => false,
            Some(debugger) => debugger.is_at_rest(),
            None => game.is_at_rest(),
        };
        self.requests.is_empty()
            && self.demo.is_none()
            && (self.is_paused() || self.game.as_ref().is_some_and(waits))
    }

    /// Lets `span` of wall time pass, and returns the tones to be heard in it.
    pub fn advance(&mut self, span: Time) -> Vec<Tone> {
        self.now += span;
        self.alert.take_if(|alert| alert.until <= self.now);
        self.notice.take_if(|notice| notice.until <= self.now);
        if let Some(notice) = self.store.take_notice() {
            let message = Message::new("Settings", theme::ALARM).paragraph(&notice, theme::TEXT);
            self.alert = Some(Timed { what: message, until: self.now + ALERT_TIME });
        }
        self.advance_demo(span);
        if self.watcher.as_mut().is_some_and(|watcher| watcher.saw_change(span)) {
            self.restart();
            // The new cart starts on the next frame, once the old one has been hushed.
            return Vec::new();
        }
        if self.is_paused() || self.demo.as_ref().is_some_and(|demo| !demo.cart_runs()) {
            return Vec::new();
        }
        let tones = self.advance_game(span);
        match &self.game {
            Some(game) => {
                self.clip.record(span, || game.picture(self.now.is_lit(), self.now.is_lit()))
            }
            None => self.shelf.advance(span),
        }
        tones
    }

    fn advance_game(&mut self, span: Time) -> Vec<Tone> {
        let speed = Speed(self.speed.0 * if self.fast_forward { FAST_FORWARD } else { 1 });
        let plays_itself = self.plays_itself();
        match (&mut self.game, &mut self.debugger) {
            (None, _) => Vec::new(),
            _ if self.rewinding.is_some() => {
                self.rewind(span);
                Vec::new()
            }
            (Some(game), Some(debugger)) => debugger.advance(game, span, speed, WORK),
            (Some(game), None) => {
                let was_running = game.console().ending().is_none();
                let tones = game.advance(span, speed, WORK);
                if was_running
                    && !plays_itself
                    && let Some(fault) = game.fault()
                {
                    self.alert = Some(Timed { what: Message::fault(&fault), until: Time::NEVER });
                }
                tones
            }
        }
    }

    fn advance_demo(&mut self, span: Time) {
        match self.demo.as_mut().and_then(|demo| demo.advance(span, self.game.as_ref())) {
            Some(Cue::Start(game)) => {
                self.clear_stage();
                (self.game, self.speed) = (Some(*game), Speed::NORMAL);
            }
            Some(Cue::NothingPlays) => {
                self.back_to_shelf();
                let message = Message::new("Demo mode", theme::ALARM)
                    .paragraph("None of those carts can be played.", theme::TEXT);
                self.overlays.push(Overlay::Message(message));
            }
            None => {}
        }
    }

    fn plays_itself(&self) -> bool {
        self.demo.as_ref().is_some_and(|demo| !demo.is_handed_over())
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    pub fn title(&self) -> String {
        match &self.game {
            Some(game) if game.loaded().origin == Origin::Exported => game.settings().title.clone(),
            Some(game) => format!("{} - Tapecade", game.settings().title),
            None => "Tapecade".to_owned(),
        }
    }

    pub fn wants_fullscreen(&self) -> bool {
        self.demo.as_ref().map_or(self.fullscreen, |demo| !demo.windowed)
    }

    pub fn wants_pointer(&self) -> bool {
        !self.plays_itself()
    }

    pub fn gain(&self) -> f32 {
        self.store.get().gain()
    }
}
