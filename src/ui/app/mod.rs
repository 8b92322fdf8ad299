//! The state of the whole window, and the passing of time in it.

mod input;
mod view;

use std::path::PathBuf;
use std::time::Duration;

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
use crate::console::{Time, Tone};
use crate::loader::{LoadError, Loaded, Origin, Overrides};
use crate::preferences::Store;
use crate::realtime::Speed;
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

/// Something that is shown until a time.
struct Timed<T> {
    what: T,
    until: Time,
}

pub struct App {
    store: Store,
    /// For the carts that are opened from inside the window.
    overrides: Overrides,
    shelf: Shelf,
    /// With none and no demo, the shelf shows.
    game: Option<Game>,
    demo: Option<Demo>,
    /// The last is on top.
    overlays: Vec<Overlay>,
    /// An error over a cart, which goes on and keeps the keys.
    alert: Option<Timed<Message>>,
    notice: Option<Timed<String>>,
    hovering: Option<PathBuf>,

    fullscreen: bool,
    speed: Speed,
    fast_forward: bool,
    now: Time,
    last_key: Time,
    pointer: Option<(usize, usize)>,
    /// What could be clicked in the last frame.
    spots: Vec<(Rect, Target)>,
    requests: Vec<Request>,
}

impl App {
    pub fn new(store: Store, overrides: Overrides, folder: PathBuf, fullscreen: bool) -> Self {
        Self {
            fullscreen: fullscreen || store.get().fullscreen,
            store,
            overrides,
            shelf: Shelf::new(folder),
            game: None,
            demo: None,
            overlays: Vec::new(),
            alert: None,
            notice: None,
            hovering: None,
            speed: Speed::NORMAL,
            fast_forward: false,
            now: Time::ZERO,
            last_key: Time::ZERO,
            pointer: None,
            spots: Vec::new(),
            requests: Vec::new(),
        }
    }

    /// Starts a cart, or shows why it cannot be started and leaves all else as it is.
    pub fn play(
        &mut self,
        loaded: Result<Loaded, LoadError>,
        overrides: Overrides,
    ) -> Result<&Game, LoadError> {
        let mut game =
            loaded.and_then(|loaded| Game::start(loaded, overrides)).inspect_err(|error| {
                let message = Message::load_error(error);
                if self.game.is_some() && self.overlays.is_empty() {
                    self.alert = Some(Timed { what: message, until: self.now + ALERT_TIME });
                } else {
                    self.overlays.push(Overlay::Message(message));
                }
            })?;
        self.clear_stage();
        if let Some(cart) = game.loaded.origin.identity() {
            self.store.change(|preferences| preferences.note_recent(&cart));
        }
        if let Some(warning) = game.warnings.first() {
            self.notify(format!("Warning: {}", warning.cause));
        }
        game.hand_to_user(self.store.get());
        Ok(self.game.insert(game))
    }

    fn open(&mut self, origin: Origin) {
        if self.play(origin.load_without_waiting(&self.overrides), self.overrides.clone()).is_ok() {
            (self.demo, self.speed) = (None, Speed::NORMAL);
        }
    }

    /// Reads the cart again, so that an author sees the latest edit.
    fn restart(&mut self) {
        let Some(game) = &self.game else { return };
        let (origin, overrides) = (game.loaded.origin.clone(), game.overrides.clone());
        let reloaded = match origin.load_without_waiting(&overrides) {
            // It came through a pipe or has been deleted, but it is still in memory.
            Err(LoadError::Unreadable { .. }) => Ok(game.loaded.clone()),
            reloaded => reloaded,
        };
        self.overlays.clear();
        _ = self.play(reloaded, overrides);
    }

    /// With `standalone`, leaving the demo quits.
    pub fn start_demo(&mut self, carts: Vec<Origin>, standalone: bool) {
        self.clear_stage();
        (self.demo, self.speed) = (Some(Demo::new(carts, standalone)), Speed::NORMAL);
    }

    fn back_to_shelf(&mut self) {
        self.clear_stage();
        self.demo = None;
        self.shelf.come_back(self.store.get());
    }

    fn clear_stage(&mut self) {
        (self.game, self.alert) = (None, None);
        self.overlays.clear();
        self.requests.push(Request::Hush);
    }

    fn notify(&mut self, text: String) {
        self.notice = Some(Timed { what: text, until: self.now + NOTICE_TIME });
    }

    fn is_paused(&self) -> bool {
        self.overlays.iter().any(|overlay| !matches!(overlay, Overlay::Keyboard(_)))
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

        let held = self.is_paused() || self.demo.as_ref().is_some_and(|demo| !demo.cart_runs());
        let speed = Speed(self.speed.0 * if self.fast_forward { FAST_FORWARD } else { 1 });
        let plays_itself = self.plays_itself();
        match &mut self.game {
            _ if held => {}
            None => self.shelf.advance(span),
            Some(game) => {
                let was_running = game.console().ending().is_none();
                let tones = game.advance(span, speed, WORK);
                if was_running
                    && !plays_itself
                    && let Some(fault) = game.fault()
                {
                    self.alert = Some(Timed { what: Message::fault(&fault), until: Time::NEVER });
                }
                return tones;
            }
        }
        Vec::new()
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
        self.game
            .as_ref()
            .map_or("Tapecade".to_owned(), |game| format!("{} - Tapecade", game.settings().title))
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
