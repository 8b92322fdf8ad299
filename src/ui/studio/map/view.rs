//! How the map tab looks.

use super::MapPane;
use super::keys::{Action, KEYS, Tool};
use crate::cart::Size;
use crate::cart::map::{Object, tile_of};
use crate::cart::tiles::TILES_A_SIDE;
use crate::console::screen::{Cell, Grid, Pixel, Position, Rgb, Sprite, SpriteFlags, Style};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::studio::sheet::{PixelRect, Point};
use crate::ui::studio::layout::Area;
use crate::ui::studio::painting::{draw_sheet, draw_tools};
use crate::ui::studio::pane::{Help, Page};
use crate::ui::widgets::drawing::wrap;
use crate::ui::widgets::theme::{ACCENT, ALARM, BEZEL, COOL, FAINT, NAME, QUIET, TEXT};

/// Each is so many tiles to so many cells of the page, across and down.
pub const ZOOMS: [(usize, usize); 3] = [(2, 1), (1, 1), (1, 2)];
const SIDEBAR: usize = TILES_A_SIDE + 3;
/// The papers of neighbouring screens.
const SCREENS: [Rgb; 2] = [Rgb([36, 40, 66]), Rgb([44, 50, 80])];
/// Beyond this many, objects of one type may differ in colour.
const MOST_TYPES: usize = 64;
/// The colours of the objects' types, in the order of their first use.
const TYPES: [Rgb; 7] =
    [NAME, ACCENT, COOL, ALARM, Rgb([200, 150, 255]), Rgb([255, 160, 220]), Rgb([130, 160, 255])];
/// The columns for a question's label.
const LABEL: usize = 10;

pub struct Places {
    pub canvas: Area,
    /// How many tiles the canvas shows, across and down.
    pub tiles: Point,
    pub sheet: Area,
    sidebar: Area,
}

impl Places {
    pub fn new(pane: Area, zoom: usize) -> Self {
        let (tiles, cells) = ZOOMS[zoom];
        let (across, down) = ((pane.width - SIDEBAR - 2) / cells, (pane.height - 2) / cells);
        let canvas = Area {
            column: pane.column + 1,
            row: pane.row + 2,
            width: across * cells,
            height: down * cells,
        };
        let (left, side) = (pane.right() - SIDEBAR, TILES_A_SIDE);
        let sheet = Area { column: left + 2, row: pane.row + 2, width: side, height: side };
        let sidebar = Area {
            column: left,
            row: sheet.bottom() + 1,
            width: SIDEBAR - 1,
            height: pane.height - side - 3,
        };
        Self { canvas, tiles: (across * tiles, down * tiles), sheet, sidebar }
    }
}

/// The part of the map that is in view.
struct Picture {
    grid: Grid,
    view: PixelRect,
}

impl Picture {
    fn put(&mut self, (x, y): Point, glyph: char, ink: Rgb, offset: Pixel) {
        if self.view.contains((x, y)) {
            let anchor = Position { column: x - self.view.left, row: y - self.view.top };
            let cell = Cell { glyph, style: Style::new(ink, BEZEL) };
            self.grid.sprites.push(Sprite { cell, anchor, offset, flags: SpriteFlags::default() });
        }
    }

    /// Its label is on a patch of its colour, and a larger object has an outline too.
    fn object(&mut self, area: PixelRect, object: &Object, colour: Rgb) {
        if area.width * area.height > 1 {
            self.outline(area, colour);
        }
        let label = format!("{} {}", object.kind(), object.name);
        let label = Some(label.trim()).filter(|it| !it.is_empty()).unwrap_or("?");
        for (c, x) in label.chars().zip(area.left..area.left + area.width) {
            if self.view.contains((x, area.top)) {
                self.put((x, area.top), crate::text::printable_char(c), BEZEL, Pixel::default());
                let letter = self.grid.sprites.last_mut().expect("it has just been put");
                (letter.cell.style.paper, letter.flags.is_filled) = (colour, true);
            }
        }
    }

    /// Its strokes are not of the H table, so no tile can replace them.
    fn outline(&mut self, area: PixelRect, ink: Rgb) {
        let (right, bottom, view) =
            (area.left + area.width - 1, area.top + area.height - 1, self.view);
        for x in area.left.max(view.left)..=right.min(view.left + view.width) {
            self.put((x, area.top), '_', ink, Pixel { x: 0, y: -14 });
            self.put((x, bottom), '_', ink, Pixel { x: 0, y: 1 });
        }
        for y in area.top.max(view.top)..=bottom.min(view.top + view.height) {
            self.put((area.left, y), '|', ink, Pixel { x: -3, y: 0 });
            self.put((right, y), '|', ink, Pixel { x: 4, y: 0 });
        }
    }
}

impl MapPane {
    pub(super) fn draw_all(
        &self,
        Page { drawing, insets, help, layout, workspace, session, .. }: &mut Page<'_>,
    ) {
        let (pane, sheet) = (layout.pane, &workspace.project.sheet);
        if let Some(trouble) = &self.trouble {
            return help.extend(wrap(trouble, layout.help.width).map(|line| (line, ALARM)));
        }
        let places = Places::new(pane, self.zoom);
        let mut picture = self.picture(places.tiles, session.game().settings().size);
        picture.tiles = Some(sheet.tiles());
        insets.push((picture, places.canvas));
        if !self.has_objects() {
            let tools = Tool::ALL
                .map(|it| (KEYS.press_for(Action::Use(it)), format!("{it:?}"), it == self.tool));
            draw_tools(drawing, pane, tools);
            let block = self.block.unwrap_or(PixelRect { left: 0, top: 0, width: 0, height: 0 });
            insets.push((draw_sheet(drawing, places.sheet, block, sheet), places.sheet));
        }
        self.draw_sidebar(drawing, places.sidebar);
        let (map, (left, top)) = (&self.map, self.corner);
        let place = format!("{}x{}, from {left}, {top}", map.width, map.height);
        drawing.write(pane.right() - 1 - place.len(), pane.row, &place, FAINT);
        *help = self.help();
        if let Some((_, field)) = &self.question {
            field.draw(
                drawing,
                layout.help.column + LABEL,
                layout.help.row,
                layout.help.width - LABEL,
                true,
            );
        } else if let Some((_, finding)) = workspace.findings().find(|(offset, _)| offset.is_none())
        {
            let most = if finding.is_error { 2 } else { 1 };
            help.truncate(help.len() - most);
            help.extend(wrap(&finding.text, layout.help.width).take(most).map(|it| (it, ACCENT)));
        }
    }

    fn picture(&self, (width, height): Point, screen: Size) -> Grid {
        let (map, view) =
            (&self.map, PixelRect { left: self.corner.0, top: self.corner.1, width, height });
        let mut picture =
            Picture { grid: Grid::filled(Size::new(width, height), Cell::blank(BEZEL)), view };
        let is_on_map = |&(x, y): &Point| x < map.width && y < map.height;
        for (cell, (x, y)) in
            picture.grid.cells_mut().iter_mut().zip(view.points()).filter(|(_, it)| is_on_map(it))
        {
            *cell = Cell::blank(SCREENS[(x / screen.columns + y / screen.rows) % 2]);
        }
        let layers = map.leaves().into_iter().enumerate();
        let layers =
            Vec::from_iter(layers.filter(|&(index, it)| it.is_visible() || index == self.layer));
        for &(index, layer) in &layers {
            let ink = if index == self.layer { TEXT } else { QUIET };
            for (x, y) in view.points().filter(is_on_map) {
                if let Some(tile @ 1..) = layer.tiles().get(y * map.width + x).copied().map(tile_of)
                {
                    picture.put((x, y), H_TABLE[usize::from(tile)], ink, Pixel::default());
                }
            }
        }
        let mut kinds = Vec::new();
        for &(index, layer) in &layers {
            for (number, object) in layer.objects.iter().flatten().enumerate() {
                let known = kinds.iter().take(MOST_TYPES).position(|&kind| kind == object.kind());
                let rank = known.unwrap_or(kinds.len());
                kinds.extend(known.is_none().then(|| object.kind()));
                let colour = match index == self.layer {
                    true if self.object == Some(number) => TEXT,
                    true => TYPES[rank % TYPES.len()],
                    false => FAINT,
                };
                picture.object(map.tiles_of(object), object, colour);
            }
        }
        self.selection.into_iter().for_each(|area| picture.outline(area, ACCENT));
        picture.grid
    }

    fn help(&self) -> Help {
        let lines = match (&self.question, self.selected_object()) {
            (Some((question, _)), _) => {
                let (label, advice) = question.words();
                let lines =
                    [(label, QUIET), (advice, TEXT), ("Enter takes it, and Esc leaves it.", QUIET)];
                return lines.map(|(line, ink)| (line.into(), ink)).into();
            }
            (None, selected) if self.has_objects() => [
                selected.map_or(
                    "A click or a drag makes an object, like the last one selected.".into(),
                    |object| {
                        let [x, y, width, height] = self.map.bounds(object);
                        format!("x = {x}, y = {y}, width = {width}, height = {height}")
                    },
                ),
                "A drag moves an object, and with Shift resizes it.".into(),
                "With Ctrl, a new one is made inside another.".into(),
            ],
            (None, _) => [
                match self.block {
                    Some(it) => format!(
                        "Tile {}, {} by {}",
                        it.top * TILES_A_SIDE + it.left,
                        it.width,
                        it.height
                    ),
                    None => {
                        format!("A stamp of {} by {} tiles", self.stamp.width, self.stamp.height())
                    }
                },
                "A drag on the sheet chooses a block. The right button rubs out.".into(),
                "Arrows scroll, and with Shift by a screen. F1 has the other keys.".into(),
            ],
        };
        lines.into_iter().zip([COOL, TEXT, QUIET]).collect()
    }
}
