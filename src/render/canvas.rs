//! A picture in pixels that redraws only the cells that changed.

use super::Rect;
use super::font::{Atlas, FULL, Look};
use crate::cart::Size;
use crate::console::screen::{Cell, Grid, Position, Rgb};

/// Cells, and where they go. Later layers cover earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    pub grid: Grid,
    pub rect: Rect,
    /// Draw it with scan lines and a glow.
    pub crt: bool,
}

pub struct Canvas {
    bounds: Rect,
    background: Rgb,
    /// `0x00RRGGBB`, row by row.
    pixels: Vec<u32>,
    drawn: Option<Vec<Layer>>,
    atlas: Atlas,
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
        let five_eighths = |pixel: u32| (pixel >> 1 & 0x7f_7f7f) + (pixel >> 3 & 0x1f_1f1f);
        Self { colours: (paper, ink), shades, dimmed: shades.map(five_eighths) }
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
            palette: Palette::new(background, background),
        }
    }

    /// One screen at its native size.
    pub fn showing(grid: Grid) -> Self {
        let rect = Rect::native(grid.size());
        let mut canvas = Self::new(rect, Rgb::BLACK);
        canvas.draw(vec![Layer { grid, rect, crt: false }]);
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
        let shape = |layer: &Layer| (layer.rect, layer.grid.size(), layer.crt);
        let before =
            self.drawn.take().filter(|drawn| drawn.iter().map(shape).eq(layers.iter().map(shape)));
        let mut damage = None;
        if before.is_none() {
            self.pixels.fill(blend(self.background, self.background, 0));
            damage = Some(self.bounds);
        }
        for (index, layer) in layers.iter().enumerate() {
            let before = before.as_ref().map_or(&layer.grid, |before| &before[index].grid);
            damage = self.draw_layer(layer, before, damage);
        }
        self.drawn = Some(layers);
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
                    self.draw_cell(*cell, rect, layer.crt);
                    damage = Some(damage.map_or(rect, |damage| damage.union(rect)));
                }
            }
        }
        damage
    }

    fn draw_cell(&mut self, Cell { glyph, style }: Cell, rect: Rect, crt: bool) {
        if rect.union(self.bounds) != self.bounds {
            return;
        }
        if self.palette.colours != (style.paper, style.ink) {
            self.palette = Palette::new(style.paper, style.ink);
        }
        let look = Look { underline: style.underline, glow: crt };
        let coverage = self.atlas.coverage(glyph, look, rect.width, rect.height);
        let scan_line = (rect.height / 8).clamp(2, 6);
        for (y, levels) in coverage.levels.chunks_exact(rect.width).enumerate() {
            let in_gap = crt && (rect.y + y) % scan_line * 2 >= scan_line;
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

fn blend(paper: Rgb, ink: Rgb, level: u8) -> u32 {
    let (level, full) = (u32::from(level), u32::from(FULL));
    let channels = paper.0.into_iter().zip(ink.0);
    channels.fold(0, |pixel, (paper, ink)| {
        pixel << 8 | ((u32::from(paper) * (full - level) + u32::from(ink) * level) / full)
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn layer(glyphs: &str, rect: Rect) -> Layer {
        let mut grid = Grid::filled(Size::new(3, 2), Cell::BLANK);
        for (cell, glyph) in grid.cells_mut().iter_mut().zip(glyphs.chars()) {
            cell.glyph = glyph;
        }
        Layer { grid, rect, crt: false }
    }

    #[test]
    fn an_unchanged_frame_changes_no_pixel() {
        let bounds = Rect::sized(48, 64);
        let mut canvas = Canvas::new(bounds, Rgb::BLACK);
        let changes = ["ab", "ab", "ac"].map(|text| canvas.draw(vec![layer(text, bounds)]));
        assert_eq!(changes, [Some(bounds), None, Some(Rect { x: 16, ..Rect::sized(16, 32) })]);
    }

    #[test]
    fn twice_the_size_is_the_same_picture_in_bigger_pixels() {
        let small = Canvas::showing(layer("a⚄╬░é", Rect::default()).grid);
        let mut large = Canvas::new(Rect::sized(96, 128), Rgb::BLACK);
        large.draw(vec![layer("a⚄╬░é", large.bounds())]);
        for (index, &pixel) in large.pixels().iter().enumerate() {
            assert_eq!(pixel, small.pixels()[index / 96 / 2 * 48 + index % 96 / 2]);
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn redrawing_what_changed_equals_drawing_afresh(
            frames in prop::collection::vec(("[ a█]{6}", prop::option::of("[ b█]{6}")), 1..5),
            (width, height) in (prop_oneof![1..3_usize, 1..70_usize], 1..70_usize),
        ) {
            let bounds = Rect::sized(width, height);
            let mut kept = Canvas::new(bounds, Rgb::TEXT);
            for (under, over) in frames {
                let mut layers = vec![layer(&under, bounds.fit(Size::new(3, 2)))];
                layers.extend(over.map(|over| layer(&over, bounds.centre(width / 2, height / 2))));
                let mut fresh = Canvas::new(bounds, Rgb::TEXT);
                fresh.draw(layers.clone());
                let damage = kept.draw(layers);
                prop_assert!(damage.is_none_or(|damage| damage.width * damage.height > 0));
                prop_assert!(kept.pixels() == fresh.pixels());
            }
        }
    }
}
