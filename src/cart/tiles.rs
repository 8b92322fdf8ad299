//! A cart's own pictures for the glyphs of the `H` table.

use std::io::Cursor;

use png::{ColorType, Transformations};

pub const TILES_A_SIDE: usize = 16;
const MOST_PIXELS: u64 = 1 << 26;
const TILE_WIDTHS: [usize; 2] = [8, 16];

/// The pixel that shows the paper, and the one that takes the ink. Any other is `0xFFRRGGBB`.
pub const PAPER: u32 = 0;
pub const INK: u32 = u32::MAX;

#[derive(Debug, PartialEq, Eq)]
pub struct Tiles {
    /// The file, for a save to carry.
    pub png: Vec<u8>,
    /// Of one tile, which is twice as tall.
    pub width: usize,
    /// Each tile's pixels, row by row. `None` for one that is wholly transparent.
    tiles: Vec<Option<Box<[u32]>>>,
}

#[derive(Debug, thiserror::Error)]
pub enum TilesError {
    #[error(
        "the sheet is {0} by {1} pixels, but must be 128 by 256 or 256 by 512: \
         16 by 16 tiles, each 8 by 16 or 16 by 32"
    )]
    Size(u32, u32),
    #[error("the picture is {0} by {1} pixels, which is more than can be read")]
    TooLarge(u32, u32),
    #[error("this is no PNG picture, or it is damaged ({0})")]
    Damaged(#[from] png::DecodingError),
}

/// Half opacity is where a pixel stops being transparent, since cells are not blended.
fn pixel(colour_type: ColorType, samples: &[u8]) -> u32 {
    let [red, green, blue, alpha] = match (colour_type, samples) {
        (ColorType::Rgba, &[red, green, blue, alpha]) => [red, green, blue, alpha],
        (ColorType::Rgb, &[red, green, blue]) => [red, green, blue, u8::MAX],
        (ColorType::GrayscaleAlpha, &[grey, alpha]) => [grey, grey, grey, alpha],
        _ => [samples[0], samples[0], samples[0], u8::MAX],
    };
    if alpha < 128 { PAPER } else { u32::from_be_bytes([u8::MAX, red, green, blue]) }
}

/// A picture of any size, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    pub width: usize,
    pub pixels: Vec<u32>,
}

impl Image {
    /// It has four bytes for each pixel.
    pub fn from_rgba(width: usize, rgba: &[u8]) -> Self {
        Self {
            width,
            pixels: rgba.chunks_exact(4).map(|one| pixel(ColorType::Rgba, one)).collect(),
        }
    }

    pub fn decode(png: &[u8]) -> Result<Self, TilesError> {
        Self::decode_if(png, |across, down| match u64::from(across) * u64::from(down) {
            ..=MOST_PIXELS => Ok(()),
            _ => Err(TilesError::TooLarge(across, down)),
        })
    }

    /// `check_size` comes before any memory is taken for the pixels.
    fn decode_if(
        png: &[u8],
        check_size: fn(u32, u32) -> Result<(), TilesError>,
    ) -> Result<Self, TilesError> {
        let mut decoder = png::Decoder::new(Cursor::new(png));
        decoder.set_transformations(Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (across, down) = decoder.read_header_info()?.size();
        check_size(across, down)?;

        let mut reader = decoder.read_info()?;
        let (colour_type, _) = reader.output_color_type();
        let mut samples = vec![0; (across * down) as usize * colour_type.samples()];
        reader.next_frame(&mut samples)?;
        let pixels = samples.chunks(colour_type.samples()).map(|one| pixel(colour_type, one));
        Ok(Self { width: across as usize, pixels: pixels.collect() })
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width.max(1)
    }
}

/// A whole sheet's pixels, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub tile_width: usize,
    pub pixels: Vec<u32>,
}

impl Default for Picture {
    fn default() -> Self {
        let tile_width = TILE_WIDTHS[0];
        Self { tile_width, pixels: vec![PAPER; 2 * (tile_width * TILES_A_SIDE).pow(2)] }
    }
}

impl Picture {
    pub fn across(&self) -> usize {
        self.tile_width * TILES_A_SIDE
    }

    pub fn decode(png: &[u8]) -> Result<Self, TilesError> {
        let image = Image::decode_if(png, |across, down| {
            let fits = |width| {
                [across, down].map(|side| side as usize)
                    == [1, 2].map(|it| it * width * TILES_A_SIDE)
            };
            TILE_WIDTHS.into_iter().any(fits).then_some(()).ok_or(TilesError::Size(across, down))
        })?;
        Ok(Self { tile_width: image.width / TILES_A_SIDE, pixels: image.pixels })
    }

    pub fn encode(&self) -> Vec<u8> {
        let (mut png, across) = (Vec::new(), self.across() as u32);
        let rgba: Vec<_> =
            self.pixels.iter().map(|pixel| pixel.rotate_left(8).to_be_bytes()).collect();
        let mut encoder = png::Encoder::new(&mut png, across, 2 * across);
        encoder.set_color(ColorType::Rgba);
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(rgba.as_flattened()));
        written.expect("a vector has room for anything");
        png
    }

    /// They come from no file.
    pub fn cut_into_tiles(&self) -> Tiles {
        let width = self.tile_width;
        let tile = |number: usize| {
            let (left, top) = (number % TILES_A_SIDE * width, number / TILES_A_SIDE * 2 * width);
            let rows = self.pixels.chunks(self.across()).skip(top).take(2 * width);
            let pixels: Box<[u32]> =
                rows.flat_map(|row| &row[left..left + width]).copied().collect();
            pixels.iter().any(|&pixel| pixel != PAPER).then_some(pixels)
        };
        Tiles { png: Vec::new(), width, tiles: (0..TILES_A_SIDE.pow(2)).map(tile).collect() }
    }
}

impl Tiles {
    pub fn decode(png: &[u8]) -> Result<Self, TilesError> {
        let tiles = Picture::decode(png)?.cut_into_tiles();
        Ok(Self { png: png.to_vec(), ..tiles })
    }

    /// A sheet that comes from no file.
    pub fn of_pixels(width: usize, tiles: impl Iterator<Item = Box<[u32]>>) -> Self {
        Self { png: Vec::new(), width, tiles: tiles.map(Some).collect() }
    }

    pub fn get(&self, number: u8) -> Option<&[u32]> {
        self.tiles.get(usize::from(number))?.as_deref()
    }
}
