//! The timeline, along which a drag goes to any moment of the run.

use crate::console::Time;
use crate::session::debugger::Command;
use crate::ui::studio::keys::PLAY_OR_HALT;
use crate::ui::studio::layout::{Area, Layout};
use crate::ui::studio::pane::{Mouse, Page, Pane, PaneContext, PaneEvent};
use crate::ui::widgets::theme::{ACCENT, COOL, LINE, QUIET, TEXT};

/// The columns on either side of the track.
const BUTTON: usize = 10;
const CLOCK: usize = 10;

#[derive(Default)]
pub struct TimelinePane {
    /// The latest moment that there are keys for.
    end: Time,
}

fn track(layout: &Layout) -> Area {
    let whole = layout.timeline;
    Area { column: whole.column + BUTTON, width: whole.width - BUTTON - CLOCK, ..whole }
}

impl TimelinePane {
    pub fn forget_the_run(&mut self) {
        self.end = Time::ZERO;
    }
}

impl Pane for TimelinePane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        let (track, game) = (track(cx.layout), cx.session.game());
        let played = game.played();
        let time = match event {
            PaneEvent::Tick(_) => {
                self.end = if game.is_live() { played } else { self.end.max(played) };
                return true;
            }
            PaneEvent::Mouse(Mouse::Down(_) | Mouse::Drag, pointer) => {
                let along = pointer.cell.column.saturating_sub(track.column).min(track.width - 1);
                Time(self.end.0 * along as u64 / (track.width - 1) as u64)
            }
            PaneEvent::Mouse(Mouse::Wheel(1..), _) => played - Time::FRAME,
            PaneEvent::Mouse(Mouse::Wheel(_), _) => self.end.min(played + Time::FRAME),
            _ => return false,
        };
        cx.session.debug(Command::GoTo(time));
        true
    }

    fn draw(&mut self, Page { drawing, layout, session, .. }: &mut Page<'_>) {
        let (Area { column, row, .. }, track) = (layout.timeline, track(layout));
        let played = session.game().played();
        let button = if session.debugger().is_halted() { "▶ Play" } else { "▮▮ Halt" };
        drawing.write(column + 1, row, button, ACCENT);
        drawing.hotspot(column, row, BUTTON - 1, None, PLAY_OR_HALT);
        let end = self.end.max(played).max(Time(1));
        let along = (played.0 * (track.width - 1) as u64 / end.0) as usize;
        drawing.write(track.column, row, &"─".repeat(track.width), LINE);
        drawing.write(track.column, row, &"═".repeat(along), COOL);
        drawing.write(track.column + along, row, "●", TEXT);
        let seconds = played.millis() as f64 / 1000.0;
        drawing.write(track.right(), row, &format!("{seconds:>7.2} s"), QUIET);
    }
}
