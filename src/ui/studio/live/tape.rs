//! The tape, with a cell that is selected for watching and tracing.

use std::collections::BTreeSet;

use crate::cart::settings::Ports;
use crate::console::Console;
use crate::console::input::MouseButton;
use crate::lang::Outline;
use crate::session::debugger::{Command, Subject};
use crate::text;
use crate::ui::studio::pane::{Mouse, Page, Pane, PaneContext, PaneEvent};
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, LINE, NAME, QUIET, TEXT};

#[derive(Default)]
pub struct TapePane {
    /// The cell that the user has chosen. With none, the pointer's is selected.
    chosen: Option<i64>,
    /// The cell in the top row when it was last drawn.
    first: i64,
    /// The cell of each row when it was last drawn. A rule parts the named cells from the rest.
    rows: Vec<Option<i64>>,
}

impl TapePane {
    pub fn selected(&self, console: &Console) -> i64 {
        let tape = console.inspect().tape();
        self.chosen.unwrap_or(tape.pointer()).clamp(tape.numbers().start, tape.numbers().end - 1)
    }

    pub fn select(&mut self, cell: i64, console: &Console) {
        self.chosen = Some(cell).filter(|&cell| cell != console.inspect().tape().pointer());
    }

    /// The view moves no more than it must, so that a cell stays put when it is clicked.
    fn first_in_view(&self, console: &Console, rows: usize) -> i64 {
        let (numbers, rows) = (console.inspect().tape().numbers(), rows as i64);
        let selected = self.selected(console);
        self.first.clamp(selected - rows + 1, selected).min(numbers.end - rows).max(numbers.start)
    }
}

/// The cells that the author's own functions name, and then those that a kit's do.
fn named_cells(outline: &Outline) -> Vec<i64> {
    let is_in_kit =
        |name| outline.functions.iter().any(|&(it, at)| it == name && at < outline.kit_end);
    let mut named =
        Vec::from_iter(outline.cell_names.iter().map(|&(name, cell)| (is_in_kit(name), cell)));
    named.sort_unstable();
    let mut seen = BTreeSet::new();
    named.into_iter().map(|(_, cell)| cell).filter(|&cell| seen.insert(cell)).collect()
}

/// The functions that only go to a cell, and any port on it.
fn name_of_cell(cell: i64, outline: &Outline, ports: &Ports) -> String {
    let index = usize::try_from(cell).ok();
    let past_pointer = index.zip(ports.pointer).and_then(|(cell, first)| cell.checked_sub(first));
    let functions = outline.cell_names.iter().filter(|&&(_, named)| named == cell);
    let of_ports = [
        (index.is_some() && index == ports.held).then_some("held"),
        past_pointer
            .and_then(|past| ["mouse column", "mouse row", "mouse buttons"].get(past).copied()),
        index.is_some_and(|cell| ports.keep.contains(&cell)).then_some("kept"),
    ];
    let names = functions
        .map(|(name, _)| name.to_string())
        .chain(of_ports.into_iter().flatten().map(String::from));
    names.collect::<Vec<_>>().join(", ")
}

impl Pane for TapePane {
    /// A click selects a cell, and a second one goes back to its last change.
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        let PaneEvent::Mouse(mouse, pointer) = event else { return false };
        let (console, area) = (cx.session.game().console(), cx.layout.tape.inside());
        if let Mouse::Wheel(lines) = mouse {
            self.select(self.selected(console) - lines as i64, console);
            return true;
        }
        let Some(&Some(clicked)) = self.rows.get(pointer.cell.row.wrapping_sub(area.row)) else {
            return false;
        };
        match mouse {
            Mouse::Down(MouseButton::Right) => cx.session.debug(Command::ToggleWatch(clicked)),
            Mouse::Down(_) if self.chosen == Some(clicked) => cx.trace(Subject::Tape(clicked)),
            Mouse::Down(_) => self.chosen = Some(clicked),
            Mouse::Drag | Mouse::Up | Mouse::Wheel(_) => return false,
        }
        true
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        if super::has_variables(page.session) {
            return;
        }
        let area = page.frame(page.layout.tape, "Tape");
        let Page { drawing, workspace, session, .. } = page;
        let (console, ports) = (session.game().console(), &session.game().settings().ports);
        let (tape, selected) = (console.inspect().tape(), self.selected(console));
        let named = named_cells(workspace.outline()).into_iter().take(area.height * 2 / 3);
        self.rows = named.map(Some).collect();
        self.rows.extend((!self.rows.is_empty()).then_some(None));
        self.first = self.first_in_view(console, area.height - self.rows.len());
        self.rows.extend((self.first..tape.numbers().end).take(area.height).map(Some));
        for (&number, row) in self.rows.iter().zip(area.row..area.bottom()) {
            let Some(number) = number else {
                drawing.write(area.column, row, &"─".repeat(area.width), LINE);
                continue;
            };
            let (value, dim) = (tape.cell(number), if number == selected { TEXT } else { QUIET });
            drawing.write(area.column + 1, row, &format!("{number:>9}"), dim);
            let ink = if value == 0 { dim } else { TEXT };
            let end = drawing.write(area.column + 12, row, &format!("{value:>4}"), ink);
            if let Ok(byte @ b'!'..=b'~') = u8::try_from(value) {
                drawing.write(end + 2, row, &char::from(byte).to_string(), COOL);
            }
            let name = name_of_cell(number, workspace.outline(), ports);
            let room = area.right().saturating_sub(end + 5).max(1);
            drawing.write(end + 5, row, &text::shorten(&name, room), NAME);
            if number == tape.pointer() {
                drawing.write(area.column + 1, row, "▶", ACCENT);
            }
            if session.debugger().watched.contains_key(&number) {
                drawing.write(area.column + 11, row, "●", ALARM);
            }
            if number == selected {
                drawing.shade(area.column, row, area.width, LINE);
            }
        }
    }
}
