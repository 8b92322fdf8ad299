//! Colours as pixels, mixed and darkened.

use crate::console::screen::Rgb;
use crate::render::font::FULL;

/// The pixel for each level of coverage.
pub struct Palette {
    /// The paper and the ink.
    pub colours: (Rgb, Rgb),
    pub shades: [u32; FULL as usize + 1],
    /// The same for the gaps between scan lines.
    pub dimmed: [u32; FULL as usize + 1],
}

impl Palette {
    pub fn new(paper: Rgb, ink: Rgb) -> Self {
        let shades = std::array::from_fn(|level| blend(paper, ink, level as u8));
        Self { colours: (paper, ink), shades, dimmed: shades.map(between_scan_lines) }
    }
}

pub fn packed(Rgb([red, green, blue]): Rgb) -> u32 {
    u32::from_be_bytes([0, red, green, blue])
}

pub fn unpacked(pixel: u32) -> Rgb {
    let [_, red, green, blue] = pixel.to_be_bytes();
    Rgb([red, green, blue])
}

/// A third of the way up from the background, which is not drawn in cells and so cannot fade itself.
pub fn faded(Rgb(colour): Rgb, Rgb(floor): Rgb) -> Rgb {
    Rgb(std::array::from_fn(|channel| {
        colour[channel].min(floor[channel]) + colour[channel].saturating_sub(floor[channel]) / 3
    }))
}

/// Five eighths as bright.
pub fn between_scan_lines(pixel: u32) -> u32 {
    (pixel >> 1 & 0x7f_7f7f) + (pixel >> 3 & 0x1f_1f1f)
}

pub fn blend(paper: Rgb, ink: Rgb, level: u8) -> u32 {
    let (level, full) = (u32::from(level), u32::from(FULL));
    let channels = paper.0.into_iter().zip(ink.0);
    channels.fold(0, |pixel, (paper, ink)| {
        pixel << 8 | ((u32::from(paper) * (full - level) + u32::from(ink) * level) / full)
    })
}
