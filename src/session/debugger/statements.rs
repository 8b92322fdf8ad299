//! Searching the past of a compiled language, whose frames have far too many steps to take singly.
//!
//! As [`trace`](super::trace) does, it goes back a stretch at a time. But it marks every statement,
//! and looks only at the marks.

use super::trace::{Progress, Subject, Value};
use crate::console::{Console, Status, Time};
use crate::seam::Deadline;
use crate::session::Game;

/// The names that lead to a value, as in `ball`, `.x`.
pub type Path = Vec<String>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sought {
    /// The statement that last changed this.
    Change(Subject),
    Assignment(Path),
    /// The one that began before the moment of asking.
    Statement,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Seen {
    Subject(Value),
    Variable(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Stretch {
    start: u64,
    seen: Option<Seen>,
    /// The step count at the latest mark.
    statement: Option<u64>,
    /// What `statement` was at the latest change.
    change: Option<Option<u64>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatementTrace {
    pub sought: Sought,
    wanted: Option<Seen>,
    /// The steps and the time at which the question was asked.
    pub asked_at: (u64, Time),
    /// All after this step has been searched.
    end: u64,
    /// What is sought lies in the statement that is under way at `end`.
    needs_statement: bool,
    stretch: Option<Stretch>,
}

impl Sought {
    /// `None` where there is nothing to see, as of a variable that is out of scope.
    fn look(&self, console: &Console) -> Option<Seen> {
        match self {
            Self::Change(subject) => Some(Seen::Subject(subject.value(console))),
            Self::Assignment(path) => console.inspect().symbolic()?.value(path).map(Seen::Variable),
            Self::Statement => None,
        }
    }
}

impl StatementTrace {
    pub fn new(sought: Sought, console: &Console) -> Self {
        Self {
            wanted: sought.look(console),
            needs_statement: sought == Sought::Statement,
            sought,
            asked_at: (console.steps(), console.next_sample() + Time(1)),
            end: console.steps(),
            stretch: None,
        }
    }

    pub fn advance(&mut self, game: &mut Game, deadline: Deadline<'_>) -> Progress {
        game.set_marks(&|_| true);
        while !deadline.has_passed() {
            let Some(stretch) = &mut self.stretch else {
                if self.end == 0 {
                    return Progress::NeverChanged;
                }
                self.begin_stretch(game);
                continue;
            };
            let status = game.run_to_mark(self.end, self.asked_at.1);
            if status == Status::Busy {
                continue;
            }
            let (seen, steps) = (self.sought.look(game.console()), game.console().steps());
            if seen.is_some() && seen != stretch.seen {
                (stretch.seen, stretch.change) = (seen, Some(stretch.statement));
            }
            if let Status::Mark(_) = status {
                stretch.statement =
                    Some(steps).filter(|&it| it < self.asked_at.0).or(stretch.statement);
                continue;
            }
            match if self.needs_statement { Some(stretch.statement) } else { stretch.change } {
                // A step is counted from 1, and the halt comes just before it.
                Some(Some(steps)) => return Progress::Found(steps + 1),
                Some(None) => self.needs_statement = true,
                None => {}
            }
            self.end = stretch.start;
            self.stretch = None;
        }
        Progress::Searching
    }

    fn begin_stretch(&mut self, game: &mut Game) {
        game.go_before_or_to_start(self.end);
        let (start, seen) = (game.console().steps(), self.sought.look(game.console()));
        // What already looked so was made so earlier, even if that was done again since.
        if !self.needs_statement && seen.is_some() && seen == self.wanted && start > 0 {
            self.end = start;
        } else {
            self.stretch = Some(Stretch { start, seen, statement: None, change: None });
        }
    }
}
