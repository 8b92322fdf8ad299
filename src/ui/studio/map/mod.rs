//! The map tab: its state and its keys.
//!
//! The project holds the map as text, which gives it undo, drafts and merging. This pane changes a
//! parsed copy, and writes that back at the end of each stroke or key.

mod keys;
mod mouse;
mod questions;
mod sidebar;
mod view;

use super::pane::{Page, Pane, PaneContext, PaneEvent};
use crate::cart::Companion;
use crate::cart::map::{Object, TileMap, tile_of};
use crate::cart::tiles::TILES_A_SIDE;
use crate::session::Session;
use crate::studio::map::{Stamp, new_map};
use crate::studio::sheet::{PixelRect, Point};
use crate::studio::{Part, Project, TextRevision};
use crate::ui::event::{Press, cycle};
use crate::ui::keymap::Keys;
use crate::ui::widgets::field::Field;
use keys::{Action, Edit, KEYS, Question, Tool};
use mouse::Drag;

/// The tile of a full block, which shows in a cart that has no sheet yet.
const FIRST_BLOCK: PixelRect = PixelRect { left: 12, top: 3, width: 1, height: 1 };

pub struct MapPane {
    map: TileMap,
    /// Why there is no map to edit.
    trouble: Option<String>,
    read_at: Option<TextRevision>,
    tool: Tool,
    /// An index in the map's leaves.
    layer: usize,
    /// The tile at the top left of the view.
    corner: Point,
    /// An index in [`view::ZOOMS`].
    zoom: usize,
    stamp: Stamp,
    /// The block of the sheet that the stamp is, unless it was copied from the map.
    block: Option<PixelRect>,
    selection: Option<PixelRect>,
    /// The index of the selected object in the layer.
    object: Option<usize>,
    /// A new object takes the type and the properties of the last one that was selected.
    model: Object,
    drag: Option<Drag>,
    question: Option<(Question, Field)>,
}

impl Default for MapPane {
    fn default() -> Self {
        Self {
            map: TileMap::default(),
            trouble: None,
            read_at: None,
            tool: Tool::Paint,
            layer: 0,
            corner: (0, 0),
            zoom: 1,
            stamp: Stamp::of_sheet(FIRST_BLOCK),
            block: Some(FIRST_BLOCK),
            selection: None,
            object: None,
            model: Object::default(),
            drag: None,
            question: None,
        }
    }
}

impl MapPane {
    /// Reads the map again if its text has changed. A cart with none gets one of two screens.
    fn refresh(&mut self, project: &Project, session: &Session) {
        let text = project.map.rope();
        let is_new = text.len_bytes() == 0;
        if self.read_at.replace(project.map.revision()) == Some(project.map.revision())
            && (!is_new || self.drag.is_some())
        {
            return;
        }
        let read = match is_new {
            _ if !project.files.is_lua() => Err("Maps are for Lua carts.".to_owned()),
            true => {
                let (size, stem) =
                    (session.game().settings().size, project.files.origin.name().stem);
                let sheet = format!("{}.{}", stem.display(), Companion::Tiles.extension());
                Ok(new_map(
                    ((2 * size.columns).min(256), size.rows),
                    &sheet,
                    project.sheet.picture().tile_width,
                ))
            }
            false => TileMap::parse(&text.to_string()).map_err(|error| error.cause),
        };
        (self.trouble, self.drag) = (read.as_ref().err().cloned(), None);
        self.map = read.unwrap_or_default();
        self.layer = self.layer.min(self.map.leaves().len().saturating_sub(1));
        self.object.take_if(|&mut index| self.map.object(self.layer, index).is_none());
    }

    /// Writes the map to the project, as one step to undo.
    fn store(&mut self, project: &mut Project) {
        project.map.set_text(&self.map.to_text());
        self.read_at = Some(project.map.revision());
        self.model = self.selected_object().unwrap_or(&self.model).clone();
    }

    fn has_objects(&self) -> bool {
        self.map.leaves().get(self.layer).is_some_and(|layer| layer.objects.is_some())
    }

    fn selected_object(&self) -> Option<&Object> {
        self.map.object(self.layer, self.object?)
    }

    fn choose_layer(&mut self, layer: usize) {
        (self.layer, self.object, self.drag) = (layer, None, None);
    }

    fn choose_block(&mut self, block: PixelRect) {
        (self.stamp, self.block) = (Stamp::of_sheet(block), Some(block));
        self.tool = if self.tool == Tool::Select { Tool::Paint } else { self.tool };
    }

    fn choose_tile(&mut self, tile: u8) {
        let point = (usize::from(tile) % TILES_A_SIDE, usize::from(tile) / TILES_A_SIDE);
        self.choose_block(PixelRect::between(point, point));
    }

    /// The stamp's tiles that are not empty.
    fn stamp_tiles(&self) -> Vec<u8> {
        self.stamp.numbers.iter().copied().map(tile_of).filter(|&tile| tile != 0).collect()
    }

    fn scroll(&mut self, (right, down): (isize, isize)) {
        let moved = |at: usize, by, length: usize| {
            at.saturating_add_signed(by).min(length.saturating_sub(1))
        };
        self.corner = (
            moved(self.corner.0, right, self.map.width),
            moved(self.corner.1, down, self.map.height),
        );
    }

    fn press(&mut self, press: Press, cx: &mut PaneContext<'_>) -> bool {
        match (press, cx.action(&KEYS, press)) {
            _ if self.question.is_some() => return self.press_in_question(press, cx),
            (_, Some(Action::Edit(Edit::History(direction)))) => {
                if cx.may_edit() {
                    cx.workspace.project.step_history(Part::Map, direction);
                }
            }
            _ if self.trouble.is_some() => return false,
            (Press::Choose(row), _) => self.click_sidebar(row, cx),
            (_, Some(Action::Scroll((right, down)))) => {
                let screen = cx.session.game().settings().size;
                let (across, rows) =
                    if cx.window.modifiers.shift { (screen.columns, screen.rows) } else { (4, 2) };
                self.scroll((right * across as isize, down * rows as isize));
            }
            (_, Some(Action::Zoom(step))) => {
                self.zoom = self.zoom.saturating_add_signed(step).min(view::ZOOMS.len() - 1)
            }
            (_, Some(Action::Use(tool))) => self.tool = tool,
            (_, Some(Action::NextLayer)) => {
                self.choose_layer(cycle(self.layer, 1, self.map.leaves().len()))
            }
            // With nothing selected, Esc is for the menu.
            (_, Some(Action::Deselect)) => {
                return self.selection.take().is_some() | self.object.take().is_some();
            }
            (_, Some(Action::Copy)) => _ = self.copy(),
            (_, Some(Action::Edit(edit))) => {
                if cx.may_edit() {
                    self.edit(edit, cx);
                }
            }
            (_, None) => return false,
        }
        true
    }

    /// Makes the selection the stamp, and returns it.
    fn copy(&mut self) -> Option<PixelRect> {
        let selection = self.selection.take()?;
        (self.stamp, self.block, self.tool) =
            (self.map.copy(self.layer, selection), None, Tool::Paint);
        Some(selection)
    }

    fn clear(&mut self, area: Option<PixelRect>) {
        self.map
            .set(self.layer, area.into_iter().flat_map(PixelRect::points).map(|point| (point, 0)));
    }

    fn edit(&mut self, edit: Edit, cx: &mut PaneContext<'_>) {
        match edit {
            Edit::Ask(question) => return self.ask(question, cx),
            Edit::AddLayer { has_objects } => match self.map.add_layer(has_objects) {
                Ok(()) => self.choose_layer(self.map.leaves().len() - 1),
                Err(why) => return cx.window.notify(format!("Not added: {why}")),
            },
            Edit::RemoveLayer => {
                self.map.remove_layer(self.layer);
                self.choose_layer(self.layer.saturating_sub(1));
                cx.window.notify("The layer is removed. Ctrl+Z brings it back.");
            }
            Edit::ToggleVisible => {
                if let Some(layer) = self.map.layer_mut(self.layer) {
                    layer.rest.insert("visible".into(), (!layer.is_visible()).into());
                }
            }
            Edit::Cut => {
                let copied = self.copy();
                self.clear(copied);
            }
            Edit::Delete => match self.object.take().zip(self.map.objects_mut(self.layer)) {
                Some((index, objects)) => _ = objects.remove(index),
                None => self.clear(self.selection),
            },
            Edit::History(_) => return,
        }
        self.store(&mut cx.workspace.project);
    }
}

impl Pane for MapPane {
    fn handle(&mut self, event: PaneEvent<'_>, cx: &mut PaneContext<'_>) -> bool {
        if let PaneEvent::Press(_) | PaneEvent::Mouse(..) = event {
            self.refresh(&cx.workspace.project, cx.session);
        }
        match event {
            PaneEvent::Press(press) => return self.press(press, cx),
            PaneEvent::Paste(text) if let Some((_, field)) = &mut self.question => {
                field.insert(text)
            }
            PaneEvent::Mouse(mouse, pointer) if self.trouble.is_none() => {
                self.mouse(mouse, pointer, cx)
            }
            PaneEvent::Tile(tile) => self.choose_tile(tile),
            PaneEvent::Commit if self.question.is_some() => self.answer(cx),
            _ => return false,
        }
        true
    }

    fn draw(&mut self, page: &mut Page<'_>) {
        self.refresh(&page.workspace.project, page.session);
        self.draw_all(page);
    }

    fn keys(&self) -> &'static dyn Keys {
        &KEYS
    }

    fn takes_text(&self) -> bool {
        self.question.is_some()
    }
}
