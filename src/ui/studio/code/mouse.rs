//! The mouse in the code tab: selecting, scrolling and breakpoints.

use super::lua::NumberDrag;
use super::{CodePane, Focus, GUTTER};
use crate::console::Time;
use crate::console::input::MouseButton;
use crate::console::screen::Position;
use crate::session::debugger::Command;
use crate::ui::studio::pane::{Mouse, PaneContext, PaneRequest};

const DOUBLE_CLICK: Time = Time::from_millis(400);

/// What the left button is doing while it is down.
pub enum Drag {
    Selecting,
    Tuning(NumberDrag),
}

impl CodePane {
    pub(super) fn mouse(&mut self, mouse: Mouse, at: Position, cx: &mut PaneContext<'_>) {
        let (area, code) = (cx.layout.pane, &mut cx.workspace.project.code);
        let (line, column) = self.place_at(at, code, area);
        match mouse {
            Mouse::Wheel(lines) => {
                if self.is_grid && cx.window.modifiers.shift {
                    self.left = self.left.saturating_add_signed(-lines);
                } else {
                    self.scroll_from(self.top, -lines, code, area);
                }
                self.focus = Focus::Nothing;
            }
            Mouse::Down(_) if at.column < area.column + GUTTER => toggle_breakpoint_in(line, cx),
            Mouse::Down(MouseButton::Right) => {
                let offset = code.offset_at(line, column);
                cx.debug_at(offset, Command::ToggleBreakpoint);
            }
            Mouse::Down(_) => self.click((line, column), at, cx),
            Mouse::Drag => match &mut self.drag {
                Some(Drag::Selecting) => self.go_to(code, (line, column), true),
                Some(Drag::Tuning(number)) => number.drag_to(at.column, code),
                None => {}
            },
            Mouse::Up => {
                code.end_step();
                self.drag = None;
            }
        }
    }

    /// `place` is the line and column of the text at the page's cell `at`.
    fn click(&mut self, place: (usize, usize), at: Position, cx: &mut PaneContext<'_>) {
        let (code, now, held) =
            (&mut cx.workspace.project.code, cx.window.now, cx.window.modifiers);
        let last = self.last_click.replace((now, at));
        self.go_to(code, place, held.shift);
        self.focus = Focus::Cursor;
        self.prompt = None;
        let number = self.lua.as_ref().filter(|_| held.control);
        if let Some(number) = number.and_then(|reading| NumberDrag::new(reading, code, at.column)) {
            self.drag = cx.may_edit().then_some(Drag::Tuning(number));
        } else if last.is_some_and(|(then, there)| there == at && now < then + DOUBLE_CLICK) {
            code.select(code.word_at(code.cursor()));
        } else if held.control {
            self.jump_to_function(cx);
        } else {
            self.drag = Some(Drag::Selecting);
        }
        cx.request = Some(PaneRequest::Edit);
    }
}

/// Clears any one breakpoint in the line, or else sets one on its first command.
fn toggle_breakpoint_in(line: usize, cx: &mut PaneContext<'_>) {
    let code = &cx.workspace.project.code;
    let line = code.line(code.line_of(code.offset_at(line, 0)));
    let is_in_line =
        |&offset: &usize| cx.workspace.run_to_text(offset).is_some_and(|at| line.contains(&at));
    match cx.session.debugger().breakpoints.iter().copied().find(is_in_line) {
        Some(offset) => cx.session.debug(Command::ToggleBreakpoint(offset)),
        None => cx.debug_at(line.start, Command::ToggleBreakpoint),
    }
}
