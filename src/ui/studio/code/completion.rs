//! The names that may finish the one being typed.

use std::ops::Range;

use super::Reply;
use crate::cart::Button;
use crate::console::screen::Style;
use crate::studio::lua::{Reading, reference};
use crate::text;
use crate::ui::event::{Press, cycle};
use crate::ui::keymap::{Keymap, bind};
use crate::ui::studio::pane::{Help, Page, PaneContext};
use crate::ui::widgets::drawing::{width, wrap};
use crate::ui::widgets::theme::{BEZEL, COOL, PANEL, TEXT};

const MOST_SHOWN: usize = 8;
const WIDEST: usize = 30;

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Take,
    Move(isize),
    Close,
}

pub const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::Tab, Action::Take).hint("complete"),
    bind(Press::button(Button::Up), Action::Move(-1)),
    bind(Press::button(Button::Down), Action::Move(1)).hint("next name"),
    bind(Press::Escape, Action::Close).hint("close"),
]);

pub struct Completion {
    pub typed: Range<usize>,
    /// The table that the name is in, with its `.`, or nothing.
    table: String,
    names: Vec<String>,
    selected: usize,
}

impl Completion {
    /// One letter would offer too much to be of use, unless it follows a `.`.
    pub fn at(reading: &Reading, cursor: usize) -> Option<Self> {
        let (typed, names) = reading.completions(cursor)?;
        let dot = reading
            .token_at(typed.start.wrapping_sub(1))
            .filter(|it| reading.text(&it.range) == ".");
        let table = dot.and_then(|dot| reading.token_at(dot.range.start.checked_sub(1)?));
        let table = table.map(|name| format!("{}.", reading.text(&name.range))).unwrap_or_default();
        let names = Vec::from_iter(names.into_iter().map(String::from));
        (!names.is_empty() && (typed.len() > 1 || dot.is_some())).then_some(Self {
            typed,
            table,
            names,
            selected: 0,
        })
    }

    pub fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> Reply {
        // The text may have been reloaded meanwhile.
        if cx.workspace.project.code.cursor() != self.typed.end {
            return Reply::PassesOn;
        }
        match cx.action(&KEYS, press) {
            Some(Action::Take) => {
                super::editing::insert(&self.names[self.selected][self.typed.len()..], cx)
            }
            // With one name there is nothing to choose, so the arrows are for the cursor.
            Some(Action::Move(step)) if self.names.len() > 1 => {
                self.selected = cycle(self.selected, step, self.names.len());
                return Reply::StaysOpen;
            }
            Some(Action::Close) => {}
            Some(Action::Move(_)) | None => return Reply::PassesOn,
        }
        Reply::Closes
    }

    /// `start` is the cell of the page at which the name starts.
    pub fn draw(
        &self,
        start: Option<(usize, usize)>,
        Page { drawing, layout, .. }: &mut Page<'_>,
    ) -> Help {
        let Some((column, row)) = start else { return Help::new() };
        let (pane, count) = (layout.pane, self.names.len().min(MOST_SHOWN));
        let columns = self.names.iter().map(|name| width(name)).max().unwrap_or(0).min(WIDEST) + 2;
        let column = (column - 1).min(pane.right() - columns);
        let top = if row + count < pane.bottom() { row + 1 } else { row - count };
        let first = (self.selected + 1).saturating_sub(count);
        for ((index, name), row) in self.names.iter().enumerate().skip(first).zip(top..top + count)
        {
            drawing.write(
                column,
                row,
                &format!(" {:1$}", text::shorten(name, WIDEST), columns - 1),
                TEXT,
            );
            let (ink, paper) = if index == self.selected { (BEZEL, COOL) } else { (TEXT, PANEL) };
            drawing.paint(column, row, columns, Style::new(ink, paper));
        }
        let name = format!("{}{}", self.table, self.names[self.selected]);
        let entry = reference().iter().find(|entry| entry.name == name);
        let text =
            entry.map(|entry| format!("{}  {}", entry.heading, entry.meaning)).unwrap_or_default();
        wrap(&text, layout.help.width).map(|line| (line, TEXT)).collect()
    }
}
