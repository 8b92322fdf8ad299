//! A still picture: a rectangle of cells, with any bands and sprites.

use std::ops::Range;
use std::sync::Arc;

use super::{Band, Cell, PIXELS_ACROSS, PIXELS_DOWN, Pixel, Position, Sprite};
use crate::cart::{Size, Tiles};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    size: Size,
    cells: Vec<Cell>,
    /// They are drawn in place of their glyphs.
    pub tiles: Option<Arc<Tiles>>,
    /// From the top. No two share a row.
    pub bands: Vec<Band>,
    /// Later ones cover earlier ones.
    pub sprites: Vec<Sprite>,
}

impl Grid {
    pub fn filled(size: Size, cell: Cell) -> Self {
        let cells = vec![cell; size.columns * size.rows];
        Self { size, cells, tiles: None, bands: Vec::new(), sprites: Vec::new() }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn cells_mut(&mut self) -> &mut [Cell] {
        &mut self.cells
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.cells.chunks(self.size.columns)
    }

    /// Some of its rows, with its tiles but with no sprites or bands.
    pub fn part(&self, rows: std::ops::Range<usize>) -> Self {
        let mut part = Self::filled(Size::new(self.size().columns, rows.len()), Cell::BLANK);
        part.rows_mut()
            .zip(self.rows().skip(rows.start))
            .for_each(|(new, old)| new.copy_from_slice(old));
        part.tiles.clone_from(&self.tiles);
        part
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Cell]> {
        self.cells.chunks_mut(self.size.columns)
    }

    pub fn get_mut(&mut self, at: Position) -> Option<&mut Cell> {
        self.rows_mut().nth(at.row)?.get_mut(at.column)
    }

    pub fn band_at(&self, row: usize) -> Option<&Band> {
        let index = self.bands.partition_point(|band| band.rows.end <= row);
        self.bands.get(index).filter(|band| band.rows.contains(&row))
    }

    /// A cell of the grid, or a spare one that is just beyond the `band` of the rows around it.
    pub fn cell_or_spare(&self, Position { column, row }: Position, band: Option<&Band>) -> Cell {
        let cell = |column, row| self.cells[row * self.size.columns + column];
        let last_column = self.size.columns - 1;
        let (spare, beside) = match band {
            Some(band) if row == band.rows.end => {
                (band.below[column], cell(column.min(last_column), row - 1))
            }
            Some(band) if column > last_column => {
                (band.right[row - band.rows.start], cell(last_column, row))
            }
            _ => return cell(column, row),
        };
        spare.unwrap_or(Cell::blank(beside.style.paper))
    }

    /// A sprite's top left pixel, and the rows that it is clipped to.
    pub fn place_of(&self, sprite: &Sprite) -> (Pixel, Range<usize>) {
        let place = Pixel::from(sprite.anchor) + sprite.offset;
        let row = sprite.anchor.row;
        let distance = |band: &&Band| row.abs_diff(row.clamp(band.rows.start, band.rows.end - 1));
        match sprite.flags.is_in_band.then(|| self.bands.iter().min_by_key(distance)).flatten() {
            Some(band) => (place - band.shift, band.rows.clone()),
            None => (place, 0..self.size.rows),
        }
    }

    /// The cell that shows at a pixel of the grid. A spare cell counts as the one beside it.
    pub fn cell_showing_at(&self, pixel: Pixel) -> Position {
        let (shift, end) = match self.band_at((pixel.y / PIXELS_DOWN) as usize) {
            Some(band) => (band.shift, band.rows.end),
            None => (Pixel::default(), self.size.rows),
        };
        let Pixel { x, y } = pixel + shift;
        Position {
            column: ((x / PIXELS_ACROSS) as usize).min(self.size.columns - 1),
            row: ((y / PIXELS_DOWN) as usize).min(end - 1),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.sprites.is_empty() && self.cells.iter().all(|&cell| cell == Cell::BLANK)
    }

    pub fn blinks(&self) -> bool {
        let spare = self.bands.iter().flat_map(|band| band.right.iter().chain(&band.below));
        let sprites = self.sprites.iter().map(|sprite| &sprite.cell);
        self.cells.iter().chain(spare.flatten()).chain(sprites).any(|cell| cell.style.blink)
    }

    /// The dark phase of blinking.
    pub fn hide_blinking(&mut self) {
        let spare =
            self.bands.iter_mut().flat_map(|band| band.right.iter_mut().chain(&mut band.below));
        let sprites = self.sprites.iter_mut().map(|sprite| &mut sprite.cell);
        let cells = self.cells.iter_mut().chain(spare.flatten()).chain(sprites);
        for cell in cells.filter(|cell| cell.style.blink) {
            *cell = Cell::blank(cell.style.paper);
        }
    }

    /// Every row as a line, with trailing spaces cut. Sprites stand where a terminal has them.
    pub fn text(&self) -> String {
        let mut glyphs: Vec<_> = self.cells.iter().map(|cell| cell.glyph).collect();
        for Sprite { cell, anchor, .. } in &self.sprites {
            glyphs[anchor.row * self.size.columns + anchor.column] = cell.glyph;
        }
        let mut text = String::new();
        for row in glyphs.chunks(self.size.columns) {
            text += String::from_iter(row).trim_end_matches(' ');
            text.push('\n');
        }
        text
    }
}
