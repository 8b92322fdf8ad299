mod sprites;

use proptest::prelude::*;

use super::*;
use crate::cart::Size;
use crate::console::screen::Cell;
use crate::testing::seeded;

fn layer(glyphs: &str, rect: Rect) -> Layer {
    let mut grid = Grid::filled(Size::new(3, 2), Cell::BLANK);
    for (cell, glyph) in grid.cells_mut().iter_mut().zip(glyphs.chars()) {
        cell.glyph = glyph;
    }
    Layer::new(grid, rect)
}

#[test]
fn an_unchanged_frame_changes_no_pixel() {
    let bounds = Rect::sized(48, 64);
    let mut canvas = Canvas::new(bounds, Rgb::BLACK);
    let changes = ["ab", "ab", "ac"].map(|text| canvas.draw(vec![layer(text, bounds)]));
    assert_eq!(changes, [Some(bounds), None, Some(Rect { x: 16, ..Rect::sized(16, 32) })]);
}

#[test]
fn twice_the_size_is_the_same_picture_in_bigger_pixels() {
    let small = Canvas::showing(layer("a⚄╬░é", Rect::default()).grid);
    let mut large = Canvas::new(Rect::sized(96, 128), Rgb::BLACK);
    large.draw(vec![layer("a⚄╬░é", large.bounds())]);
    for (index, &pixel) in large.pixels().iter().enumerate() {
        assert_eq!(pixel, small.pixels()[index / 96 / 2 * 48 + index % 96 / 2]);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn redrawing_what_changed_equals_drawing_afresh(
        frames in prop::collection::vec(("[ a█]{6}", prop::option::of("[ b█]{6}")), 1..5),
        (width, height) in (prop_oneof![1..3_usize, 1..70_usize], 1..70_usize),
    ) {
        let bounds = Rect::sized(width, height);
        let mut kept = Canvas::new(bounds, Rgb::TEXT);
        for (under, over) in frames {
            let mut layers = vec![layer(&under, bounds.fit(Size::new(3, 2)))];
            layers.extend(over.map(|over| layer(&over, bounds.centre(width / 2, height / 2))));
            let mut fresh = Canvas::new(bounds, Rgb::TEXT);
            fresh.draw(layers.clone());
            let damage = kept.draw(layers);
            prop_assert!(damage.is_none_or(|damage| damage.width * damage.height > 0));
            prop_assert!(kept.pixels() == fresh.pixels());
        }
    }
}
