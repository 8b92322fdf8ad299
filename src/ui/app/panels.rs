//! The panels that do not depend on a running cart: the list of saves, and setting up a pad.

use super::{Activity, App};
use crate::ui::panels::Panel;
use crate::ui::panels::pad_setup::Outcome;
use crate::ui::panels::saves::SaveList;

impl App {
    pub(super) fn show_saves(&mut self) {
        let running = self.playing().map(|play| play.session.cart().clone());
        self.context.show(Panel::Saves(SaveList::open(&*self.context.host, running)));
    }

    pub(super) fn is_listing_saves(&self) -> bool {
        matches!(self.context.panels.last(), Some(Panel::Saves(list)) if list.is_loading())
    }

    /// Each new listing may follow a deletion, which the menus and the shelf must show too.
    pub(super) fn poll_saves(&mut self) {
        let Some(Panel::Saves(list)) = self.context.panels.last_mut() else { return };
        if !list.poll() {
            return;
        }
        self.shelf.iter_mut().for_each(|shelf| shelf.cards.forget_progress());
        if let Activity::Play { play, .. } = &mut self.activity {
            play.session.look_at_slots_again();
        }
    }

    /// While it is so, a host sends a pad's presses as `Event::PadSource`.
    pub fn is_setting_up_pad(&self) -> bool {
        matches!(self.context.panels.last(), Some(Panel::PadSetup(_)))
    }

    pub(super) fn take_pad_source(&mut self, pad: String, source: String) {
        if let Some(Panel::PadSetup(setup)) = self.context.panels.last_mut()
            && let Some(outcome) = setup.take(pad, source)
        {
            self.end_pad_setup(outcome);
        }
    }

    pub(super) fn end_pad_setup(&mut self, outcome: Outcome) {
        let context = &mut self.context;
        match outcome {
            Outcome::Cancelled => return self.close_panel(),
            Outcome::Bound(pad, sources) => {
                context
                    .preferences
                    .change(move |chosen| _ = chosen.pads.insert(pad.clone(), sources.clone()));
                context.notify("The pad is set up.");
            }
            Outcome::ForgetAll => {
                context.preferences.change(|chosen| chosen.pads.clear());
                context.notify("Every pad has its usual layout again.");
            }
        }
        context.panels.clear();
    }
}
