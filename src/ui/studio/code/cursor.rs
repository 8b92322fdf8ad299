//! Moving the code's cursor, and the view with it.

use super::keys::{MOVES, Move};
use super::syntax::Syntax;
use super::{CodePane, Focus};
use crate::lang::easyfuck::END_OF_KIT;
use crate::session::Session;
use crate::studio::{Buffer, Motion, Workspace};
use crate::ui::event::Press;
use crate::ui::studio::pane::PaneContext;

impl CodePane {
    pub fn follow_the_program(&mut self) {
        self.focus = Focus::Program;
    }

    pub fn follow_own_call(&mut self) {
        self.focus = Focus::OwnCall;
    }

    /// The place that the view shows as the program's.
    pub(super) fn program_place(
        &self,
        workspace: &Workspace,
        session: &Session,
    ) -> Option<(usize, usize)> {
        if self.focus == Focus::OwnCall {
            workspace.own_place(session)
        } else {
            workspace.program_place(session)
        }
    }

    pub(super) fn follows_program(&self) -> bool {
        matches!(self.focus, Focus::Program | Focus::OwnCall)
    }

    /// Goes past any kit, which is long and is nobody's to edit.
    pub fn go_to_own_code(&mut self, code: &mut Buffer) {
        if self.focus == Focus::Cursor && code.find(END_OF_KIT, 0, true) {
            self.top = (code.line_of(code.cursor()) + 1, 0);
            code.go_to(code.offset_at(self.top.0, 0), false);
        }
    }

    /// The cursor's line, and the column that it aims for.
    pub(super) fn aim(&self, code: &Buffer) -> (usize, usize) {
        let (line, column) = code.place_of(code.cursor());
        (line, self.goal.filter(|&(_, at)| at == code.cursor()).map_or(column, |(goal, _)| goal))
    }

    /// With `extends`, the selection's other end stays where it is.
    pub(super) fn go_to(
        &mut self,
        code: &mut Buffer,
        (line, column): (usize, usize),
        extends: bool,
    ) {
        code.go_to(code.offset_at(line, column), extends);
        self.goal = Some((column, code.cursor()));
    }

    /// While the view follows the program, the cursor goes along.
    pub fn bring_cursor_to_program(&mut self, cx: &mut PaneContext<'_>) {
        if self.follows_program()
            && let Some(place) = self.program_place(cx.workspace, cx.session)
        {
            self.go_to(&mut cx.workspace.project.code, place, false);
        }
    }

    /// Says whether the press was one that moves the cursor.
    pub fn move_cursor(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        let Some(wanted) = cx.action(&MOVES, press) else { return false };
        if let (Move::Lines(step), true) = (wanted, cx.window.modifiers.control) {
            let copies = cx.window.modifiers.shift;
            if cx.may_edit() {
                cx.workspace.project.code.shift_lines(step < 0, copies);
            }
            return true;
        }
        let (project, held) = (&mut cx.workspace.project, cx.window.modifiers);
        let (is_grid, code) = (project.language.is_grid && !held.control, &mut project.code);
        let ((line, column), page) = (self.aim(code), cx.layout.pane.height as isize - 1);
        let mut to_place = |line, column| self.go_to(code, (line, column), held.shift);
        match wanted {
            Move::Lines(step) => self.move_by_rows(step, cx),
            Move::Pages(step) => self.move_by_rows(step * page, cx),
            Move::Left if is_grid => to_place(line, column.saturating_sub(1)),
            Move::Right if is_grid => to_place(line, column + 1),
            Move::Left | Move::Right | Move::Start | Move::End => {
                let selected = Some(code.selected()).filter(|all| !all.is_empty() && !held.shift);
                let target = match (wanted, held.control) {
                    (Move::Left, false) => {
                        selected.map_or(code.after(Motion::Left), |all| all.start)
                    }
                    (Move::Right, false) => {
                        selected.map_or(code.after(Motion::Right), |all| all.end)
                    }
                    (Move::Left, true) => code.after(Motion::WordLeft),
                    (Move::Right, true) => code.after(Motion::WordRight),
                    (Move::Start, false) => code.after(Motion::LineStart),
                    (Move::Start, true) => code.after(Motion::Start),
                    (_, false) => code.after(Motion::LineEnd),
                    (_, true) => code.after(Motion::End),
                };
                code.go_to(target, held.shift);
                self.goal = None;
            }
        }
        self.focus = Focus::Cursor;
        true
    }

    /// The cursor keeps its distance from the start of its row.
    fn move_by_rows(&mut self, rows: isize, cx: &mut PaneContext<'_>) {
        let code = &mut cx.workspace.project.code;
        let wrapping = self.wrapping(code, cx.layout.pane);
        let from = wrapping.row_at(code.place_of(code.cursor()));
        let (to, across) =
            (wrapping.moved(from, rows), self.aim(code).1.saturating_sub(from.start));
        let column =
            if to.is_last { to.start + across } else { (to.start + across).min(to.end - 1) };
        code.go_to(code.offset_at(to.line, column), cx.window.modifiers.shift);
        self.goal = Some((to.start + across, code.cursor()));
    }

    /// Goes to an offset, or says why there is none.
    pub fn jump_to(&mut self, offset: Option<usize>, excuse: &str, cx: &mut PaneContext<'_>) {
        let Some(offset) = offset else { return cx.window.notify(excuse) };
        let code = &mut cx.workspace.project.code;
        code.go_to(offset, false);
        self.focus = Focus::Cursor;
        self.centre_on(code.place_of(offset), code, cx.layout.pane);
    }

    pub(super) fn go_to_next_finding(&mut self, cx: &mut PaneContext<'_>) {
        let cursor = cx.workspace.project.code.cursor();
        let offsets = cx.workspace.findings().filter_map(|(offset, _)| offset);
        let next = offsets.min_by_key(|&offset| (offset <= cursor, offset));
        self.jump_to(next, "Nothing in the source is marked.", cx);
    }

    /// Goes from a name to its definition, or else back to where the last such jump came from.
    pub(super) fn jump_to_function(&mut self, cx: &mut PaneContext<'_>) {
        let (code, syntax) =
            (&cx.workspace.project.code, Syntax::new(cx.workspace, &self.commands));
        let definition = match &self.lua {
            Some(reading) => {
                let name = reading.definition_at(code.cursor()).map(|found| &found.name);
                name.filter(|name| !(name.start..=name.end).contains(&code.cursor()))
                    .map(|name| name.start)
            }
            None => syntax.command_at_cursor().and_then(|(call, _)| syntax.definition(call)),
        };
        let back =
            self.jumped_from.and_then(|(offset, revision)| code.carry_to_now(offset, revision));
        self.jumped_from = definition.map(|_| (code.cursor(), code.revision()));
        self.jump_to(definition.or(back), "Nothing at the cursor is defined in this source.", cx);
    }
}
