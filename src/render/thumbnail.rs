//! A small picture of a screen, made of tiles so that it is drawn as any other cells are.

use std::sync::Arc;

use super::font::{CELL_HEIGHT, CELL_WIDTH};
use super::{Canvas, Rect};
use crate::cart::{Size, Tiles, tiles};
use crate::console::screen::{Cell, Grid, Rgb};
use crate::lang::easyfuck::glyphs::H_TABLE;

const CELL_PIXELS: usize = CELL_WIDTH * CELL_HEIGHT;

pub struct Thumbnail {
    /// At most 256 cells.
    size: Size,
    /// Cell by cell, as tiles have them.
    pixels: Vec<u32>,
}

impl Thumbnail {
    /// `room` is the part of the `size` cells, in pixels at their native size, that it is fitted into.
    pub fn of(screen: Grid, size: Size, room: Rect) -> Self {
        let small = room.fit(screen.size());
        let large = Canvas::showing(screen);
        let pixel = |x: usize, y: usize| {
            if !small.overlaps(Rect { x, y, width: 1, height: 1 }) {
                return tiles::PAPER;
            }
            let span = |at: usize, of_small: usize, of_large: usize| {
                let start = at * of_large / of_small;
                (start, ((at + 1) * of_large / of_small - start).max(1))
            };
            let (left, width) = span(x - small.x, small.width, large.bounds().width);
            let (top, height) = span(y - small.y, small.height, large.bounds().height);
            average(&large.rgb(Rect { x: left, y: top, width, height }))
        };
        let tile = |cell: usize| {
            let (left, top) = (cell % size.columns * CELL_WIDTH, cell / size.columns * CELL_HEIGHT);
            (0..CELL_PIXELS).map(move |at| pixel(left + at % CELL_WIDTH, top + at / CELL_WIDTH))
        };
        Self { size, pixels: (0..size.columns * size.rows).flat_map(tile).collect() }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.pixels.iter().flat_map(|pixel| pixel.to_le_bytes()).collect()
    }

    /// `None` if they are of another size.
    pub fn from_bytes(bytes: &[u8], size: Size) -> Option<Self> {
        let pixels: Vec<_> = bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
        (pixels.len() == size.columns * size.rows * CELL_PIXELS).then_some(Self { size, pixels })
    }

    /// The `paper` shows where the screen does not reach.
    pub fn grid(&self, paper: Rgb) -> Grid {
        let mut grid = Grid::filled(self.size, Cell::blank(paper));
        for (cell, glyph) in grid.cells_mut().iter_mut().zip(H_TABLE) {
            cell.glyph = glyph;
            cell.style.ink = Rgb([u8::MAX; 3]);
        }
        let tiles = self.pixels.chunks(CELL_PIXELS).map(Box::from);
        grid.tiles = Some(Arc::new(Tiles::of_pixels(CELL_WIDTH, tiles)));
        grid
    }
}

/// Of the squares, which is near to how light adds up, so thin text does not go dark.
fn average(rgb: &[u8]) -> u32 {
    let channel = |first: usize| {
        let squares: usize =
            rgb.iter().skip(first).step_by(3).map(|&level| usize::from(level).pow(2)).sum();
        (squares / (rgb.len() / 3)).isqrt() as u8
    };
    u32::from_be_bytes([u8::MAX, channel(0), channel(1), channel(2)])
}
