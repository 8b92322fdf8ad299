//! Find, replace and go to line, which ask in the lines under the code.

use super::{Reply, editing};
use crate::studio::Buffer;
use crate::ui::event::Press;
use crate::ui::keymap::{Binding, Keymap, bind};
use crate::ui::studio::pane::{Help, Page, PaneContext};
use crate::ui::widgets::field::Field;
use crate::ui::widgets::theme::{ALARM, QUIET};

/// The columns for the fields' labels.
const LABELS: usize = 9;

#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// Finds the next match, or with Shift the one before. In the second field it replaces first.
    Next,
    ReplaceAll,
    OtherField,
    GoToLine,
    Close,
}

const CLOSE: Binding<Action> = bind(Press::Escape, Action::Close).hint("close");
pub const FIND: Keymap<Action> = Keymap(&[
    bind(Press::ENTER, Action::Next).hint("next, and with Shift the one before"),
    bind(Press::Tab, Action::OtherField),
    CLOSE,
]);
pub const REPLACE: Keymap<Action> = Keymap(&[
    bind(Press::Tab, Action::OtherField).hint("other field"),
    bind(Press::ENTER, Action::Next).hint("next, and in the second field replace"),
    bind(Press::Shortcut('a'), Action::ReplaceAll).hint("replace all"),
    CLOSE,
]);
pub const GO_TO_LINE: Keymap<Action> = Keymap(&[
    bind(Press::ENTER, Action::GoToLine).hint("go"),
    bind(Press::Tab, Action::OtherField),
    CLOSE,
]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchKind {
    Find,
    Replace,
    GoToLine,
}

pub struct Search {
    kind: SearchKind,
    /// What is wanted, and what replaces it.
    fields: [Field; 2],
    /// The number of the field that is typed in.
    focus: usize,
    is_missing: bool,
}

impl Search {
    /// A selection within one line is what is wanted at first.
    pub fn new(kind: SearchKind, code: &Buffer) -> Self {
        let selected = code.selected();
        let is_wanted = kind != SearchKind::GoToLine
            && code.line_of(selected.start) == code.line_of(selected.end);
        let wanted = Field::new(&if is_wanted { code.text(selected) } else { String::new() });
        Self { kind, fields: [wanted, Field::default()], focus: 0, is_missing: false }
    }

    pub fn keys(&self) -> &'static Keymap<Action> {
        match self.kind {
            SearchKind::Find => &FIND,
            SearchKind::Replace => &REPLACE,
            SearchKind::GoToLine => &GO_TO_LINE,
        }
    }

    fn labels(&self) -> &'static [&'static str] {
        match self.kind {
            SearchKind::Find => &["Find"],
            SearchKind::Replace => &["Find", "Replace"],
            SearchKind::GoToLine => &["Line"],
        }
    }

    fn find(&mut self, code: &mut Buffer, from: usize, backwards: bool) {
        let wanted = self.fields[0].text();
        self.is_missing = self.kind != SearchKind::GoToLine
            && !wanted.is_empty()
            && !code.find(&wanted, from, backwards);
    }

    /// The match grows as what is wanted is typed.
    fn note_typing(&mut self, code: &mut Buffer) {
        if self.focus == 0 {
            self.find(code, code.selected().start, false);
        }
    }

    pub fn paste(&mut self, text: &str, code: &mut Buffer) {
        self.fields[self.focus].insert(text);
        self.note_typing(code);
    }

    pub fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> Reply {
        let [wanted, replacement] = self.fields.each_ref().map(Field::text);
        match cx.action(self.keys(), press) {
            Some(Action::Close) => return Reply::Closes,
            Some(Action::OtherField) => self.focus = (self.focus + 1) % self.labels().len(),
            Some(Action::GoToLine) if let Ok(line) = wanted.trim().parse::<usize>() => {
                let code = &mut cx.workspace.project.code;
                code.go_to(code.offset_at(line.saturating_sub(1), 0), false);
                return Reply::Closes;
            }
            Some(Action::GoToLine) => self.is_missing = true,
            Some(Action::ReplaceAll) if wanted.is_empty() || !cx.may_edit() => {}
            Some(Action::ReplaceAll) => {
                match cx.workspace.project.code.replace_all(&wanted, &replacement) {
                    Some(count) => cx.window.notify(format!("Replaced: {count}")),
                    None => editing::refuse_as_too_large(cx.window),
                }
                return Reply::Closes;
            }
            Some(Action::Next) => {
                let code = &mut cx.workspace.project.code;
                if self.focus == 1 && !wanted.is_empty() && code.text(code.selected()) == wanted {
                    code.end_step();
                    editing::insert(&replacement, cx);
                }
                let (code, backwards) = (&mut cx.workspace.project.code, cx.window.modifiers.shift);
                let from = if backwards { code.selected().start } else { code.selected().end };
                self.find(code, from, backwards);
            }
            None if self.fields[self.focus].press(press) => {
                self.note_typing(&mut cx.workspace.project.code)
            }
            None if press == Press::Paste => return Reply::IsNotTaken,
            None => return Reply::PassesOn,
        }
        Reply::StaysOpen
    }

    pub fn draw(&self, page: &mut Page<'_>) -> Help {
        let area = page.layout.help;
        let (column, width) = (area.column + LABELS, area.width - LABELS);
        for (index, field) in self.fields.iter().enumerate().take(self.labels().len()) {
            field.draw(&mut page.drawing, column, area.row + index, width, index == self.focus);
        }
        let labels = self.labels().iter().map(|&label| (label.to_owned(), QUIET));
        labels.chain(self.is_missing.then(|| ("There is none.".to_owned(), ALARM))).collect()
    }
}
