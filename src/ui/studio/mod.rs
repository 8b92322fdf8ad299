//! The studio: a cart's code, tiles, tunes and settings, beside the cart as it runs.
//!
//! While it shows, the session's debugger is open: halted for editing, and running for play.

mod code;
mod debugging;
mod form;
mod input;
mod layout;
mod live;
mod notices;
mod painter;
mod roll;
mod share;
mod view;

use std::rc::Rc;
use std::time::Duration;

pub use input::{Action, Mouse};

use super::context::{Context, Panel};
use super::widgets::name_prompt::NamePrompt;
use crate::console::{Time, Tone};
use crate::loader::{CartFiles, Origin};
use crate::session::{Profile, Session};
use crate::studio::{Analyser, Project};
use code::CodePane;
use form::Form;
use layout::Layout;
use painter::TileEditor;
use roll::Roll;
use share::Share;

/// Of each frame, for the heat view.
const PROFILING: Duration = Duration::from_millis(8);

/// What the keys do while the cart is halted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Editing,
    Debugging,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Code,
    Tiles,
    Tunes,
    Settings,
    Share,
}

pub struct Studio {
    pub project: Project,
    analyser: Analyser,
    /// It keeps its work while the cart has the whole window.
    pub is_shown: bool,
    pub mode: Mode,
    /// It has been used for more than debugging.
    pub has_edited: bool,
    /// The project is an earlier version of the cart, which a save has brought back.
    shows_earlier_version: bool,
    tab: Tab,
    code: CodePane,
    painter: TileEditor,
    roll: Roll,
    form: Form,
    share: Share,
    /// The code's revision that the running cart was made from. `None` if it is of no revision.
    running: Option<usize>,
    /// That of the cart which is catching up.
    rerunning: Option<usize>,
    /// The project's revision that needs no rerun.
    played: Option<usize>,
    /// The end of the timeline: the latest moment that there are keys for.
    reach: Time,
    /// The cell that the user has chosen. With none, it is the pointer's.
    selected_cell: Option<i64>,
    /// The first that the tape pane showed.
    first_cell: i64,
    heat: Option<Profile>,
    /// The cart has been given a key since it was last halted.
    is_being_played: bool,
    was_halted: bool,
    plays_after_restart: bool,
    /// As last drawn.
    layout: Layout,
    dragging: Option<input::Region>,
    /// To be heard in the next frame.
    tones: Vec<Tone>,
}

impl Studio {
    pub fn new(session: &mut Session, mode: Mode, context: &Context) -> Self {
        let shows_earlier_version = mode == Mode::Debugging && session.is_earlier_version();
        let mut files = CartFiles::clone(&session.cart().files);
        if shows_earlier_version {
            let source = &session.game().loaded().cart.source;
            files.bundle_mut().source = format!("\u{feff}{source}").into_bytes();
            files.bundle_mut().extension =
                session.game().loaded().language.extensions[0].to_owned();
            files.origin = Origin::Bytes(files.origin.path().to_owned());
        }
        let project = Project::new(Rc::clone(&context.host), files);
        let is_running = *project.code.rope() == session.game().loaded().cart.source;
        session.hand_to_studio(!shows_earlier_version);
        Self {
            code: CodePane::new(&project),
            painter: TileEditor::new(&project),
            project,
            analyser: Analyser::default(),
            is_shown: false,
            mode,
            has_edited: false,
            shows_earlier_version,
            tab: Tab::Code,
            roll: Roll::default(),
            form: Form::default(),
            share: Share::new(context),
            running: is_running.then_some(0),
            rerunning: None,
            played: is_running.then_some(0),
            reach: Time::ZERO,
            selected_cell: None,
            first_cell: 0,
            heat: None,
            is_being_played: false,
            was_halted: true,
            plays_after_restart: false,
            layout: Layout::default(),
            dragging: None,
            tones: Vec::new(),
        }
    }

    /// Halts the cart, and gives the keys to the editor or to the debugger.
    pub fn show(&mut self, mode: Mode, session: &mut Session, context: &mut Context) {
        if mode == Mode::Editing && self.shows_earlier_version {
            *self = Self::new(session, mode, context);
        }
        self.finish_typing();
        context.clear();
        context.notice = None;
        session.open_debugger();
        self.is_shown = true;
        self.is_being_played = false;
        self.was_halted = true;
        self.mode = mode;
        match mode {
            Mode::Debugging => {
                self.tab = Tab::Code;
                self.code.follow_the_program();
            }
            Mode::Editing if !self.has_edited => self.begin_editing(session),
            Mode::Editing => {}
        }
    }

    fn begin_editing(&mut self, session: &Session) {
        self.has_edited = true;
        self.project.recover();
        if session.game().played() == Time::ZERO {
            self.played = None;
            self.analyser.invalidate();
        }
        self.code.go_to_own_code(&mut self.project);
    }

    pub fn hide(&mut self, session: &mut Session) {
        self.finish_typing();
        self.is_shown = false;
        self.roll.stop();
        session.close_debugger();
    }

    /// Whether the keys are the editor's.
    pub fn is_editing(&self, session: &Session) -> bool {
        self.is_shown && self.mode == Mode::Editing && session.debugger().is_halted()
    }

    /// Whether letters are text, in any alphabet, and not commands.
    pub fn takes_text(&self) -> bool {
        self.mode == Mode::Editing && matches!(self.tab, Tab::Code | Tab::Settings)
    }

    /// Whether frames are needed though nobody presses anything.
    pub fn is_busy(&self) -> bool {
        self.project.is_busy()
            || self.share.is_busy()
            || self.roll.is_playing()
            || !self.analyser.is_up_to_date(&self.project)
            || self.heat.as_ref().is_some_and(|heat| !heat.is_done())
    }

    /// A cart that is not in files of the author's own is copied first.
    fn may_edit(&self, context: &mut Context) -> bool {
        if self.project.path().is_none() {
            let name = format!("my-{}", self.project.files.origin.name().stem.display());
            let folder = &context.host.folders().browsing;
            context.show(Panel::Name(NamePrompt::new(folder, &name, Some(self.project.language))));
        }
        self.project.path().is_some()
    }

    /// A restart, a save or a replay has replaced the run.
    pub fn note_new_run(&mut self, session: &mut Session, context: &mut Context) {
        let is_running = *self.project.code.rope() == session.game().loaded().cart.source;
        if !is_running && !self.has_edited {
            *self = Self { is_shown: self.is_shown, ..Self::new(session, self.mode, context) };
        } else if is_running {
            self.running = Some(self.project.code.revision());
        } else {
            self.running = self.running.filter(|_| !session.is_earlier_version());
            self.played = None;
            self.analyser.invalidate();
        }
        self.reach = Time::ZERO;
        self.rerunning = None;
        // Somebody who has only debugged wants a restart to halt before the first step.
        let wants_play = std::mem::take(&mut self.plays_after_restart) || self.has_edited;
        if self.is_shown && wants_play && session.game().played() == Time::ZERO {
            self.play_on(session);
        }
    }

    /// The edited cart has caught up.
    pub fn note_rerun(&mut self, session: &mut Session) {
        let (before, now) = (self.running, self.rerunning.take());
        session.move_breakpoints(|offset| self.project.code.carry(offset, before?, now?));
        self.running = now;
        self.painter.show_strokes(&self.project, session);
        self.heat = self.heat.take().map(|_| Profile::of(session.game()));
    }

    /// Lets `span` of wall time pass, and returns the studio's own sounds.
    pub fn advance(
        &mut self,
        span: Time,
        session: &mut Session,
        context: &mut Context,
    ) -> Vec<Tone> {
        self.poll(span, session, context);
        let revision = self.project.revision();
        let prepared = self.analyser.advance(span, &self.project, session, &*context.host);
        if let Some(prepared) = prepared.filter(|_| self.played != Some(revision)) {
            self.played = Some(revision).filter(|_| self.analyser.is_up_to_date(&self.project));
            self.rerunning = Some(self.analyser.latest.revision);
            session.rerun(prepared);
        }
        self.watch_the_run(session);
        if let Some(heat) = &mut self.heat {
            if session.debugger().is_at_rest() && heat.steps != session.game().console().steps() {
                *heat = Profile::of(session.game());
            }
            heat.advance(context.host.deadline(PROFILING));
        }
        let mut tones = std::mem::take(&mut self.tones);
        if !context.is_paused() {
            tones.extend(self.roll.advance(span));
        }
        tones
    }

    fn watch_the_run(&mut self, session: &Session) {
        let (game, is_halted) = (session.game(), session.debugger().is_halted());
        self.reach = if game.is_live() { game.played() } else { self.reach.max(game.played()) };
        // Keys that were meant for the game must not land in the source when it halts by itself.
        let has_ended_unplayed = game.console().ending().is_some() && !self.is_being_played;
        if is_halted && !self.was_halted && !has_ended_unplayed {
            self.mode = Mode::Debugging;
            self.tab = Tab::Code;
            self.code.follow_the_program();
        }
        self.was_halted = is_halted;
    }

    /// Takes in what jobs have finished.
    pub fn poll(&mut self, span: Time, session: &mut Session, context: &mut Context) {
        self.share.poll(context);
        let before = self.project.is_busy().then(|| self.project.files.stamp.clone());
        for notice in self.project.poll(span) {
            self.tell(notice, context);
        }
        if before.is_some_and(|before| before != self.project.files.stamp) {
            session.watch(self.project.files.stamp.clone());
        }
    }
}
