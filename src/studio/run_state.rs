//! Which revision of the project the session is running.

use super::revision::{ProjectRevision, TextRevision};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunState {
    /// The run is of a source that the project has never had, such as an earlier version's.
    Foreign,
    Current(ProjectRevision),
    /// An edited cart is being played up to the moment of the run that is still shown.
    CatchingUp {
        shown: Option<TextRevision>,
        next: ProjectRevision,
    },
}

impl RunState {
    /// The code that the run on the screen was made from. Its offsets are in that text.
    pub fn shown_code(self) -> Option<TextRevision> {
        match self {
            Self::Foreign => None,
            Self::Current(revision) => Some(revision.code),
            Self::CatchingUp { shown, .. } => shown,
        }
    }

    /// The latest revision that has been run, or is being run.
    fn latest(self) -> Option<ProjectRevision> {
        match self {
            Self::Foreign => None,
            Self::Current(revision) | Self::CatchingUp { next: revision, .. } => Some(revision),
        }
    }

    /// Says whether this revision needs a rerun, and if so counts it as begun.
    pub fn begin_rerun(&mut self, next: ProjectRevision) -> bool {
        let is_needed = self.latest() != Some(next);
        if is_needed {
            *self = Self::CatchingUp { shown: self.shown_code(), next };
        }
        is_needed
    }

    /// The edited cart has caught up, and is now the one that is shown.
    pub fn finish_rerun(&mut self) {
        if let Self::CatchingUp { next, .. } = *self {
            *self = Self::Current(next);
        }
    }

    /// Records a new run that was made from `code`. Any rerun that was under way is cancelled.
    pub fn replace_run(&mut self, code: Option<TextRevision>) {
        let rest = self.latest().unwrap_or_default();
        *self = code.map_or(Self::Foreign, |code| Self::Current(ProjectRevision { code, ..rest }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn revision(code: usize) -> ProjectRevision {
        ProjectRevision { code: TextRevision(code), ..ProjectRevision::default() }
    }

    #[test]
    fn the_old_code_is_shown_until_the_latest_edit_has_caught_up() {
        let mut state = RunState::Current(revision(0));
        let begun = [0, 1, 1, 2].map(|code| state.begin_rerun(revision(code)));
        assert_eq!(begun, [false, true, false, true]);
        assert_eq!(state.shown_code(), Some(TextRevision(0)));
        state.finish_rerun();
        assert_eq!(state, RunState::Current(revision(2)));
    }
}
