//! What the tabs that paint have in common: a row of tools, and the sheet to choose tiles from.

use super::layout::Area;
use crate::cart::Size;
use crate::cart::tiles::TILES_A_SIDE;
use crate::console::screen::{Cell, Grid, Style};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::studio::sheet::{PixelRect, TileSheet};
use crate::ui::event::Press;
use crate::ui::hotkeys::key_name;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme::{ACCENT, BEZEL, COOL, FAINT, LINE, PANEL, QUIET, TEXT};

/// Each tool has its key, its name, and whether it is in use.
pub fn draw_tools(
    drawing: &mut Drawing,
    Area { mut column, row, .. }: Area,
    tools: impl IntoIterator<Item = (Option<Press>, String, bool)>,
) {
    for (press, name, is_in_use) in tools {
        let Some(press) = press else { continue };
        let key = key_name(press).unwrap_or_default();
        column += 1;
        let end = drawing.write(column, row, &format!(" {key} {name} "), QUIET);
        drawing.write(column + 1, row, &key, ACCENT);
        if is_in_use {
            drawing.paint(column, row, end - column, Style::new(BEZEL, COOL));
        }
        drawing.hotspot(column, row, end - column, None, press);
        column = end;
    }
}

/// Returns the sheet, to be fitted into `area`. A tile that is clear shows its glyph. The selected
/// block is marked on the edges too, since a tile may hide its paper.
pub fn draw_sheet(
    drawing: &mut Drawing,
    area: Area,
    selected: PixelRect,
    sheet: &TileSheet,
) -> Grid {
    let mut grid = Grid::filled(Size::new(TILES_A_SIDE, TILES_A_SIDE), Cell::BLANK);
    for ((cell, glyph), number) in grid.cells_mut().iter_mut().zip(H_TABLE).zip(0..=u8::MAX) {
        let is_selected = selected
            .contains((usize::from(number) % TILES_A_SIDE, usize::from(number) / TILES_A_SIDE));
        let ink = if sheet.tiles().get(number).is_some() || is_selected { TEXT } else { FAINT };
        *cell = Cell { glyph, style: Style::new(ink, if is_selected { LINE } else { PANEL }) };
    }
    grid.tiles = Some(sheet.tiles());
    for index in 0..TILES_A_SIDE {
        let (digit, at) = (format!("{index:X}"), index * area.width / TILES_A_SIDE);
        let ink = |first: usize, count| {
            if (first..first + count).contains(&index) { ACCENT } else { LINE }
        };
        drawing.write(area.column + at, area.row - 1, &digit, ink(selected.left, selected.width));
        drawing.write(area.column - 2, area.row + at, &digit, ink(selected.top, selected.height));
    }
    grid
}
