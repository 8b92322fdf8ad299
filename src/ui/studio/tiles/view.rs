//! How the tiles tab looks.

use std::collections::BTreeSet;

use super::keys::{Action, KEYS, Tool};
use super::{Drag, TilesPane};
use crate::cart::Size;
use crate::cart::tiles::{INK, PAPER, Picture, TILES_A_SIDE};
use crate::console::screen::{Cell, Grid, Rgb, Style};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::studio::sheet::{self, PixelRect, TileSheet};
use crate::ui::event::Press;
use crate::ui::studio::layout::Area;
use crate::ui::studio::painting::{draw_sheet, draw_tools};
use crate::ui::studio::pane::{Help, Page};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{BEZEL, COOL, PANEL, QUIET, TEXT};

/// Greys, and then dark, middle and light shades round the colour wheel.
const USUAL_COLOURS: [u32; 22] = [
    0x101018, 0x484858, 0x9090a0, 0xf4f4f0, 0x701828, 0xe03848, 0xff98a8, 0x6a3818, 0xe07828,
    0xf8c088, 0xa88010, 0xffd838, 0x185830, 0x38b048, 0xa8e870, 0x18707c, 0x58d8d8, 0x202c78,
    0x3878e8, 0xa0c8ff, 0x582878, 0xb060e0,
];
const MOST_COLOURS: usize = 72;
const SWATCH: usize = 3;
/// Where nothing is painted, by turns.
const CHEQUERS: [Rgb; 2] = [Rgb([30, 30, 50]), Rgb([42, 42, 66])];

/// Clear, the ink, the usual colours and then the sheet's own.
pub fn palette(sheet: &Picture) -> Vec<u32> {
    let mut colours = vec![PAPER, INK];
    colours.extend(USUAL_COLOURS.map(|colour| 0xff00_0000 | colour));
    let used: BTreeSet<_> = sheet.pixels.chunk_by(u32::eq).map(|run| run[0]).collect();
    let own: Vec<_> = used.into_iter().filter(|colour| !colours.contains(colour)).collect();
    colours.into_iter().chain(own).take(MOST_COLOURS).collect()
}

fn rgb(pixel: u32) -> Option<Rgb> {
    let [_, red, green, blue] = pixel.to_be_bytes();
    (pixel != PAPER).then_some(Rgb([red, green, blue]))
}

pub struct Places {
    pub canvas: Area,
    /// Under the sheet. It may have no rows.
    preview: Area,
    /// The whole sheet.
    pub overview: Area,
    palette: Area,
}

impl Places {
    pub fn new(pane: Area, sprite: PixelRect) -> Self {
        let palette = Area {
            column: pane.column + 1,
            row: pane.bottom() - 3,
            width: pane.width - 2,
            height: 3,
        };
        let (top, height) = (pane.row + 2, pane.height - 6);
        let fits_large =
            height >= 2 * TILES_A_SIDE + 5 && pane.width >= sprite.width + 2 * TILES_A_SIDE + 5;
        let tile_cells = if fits_large { 2 } else { 1 };
        let side = tile_cells * TILES_A_SIDE;
        let overview =
            Area { column: pane.right() - side - 1, row: top, width: side, height: side };
        let room = overview.column - pane.column - 4;
        // A pixel is a whole number of columns and half rows, or a whole part of one.
        let zoom = (room / sprite.width).min(2 * height / sprite.height).max(1);
        let parts =
            sprite.width.div_ceil(room).max(sprite.height.div_ceil(2 * height)).next_power_of_two();
        let (width, rows) = (sprite.width * zoom / parts, sprite.height * zoom / 2 / parts);
        let canvas = Area { column: pane.column + 1, row: top, width, height: rows };
        let preview = Area {
            row: overview.bottom() + 1,
            height: height.saturating_sub(side + 1),
            ..overview
        };
        Self { canvas, preview, overview, palette }
    }
}

impl TilesPane {
    pub(super) fn draw_all(
        &self,
        Page { drawing, insets, help, layout, workspace, .. }: &mut Page<'_>,
    ) {
        let sheet = &workspace.project.sheet;
        let places = Places::new(layout.pane, self.sprite(sheet));
        let tools = Tool::ALL.map(|tool| {
            (KEYS.press_for(Action::Use(tool)), format!("{tool:?}"), tool == self.tool)
        });
        draw_tools(drawing, layout.pane, tools);
        self.draw_palette(drawing, places.palette);
        let block = PixelRect {
            left: self.corner.0,
            top: self.corner.1,
            width: self.span.0,
            height: self.span.1,
        };
        insets.push((draw_sheet(drawing, places.overview, block, sheet), places.overview));
        insets.push((self.canvas(sheet), places.canvas));
        let zoom =
            (places.preview.width / self.span.0).min(places.preview.height / self.span.1).min(4);
        let preview =
            Area { width: zoom * self.span.0, height: zoom * self.span.1, ..places.preview };
        insets.extend((zoom > 0).then(|| (self.preview(sheet), preview)));
        *help = self.draw_help(drawing, layout.help, workspace.project.files.is_lua());
    }

    /// The sprite as the cart draws it. Its frames are the sprites that follow it in the sheet.
    fn preview(&self, sheet: &TileSheet) -> Grid {
        const FRAME_MILLIS: u64 = 125;
        let frame = (self.animated.millis() / FRAME_MILLIS) as usize % self.frames;
        let (in_row, place) = ((TILES_A_SIDE - self.corner.0) / self.span.0, self.corner);
        let (left, top) =
            (place.0 + frame % in_row * self.span.0, place.1 + frame / in_row * self.span.1);
        let block = PixelRect { left, top, width: self.span.0, height: self.span.1 };
        let mut grid = Grid::filled(Size::new(block.width, block.height), Cell::BLANK);
        for (cell, (x, y)) in grid.cells_mut().iter_mut().zip(block.points()) {
            *cell = Cell {
                glyph: H_TABLE[y % TILES_A_SIDE * TILES_A_SIDE + x],
                style: Style::new(TEXT, PANEL),
            };
        }
        grid.tiles = Some(sheet.tiles());
        grid
    }

    /// Each cell is two pixels, one above the other.
    fn canvas(&self, sheet: &TileSheet) -> Grid {
        let (sprite, tile_width) = (self.sprite(sheet), sheet.picture().tile_width);
        let (stretched, colour) = match (self.tool, self.drag) {
            (Tool::Line, Some(Drag::Painting { start, last, colour })) => {
                (sheet::line(start, last).collect(), colour)
            }
            _ => (Vec::new(), PAPER),
        };
        let shade = |column: usize, half_row: usize| {
            let (x, y) = (sprite.left + column, sprite.top + half_row);
            let pixel = if stretched.contains(&(x, y)) { colour } else { sheet.get((x, y)) };
            let Rgb(clear) = CHEQUERS[(x + y) % 2];
            // Neighbouring tiles differ a little, so that their edges show.
            let tint = ((x / tile_width + y / (2 * tile_width)) % 2 * 10) as u8;
            rgb(pixel).unwrap_or(Rgb(clear.map(|level| level + tint)))
        };
        let mut grid = Grid::filled(Size::new(sprite.width, sprite.height / 2), Cell::BLANK);
        for (index, cell) in grid.cells_mut().iter_mut().enumerate() {
            let (column, row) = (index % sprite.width, index / sprite.width);
            *cell = Cell {
                glyph: '▀',
                style: Style::new(shade(column, 2 * row), shade(column, 2 * row + 1)),
            };
        }
        grid
    }

    fn draw_palette(&self, drawing: &mut Drawing, area: Area) {
        let across = area.width / SWATCH;
        for (index, &colour) in self.palette.iter().enumerate().take(across * area.height) {
            let (column, row) = (area.column + index % across * SWATCH, area.row + index / across);
            let paper = rgb(colour).unwrap_or(PANEL);
            let is_light = paper.0.iter().map(|&level| u32::from(level)).sum::<u32>() > 3 * 128;
            let label = match (colour == self.colour, colour) {
                (true, _) => " ● ",
                (false, PAPER) => " × ",
                (false, INK) => "ink",
                (false, _) => "   ",
            };
            drawing.write(column, row, label, TEXT);
            drawing.paint(
                column,
                row,
                SWATCH,
                Style::new(if is_light { BEZEL } else { TEXT }, paper),
            );
            drawing.hotspot(column, row, SWATCH, None, Press::Choose(index));
        }
    }

    fn draw_help(&self, drawing: &mut Drawing, area: Area, is_lua: bool) -> Help {
        let number = self.corner.1 * TILES_A_SIDE + self.corner.0;
        if let Some(field) = &self.typed_colour {
            field.draw(drawing, area.column + 30, area.row, 8, true);
            return vec![("Six hex digits, as in ff8040".into(), QUIET)];
        }
        let colour = match self.colour {
            PAPER => "Clear shows the paper".into(),
            INK => "White takes the ink that the cart prints with".into(),
            colour => format!("Colour #{:06x}", colour & 0xff_ffff),
        };
        let use_of_it = match number {
            0 if is_lua => "which a map takes for nothing".into(),
            _ if is_lua => format!("as in spr({number}, x, y)"),
            _ => format!("or ~{number:02X} to the kit"),
        };
        vec![
            (format!("Tile {number}, {use_of_it}, is drawn in place of {}", H_TABLE[number]), COOL),
            (format!("{colour}. The right button rubs out."), TEXT),
            (
                match self.frames {
                    1 => "A drag on the sheet joins tiles. A dropped or pasted PNG goes in here."
                        .into(),
                    frames => format!("The preview plays {frames} frames, from this sprite on."),
                },
                QUIET,
            ),
        ]
    }
}
