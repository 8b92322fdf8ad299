//! The list of a source's functions, for going to one.

use super::syntax::Syntax;
use super::{CodePane, Reply};
use crate::studio::Workspace;
use crate::text;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::keymap::{Keymap, bind};
use crate::ui::studio::layout::scrolled_to;
use crate::ui::studio::pane::{Help, Page, PaneContext};
use crate::ui::widgets::field::Field;
use crate::ui::widgets::theme::{BEZEL, FAINT, LINE, NAME, QUIET, TEXT};

/// The columns for the label of the filter.
const LABEL: usize = 10;
/// Describing each takes a search, so a source with more shows only its last.
const MOST_FUNCTIONS: usize = 2000;

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Go,
    Close,
}

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::ENTER, Action::Go).hint("go there"),
    bind(Press::Escape, Action::Close).hint("close"),
]);

struct Function {
    heading: String,
    comment: String,
    offset: usize,
}

pub struct FunctionList {
    functions: Vec<Function>,
    filter: Field,
    /// Among those that pass the filter.
    selected: usize,
}

impl CodePane {
    /// It starts at the function that the cursor is in.
    pub(super) fn function_list(&self, workspace: &Workspace) -> FunctionList {
        let mut functions: Vec<_> = match &self.lua {
            Some(reading) => {
                let functions = reading.definitions.iter().rev().filter_map(|found| {
                    let heading = reading.text(found.heading.as_ref()?).to_owned();
                    Some(Function {
                        heading,
                        comment: reading.comment_on(found),
                        offset: found.name.start,
                    })
                });
                functions.take(MOST_FUNCTIONS).collect()
            }
            None => {
                let syntax = Syntax::new(workspace, &self.commands);
                let functions =
                    workspace.outline().functions.iter().rev().filter_map(|&(name, then)| {
                        let offset = workspace.outline_to_text(then)?;
                        Some(Function {
                            heading: name.into(),
                            comment: syntax.comment_on(offset),
                            offset,
                        })
                    });
                functions.take(MOST_FUNCTIONS).collect()
            }
        };
        functions.reverse();
        let passed = functions.partition_point(|it| it.offset <= workspace.project.code.cursor());
        FunctionList { functions, filter: Field::default(), selected: passed.saturating_sub(1) }
    }
}

impl FunctionList {
    fn shown(&self) -> Vec<&Function> {
        let wanted = self.filter.text().to_lowercase();
        // A name of one letter says little, so there the comment is searched too.
        let passes = |it: &&Function| {
            let is_letter = it.heading.chars().count() == 1;
            it.heading.to_lowercase().contains(&wanted)
                || is_letter && it.comment.to_lowercase().contains(&wanted)
        };
        self.functions.iter().filter(passes).collect()
    }

    pub fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> Reply {
        let chosen = match (press, cx.action(&KEYS, press), press.nav()) {
            (Press::Choose(index), ..) => index,
            (_, Some(Action::Go), _) => self.selected,
            (_, Some(Action::Close), _) => return Reply::Closes,
            (.., Some(Nav::Vertical(step))) => {
                self.selected = cycle(self.selected, step, self.shown().len());
                return Reply::StaysOpen;
            }
            _ if self.filter.press(press) => {
                self.selected = 0;
                return Reply::StaysOpen;
            }
            _ => return Reply::PassesOn,
        };
        if let Some(function) = self.shown().get(chosen) {
            cx.workspace.project.code.go_to(function.offset, false);
        }
        Reply::Closes
    }

    pub fn draw(&self, Page { drawing, layout, workspace, .. }: &mut Page<'_>) -> Help {
        let (pane, shown) = (layout.pane, self.shown());
        let first = scrolled_to(
            0,
            (self.selected + pane.height / 2).min(shown.len().saturating_sub(1)),
            pane.height,
        );
        for (index, row) in (first..).zip(pane.row..pane.bottom()) {
            drawing.write(pane.column, row, &" ".repeat(pane.width), TEXT);
            drawing.shade(
                pane.column,
                row,
                pane.width,
                if index == self.selected { LINE } else { BEZEL },
            );
            let Some(Function { heading, comment, offset }) = shown.get(index) else { continue };
            let line = workspace.project.code.line_of(*offset) + 1;
            let start = drawing.write(pane.column + 1, row, &format!("{line:>6} "), FAINT);
            let end = drawing.write(start, row, &text::shorten(heading, pane.width / 2), NAME);
            drawing.write(end + 2, row, &text::shorten(comment, pane.right() - end - 2), QUIET);
            drawing.hotspot(pane.column, row, pane.width, None, Press::Choose(index));
        }
        self.filter.draw(
            drawing,
            layout.help.column + LABEL,
            layout.help.row,
            layout.help.width - LABEL,
            true,
        );
        vec![("Function".into(), QUIET)]
    }
}
