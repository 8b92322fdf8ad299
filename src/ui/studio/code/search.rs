//! Find, replace and go to line, which ask in the lines under the code.

use crate::console::input::Key;
use crate::studio::Buffer;
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::studio::Studio;
use crate::ui::studio::view::Help;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::field::Field;
use crate::ui::widgets::status_bar::Hint;
use crate::ui::widgets::theme::{ALARM, QUIET};

const LABELS: usize = 9;
const CLOSE: Hint = ("Esc", "close", Press::Escape);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    Find,
    Replace,
    GoToLine,
}

pub struct Search {
    purpose: Purpose,
    /// What is wanted, and what replaces it.
    fields: [Field; 2],
    focus: usize,
    is_missing: bool,
}

impl Search {
    /// `letter` is that of the shortcut.
    pub fn new(letter: char, code: &Buffer) -> Self {
        let selected =
            Some(code.selected()).filter(|all| code.line_of(all.start) == code.line_of(all.end));
        let (purpose, wanted) = match letter {
            'g' => (Purpose::GoToLine, None),
            'h' => (Purpose::Replace, selected),
            _ => (Purpose::Find, selected),
        };
        let wanted = Field::new(&wanted.map(|range| code.text(range)).unwrap_or_default());
        Self { purpose, fields: [wanted, Field::default()], focus: 0, is_missing: false }
    }

    pub fn hints(&self) -> &'static [Hint] {
        const ENTER: Press = Press::Key(Key::ENTER);
        match self.purpose {
            Purpose::Find => &[("Enter", "next, and with Shift the one before", ENTER), CLOSE],
            Purpose::GoToLine => &[("Enter", "go", ENTER), CLOSE],
            Purpose::Replace => &[
                ("Tab", "other field", Press::Tab),
                ("Enter", "next, and in the second field replace", ENTER),
                ("Ctrl+A", "replace all", Press::Shortcut('a')),
                CLOSE,
            ],
        }
    }

    fn find(&mut self, code: &mut Buffer, from: usize, backwards: bool) {
        let wanted = self.fields[0].text();
        self.is_missing = self.purpose != Purpose::GoToLine
            && !wanted.is_empty()
            && !code.find(&wanted, from, backwards);
    }

    /// The match grows as what is wanted is typed.
    fn note_typing(&mut self, code: &mut Buffer) {
        if self.focus == 0 {
            self.find(code, code.selected().start, false);
        }
    }
}

impl Studio {
    pub(super) fn paste_in_search(&mut self, text: &str) {
        if let Some(search) = &mut self.code.search {
            search.fields[search.focus].insert(text);
            search.note_typing(&mut self.project.code);
        }
    }

    pub(super) fn search_press(&mut self, press: Press, context: &mut Context) -> bool {
        let Some(mut search) = self.code.search.take() else { return false };
        let [wanted, replacement] = search.fields.each_ref().map(Field::text);
        let replaces = search.purpose == Purpose::Replace
            && !wanted.is_empty()
            && (press == Press::Shortcut('a')
                || press == Press::Key(Key::ENTER) && search.focus == 1)
            && self.may_edit(context);
        let code = &mut self.project.code;
        match (press, search.purpose) {
            (Press::Escape, _) => return true,
            (Press::Key(Key::ENTER), Purpose::GoToLine) => {
                let line = wanted.trim().parse::<usize>().ok();
                line.inspect(|line| code.go_to(code.offset_at(line.saturating_sub(1), 0), false));
                search.is_missing = line.is_none();
            }
            (Press::Shortcut('a'), _) if replaces => {
                context.notify(format!("Replaced: {}", code.replace_all(&wanted, &replacement)));
                return true;
            }
            (Press::Key(Key::ENTER), _) => {
                if replaces && code.text(code.selected()) == wanted {
                    code.end_step();
                    code.insert(&replacement);
                }
                let backwards = context.modifiers.shift;
                search.find(
                    code,
                    if backwards { code.selected().start } else { code.selected().end },
                    backwards,
                );
            }
            (Press::Tab, Purpose::Replace) => search.focus ^= 1,
            (Press::Tab, _) => {}
            _ if search.fields[search.focus].press(press) => search.note_typing(code),
            _ => return false,
        }
        let is_done = search.purpose == Purpose::GoToLine
            && press == Press::Key(Key::ENTER)
            && !search.is_missing;
        self.code.search = (!is_done).then_some(search);
        self.centre_on(self.project.code.place_of(self.project.code.cursor()));
        true
    }

    pub(super) fn draw_search(&self, sheet: &mut Drawing) -> Option<Help> {
        let (search, area) = (self.code.search.as_ref()?, self.layout.help);
        let labels: &[_] = match search.purpose {
            Purpose::Find => &["Find"],
            Purpose::Replace => &["Find", "Replace"],
            Purpose::GoToLine => &["Line"],
        };
        for (index, field) in search.fields.iter().enumerate().take(labels.len()) {
            field.draw(
                sheet,
                area.column + LABELS,
                area.row + index,
                area.width - LABELS,
                index == search.focus,
            );
        }
        let labels = labels.iter().map(|&label| (label.to_owned(), QUIET));
        Some(
            labels.chain(search.is_missing.then(|| ("There is none.".to_owned(), ALARM))).collect(),
        )
    }
}
