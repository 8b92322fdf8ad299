//! How the code pane looks.

use super::{Focus, GUTTER};
use crate::console::screen::{Rgb, Style};
use crate::session::Session;
use crate::text;
use crate::ui::studio::layout::scrolled_to;
use crate::ui::studio::view::Help;
use crate::ui::studio::{Mode, Studio};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{
    ACCENT, ALARM, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, STRIPES, TEXT,
};

const SELECTED: Rgb = Rgb([52, 72, 124]);
const PATH: Rgb = Rgb([26, 66, 52]);
/// So that what follows the cursor can be seen.
const MARGIN: usize = 4;

/// From dark blue for a command that is seldom run, to red for the one that is run most.
fn heat(count: u64, most: u64) -> Rgb {
    let share = (count as f32).ln_1p() / (most as f32).ln_1p();
    let mix = |cold: f32, hot: f32| (cold + (hot - cold) * share * share) as u8;
    Rgb([mix(34.0, 200.0), mix(44.0, 40.0), mix(96.0, 24.0)])
}

impl Studio {
    pub(in crate::ui::studio) fn draw_code(
        &mut self,
        sheet: &mut Drawing,
        session: &Session,
    ) -> Help {
        let area = self.layout.pane;
        let current = session
            .game()
            .console()
            .location()
            .and_then(|location| self.program_place(session, location));
        if session.debugger().is_at_rest() {
            self.bring_cursor_to_program(session);
        }
        let cursor = self.cursor_place();
        match (self.code.focus, current) {
            (Focus::Program, Some(place)) => self.centre_on(place),
            (Focus::Nothing, _) => {}
            _ => {
                let room = area.width - GUTTER;
                self.code.top = scrolled_to(self.code.top, cursor.0, area.height);
                let left = scrolled_to(self.code.left, cursor.1 + MARGIN, room);
                self.code.left = if cursor.1 + MARGIN < room { 0 } else { left.min(cursor.1) };
            }
        }
        for line in (self.code.top..self.project.code.lines()).take(area.height) {
            self.draw_line(sheet, line);
        }
        if self.project.language.is_grid {
            let (first, last) = (self.code.left + 1, self.code.left + area.width - GUTTER);
            sheet.write(
                area.column + GUTTER,
                area.bottom(),
                &format!(" columns {first} to {last} "),
                QUIET,
            );
        }
        self.draw_findings(sheet);
        self.draw_marks(sheet, session, current);
        self.draw_picker(sheet)
            .or_else(|| self.draw_search(sheet))
            .unwrap_or_else(|| self.explain(sheet))
    }

    /// In a grid the cursor can stand beyond the end of its line.
    fn cursor_place(&self) -> (usize, usize) {
        let code = &self.project.code;
        if self.project.language.is_grid {
            self.code.aim(code)
        } else {
            code.place_of(code.cursor())
        }
    }

    /// Only a place that is out of view moves it, so it stands still while a loop runs.
    pub(super) fn centre_on(&mut self, (line, column): (usize, usize)) {
        let centred = |first: usize, wanted: usize, room: usize| match wanted {
            _ if (first..first + room).contains(&wanted) => first,
            _ if wanted < room => 0,
            _ => wanted - room / 2,
        };
        self.code.top = centred(self.code.top, line, self.layout.pane.height);
        self.code.left = centred(self.code.left, column, self.layout.pane.width - GUTTER);
    }

    /// The page's column and row for a line and a column, if that is in view.
    fn cell_of(&self, (line, column): (usize, usize)) -> Option<(usize, usize)> {
        let area = self.layout.pane;
        let (x, y) = (column.checked_sub(self.code.left)?, line.checked_sub(self.code.top)?);
        (x < area.width - GUTTER && y < area.height)
            .then_some((area.column + GUTTER + x, area.row + y))
    }

    fn row_of(&self, line: usize) -> Option<usize> {
        self.cell_of((line, self.code.left)).map(|(_, row)| row)
    }

    fn draw_line(&self, sheet: &mut Drawing, line: usize) {
        let (area, code, syntax) = (self.layout.pane, &self.project.code, self.syntax());
        let (row, room, range) =
            (area.row + line - self.code.top, area.width - GUTTER, code.line(line));
        let is_data = self.data_start().is_some_and(|start| range.start >= start);
        let (number, ink) =
            if is_data { (self.cell_number(range.start), COOL) } else { (line + 1, LINE) };
        let is_cursors = line == code.line_of(code.cursor());
        sheet.write(
            area.column + 1,
            row,
            &format!("{number:>6}"),
            if is_cursors { TEXT } else { ink },
        );
        if self.project.language.is_grid {
            sheet.write(area.column + GUTTER, row, &"·".repeat(room), PANEL);
        }
        let (in_code, selected, latest) =
            (syntax.code_in(line), code.selected(), &self.analyser.latest);
        let start = code.offset_at(line, self.code.left);
        let shown = code.text(start..code.offset_at(line, self.code.left + room));
        for ((index, c), column) in shown.char_indices().zip(area.column + GUTTER..) {
            let offset = start + index;
            let is_on_path = || {
                let then = code.carry(offset, code.revision(), latest.revision);
                then.is_some_and(|then| latest.outline.path.binary_search(&then).is_ok())
            };
            let warmth = || {
                let profile = self.heat.as_ref()?;
                Some(heat(*profile.counts.get(&self.in_run(offset)?)?, profile.highest_count))
            };
            let paper = selected.contains(&offset).then_some(SELECTED).or_else(warmth);
            let paper =
                paper.or_else(|| (self.project.language.is_grid && is_on_path()).then_some(PATH));
            let is_filler = self.project.language.is_grid && c == '.';
            let ink = if is_filler { FAINT } else { syntax.ink(offset, c, &in_code) };
            sheet.write(column, row, &text::printable_char(c).to_string(), ink);
            sheet.shade(column, row, 1, paper.unwrap_or(BEZEL));
        }
        let width = code.width_of(line);
        if width > self.code.left + room {
            sheet.write(area.right(), row, "…", QUIET);
        }
        if let Some((column, row)) =
            self.cell_of((line, width)).filter(|_| selected.contains(&range.end))
        {
            sheet.shade(column, row, 1, SELECTED);
        }
    }

    /// Each is underlined, and told after its line if there is room.
    fn draw_findings(&self, sheet: &mut Drawing) {
        let (area, code) = (self.layout.pane, &self.project.code);
        for (offset, finding) in self.findings().rev() {
            let Some(place) = offset.map(|offset| code.place_of(offset)) else { continue };
            let Some(row) = self.row_of(place.0) else { continue };
            let ink = if finding.is_error { ALARM } else { ACCENT };
            sheet.write(area.column + 1, row, "!", ink);
            if let Some((column, row)) = self.cell_of(place) {
                sheet.paint(column, row, 1, Style { underline: true, ..Style::new(ink, BEZEL) });
            }
            if let Some((column, row)) = self.cell_of((place.0, code.width_of(place.0) + 2)) {
                let room = area.right() - column;
                sheet.write(
                    column,
                    row,
                    &format!("{:room$}", text::shorten(&finding.text, room)),
                    ink,
                );
            }
        }
    }

    fn draw_marks(&self, sheet: &mut Drawing, session: &Session, current: Option<(usize, usize)>) {
        let (code, debugger) = (&self.project.code, session.debugger());
        let breakpoints = debugger.breakpoints.iter().filter_map(|&offset| self.in_text(offset));
        let breakpoints: Vec<_> = breakpoints.map(|offset| code.place_of(offset)).collect();
        for row in breakpoints.iter().filter_map(|&(line, _)| self.row_of(line)) {
            sheet.write(self.layout.pane.column, row, "●", STRIPES[0]);
        }
        let mut mark = |place: Option<(usize, usize)>, style| {
            if let Some((column, row)) = place.and_then(|place| self.cell_of(place)) {
                sheet.paint(column, row, 1, style);
            }
        };
        let (syntax, cursor) = (self.syntax(), code.cursor());
        let bracket = [cursor, cursor.saturating_sub(1)]
            .into_iter()
            .find_map(|at| Some([at, syntax.partner(at)?]));
        for offset in bracket.into_iter().flatten() {
            mark(Some(code.place_of(offset)), Style::new(TEXT, LINE));
        }
        breakpoints.iter().for_each(|&place| mark(Some(place), Style::new(TEXT, STRIPES[0])));
        for (age, &earlier) in debugger.trail.iter().enumerate().rev() {
            mark(
                self.program_place(session, earlier),
                Style::new(TEXT, Rgb([20, 170 - 15 * age as u8, 70])),
            );
        }
        let (is_editing, place) = (self.mode == Mode::Editing, self.cursor_place());
        if debugger.is_halted() && (is_editing || self.code.focus != Focus::Program) {
            mark(
                Some(place),
                Style::new(BEZEL, if breakpoints.contains(&place) { ALARM } else { COOL }),
            );
        }
        let is_wanted = !is_editing || self.code.focus == Focus::Program;
        mark(current.filter(|_| is_wanted), Style::new(BEZEL, ACCENT));
    }
}
