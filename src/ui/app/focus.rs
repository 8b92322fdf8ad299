//! A web page that the keys do not reach.

use super::{Activity, App};
use crate::ui::context::Focus;
use crate::ui::event::{Event, FingerPhase, Request};

impl App {
    /// A frame always says that it needs a click. A page of its own says so only over a paused game.
    pub(super) fn lose_focus(&mut self, is_framed: bool, had_it: bool) {
        let is_playing = matches!(&self.activity, Activity::Play { play, demo: None }
            if play.shown_studio().is_none() && play.session.game().console().ending().is_none());
        if had_it && is_playing {
            self.context.focus = Focus::LostAndPaused;
            self.context.requests.push(Request::Silence);
        } else if is_framed {
            self.context.focus = Focus::Lacking;
        }
    }

    /// Any key, button or click shows that the user is back. Says whether that is all it should do,
    /// since a click that is meant to wake the page must not land on what is under it.
    pub(super) fn regain_focus(&mut self, event: &Event) -> bool {
        let is_click = matches!(event, Event::Click(_) | Event::Finger(FingerPhase::Down, _));
        let is_input = match event {
            Event::Pad(_, event) => matches!(**event, Event::Down { .. } | Event::Press(_)),
            _ => {
                is_click
                    || matches!(event, Event::Down { .. } | Event::Press(_) | Event::FocusGained)
            }
        };
        is_input && std::mem::take(&mut self.context.focus) != Focus::Held && is_click
    }
}
