//! Reading a PNG back.

use std::io::Cursor;

use crate::scratch::Scratch;

pub type Rgb = [u8; 3];

pub const BLACK: Rgb = [0, 0, 0];

#[derive(Clone, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<Rgb>,
}

impl Scratch {
    pub fn picture(&self, name: &str) -> Picture {
        let mut decoder = png::Decoder::new(Cursor::new(self.bytes(name)));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        Picture {
            width: frame.width as usize,
            height: frame.height as usize,
            pixels: opaque(&bytes),
        }
    }
}

impl Picture {
    /// The 16 × 32 pixels of a cell, counted from 0.
    pub fn cell(&self, column: usize, row: usize) -> Vec<Rgb> {
        let lines = self.pixels.chunks(self.width).skip(row * 32).take(32);
        lines.flat_map(|line| &line[column * 16..][..16]).copied().collect()
    }
}

pub fn opaque(rgba: &[u8]) -> Vec<Rgb> {
    let without_alpha = |&[red, green, blue, alpha]: &[u8; 4]| {
        assert_eq!(alpha, 255);
        [red, green, blue]
    };
    rgba.as_chunks().0.iter().map(without_alpha).collect()
}
