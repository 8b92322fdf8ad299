//! A picture in pixels that redraws only the cells that changed.

mod brush;
mod colour;
mod damage;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Rect;
use crate::console::screen::{Grid, PIXELS_DOWN, Pixel, Position, Rgb};
use brush::{AS_A_CELL, Brush};
use damage::{Region, Stale};

/// Drawing this many takes a few milliseconds.
const MOST_SPRITE_PIXELS: usize = 1 << 24;

/// Cells, and where they go. Later layers cover earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    pub grid: Grid,
    pub rect: Rect,
    /// Draw it with scan lines and a glow.
    pub crt: bool,
    /// Fade it towards the background, to set off a later layer.
    pub dim: bool,
}

impl Layer {
    pub fn new(grid: Grid, rect: Rect) -> Self {
        Self { grid, rect, crt: false, dim: false }
    }

    /// Its sprites are so many and so large that drawing each at its size would take many frames.
    fn is_crowded(&self) -> bool {
        let (native, sprites) = (Rect::native(self.grid.size()), self.grid.sprites.len());
        let cells = self.grid.size().columns * self.grid.size().rows;
        let cell_pixels = self.rect.width * self.rect.height / cells;
        self.rect.width > native.width && sprites.saturating_mul(cell_pixels) > MOST_SPRITE_PIXELS
    }
}

pub struct Canvas {
    bounds: Rect,
    brush: Brush,
    drawn: Option<Vec<Layer>>,
}

impl Canvas {
    pub fn new(bounds: Rect, background: Rgb) -> Self {
        Self { bounds, brush: Brush::new(bounds.width, bounds.height, background), drawn: None }
    }

    /// One screen at its native size.
    pub fn showing(grid: Grid) -> Self {
        let rect = Rect::native(grid.size());
        let mut canvas = Self::new(rect, Rgb::BLACK);
        canvas.draw(vec![Layer::new(grid, rect)]);
        canvas
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    pub fn pixels(&self) -> &[u32] {
        &self.brush.pixels
    }

    /// Returns the part that may have changed.
    pub fn draw(&mut self, layers: Vec<Layer>) -> Option<Rect> {
        let shape = |layer: &Layer| {
            (
                layer.rect,
                layer.grid.size(),
                layer.crt,
                layer.dim,
                layer.is_crowded(),
                layer.grid.tiles.as_ref().map(Arc::as_ptr),
            )
        };
        let before =
            self.drawn.take().filter(|drawn| drawn.iter().map(shape).eq(layers.iter().map(shape)));
        let mut damage = None;
        if before.is_none() {
            self.brush.pixels.fill(colour::packed(self.brush.background));
            damage = Some(self.bounds);
        }
        for (index, layer) in layers.iter().enumerate() {
            let before = before.as_ref().map_or(&layer.grid, |before| &before[index].grid);
            damage = self.draw_layer(layer, before, damage);
        }
        self.brush.tiles.keep_only(layers.iter().flat_map(|layer| &layer.grid.tiles));
        self.drawn = Some(layers);
        damage
    }

    /// Draws the cells that changed or were drawn over, and returns the damage with them added.
    fn draw_layer(&mut self, layer: &Layer, before: &Grid, beneath: Option<Rect>) -> Option<Rect> {
        let (mut stale, size) = (Stale::between(before, &layer.grid), layer.grid.size());
        if let Some(over) = beneath.and_then(|beneath| beneath.intersection(layer.rect))
            && let Some(first) = layer.rect.cell_at(size, (over.x, over.y))
            && let Some(last) = layer.rect.cell_at(size, (over.right() - 1, over.bottom() - 1))
        {
            stale.add(first.column..last.column + 1, first.row..last.row + 1);
        }
        let mut damage = beneath;
        let regions = stale.regions(&layer.grid);
        if layer.is_crowded() && !regions.is_empty() {
            let drawn = self.draw_enlarged(layer);
            return [beneath, drawn].into_iter().flatten().reduce(Rect::union);
        }
        for region in regions {
            // In a small window some cells have no pixels.
            let rect = layer.rect.cells(size, region.first, region.size);
            if let Some(clip) = rect.intersection(self.bounds) {
                self.draw_cells(layer, &region, clip);
                self.draw_sprites(layer, &region, clip);
                damage = Some(damage.map_or(clip, |damage| damage.union(clip)));
            }
        }
        damage
    }

    /// Draws a layer at its native size, and stretches that over its place. Returns what it covered.
    fn draw_enlarged(&mut self, layer: &Layer) -> Option<Rect> {
        let (native, large) = (Rect::native(layer.grid.size()), layer.rect);
        let mut small = Self::new(native, self.brush.background);
        small.draw(vec![Layer { rect: native, ..layer.clone() }]);
        let shown = large.intersection(self.bounds)?;
        let columns = Vec::from_iter(
            (shown.x..shown.right()).map(|x| (x - large.x) * native.width / large.width),
        );
        for y in shown.y..shown.bottom() {
            let from =
                &small.pixels()[(y - large.y) * native.height / large.height * native.width..];
            let to = &mut self.brush.pixels[y * self.bounds.width + shown.x..];
            to.iter_mut().zip(&columns).for_each(|(pixel, &x)| *pixel = from[x]);
        }
        Some(shown)
    }

    fn draw_cells(
        &mut self,
        layer: &Layer,
        &Region { first, size, band }: &Region<'_>,
        clip: Rect,
    ) {
        let shift = band.map_or_else(Pixel::default, |band| band.shift);
        // A shift brings in a part of one more column, or row.
        let columns = size.columns + usize::from(shift.x > 0);
        for row in (first.row..).take(size.rows + usize::from(shift.y > 0)) {
            for at in (first.column..).take(columns).map(|column| Position { column, row }) {
                if let Some(placement) =
                    layer.rect.placement(layer.grid.size(), Pixel::from(at) - shift, clip)
                {
                    self.brush.draw(
                        layer.grid.cell_or_spare(at, band),
                        AS_A_CELL,
                        placement,
                        layer,
                    );
                }
            }
        }
    }

    fn draw_sprites(&mut self, layer: &Layer, region: &Region<'_>, clip: Rect) {
        let top = Pixel::from(region.first).y;
        let reach = top - PIXELS_DOWN + 1..top + region.size.rows as i32 * PIXELS_DOWN;
        for sprite in &layer.grid.sprites {
            // A region is in one band or in none, so a sprite may show in all of it or in none.
            let (place, rows) = layer.grid.place_of(sprite);
            if reach.contains(&place.y)
                && rows.contains(&region.first.row)
                && let Some(placement) = layer.rect.placement(layer.grid.size(), place, clip)
            {
                self.brush.draw(sprite.cell, sprite.flags, placement, layer);
            }
        }
    }

    /// Three bytes a pixel.
    pub fn rgb(&self, part: Rect) -> Vec<u8> {
        let rows = self.pixels().chunks(self.bounds.width).skip(part.y).take(part.height);
        let pixels = rows.flat_map(|row| &row[part.x..part.right()]);
        pixels.flat_map(|pixel| [16, 8, 0].map(|shift| (pixel >> shift) as u8)).collect()
    }

    /// `chunk` is a type and data to carry, straight after the header.
    pub fn to_png(&self, chunk: Option<([u8; 4], &[u8])>) -> Result<Vec<u8>, png::EncodingError> {
        let mut file = Vec::new();
        let mut encoder =
            png::Encoder::new(&mut file, self.bounds.width as u32, self.bounds.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        if let Some((kind, data)) = chunk {
            writer.write_chunk(png::chunk::ChunkType(kind), data)?;
        }
        writer.write_image_data(&self.rgb(self.bounds))?;
        writer.finish()?;
        Ok(file)
    }
}
