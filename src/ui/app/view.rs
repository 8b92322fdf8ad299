//! What the window shows.

use super::{App, Overlay};
use crate::console::Ending;
use crate::console::screen::Rgb;
use crate::render::{Layer, Rect};
use crate::ui::game::Game;
use crate::ui::menu::Values;
use crate::ui::message::Message;
use crate::ui::scene::{Anchor, Scene};
use crate::ui::sheet::Sheet;
use crate::ui::status_bar::{
    self, AGAIN, BACK, CHOOSE, CLOSE, DEBUG, HALT, HELP, Hint, KEYBOARD, LEAVE, MENU, OPEN, UNDEBUG,
};
use crate::ui::theme::{ACCENT, ALARM, COOL, QUIET, TEXT};

impl App {
    pub fn draw(&mut self, window: Rect) -> Vec<Layer> {
        let mut scene = Scene::new(window, self.store.get());
        let paused = self.is_paused();
        let text_lit = paused || self.now.is_lit();
        // The cursor stays lit while somebody types.
        let picture =
            |game: &Game| game.picture(text_lit, !paused && (self.now - self.last_key).is_lit());
        match (&self.demo, &self.game) {
            (_, Some(game)) if let Some(debugger) = &self.debugger => {
                debugger.draw(game, picture(game), &mut scene)
            }
            (Some(demo), game) => demo.draw(game.as_ref(), picture, &mut scene),
            (None, Some(game)) => scene.screen(picture(game)),
            (None, None) => self.shelf.draw(&mut scene, text_lit),
        }
        if paused || self.hovering.is_some() {
            scene.dim();
        }
        if let Some(file) = &self.hovering {
            scene.sheet(Message::hover(file).draw(), Anchor::Middle);
        } else if let Some(overlay) = self.overlays.last() {
            self.draw_overlay(overlay, &mut scene);
        } else if let Some(alert) = &self.alert {
            scene.sheet(alert.what.draw(), self.away_from_cursor());
        }
        scene.status_bar(self.status_bar());
        self.spots = scene.spots;
        scene.layers
    }

    fn draw_overlay(&self, overlay: &Overlay, scene: &mut Scene) {
        match overlay {
            Overlay::Menu(menu) => {
                let (preferences, fullscreen) = (self.store.get(), self.wants_fullscreen());
                let slot_is_used =
                    self.game.as_ref().is_some_and(|game| self.slots.has(game.loaded(), self.slot));
                scene.sheet(
                    menu.draw(&Values {
                        preferences,
                        speed: self.speed,
                        fullscreen,
                        slot: self.slot,
                        slot_is_used,
                    }),
                    Anchor::Middle,
                );
            }
            Overlay::Remap(remap) => {
                if let Some(game) = &self.game {
                    scene.sheet(remap.draw(game), Anchor::Middle);
                }
            }
            Overlay::Message(message) => scene.sheet(message.draw(), Anchor::Middle),
            Overlay::Keyboard(keyboard) => scene.sheet(keyboard.draw(), self.away_from_cursor()),
        }
    }

    /// Where a panel leaves a prompt, or the last thing printed, in view.
    fn away_from_cursor(&self) -> Anchor {
        let is_low = |game: &Game| {
            let (console, screen) = (game.console(), game.console().screen());
            let rests = console.shows_cursor() || console.ending().is_some();
            rests && screen.cursor().row * 5 >= screen.size().rows * 3
        };
        if self.game.as_ref().is_some_and(is_low) { Anchor::Top } else { Anchor::Bottom }
    }

    fn status_bar(&self) -> Sheet {
        let (status, ink, hints) = self.status();
        let has_room = self.overlays.is_empty() && !self.plays_itself() && self.rewinding.is_none();
        match self.notice.as_ref().filter(|_| has_room) {
            Some(notice) => {
                status_bar::draw(&notice.what, COOL, status_bar::fitting(&notice.what, &hints))
            }
            None => status_bar::draw(&status, ink, &hints),
        }
    }

    fn status(&self) -> (String, Rgb, Vec<Hint>) {
        let Some(game) = &self.game else {
            return match self.overlays.last() {
                _ if self.demo.is_some() => (String::new(), QUIET, vec![LEAVE]),
                Some(_) => (String::new(), QUIET, vec![BACK]),
                None => (self.shelf.status(), QUIET, vec![CHOOSE, OPEN, MENU, HELP]),
            };
        };
        let (title, back) = (&game.settings().title, game.lines_back());
        let escape = match (&self.alert, &self.demo) {
            (Some(_), _) => CLOSE,
            (None, Some(_)) => LEAVE,
            (None, None) => MENU,
        };
        match game.console().ending() {
            _ if !self.overlays.is_empty() => (title.clone(), QUIET, vec![BACK]),
            _ if self.plays_itself() => {
                (format!("{title} · press any key to play"), TEXT, vec![LEAVE])
            }
            _ if self.rewinding.is_some() => (
                format!("◀◀ Rewinding: {:.1} s", game.console().time().millis() as f64 / 1000.0),
                ACCENT,
                vec![],
            ),
            _ if let Some(debugger) = &self.debugger => (
                debugger.status().to_owned(),
                TEXT,
                if debugger.is_halted() { vec![UNDEBUG] } else { vec![HALT, UNDEBUG] },
            ),
            _ if back > 0 => {
                (format!("▲ Scrolled back {back} · PgDn or any key returns"), ACCENT, vec![escape])
            }
            Some(Ending::Fault(_)) => {
                ("The cart failed.".into(), ALARM, vec![DEBUG, AGAIN, escape])
            }
            Some(_) => ("The cart has ended.".into(), TEXT, vec![AGAIN, OPEN, escape]),
            None if self.fast_forward => ("▶▶ Fast-forward".into(), ACCENT, vec![escape, HELP]),
            None if game.console().shows_cursor() => {
                (title.clone(), QUIET, vec![KEYBOARD, escape, HELP])
            }
            None => (title.clone(), QUIET, vec![escape, HELP]),
        }
    }
}
