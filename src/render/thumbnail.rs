//! A small picture of a screen, made of tiles so that it is drawn as any other cells are.

use std::sync::Arc;

use super::font::{CELL_HEIGHT, CELL_WIDTH};
use super::{Canvas, Rect};
use crate::cart::{Size, Tiles, tiles};
use crate::console::screen::{Cell, Grid, Rgb};
use crate::lang::easyfuck::glyphs::H_TABLE;

const CELL_PIXELS: usize = CELL_WIDTH * CELL_HEIGHT;

#[derive(PartialEq, Eq)]
pub struct Thumbnail {
    /// At most 256 cells.
    size: Size,
    /// Row by row.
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
        let Rect { width, height, .. } = Rect::native(size);
        Self { size, pixels: (0..width * height).map(|at| pixel(at % width, at / width)).collect() }
    }

    pub fn to_png(&self) -> Vec<u8> {
        let (Rect { width, height, .. }, mut file) = (Rect::native(self.size), Vec::new());
        let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgba);
        let rgba = self.pixels.iter().flat_map(|argb| argb.rotate_left(8).to_be_bytes());
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&Vec::from_iter(rgba)));
        written.expect("a vector has room for anything");
        file
    }

    /// Reads what [`Self::to_png`] writes. `None` if it is of another size.
    pub fn from_png(file: &[u8], size: Size) -> Option<Self> {
        let mut rgba = vec![[0; 4]; size.columns * size.rows * CELL_PIXELS];
        let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().ok()?;
        let frame = reader.next_frame(rgba.as_flattened_mut()).ok()?;
        let pixels = rgba.iter().map(|&rgba| u32::from_be_bytes(rgba).rotate_right(8)).collect();
        (frame.buffer_size() == rgba.as_flattened().len()).then_some(Self { size, pixels })
    }

    fn tile(&self, cell: usize) -> Box<[u32]> {
        let (column, row) = (cell % self.size.columns, cell / self.size.columns);
        let lines = self.pixels.chunks(self.size.columns * CELL_WIDTH).skip(row * CELL_HEIGHT);
        let part = |line: &[u32]| line[column * CELL_WIDTH..][..CELL_WIDTH].to_vec();
        lines.take(CELL_HEIGHT).flat_map(part).collect()
    }

    /// The `paper` shows where the screen does not reach.
    pub fn grid(&self, paper: Rgb) -> Grid {
        let mut grid = Grid::filled(self.size, Cell::blank(paper));
        for (cell, glyph) in grid.cells_mut().iter_mut().zip(H_TABLE) {
            cell.glyph = glyph;
            cell.style.ink = Rgb([u8::MAX; 3]);
        }
        let tiles = (0..self.size.columns * self.size.rows).map(|cell| self.tile(cell));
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
