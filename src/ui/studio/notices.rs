//! Telling the author what has become of the files.

use super::{Action, Studio};
use crate::studio::Notice;
use crate::ui::context::{Context, Panel};
use crate::ui::event::Press;
use crate::ui::widgets::menu::{Item, Menu};
use crate::ui::widgets::message::Message;

impl Studio {
    pub(super) fn tell(&mut self, notice: Notice, context: &mut Context) {
        match notice {
            Notice::Saved if context.host.browser().is_some_and(|page| !page.has_storage) => {
                context.notify("Saved for this visit only. The Share tab downloads it.")
            }
            Notice::Saved => context.notify("Saved"),
            Notice::Copied => {
                self.played = None;
                self.analyser.invalidate();
                context.notify(format!("You are editing {}", self.project.files.origin.label()));
            }
            Notice::Recovered => {
                context.notify("Unsaved work is back. Ctrl+Z takes it away again.")
            }
            Notice::Reloaded => context.notify("Reloaded"),
            Notice::Merged => context.notify("The files changed, and were merged with your work."),
            Notice::Conflict => {
                let answer = |label, action| Item::Hotkey(label, Press::Studio(action));
                let answers = vec![
                    answer("Keep my version", Action::KeepMine),
                    answer("Take the version on the disk", Action::TakeTheirs),
                    Item::Close("Decide when I save"),
                ];
                context
                    .show(Panel::Menu(Menu::new("The same lines changed on the disk", [answers])));
            }
            Notice::NotDrafted(error) => context.warn_over_cart(Message::error(
                "Unsaved work is not being kept",
                &error.to_string(),
            )),
            Notice::Failed(error) => context
                .show(Panel::Message(Message::error("That did not work", &error.to_string()))),
        }
    }
}
