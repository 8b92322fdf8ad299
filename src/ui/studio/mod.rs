//! The studio: a cart's code, tiles, tunes and settings, beside the cart as it runs.
//!
//! [`Studio`] lays out its [panes](pane), and decides which of them an event is for. While it
//! shows, the session's debugger is open: halted for editing, and running for play.

mod code;
mod debugging;
mod help;
mod input;
mod keys;
mod layout;
mod live;
#[cfg(test)]
mod manual;
mod map;
mod notices;
mod painting;
mod pane;
mod settings;
mod share;
mod tabs;
mod tiles;
mod tunes;
mod view;

use std::rc::Rc;

pub use pane::Mouse;

use super::context::Context;
use crate::cart::tiles::Image;
use crate::console::{Time, Tone};
use crate::loader::{CartFiles, Origin};
use crate::seam::Pending;
use crate::session::{Session, StudioMode};
use crate::studio::{Project, Workspace};
use layout::{Layout, Region};
use live::LivePanes;
use pane::PaneEvent;
use tabs::Tabs;

/// What the studio has been used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum UsedFor {
    Debugging,
    /// Debugging an earlier version of the cart, which a save has brought back. The project holds
    /// that version, so editing needs another.
    DebuggingEarlierVersion,
    Editing,
}

/// What the studio last knew of the cart, so that it notices when the cart halts by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Playback {
    Halted,
    /// The cart stopped by itself during play, and the keys went from the editor to the debugger.
    /// Playing again gives them back.
    Interrupted,
    /// The cart had ended, so it is being restarted in order to play.
    Restarting,
    Playing,
}

pub struct Studio {
    pub workspace: Workspace,
    /// A studio that is hidden keeps its work, while the cart has the whole window.
    pub is_shown: bool,
    pub mode: StudioMode,
    used_for: UsedFor,
    playback: Playback,
    tabs: Tabs,
    live: LivePanes,
    /// As it was last drawn.
    layout: Layout,
    /// The region in which a mouse button went down, until it comes up.
    dragging: Option<Region>,
    /// A dropped picture that is being read.
    picture: Option<Pending<Result<Image, String>>>,
    /// The panes' own sounds, for the next frame.
    tones: Vec<Tone>,
}

/// The source of the run, under a name that cannot be saved to.
fn files_of_earlier_version(session: &Session) -> CartFiles {
    let (mut files, version) = (CartFiles::clone(&session.cart().files), session.game().loaded());
    // A byte order mark has the source decoded as UTF-8, whatever it holds.
    files.bundle_mut().source = format!("\u{feff}{}", version.cart.source).into_bytes();
    files.bundle_mut().extension = version.language.extensions[0].to_owned();
    files.origin = Origin::Bytes(files.origin.path().to_owned());
    files
}

impl Studio {
    pub fn new(session: &mut Session, mode: StudioMode, context: &Context) -> Self {
        let (used_for, files) = if mode == StudioMode::Debugging && session.is_earlier_version() {
            (UsedFor::DebuggingEarlierVersion, files_of_earlier_version(session))
        } else {
            (UsedFor::Debugging, CartFiles::clone(&session.cart().files))
        };
        session.hand_to_studio(used_for == UsedFor::Debugging);
        let project = Project::new(Rc::clone(&context.host), files);
        Self {
            tabs: Tabs::new(&project),
            workspace: Workspace::new(project, session),
            is_shown: false,
            mode,
            used_for,
            playback: Playback::Halted,
            live: LivePanes::default(),
            layout: Layout::default(),
            dragging: None,
            picture: None,
            tones: Vec::new(),
        }
    }

    /// Halts the cart, and gives the keys to the editor or to the debugger.
    pub fn show(&mut self, mode: StudioMode, session: &mut Session, context: &mut Context) {
        if mode == StudioMode::Editing && self.used_for == UsedFor::DebuggingEarlierVersion {
            *self = Self::new(session, mode, context);
        }
        self.leave_tab(session, context);
        context.clear();
        context.notice = None;
        self.halt(session);
        self.is_shown = true;
        self.mode = mode;
        match mode {
            StudioMode::Debugging => self.tabs.show_program(),
            StudioMode::Editing if !self.has_opened_editor() => self.begin_editing(session),
            StudioMode::Editing => {}
        }
    }

    fn begin_editing(&mut self, session: &Session) {
        let project = &mut self.workspace.project;
        self.used_for = UsedFor::Editing;
        project.recover();
        if session.game().played() == Time::ZERO {
            // A rerun gives a cart that has not begun a moment, so that there is something to see.
            project.touch();
        }
        self.tabs.code.go_to_own_code(&mut project.code);
    }

    pub fn hide(&mut self, session: &mut Session, context: &mut Context) {
        self.leave_tab(session, context);
        self.is_shown = false;
        session.close_debugger();
    }

    /// Takes a value that is still being typed as entered.
    pub fn finish_typing(&mut self, session: &mut Session, context: &mut Context) {
        self.send_to_all(PaneEvent::Commit, session, context);
    }

    fn leave_tab(&mut self, session: &mut Session, context: &mut Context) {
        self.finish_typing(session, context);
        self.send_to_all(PaneEvent::Leave, session, context);
    }

    fn halt(&mut self, session: &mut Session) {
        session.open_debugger();
        self.playback = Playback::Halted;
    }

    fn play_on(&mut self, session: &mut Session, context: &mut Context) {
        self.send_to_all(PaneEvent::Leave, session, context);
        if self.playback == Playback::Interrupted {
            self.mode = StudioMode::Editing;
        }
        if session.game().console().ending().is_some() {
            self.playback = Playback::Restarting;
            session.restart();
        } else {
            self.playback = Playback::Playing;
            session.play_on();
        }
    }

    /// Whether the editor has been opened, and not only the debugger.
    pub fn has_opened_editor(&self) -> bool {
        self.used_for == UsedFor::Editing
    }

    /// Whether the keys are the editor's.
    pub fn is_editing(&self, session: &Session) -> bool {
        self.is_shown && self.mode == StudioMode::Editing && session.debugger().is_halted()
    }

    /// Whether letters are text, in any alphabet, and not commands.
    pub fn takes_text(&self) -> bool {
        self.mode == StudioMode::Editing && self.tabs.current().takes_text()
    }

    /// Whether input is meant for something that a job has yet to deliver.
    pub fn is_loading(&self) -> bool {
        self.workspace.project.is_busy() || self.picture.is_some()
    }

    /// Whether frames are needed though nobody presses anything.
    pub fn is_busy(&self) -> bool {
        self.is_loading()
            || self.workspace.is_busy()
            || self.tabs.all().any(|(_, pane)| pane.is_busy())
    }

    /// A restart, a save or a replay has replaced the run.
    pub fn note_new_run(&mut self, session: &mut Session, context: &mut Context) {
        // Somebody who has only debugged wants a restart to halt before the first step.
        let wants_play = self.playback == Playback::Restarting || self.has_opened_editor();
        if self.has_opened_editor() || self.workspace.run_has_current_code(session) {
            self.workspace.note_new_run(session);
        } else {
            *self = Self { is_shown: self.is_shown, ..Self::new(session, self.mode, context) };
        }
        self.live.timeline.forget_the_run();
        if self.is_shown && wants_play && session.game().played() == Time::ZERO {
            self.play_on(session, context);
        }
    }

    /// The edited cart has caught up.
    pub fn note_rerun(&mut self, session: &mut Session) {
        self.workspace.note_rerun(session);
        self.tabs.code.restart_heat(session);
    }

    /// Lets `span` of wall time pass, and returns the studio's own sounds.
    pub fn advance(
        &mut self,
        span: Time,
        session: &mut Session,
        context: &mut Context,
    ) -> Vec<Tone> {
        self.poll(span, session, context);
        self.workspace.advance(span, session, &*context.host);
        std::mem::take(&mut self.tones)
    }

    /// Takes in what jobs have finished, and what the cart has done. It comes before each event, so
    /// that no key goes by what was true a frame ago.
    pub fn poll(&mut self, span: Time, session: &mut Session, context: &mut Context) {
        let project = &mut self.workspace.project;
        let before = project.is_busy().then(|| project.files.stamp.clone());
        for notice in project.poll(span) {
            notices::tell(notice, project, context);
        }
        if before.is_some_and(|before| before != project.files.stamp) {
            session.watch(project.files.stamp.clone());
        }
        self.poll_picture(session, context);
        self.notice_a_halt(session);
        self.send_to_all(PaneEvent::Tick(span), session, context);
    }

    /// Keys that were meant for the game must not land in the source when it halts by itself.
    fn notice_a_halt(&mut self, session: &Session) {
        if !session.debugger().is_halted() {
            self.playback = Playback::Playing;
        } else if self.playback == Playback::Playing {
            self.playback = match std::mem::replace(&mut self.mode, StudioMode::Debugging) {
                StudioMode::Editing => Playback::Interrupted,
                StudioMode::Debugging => Playback::Halted,
            };
            self.tabs.show_program();
        }
    }
}
