//! How the code looks.

use super::syntax::Syntax;
use super::{CodePane, Focus, GUTTER};
use crate::console::screen::{Rgb, Style};
use crate::session::StudioMode;
use crate::studio::{Project, Row, Workspace};
use crate::text;
use crate::ui::studio::pane::Page;
use crate::ui::widgets::theme::{
    ACCENT, ALARM, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, STRIPES, TEXT,
};

const SELECTED: Rgb = Rgb([52, 72, 124]);
const PATH: Rgb = Rgb([26, 66, 52]);
/// From dark blue for a command that is seldom run, to red for the one that is run most.
fn heat_colour(count: u64, most: u64) -> Rgb {
    let share = (count as f32).ln_1p() / (most as f32).ln_1p();
    let mix = |cold: f32, hot: f32| (cold + (hot - cold) * share * share) as u8;
    Rgb([mix(34.0, 200.0), mix(44.0, 40.0), mix(96.0, 24.0)])
}

impl CodePane {
    pub(super) fn draw_code(&mut self, page: &mut Page<'_>) {
        let (area, project) = (page.layout.pane, &page.workspace.project);
        let program = self.program_place(page.workspace, page.session);
        match (self.focus, program) {
            (Focus::Program | Focus::OwnCall, Some(place)) => {
                self.centre_on(place, &project.code, area)
            }
            (Focus::Nothing, _) => {}
            _ => self.scroll_to(self.cursor_place(project), &project.code, area),
        }
        let rows = self.rows(&project.code, area);
        for (&row, y) in rows.iter().zip(area.row..) {
            self.draw_number(page, row, y);
            self.draw_row(page, row, y);
        }
        if project.language.is_grid {
            let (first, last) = (self.left + 1, self.left + area.width - GUTTER);
            let columns = format!(" columns {first} to {last} ");
            page.drawing.write(area.column + GUTTER, area.bottom(), &columns, QUIET);
        }
        self.draw_findings(page, &rows);
        self.draw_marks(page, &rows, program);
    }

    /// In a grid the cursor can stand beyond the end of its line.
    fn cursor_place(&self, Project { code, language, .. }: &Project) -> (usize, usize) {
        if language.is_grid { self.aim(code) } else { code.place_of(code.cursor()) }
    }

    /// A statement's heat colours all of its line.
    fn heat_of_row(&self, row: Row, workspace: &Workspace) -> Option<Rgb> {
        let profile = self.heat.as_ref().filter(|_| self.lua.is_some())?;
        let line = workspace.project.code.line(row.line).take(1000);
        let count =
            line.filter_map(|offset| profile.counts.get(&workspace.text_to_run(offset)?)).max()?;
        Some(heat_colour(*count, profile.highest_count))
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

    /// In the data, the margin counts cells and not lines.
    fn draw_number(
        &self,
        Page { drawing, layout, workspace, .. }: &mut Page<'_>,
        row: Row,
        y: usize,
    ) {
        let code = &workspace.project.code;
        let start = code.offset_at(row.line, row.start);
        let (number, ink) = match workspace.is_in_data(start) {
            true => (workspace.cell_number(start).to_string(), COOL),
            false if row.start > 0 => ("·".to_owned(), LINE),
            false => ((row.line + 1).to_string(), LINE),
        };
        let ink = if row.line == code.line_of(code.cursor()) { TEXT } else { ink };
        drawing.write(layout.pane.column + 1, y, &format!("{number:>6}"), ink);
    }

    fn draw_row(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>, row: Row, y: usize) {
        let (area, code) = (layout.pane, &workspace.project.code);
        let (left, room, first) =
            (area.column + GUTTER, area.width - GUTTER, row.start + self.left);
        if self.is_grid {
            drawing.write(left, y, &"·".repeat(room), PANEL);
        }
        let syntax = Syntax::new(workspace, &self.commands);
        let (start, end) =
            (code.offset_at(row.line, first), code.offset_at(row.line, row.end.min(first + room)));
        let in_code = syntax.code_before(row.line, end);
        let (heat, mut token) = (self.heat_of_row(row, workspace), (TEXT, 0));
        for ((index, c), column) in code.text(start..end.max(start)).char_indices().zip(left..) {
            let offset = start + index;
            let ink = match &self.lua {
                Some(reading) => {
                    token = if offset < token.1 { token } else { super::lua::ink(reading, offset) };
                    token.0
                }
                None if self.is_grid && c == '.' => FAINT,
                None => syntax.ink(offset, c, &in_code),
            };
            let heat = heat.filter(|_| !code.selected().contains(&offset));
            drawing.write(column, y, &c.to_string(), ink);
            drawing.shade(column, y, 1, heat.unwrap_or_else(|| self.paper(offset, workspace)));
        }
        match row.end.checked_sub(first) {
            Some(shown) if shown > room => _ = drawing.write(area.right(), y, "…", QUIET),
            Some(shown) if shown < room && row.is_last && code.selected().contains(&end) => {
                drawing.shade(left + shown, y, 1, SELECTED)
            }
            _ => {}
        }
    }

    /// Each finding is underlined, and told after its line if there is room.
    fn draw_findings(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>, rows: &[Row]) {
        let (area, code) = (layout.pane, &workspace.project.code);
        for (offset, finding) in workspace.findings().rev() {
            let Some(place @ (line, _)) = offset.map(|offset| code.place_of(offset)) else {
                continue;
            };
            let Some(row) = rows.iter().position(|row| row.line == line) else { continue };
            let ink = if finding.is_error { ALARM } else { ACCENT };
            drawing.write(area.column + 1, area.row + row, "!", ink);
            if let Some((column, row)) = self.cell_of(place, rows, area) {
                drawing.paint(column, row, 1, Style { underline: true, ..Style::new(ink, BEZEL) });
            }
            // At the end of a line that is being typed, it would read as a part of it.
            let is_in_the_way = code.place_of(code.cursor()) == (line, code.width_of(line));
            let after = self.cell_of((line, code.width_of(line) + 2), rows, area);
            if let Some((column, row)) =
                after.filter(|_| !is_in_the_way || !workspace.project.files.is_lua())
            {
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
    fn draw_marks(&self, page: &mut Page<'_>, rows: &[Row], program: Option<(usize, usize)>) {
        let Page { layout, workspace, session, mode, .. } = *page;
        let (area, code, debugger) = (layout.pane, &workspace.project.code, session.debugger());
        let breakpoints = debugger.breakpoints.iter().filter_map(|&at| workspace.run_to_text(at));
        let breakpoints: Vec<_> = breakpoints.map(|offset| code.place_of(offset)).collect();
        for row in
            breakpoints.iter().filter_map(|&(line, _)| rows.iter().position(|row| row.line == line))
        {
            page.drawing.write(area.column, area.row + row, "●", STRIPES[0]);
        }
        let mut mark = |place: Option<(usize, usize)>, ink, paper| {
            if let Some((column, row)) = place.and_then(|place| self.cell_of(place, rows, area)) {
                page.drawing.paint(column, row, 1, Style::new(ink, paper));
            }
        };
        let (syntax, cursor) = (Syntax::new(workspace, &self.commands), code.cursor());
        let brackets = [cursor, cursor.saturating_sub(1)].into_iter().find_map(|at| {
            Some([at, self.lua.as_ref().map_or_else(|| syntax.partner(at), |it| it.partner(at))?])
        });
        for offset in brackets.into_iter().flatten() {
            mark(Some(code.place_of(offset)), TEXT, LINE);
        }
        breakpoints.iter().for_each(|&place| mark(Some(place), TEXT, STRIPES[0]));
        for (age, &earlier) in debugger.trail.iter().enumerate().rev() {
            mark(workspace.place_of(earlier, session), TEXT, Rgb([20, 170 - 15 * age as u8, 70]));
        }
        let (is_editing, place) =
            (mode == StudioMode::Editing, self.cursor_place(&workspace.project));
        if debugger.is_halted() && (is_editing || !self.follows_program()) {
            mark(Some(place), BEZEL, if breakpoints.contains(&place) { ALARM } else { COOL });
        }
        mark(program.filter(|_| !is_editing || self.follows_program()), BEZEL, ACCENT);
    }
}
