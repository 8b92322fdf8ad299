//! The list beside the map: its layers, and then the stamp's flags or the selected object's fields.

use super::MapPane;
use super::keys::Question;
use crate::cart::map::MOST_FLAGS;
use crate::text;
use crate::ui::event::Press;
use crate::ui::studio::layout::Area;
use crate::ui::studio::pane::PaneContext;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::field::Field;
use crate::ui::widgets::theme::{COOL, FAINT, LINE, QUIET, TEXT};

/// What a click on a row does.
enum Item {
    Heading,
    Layer(usize),
    /// It sets the flag with this name to this.
    Flag(String, bool),
    /// It asks, with this as the first answer if it is not the usual one.
    Question(Question, Option<String>),
}

impl MapPane {
    fn items(&self) -> Vec<(String, Item)> {
        let mut items = vec![("Layers".to_owned(), Item::Heading)];
        items.extend(self.map.leaves().into_iter().enumerate().rev().map(|(index, layer)| {
            let mark = if layer.objects.is_some() { '◆' } else { '▦' };
            let state = if layer.is_visible() { "" } else { " (hidden)" };
            (format!("{mark} {}{state}", layer.name), Item::Layer(index))
        }));
        if let Some(object) = self.selected_object() {
            items.push(("Object".into(), Item::Heading));
            items.push((format!("type: {}", object.kind()), Item::Question(Question::Type, None)));
            items.push((format!("name: {}", object.name), Item::Question(Question::Name, None)));
            let properties =
                object.properties.iter().map(|it| format!("{} = {}", it.name, it.value));
            items.extend(
                properties
                    .map(|text| (text.clone(), Item::Question(Question::Property, Some(text)))),
            );
            items.push(("+ property".into(), Item::Question(Question::Property, None)));
        } else if !self.has_objects() {
            items.push(("Flags".into(), Item::Heading));
            let (names, tiles) = (self.map.flag_names(), self.stamp_tiles());
            items.extend(names.iter().take(MOST_FLAGS).map(|&name| {
                let is_set =
                    !tiles.is_empty() && tiles.iter().all(|&tile| self.map.has_flag(tile, name));
                (
                    format!("{} {name}", if is_set { '■' } else { '□' }),
                    Item::Flag(name.into(), !is_set),
                )
            }));
            items.push(("+ flag".into(), Item::Question(Question::Flag, None)));
        }
        items
    }

    pub(super) fn click_sidebar(&mut self, row: usize, cx: &mut PaneContext<'_>) {
        match self.items().into_iter().nth(row).map(|(_, item)| item) {
            Some(Item::Layer(layer)) => self.choose_layer(layer),
            Some(Item::Heading) | None => {}
            _ if !cx.may_edit() => {}
            Some(Item::Flag(name, is_set)) => {
                match self.map.set_flag(&self.stamp_tiles(), &name, is_set) {
                    Ok(()) => self.store(&mut cx.workspace.project),
                    Err(why) => cx.window.notify(format!("Not changed: {why}")),
                }
            }
            Some(Item::Question(question, Some(first))) => {
                self.question = Some((question, Field::new(&first)))
            }
            Some(Item::Question(question, None)) => self.ask(question, cx),
        }
    }

    /// A list that is too long starts at the selected layer.
    pub(super) fn draw_sidebar(&self, drawing: &mut Drawing, area: Area) {
        let items = self.items();
        let is_selected = |item: &Item| matches!(*item, Item::Layer(layer) if layer == self.layer);
        let selected = items.iter().position(|(_, item)| is_selected(item)).unwrap_or(0);
        let first = items.len().saturating_sub(area.height).min(selected);
        for ((index, (label, item)), row) in
            items.iter().enumerate().skip(first).zip(area.row..area.bottom())
        {
            let (indent, ink) = match item {
                Item::Heading => (0, FAINT),
                Item::Layer(_) => (1, TEXT),
                _ if label.starts_with('+') => (1, QUIET),
                _ => (1, COOL),
            };
            drawing.write(area.column + indent, row, &text::shorten(label, area.width - 1), ink);
            drawing.hotspot(area.column, row, area.width, None, Press::Choose(index));
            if is_selected(item) {
                drawing.shade(area.column, row, area.width, LINE);
            }
        }
    }
}
