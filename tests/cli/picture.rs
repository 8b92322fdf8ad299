//! `run --screen` and `run --png`

use crate::pixels::{BLACK, Picture, Rgb};
use crate::scratch::Scratch;

/// Prints `█`, from the `H` table.
const BLOCK: &str = "H4----.H";

impl Picture {
    fn of(source: &str, flags: &str) -> Self {
        let scratch = Scratch::with("cart.ef", source);
        scratch.sh(&format!("tapecade run cart.ef --png screen.png {flags}")).exits(0);
        scratch.picture("screen.png")
    }
}

fn lit(pixels: &[Rgb]) -> usize {
    pixels.iter().filter(|&&pixel| pixel != BLACK).count()
}

#[test]
fn screen_has_every_row_with_trailing_spaces_cut() {
    let scratch = Scratch::with("cart.ef", "[.>]@ é  \n\nb ");
    scratch.sh("tapecade run cart.ef --screen screen").exits(0);
    assert_eq!(scratch.read("screen"), format!(" é\n\nb\n{}", "\n".repeat(22)));
}

#[test]
fn the_screen_reads_bytes_as_utf8_or_else_latin1() {
    let scratch = Scratch::with("cart.b", ",[.,]").and("input", b"\xe2\x82\xac \xe9!");
    scratch.sh("tapecade run cart.b --screen screen <input").exits(0);
    assert_eq!(scratch.read("screen").trim_end(), "€ é!");
}

#[test]
fn png_is_1280_by_800_and_black_where_nothing_is_printed() {
    let picture = Picture::of("", "");
    assert_eq!((picture.width, picture.height, lit(&picture.pixels)), (1280, 800, 0));
}

#[test]
fn png_follows_the_carts_size() {
    let picture = Picture::of("", "--set size=7x3");
    assert_eq!((picture.width, picture.height), (112, 96));
}

#[test]
fn a_block_fills_its_cell_and_no_other() {
    let picture = Picture::of(&format!("0+++>0++G{BLOCK}"), "--set size=4x3");
    assert_eq!(picture.cell(2, 1), [[192; 3]; 512]);
    assert_eq!(lit(&picture.pixels), 512);
}

#[test]
fn all_64_colours_are_exact() {
    let source: String = (0..64).map(|colour| format!("0{}K{BLOCK}", "+".repeat(colour))).collect();
    let picture = Picture::of(&source, "--set size=64x1");
    for colour in 0..64 {
        let wanted = [4, 2, 0].map(|shift| (colour >> shift & 3) * 64);
        assert_eq!(picture.cell(colour.into(), 0), [wanted; 512], "colour {colour}");
    }
}

#[test]
fn an_underline_crosses_the_foot_of_its_cell() {
    let cell = Picture::of("7K2.", "--set size=1x1").cell(0, 0);
    let (top, foot) = cell.split_at(24 * 16);
    assert_eq!(lit(top), 0);
    assert!(foot.chunks(16).any(|line| line == [[192, 0, 0]; 16]));
}

#[test]
fn a_letter_looks_the_same_wherever_it_is_and_unlike_another() {
    let picture = Picture::of("[.>]@AB\n A", "--set size=2x2");
    assert_eq!(picture.cell(0, 0), picture.cell(1, 1));
    assert_ne!(picture.cell(0, 0), picture.cell(1, 0));
    assert!((50..300).contains(&lit(&picture.cell(0, 0))));
}

#[test]
fn the_same_seed_gives_the_same_picture() {
    let confetti =
        |seed| Picture::of(&"?KH?.H".repeat(15), &format!("--set size=4x4 --seed {seed}"));
    assert!(confetti(1) == confetti(1));
    assert!(confetti(1) != confetti(2));
}
