//! Holds the canvas to a model that works out each pixel by itself.

use proptest::prelude::*;

use super::*;
use crate::cart::tiles::{INK, PAPER};
use crate::cart::{Size, Tiles};
use crate::console::Screen;
use crate::console::screen::{Cell, Printer, Style};
use crate::lang::easyfuck::glyphs::H_TABLE;
use crate::render::sprite_at;
use crate::testing::seeded;

const SIZE: Size = Size::new(3, 3);
const TILE: char = H_TABLE[0];
const RED: u32 = 0xff_0000;

/// No two pixels of the tile have the same colour of their own, so any slip shows.
fn tile_pixel(x: i32, y: i32) -> u32 {
    match (x + 2 * y) % 5 {
        0 => PAPER,
        1 => INK,
        _ => 0xff00_4000 | (y * 8 + x) as u32,
    }
}

/// `|` stands for `ESC [`.
fn printed(text: &str) -> Grid {
    static SHEET: std::sync::LazyLock<Arc<Tiles>> = std::sync::LazyLock::new(|| {
        let tile = (0..8 * 16).map(|at| tile_pixel(at % 8, at / 8)).collect();
        Arc::new(Tiles::of_pixels(8, [tile].into_iter()))
    });
    let mut screen = Screen::new(SIZE);
    Printer::new(true).print(&text.replace('|', "\x1b["), &mut screen);
    let mut grid = screen.picture(0);
    grid.tiles = Some(Arc::clone(&SHEET));
    grid
}

fn each_pixel(canvas: &Canvas) -> impl Iterator<Item = (i32, i32, u32)> {
    let width = canvas.bounds().width as i32;
    (0..).zip(canvas.pixels()).map(move |(at, &pixel)| (at % width, at / width, pixel))
}

/// A picture of cells of a letter, tiles and colours, which has no two places alike.
const BACKDROP: &str = "|41ma|42m─|43mb|44m─|45mc|46m─|47md|101m─|102me|0m";

#[test]
fn a_tile_has_its_pixels_at_each_offset_edge_and_flip() {
    let behind = Canvas::showing(printed(BACKDROP));
    let along_x = (-9..=25).flat_map(|x| [-7, 13, 41].map(|y| (x, y)));
    let along_y = (-17..=49).flat_map(|y| [-3, 9, 19].map(|x| (x, y)));
    for ((left, top), flags) in
        along_x.chain(along_y).flat_map(|at| [0, 1, 2, 3].map(|it| (at, it)))
    {
        let (x, y) = ((left + 4) as u8, (top + 8) as u8);
        let grid = printed(&format!("{BACKDROP}|H|38;2;255;0;0m|{x};{y};{flags}z{TILE}"));
        let canvas = Canvas::showing(grid.clone());
        for ((x, y, pixel), &behind) in each_pixel(&canvas).zip(behind.pixels()) {
            let (across, down) = (x / 2 - left, y / 2 - top);
            let flipped = |at, last, flag| if flags & flag == 0 { at } else { last - at };
            let is_on = (0..8).contains(&across) && (0..16).contains(&down);
            let own =
                if is_on { tile_pixel(flipped(across, 7, 1), flipped(down, 15, 2)) } else { PAPER };
            let wanted = match own {
                PAPER => behind,
                INK => RED,
                colour => colour & 0xff_ffff,
            };
            assert_eq!(pixel, wanted, "at {x},{y} of a sprite at {left},{top} with flags {flags}");
            assert_eq!(sprite_at(&grid, Pixel { x: x / 2, y: y / 2 }).is_some(), own != PAPER);
        }
    }
}

#[test]
fn a_glyph_shows_only_its_strokes_over_the_sprites_before_it() {
    let letter = Canvas::showing(printed("F"));
    let is_inked = |x: i32, y: i32| {
        (0..16).contains(&x) && (0..32).contains(&y) && letter.pixels()[(y * 48 + x) as usize] != 0
    };
    let under = format!("{BACKDROP}|2;2H|6;9z{TILE}");
    let behind = Canvas::showing(printed(&under));
    let canvas = Canvas::showing(printed(&format!("{under}|2;2H|38;2;255;0;0m|7;13;3zF")));
    for ((x, y, pixel), &behind) in each_pixel(&canvas).zip(behind.pixels()) {
        assert_eq!(pixel, if is_inked(37 - x, 73 - y) { RED } else { behind }, "at {x},{y}");
    }
}

#[test]
fn a_filled_sprite_on_a_cell_is_that_cell_in_any_look_and_size() {
    for (glyph, width, crt, dim) in [
        (TILE, 48, true, false),
        (TILE, 61, true, true),
        ('g', 61, true, false),
        ('g', 25, false, true),
    ] {
        let [cell, sprite] = ["", "|4;8;4z"].map(|sequence| {
            let grid = printed(&format!("{BACKDROP}|2;2H|4;33;44m{sequence}{glyph}"));
            let mut canvas = Canvas::new(Rect::sized(width, 2 * width), Rgb::BLACK);
            canvas.draw(vec![Layer { crt, dim, ..Layer::new(grid, canvas.bounds()) }]);
            canvas
        });
        assert!(cell.pixels() == sprite.pixels(), "{glyph} at {width}");
    }
}

#[test]
fn a_band_shows_a_larger_map_at_each_shift_and_the_status_row_stays() {
    let glyphs = [['a', TILE, 'b', 'c'], [TILE, 'd', 'e', TILE], ['f', 'g', TILE, 'h']];
    let mut map = Grid::filled(Size::new(4, 3), Cell::BLANK);
    map.tiles = printed("").tiles;
    for (cell, &glyph) in map.cells_mut().iter_mut().zip(glyphs.as_flattened()) {
        *cell = Cell { glyph, style: Style::PLAIN };
    }
    let (map, status) = (Canvas::showing(map), Canvas::showing(printed("|3Hbar")));
    let rows = "a─b\x1b^>c\x1b\\\n─de\x1b^>─\x1b\\\r\x1b^vfg─h\x1b\\\nbar";
    for (left, up) in (0..8).flat_map(|x| (0..16).map(move |y| (x, y))) {
        let canvas = Canvas::showing(printed(&format!("|{left};{up};1;2v{rows}")));
        for ((x, y, pixel), &still) in each_pixel(&canvas).zip(status.pixels()) {
            let moved = || map.pixels()[((y + 2 * up) * 64 + x + 2 * left) as usize];
            assert_eq!(pixel, if y < 64 { moved() } else { still }, "at {x},{y} of {left},{up}");
        }
    }
}

#[test]
fn a_spare_cell_that_is_not_set_has_the_paper_beside_it() {
    let canvas = Canvas::showing(printed("|48;2;255;0;0m|2J|7;15v"));
    assert!(canvas.pixels().iter().all(|&pixel| pixel == RED));
}

#[test]
fn a_sprite_in_a_band_is_cut_off_at_its_edges() {
    let canvas = Canvas::showing(printed("|0;3;2;2v|2H|48;2;255;0;0m|4;0;12;1;2z  "));
    for (x, y, pixel) in each_pixel(&canvas) {
        assert_eq!(pixel == RED, x < 16 && (32..64).contains(&y), "at {x},{y}");
    }
}

#[test]
fn a_still_screen_is_not_drawn_and_a_moving_sprite_draws_only_the_cells_under_it() {
    let mut canvas = Canvas::new(Rect::native(SIZE), Rgb::BLACK);
    let changes = [4, 4, 5].map(|x| {
        let grid = printed(&format!("{BACKDROP}|3;3v|2;2H|{x};8z{TILE}"));
        canvas.draw(vec![Layer::new(grid, canvas.bounds())])
    });
    assert_eq!(changes[1..], [None, Some(Rect { x: 16, y: 32, width: 32, height: 32 })]);
}

#[test]
fn a_crowd_of_huge_sprites_is_drawn_small_and_enlarged_to_the_same_picture() {
    let [one, crowd] = [1, 1000].map(|count| {
        let grid = printed(&format!("{BACKDROP}{}", format!("|2;2H|1;3;1z{TILE}").repeat(count)));
        Layer::new(grid, Rect { x: 5, y: 7, width: 48 * 6, height: 96 * 6 })
    });
    assert!(crowd.is_crowded() && !one.is_crowded());
    let [plain, enlarged] = [one, crowd].map(|layer| {
        let mut canvas = Canvas::new(Rect::sized(280, 600), Rgb::TEXT);
        canvas.draw(vec![layer.clone()]);
        assert_eq!(canvas.draw(vec![layer]), None);
        canvas
    });
    assert!(plain.pixels() == enlarged.pixels());
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn redrawing_what_changed_equals_drawing_afresh(
        additions in prop::collection::vec(
            "(\\|[1-3];[1-3]H(\\|(1?[0-9]|25[0-5]);(1?[0-9]|24[0-9]);1?[0-9]z)?[a─]|\\|[0-7];[0-9];[1-3];[1-3]v\
             |\\|[34][1-3]m|\x1b\\^[>v][b─]{2}\x1b\\\\|\\|[ST]){1,3}",
            1..12,
        ),
        (width, height, crt) in (1..70_usize, 1..120_usize, any::<bool>()),
    ) {
        let bounds = Rect::sized(width, height);
        let (mut kept, mut text) = (Canvas::new(bounds, Rgb::TEXT), String::new());
        for addition in additions {
            text += &addition;
            let layers = vec![
                Layer { crt, ..Layer::new(printed(&text), bounds.fit(SIZE)) },
                Layer::new(printed("|2;2v|1;1zx"), bounds.centre(width / 3, height / 3)),
            ];
            let (before, mut fresh) = (kept.pixels().to_vec(), Canvas::new(bounds, Rgb::TEXT));
            fresh.draw(layers.clone());
            let damage = kept.draw(layers).unwrap_or_default();
            prop_assert!(kept.pixels() == fresh.pixels(), "after {text:?}");
            for ((x, y, pixel), before) in each_pixel(&kept).zip(before) {
                let at = Rect { x: x as usize, y: y as usize, width: 1, height: 1 };
                prop_assert!(pixel == before || damage.overlaps(at));
            }
        }
    }
}
