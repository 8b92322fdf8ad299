//! Drawing one glyph or tile, as a cell or as a sprite.

use std::ops::Range;

use super::Layer;
use super::colour::{Palette, between_scan_lines, blend, faded, packed, unpacked};
use crate::cart::tiles::{INK, PAPER};
use crate::console::screen::{Cell, Rgb, SpriteFlags};
use crate::render::font::{Atlas, CELL_HEIGHT, FULL, GlyphStyle, UNDERLINE_ROWS};
use crate::render::geometry::Stamp;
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

    pub fn draw(&mut self, cell: Cell, flags: SpriteFlags, stamp: Stamp, layer: &Layer) {
        if !self.draw_tile(cell, flags, stamp, layer) {
            self.draw_glyph(cell, flags, stamp, layer);
        }
    }

    fn draw_glyph(&mut self, cell: Cell, flags: SpriteFlags, stamp: Stamp, layer: &Layer) {
        let shown = |colour| if layer.dim { faded(colour, self.background) } else { colour };
        let colours = (shown(cell.style.paper), shown(cell.style.ink));
        if self.palette.colours != colours {
            self.palette = Palette::new(colours.0, colours.1);
        }
        let style =
            GlyphStyle { underline: cell.style.underline, glow: layer.crt, flip_x: flags.flip_x };
        let coverage = self.atlas.coverage(cell.glyph, style, stamp.width, stamp.height);
        for row in rows(stamp, flags, self.width, layer) {
            let shades = if row.is_dark { &self.palette.dimmed } else { &self.palette.shades };
            let (paper, ink) = (shades[0], shades[usize::from(FULL)]);
            let pixels = self.pixels[row.to].iter_mut().zip(&coverage.levels[row.from]);
            // Unlike looking each level up, the sharp cases become vector code.
            match (flags.is_filled, coverage.is_sharp) {
                (true, true) => {
                    pixels.for_each(|(pixel, &level)| *pixel = if level == 0 { paper } else { ink })
                }
                (false, true) => pixels
                    .for_each(|(pixel, &level)| *pixel = if level == 0 { *pixel } else { ink }),
                (true, false) => {
                    pixels.for_each(|(pixel, level)| *pixel = shades[usize::from(level & FULL)])
                }
                (false, false) => {
                    pixels.filter(|&(_, &level)| level > 0).for_each(|(pixel, &level)| {
                        *pixel = blend(unpacked(*pixel), unpacked(ink), level)
                    })
                }
            }
        }
    }

    /// Says whether the layer has a tile for the glyph.
    fn draw_tile(&mut self, cell: Cell, flags: SpriteFlags, stamp: Stamp, layer: &Layer) -> bool {
        let (sheet, size) = (layer.grid.tiles.as_ref(), (stamp.width, stamp.height));
        let Some(tile) = sheet.and_then(|it| self.tiles.get(it, cell.glyph, size, flags.flip_x))
        else {
            return false;
        };
        let (ink, background) = (packed(cell.style.ink), self.background);
        let paper = flags.is_filled.then_some(packed(cell.style.paper));
        for row in rows(stamp, flags, self.width, layer) {
            let shade = |pixel| {
                let pixel =
                    if layer.dim { packed(faded(unpacked(pixel), background)) } else { pixel };
                if row.is_dark { between_scan_lines(pixel) } else { pixel }
            };
            let is_underline = cell.style.underline
                && UNDERLINE_ROWS
                    .contains(&(row.from.start / stamp.width * CELL_HEIGHT / stamp.height));
            let (to, from) = (&mut self.pixels[row.to], &tile[row.from]);
            // Each usual case gets a loop of its own, with no branch in it.
            match (layer.dim, row.is_dark) {
                _ if is_underline => to.fill(shade(ink)),
                (false, false) => copy_tile_row(to, from, ink, paper, |pixel| pixel),
                (false, true) => copy_tile_row(to, from, ink, paper, between_scan_lines),
                (true, _) => copy_tile_row(to, from, ink, paper, shade),
            }
        }
        true
    }
}

/// With no `paper`, the tile's clear pixels leave what is there.
fn copy_tile_row(
    to: &mut [u32],
    from: &[u32],
    ink: u32,
    paper: Option<u32>,
    shade: impl Fn(u32) -> u32,
) {
    let own = |from: u32| if from == INK { ink } else { from & 0xff_ffff };
    let pixels = to.iter_mut().zip(from);
    match paper {
        Some(paper) => pixels.for_each(|(pixel, &from)| {
            *pixel = shade(if from == PAPER { paper } else { own(from) })
        }),
        None => pixels.for_each(|(pixel, &from)| {
            *pixel = if from == PAPER { *pixel } else { shade(own(from)) }
        }),
    }
}

/// One row of pixels that shows, as indices into the glyph's and into the canvas's.
struct Row {
    from: Range<usize>,
    to: Range<usize>,
    /// It lies in the gap between two scan lines.
    is_dark: bool,
}

fn rows(
    stamp: Stamp,
    flags: SpriteFlags,
    canvas_width: usize,
    layer: &Layer,
) -> impl Iterator<Item = Row> {
    let Stamp { width, height, shown, hidden_left, hidden_top } = stamp;
    // The lines belong to the layer and not to the glyph, so they stay still while a sprite moves.
    let pitch = layer.crt.then(|| (layer.rect.height / layer.grid.size().rows / 8).clamp(2, 6));
    (hidden_top..).zip(shown.y..shown.bottom()).map(move |(row, y)| {
        let row = if flags.flip_y { height - 1 - row } else { row };
        let (from, to) = (row * width + hidden_left, y * canvas_width + shown.x);
        Row {
            from: from..from + shown.width,
            to: to..to + shown.width,
            is_dark: pitch.is_some_and(|pitch| y % pitch * 2 >= pitch),
        }
    })
}
