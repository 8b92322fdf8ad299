//! The pause menu, and the smaller menus that work as it does.

use super::items::{Item, PlayItem, SETTINGS};
use crate::cart::Size;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::whole_console::IS_WHOLE_CONSOLE;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::scene::Anchor;
use crate::ui::widgets::theme;

const WIDTH: usize = 48;

#[derive(Clone, Copy, Debug)]
pub enum Choice {
    Close,
    /// Leave the cart as it was found.
    BackOut,
    /// A step of -1 or 1 for left or right, and 0 for Enter.
    Item(Item, isize),
}

#[derive(Debug)]
pub struct Menu {
    title: &'static str,
    /// The groups are drawn with a line between them.
    groups: Vec<Vec<Item>>,
    /// What Esc does.
    back: Choice,
    pub anchor: Anchor,
    pub selected: usize,
}

impl Menu {
    /// An empty group is left out.
    pub fn new(title: &'static str, groups: impl IntoIterator<Item = Vec<Item>>) -> Self {
        let groups = groups.into_iter().filter(|group| !group.is_empty()).collect();
        Self { title, groups, back: Choice::Close, anchor: Anchor::Middle, selected: 0 }
    }

    pub fn paused(offers_download: bool, ways_out: impl IntoIterator<Item = Item>) -> Self {
        let [restart, controls, saves, options] =
            [PlayItem::Restart, PlayItem::ControlsPage, PlayItem::SavesPage, PlayItem::OptionsPage]
                .map(Item::Play);
        let download = offers_download.then_some(Item::Play(PlayItem::Download));
        let pages = vec![controls, saves, Item::Settings, options, Item::Tools];
        Self::new(
            "Paused",
            [
                [Item::Close("Resume"), restart].into_iter().chain(download).collect(),
                pages,
                ways_out.into_iter().collect(),
            ],
        )
    }

    /// With more items among the settings, and others below them.
    pub fn settings(more: impl IntoIterator<Item = Item>, below: impl Into<Vec<Item>>) -> Self {
        Self::new("Settings", [SETTINGS.into_iter().chain(more).collect(), below.into()])
    }

    pub fn tools(has_links: bool) -> Self {
        let tools = vec![
            Item::Hotkey("Save a picture", Press::Screenshot),
            Item::Hotkey("Save the last ten seconds", Press::Animation),
            Item::Hotkey("Save a replay", Press::SaveReplay),
            Item::Hotkey("Copy the screen as text", Press::Copy),
        ];
        let making = vec![
            Item::Hotkey("Edit in the studio", Press::Editor),
            Item::Hotkey("Debugger", Press::Debugger),
            Item::Rerun,
        ];
        let links = [PlayItem::CopyLink, PlayItem::CopyLinkWithReplay].map(Item::Play);
        let links = if has_links { links.into() } else { Vec::new() };
        if IS_WHOLE_CONSOLE {
            Self::new(Item::Tools.label(), [tools, links, making])
        } else {
            Self::new(Item::Tools.label(), [tools])
        }
    }

    /// A menu that leaves the screen in view, and that Esc backs out of altogether.
    pub fn offer(title: &'static str, items: Vec<Item>) -> Self {
        Self { back: Choice::BackOut, anchor: Anchor::Bottom, ..Self::new(title, [items]) }
    }

    pub fn press(&mut self, press: Press) -> Option<Choice> {
        let items = self.groups.concat();
        let item = *items.get(self.selected)?;
        match press.nav()? {
            Nav::Vertical(step) => self.selected = cycle(self.selected, step, items.len()),
            Nav::Horizontal(step) if item.has_value() => return Some(Choice::Item(item, step)),
            Nav::Horizontal(_) => {}
            Nav::Accept => return Some(Choice::Item(item, 0)),
            Nav::Back => return Some(self.back),
        }
        None
    }

    /// `value` is asked about each item that has one.
    pub fn draw(&self, value: impl Fn(Item) -> String) -> Drawing {
        let rows = self.groups.concat().len() + self.groups.len() + 3;
        let mut drawing = Drawing::panel(Size::new(WIDTH, rows), self.title, theme::ACCENT);
        let mut index = 0;
        for (gaps, group) in self.groups.iter().enumerate() {
            if gaps > 0 {
                drawing.write(3, index + gaps + 1, &"─".repeat(WIDTH - 6), theme::LINE);
            }
            for &item in group {
                let (row, value) = (index + gaps + 2, item.has_value().then(|| value(item)));
                drawing.option(row, index, item.label(), value.as_deref(), index == self.selected);
                if item.opens_a_page() {
                    drawing.write(
                        WIDTH - 4,
                        row,
                        "›",
                        if index == self.selected { theme::BEZEL } else { theme::QUIET },
                    );
                }
                index += 1;
            }
        }
        drawing
    }
}

/// Left and right stop at the ends; Enter goes round.
pub fn adjusted<T: Copy + Ord>(choices: &[T], current: T, step: isize) -> T {
    let index = choices.iter().position(|&choice| choice >= current).unwrap_or(choices.len() - 1);
    match step {
        0 => choices[cycle(index, 1, choices.len())],
        _ => choices[index.saturating_add_signed(step).min(choices.len() - 1)],
    }
}
