//! A compiled language's variables by name, with tables that open.

use std::collections::BTreeSet;

use crate::console::input::MouseButton;
use crate::lang::{Shown, Symbolic};
use crate::session::Session;
use crate::session::debugger::Path;
use crate::text;
use crate::ui::studio::layout::scrolled_to;
use crate::ui::studio::pane::{Mouse, Page, Pane, PaneContext, PaneEvent, PaneRequest};
use crate::ui::widgets::drawing::width;
use crate::ui::widgets::theme::{ALARM, COOL, LINE, NAME, TEXT};

#[derive(Default)]
pub struct VariablesPane {
    /// The tables that show their fields.
    open: BTreeSet<Path>,
    /// While it is not in view, the first row counts as selected.
    selected: Path,
    top: usize,
}

impl VariablesPane {
    fn add_rows(&self, cart: &dyn Symbolic, table: &Path, rows: &mut Vec<(Path, Shown)>) {
        for shown in cart.variables(table) {
            let path = Path::from_iter(table.iter().chain([&shown.name]).cloned());
            rows.push((path.clone(), shown));
            if self.open.contains(&path) {
                self.add_rows(cart, &path, rows);
            }
        }
    }

    fn rows(&self, session: &Session) -> Vec<(Path, Shown)> {
        let mut rows = Vec::new();
        if let Some(cart) = session.game().console().inspect().symbolic() {
            self.add_rows(cart, &Path::new(), &mut rows);
        }
        rows
    }

    fn selected_row(&self, rows: &[(Path, Shown)]) -> usize {
        rows.iter().position(|(path, _)| *path == self.selected).unwrap_or(0)
    }

    pub fn select(&mut self, step: isize, session: &Session) {
        let rows = self.rows(session);
        let index = self.selected_row(&rows).saturating_add_signed(step);
        self.selected =
            rows.get(index).or(rows.last()).map(|(path, _)| path.clone()).unwrap_or_default();
    }

    fn selected_path(&self, session: &Session) -> Option<Path> {
        let rows = self.rows(session);
        rows.get(self.selected_row(&rows)).map(|(path, _)| path.clone())
    }

    pub fn toggle_open(&mut self, session: &Session) {
        if let Some(path) = self.selected_path(session).filter(|path| !self.open.remove(path)) {
            self.open.insert(path);
        }
    }

    pub fn toggle_watch(&self, cx: &mut PaneContext<'_>) {
        if let Some(path) = self.selected_path(cx.session) {
            cx.session.toggle_variable_watch(path);
        }
    }

    pub fn go_to_last_change(&self, cx: &mut PaneContext<'_>) {
        if let Some(path) =
            self.selected_path(cx.session).filter(|_| cx.session.debugger().is_ready())
        {
            cx.session.trace_variable(path);
            cx.request = Some(PaneRequest::ShowProgram);
        }
    }
}

impl Pane for VariablesPane {
    /// A click opens a table, and on any other value goes back to its last change.
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        let PaneEvent::Mouse(mouse, pointer) = event else { return false };
        let clicked = (self.top + pointer.cell.row).saturating_sub(cx.layout.tape.inside().row);
        match mouse {
            Mouse::Wheel(lines) => self.select(-lines, cx.session),
            Mouse::Down(button) if let Some((path, shown)) = self.rows(cx.session).get(clicked) => {
                self.selected.clone_from(path);
                match button {
                    MouseButton::Right => self.toggle_watch(cx),
                    _ if shown.fields.is_some() => self.toggle_open(cx.session),
                    _ => self.go_to_last_change(cx),
                }
            }
            _ => return false,
        }
        true
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        if !super::has_variables(page.session) {
            return;
        }
        let (area, rows) = (page.frame(page.layout.tape, "Variables"), self.rows(page.session));
        let Page { drawing, session, .. } = page;
        let selected = self.selected_row(&rows);
        self.top = scrolled_to(self.top, selected, area.height)
            .min(rows.len().saturating_sub(area.height));
        for ((index, (path, shown)), row) in
            rows.iter().enumerate().skip(self.top).zip(area.row..area.bottom())
        {
            let indent = (2 * path.len()).min(area.width / 3);
            let (mark, value, ink) = match shown.fields {
                Some(count) => {
                    let mark = if self.open.contains(path) { "▼" } else { "▶" };
                    (mark, format!("table of {count}"), COOL)
                }
                None => ("", shown.value.clone(), TEXT),
            };
            drawing.write(area.column + indent - 1, row, mark, COOL);
            let name = text::shorten(shown.name.trim_start_matches('.'), area.width / 2);
            let end = drawing.write(area.column + indent + 1, row, &name, NAME);
            let value = text::shorten(&value, area.right().saturating_sub(end + 3).max(1));
            drawing.write(area.right() - 1 - width(&value), row, &value, ink);
            if session.debugger().watched_variables.contains_key(path) {
                drawing.write(area.column, row, "●", ALARM);
            }
            if index == selected && session.debugger().is_halted() {
                drawing.shade(area.column, row, area.width, LINE);
            }
        }
    }
}
