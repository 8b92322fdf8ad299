//! The machine's figures, and the calls that are under way.

use crate::console::Time;
use crate::session::Session;
use crate::studio::Workspace;
use crate::text;
use crate::ui::studio::pane::{Mouse, Page, Pane, PaneContext, PaneEvent, PaneRequest};
use crate::ui::widgets::drawing::width;
use crate::ui::widgets::theme::{ACCENT, ALARM, FAINT, LINE, NAME, TEXT};

#[derive(Default)]
pub struct MachinePane {
    /// The row of the page of each call as it was last drawn, and its offset in the running cart.
    calls: Vec<(usize, usize)>,
}

/// A name and a value, and for a meter the share of it that is full.
type Figure = (&'static str, String, Option<f64>);

fn figures(session: &Session) -> Vec<Figure> {
    let console = session.game().console();
    let mut figures = match console.inspect().symbolic() {
        Some(cart) => {
            let (seconds, (used, room)) = (session.frame_work.as_secs_f64(), cart.heap_use());
            let heap = used as f64 / room.max(1) as f64;
            vec![
                ("frame", (console.time().0 / Time::FRAME.0).to_string(), None),
                ("work", format!("{:.2} ms", seconds * 1e3), Some(seconds * 60.0)),
                ("heap", format!("{:.0}%", heap * 1e2), Some(heap)),
            ]
        }
        None => vec![
            ("steps", console.steps().to_string(), None),
            ("clock ms", console.time().millis().to_string(), None),
        ],
    };
    let registers = console.inspect().registers().into_iter();
    figures.extend(registers.map(|(name, value)| (name, value.to_string(), None)));
    figures.push((
        "slow motion",
        if session.debugger().is_slow { "on" } else { "off" }.into(),
        None,
    ));
    let depth = Some(console.inspect().call_depth()).filter(|&depth| depth > 0);
    figures.extend(depth.map(|depth| ("calls", depth.to_string(), None)));
    figures
}

/// The innermost calls, each below the one that led to it, with their offsets.
fn calls(most: usize, session: &Session, workspace: &Workspace) -> Vec<(String, usize)> {
    let (machine, code) = (session.game().console().inspect(), &workspace.project.code);
    let describe = |name: Option<&str>, at| {
        let offset = workspace.run_to_text(at)?;
        let name = name.map_or_else(|| code.char_at(offset).unwrap_or(' ').into(), String::from);
        Some((format!("{name} in line {}", code.line_of(offset) + 1), at))
    };
    match machine.symbolic() {
        Some(cart) => cart
            .functions(most)
            .into_iter()
            .rev()
            .filter_map(|(name, at)| describe(Some(name), at))
            .collect(),
        None => machine.calls(most).into_iter().rev().filter_map(|at| describe(None, at)).collect(),
    }
}

impl Pane for MachinePane {
    /// A click on a call shows it in the code.
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        let PaneEvent::Mouse(Mouse::Down(_), pointer) = event else { return false };
        let clicked = self.calls.iter().find(|&&(row, _)| row == pointer.cell.row);
        cx.request = clicked.map(|&(_, offset)| PaneRequest::ShowCall(offset));
        clicked.is_some()
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        /// The columns on either side of a meter.
        const MARGINS: (usize, usize) = (6, 10);
        let area = page.frame(page.layout.machine, "Machine");
        let (Page { drawing, workspace, session, .. }, mut rows) = (page, area.row..area.bottom());
        for ((name, value, share), row) in figures(session).into_iter().zip(&mut rows) {
            drawing.write(area.column + 1, row, name, FAINT);
            drawing.write((area.right() - 1).saturating_sub(width(&value)), row, &value, TEXT);
            let Some(share) = share else { continue };
            let length = area.width.saturating_sub(MARGINS.0 + MARGINS.1);
            let full = ((share * length as f64).ceil() as usize).min(length);
            drawing.write(area.column + MARGINS.0, row, &"▬".repeat(length), LINE);
            drawing.write(
                area.column + MARGINS.0,
                row,
                &"▬".repeat(full),
                if share > 0.75 { ALARM } else { ACCENT },
            );
        }
        self.calls.clear();
        for ((call, offset), row) in calls(rows.len(), session, workspace).into_iter().zip(rows) {
            let ink = if workspace.is_in_kit(offset) { FAINT } else { NAME };
            drawing.write(area.column + 3, row, &text::tail(&call, area.width - 4), ink);
            self.calls.push((row, offset));
        }
    }
}
