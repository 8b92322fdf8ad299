//! The settings tab.

use super::layout::scrolled_to;
use super::view::Help;
use super::{Action, Mouse, Studio};
use crate::cart::settings::Values;
use crate::console::input::Key;
use crate::studio::form;
use crate::text;
use crate::ui::context::Context;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::drawing::{Drawing, wrap};
use crate::ui::widgets::field::Field;
use crate::ui::widgets::status_bar::Hint;
use crate::ui::widgets::theme::{ALARM, COOL, FAINT, LINE, QUIET, TEXT};

const KEYS: usize = 17;

pub const HINTS: &[Hint] = &[
    ("Enter", "change", Press::Key(Key::ENTER)),
    ("Delete", "leave unset", Press::Delete),
    ("Ctrl+Z", "undo", Press::Shortcut('z')),
];

#[derive(Default)]
pub struct Form {
    selected: usize,
    top: usize,
    /// The selected row's value, while it is being typed.
    field: Option<Field>,
    /// Why the last change was not made.
    refusal: Option<String>,
}

impl Form {
    pub fn paste(&mut self, text: &str) {
        self.field.iter_mut().for_each(|field| field.insert(text));
    }

    pub fn scroll(&mut self, mouse: Mouse) {
        if let (Mouse::Wheel(lines), None) = (mouse, &self.field) {
            self.selected = self.selected.saturating_add_signed(-lines);
        }
    }
}

impl Studio {
    /// Says whether the file took it.
    fn set_setting(&mut self, key: &str, value: Option<&str>) -> bool {
        let settings = &mut self.project.settings;
        let changed = form::set(&settings.rope().to_string(), key, value);
        self.form.refusal =
            changed.map(|text| settings.set_text(&text)).err().map(|error| error.to_string());
        self.form.refusal.is_none()
    }

    /// A value that is still in its field counts as entered.
    pub fn finish_typing(&mut self) {
        let key = form::rows(self.project.language).get(self.form.selected).map(|row| row.key);
        if let (Some(key), Some(field)) = (key, self.form.field.take()) {
            self.set_setting(key, Some(&*field.text()).filter(|text| !text.is_empty()));
        }
    }

    pub(super) fn form_press(&mut self, press: Press, context: &mut Context) -> bool {
        let (language, rows) = (self.project.language, form::rows(self.project.language));
        let selected = self.form.selected.min(rows.len() - 1);
        let row = rows[selected];
        self.form.refusal = None;
        if let Some(mut field) = self.form.field.take() {
            let text = field.text();
            let is_done = match (press, press.nav()) {
                (_, Some(Nav::Back)) => true,
                (Press::Studio(_) | Press::Tab, _) | (_, Some(Nav::Accept | Nav::Vertical(_))) => {
                    self.set_setting(row.key, Some(&*text).filter(|text| !text.is_empty()))
                }
                _ => {
                    field.press(press);
                    false
                }
            };
            self.form.field = (!is_done).then_some(field);
            return true;
        }
        let written = form::values(&self.project.settings.rope().to_string(), &[row]);
        let value = written
            .ok()
            .and_then(|mut values| values.pop()?)
            .unwrap_or_else(|| form::usual(row.key, language));
        let step = match (press, press.nav()) {
            (Press::Studio(Action::Choose(clicked)), _) if clicked != selected => {
                self.form.selected = clicked;
                return true;
            }
            (_, Some(Nav::Vertical(step))) => {
                self.form.selected = cycle(selected, step, rows.len());
                return true;
            }
            (_, Some(Nav::Horizontal(step))) => step,
            (Press::Studio(_) | Press::Delete | Press::Shortcut('y' | 'z'), _)
            | (_, Some(Nav::Accept)) => 1,
            _ => return false,
        };
        if self.may_edit(context) {
            match (press, row.values) {
                (Press::Delete, _) => _ = self.set_setting(row.key, None),
                (Press::Shortcut('z'), _) if !context.modifiers.shift => {
                    _ = self.project.settings.undo()
                }
                (Press::Shortcut(_), _) => _ = self.project.settings.redo(),
                (_, Values::OneOf(choices)) => {
                    let index = choices.iter().position(|&choice| choice == value).unwrap_or(0);
                    self.set_setting(row.key, Some(choices[cycle(index, step, choices.len())]));
                }
                (_, Values::Text | Values::Number) => self.form.field = Some(Field::new(&value)),
            }
        }
        true
    }

    pub(super) fn draw_form(&mut self, sheet: &mut Drawing) -> Help {
        let (area, language, rows) =
            (self.layout.pane, self.project.language, form::rows(self.project.language));
        let wrapped = |text: &str, ink| {
            wrap(text, self.layout.help.width).map(|line| (line, ink)).collect::<Help>()
        };
        let values = match form::values(&self.project.settings.rope().to_string(), &rows) {
            Ok(values) => values,
            Err(error) => return wrapped(&error.to_string(), ALARM),
        };
        let selected = self.form.selected.min(rows.len() - 1);
        self.form.selected = selected;
        self.form.top = scrolled_to(self.form.top, selected, area.height);
        let (column, room) = (area.column + KEYS, area.width - KEYS - 1);
        for (index, y) in (self.form.top..rows.len()).zip(area.row..area.bottom()) {
            let (row, is_set) = (rows[index], values[index].is_some());
            let value = values[index].clone().unwrap_or_else(|| form::usual(row.key, language));
            let value = if matches!(row.values, Values::OneOf(_)) {
                format!("◀ {value} ▶")
            } else {
                value
            };
            sheet.write(area.column + 1, y, row.key, if is_set { TEXT } else { QUIET });
            sheet.write(column, y, &text::shorten(&value, room), if is_set { COOL } else { FAINT });
            sheet.hotspot(area.column, y, area.width, None, Press::Studio(Action::Choose(index)));
            if index == selected {
                sheet.shade(area.column, y, area.width, LINE);
                sheet.highlight(area.column, y, KEYS - 1);
                self.form.field.iter().for_each(|field| field.draw(sheet, column, y, room, true));
            }
        }
        let elsewhere =
            self.analyser.latest.findings.iter().find(|finding| finding.offset.is_none());
        let trouble = self.form.refusal.as_ref().or(elsewhere.map(|finding| &finding.text));
        [wrapped(rows[selected].help, TEXT), wrapped(trouble.map_or("", String::as_str), ALARM)]
            .concat()
    }
}
