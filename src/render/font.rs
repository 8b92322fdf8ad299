//! The bundled font, rasterised once a glyph and resampled to any cell size.

use std::collections::HashMap;
use std::sync::LazyLock;

use fontdue::{Font, FontSettings};

pub const CELL_WIDTH: usize = 16;
pub const CELL_HEIGHT: usize = 32;
const BASELINE: i32 = 26;
pub const UNDERLINE_ROWS: std::ops::Range<usize> = 28..30;

/// Blocks, shades and symbols start here. They have details of one pixel, unlike letters and lines.
const FIRST_PICTURE: char = '▀';

/// Coverage runs from 0 to this.
pub const FULL: u8 = 15;

static FONT: LazyLock<Font> = LazyLock::new(|| {
    let bytes: &[u8] = include_bytes!("../../fonts/tapecade.ttf");
    Font::from_bytes(bytes, FontSettings::default()).expect("the bundled font is valid")
});

type Bitmap = [[bool; CELL_WIDTH]; CELL_HEIGHT];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct GlyphStyle {
    pub underline: bool,
    /// Ink bleeds sideways, as a CRT's beam does.
    pub glow: bool,
    pub flip_x: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Shape {
    /// An index and not a character, so that all the characters the font lacks share one entry.
    glyph: u16,
    style: GlyphStyle,
    width: u16,
    height: u16,
}

pub struct Coverage {
    /// For each pixel of a cell, row by row.
    pub levels: Box<[u8]>,
    /// Every level is 0 or [`FULL`], as at any whole multiple of the native size.
    pub is_sharp: bool,
}

#[derive(Default)]
pub struct Atlas(HashMap<Shape, Coverage>);

impl Atlas {
    pub fn coverage(
        &mut self,
        c: char,
        style: GlyphStyle,
        width: usize,
        height: usize,
    ) -> &Coverage {
        let shape = Shape {
            glyph: FONT.lookup_glyph_index(c),
            style,
            width: width as u16,
            height: height as u16,
        };
        self.0.entry(shape).or_insert_with(|| {
            let mut bitmap = rasterise(shape.glyph);
            if style.underline {
                bitmap[UNDERLINE_ROWS].fill([true; CELL_WIDTH]);
            }
            if (width, height) == (CELL_WIDTH / 2, CELL_HEIGHT / 2) && c < FIRST_PICTURE {
                bitmap = on_even_pixels(&bitmap, c.is_alphanumeric());
            }
            let mut levels = resample(&bitmap, width, height);
            if style.glow {
                levels.chunks_mut(width).for_each(bleed);
            }
            if style.flip_x {
                levels.chunks_mut(width).for_each(<[u8]>::reverse);
            }
            Coverage { is_sharp: levels.iter().all(|level| level % FULL == 0), levels }
        })
    }
}

/// At half size, a stroke that starts on an odd pixel would be two dim ones. Strokes are two pixels
/// wide, so each has exactly one even pixel, and keeping only those makes it sharp.
fn on_even_pixels(bitmap: &Bitmap, is_letter: bool) -> Bitmap {
    let is_inked = |x: usize, y: usize| {
        // The even pixel is the inner one of a bottom right curve, which would make an `o` look like an `a`.
        let is_alone = !bitmap[y][x + 1] && !bitmap[y + 1][x];
        let is_curve = x > 0 && y > 0 && is_alone && bitmap[y][x - 2] && bitmap[y - 2][x];
        bitmap[y][x] && !(is_curve && is_letter)
    };
    std::array::from_fn(|y| std::array::from_fn(|x| is_inked(x / 2 * 2, y / 2 * 2)))
}

fn bleed(row: &mut [u8]) {
    for x in 1..row.len() {
        row[x] = row[x].max(row[x - 1] * 2 / 5);
    }
    for x in (1..row.len()).rev() {
        row[x - 1] = row[x - 1].max(row[x] * 2 / 5);
    }
}

fn rasterise(glyph: u16) -> Bitmap {
    let (metrics, coverage) = FONT.rasterize_indexed(glyph, CELL_HEIGHT as f32);
    let top = BASELINE - metrics.ymin - metrics.height as i32;
    std::array::from_fn(|y| {
        std::array::from_fn(|x| {
            let (x, y) = (x as i32 - metrics.xmin, y as i32 - top);
            let inside =
                (0..metrics.width as i32).contains(&x) && (0..metrics.height as i32).contains(&y);
            inside && coverage[y as usize * metrics.width + x as usize] > 127
        })
    })
}

/// Each pixel gets the share of its area that is inked. So whole multiples are exact, other sizes
/// are soft for at most one pixel, and lines still reach the cell's edge.
fn resample(bitmap: &Bitmap, width: usize, height: usize) -> Box<[u8]> {
    const AREA: usize = CELL_WIDTH * CELL_HEIGHT;
    let pixel = |index: usize| {
        let mut inked = 0;
        for (y, tall) in overlaps(index / width, height, CELL_HEIGHT) {
            for (x, wide) in overlaps(index % width, width, CELL_WIDTH) {
                inked += usize::from(bitmap[y][x]) * tall * wide;
            }
        }
        ((inked * usize::from(FULL) + AREA / 2) / AREA) as u8
    };
    (0..width * height).map(pixel).collect()
}

/// The font pixels under one of `pixels` screen pixels, with shares that add up to `font_pixels`.
fn overlaps(
    pixel: usize,
    pixels: usize,
    font_pixels: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let (start, end) = (pixel * font_pixels, (pixel + 1) * font_pixels);
    (start / pixels..end.div_ceil(pixels))
        .map(move |under| (under, end.min((under + 1) * pixels) - start.max(under * pixels)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::easyfuck::glyphs::H_TABLE;

    fn bitmap(c: char) -> Bitmap {
        rasterise(FONT.lookup_glyph_index(c))
    }

    fn latin1() -> impl Iterator<Item = char> {
        ('!'..='~').chain('¡'..='ÿ')
    }

    #[test]
    fn the_font_holds_latin1_and_the_whole_h_table() {
        for c in latin1().chain(H_TABLE) {
            assert!(FONT.has_glyph(c) && bitmap(c) != bitmap(' '), "{c}");
        }
    }

    #[test]
    fn the_font_holds_code_page_437_latin_extended_a_and_cyrillic() {
        let dos = (1..u8::MAX).map(crate::console::cp437::decode).filter(|&c| c > ' ');
        for c in dos.chain('Ā'..='ſ').chain('Ѐ'..='џ') {
            assert!(FONT.has_glyph(c) && bitmap(c) != bitmap(' '), "{c}");
        }
    }

    #[test]
    fn no_two_glyphs_are_alike_but_for_greek_capitals() {
        let mut seen = HashMap::from([(bitmap('漢'), '漢'), (bitmap(' '), ' ')]);
        for c in latin1().chain(H_TABLE) {
            if let Some(twin) = seen.insert(bitmap(c), c) {
                assert!(('Α'..='Ω').contains(&c) && twin.is_ascii_uppercase(), "{c} and {twin}");
            }
        }
    }

    #[test]
    fn letters_are_sharp_and_all_different_at_half_size() {
        let mut atlas = Atlas::default();
        let mut seen = HashMap::new();
        for c in ' '..='~' {
            let coverage = atlas.coverage(c, GlyphStyle::default(), 8, 16);
            assert!(coverage.is_sharp, "{c}");
            assert_eq!(seen.insert(coverage.levels.clone(), c), None, "{c}");
        }
    }

    #[test]
    fn lines_and_blocks_join_at_any_size() {
        let mut atlas = Atlas::default();
        for (width, height) in [(16, 32), (8, 16), (7, 15), (21, 43), (32, 64)] {
            let mut edges = |c| {
                let cell = &atlas.coverage(c, GlyphStyle::default(), width, height).levels;
                let column = |x| cell.iter().skip(x).step_by(width).copied().collect::<Vec<_>>();
                let row = |y: usize| cell[y * width..][..width].to_vec();
                [column(0), column(width - 1), row(0), row(height - 1)]
            };
            // What must meet the straight line's end on the left, the right, the top and the bottom.
            for (straight, groups) in [
                (
                    ['─', '│'],
                    ["┐┘┤┬┴┼╖╜╢╥╨╫╮╯╴", "┌└├┬┴┼╓╙╟╥╨╫╭╰╶", "└┘├┤┴┼╘╛╞╡╧╪╯╰╵", "┌┐├┤┬┼╒╕╞╡╤╪╭╮╷"],
                ),
                (['═', '║'], ["╕╗╛╝╡╣╤╦╧╩╪╬", "╒╔╘╚╞╠╤╦╧╩╪╬", "╙╚╜╝╟╠╢╣╨╩╫╬", "╓╔╖╗╟╠╢╣╥╦╫╬"]),
                (['█', '█'], ["▌▙▛", "▐▜▟", "▀▛▜", "▄▙▟"]),
            ] {
                for (side, group) in groups.iter().enumerate() {
                    let opposite = edges(straight[side / 2])[side ^ 1].clone();
                    for c in group.chars() {
                        // Below the native size, an edge pixel takes in some of a curve's bend.
                        let slack = u8::from(width < CELL_WIDTH);
                        let mut pairs = edges(c)[side].clone().into_iter().zip(&opposite);
                        assert!(
                            pairs.all(|(one, &other)| one.abs_diff(other) <= slack),
                            "{c} at {width}x{height}"
                        );
                    }
                }
            }
            assert!(
                atlas
                    .coverage('█', GlyphStyle::default(), width, height)
                    .levels
                    .iter()
                    .all(|&ink| ink == FULL)
            );
        }
    }
}
