//! The code pane's keys that change the text, and its mouse.

use super::{Focus, GUTTER};
use crate::console::Time;
use crate::console::input::{Key, MouseButton};
use crate::console::screen::Position;
use crate::session::Session;
use crate::session::debugger::Command;
use crate::studio::Motion;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::studio::{Mode, Mouse, Studio};

const DOUBLE_CLICK: Time = Time::from_millis(400);

impl Studio {
    pub(super) fn edit_code(&mut self, press: Press, context: &mut Context) -> bool {
        let is_edit = matches!(
            press,
            Press::Key(Key::Char(_))
                | Press::Delete
                | Press::Tab
                | Press::Shortcut('x' | 'y' | 'z' | '/')
        );
        if !is_edit || !self.may_edit(context) || self.edit_grid(press) {
            return is_edit;
        }
        let (language, code, held) =
            (self.project.language, &mut self.project.code, context.modifiers);
        match press {
            Press::Key(Key::ENTER) => code.break_line(),
            Press::Key(Key::BACKSPACE) => {
                code.delete(if held.control { Motion::WordLeft } else { Motion::Left })
            }
            Press::Delete => {
                code.delete(if held.control { Motion::WordRight } else { Motion::Right })
            }
            Press::Key(Key::Char(c)) => code.insert(&c.to_string()),
            Press::Tab if held.shift => code.unindent(),
            Press::Tab => code.indent(),
            Press::Shortcut('x') if !code.selected().is_empty() => {
                context.copy(code.text(code.selected()), "Copied");
                code.insert("");
            }
            Press::Shortcut('z') if !held.shift => _ = code.undo(),
            Press::Shortcut('z' | 'y') => _ = code.redo(),
            Press::Shortcut('/') => match language.guide.comment {
                Some(mark) => code.toggle_comments(mark),
                None => context.notify(format!("{} has no mark for a comment.", language.name)),
            },
            _ => {}
        }
        self.code.goal = None;
        true
    }

    /// In a grid every square keeps its column, so typing writes over. Says whether it did.
    fn edit_grid(&mut self, press: Press) -> bool {
        let (pane, code) = (&mut self.code, &mut self.project.code);
        if !self.project.language.is_grid || !code.selected().is_empty() {
            return false;
        }
        let ((line, column), width) = (pane.aim(code), code.width_of(pane.aim(code).0));
        let (square, next) = match press {
            Press::Key(Key::Char(c)) if !c.is_control() => (Some((column, c)), column + 1),
            Press::Key(Key::BACKSPACE) if column > 0 => {
                ((column <= width).then_some((column - 1, '.')), column - 1)
            }
            Press::Delete if column < width => (Some((column, '.')), column),
            Press::Key(Key::ENTER) => {
                code.go_to(code.line(line).end, false);
                return false;
            }
            _ => return false,
        };
        if let Some((column, c)) = square {
            code.overwrite(line, column, c);
        }
        pane.go_to(code, (line, next), false);
        true
    }

    pub(in crate::ui::studio) fn paste_code(&mut self, text: &str, context: &mut Context) {
        if self.code.search.is_some() {
            self.paste_in_search(text);
        } else if self.may_edit(context) {
            self.project.code.insert(text);
            self.project.code.end_step();
            self.code.focus = Focus::Cursor;
        }
    }

    pub(in crate::ui::studio) fn code_mouse(
        &mut self,
        mouse: Mouse,
        at: Position,
        session: &mut Session,
        context: &mut Context,
    ) {
        let (area, pane, code) = (self.layout.pane, &mut self.code, &mut self.project.code);
        // A drag past an edge reaches one line or column beyond it, and the view follows.
        let line = (pane.top + at.row).saturating_sub(area.row);
        let column = (pane.left + at.column).saturating_sub(area.column + GUTTER);
        let is_in_gutter = at.column < area.column + GUTTER;
        match mouse {
            Mouse::Wheel(lines) => {
                let (first, most) = if context.modifiers.shift {
                    (&mut pane.left, usize::MAX)
                } else {
                    (&mut pane.top, code.lines() - 1)
                };
                *first = first.saturating_add_signed(-lines).min(most);
                pane.focus = Focus::Nothing;
            }
            Mouse::Down(button) if is_in_gutter || button == MouseButton::Right => {
                let place = code.offset_at(line, if is_in_gutter { 0 } else { column });
                self.dragging = None;
                self.toggle_breakpoint(place, is_in_gutter, session);
            }
            Mouse::Down(_) => {
                let again = pane.last_click.replace((context.now, at));
                pane.go_to(code, (line, column), context.modifiers.shift);
                pane.focus = Focus::Cursor;
                pane.search = None;
                pane.picker = None;
                if again
                    .is_some_and(|(then, there)| there == at && context.now < then + DOUBLE_CLICK)
                {
                    code.select(code.word_at(code.cursor()));
                    self.dragging = None;
                } else if context.modifiers.control {
                    self.jump_to_function(context);
                    self.dragging = None;
                }
                if self.has_edited {
                    self.mode = Mode::Editing;
                }
            }
            Mouse::Drag => pane.go_to(code, (line, column), true),
            Mouse::Up => {}
        }
    }

    /// For a whole line, any breakpoint in it is the one to clear.
    fn toggle_breakpoint(&self, place: usize, is_whole_line: bool, session: &mut Session) {
        let line = self.project.code.line(self.project.code.line_of(place));
        let is_in_line =
            |&offset: &usize| self.in_text(offset).is_some_and(|offset| line.contains(&offset));
        match session
            .debugger()
            .breakpoints
            .iter()
            .copied()
            .find(is_in_line)
            .filter(|_| is_whole_line)
        {
            Some(offset) => session.debug(Command::ToggleBreakpoint(offset)),
            None => self.command_at(place, Command::ToggleBreakpoint, session),
        }
    }
}
