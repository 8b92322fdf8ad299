//! Saved states, rewinding and captures.

use super::{App, Overlay};
use crate::console::Time;
use crate::files::WriteError;
use crate::record::Slot;
use crate::ui::capture::{Capture, Subject};
use crate::ui::event::{Press, Request};
use crate::ui::message::Message;
use crate::ui::theme;

/// Moments are a tenth of a second apart, so the past goes by at twice the speed.
const REWIND_EVERY: Time = Time::from_millis(50);

impl App {
    pub(super) fn save_state(&mut self, slot: Slot) {
        match self.game.as_mut().map(|game| self.slots.save(&mut game.started, slot)) {
            Some(Ok(())) => {
                self.overlays.clear();
                self.notify(format!("Saved: {slot}"));
            }
            Some(Err(error)) => self.warn(
                Message::new("Not saved", theme::ALARM).paragraph(&error.to_string(), theme::TEXT),
            ),
            None => {}
        }
    }

    pub(super) fn load_state(&mut self, slot: Slot) {
        let Some(loaded) = self.game.as_ref().map(|game| game.loaded().clone()) else { return };
        if !self.slots.has(&loaded, slot) {
            return self.warn(
                Message::new("Not loaded", theme::ALARM)
                    .paragraph(&format!("Nothing is saved in \"{slot}\" yet."), theme::TEXT),
            );
        }
        match self.slots.load(&loaded, slot) {
            Ok(started) => {
                self.play(started, self.cart_overrides.clone());
                if slot == Slot::Continue {
                    self.slots.clear(&loaded, slot);
                    // A game in motion should not start before its player is ready.
                    self.overlays.push(Overlay::Message(
                        Message::new("Welcome back", theme::ACCENT)
                            .paragraph("Press any key to go on.", theme::TEXT),
                    ));
                } else {
                    self.notify(format!("Loaded: {slot}"));
                }
            }
            Err(error) => self.warn(
                Message::new("Not loaded", theme::ALARM).paragraph(&error.to_string(), theme::TEXT),
            ),
        }
    }

    pub(super) fn decline_to_continue(&mut self) {
        self.overlays.clear();
        if let Some(game) = &self.game {
            self.slots.clear(game.loaded(), Slot::Continue);
        }
    }

    /// The window is closing. A game that somebody has begun is kept, to be offered next time.
    pub fn shut_down(&mut self) -> Result<(), WriteError> {
        match &mut self.game {
            Some(game)
                if self.demo.is_none()
                    && game.console().ending().is_none()
                    && game.console().was_typed_on() =>
            {
                self.slots.save(&mut game.started, Slot::Continue)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn set_rewinding(&mut self, held: bool) {
        if held == self.rewinding.is_some() {
            return;
        }
        self.rewinding = held.then_some(Time::ZERO);
        if held {
            self.requests.push(Request::Hush);
        } else if let Some(game) = &mut self.game {
            game.hand_to_user(self.store.get());
        }
    }

    pub(super) fn rewind(&mut self, span: Time) {
        let (Some(until_next), Some(game)) = (&mut self.rewinding, &mut self.game) else { return };
        *until_next = *until_next - span;
        if *until_next == Time::ZERO {
            *until_next = REWIND_EVERY;
            if game.go_before(game.console().steps()) {
                self.alert = None;
            }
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
        self.requests.push(Request::Capture(capture));
        self.notify("Saving…".into());
    }
}
