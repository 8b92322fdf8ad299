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
use crate::ui::hotkeys::key_name;
use crate::ui::studio::layout::Area;
use crate::ui::studio::pane::{Help, Page};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, TEXT};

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
    /// The columns, and the half rows, of one pixel.
    pub zoom: usize,
    /// The whole sheet, with this many columns and rows to a tile.
    pub overview: Area,
    pub tile_cells: usize,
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
            height >= 2 * TILES_A_SIDE && pane.width >= sprite.width + 2 * TILES_A_SIDE + 5;
        let tile_cells = if fits_large { 2 } else { 1 };
        let side = tile_cells * TILES_A_SIDE;
        let overview =
            Area { column: pane.right() - side - 1, row: top, width: side, height: side };
        let room = overview.column - pane.column - 4;
        let zoom = (room / sprite.width).min(2 * height / sprite.height).max(1);
        let (width, rows) =
            ((sprite.width * zoom).min(room), (sprite.height * zoom / 2).min(height));
        let canvas = Area { column: pane.column + 1, row: top, width, height: rows };
        Self { canvas, zoom, overview, tile_cells, palette }
    }
}

impl TilesPane {
    pub(super) fn draw_all(
        &self,
        Page { drawing, insets, help, layout, workspace, .. }: &mut Page<'_>,
    ) {
        let sheet = &workspace.project.sheet;
        let places = Places::new(layout.pane, self.sprite(sheet));
        self.draw_tools(drawing, layout.pane);
        self.draw_canvas(drawing, &places, sheet);
        self.draw_palette(drawing, places.palette);
        insets.push((self.draw_overview(drawing, &places, sheet), places.overview));
        *help = self.draw_help(drawing, layout.help);
    }

    fn draw_tools(&self, drawing: &mut Drawing, Area { mut column, row, .. }: Area) {
        for tool in Tool::ALL {
            let Some(press) = KEYS.press_for(Action::Use(tool)) else { continue };
            let key = key_name(press).unwrap_or_default();
            column += 1;
            let end = drawing.write(column, row, &format!(" {key} {tool:?} "), QUIET);
            drawing.write(column + 1, row, &key, ACCENT);
            if tool == self.tool {
                drawing.paint(column, row, end - column, Style::new(BEZEL, COOL));
            }
            drawing.hotspot(column, row, end - column, None, press);
            column = end;
        }
    }

    fn draw_canvas(
        &self,
        drawing: &mut Drawing,
        &Places { canvas, zoom, .. }: &Places,
        sheet: &TileSheet,
    ) {
        let (sprite, tile_width) = (self.sprite(sheet), sheet.picture().tile_width);
        let (stretched, colour) = match (self.tool, self.drag) {
            (Tool::Line, Some(Drag::Painting { start, last, colour })) => {
                (sheet::line(start, last).collect(), colour)
            }
            _ => (Vec::new(), PAPER),
        };
        let shade = |column: usize, half_row: usize| {
            let (x, y) = (sprite.left + column / zoom, sprite.top + half_row / zoom);
            let pixel = if stretched.contains(&(x, y)) { colour } else { sheet.get((x, y)) };
            let Rgb(clear) = CHEQUERS[(x + y) % 2];
            // Neighbouring tiles differ a little, so that their edges show.
            let tint = ((x / tile_width + y / (2 * tile_width)) % 2 * 10) as u8;
            rgb(pixel).unwrap_or(Rgb(clear.map(|level| level + tint)))
        };
        for (row, column) in
            (0..canvas.height).flat_map(|row| (0..canvas.width).map(move |column| (row, column)))
        {
            drawing.write(canvas.column + column, canvas.row + row, "▀", TEXT);
            let style = Style::new(shade(column, 2 * row), shade(column, 2 * row + 1));
            drawing.paint(canvas.column + column, canvas.row + row, 1, style);
        }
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

    /// A tile that is clear shows its glyph. The sprite is marked on the edges too, since a tile may hide its paper.
    fn draw_overview(
        &self,
        drawing: &mut Drawing,
        &Places { overview, tile_cells, .. }: &Places,
        sheet: &TileSheet,
    ) -> Grid {
        let ((left, top), (across, down)) = (self.corner, self.span);
        let mut grid = Grid::filled(Size::new(TILES_A_SIDE, TILES_A_SIDE), Cell::BLANK);
        for ((cell, glyph), number) in grid.cells_mut().iter_mut().zip(H_TABLE).zip(0..=u8::MAX) {
            let (column, row) =
                (usize::from(number) % TILES_A_SIDE, usize::from(number) / TILES_A_SIDE);
            let is_selected =
                (left..left + across).contains(&column) && (top..top + down).contains(&row);
            let ink = if sheet.tiles().get(number).is_some() || is_selected { TEXT } else { FAINT };
            *cell = Cell { glyph, style: Style::new(ink, if is_selected { LINE } else { PANEL }) };
        }
        grid.tiles = Some(sheet.tiles());
        for index in 0..TILES_A_SIDE {
            let (digit, at) = (format!("{index:X}"), index * tile_cells);
            let ink = |first: usize, count| {
                if (first..first + count).contains(&index) { ACCENT } else { LINE }
            };
            drawing.write(overview.column + at, overview.row - 1, &digit, ink(left, across));
            drawing.write(overview.column - 2, overview.row + at, &digit, ink(top, down));
        }
        grid
    }

    fn draw_help(&self, drawing: &mut Drawing, area: Area) -> Help {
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
        vec![
            (
                format!(
                    "Tile {number}, or ~{number:02X} to the kit, is drawn in place of {}",
                    H_TABLE[number]
                ),
                COOL,
            ),
            (format!("{colour}. The right button rubs out."), TEXT),
            (
                "Arrows choose a tile. Shift, or a drag on the sheet, joins neighbours.".into(),
                QUIET,
            ),
        ]
    }
}
