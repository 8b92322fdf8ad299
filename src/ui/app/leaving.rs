//! Asking about unsaved work before a cart is left.

use super::{Activity, App};
use crate::session::Source;
use crate::ui::event::{Press, Request};
use crate::ui::panels::Panel;
use crate::ui::panels::items::Item;
use crate::ui::panels::menu::Menu;
use crate::ui::studio::Studio;

#[derive(Clone, Debug)]
pub enum Destination {
    Shelf,
    Cart(Source),
    Quit,
}

/// A way out that is waiting for the author's answer, or for the save that they asked for.
pub struct Leaving {
    to: Destination,
    is_saving: bool,
}

impl App {
    fn studio_mut(&mut self) -> Option<&mut Studio> {
        match &mut self.activity {
            Activity::Play { play, .. } => play.studio.as_deref_mut(),
            Activity::Shelf | Activity::Demo(_) => None,
        }
    }

    pub(super) fn leave(&mut self, to: Destination) {
        if let Activity::Play { play, .. } = &mut self.activity {
            play.finish_typing(&mut self.context);
        }
        if !self.studio_mut().is_some_and(|studio| studio.workspace.project.is_unsaved()) {
            return match to {
                Destination::Shelf => self.back_to_shelf(),
                Destination::Cart(source) => self.start_opening(source, self.options.clone(), None),
                Destination::Quit => self.context.requests.push(Request::Quit),
            };
        }
        self.leaving = Some(Leaving { to, is_saving: false });
        let answers = vec![
            Item::Hotkey("Save it", Press::Leave { saves: true }),
            Item::Hotkey("Leave without saving", Press::Leave { saves: false }),
            Item::Close("Stay here"),
        ];
        self.context.panels.clear();
        self.context.show(Panel::Menu(Menu::new("You have unsaved work", [answers])));
    }

    pub(super) fn answer_about_leaving(&mut self, saves: bool) {
        let (Some(Leaving { to, .. }), Some(studio)) = (self.leaving.take(), self.studio_mut())
        else {
            return;
        };
        if saves {
            studio.workspace.project.save();
            self.leaving = Some(Leaving { to, is_saving: true });
        } else {
            studio.workspace.project.discard();
            self.leave(to);
        }
    }

    /// A save that fails, or meets a conflict, keeps the author here.
    pub(super) fn leave_once_saved(&mut self) {
        let Some(project) = self.studio_mut().map(|studio| &studio.workspace.project) else {
            return;
        };
        let (is_busy, is_saved) = (project.is_busy(), !project.is_unsaved());
        if let Some(Leaving { to, .. }) =
            self.leaving.take_if(|leaving| leaving.is_saving && !is_busy).filter(|_| is_saved)
        {
            self.leave(to);
        }
    }
}
