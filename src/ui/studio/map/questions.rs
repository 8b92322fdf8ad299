//! The values that are typed for the map: names, types, properties, flags and its size.

use super::MapPane;
use super::keys::Question;
use crate::ui::event::{Nav, Press};
use crate::ui::studio::pane::PaneContext;
use crate::ui::widgets::field::Field;

impl Question {
    /// Its label, and a line of advice.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Name => {
                ("Name", "The cart finds a layer by its name, and an object has it as `name`.")
            }
            Self::Type => ("Type", "objects(\"coin\") gives each object of the type coin."),
            Self::Property => {
                ("Property", "As in speed = 2. A name alone takes its property away.")
            }
            Self::Flag => {
                ("Flag", "It is set on the stamp's tiles, as in solid, for touches(\"solid\", …).")
            }
            Self::Size => ("Size", "Columns and rows, as in 80x15. The top left corner stays."),
        }
    }
}

impl MapPane {
    pub(super) fn ask(&mut self, question: Question, cx: &mut PaneContext<'_>) {
        let first = match (question, self.selected_object()) {
            (Question::Name, Some(object)) => object.name.clone(),
            (Question::Name, None) => {
                self.map.leaves().get(self.layer).map(|it| it.name.clone()).unwrap_or_default()
            }
            (Question::Type, Some(object)) => object.kind().to_owned(),
            (Question::Type | Question::Property, None) => {
                return cx.window.notify("Select an object first.");
            }
            (Question::Property | Question::Flag, _) => String::new(),
            (Question::Size, _) => format!("{}x{}", self.map.width, self.map.height),
        };
        self.question = Some((question, Field::new(&first)));
    }

    /// Says whether the press meant anything there.
    pub(super) fn press_in_question(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        match (press.nav(), &mut self.question) {
            (Some(Nav::Accept), _) => self.answer(cx),
            (Some(Nav::Back), _) | (_, None) => self.question = None,
            (_, Some((_, field))) => return field.press(press),
        }
        true
    }

    pub(super) fn answer(&mut self, cx: &mut PaneContext<'_>) {
        self.refresh(&cx.workspace.project, cx.session);
        let Some((question, field)) = self.question.take().filter(|_| self.trouble.is_none())
        else {
            return;
        };
        match self.apply(question, field.text().trim()) {
            Ok(()) => self.store(&mut cx.workspace.project),
            Err(why) => cx.window.notify(format!("Not changed: {why}")),
        }
    }

    fn apply(&mut self, question: Question, text: &str) -> Result<(), String> {
        let (tiles, layer) = (self.stamp_tiles(), self.layer);
        let object = self.object.and_then(|index| self.map.objects_mut(layer)?.get_mut(index));
        match (question, object) {
            (Question::Name, Some(object)) => object.name = text.into(),
            (Question::Name, None) => {
                self.map.layer_mut(layer).into_iter().for_each(|it| it.name = text.into())
            }
            (Question::Type, Some(object)) => {
                object.rest.remove("class");
                object.kind = text.into();
            }
            (Question::Property, Some(object)) => object.assign(text),
            (Question::Flag, _) if !text.is_empty() => self.map.set_flag(&tiles, text, true)?,
            (Question::Type | Question::Property | Question::Flag, _) => {}
            (Question::Size, _) => {
                let side = |text: &str| text.trim().parse().ok();
                let size = text
                    .split_once(['x', 'X', '×'])
                    .and_then(|(across, down)| side(across).zip(side(down)));
                self.map.resize(size.ok_or("a size is written as in 80x15")?)?;
                self.scroll((0, 0));
            }
        }
        Ok(())
    }
}
