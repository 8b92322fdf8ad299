//! Reads the text in a picture, by the shapes that `tapecade run --png` gives each character.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::{Home, Picture, printing_cart};

pub const CELL_WIDTH: usize = 16;
pub const CELL_HEIGHT: usize = 32;

/// A bit for each pixel that differs from the cell's first, so that colours do not matter.
type Shape = [u16; CELL_HEIGHT];

static GLYPHS: LazyLock<BTreeMap<Shape, char>> = LazyLock::new(|| {
    let known: String = (' '..='~').chain('À'..='ÿ').chain("·…◀▶▲▼●─│╭╮╰╯".chars()).collect();
    let home = Home::new();
    home.write("glyphs.lbf", printing_cart(&known));
    let picture = home.headless_picture(&["glyphs.lbf", "--set=size=256x2"]);
    // Where two characters look alike, the earlier one wins.
    let shapes = known.chars().enumerate().map(|(column, c)| (shape(&picture, column, 0), c));
    shapes.collect::<Vec<_>>().into_iter().rev().collect()
});

/// Done before a window opens, or a notice could come and go during the first reading.
pub fn learn() {
    LazyLock::force(&GLYPHS);
}

/// A cell that holds no known character reads as U+FFFD.
pub fn read(picture: &Picture) -> String {
    let (width, height) = picture.size();
    let line = |row| {
        let glyphs = (0..width / CELL_WIDTH).map(|column| GLYPHS.get(&shape(picture, column, row)));
        let line: String = glyphs.map(|c| c.unwrap_or(&char::REPLACEMENT_CHARACTER)).collect();
        format!("{}\n", line.trim_end())
    };
    (0..height / CELL_HEIGHT).map(line).collect()
}

fn shape(picture: &Picture, column: usize, row: usize) -> Shape {
    let line = |y| &picture.row(row * CELL_HEIGHT + y)[column * CELL_WIDTH..][..CELL_WIDTH];
    let paper = [line(0)[0]; CELL_WIDTH];
    std::array::from_fn(|y| match line(y) {
        blank if blank == paper => 0,
        pixels => pixels.iter().fold(0, |bits, &pixel| bits << 1 | u16::from(pixel != paper[0])),
    })
}
