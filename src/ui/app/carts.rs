//! Starting, restarting and leaving carts.

use super::{App, Overlay, Timed};
use crate::console::Time;
use crate::console::input::Keyboard;
use crate::loader::{LoadError, Loaded, Origin, Overrides, Started};
use crate::realtime::Speed;
use crate::record::{Clip, Slot};
use crate::ui::debugger::Debugger;
use crate::ui::demo::Demo;
use crate::ui::event::Request;
use crate::ui::game::Game;
use crate::ui::menu::Menu;
use crate::ui::message::Message;
use crate::ui::watcher::Watcher;

impl App {
    /// Plays a cart in place of whatever is showing.
    pub fn play(&mut self, started: Started, overrides: Overrides) {
        self.clear_stage();
        let origin = &started.loaded.origin;
        if let Some(cart) = origin.identity().filter(|_| *origin != Origin::Exported) {
            self.store.change(|preferences| preferences.note_recent(&cart));
        }
        if let Some(warning) = started.warnings.first() {
            self.notify(format!("Warning: {}", warning.cause));
        }
        (self.watcher, self.cart_overrides) = (Some(Watcher::new(origin.clone())), overrides);
        let game = self.game.insert(Game::new(started));
        if game.has_keys_coming() {
            game.keep_past();
        } else {
            game.hand_to_user(self.store.get());
        }
    }

    /// Offers the game that was left unfinished, if there is one.
    pub fn offer_to_continue(&mut self) {
        self.may_replace_continue = true;
        if self.game.as_ref().is_some_and(|game| self.slots.has(game.loaded(), Slot::Continue)) {
            self.overlays.push(Overlay::Menu(Menu::continuing()));
        }
    }

    /// Says why a cart cannot be played, and leaves all else as it is.
    pub fn refuse(&mut self, error: &LoadError) {
        self.warn(Message::load_error(error));
    }

    fn start(
        &mut self,
        loaded: Result<Loaded, LoadError>,
        overrides: Overrides,
    ) -> Result<(), LoadError> {
        let loaded = loaded?;
        self.play(loaded.start(overrides.seed(), loaded.live_keyboard())?, overrides);
        Ok(())
    }

    pub(super) fn open(&mut self, origin: Origin) {
        let kept = self.keep_game();
        let opened = match self.game.as_ref().filter(|_| origin.name().extension == "keys") {
            Some(game) => {
                let replay = origin.read_replay(game.loaded());
                let started =
                    replay.and_then(|replay| game.loaded().start_script(replay, Keyboard::live));
                started.map(|started| self.play(started, self.cart_overrides.clone()))
            }
            None => {
                let started = self
                    .start(origin.load_without_waiting(&self.overrides), self.overrides.clone());
                started.map(|()| self.offer_to_continue())
            }
        };
        match opened {
            Ok(()) => (self.demo, self.speed) = (None, Speed::NORMAL),
            Err(error) => self.refuse(&error),
        }
        self.warn_if_not_saved(kept);
    }

    /// Reads the cart again, so that an author sees the latest edit.
    pub(super) fn restart(&mut self) {
        let Some(game) = &self.game else { return };
        let (overrides, was_debugging) = (self.cart_overrides.clone(), self.debugger.is_some());
        // It looks before the reading, so that a save in between is not missed.
        let watcher = Watcher::new(game.loaded().origin.clone());
        let reloaded = match game.loaded().origin.clone().load_without_waiting(&overrides) {
            // It came through a pipe or has been deleted, but it is still in memory.
            Err(LoadError::Unreadable { .. }) => Ok(game.loaded().clone()),
            reloaded => reloaded,
        };
        self.overlays.clear();
        match self.start(reloaded, overrides) {
            Ok(()) if was_debugging => self.toggle_debugger(),
            Ok(()) => {}
            Err(error) => {
                self.alert = Some(Timed { what: Message::load_error(&error), until: Time::NEVER })
            }
        }
        self.watcher = Some(watcher);
    }

    pub fn toggle_debugger(&mut self) {
        self.alert = None;
        self.overlays.clear();
        match (self.debugger.take(), &mut self.game) {
            (None, Some(game)) => {
                let debugger = self.closed_debugger.take().unwrap_or_else(|| Debugger::new(game));
                self.debugger.insert(debugger).open(game);
                self.notice = None;
                self.requests.push(Request::Hush);
            }
            (open, _) => self.closed_debugger = open,
        }
    }

    /// With `standalone`, leaving the demo quits.
    pub fn start_demo(&mut self, carts: Vec<Origin>, standalone: bool) {
        self.clear_stage();
        (self.demo, self.speed) = (Some(Demo::new(carts, standalone)), Speed::NORMAL);
    }

    pub(super) fn back_to_shelf(&mut self) {
        let kept = self.keep_game();
        self.clear_stage();
        self.demo = None;
        self.shelf.come_back(self.store.get());
        self.warn_if_not_saved(kept);
    }

    pub(super) fn clear_stage(&mut self) {
        (self.game, self.debugger, self.watcher, self.alert) = (None, None, None, None);
        (self.closed_debugger, self.rewinding) = (None, None);
        (self.clip, self.cart_overrides) = (Clip::default(), Overrides::default());
        self.overlays.clear();
        self.requests.push(Request::Hush);
    }
}
