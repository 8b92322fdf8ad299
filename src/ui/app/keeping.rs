//! Saved states, rewinding and captures.

use super::{App, Overlay, Timed};
use crate::console::{Time, Timeline};
use crate::files::WriteError;
use crate::loader::Started;
use crate::record::Slot;
use crate::ui::capture::{Capture, Subject};
use crate::ui::event::{Event, Press, Request};
use crate::ui::game::Game;
use crate::ui::message::Message;
use crate::ui::theme;

/// Each takes a thread, and a busy GIF takes seconds.
const MOST_CAPTURES_AT_ONCE: usize = 4;

impl App {
    pub(super) fn save_state(&mut self, slot: Slot) {
        let Some(game) = &mut self.game else { return };
        let saved = self.slots.save(&mut game.started, slot);
        if saved.is_ok() {
            self.overlays.clear();
            self.notify(format!("Saved: {slot}"));
        }
        self.warn_if_not_saved(saved);
    }

    pub(super) fn warn_if_not_saved(&mut self, saved: Result<(), WriteError>) {
        if let Err(error) = saved {
            self.warn(
                Message::new("Not saved", theme::ALARM).paragraph(&error.to_string(), theme::TEXT),
            );
        }
    }

    pub(super) fn load_state(&mut self, slot: Slot) {
        let Some(loaded) = self.game.as_ref().map(Game::loaded) else { return };
        let started = if self.slots.has(loaded, slot) {
            self.slots.load(loaded, slot).map_err(|error| error.to_string())
        } else {
            Err(format!("Nothing is saved in \"{slot}\" yet."))
        };
        match started {
            Ok(started) => self.resume(started, slot),
            Err(why) => {
                if slot == Slot::Continue {
                    self.overlays.clear();
                }
                self.warn(Message::new("Not loaded", theme::ALARM).paragraph(&why, theme::TEXT));
            }
        }
    }

    fn resume(&mut self, started: Started, slot: Slot) {
        let was_debugging = self.debugger.is_some();
        let debugger = self.debugger.take().or(self.closed_debugger.take());
        self.play(started, self.cart_overrides.clone());
        self.closed_debugger = debugger;
        if was_debugging {
            self.toggle_debugger();
        }
        if slot == Slot::Continue {
            // A game in motion should not start before its player is ready.
            let welcome = Message::new("Welcome back", theme::ACCENT)
                .paragraph("Press any key to go on.", theme::TEXT);
            self.overlays.push(Overlay::Message(welcome));
        } else {
            self.notify(format!("Loaded: {slot}"));
        }
    }

    pub(super) fn decline_to_continue(&mut self) {
        self.overlays.clear();
        if let Some(game) = &self.game {
            self.slots.clear(game.loaded(), Slot::Continue);
        }
    }

    /// The game is being left. If somebody is in the middle of it, it is kept for next time.
    pub fn keep_game(&mut self) -> Result<(), WriteError> {
        let Some(game) = self.game.as_mut().filter(|game| game.was_played()) else { return Ok(()) };
        let is_taken = !self.may_replace_continue && self.slots.has(game.loaded(), Slot::Continue);
        if is_taken || self.demo.is_some() {
            Ok(())
        } else if game.console().ending().is_some() {
            self.slots.clear(game.loaded(), Slot::Continue);
            Ok(())
        } else {
            self.slots.save(&mut game.started, Slot::Continue)
        }
    }

    pub(super) fn set_rewinding(&mut self, held: bool) {
        let Some(game) = self.game.as_mut().filter(|_| held != self.rewinding.is_some()) else {
            return;
        };
        if !held {
            self.rewinding = None;
            game.hand_to_user(self.store.get());
            if let Some(debugger) = &mut self.debugger {
                debugger.halt("Rewound", game.console());
            }
        } else if Timeline::spacing(game.console()).is_some() {
            self.rewinding = Some(Time::ZERO);
            self.requests.push(Request::Hush);
        } else {
            self.notify("The tape is too large to rewind.".into());
        }
    }

    pub(super) fn rewind(&mut self, span: Time) {
        let (Some(until_next), Some(game)) = (&mut self.rewinding, &mut self.game) else { return };
        *until_next = *until_next - span;
        if *until_next == Time::ZERO {
            if game.go_before(game.console().steps()) {
                self.alert = None;
            }
            // The past goes by at twice the speed.
            *until_next = Time(Timeline::spacing(game.console()).unwrap_or_default().0 / 2);
        }
    }

    pub(super) fn capture(&mut self, press: Press) {
        let Some(game) = &self.game else { return };
        let subject = match press {
            Press::Screenshot => Subject::Picture(game.picture(true, false)),
            Press::Animation => Subject::Animation(self.clip.clone()),
            Press::Replay => Subject::Replay(game.replay()),
            _ => {
                return self.requests.push(Request::Copy(
                    game.picture(true, false).text().trim_end().to_owned() + "\n",
                ));
            }
        };
        let capture = Capture {
            folder: self.captures.clone(),
            title: game.settings().title.clone(),
            subject,
        };
        if self.captures_under_way < MOST_CAPTURES_AT_ONCE {
            self.captures_under_way += 1;
            self.requests.push(Request::Capture(capture));
        }
        self.notice = Some(Timed { what: "Saving…".into(), until: Time::NEVER });
    }

    pub(super) fn report_capture(&mut self, result: Result<String, String>) {
        (self.captures_under_way, self.notice) = (self.captures_under_way.saturating_sub(1), None);
        self.handle(result.map_or_else(|why| Event::Report(Err(why)), Event::Notice));
    }
}
