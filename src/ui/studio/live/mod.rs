//! The panes on the right of the studio, which show the running cart.

mod machine;
mod screen;
mod tape;
mod timeline;

pub use tape::TapePane;

use super::layout::Region;
use super::pane::Pane;

#[derive(Default)]
pub struct LivePanes {
    screen: screen::ScreenPane,
    pub timeline: timeline::TimelinePane,
    pub tape: TapePane,
    machine: machine::MachinePane,
}

impl LivePanes {
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut (dyn Pane + 'static)> {
        let all: [&mut dyn Pane; 4] =
            [&mut self.screen, &mut self.timeline, &mut self.tape, &mut self.machine];
        all.into_iter()
    }

    /// `None` for the region of the tabs.
    pub fn pane_mut(&mut self, region: Region) -> Option<&mut dyn Pane> {
        match region {
            Region::Tab => None,
            Region::Screen => Some(&mut self.screen),
            Region::Timeline => Some(&mut self.timeline),
            Region::Tape => Some(&mut self.tape),
        }
    }
}
