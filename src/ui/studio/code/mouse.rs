//! The mouse in the code tab: selecting, scrolling and breakpoints.

use super::{CodePane, Focus, GUTTER};
use crate::console::Time;
use crate::console::input::MouseButton;
use crate::console::screen::Position;
use crate::session::debugger::Command;
use crate::ui::studio::pane::{Mouse, PaneContext, PaneRequest};

const DOUBLE_CLICK: Time = Time::from_millis(400);

impl CodePane {
    pub(super) fn mouse(&mut self, mouse: Mouse, at: Position, cx: &mut PaneContext<'_>) {
        let (area, code) = (cx.layout.pane, &mut cx.workspace.project.code);
        // A drag past an edge reaches one line or column beyond it, and the view follows.
        let line = (self.top + at.row).saturating_sub(area.row);
        let column = (self.left + at.column).saturating_sub(area.column + GUTTER);
        match mouse {
            Mouse::Wheel(lines) => {
                let (first, most) = if cx.window.modifiers.shift {
                    (&mut self.left, usize::MAX)
                } else {
                    (&mut self.top, code.lines() - 1)
                };
                *first = first.saturating_add_signed(-lines).min(most);
                self.focus = Focus::Nothing;
            }
            Mouse::Down(_) if at.column < area.column + GUTTER => toggle_breakpoint_in(line, cx),
            Mouse::Down(MouseButton::Right) => {
                let offset = code.offset_at(line, column);
                cx.debug_at(offset, Command::ToggleBreakpoint);
            }
            Mouse::Down(_) => self.click((line, column), at, cx),
            Mouse::Drag if self.is_selecting => self.go_to(code, (line, column), true),
            Mouse::Drag | Mouse::Up => self.is_selecting = false,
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
        if last.is_some_and(|(then, there)| there == at && now < then + DOUBLE_CLICK) {
            code.select(code.word_at(code.cursor()));
        } else if held.control {
            self.jump_to_function(cx);
        } else {
            self.is_selecting = true;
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
