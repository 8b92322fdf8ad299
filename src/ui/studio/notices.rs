//! Telling the author what has become of the files.

use crate::studio::{Notice, Project};
use crate::text;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::panels::Panel;
use crate::ui::panels::items::Item;
use crate::ui::panels::menu::Menu;
use crate::ui::panels::message::Message;
use crate::ui::widgets::scene::Anchor;

pub fn tell(notice: Notice, project: &Project, context: &mut Context) {
    match notice {
        Notice::Saved if context.host.browser().is_some_and(|page| !page.has_storage) => {
            context.notify("Saved for this visit only. The Share tab downloads it.")
        }
        Notice::Saved => context.notify("Saved"),
        Notice::Copied => {
            context.notify(format!("You are editing {}", project.files.origin.label()))
        }
        Notice::Recovered => context.notify("Unsaved work is back. Ctrl+Z takes it away again."),
        Notice::OtherDrafts => {
            let answers = vec![
                Item::Close("Go on with this, and keep the rest"),
                Item::Hotkey("Show the next window's", Press::NextDraft),
            ];
            let mut menu = Menu::new("More than one window left work", [answers]);
            menu.anchor = Anchor::Bottom;
            context.show(Panel::Menu(menu));
        }
        Notice::DraftSetAside(path) => {
            let path = text::printable_path(&path);
            let cause =
                format!("It may be damaged, or from a newer Tapecade. It is kept as {path}");
            context.show(Panel::Message(Message::error("A draft cannot be read", &cause)));
        }
        Notice::Reloaded => context.notify("Reloaded"),
        Notice::Merged => context.notify("The files changed, and were merged with your work."),
        Notice::Conflict => {
            let answers = vec![
                Item::Hotkey("Keep my version", Press::Resolve { keeps_mine: true }),
                Item::Hotkey("Take the version on the disk", Press::Resolve { keeps_mine: false }),
                Item::Close("Decide when I save"),
            ];
            context.show(Panel::Menu(Menu::new("The same lines changed on the disk", [answers])));
        }
        Notice::NotDrafted(error) => context
            .warn_over_cart(Message::error("Unsaved work is not being kept", &error.to_string())),
        Notice::Failed(error) => {
            context.show(Panel::Message(Message::report(Err(error.to_string()))))
        }
    }
}
