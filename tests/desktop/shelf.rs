//! The shelf, walked with the keyboard and with the mouse.

use crate::harness::{Button, Desktop, Picture, echo_cart};

/// The inside of the preview's frame.
fn preview(picture: &Picture) -> Picture {
    picture.crop((30 * 16, 4 * 32), (48 * 16, 15 * 32))
}

#[test]
fn typing_filters_the_bundled_carts_and_enter_plays_one() {
    let desktop = Desktop::new();
    let window = desktop.start(&[]);
    assert!(window.wait_for_text("╭ Twang ─").shows("Games"));
    assert_eq!(window.title(), "Tapecade");

    window.type_text("SNAKx");
    window.wait_for_text("Nothing matches.");
    window.keys("BackSpace");
    let filtered = window.wait_for_text("╭ Snake ─");
    assert!(filtered.shows("Easyfuck") && !filtered.shows("Wick"), "{}", filtered.text());

    window.keys("Return");
    window.wait_for_no_text("T A P E C A D E");
    assert_eq!(window.title(), "Snake - Tapecade");
}

#[test]
fn the_preview_plays_the_selected_cart_under_its_details() {
    let desktop = Desktop::new();
    desktop.home.write("count.ef", "+[R'+>1W<]");
    desktop.home.write("count.toml", "title = 'Counter'\ncontrols = 'Just watch'\nsize = '48x15'");
    let window = desktop.start(&[]);
    window.keys("Right Right Down");
    assert!(window.wait_for_text("╭ Counter ─").shows("Just watch"));

    // At this size the preview's cells are the window's own, and can be read.
    let count = |picture: &Picture| preview(picture).count();
    let first = count(&window.wait_for("a count", |picture| count(picture).is_some()));
    window.wait_for("a higher count", |picture| count(picture) > first);
}

#[test]
fn browsing_goes_into_folders_and_a_played_cart_becomes_recent() {
    let desktop = Desktop::new();
    desktop.home.write("games/hello.ef", echo_cart("Hello there"));
    desktop.home.write("games/notes.txt", "");
    let window = desktop.start(&[]);
    window.keys("Right");
    window.wait_for_text("Nothing here yet.");
    window.keys("Right Down Return");
    assert!(!window.wait_for_text("hello.ef").shows("notes.txt"));
    window.keys("BackSpace");
    window.wait_for_text("▶ games");
    window.keys("Return Down Return");
    window.wait_for_text("Hello there");
    window.close();

    let window = desktop.start(&[]);
    window.keys("Right");
    window.wait_for_text("hello.ef");
    window.keys("Return");
    window.wait_for_text("Hello there");
}

#[test]
fn among_5000_carts_a_broken_or_endless_one_costs_only_its_preview() {
    let desktop = Desktop::new();
    desktop.home.write("a-broken.ef", "[");
    desktop.home.write("b-endless.b", "+[>+<]");
    for number in 0..5000 {
        desktop.home.write(&format!("cart{number}.ef"), echo_cart(&format!("This is {number}")));
    }
    let window = desktop.start(&[]);
    window.keys("Right Right Down");
    window.wait_for_text(":1:1");
    window.keys("Down");
    window.wait_for_text("╭ b-endless ─");
    window.type_text("t4321\n");
    window.wait_for_text("This is 4321");
}

#[test]
fn the_mouse_alone_picks_a_section_plays_a_cart_and_quits() {
    let desktop = Desktop::new();
    desktop.home.write("hello.ef", echo_cart("Hello there"));
    let mut window = desktop.start(&[]);
    window.click_on("Browse");
    window.point_at("hello.ef");
    window.wait_for_text("╭ hello ─");
    window.click(Button::Left);
    window.wait_for_text("Hello there");

    window.click(Button::Right);
    window.click_on("Back to the shelf");
    window.click_on("More");
    window.click_on("◀ Quit");
    assert!(window.process.wait().success());
}

#[test]
fn the_shelf_sets_up_double_click_and_undoes_it() {
    let desktop = Desktop::new();
    let entry = desktop.home.path(".local/share/applications/tapecade.desktop");
    let window = desktop.start(&[]);
    window.keys("Left");
    window.click_on("Set up double-click");
    window.wait_for_text("is among your applications");
    assert!(entry.exists());

    window.keys("Escape");
    window.wait_for_no_text("is among your applications");
    window.click_on("Undo double-click");
    window.wait_for_text("are removed");
    assert!(!entry.exists());
}
