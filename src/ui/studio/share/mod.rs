//! The share tab: ways to pass a cart on. No file is ever replaced.

mod jobs;

use jobs::{Job, Outcome, Task};

use super::pane::{Page, Pane, PaneContext, PaneEvent};
use crate::seam::{Pending, Queue, Work};
use crate::text;
use crate::ui::context::Context;
use crate::ui::event::{Nav, Press, Request, cycle};
use crate::ui::panels::Panel;
use crate::ui::panels::message::Message;
use crate::ui::widgets::drawing::wrap;
use crate::ui::widgets::theme::{QUIET, TEXT};

/// A way to share the cart.
struct Offer {
    label: &'static str,
    about: &'static str,
    action: Action,
}

#[derive(Clone, Copy)]
enum Action {
    /// The job writes beside the cart, which must then be the author's own.
    Write(Job),
    Download(Job),
    CopyLink,
}

const ABOUT_PICTURE: &str =
    "A PNG of a cartridge that holds the whole cart. Anyone with Tapecade can play it.";
const RECORD: Offer = Offer {
    label: "Record this run as its demo",
    about: "The shelf and demo mode play the keys of the run beside this, and the label shows this moment of it.",
    action: Action::Write(jobs::record),
};

const ON_A_DESKTOP: [Offer; 4] = [
    Offer {
        label: "Pack it into a picture",
        about: ABOUT_PICTURE,
        action: Action::Write(jobs::pack),
    },
    Offer {
        label: "Export it as a program",
        about: "It opens straight into the cart, on this kind of system.",
        action: Action::Write(jobs::export_program),
    },
    Offer {
        label: "Export it as a web page",
        about: "One HTML file for a disk or any web site. Safari forgets its players' saves.",
        action: Action::Write(jobs::export_page),
    },
    RECORD,
];

/// The last is only for a page that opens links.
const IN_A_BROWSER: [Offer; 4] = [
    Offer {
        label: "Download it as a picture",
        about: ABOUT_PICTURE,
        action: Action::Download(jobs::pack),
    },
    Offer {
        label: "Download its files",
        about: "The source, with any settings, tiles and demo. Drop them here together to play them again.",
        action: Action::Download(jobs::copy_files),
    },
    RECORD,
    Offer {
        label: "Copy link",
        about: "The whole cart is in the link, so it needs no server. It opens in this page.",
        action: Action::CopyLink,
    },
];

fn offers(context: &Context) -> &'static [Offer] {
    match (context.is_in_browser(), context.link_base()) {
        (false, _) => &ON_A_DESKTOP,
        (true, Some(_)) => &IN_A_BROWSER,
        (true, None) => &IN_A_BROWSER[..IN_A_BROWSER.len() - 1],
    }
}

#[derive(Default)]
pub struct SharePane {
    /// The offers that this host has.
    offers: &'static [Offer],
    selected: usize,
    jobs: Vec<Pending<Outcome>>,
}

impl SharePane {
    fn poll(&mut self, context: &mut Context) {
        self.offers = offers(context);
        for outcome in Pending::take_done(&mut self.jobs) {
            context.notice = None;
            let report = match outcome {
                Outcome::Export { path, cart } => {
                    context.requests.push(Request::Export { path, cart });
                    continue;
                }
                Outcome::Written(paths) => {
                    let paths: Vec<_> =
                        paths.iter().map(|path| text::printable_path(path)).collect();
                    Ok(format!("Wrote {}", paths.join(", ")))
                }
                Outcome::Failed(cause) => Err(cause),
            };
            context.show(Panel::Message(Message::report(report)));
        }
    }

    fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        let chosen = match (press, press.nav()) {
            (Press::Choose(clicked), _) => clicked,
            (_, Some(Nav::Accept)) => self.selected,
            (_, Some(Nav::Vertical(step))) => {
                self.selected = cycle(self.selected, step, self.offers.len());
                return true;
            }
            _ => return false,
        };
        if let Some(offer) = self.offers.get(chosen) {
            self.selected = chosen;
            self.share(offer.action, cx);
        }
        true
    }

    fn share(&mut self, action: Action, cx: &mut PaneContext<'_>) {
        let cart = cx.workspace.project.files_later();
        let own = cx.workspace.project.files.origin.path().to_owned();
        let (job, beside) = match action {
            Action::CopyLink => return cx.window.copy_link(&cart(), None),
            Action::Write(_) if !cx.may_edit() => return,
            Action::Write(job) => (job, own),
            Action::Download(job) => {
                (job, cx.window.host.folders().captures.join(own.file_name().unwrap_or_default()))
            }
        };
        let script = cx.session.game().demo_script();
        self.jobs.push(cx.window.host.spawn_in_slices(Queue::Captures, move |files| {
            let work = job(files, Task { cart: cart(), script, beside });
            work.unwrap_or_else(|error| Work::Done(Outcome::Failed(error.to_string())))
        }));
        cx.window.notify_of_work("Working…");
    }
}

impl Pane for SharePane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        match event {
            PaneEvent::Press(press) => return self.press(press, cx),
            PaneEvent::Tick(_) => self.poll(cx.window),
            _ => return false,
        }
        true
    }

    fn draw(&mut self, Page { drawing, help, layout, .. }: &mut Page<'_>) {
        let area = layout.pane;
        for (index, Offer { label, about, action }) in self.offers.iter().enumerate() {
            let (column, row) = (area.column + 2, area.row + 1 + 5 * index);
            let end = drawing.write(column, row, &format!(" {label} "), TEXT);
            drawing.hotspot(column, row, end - column, None, Press::Choose(index));
            for (line, row) in wrap(about, area.width - 6).zip(row + 1..) {
                drawing.write(column + 1, row, &line, QUIET);
            }
            if index == self.selected {
                drawing.highlight(column, row, end - column);
                let text = match action {
                    Action::Write(_) => {
                        "It writes a new file beside the cart, with any unsaved work in it."
                    }
                    Action::Download(_) | Action::CopyLink => "It has any unsaved work in it.",
                };
                help.push((text.into(), QUIET));
            }
        }
    }

    fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }
}
