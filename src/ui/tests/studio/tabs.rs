use super::*;
use crate::cart::tiles::{INK, PAPER, Picture};
use crate::console::Time;

#[test]
fn a_stroke_shows_in_the_cart_at_once_and_is_saved_as_its_sheet() {
    let mut window = editing("a.ef", "H+.");
    window.shortcuts("2");
    window.press(&[RIGHT]);
    window.holding(SHIFT, &[RIGHT]);
    window.type_text("l");
    // A cell is two of the tile's pixels, and its middle is between them.
    let [start, end] = [0, 200].map(|x| window.pixel(TILE_CANVAS, (x, 0))).map(|(x, y)| (x, y - 2));
    window.send([
        Event::Pointer(Some(start)),
        Event::Click(MouseButton::Left),
        Event::Pointer(Some(end)),
    ]);
    window.app.handle(Event::Up(Control::Mouse(MouseButton::Left)));
    let tiles = window.app.draw(Rect::native(WINDOW_CELLS)).remove(1).grid.tiles.unwrap();
    assert_eq!([1, 2].map(|tile| tiles.get(tile).unwrap()[..8] == [INK; 8]), [true; 2]);

    window.type_text("u");
    window.press(&[Press::Copy, DOWN, Press::Paste, Press::Delete, Press::Shortcut('z')]);
    window.shortcuts("s");
    let sheet = Picture::decode(&window.host.get("a.tiles.png").unwrap()).unwrap();
    assert_eq!([0, 15, 31].map(|row| sheet.pixels[row * 128 + 23]), [PAPER, INK, INK]);
}

#[test]
fn a_tune_is_written_back_and_sounds_as_the_cart_then_plays_it() {
    let mut window = new_cart("a.ef");
    window.shortcuts("3");
    window.press(&[RIGHT, UP, Press::ACCEPT, RIGHT]);
    window.type_text("-w");
    assert!(window.saved("a.ef").contains("\n:t16 C-4 C#4 --- ... G-4 ---"));
    window.wait(500);
    let mut listen_after = |press| {
        window.app.handle(Event::Press(press));
        let tones = (0..200).flat_map(|_| window.app.advance(Time::FRAME));
        tones.map(|tone| tone.note).take(12).collect::<Vec<_>>()
    };
    let in_the_roll = listen_after(Press::Key(crate::console::input::Key::Char(' ')));
    assert_eq!((in_the_roll.len(), &in_the_roll), (12, &listen_after(Press::Restart)));
}

#[test]
fn the_roll_takes_its_pace_from_the_sprite_kits_frames() {
    let kits = [
        include_str!("../../../../carts/kit/kit.ef"),
        include_str!("../../../../carts/kit/sprites.ef"),
    ];
    let source = format!("{}J1[J0++eJ1]@{}\n=01~04 a\n:s01 C-4", kits.concat(), "0".repeat(129));
    for (settings, pace) in [("", "4 frames of 20 ms"), ("fps = 30", "4 frames of 33 ms")] {
        let mut window = Harness::on_the_shelf();
        window.write("a.toml", settings);
        window.send([Event::Open(window.write("a.ef", &source))]);
        window.shortcuts("e3");
        window.wait(500);
        window.assert_shows(pace);
    }
}

#[test]
fn a_new_tune_takes_clicks_and_drags() {
    let mut window = new_cart("a.ef");
    window.shortcuts("3");
    window.type_text("n");
    let (column, row) = window.cell_of("A-4 ▏");
    window.drag(0, (column + 4, row), (column + 12, row));
    assert!(window.saved("a.ef").contains("\n=04~04 tune\n:s10 A-4 --- --- ..."));
}

#[test]
fn the_form_changes_the_run_keeps_comments_and_refuses_a_wrong_value() {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "# Mine\nsize = '9x9' # small\n");
    window.send([Event::Open(window.write("a.ef", "[.>]@hello"))]);
    window.shortcuts("e4");
    window.click_on("size");
    window.type_text("\nhuge\n");
    window.assert_shows("`size` must be");
    window.type_text("\x08\x08\x08\x083x2\n");
    window.press(&[UP, RIGHT]);
    window.wait(200);
    assert_eq!(window.cart_screen(), "hel\nlo");
    assert_eq!(window.saved("a.toml"), "# Mine\nsize = \"3x2\" # small\nkind = \"toy\"\n");
}

#[test]
fn share_asks_the_host_for_a_page_with_the_unsaved_work() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.shortcuts("e");
    window.type_text("4.");
    window.shortcuts("5");
    window.click_on("as a web page");
    let Some(Request::Export { path, cart }) = window.app.take_requests().pop() else { panic!() };
    assert_eq!((path, &*cart.bundle.source), (window.path("a.html"), &b"4.+[,.]"[..]));
}

#[test]
fn share_records_the_demo_and_packs_it_with_unsaved_work_and_replaces_nothing() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.write("a.png", "precious");
    window.write("a.keys", "5 old");
    window.type_text("hi");
    window.shortcuts("e");
    window.type_text("4.");
    window.shortcuts("5");
    for way in ["Record this run", "Pack it"] {
        window.click_on(way);
        window.assert_shows("Wrote");
        window.press(&[Press::Escape]);
    }
    let packed =
        crate::formats::packed_cart::from_png(&window.host.get("a-2.png").unwrap()).unwrap();
    assert_eq!(packed.source, b"4.+[,.]");
    assert!(packed.script.unwrap().ends_with(b" i\n"));
    assert_eq!(
        ["a.png", "a.old.keys"].map(|name| window.host.get(name).unwrap()),
        [&b"precious"[..], b"5 old"]
    );
}

#[test]
fn a_sheet_that_cannot_be_read_is_not_painted_over() {
    let mut window = editing("a.ef", "+");
    window.write("a.tiles.png", "precious");
    window.wait(300);
    window.shortcuts("2");
    window.paint_a_pixel();
    assert_eq!(window.saved("a.tiles.png"), "precious");
}

#[test]
fn f1_lists_the_keys_of_the_window_or_of_the_studio() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.press(&[Press::Help]);
    window.assert_shows("Scroll back PgUp, PgDn, Home, End, wheel L2, R2");
    window.assert_shows("Rewind hold F3 hold L1");
    window.press(&[Press::Escape, Press::Editor, Press::Help]);
    window.assert_shows("Tabs Ctrl+1 to Ctrl+6");
    window.assert_shows("Comment, indent Ctrl+/, Tab, Shift+Tab");
}

#[test]
fn a_field_leaves_the_hotkeys_alone_and_takes_what_is_pasted() {
    for (tab, opening) in [("1f", "+"), ("4", "\n"), ("2", "#")] {
        let mut window = editing("a.ef", "+");
        window.shortcuts(tab);
        window.type_text(opening);
        window.press(&[Press::Paste]);
        assert!(window.app.take_requests().contains(&Request::Paste), "{tab}");
        window.send([Event::Pasted("c0ffee".into())]);
        window.assert_shows("c0ffee");
        assert_eq!(window.saved("a.ef"), "+");
    }
}

#[test]
fn a_load_during_a_rerun_keeps_the_setting_that_was_changed() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.wait(100_000);
    window.press(&[Press::QuickSave]);
    window.shortcuts("e4");
    window.type_text("\nMine\n");
    window.wait(50);
    window.assert_shows("Replaying your edit");
    window.press(&[Press::QuickLoad]);
    window.wait(5000);
    window.press(&[Press::Restart]);
    assert_eq!(window.app.title(), "Mine - Tapecade");
}
