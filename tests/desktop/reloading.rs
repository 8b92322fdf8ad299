//! A cart restarts when it or its settings are saved.

use std::fs;

use crate::harness::{Desktop, echo_cart, wait_until};

#[test]
fn saving_in_place_by_rename_or_in_the_settings_restarts_the_cart() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    let window = desktop.play("game.ef", &echo_cart("First:"));
    home.write("game.ef", echo_cart("In place:"));
    window.wait_for_top_line("In place:");

    // As some editors do, leaving no cart for a moment.
    let draft = home.write("draft", echo_cart("Renamed:"));
    fs::rename(home.path("game.ef"), home.path("game.ef~")).unwrap();
    window.keys("a");
    window.wait_for_top_line("In place:a");
    fs::rename(draft, home.path("game.ef")).unwrap();
    window.wait_for_top_line("Renamed:");

    for title in ["New", "Changed"] {
        window.keys("b");
        window.wait_for_top_line("Renamed:b");
        home.write("game.toml", format!("title = '{title}'"));
        window.wait_for_top_line("Renamed:");
        wait_until("the title is new", || window.title() == format!("{title} - Tapecade"));
    }
}

#[test]
fn a_mistake_shows_over_the_last_good_screen_until_it_is_mended() {
    let desktop = Desktop::new();
    let window = desktop.play("game.ef", &echo_cart("Good:"));
    window.keys("a");
    window.wait_for_top_line("Good:a");

    desktop.home.write("game.ef", "++\n+>[-<");
    assert_eq!(window.wait_for_text("game.ef:2:3").line(0), "Good:a");
    desktop.home.write("game.ef", echo_cart("Mended:"));
    assert!(!window.wait_for_top_line("Mended:").shows("cannot be played"));

    desktop.home.write("game.toml", "\nipf = = 3");
    assert_eq!(window.wait_for_text("game.toml:2:").line(0), "Mended:");
}
