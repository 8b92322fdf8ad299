//! How the code looks.

use super::syntax::Syntax;
use super::{CodePane, Focus, GUTTER};
use crate::console::screen::{Rgb, Style};
use crate::session::StudioMode;
use crate::studio::{Project, Workspace};
use crate::text;
use crate::ui::studio::layout::{Area, scrolled_to};
use crate::ui::studio::pane::Page;
use crate::ui::widgets::theme::{
    ACCENT, ALARM, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, STRIPES, TEXT,
};

const SELECTED: Rgb = Rgb([52, 72, 124]);
const PATH: Rgb = Rgb([26, 66, 52]);
/// The columns after the cursor that are kept in view.
const MARGIN: usize = 4;

/// From dark blue for a command that is seldom run, to red for the one that is run most.
fn heat_colour(count: u64, most: u64) -> Rgb {
    let share = (count as f32).ln_1p() / (most as f32).ln_1p();
    let mix = |cold: f32, hot: f32| (cold + (hot - cold) * share * share) as u8;
    Rgb([mix(34.0, 200.0), mix(44.0, 40.0), mix(96.0, 24.0)])
}

impl CodePane {
    pub(super) fn draw_code(&mut self, page: &mut Page<'_>) {
        let (area, project) = (page.layout.pane, &page.workspace.project);
        let program = page.workspace.program_place(page.session);
        match (self.focus, program) {
            (Focus::Program, Some(place)) => self.centre_on(place, area),
            (Focus::Nothing, _) => {}
            _ => self.scroll_to(self.cursor_place(project), area),
        }
        for line in (self.top..project.code.lines()).take(area.height) {
            self.draw_line(page, line);
        }
        if project.language.is_grid {
            let (first, last) = (self.left + 1, self.left + area.width - GUTTER);
            let columns = format!(" columns {first} to {last} ");
            page.drawing.write(area.column + GUTTER, area.bottom(), &columns, QUIET);
        }
        self.draw_findings(page);
        self.draw_marks(page, program);
    }

    fn scroll_to(&mut self, (line, column): (usize, usize), area: Area) {
        let room = area.width - GUTTER;
        self.top = scrolled_to(self.top, line, area.height);
        let left = scrolled_to(self.left, column + MARGIN, room);
        self.left = if column + MARGIN < room { 0 } else { left.min(column) };
    }

    /// In a grid the cursor can stand beyond the end of its line.
    fn cursor_place(&self, Project { code, language, .. }: &Project) -> (usize, usize) {
        if language.is_grid { self.aim(code) } else { code.place_of(code.cursor()) }
    }

    /// The page's column and row for a line and a column, if that is in view.
    fn cell_of(&self, (line, column): (usize, usize), area: Area) -> Option<(usize, usize)> {
        let (x, y) = (column.checked_sub(self.left)?, line.checked_sub(self.top)?);
        (x < area.width - GUTTER && y < area.height)
            .then_some((area.column + GUTTER + x, area.row + y))
    }

    fn row_of(&self, line: usize, area: Area) -> Option<usize> {
        self.cell_of((line, self.left), area).map(|(_, row)| row)
    }

    /// The paper behind a character: the selection's, its heat, or that of a grid's path.
    fn paper(&self, offset: usize, workspace: &Workspace) -> Rgb {
        let Project { code, language, .. } = &workspace.project;
        let heat = || {
            let profile = self.heat.as_ref()?;
            Some(heat_colour(
                *profile.counts.get(&workspace.text_to_run(offset)?)?,
                profile.highest_count,
            ))
        };
        let is_on_path = || {
            let then = workspace.text_to_outline(offset);
            then.is_some_and(|then| workspace.outline().path.binary_search(&then).is_ok())
        };
        match heat() {
            _ if code.selected().contains(&offset) => SELECTED,
            Some(colour) => colour,
            None if language.is_grid && is_on_path() => PATH,
            None => BEZEL,
        }
    }

    fn draw_line(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>, line: usize) {
        let (area, Project { code, language, .. }) = (layout.pane, &workspace.project);
        let (row, room, range) = (area.row + line - self.top, area.width - GUTTER, code.line(line));
        let (number, ink) = if workspace.is_in_data(range.start) {
            (workspace.cell_number(range.start), COOL)
        } else {
            (line + 1, LINE)
        };
        let ink = if line == code.line_of(code.cursor()) { TEXT } else { ink };
        drawing.write(area.column + 1, row, &format!("{number:>6}"), ink);
        if language.is_grid {
            drawing.write(area.column + GUTTER, row, &"·".repeat(room), PANEL);
        }
        let syntax = Syntax::new(workspace, &self.commands);
        let (in_code, start) = (syntax.code_in(line), code.offset_at(line, self.left));
        let shown = code.text(start..code.offset_at(line, self.left + room));
        for ((index, c), column) in shown.char_indices().zip(area.column + GUTTER..) {
            let is_filler = language.is_grid && c == '.';
            let ink = if is_filler { FAINT } else { syntax.ink(start + index, c, &in_code) };
            drawing.write(column, row, &c.to_string(), ink);
            drawing.shade(column, row, 1, self.paper(start + index, workspace));
        }
        let width = code.width_of(line);
        if width > self.left + room {
            drawing.write(area.right(), row, "…", QUIET);
        }
        let line_ending = self.cell_of((line, width), area);
        if let Some((column, row)) = line_ending.filter(|_| code.selected().contains(&range.end)) {
            drawing.shade(column, row, 1, SELECTED);
        }
    }

    /// Each finding is underlined, and told after its line if there is room.
    fn draw_findings(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>) {
        let (area, code) = (layout.pane, &workspace.project.code);
        for (offset, finding) in workspace.findings().rev() {
            let Some(place @ (line, _)) = offset.map(|offset| code.place_of(offset)) else {
                continue;
            };
            let Some(row) = self.row_of(line, area) else { continue };
            let ink = if finding.is_error { ALARM } else { ACCENT };
            drawing.write(area.column + 1, row, "!", ink);
            if let Some((column, row)) = self.cell_of(place, area) {
                drawing.paint(column, row, 1, Style { underline: true, ..Style::new(ink, BEZEL) });
            }
            if let Some((column, row)) = self.cell_of((line, code.width_of(line) + 2), area) {
                let room = area.right() - column;
                drawing.write(
                    column,
                    row,
                    &format!("{:room$}", text::shorten(&finding.text, room)),
                    ink,
                );
            }
        }
    }

    /// Brackets, breakpoints, a forg's trail, the cursor and the program's place, each over the last.
    fn draw_marks(&self, page: &mut Page<'_>, program: Option<(usize, usize)>) {
        let Page { layout, workspace, session, mode, .. } = *page;
        let (area, code, debugger) = (layout.pane, &workspace.project.code, session.debugger());
        let breakpoints = debugger.breakpoints.iter().filter_map(|&at| workspace.run_to_text(at));
        let breakpoints: Vec<_> = breakpoints.map(|offset| code.place_of(offset)).collect();
        for row in breakpoints.iter().filter_map(|&(line, _)| self.row_of(line, area)) {
            page.drawing.write(area.column, row, "●", STRIPES[0]);
        }
        let mut mark = |place: Option<(usize, usize)>, ink, paper| {
            if let Some((column, row)) = place.and_then(|place| self.cell_of(place, area)) {
                page.drawing.paint(column, row, 1, Style::new(ink, paper));
            }
        };
        let (syntax, cursor) = (Syntax::new(workspace, &self.commands), code.cursor());
        let brackets = [cursor, cursor.saturating_sub(1)]
            .into_iter()
            .find_map(|at| Some([at, syntax.partner(at)?]));
        for offset in brackets.into_iter().flatten() {
            mark(Some(code.place_of(offset)), TEXT, LINE);
        }
        breakpoints.iter().for_each(|&place| mark(Some(place), TEXT, STRIPES[0]));
        for (age, &earlier) in debugger.trail.iter().enumerate().rev() {
            mark(workspace.place_of(earlier, session), TEXT, Rgb([20, 170 - 15 * age as u8, 70]));
        }
        let (is_editing, place) =
            (mode == StudioMode::Editing, self.cursor_place(&workspace.project));
        if debugger.is_halted() && (is_editing || self.focus != Focus::Program) {
            mark(Some(place), BEZEL, if breakpoints.contains(&place) { ALARM } else { COOL });
        }
        mark(program.filter(|_| !is_editing || self.focus == Focus::Program), BEZEL, ACCENT);
    }
}
