//! Making a cart in the studio, with real keys and a real mouse.

use std::fs;

use crate::harness::{Button, Desktop, Picture, TAPECADE, Window, run, wait_until};

/// In a window of this size the studio's cells can be read, though its panels cannot.
const LARGE: (u16, u16) = (2560, 1664);
/// The first cell of the cart's screen, when that is 80 columns wide.
const SCREEN: (usize, usize) = (80, 1);

const ORANGE: [u8; 3] = [255, 128, 64];

fn desktop() -> Desktop {
    Desktop::sized(LARGE.0.into(), LARGE.1.into()).with_env("TAPECADE_RENDERER", "software")
}

/// The studio first enlarges the window by itself, which would undo an earlier resize.
fn enlarge(window: &Window) {
    window.wait_for("the studio's own size", |picture| picture.size().0 >= 1600);
    window.resize(LARGE.0.into(), LARGE.1.into());
    window.wait_for_text("Ctrl+S save");
}

fn wait_for_file(desktop: &Desktop, name: &str, wanted: &str) {
    let holds =
        || fs::read_to_string(desktop.home.path(name)).is_ok_and(|text| text.contains(wanted));
    wait_until(&format!("{name} holds {wanted:?}"), holds);
}

#[test]
fn a_lua_cart_is_made_from_nothing_with_a_map_and_is_exported_as_a_page() {
    let desktop = desktop();
    let window = desktop.start(&[]);
    window.click_on("New cart");
    window.type_text("mine\n");
    enlarge(&window);

    window.click_on("Map");
    window.wait_for_text("Layers");
    window.point_at_cell((3, 5));
    window.click(Button::Left);
    window.type_text("gsolid\n");
    window.wait_for_text(" solid  ");

    window.click_on("Code");
    window.keys("ctrl+End");
    window.type_text("local walled = touches('solid', 0, 0, 320, 240)");
    window.wait_for("the variable's value", |picture| {
        picture.text().lines().any(|line| line.contains("walled  ") && line.contains(" true "))
    });

    window.keys("ctrl+s ctrl+5");
    wait_for_file(&desktop, "mine.tmj", "solid");
    window.click_on("Export it as a web page");
    wait_for_file(&desktop, "mine.html", "</html>");
}

#[test]
fn a_cart_is_made_from_nothing_with_a_tile_and_a_tune_and_is_packed_and_exported() {
    let desktop = desktop();
    let window = desktop.start(&[]);
    window.click_on("New cart");
    window.type_text("mine.ef\n");
    enlarge(&window);

    window.click_on("Tiles");
    window.keys("Down Down Down Down Down Down Down Right f");
    window.wait_for_text("Tile 113");
    window.keys("numbersign f f 8 0 4 0 Return");
    window.wait_for_text("Colour #ff8040");
    window.point_at_cell((5, 8));
    window.click(Button::Left);
    window.wait_for("the tile in the cart", |picture| {
        (80..160).any(|x| (0..25).any(|y| picture.paper((x, y)) == ORANGE))
    });

    window.click_on("Tunes");
    let (_, row) = window.wait_for_text("D-5").find("D-5").unwrap();
    window.point_at_cell((11, row));
    window.click(Button::Left);
    window.keys("ctrl+s");
    wait_for_file(&desktop, "mine.ef", ":p16 C-4 D-5 E-4");

    window.keys("ctrl+5");
    let page = window.wait_for_text("Pack it");
    let tab = page.find("Share").unwrap();
    window.click_on("Pack it");
    wait_until("it is packed", || desktop.home.path("mine.png").exists());
    window.wait_for("a report over the page", |picture| picture.paper(tab) != page.paper(tab));
    window.keys("Escape");
    window.click_on("Export it");
    wait_until("it is exported", || desktop.home.path("mine").exists());
    for (program, cart) in [(desktop.home.path("mine"), None), (TAPECADE.into(), Some("mine.png"))]
    {
        run(desktop.home.command(program).args(["run", "--frames=9", "--png=shot.png"]).args(cart));
        assert_eq!(Picture::load(&desktop.home.path("shot.png")).paper((15, 5)), ORANGE);
    }
}

#[test]
fn a_bug_is_found_by_clicking_the_screen_and_mended_at_the_same_moment() {
    let desktop = desktop();
    desktop.home.write("count.ef", "3+.\n+.\n-.\n,");
    let window = desktop.start(&["edit", "count.ef"]);
    enlarge(&window);
    assert_eq!(window.wait_for_text("121").find("121"), Some(SCREEN));
    window.point_at_cell((SCREEN.0 + 2, SCREEN.1));
    window.click(Button::Left);
    window.wait_for_text("Print the cell");
    window.keys("BackSpace plus ctrl+p");
    window.wait_for_text("123");
    window.keys("ctrl+s");
    wait_for_file(&desktop, "count.ef", "3+.\n+.\n+.\n,");
}

#[test]
fn dead_keys_selection_and_the_clipboard_work_and_a_kill_loses_nothing() {
    let desktop = desktop().with_layout("fr");
    desktop.home.write("broken.b", "[");
    let mut window = desktop.start(&["edit", "broken.b"]);
    enlarge(&window);
    window.wait_for_text("has no");
    window.keys("dead_circumflex e at shift+Home ctrl+c");
    desktop.wait_for_clipboard_owner();
    assert_eq!(desktop.clipboard(), "ê@");
    window.keys("End ctrl+v");
    window.wait_for_text("ê@  this");
    wait_until("there is a draft", || desktop.home.has_file("*.tapedraft"));
    window.process.signal(rustix::process::Signal::KILL);
    window.process.wait();

    let window = desktop.start(&["edit", "broken.b"]);
    enlarge(&window);
    window.wait_for_text("1 ê");
}
