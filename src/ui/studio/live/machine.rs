//! The machine's steps, clock, registers and calls.

use crate::ui::studio::pane::{Page, Pane, PaneContext, PaneEvent};
use crate::ui::widgets::drawing::width;
use crate::ui::widgets::theme::{FAINT, TEXT};

#[derive(Default)]
pub struct MachinePane;

impl Pane for MachinePane {
    fn handle(&mut self, _: PaneEvent<'_>, _: &mut PaneContext<'_>) -> bool {
        false
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        let Page { layout, workspace, session, .. } = *page;
        let (console, area) = (session.game().console(), page.frame(layout.machine, "Machine"));
        let (machine, code) = (console.inspect(), &workspace.project.code);
        let mut lines = vec![
            ("steps", console.steps().to_string()),
            ("clock ms", console.time().millis().to_string()),
        ];
        lines
            .extend(machine.registers().into_iter().map(|(name, value)| (name, value.to_string())));
        lines.push(("slow motion", if session.debugger().is_slow { "on" } else { "off" }.into()));
        if machine.call_depth() > 0 {
            lines.push(("calls", machine.call_depth().to_string()));
        }
        for offset in
            machine.calls(area.height).into_iter().filter_map(|at| workspace.run_to_text(at))
        {
            let name = code.char_at(offset).unwrap_or(' ');
            lines.push(("", format!("{name} in line {}", code.line_of(offset) + 1)));
        }
        for ((name, value), row) in lines.iter().zip(area.row..area.bottom()) {
            page.drawing.write(area.column + 1, row, name, FAINT);
            page.drawing.write((area.right() - 1).saturating_sub(width(value)), row, value, TEXT);
        }
    }
}
