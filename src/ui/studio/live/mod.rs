//! The panes on the right of the studio, which show the running cart.

mod machine;
mod screen;
mod tape;
mod timeline;
mod variables;

pub use screen::tile_at;

use super::layout::Region;
use super::pane::Pane;
use crate::session::Session;

#[derive(Default)]
pub struct LivePanes {
    screen: screen::ScreenPane,
    pub timeline: timeline::TimelinePane,
    pub tape: tape::TapePane,
    pub variables: variables::VariablesPane,
    machine: machine::MachinePane,
}

/// A compiled language shows its variables in place of its tape.
pub fn has_variables(session: &Session) -> bool {
    session.game().console().inspect().symbolic().is_some()
}

impl LivePanes {
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut (dyn Pane + 'static)> {
        let all: [&mut dyn Pane; 5] = [
            &mut self.screen,
            &mut self.timeline,
            &mut self.tape,
            &mut self.variables,
            &mut self.machine,
        ];
        all.into_iter()
    }

    /// `None` for the region of the tabs.
    pub fn pane_mut(&mut self, region: Region, session: &Session) -> Option<&mut dyn Pane> {
        match region {
            Region::Tab => None,
            Region::Screen => Some(&mut self.screen),
            Region::Timeline => Some(&mut self.timeline),
            Region::Machine => Some(&mut self.machine),
            Region::Tape if has_variables(session) => Some(&mut self.variables),
            Region::Tape => Some(&mut self.tape),
        }
    }
}
