//! Drawing one glyph or tile, as a cell or as a sprite.

use super::Layer;
use super::colour::{Palette, between_scan_lines, blend, faded, packed, unpacked};
use crate::cart::tiles::{INK, PAPER};
use crate::console::screen::{Cell, Rgb, SpriteFlags};
use crate::render::font::{Atlas, CELL_HEIGHT, FULL, GlyphStyle, UNDERLINE_ROWS};
use crate::render::geometry::Placement;
use crate::render::tiles::TileCache;

/// The flags that make a sprite look as a cell does.
pub const AS_A_CELL: SpriteFlags =
    SpriteFlags { flip_x: false, flip_y: false, is_filled: true, is_in_band: false };

/// A canvas's pixels, with all that it keeps for drawing on them.
pub struct Brush {
    /// `0x00RRGGBB`, row by row.
    pub pixels: Vec<u32>,
    width: usize,
    pub background: Rgb,
    atlas: Atlas,
    pub tiles: TileCache,
    /// The palette of the last glyph drawn, which the next one usually shares.
    palette: Palette,
}

impl Brush {
    pub fn new(width: usize, height: usize, background: Rgb) -> Self {
        Self {
            pixels: vec![0; width * height],
            width,
            background,
            atlas: Atlas::default(),
            tiles: TileCache::default(),
            palette: Palette::new(background, background),
        }
    }

    pub fn draw(&mut self, cell: Cell, flags: SpriteFlags, placement: Placement, layer: &Layer) {
        if !self.draw_tile(cell, flags, placement, layer) {
            self.draw_glyph(cell, flags, placement, layer);
        }
    }

    fn draw_glyph(&mut self, cell: Cell, flags: SpriteFlags, placement: Placement, layer: &Layer) {
        let shown = |colour| if layer.dim { faded(colour, self.background) } else { colour };
        let colours = (shown(cell.style.paper), shown(cell.style.ink));
        if self.palette.colours != colours {
            self.palette = Palette::new(colours.0, colours.1);
        }
        let style =
            GlyphStyle { underline: cell.style.underline, glow: layer.crt, flip_x: flags.flip_x };
        let coverage = self.atlas.coverage(cell.glyph, style, placement.width, placement.height);
        let Palette { shades, dimmed, .. } = &self.palette;
        let shades = |is_dark| if is_dark { dimmed } else { shades };
        let ink = |is_dark| shades(is_dark)[usize::from(FULL)];
        let mut target = Target::new(&mut self.pixels, self.width, placement, flags, layer);
        // Unlike looking each level up, the sharp cases become vector code.
        match (flags.is_filled, coverage.is_sharp) {
            (true, true) => target.paint(&coverage.levels, |_, level, is_dark| {
                if level == 0 { shades(is_dark)[0] } else { ink(is_dark) }
            }),
            (false, true) => {
                target.paint(
                    &coverage.levels,
                    |behind, level, is_dark| {
                        if level == 0 { behind } else { ink(is_dark) }
                    },
                )
            }
            (true, false) => target.paint(&coverage.levels, |_, level, is_dark| {
                shades(is_dark)[usize::from(level & FULL)]
            }),
            (false, false) => {
                target.paint(&coverage.levels, |behind, level, is_dark| match level {
                    0 => behind,
                    FULL => ink(is_dark),
                    _ => blend(unpacked(behind), unpacked(ink(is_dark)), level),
                })
            }
        }
    }

    /// Says whether the layer has a tile for the glyph.
    fn draw_tile(
        &mut self,
        cell: Cell,
        flags: SpriteFlags,
        placement: Placement,
        layer: &Layer,
    ) -> bool {
        let (sheet, size) = (layer.grid.tiles.as_ref(), (placement.width, placement.height));
        let Some(tile) = sheet.and_then(|it| self.tiles.get(it, cell.glyph, size, flags.flip_x))
        else {
            return false;
        };
        let tile = if cell.style.underline { &underlined(tile, placement) } else { tile };
        let (paper, ink) = (packed(cell.style.paper), packed(cell.style.ink));
        let colour = |pixel| {
            let own = if pixel == INK { ink } else { pixel & 0xff_ffff };
            if pixel == PAPER { paper } else { own }
        };
        let lit = |colour, is_dark| if is_dark { between_scan_lines(colour) } else { colour };
        let mut target = Target::new(&mut self.pixels, self.width, placement, flags, layer);
        match (flags.is_filled, layer.dim) {
            (true, false) => target.paint(tile, |_, pixel, is_dark| lit(colour(pixel), is_dark)),
            (false, false) => target.paint(tile, |behind, pixel, is_dark| {
                if pixel == PAPER { behind } else { lit(colour(pixel), is_dark) }
            }),
            (is_filled, true) => target.paint(tile, |behind, pixel, is_dark| match pixel {
                PAPER if !is_filled => behind,
                _ => lit(packed(faded(unpacked(colour(pixel)), self.background)), is_dark),
            }),
        }
        true
    }
}

fn underlined(tile: &[u32], Placement { width, height, .. }: Placement) -> Vec<u32> {
    let is_on_line = |index| UNDERLINE_ROWS.contains(&(index / width * CELL_HEIGHT / height));
    (0..).zip(tile).map(|(index, &pixel)| if is_on_line(index) { INK } else { pixel }).collect()
}

/// The pixels of a canvas that one glyph or tile goes on.
struct Target<'a> {
    pixels: &'a mut [u32],
    canvas_width: usize,
    placement: Placement,
    flip_y: bool,
    /// How far apart the scan lines are, if there are any.
    pitch: Option<usize>,
}

impl<'a> Target<'a> {
    fn new(
        pixels: &'a mut [u32],
        canvas_width: usize,
        placement: Placement,
        flags: SpriteFlags,
        layer: &Layer,
    ) -> Self {
        // The lines belong to the layer and not to the glyph, so they stay still while a sprite moves.
        let pitch = layer.crt.then(|| (layer.rect.height / layer.grid.size().rows / 8).clamp(2, 6));
        Self { pixels, canvas_width, placement, flip_y: flags.flip_y, pitch }
    }

    /// `mix` is given the pixel that is there, the source's, and whether it lies between scan lines.
    /// Each caller gets loops of its own, in which that last is a constant.
    #[inline(always)]
    fn paint<T: Copy>(&mut self, source: &[T], mix: impl Fn(u32, T, bool) -> u32) {
        let Placement { width, height, shown, hidden_left, hidden_top } = self.placement;
        for (row, y) in (hidden_top..).zip(shown.y..shown.bottom()) {
            let row = if self.flip_y { height - 1 - row } else { row };
            let from = &source[row * width + hidden_left..][..shown.width];
            let to = &mut self.pixels[y * self.canvas_width + shown.x..][..shown.width];
            let pixels = to.iter_mut().zip(from);
            if self.pitch.is_some_and(|pitch| y % pitch * 2 >= pitch) {
                pixels.for_each(|(pixel, &from)| *pixel = mix(*pixel, from, true));
            } else {
                pixels.for_each(|(pixel, &from)| *pixel = mix(*pixel, from, false));
            }
        }
    }
}
