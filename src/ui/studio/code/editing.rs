//! The code tab's changes to the text.

use super::CodePane;
use super::keys::Edit;
use crate::studio::{Buffer, Motion, Part};
use crate::ui::context::Context;
use crate::ui::panels::Panel;
use crate::ui::panels::message::Message;
use crate::ui::studio::pane::PaneContext;
use crate::{limits, text};

/// Puts text in place of the selection, in an undo step of its own.
pub fn insert(text: &str, cx: &mut PaneContext<'_>) {
    if !cx.workspace.project.code.has_room_for(text) {
        refuse_as_too_large(cx.window);
    } else if cx.may_edit() {
        cx.workspace.project.code.insert(text);
        cx.workspace.project.code.end_step();
    }
}

pub fn refuse_as_too_large(context: &mut Context) {
    let limit = text::bytes(limits::CART_BYTES);
    let cause =
        format!("That would take the source past its limit of {limit}, so nothing has changed.");
    context.show(Panel::Message(Message::error("Too much text", &cause)));
}

impl CodePane {
    pub(super) fn edit(&mut self, edit: Edit, cx: &mut PaneContext<'_>) {
        if !cx.may_edit() {
            return;
        }
        let (project, by_words) = (&mut cx.workspace.project, cx.window.modifiers.control);
        let (language, code) = (project.language, &mut project.code);
        if language.is_grid && code.selected().is_empty() && self.edit_grid(edit, code) {
            return;
        }
        match edit {
            Edit::Type(c) => {
                code.insert(&c.to_string());
                if self.lua.is_some() {
                    super::lua::unindent_closing_word(code);
                }
            }
            Edit::BreakLine => {
                let opens_block =
                    self.lua.as_ref().is_some_and(|it| super::lua::opens_block(it, code));
                code.break_line();
                if opens_block {
                    code.replace(code.selected(), "  ");
                }
            }
            Edit::DeleteBack => code.delete(if by_words { Motion::WordLeft } else { Motion::Left }),
            Edit::DeleteForward => {
                code.delete(if by_words { Motion::WordRight } else { Motion::Right })
            }
            Edit::Indent => code.indent(),
            Edit::Unindent => code.unindent(),
            Edit::ToggleComments => match language.guide.comment {
                Some(mark) => code.toggle_comments(mark),
                None => cx.window.notify(format!("{} has no mark for a comment.", language.name)),
            },
            Edit::Cut => {
                if code.selected().is_empty() {
                    code.select(code.whole_lines());
                }
                cx.window.copy(code.text(code.selected()), "Copied");
                code.insert("");
            }
            Edit::History(direction) => project.step_history(Part::Code, direction),
        }
        self.goal = None;
    }

    /// In a grid every square keeps its column, so typing writes over. Says whether the edit is done.
    fn edit_grid(&mut self, edit: Edit, code: &mut Buffer) -> bool {
        let (line, column) = self.aim(code);
        let width = code.width_of(line);
        let (square, next) = match edit {
            Edit::Type(c) if !c.is_control() => (Some((column, c)), column + 1),
            Edit::DeleteBack if column > 0 => {
                ((column <= width).then_some((column - 1, '.')), column - 1)
            }
            Edit::DeleteForward if column < width => (Some((column, '.')), column),
            Edit::BreakLine => {
                code.go_to(code.line(line).end, false);
                return false;
            }
            _ => return false,
        };
        if let Some((column, c)) = square {
            code.overwrite(line, column, c);
        }
        self.go_to(code, (line, next), false);
        true
    }
}
