use proptest::prelude::*;

use super::*;
use crate::limits;
use crate::testing::seeded;

const SIZE: Size = Size::new(10, 4);

/// `|` stands for `ESC [`.
fn print(text: &str, screen: &mut Screen, has_sprites: bool) {
    Printer::new(has_sprites).print(&text.replace('|', "\x1b["), screen);
}

fn printed(text: &str) -> Screen {
    let mut screen = Screen::new(SIZE);
    print(text, &mut screen, true);
    screen
}

/// Each sprite's glyph and its top left pixel, from the bottom one to the top.
fn places(text: &str) -> Vec<(char, i32, i32)> {
    let grid = printed(text).picture(0);
    let place = |sprite: &Sprite| {
        let (Pixel { x, y }, _) = grid.place_of(sprite);
        (sprite.cell.glyph, x, y)
    };
    grid.sprites.iter().map(place).collect()
}

fn glyphs(text: &str) -> String {
    places(text).into_iter().map(|(glyph, ..)| glyph).collect()
}

#[test]
fn every_pixel_of_the_cursors_cell_has_it_as_the_nearest() {
    for (x, y) in (0..8).flat_map(|x| (0..16).map(move |y| (x, y))) {
        let text = format!("|2;3H|{x};{y}zA");
        assert_eq!(places(&text), [('A', 12 + x, 8 + y)]);
        assert_eq!(printed(&text).picture(0).text(), "\n  A\n\n\n");
    }
}

#[test]
fn offsets_are_signed_bytes_at_any_cell_width() {
    assert_eq!(places("|255;128zA|65535;127zB"), [('A', -5, -136), ('B', 3, 119)]);
}

#[test]
fn a_sprite_leaves_the_cell_beneath_and_takes_only_its_own_glyphs() {
    let screen = printed("abc\r|4;8zXy");
    assert_eq!(screen.line(0).unwrap().iter().map(|cell| cell.glyph).collect::<String>(), "ayc");
    assert_eq!(screen.picture(0).text(), "Xyc\n\n\n\n");
}

#[test]
fn a_picture_is_flipped_as_a_whole() {
    for (flags, corners) in [
        (0, [(0, 0), (8, 0), (0, 16), (8, 16)]),
        (1, [(8, 0), (0, 0), (8, 16), (0, 16)]),
        (2, [(0, 16), (8, 16), (0, 0), (8, 0)]),
        (3, [(8, 16), (0, 16), (8, 0), (0, 0)]),
    ] {
        let wanted: Vec<_> = "abcd".chars().zip(corners).map(|(c, (x, y))| (c, x, y)).collect();
        assert_eq!(places(&format!("|4;8;{flags};2;2zab\ncde")), wanted);
    }
}

#[test]
fn a_picture_in_the_last_corner_neither_wraps_nor_scrolls() {
    let text = "|4;10H|4;8;0;2;2zab|5;10Hcd";
    assert_eq!(places(text), [('a', 72, 48), ('b', 80, 48), ('c', 72, 64), ('d', 80, 64)]);
    assert_eq!(printed(text).scrolled(), 0);
}

#[test]
fn a_sprite_is_drawn_where_the_cursor_was_sent_and_anchored_where_it_stopped() {
    let text = "|5;11H|0;1zA|4;10H|5;11H\r|4;8zB|999;999H|128;128zC";
    assert_eq!(places(text), [('A', 76, 57), ('B', 0, 48), ('C', 196, 424)]);
    assert_eq!(printed(text).picture(0).text(), "\n\n\nB        C\n");
}

#[test]
fn a_sprite_goes_when_its_anchor_is_written_or_erased() {
    for (then, left) in [
        ("|Hx", "BC"),
        ("|1;2H ", "AC"),
        ("|1;3Hx", "ABC"),
        ("|1;2H|K", "AC"),
        ("|H|2X", "C"),
        ("|2J", ""),
        ("\x1bc", ""),
        ("|H|4;8zD", "ABCD"),
    ] {
        assert_eq!(glyphs(&format!("|7;15zA|0;0zB\n|4;8zC{then}")), left, "{then:?}");
    }
}

#[test]
fn a_sprite_moves_with_its_anchor() {
    for (then, x, y) in
        [("|S", 9, 0), ("|T", 9, 32), ("\r|2@", 25, 16), ("\r|P", 1, 16), ("\n\n\n", 9, 0)]
    {
        assert_eq!(places(&format!("|2;2H|5;8zA{then}")), [('A', x, y)], "{then:?}");
    }
}

#[test]
fn a_sprite_that_scrolls_away_is_a_cell_of_the_scrollback() {
    let picture = printed("|5;8zA\n|5;8zB\n\n\n").picture(1);
    assert_eq!(picture.text(), "A\nB\n\n\n");
    assert_eq!(picture.sprites.iter().map(|sprite| sprite.anchor.row).collect::<Vec<_>>(), [1]);
}

#[test]
fn one_sprite_more_than_the_limit_removes_the_oldest() {
    let text = format!("|3H|zA|H|zB{}", "|2H|zx".repeat(limits::SPRITES - 1));
    assert_eq!(glyphs(&text), format!("B{}", "x".repeat(limits::SPRITES - 1)));
}

#[test]
fn without_the_setting_the_sequences_are_ignored_as_they_always_were() {
    let mut screen = Screen::new(SIZE);
    print("|3;5v|1;2;3;2;1zab\x1b^>c\x1b\\", &mut screen, false);
    assert_eq!(screen, printed("ab"));
}

#[test]
fn a_band_takes_its_shift_modulo_a_cell_and_replaces_those_that_it_overlaps() {
    let bands = |text| -> Vec<_> {
        printed(text).bands.into_iter().map(|it| (it.rows, it.shift.x, it.shift.y)).collect()
    };
    assert_eq!(bands("|253;17v"), [(0..4, 5, 1)]);
    assert_eq!(bands("|1;0;3;99v|2;0;1;2v"), [(0..2, 2, 0), (2..4, 1, 0)]);
    assert_eq!(
        bands("|1;0;1;1v|1;0;2;2v|1;0;4;4v|3;3;2;3v|2J"),
        [(0..1, 1, 0), (1..3, 3, 3), (3..4, 1, 0)]
    );
    assert_eq!(bands("|1;1;3;2v|1;1;5v"), []);
    assert_eq!(bands("|1;1v\x1bc"), []);
}

#[test]
fn only_a_sprite_that_asks_to_moves_with_the_nearest_band() {
    assert_eq!(
        places("|3;5;2;3v|2H|4;8;8zA|4;8zB|H|4;8;8zC"),
        [('A', -3, 11), ('B', 8, 16), ('C', -3, -5)]
    );
}

#[test]
fn spare_cells_last_until_their_rows_are_erased() {
    let spare = |then: &str| -> String {
        let screen = printed(&format!("|1;1;2;3v|3;9H\x1b^>ab\x1b\\\x1b^vcdef\x1b\\{then}"));
        assert_eq!(screen.picture(0).text(), "\n\n\n\n");
        let band = &screen.bands[0];
        band.right.iter().chain(&band.below).map(|cell| cell.map_or('.', |it| it.glyph)).collect()
    };
    assert_eq!(spare("|2;2;2;3v"), ".a........cde");
    assert_eq!(spare("\x1b^>\n\x1b\\|H\x1b^>x\x1b\\"), ".a........cde");
    assert_eq!(spare("|2J"), ".............");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_screen_that_can_be_printed_can_be_restored(
        text in "(\\|([0-9]{0,3};){0,4}[0-9]?[zzvHJKLMPST@r]|\\|\\?1049[hl]|\x1b\\^[>v]ab\x1b\\\\|\n|abc){0,40}",
    ) {
        let (screen, mut other) = (printed(&text), Screen::new(SIZE));
        prop_assert_eq!(other.restore(&screen), Ok(()));
        prop_assert_eq!(other.picture(1), screen.picture(1));
    }
}
