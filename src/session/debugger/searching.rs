//! What a halted debugger does over several frames: going to another moment, or searching for one.

use super::statements::{Sought, StatementTrace};
use super::trace::Progress;
use super::{Debugger, Mode, Subject};
use crate::console::{Console, Time};
use crate::seam::Deadline;
use crate::session::Game;

fn deed(subject: Subject) -> &'static str {
    match subject {
        Subject::Tape(_) => "changes that cell",
        Subject::Screen { .. } => "draws that cell",
        Subject::Sprite(_) => "draws that sprite",
    }
}

impl Debugger {
    pub(super) fn search(&mut self, sought: Sought, console: &Console) {
        self.mode = Mode::TracingStatements(StatementTrace::new(sought, console));
    }

    pub(super) fn travel(&mut self, game: &mut Game, deadline: Deadline<'_>) {
        if !matches!(self.mode, Mode::TracingStatements(_)) {
            game.set_marks(&|_| false);
        }
        match &mut self.mode {
            Mode::Seeking(steps, until, reason) => {
                if game.run_to_step(*steps, *until, || !deadline.has_passed()) {
                    self.mode = Mode::Halted(std::mem::take(reason));
                }
            }
            Mode::Scrubbing(time) => {
                if game.run_to_time(*time, deadline) {
                    self.open(game);
                }
            }
            Mode::Tracing(trace) => {
                let found = format!("The next step {}", deed(trace.subject));
                let (progress, asked_at) = (trace.advance(game, deadline), trace.asked_at);
                self.conclude(
                    progress,
                    asked_at,
                    [found, "No step has changed that cell".into()],
                    game,
                );
            }
            Mode::TracingStatements(trace) => {
                let reasons = match &trace.sought {
                    &Sought::Change(subject) => {
                        [format!("This line {}", deed(subject)), "No line has drawn there".into()]
                    }
                    Sought::Assignment(path) => [
                        format!("This line changes {}", path.concat()),
                        format!("No line has changed {}", path.concat()),
                    ],
                    Sought::Statement => ["Stepped back".into(), "This is the start".into()],
                };
                let (progress, asked_at) = (trace.advance(game, deadline), trace.asked_at);
                self.conclude(progress, asked_at, reasons, game);
            }
            Mode::Closed | Mode::Halted(_) | Mode::Running(_) => {}
        }
    }

    /// The reasons are for a search that has found its step, and for one that goes back empty-handed.
    fn conclude(
        &mut self,
        progress: Progress,
        (steps, until): (u64, Time),
        [found, missing]: [String; 2],
        game: &mut Game,
    ) {
        match progress {
            Progress::Searching => {}
            Progress::Found(step) => self.seek(step - 1, found, game),
            Progress::NeverChanged => self.mode = Mode::Seeking(steps, until, missing),
        }
    }
}
