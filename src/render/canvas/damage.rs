//! Which cells of a layer must be drawn again.

use std::ops::Range;

use crate::cart::Size;
use crate::console::screen::{Band, Grid, PIXELS_ACROSS, PIXELS_DOWN, Pixel, Position, Sprite};

/// For each row of a grid, the columns from its first stale cell to its last.
///
/// These are the squares of the picture. In a band, each one shows parts of four cells.
pub struct Stale {
    size: Size,
    spans: Vec<Range<usize>>,
}

/// Stale squares that make a rectangle, and lie wholly in one band or outside all.
pub struct Region<'a> {
    pub first: Position,
    pub size: Size,
    pub band: Option<&'a Band>,
}

impl Stale {
    /// Where two grids of one size look different.
    pub fn between(before: &Grid, now: &Grid) -> Self {
        let size = now.size();
        let mut stale = Self { size, spans: vec![0..0; size.rows] };
        for (row, (cells, old)) in now.rows().zip(before.rows()).enumerate() {
            let differs = |(cell, old)| cell != old;
            let Some(first) = cells.iter().zip(old).position(differs) else { continue };
            let last = cells.iter().zip(old).rposition(differs).unwrap_or(first);
            let (shift, rows) = match now.band_at(row) {
                Some(band) => (band.shift, band.rows.clone()),
                None => (Pixel::default(), row..row + 1),
            };
            let place = Pixel::from(Position { column: first, row }) - shift;
            stale.add_cells(place, last + 1 - first, rows);
        }
        for (grid, other) in [(before, now), (now, before)] {
            for band in grid.bands.iter().filter(|band| !other.bands.contains(band)) {
                stale.add(0..size.columns, band.rows.clone());
            }
            // A sprite that stands at the same index in both has the same ones over it.
            for (index, sprite) in grid.sprites.iter().enumerate() {
                if !looks_the_same(sprite, grid, other.sprites.get(index), other) {
                    let (place, rows) = grid.place_of(sprite);
                    stale.add_cells(place, 1, rows);
                }
            }
        }
        stale
    }

    /// Adds the squares under a run of cells that starts at any pixel, and is clipped to some rows.
    fn add_cells(&mut self, Pixel { x, y }: Pixel, count: usize, clip: Range<usize>) {
        let under = |start: i32, cells: usize, pixels: i32| {
            let end = start + cells as i32 * pixels;
            let index = |pixel: i32| (pixel.max(0) / pixels) as usize;
            index(start)..index(end + pixels - 1)
        };
        let rows = under(y, 1, PIXELS_DOWN);
        let rows = rows.start.max(clip.start)..rows.end.min(clip.end);
        self.add(under(x, count, PIXELS_ACROSS), rows);
    }

    pub fn add(&mut self, columns: Range<usize>, rows: Range<usize>) {
        let Range { start, end } = columns.start..columns.end.min(self.size.columns);
        let Some(spans) = self.spans.get_mut(rows).filter(|_| start < end) else { return };
        for span in spans {
            let is_new = Range::is_empty(span);
            *span = if is_new { start..end } else { span.start.min(start)..span.end.max(end) };
        }
    }

    /// Rows are joined where they can be, so that a shifted cell is seldom drawn in two halves.
    pub fn regions<'a>(&self, grid: &'a Grid) -> Vec<Region<'a>> {
        let mut regions: Vec<Region<'a>> = Vec::new();
        for (row, span) in self.spans.iter().enumerate().filter(|(_, span)| span.start < span.end) {
            let band = grid.band_at(row);
            let joins = |above: &&mut Region<'_>| {
                row > 0
                    && self.spans[row - 1] == *span
                    && above.band.map(|band| &band.rows) == band.map(|band| &band.rows)
            };
            match regions.last_mut().filter(joins) {
                Some(above) => above.size.rows += 1,
                None => regions.push(Region {
                    first: Position { column: span.start, row },
                    size: Size::new(span.len(), 1),
                    band,
                }),
            }
        }
        regions
    }
}

/// A band that comes or goes can move a sprite that has not changed.
fn looks_the_same(sprite: &Sprite, grid: &Grid, other: Option<&Sprite>, its_grid: &Grid) -> bool {
    other == Some(sprite) && grid.place_of(sprite) == its_grid.place_of(sprite)
}
