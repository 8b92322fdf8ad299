//! The share tab: ways to pass a cart on. No file is ever replaced.

mod jobs;

use jobs::{Job, Outcome, Task};

use super::view::Help;
use super::{Action, Studio};
use crate::seam::{Pending, Queue, Work};
use crate::session::Session;
use crate::text;
use crate::ui::context::{Context, Panel};
use crate::ui::event::{Nav, Press, Request, cycle};
use crate::ui::widgets::drawing::{Drawing, wrap};
use crate::ui::widgets::message::Message;
use crate::ui::widgets::theme::{QUIET, TEXT};

struct Way {
    label: &'static str,
    about: &'static str,
    deed: Deed,
}

#[derive(Clone, Copy)]
enum Deed {
    /// It writes beside the cart, which must then be the author's own.
    Write(Job),
    Download(Job),
    CopyLink,
}

const ABOUT_PICTURE: &str =
    "A PNG of a cartridge that holds the whole cart. Anyone with Tapecade can play it.";
const RECORD: Way = Way {
    label: "Record this run as its demo",
    about: "The shelf and demo mode play the keys of the run beside this, and the label shows this moment of it.",
    deed: Deed::Write(jobs::record),
};

const ON_A_DESKTOP: [Way; 4] = [
    Way { label: "Pack it into a picture", about: ABOUT_PICTURE, deed: Deed::Write(jobs::pack) },
    Way {
        label: "Export it as a program",
        about: "It opens straight into the cart, on this kind of system.",
        deed: Deed::Write(jobs::export_program),
    },
    Way {
        label: "Export it as a web page",
        about: "One HTML file that plays in a browser, from a disk or any web site.",
        deed: Deed::Write(jobs::export_page),
    },
    RECORD,
];

/// The last is only for a page that opens links.
const IN_A_BROWSER: [Way; 4] = [
    Way {
        label: "Download it as a picture",
        about: ABOUT_PICTURE,
        deed: Deed::Download(jobs::pack),
    },
    Way {
        label: "Download its files",
        about: "The source, with any settings, tiles and demo. Drop them here together to play them again.",
        deed: Deed::Download(jobs::copy_files),
    },
    RECORD,
    Way {
        label: "Copy link",
        about: "The whole cart is in the link, so it needs no server. It opens in this page.",
        deed: Deed::CopyLink,
    },
];

pub struct Share {
    ways: &'static [Way],
    selected: usize,
    jobs: Vec<Pending<Outcome>>,
}

impl Share {
    pub fn new(context: &Context) -> Self {
        let ways = match (context.is_in_browser(), context.link_base()) {
            (false, _) => &ON_A_DESKTOP[..],
            (true, Some(_)) => &IN_A_BROWSER,
            (true, None) => &IN_A_BROWSER[..IN_A_BROWSER.len() - 1],
        };
        Self { ways, selected: 0, jobs: Vec::new() }
    }

    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    pub fn poll(&mut self, context: &mut Context) {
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
}

impl Studio {
    pub(super) fn share_press(
        &mut self,
        press: Press,
        session: &Session,
        context: &mut Context,
    ) -> bool {
        let Share { ways, selected, .. } = self.share;
        let chosen = match (press, press.nav()) {
            (Press::Studio(Action::Choose(clicked)), _) => clicked,
            (_, Some(Nav::Accept)) => selected,
            (_, Some(Nav::Vertical(step))) => {
                self.share.selected = cycle(selected, step, ways.len());
                return true;
            }
            _ => return false,
        };
        if let Some(way) = ways.get(chosen) {
            self.share.selected = chosen;
            self.share(way.deed, session, context);
        }
        true
    }

    fn share(&mut self, deed: Deed, session: &Session, context: &mut Context) {
        let cart = self.project.files_later();
        let own = self.project.files.origin.path();
        let (job, beside) = match deed {
            Deed::CopyLink => return context.copy_link(&cart(), None),
            Deed::Write(_) if !self.may_edit(context) => return,
            Deed::Write(job) => (job, own.to_owned()),
            Deed::Download(job) => {
                (job, context.host.folders().captures.join(own.file_name().unwrap_or_default()))
            }
        };
        let script = session.game().demo_script();
        self.share.jobs.push(context.host.spawn_in_slices(Queue::Captures, move |files| {
            let work = job(files, Task { cart: cart(), script, beside });
            work.unwrap_or_else(|error| Work::Done(Outcome::Failed(error.to_string())))
        }));
        context.notify_of_work("Working…");
    }

    pub(super) fn draw_share(&self, sheet: &mut Drawing) -> Help {
        let area = self.layout.pane;
        for (index, Way { label, about, .. }) in self.share.ways.iter().enumerate() {
            let (column, row) = (area.column + 2, area.row + 1 + 5 * index);
            let end = sheet.write(column, row, &format!(" {label} "), TEXT);
            sheet.hotspot(column, row, end - column, None, Press::Studio(Action::Choose(index)));
            if index == self.share.selected {
                sheet.highlight(column, row, end - column);
            }
            wrap(about, area.width - 6)
                .zip(row + 1..)
                .for_each(|(line, row)| _ = sheet.write(column + 1, row, &line, QUIET));
        }
        let help = match self.share.ways[self.share.selected].deed {
            Deed::Write(_) => "It writes a new file beside the cart, with any unsaved work in it.",
            Deed::Download(_) | Deed::CopyLink => "It has any unsaved work in it.",
        };
        vec![(help.into(), QUIET)]
    }
}
