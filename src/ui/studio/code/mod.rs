//! The code pane: its cursor, its keys and its mouse.

mod editing;
mod help;
mod picker;
mod search;
mod syntax;
mod view;

pub use syntax::NAME;

use super::Studio;
use crate::cart::Button;
use crate::console::Time;
use crate::console::input::Key;
use crate::console::screen::Position;
use crate::lang::{Commands, Location};
use crate::session::Session;
use crate::session::debugger::Command;
use crate::studio::{Buffer, Motion, Project};
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::widgets::status_bar::Hint;
use picker::Picker;
use search::Search;

/// The columns for marks and line numbers.
const GUTTER: usize = 8;
const END_OF_KIT: &str = "# ==== The kit ends";

/// What the view scrolls to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Focus {
    Cursor,
    Program,
    /// The wheel has moved it.
    Nothing,
}

pub struct CodePane {
    commands: Commands,
    /// The first line and column in view.
    top: usize,
    left: usize,
    focus: Focus,
    /// The column that the cursor would be in if its line were long enough, and where it is instead.
    goal: Option<(usize, usize)>,
    /// Where the last jump to a function came from, and the revision then.
    jumped_from: Option<(usize, usize)>,
    last_click: Option<(Time, Position)>,
    search: Option<Search>,
    picker: Option<Picker>,
}

impl CodePane {
    pub fn new(project: &Project) -> Self {
        Self {
            commands: Commands::of(&project.language.guide),
            top: 0,
            left: 0,
            focus: Focus::Cursor,
            goal: None,
            jumped_from: None,
            last_click: None,
            search: None,
            picker: None,
        }
    }

    pub fn follow_the_program(&mut self) {
        self.focus = Focus::Program;
    }

    /// The kit is long, and is nobody's to edit.
    pub fn go_to_own_code(&mut self, project: &mut Project) {
        let code = &mut project.code;
        if self.focus == Focus::Cursor && code.find(END_OF_KIT, 0, false) {
            self.top = code.line_of(code.cursor()) + 1;
            code.go_to(code.offset_at(self.top, 0), false);
        }
    }

    /// The cursor's line, and the column that it aims for.
    fn aim(&self, code: &Buffer) -> (usize, usize) {
        let (line, column) = code.place_of(code.cursor());
        (line, self.goal.filter(|&(_, at)| at == code.cursor()).map_or(column, |(goal, _)| goal))
    }

    fn go_to(&mut self, code: &mut Buffer, (line, column): (usize, usize), extends: bool) {
        code.go_to(code.offset_at(line, column), extends);
        self.goal = Some((column, code.cursor()));
    }

    pub fn hints(&self) -> &'static [Hint] {
        const USUAL: &[Hint] = &[
            ("Ctrl+Z", "undo", Press::Shortcut('z')),
            ("Ctrl+F", "find", Press::Shortcut('f')),
            ("Ctrl+K", "pick a value", Press::Shortcut('k')),
            ("Ctrl+J", "go to function", Press::Shortcut('j')),
            ("Ctrl+B", "breakpoint", Press::Shortcut('b')),
            ("Ctrl+R", "restart", Press::Restart),
            ("F12", "debug", Press::Debugger),
            ("Ctrl+E", "hide the studio", Press::Shortcut('e')),
        ];
        match (&self.picker, &self.search) {
            (Some(_), _) => picker::HINTS,
            (None, Some(search)) => search.hints(),
            (None, None) => USUAL,
        }
    }
}

impl Studio {
    /// The line and column that the program is at.
    fn program_place(&self, session: &Session, location: Location) -> Option<(usize, usize)> {
        match location {
            Location::Offset(offset) => Some(self.project.code.place_of(self.in_text(offset)?)),
            Location::Square { row, column } => {
                Some((row + usize::from(session.game().loaded().cart.code().start > 0), column))
            }
        }
    }

    /// While the view follows the program, the cursor goes along.
    pub(super) fn bring_cursor_to_program(&mut self, session: &Session) {
        let location =
            session.game().console().location().filter(|_| self.code.focus == Focus::Program);
        if let Some(place) = location.and_then(|location| self.program_place(session, location)) {
            self.code.go_to(&mut self.project.code, place, false);
        }
    }

    /// Says whether the press was one that moves the cursor.
    pub(super) fn move_cursor(&mut self, press: Press, context: &Context) -> bool {
        let (pane, code, held) = (&mut self.code, &mut self.project.code, context.modifiers);
        let (line, column) = pane.aim(code);
        let (page, is_grid) =
            (self.layout.pane.height - 1, self.project.language.is_grid && !held.control);
        let selected = Some(code.selected()).filter(|selected| !selected.is_empty() && !held.shift);
        let mut to_place = |place| pane.go_to(code, place, held.shift);
        match press {
            Press::Key(Key::Button(Button::Up)) => to_place((line.saturating_sub(1), column)),
            Press::Key(Key::Button(Button::Down)) => to_place((line + 1, column)),
            Press::PageUp => to_place((line.saturating_sub(page), column)),
            Press::PageDown => to_place((line + page, column)),
            Press::Key(Key::Button(Button::Left)) if is_grid => {
                to_place((line, column.saturating_sub(1)))
            }
            Press::Key(Key::Button(Button::Right)) if is_grid => to_place((line, column + 1)),
            _ => {
                let target = match (press, held.control) {
                    (Press::Key(Key::Button(Button::Left)), false) => {
                        selected.map_or(code.after(Motion::Left), |all| all.start)
                    }
                    (Press::Key(Key::Button(Button::Right)), false) => {
                        selected.map_or(code.after(Motion::Right), |all| all.end)
                    }
                    (Press::Key(Key::Button(Button::Left)), true) => code.after(Motion::WordLeft),
                    (Press::Key(Key::Button(Button::Right)), true) => code.after(Motion::WordRight),
                    (Press::Home, false) => code.after(Motion::LineStart),
                    (Press::End, false) => code.after(Motion::LineEnd),
                    (Press::Home, true) => code.after(Motion::Start),
                    (Press::End, true) => code.after(Motion::End),
                    _ => return false,
                };
                code.go_to(target, held.shift);
                pane.goal = None;
            }
        }
        pane.focus = Focus::Cursor;
        true
    }

    pub(super) fn code_press(
        &mut self,
        press: Press,
        session: &mut Session,
        context: &mut Context,
    ) -> bool {
        self.bring_cursor_to_program(session);
        let is_taken = self.picker_press(press, context)
            || self.search_press(press, context)
            || self.move_cursor(press, context)
            || self.code_command(press, session, context)
            || self.edit_code(press, context);
        if is_taken {
            self.code.focus = Focus::Cursor;
        }
        is_taken
    }

    /// Those that change no text.
    fn code_command(&mut self, press: Press, session: &mut Session, context: &mut Context) -> bool {
        let code = &mut self.project.code;
        match press {
            Press::Escape if !code.selected().is_empty() => code.go_to(code.cursor(), false),
            Press::Copy if code.selected().is_empty() => {}
            Press::Copy => context.copy(code.text(code.selected()), "Copied"),
            Press::Shortcut('a') => code.select(0..code.rope().len_bytes()),
            Press::Shortcut('b') => {
                self.command_at(self.project.code.cursor(), Command::ToggleBreakpoint, session)
            }
            Press::Shortcut('j') => self.jump_to_function(context),
            Press::Shortcut('n') => self.go_to_next_finding(context),
            Press::Shortcut('k') => self.open_picker(context),
            Press::Shortcut(letter @ ('f' | 'g' | 'h')) => {
                self.code.search = Some(Search::new(letter, code))
            }
            _ => return false,
        }
        true
    }
}
