//! How a cart's screen and its status bar look.

use super::Play;
use crate::console::Ending;
use crate::console::screen::Grid;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::keymap::Hint;
use crate::ui::whole_console::IS_WHOLE_CONSOLE;
use crate::ui::widgets::scene::{Anchor, Scene};
use crate::ui::widgets::status_bar::{AGAIN, DEBUG, HELP, KEYBOARD, OPEN, Status};
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, QUIET, TEXT};

impl Play {
    pub fn picture(&self, text_lit: bool, cursor_lit: bool) -> Grid {
        self.session.game().picture(text_lit, cursor_lit)
    }

    pub fn draw(&mut self, scene: &mut Scene, text_lit: bool, context: &Context) {
        let cursor_lit = !context.is_paused() && (context.now - self.last_key).is_lit();
        let picture = self.picture(text_lit, cursor_lit);
        match self.studio.as_mut().filter(|studio| studio.is_shown) {
            Some(studio) => studio.draw(&self.session, picture, scene),
            None => scene.screen(picture),
        }
    }

    /// Where a panel leaves a prompt, or the last thing printed, in view.
    pub fn away_from_cursor(&self) -> Anchor {
        let console = self.session.game().console();
        let rests = console.shows_cursor() || console.ending().is_some();
        let is_low = console.screen().cursor().row * 5 >= console.screen().size().rows * 3;
        if rests && is_low { Anchor::Top } else { Anchor::Bottom }
    }

    pub fn title(&self) -> String {
        let mark = if self.session.is_earlier_version() { " (earlier version)" } else { "" };
        let is_unsaved =
            self.studio.as_ref().is_some_and(|studio| studio.workspace.project.is_unsaved());
        let mark = if is_unsaved { " (unsaved work)" } else { mark };
        format!("{}{mark}", self.session.game().settings().title)
    }

    /// `escape` says what Esc will do.
    pub fn status(&self, escape: Hint) -> Status {
        let game = self.session.game();
        let console = game.console();
        if self.session.pace.is_rewinding() {
            let seconds = console.time().millis() as f64 / 1000.0;
            return Status::new(format!("◀◀ Rewinding: {seconds:.1} s"), ACCENT, []);
        }
        if let Some(studio) = self.shown_studio() {
            return studio.status(&self.session);
        }
        if let back @ 1.. = game.lines_back() {
            let text = format!("▲ Scrolled back {back} · PgDn or any key returns");
            return Status::new(text, ACCENT, [escape]);
        }
        if let Some((advice, _)) = self.advice {
            return Status::new(
                format!("{advice}."),
                COOL,
                [Hint::new(Press::TakeAdvice, advice.hint()), escape],
            );
        }
        match console.ending() {
            Some(Ending::Fault(_)) => {
                let debug = IS_WHOLE_CONSOLE.then_some(DEBUG);
                Status::new(
                    "The cart failed.",
                    ALARM,
                    Vec::from_iter(debug.into_iter().chain([AGAIN, escape])),
                )
            }
            Some(_) => Status::new("The cart has ended.", TEXT, [AGAIN, OPEN, escape]),
            None if self.session.pace.fast_forward => {
                Status::new("▶▶ Fast-forward", ACCENT, [escape, HELP])
            }
            None if console.shows_cursor() => {
                Status::new(self.title(), QUIET, [KEYBOARD, escape, HELP])
            }
            None => Status::new(self.title(), QUIET, [escape, HELP]),
        }
    }
}
