use super::*;
use crate::cart::map::{TileMap, tile_of};
use crate::cart::tiles::{Image, PAPER, Picture};

const TILED: &str = include_str!("../../../../tests/fixtures/tiled.tmj");
/// The layers of the window that show the map and the sheet.
const CANVAS: usize = 2;
const SHEET: usize = 3;

fn mapping(source: &str) -> Harness {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "size = '10x5'");
    window.send([Event::Open(window.write("a.lua", source))]);
    window.shortcuts("e6");
    window
}

fn saved_map(window: &mut Harness) -> TileMap {
    TileMap::parse(&window.saved("a.tmj")).unwrap()
}

#[test]
fn blocks_are_painted_boxed_filled_and_stamped_and_the_cart_shows_them() {
    let mut window = mapping("function _draw() cls() map() end");
    window.type_text("b");
    window.drag(CANVAS, (0, 4), (9, 4));
    window.drag(SHEET, (6, 6), (7, 6));
    window.type_text("p");
    window.drag(CANVAS, (1, 0), (3, 0));
    window.type_text("s");
    window.drag(CANVAS, (1, 0), (2, 0));
    window.press(&[Press::Copy]);
    window.drag(CANVAS, (7, 2), (7, 2));
    window.wait(500);
    assert_eq!(window.cart_screen(), "★☆★☆\n\n       ☆★\n\n██████████");

    window.drag(SHEET, (4, 6), (4, 6));
    window.type_text("f");
    window.drag(CANVAS, (5, 0), (5, 0));
    let count =
        |map: TileMap| map.leaves()[0].tiles().iter().filter(|&&it| tile_of(it) == 0x64).count();
    assert_eq!(count(saved_map(&mut window)), 100 - 16);
    window.shortcuts("z");
    assert_eq!(count(saved_map(&mut window)), 0);
}

#[test]
fn flags_layers_and_objects_reach_the_cart_with_no_change_of_code() {
    let source = "for _, it in ipairs(objects()) do print(it.type .. it.name .. it.x .. it.width .. it.worth) end print(touches('solid', 16, 16))";
    let mut window = mapping(source);
    window.type_text("lnwalls\n");
    window.drag(CANVAS, (2, 1), (2, 1));
    window.type_text("gsolid\n");
    window.click_on("◆ objects");
    window.drag(CANVAS, (1, 2), (2, 2));
    window.type_text("gem\nvworth = 5\nnx\n");
    window.drag(CANVAS, (5, 0), (5, 0));
    window.drag(CANVAS, (5, 0), (4, 3));
    window.type_text("r12x6\n");
    window.wait(500);
    assert_eq!(window.cart_screen(), "gemx8165\ngem3285\ntrue");
    let map = saved_map(&mut window);
    assert_eq!(
        (map.width, &*map.leaves()[2].name, map.leaves()[2].tiles().len()),
        (12, "walls", 72)
    );
}

#[test]
fn all_that_tiled_wrote_is_still_there_after_a_stroke() {
    let mut window = Harness::on_the_shelf();
    window.write("a.tmj", TILED);
    window.send([Event::Open(window.write("a.lua", "map()"))]);
    window.shortcuts("e6");
    window.wait(500);
    window.assert_shows("has a shape");
    window.drag(CANVAS, (0, 0), (0, 0));
    let mut expected = TileMap::parse(TILED).unwrap();
    expected.set(0, [((0, 0), 61)].into_iter());
    assert_eq!(saved_map(&mut window), expected);
    assert!(window.saved("a.tmj").contains("\"ellipse\": true"));
}

#[test]
fn an_unsaved_map_is_back_after_a_crash() {
    let mut window = mapping("function _draw() map() end");
    window.drag(CANVAS, (1, 0), (1, 0));
    window.wait(1500);
    let mut window = window.after_a_crash();
    window.open("a.lua");
    window.press(&[Press::Escape]);
    window.shortcuts("e");
    assert_eq!(tile_of(saved_map(&mut window).leaves()[0].tiles()[1]), 60);
}

#[test]
fn a_dropped_or_pasted_picture_goes_in_at_the_tile_that_was_clicked_as_one_undo() {
    let mut window = editing("a.lua", "spr(18, 0, 0)");
    window.shortcuts("2");
    window.drag(1, (0, 0), (0, 0));
    let red = Picture { tile_width: 16, pixels: vec![0xffff_0000; 256 * 512] };
    window.send([Event::Open(window.write("art.png", red.encode()))]);
    window.assert_shows("Of 256 by 512 pixels, 112 by 240 fit");
    window.send([Event::PastedPicture(Image { width: 1, pixels: vec![u32::MAX] })]);
    let corner = |window: &mut Harness| {
        window.shortcuts("s");
        let sheet = Picture::decode(&window.host.get("a.tiles.png").unwrap()).unwrap();
        [15, 16, 17].map(|x| sheet.pixels[16 * 128 + x])
    };
    assert_eq!(corner(&mut window), [PAPER, 0xfffe_fefe, 0xffff_0000]);
    window.shortcuts("zz");
    assert_eq!(corner(&mut window), [PAPER; 3]);
}
