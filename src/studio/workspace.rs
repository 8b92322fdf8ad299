//! A project, what is known of it, and the run that shows it.
//!
//! These three are each at a revision of their own. The methods here carry offsets between them.

use super::Project;
use super::analysis::{Analyser, Finding};
use super::run_state::RunState;
use crate::console::{Console, Time};
use crate::lang::{Location, Outline};
use crate::seam::Host;
use crate::session::Session;
use crate::text;

/// How far beyond a place a command is looked for, in bytes.
const REACH: usize = 4096;

pub struct Workspace {
    pub project: Project,
    analyser: Analyser,
    run: RunState,
    /// The error that the run has halted at. Its offset is in the running cart.
    failure: Option<Finding>,
}

/// Whether the session is running just the code that the project has now.
fn runs_code_of(session: &Session, project: &Project) -> bool {
    *project.code.rope() == session.game().loaded().cart.source
}

impl Workspace {
    pub fn new(project: Project, session: &Session) -> Self {
        let run = if runs_code_of(session, &project) {
            RunState::Current(project.revision())
        } else {
            RunState::Foreign
        };
        Self { project, analyser: Analyser::default(), run, failure: None }
    }

    /// Lets `span` pass. Once an edit has been analysed, and if it loads, the session reruns it.
    pub fn advance(&mut self, span: Time, session: &mut Session, host: &(dyn Host + 'static)) {
        if let Some(prepared) = self.analyser.advance(span, &self.project, session, host)
            && self.run.begin_rerun(self.analyser.latest.revision)
        {
            session.rerun(prepared);
        }
        self.failure = session.debugger().fault_ahead().map(|fault| Finding {
            offset: Some(fault.offset),
            // A Lua cart's further lines are its calls, which have a pane of their own.
            text: text::printable(fault.cause.lines().next().unwrap_or_default()),
            is_error: true,
        });
    }

    /// Whether frames are needed though nobody presses anything.
    pub fn is_busy(&self) -> bool {
        self.project.is_busy() || !self.analyser.is_up_to_date(&self.project)
    }

    pub fn run_has_current_code(&self, session: &Session) -> bool {
        runs_code_of(session, &self.project)
    }

    /// A restart, a save or a replay has replaced the run. If that is of other code, a rerun follows.
    pub fn note_new_run(&mut self, session: &Session) {
        if matches!(self.run, RunState::CatchingUp { .. }) {
            // The session has dropped the rerun, and with it that revision's settings and tiles.
            self.project.touch();
        }
        if self.run_has_current_code(session) {
            self.run.replace_run(Some(self.project.code.revision()));
        } else {
            self.run.replace_run(self.run.shown_code().filter(|_| !session.is_earlier_version()));
            self.project.touch();
        }
    }

    /// The edited cart has caught up, so the breakpoints move to its source.
    pub fn note_rerun(&mut self, session: &mut Session) {
        let before = self.run.shown_code();
        self.run.finish_rerun();
        let now = self.run.shown_code();
        session.move_breakpoints(|offset| self.project.code.carry(offset, before?, now?));
        self.show_tiles(session);
    }

    /// Puts any strokes on the cart's screen at once, ahead of the rerun that will have them.
    pub fn show_tiles(&self, session: &mut Session) {
        if self.project.sheet.is_painted() {
            session.show_tiles(self.project.sheet.tiles());
        }
    }

    /// Where an offset of the running cart is in the text now.
    pub fn run_to_text(&self, offset: usize) -> Option<usize> {
        self.project.code.carry_to_now(offset, self.run.shown_code()?)
    }

    /// Where an offset of the text is in the running cart.
    pub fn text_to_run(&self, offset: usize) -> Option<usize> {
        self.project.code.carry(offset, self.project.code.revision(), self.run.shown_code()?)
    }

    /// Where an offset of the [`outline`](Self::outline) is in the text now.
    pub fn outline_to_text(&self, offset: usize) -> Option<usize> {
        self.project.code.carry_to_now(offset, self.analyser.latest.revision.code)
    }

    /// Where an offset of the text is in the [`outline`](Self::outline).
    pub fn text_to_outline(&self, offset: usize) -> Option<usize> {
        let code = &self.project.code;
        code.carry(offset, code.revision(), self.analyser.latest.revision.code)
    }

    /// As of the latest analysis.
    pub fn outline(&self) -> &Outline {
        &self.analyser.latest.outline
    }

    /// The errors and warnings, each with its offset in the text now, unless it is about another file.
    pub fn findings(&self) -> impl DoubleEndedIterator<Item = (Option<usize>, &Finding)> {
        let found =
            self.analyser.latest.findings.iter().filter_map(|finding| match finding.offset {
                Some(offset) => Some((Some(self.outline_to_text(offset)?), finding)),
                None => Some((None, finding)),
            });
        let failure = self.failure.iter().filter(|_| !self.has_error());
        failure.filter_map(|it| Some((Some(self.run_to_text(it.offset?)?), it))).chain(found)
    }

    pub fn has_error(&self) -> bool {
        self.analyser.latest.findings.iter().any(|finding| finding.is_error)
    }

    /// Where the data starts in the text now.
    pub fn data_start(&self) -> Option<usize> {
        // It is the `@` that is followed, since text may be typed on either side of it.
        Some(self.outline_to_text(self.outline().data_start? - 1)? + 1)
    }

    pub fn is_in_data(&self, offset: usize) -> bool {
        self.data_start().is_some_and(|start| offset >= start)
    }

    /// The number of the cell that the data at this offset fills.
    pub fn cell_number(&self, offset: usize) -> usize {
        let (code, start) = (&self.project.code, self.data_start().unwrap_or(offset));
        let units = code.rope().byte_slice(start..offset).len_utf16_cu();
        let line_endings = code.line_of(offset) - code.line_of(start);
        units.saturating_sub(line_endings * (code.line_ending().len() - 1))
    }

    /// The offset in the running cart of its first command at or after an offset of the text.
    pub fn command_from(&self, offset: usize, console: &Console) -> Option<usize> {
        let ahead = (offset..self.project.code.rope().len_bytes()).take(REACH);
        ahead
            .filter_map(|offset| self.text_to_run(offset))
            .find(|&offset| console.inspect().is_command(offset))
    }

    /// The line and column in the text of a place that the program has been at.
    pub fn place_of(&self, location: Location, session: &Session) -> Option<(usize, usize)> {
        match location {
            Location::Offset(offset) => Some(self.project.code.place_of(self.run_to_text(offset)?)),
            Location::Square { row, column } => {
                let has_shebang = session.game().loaded().cart.code().start > 0;
                Some((row + usize::from(has_shebang), column))
            }
        }
    }

    /// Whether an offset of the running cart is in a kit, which is nobody's own code.
    pub fn is_in_kit(&self, offset: usize) -> bool {
        let then = self.run_to_text(offset).and_then(|offset| self.text_to_outline(offset));
        then.is_some_and(|offset| offset < self.outline().kit_end)
    }

    /// As `program_place`, but inside a kit it is the author's call that led there.
    pub fn own_place(&self, session: &Session) -> Option<(usize, usize)> {
        /// No kit calls itself deeper.
        const DEEPEST: usize = 64;
        let console = session.game().console();
        let mut offsets =
            console.current_command().into_iter().chain(console.inspect().calls(DEEPEST));
        let own =
            offsets.find(|&offset| !self.is_in_kit(offset)).filter(|_| self.outline().kit_end > 0);
        own.map_or(self.program_place(session), |offset| {
            self.place_of(Location::Offset(offset), session)
        })
    }

    /// The line and column in the text that the program is at.
    pub fn program_place(&self, session: &Session) -> Option<(usize, usize)> {
        self.place_of(session.game().console().location()?, session)
    }
}
