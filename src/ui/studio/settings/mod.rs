//! The settings tab: a form for the cart's TOML file.

use super::layout::scrolled_to;
use super::pane::{Help, Mouse, Page, Pane, PaneContext, PaneEvent};
use crate::cart::settings::{Setting, Values};
use crate::studio::{Direction, Part, Project, form};
use crate::text;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::keymap::{Keymap, Keys, bind, bind_shifted};
use crate::ui::widgets::drawing::wrap;
use crate::ui::widgets::field::Field;
use crate::ui::widgets::theme::{ALARM, COOL, FAINT, LINE, QUIET, TEXT};

/// The columns for the settings' names.
const NAMES: usize = 17;

#[derive(Clone, Copy, Debug)]
enum Action {
    /// Goes this far along a setting's choices, or opens its value for typing.
    Change(isize),
    Unset,
    History(Direction),
}

const KEYS: Keymap<Action> = Keymap(&[
    bind(Press::ENTER, Action::Change(1)).hint("change"),
    bind(Press::ACCEPT, Action::Change(1)),
    bind(Press::Delete, Action::Unset).hint("leave unset"),
    bind(Press::Shortcut('z'), Action::History(Direction::Undo)).hint("undo"),
    bind(Press::Shortcut('y'), Action::History(Direction::Redo)),
    bind_shifted(Press::Shortcut('z'), Action::History(Direction::Redo)),
]);

#[derive(Default)]
pub struct SettingsPane {
    selected: usize,
    /// The first row in view.
    top: usize,
    /// The selected row's value, while it is being typed.
    field: Option<Field>,
    /// Why the last change was not made.
    refusal: Option<String>,
}

impl SettingsPane {
    fn setting(&self, project: &Project) -> &'static Setting {
        let rows = form::rows(project.language);
        rows[self.selected.min(rows.len() - 1)]
    }

    /// Changes the selected setting, and says whether the file took the value.
    fn set(&mut self, value: Option<&str>, project: &mut Project) -> bool {
        let changed =
            form::set(&project.settings.rope().to_string(), self.setting(project).key, value);
        self.refusal =
            changed.map(|text| project.settings.set_text(&text)).err().map(|it| it.to_string());
        self.refusal.is_none()
    }

    /// An empty field unsets the setting.
    fn enter(&mut self, field: &Field, project: &mut Project) -> bool {
        self.set(Some(&*field.text()).filter(|text| !text.is_empty()), project)
    }

    /// Says whether the press meant anything there.
    fn press_in_field(&mut self, press: Press, mut field: Field, project: &mut Project) -> bool {
        let (is_taken, is_done) = match (press, press.nav()) {
            (_, Some(Nav::Back)) => (true, true),
            (Press::Choose(_) | Press::Tab, _) | (_, Some(Nav::Accept | Nav::Vertical(_))) => {
                (true, self.enter(&field, project))
            }
            _ => (field.press(press), false),
        };
        self.field = (!is_done).then_some(field);
        is_taken
    }

    fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        self.refusal = None;
        if let Some(field) = self.field.take() {
            return self.press_in_field(press, field, &mut cx.workspace.project);
        }
        let count = form::rows(cx.workspace.project.language).len();
        let action = match (press, press.nav()) {
            (Press::Choose(clicked), _) if clicked != self.selected => {
                self.selected = clicked;
                return true;
            }
            (_, Some(Nav::Vertical(step))) => {
                self.selected = cycle(self.selected.min(count - 1), step, count);
                return true;
            }
            (Press::Choose(_), _) => Action::Change(1),
            (_, Some(Nav::Horizontal(step))) => Action::Change(step),
            _ if let Some(action) = cx.action(&KEYS, press) => action,
            _ => return false,
        };
        if cx.may_edit() {
            self.act(action, &mut cx.workspace.project);
        }
        true
    }

    fn act(&mut self, action: Action, project: &mut Project) {
        let setting = self.setting(project);
        let written = form::values(&project.settings.rope().to_string(), &[setting]);
        let written = written.ok().and_then(|mut values| values.pop()?);
        let value = written.unwrap_or_else(|| form::usual(setting.key, project.language));
        match (action, setting.values) {
            (Action::Unset, _) => _ = self.set(None, project),
            (Action::History(direction), _) => project.step_history(Part::Settings, direction),
            (Action::Change(step), Values::OneOf(choices)) => {
                let index = choices.iter().position(|&choice| choice == value).unwrap_or(0);
                self.set(Some(choices[cycle(index, step, choices.len())]), project);
            }
            (Action::Change(_), Values::Text | Values::Number) => {
                self.field = Some(Field::new(&value))
            }
        }
    }
}

impl Pane for SettingsPane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        match (event, &mut self.field) {
            (PaneEvent::Press(press), _) => return self.press(press, cx),
            (PaneEvent::Paste(text), Some(field)) => field.insert(text),
            (PaneEvent::Commit, field) if let Some(field) = field.clone() => {
                self.enter(&field, &mut cx.workspace.project);
                self.field = None;
            }
            (PaneEvent::Mouse(Mouse::Wheel(lines), _), None) => {
                self.selected = self.selected.saturating_add_signed(-lines)
            }
            _ => return false,
        }
        true
    }

    fn draw(&mut self, Page { drawing, help, layout, workspace, .. }: &mut Page<'_>) {
        let (area, project) = (layout.pane, &workspace.project);
        let rows = form::rows(project.language);
        let wrapped = |text: &str, ink| {
            Help::from_iter(wrap(text, layout.help.width).map(|line| (line, ink)))
        };
        let values = match form::values(&project.settings.rope().to_string(), &rows) {
            Ok(values) => values,
            Err(error) => return *help = wrapped(&error.to_string(), ALARM),
        };
        self.selected = self.selected.min(rows.len() - 1);
        self.top = scrolled_to(self.top, self.selected, area.height);
        let (column, room) = (area.column + NAMES, area.width - NAMES - 1);
        for (index, y) in (self.top..rows.len()).zip(area.row..area.bottom()) {
            let (row, is_set) = (rows[index], values[index].is_some());
            let value =
                values[index].clone().unwrap_or_else(|| form::usual(row.key, project.language));
            let value = match row.values {
                Values::OneOf(_) => format!("◀ {value} ▶"),
                Values::Text | Values::Number => value,
            };
            drawing.write(area.column + 1, y, row.key, if is_set { TEXT } else { QUIET });
            drawing.write(
                column,
                y,
                &text::shorten(&value, room),
                if is_set { COOL } else { FAINT },
            );
            drawing.hotspot(area.column, y, area.width, None, Press::Choose(index));
            if index == self.selected {
                drawing.shade(area.column, y, area.width, LINE);
                drawing.highlight(area.column, y, NAMES - 1);
                self.field.iter().for_each(|field| field.draw(drawing, column, y, room, true));
            }
        }
        let in_other_file = workspace.findings().find(|(offset, _)| offset.is_none());
        let trouble = self.refusal.as_deref().or(in_other_file.map(|(_, finding)| &*finding.text));
        *help = [wrapped(rows[self.selected].help, TEXT), wrapped(trouble.unwrap_or(""), ALARM)]
            .concat();
    }

    fn keys(&self) -> &'static dyn Keys {
        &KEYS
    }

    fn takes_text(&self) -> bool {
        true
    }
}
