//! Pixels from the window or from a PNG file.

use std::cell::OnceCell;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::thread;

use super::glyphs::{self, CELL_HEIGHT, CELL_WIDTH};

/// Blue, green, red and 0, as the X server has it: a screenshot then needs no conversion.
pub type Pixel = [u8; 4];

const BLACK: Pixel = [0; 4];
const RED: Pixel = [0, 0, 255, 0];

pub struct Picture {
    width: usize,
    pixels: Vec<Pixel>,
    text: OnceCell<String>,
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.width == other.width && self.pixels == other.pixels
    }
}

impl Picture {
    fn new(width: usize, pixels: Vec<Pixel>) -> Self {
        Self { width, pixels, text: OnceCell::new() }
    }

    pub(super) fn from_x11(width: usize, bytes: &[u8]) -> Self {
        Self::new(width, bytes.as_chunks().0.to_vec())
    }

    pub fn load(file: &Path) -> Self {
        let decoder = png::Decoder::new(BufReader::new(File::open(file).unwrap()));
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        assert_eq!(frame.color_type, png::ColorType::Rgb);
        let pixels = bytes.as_chunks().0.iter().map(|&[r, g, b]| [b, g, r, 0]);
        Self::new(frame.width as usize, pixels.collect())
    }

    /// What a viewer shows at each frame.
    pub fn load_animation(file: &Path) -> Vec<Self> {
        let decoder = gif::Decoder::new(BufReader::new(File::open(file).unwrap())).unwrap();
        let width = usize::from(decoder.width());
        let mut pixels = vec![RED; width * usize::from(decoder.height())];
        let show = |frame: Result<gif::Frame, _>| {
            let frame = frame.unwrap();
            let palette = frame.palette.as_ref().unwrap().as_chunks().0;
            let rows = pixels.chunks_mut(width).skip(frame.top.into());
            for (row, indices) in rows.zip(frame.buffer.chunks(frame.width.into())) {
                for (pixel, &index) in row[frame.left.into()..].iter_mut().zip(indices) {
                    let [r, g, b] = palette[usize::from(index)];
                    *pixel = [b, g, r, 0];
                }
            }
            Self::new(width, pixels.clone())
        };
        decoder.into_iter().map(show).collect()
    }

    /// Keeps it for a person to look at, in a folder named after the running test.
    pub fn save(&self, name: &str) -> PathBuf {
        let test = thread::current().name().unwrap_or("desktop").replace("::", "-");
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
        fs::create_dir_all(&folder).unwrap();
        let (file, (width, height)) = (folder.join(format!("{name}.png")), self.size());
        let mut encoder = png::Encoder::new(File::create(&file).unwrap(), width as _, height as _);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        let bytes: Vec<u8> = self.pixels.iter().flat_map(|&[b, g, r, _]| [r, g, b]).collect();
        encoder.write_header().unwrap().write_image_data(&bytes).unwrap();
        file
    }

    pub fn size(&self) -> (usize, usize) {
        (self.width, self.pixels.len() / self.width)
    }

    pub(super) fn row(&self, y: usize) -> &[Pixel] {
        &self.pixels[y * self.width..][..self.width]
    }

    pub fn rgb(&self, x: usize, y: usize) -> [u8; 3] {
        let [b, g, r, _] = self.row(y)[x];
        [r, g, b]
    }

    /// The colour behind a cell's character.
    pub fn paper(&self, (column, row): (usize, usize)) -> [u8; 3] {
        self.rgb(column * CELL_WIDTH, row * CELL_HEIGHT)
    }

    /// Whether it is all one colour.
    pub fn is_blank(&self) -> bool {
        self.pixels[1..] == self.pixels[..self.pixels.len() - 1]
    }

    /// What lies beyond the edge is red.
    pub fn crop(&self, (x, y): (usize, usize), (width, height): (usize, usize)) -> Self {
        let mut pixels = Vec::with_capacity(width * height);
        for (index, row) in self.pixels.chunks(self.width).skip(y).take(height).enumerate() {
            pixels.extend_from_slice(row.get(x..).unwrap_or_default());
            pixels.resize((index + 1) * width, RED);
        }
        pixels.resize(width * height, RED);
        Self::new(width, pixels)
    }

    pub fn doubled(&self) -> Self {
        let mut pixels = Vec::new();
        for row in self.pixels.chunks(self.width) {
            let wide: Vec<_> = row.iter().map(|&pixel| [pixel; 2]).collect();
            pixels.extend(wide.as_flattened().repeat(2));
        }
        Self::new(self.width * 2, pixels)
    }

    /// Red where the two differ.
    pub(super) fn difference(&self, other: &Self) -> Self {
        let pairs = self.pixels.iter().zip(&other.pixels);
        Self::new(self.width, pairs.map(|(a, b)| if a == b { BLACK } else { RED }).collect())
    }

    /// A line for each row of cells. Only text at its native size can be read.
    pub fn text(&self) -> &str {
        self.text.get_or_init(|| glyphs::read(self))
    }

    pub fn line(&self, row: usize) -> &str {
        self.text().lines().nth(row).unwrap_or_default()
    }

    /// The number in the top left corner, whatever panel is beside it.
    pub fn count(&self) -> Option<u16> {
        self.line(0).split(' ').next()?.parse().ok()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.text().contains(text)
    }

    /// The column and row at which `text` first starts.
    pub fn find(&self, text: &str) -> Option<(usize, usize)> {
        let mut lines = self.text().lines().enumerate();
        lines.find_map(|(row, line)| Some((line[..line.find(text)?].chars().count(), row)))
    }
}
