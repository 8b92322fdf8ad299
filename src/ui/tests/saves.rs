//! The list of all saves.

use super::*;

/// On `b.ef`, after a quick save there and one on `a.ef`.
fn with_two_carts_saved() -> Harness {
    let mut window = Harness::playing("a.ef", ECHO);
    window.press(&[Press::QuickSave]);
    window.write("b.ef", "+[,+.]");
    window.open("b.ef");
    window.press(&[Press::QuickSave, Press::Escape]);
    window
}

#[test]
fn the_running_carts_saves_come_first_and_one_is_deleted_only_after_a_question() {
    let mut window = with_two_carts_saved();
    window.choose("Saves");
    window.assert_shows("quick ●");
    window.choose("See and delete saves");
    window.assert_shows("b quick 1 kB │ │ a quick 1 kB");
    window.press(&[Press::ACCEPT, Press::ACCEPT]);
    window.assert_shows("b quick");
    window.choose_each(&["quick", "Delete it for good"]);
    assert_eq!(window.text().matches("quick").count(), 1);
    window.assert_shows("a quick");
    window.press(&[Press::Escape]);
    assert!(!window.text().contains('●'));
    window.press(&[Press::QuickLoad]);
    window.assert_shows("Not loaded");
}

#[test]
fn the_shelf_lists_the_saves_of_links_and_those_that_cannot_be_read() {
    let mut window = Harness::on_the_shelf();
    window.write(
        ".saves/links/ab/cd/slot-2.tapesave",
        include_bytes!("../../../tests/fixtures/bundled-1/snake.tapesave"),
    );
    window.write(".saves/ef/quick.kept-1.tapesave", "damaged");
    window.press(&[Press::Escape]);
    window.choose("See and delete saves");
    window.assert_shows("snake (link) slot 2");
    window.assert_shows("unknown cart set aside");
    for _ in 0..2 {
        window.choose_each(&["kB", "Delete it for good"]);
    }
    window.assert_shows("There are none");
}
