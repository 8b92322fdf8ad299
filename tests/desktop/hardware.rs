//! Ports and tiles, with real key and mouse events.

use std::fs;

use crate::harness::{Button, Desktop, Window};

/// Shows cells 1 to 3 on the first line, every 10 ms.
const SHOW_CELLS: &str = "s(J>>>>>2.)+[J>'sJ>>'sJ>>>'sssJ0+W>>>>>0+>0+GJ]@\x01\0\0\0...";

fn show<'a>(desktop: &'a Desktop, settings: &str) -> Window<'a> {
    desktop.home.write("cart.toml", settings);
    desktop.play("cart.ef", SHOW_CELLS)
}

#[test]
fn held_follows_the_arrows_and_the_keys_that_stand_for_buttons() {
    let desktop = Desktop::new();
    let window = show(&desktop, "ports.held = 1");
    window.hold("Left");
    window.wait_for_top_line("4 0 0");
    window.hold("z");
    window.wait_for_top_line("68 0 0");
    window.release("Left");
    window.wait_for_top_line("64 0 0");
    window.lose_focus();
    window.wait_for_top_line("0 0 0");
}

#[test]
fn a_held_arrow_repeats_though_the_system_repeats_nothing() {
    let desktop = Desktop::new();
    let window = desktop.play("echo.ef", "+[,.]");
    window.hold("Right");
    window.wait_for_text("dddd");
}

#[test]
fn pointer_follows_the_mouse_and_the_cart_gets_the_right_button() {
    let desktop = Desktop::new();
    let window = show(&desktop, "ports.pointer = 1");
    window.point_at_cell((11, 4));
    window.wait_for_top_line("12 5 0");
    window.click(Button::Left);
    window.press_button(Button::Right);
    assert!(!window.wait_for_top_line("12 5 2").shows("Paused"));
    window.point_at_cell((30, 25));
    window.wait_for_top_line("0 0 2");
}

#[test]
fn a_kept_cell_outlasts_a_restart_and_the_window() {
    let desktop = Desktop::new();
    desktop.home.write("count.toml", "id = 'count'\nports.keep = '0-0'");
    let window = desktop.play("count.ef", "+'@\0");
    window.wait_for_top_line("1");
    window.keys("ctrl+r");
    window.wait_for_top_line("2");
    window.close();
    desktop.start(&["count.ef"]).wait_for_top_line("3");
}

#[test]
fn tiles_are_drawn_as_a_headless_run_draws_them_and_are_reloaded_when_saved() {
    let desktop = Desktop::new();
    desktop.home.write("cart.ef", "H+[.+]");
    let plain = desktop.home.headless_picture(&["cart.ef"]);
    let window = desktop.start(&["cart.ef"]);
    window.wait_for_picture(&plain);

    let sheet = concat!(env!("CARGO_MANIFEST_DIR"), "/carts/wick.tiles.png");
    desktop.home.write("cart.tiles.png", fs::read(sheet).unwrap());
    let tiled = desktop.home.headless_picture(&["cart.ef"]);
    assert!(tiled != plain);
    window.wait_for_picture(&tiled);
}

#[test]
fn two_players_share_the_keyboard() {
    let desktop = Desktop::new();
    let window = show(&desktop, "players = 2\nports.held = 1");
    ["Left", "d", "f"].into_iter().for_each(|key| window.hold(key));
    window.wait_for_top_line("4 24 0");
    window.release("d");
    window.wait_for_top_line("4 16 0");
}

#[test]
fn sprites_and_bands_are_drawn_as_a_headless_run_draws_them() {
    let desktop = Desktop::new();
    desktop.home.write("cart.ef", "[.>]@\x1b[3;5;2;3v\n\x1b[44mhills\r\x1b[33m\x1b[7;13;1;2;1zFG");
    let plain = desktop.home.headless_picture(&["cart.ef"]);
    desktop.home.write("cart.toml", "sprites = true");
    let shifted = desktop.home.headless_picture(&["cart.ef"]);
    assert!(shifted != plain);
    desktop.start(&["cart.ef"]).wait_for_picture(&shifted);
}
