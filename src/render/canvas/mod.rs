//! A picture in pixels that redraws only the cells that changed.

use std::sync::Arc;

use super::Rect;
use super::font::{Atlas, CELL_HEIGHT, FULL, GlyphStyle, UNDERLINE_ROWS};
use super::tiles::TileCache;
use crate::cart::{Size, tiles};
use crate::console::screen::{Cell, Grid, Position, Rgb, Style};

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
}

pub struct Canvas {
    bounds: Rect,
    background: Rgb,
    /// `0x00RRGGBB`, row by row.
    pixels: Vec<u32>,
    drawn: Option<Vec<Layer>>,
    atlas: Atlas,
    tiles: TileCache,
    /// That of the last cell drawn, which the next one usually shares.
    palette: Palette,
}

/// The pixel for each level of coverage.
struct Palette {
    colours: (Rgb, Rgb),
    shades: [u32; FULL as usize + 1],
    /// For the gaps between scan lines.
    dimmed: [u32; FULL as usize + 1],
}

impl Palette {
    fn new(paper: Rgb, ink: Rgb) -> Self {
        let shades = std::array::from_fn(|level| blend(paper, ink, level as u8));
        Self { colours: (paper, ink), shades, dimmed: shades.map(between_scan_lines) }
    }
}

impl Canvas {
    pub fn new(bounds: Rect, background: Rgb) -> Self {
        Self {
            bounds,
            background,
            pixels: vec![0; bounds.width * bounds.height],
            drawn: None,
            atlas: Atlas::default(),
            tiles: TileCache::default(),
            palette: Palette::new(background, background),
        }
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
        &self.pixels
    }

    /// Returns the part that may have changed.
    pub fn draw(&mut self, layers: Vec<Layer>) -> Option<Rect> {
        let shape = |layer: &Layer| {
            (
                layer.rect,
                layer.grid.size(),
                layer.crt,
                layer.dim,
                layer.grid.tiles.as_ref().map(Arc::as_ptr),
            )
        };
        let before =
            self.drawn.take().filter(|drawn| drawn.iter().map(shape).eq(layers.iter().map(shape)));
        let mut damage = None;
        if before.is_none() {
            self.pixels.fill(packed(self.background));
            damage = Some(self.bounds);
        }
        for (index, layer) in layers.iter().enumerate() {
            let before = before.as_ref().map_or(&layer.grid, |before| &before[index].grid);
            damage = self.draw_layer(layer, before, damage);
        }
        self.drawn = Some(layers);
        self.tiles.prune();
        damage
    }

    /// Draws the cells that changed or were drawn over, and returns the damage with them added.
    fn draw_layer(&mut self, layer: &Layer, before: &Grid, beneath: Option<Rect>) -> Option<Rect> {
        let mut damage = beneath;
        let beneath = beneath.filter(|beneath| beneath.overlaps(layer.rect));
        for (row, (cells, old)) in layer.grid.rows().zip(before.rows()).enumerate() {
            for (column, (cell, old)) in cells.iter().zip(old).enumerate() {
                if cell == old && beneath.is_none() {
                    continue;
                }
                let rect =
                    layer.rect.cells(layer.grid.size(), Position { column, row }, Size::new(1, 1));
                let is_stale = cell != old || beneath.is_some_and(|beneath| beneath.overlaps(rect));
                // In a small window some cells have no pixels.
                if is_stale && rect.width > 0 && rect.height > 0 {
                    self.draw_cell(*cell, rect, layer);
                    damage = Some(damage.map_or(rect, |damage| damage.union(rect)));
                }
            }
        }
        damage
    }

    fn draw_cell(&mut self, Cell { glyph, style }: Cell, rect: Rect, layer: &Layer) {
        if rect.union(self.bounds) != self.bounds || self.draw_tile(glyph, style, rect, layer) {
            return;
        }
        let shown = |colour| if layer.dim { faded(colour, self.background) } else { colour };
        let (colours, crt) = ((shown(style.paper), shown(style.ink)), layer.crt);
        if self.palette.colours != colours {
            self.palette = Palette::new(colours.0, colours.1);
        }
        let look = GlyphStyle { underline: style.underline, glow: crt };
        let coverage = self.atlas.coverage(glyph, look, rect.width, rect.height);
        for (y, levels) in coverage.levels.chunks_exact(rect.width).enumerate() {
            let in_gap = crt && is_between_scan_lines(rect, y);
            let shades = if in_gap { &self.palette.dimmed } else { &self.palette.shades };
            let start = (rect.y + y) * self.bounds.width + rect.x;
            let pixels = self.pixels[start..start + rect.width].iter_mut().zip(levels);
            if coverage.is_sharp {
                // Unlike looking each level up, this becomes vector code.
                let (paper, ink) = (shades[0], shades[usize::from(FULL)]);
                pixels.for_each(|(pixel, &level)| *pixel = if level == 0 { paper } else { ink });
            } else {
                pixels.for_each(|(pixel, level)| *pixel = shades[usize::from(level & FULL)]);
            }
        }
    }

    /// Says whether the layer has a tile for the glyph.
    fn draw_tile(&mut self, glyph: char, style: Style, rect: Rect, layer: &Layer) -> bool {
        let sheet = layer.grid.tiles.as_ref();
        let Some(tile) =
            sheet.and_then(|sheet| self.tiles.get(sheet, glyph, rect.width, rect.height))
        else {
            return false;
        };
        let (paper, ink) = (packed(style.paper), packed(style.ink));
        for (y, from) in tile.chunks_exact(rect.width).enumerate() {
            let start = (rect.y + y) * self.bounds.width + rect.x;
            let pixels = &mut self.pixels[start..start + rect.width];
            for (pixel, &from) in pixels.iter_mut().zip(from) {
                let own = if from == tiles::INK { ink } else { from & 0xff_ffff };
                *pixel = if from == tiles::PAPER { paper } else { own };
            }
            if style.underline && UNDERLINE_ROWS.contains(&(y * CELL_HEIGHT / rect.height)) {
                pixels.fill(ink);
            }
            if layer.dim {
                for pixel in pixels.iter_mut() {
                    let [_, red, green, blue] = pixel.to_be_bytes();
                    *pixel = packed(faded(Rgb([red, green, blue]), self.background));
                }
            }
            if layer.crt && is_between_scan_lines(rect, y) {
                pixels.iter_mut().for_each(|pixel| *pixel = between_scan_lines(*pixel));
            }
        }
        true
    }

    /// Three bytes a pixel.
    pub fn rgb(&self, part: Rect) -> Vec<u8> {
        let rows = self.pixels.chunks(self.bounds.width).skip(part.y).take(part.height);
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

fn packed(Rgb([red, green, blue]): Rgb) -> u32 {
    u32::from_be_bytes([0, red, green, blue])
}

/// A third of the way up from the background, which is not drawn in cells and so cannot fade itself.
fn faded(Rgb(colour): Rgb, Rgb(floor): Rgb) -> Rgb {
    Rgb(std::array::from_fn(|channel| {
        colour[channel].min(floor[channel]) + colour[channel].saturating_sub(floor[channel]) / 3
    }))
}

/// For row `y` of a cell.
fn is_between_scan_lines(cell: Rect, y: usize) -> bool {
    let pitch = (cell.height / 8).clamp(2, 6);
    (cell.y + y) % pitch * 2 >= pitch
}

/// Five eighths as bright.
fn between_scan_lines(pixel: u32) -> u32 {
    (pixel >> 1 & 0x7f_7f7f) + (pixel >> 3 & 0x1f_1f1f)
}

fn blend(paper: Rgb, ink: Rgb, level: u8) -> u32 {
    let (level, full) = (u32::from(level), u32::from(FULL));
    let channels = paper.0.into_iter().zip(ink.0);
    channels.fold(0, |pixel, (paper, ink)| {
        pixel << 8 | ((u32::from(paper) * (full - level) + u32::from(ink) * level) / full)
    })
}

#[cfg(test)]
mod tests;
