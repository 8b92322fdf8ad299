//! The pause menu, the settings that it keeps, and the on-screen keyboard.

use std::fs;

use crate::harness::{Button, Desktop, Picture, Window, echo_cart};

/// The value between the arrows on a line of the menu.
fn value<'a>(picture: &'a Picture, label: &str) -> Option<&'a str> {
    let line = picture.text().lines().find(|line| line.contains(label))?;
    Some(line.split_once('◀')?.1.split_once('▶')?.0.trim())
}

#[track_caller]
fn wait_for_value(window: &Window, label: &str, expected: &str) -> Picture {
    window
        .wait_for(&format!("{label} {expected}"), |picture| value(picture, label) == Some(expected))
}

#[test]
fn the_menu_stops_the_clock_and_keeps_its_keys_from_the_cart() {
    let desktop = Desktop::new();
    // Counts its waits of 20 ms, until a key comes.
    let window = desktop.play("count.ef", ">>+[<+`(<+)LO>0++Q[2.'X]+]");
    let count = |picture: &Picture| picture.line(0).parse::<u16>().ok();
    window.wait_for("a count", |picture| count(picture).is_some());
    window.keys("Escape");
    let paused_at = count(&window.wait_for_text("Paused"));

    window.keys("x Down Down Down Down Down Right");
    assert_eq!(count(&wait_for_value(&window, "Speed", "200%")), paused_at);
    window.keys("Escape");
    window.wait_for("a higher count", |picture| count(picture) > paused_at);
}

#[test]
fn the_menu_shows_the_controls_restarts_and_quits() {
    let desktop = Desktop::new();
    desktop.home.write("echo.toml", "controls = 'Type anything'");
    let mut window = desktop.play("echo.ef", &echo_cart("Typed:"));
    window.keys("a Escape Down Down Return");
    assert_eq!(window.wait_for_text("Type anything").line(0), "Typed:a");
    window.keys("Escape Up Return b");
    window.wait_for_text("Typed:b");
    window.keys("Escape Up Return");
    assert!(window.process.wait().success());
}

#[test]
fn the_volume_and_the_crt_look_survive_a_restart() {
    let desktop = Desktop::new();
    desktop.home.write("block.ef", "H4----.");
    let plain = desktop.home.headless_picture(&["block.ef"]);
    let has_scan_lines = |picture: &Picture| {
        let (line, gap) = (picture.rgb(8, 0), picture.rgb(8, 2));
        line == [192; 3] && gap < line
    };

    let window = desktop.start(&["block.ef"]);
    window.wait_for_picture(&plain);
    window.keys("Escape Down Down Down Down Down Down Left Left Down Down Down Down Return Escape");
    window.wait_for("scan lines", has_scan_lines);
    window.quit();

    let window = desktop.start(&["block.ef"]);
    window.wait_for("scan lines", has_scan_lines);
    window.keys("Escape");
    assert_eq!(value(&wait_for_value(&window, "Volume", "60%"), "CRT look"), Some("on"));
}

#[test]
fn a_remapped_button_is_kept_for_that_cart_alone() {
    let desktop = Desktop::new();
    let window = desktop.play("echo.ef", &echo_cart("Typed:"));
    window.keys("Escape Down Down Down Down Return k");
    wait_for_value(&window, "Up", "k");
    window.quit();

    for (cart, expected) in [("echo.ef", "Typed:ks"), ("other.ef", "Typed:ws")] {
        let window = desktop.play(cart, &echo_cart("Typed:"));
        window.keys("Up Down");
        window.wait_for_text(expected);
        window.quit();
    }
}

#[test]
fn damaged_settings_are_set_aside_with_a_notice() {
    let desktop = Desktop::new();
    let settings = desktop.home.write(".config/tapecade/settings.toml", "volume = = 3");
    desktop.play("echo.ef", &echo_cart("Playing")).wait_for_text("damaged");
    let mut files = fs::read_dir(settings.parent().unwrap()).unwrap();
    assert!(files.any(|file| fs::read(file.unwrap().path()).unwrap() == b"volume = = 3"));
}

#[test]
fn the_mouse_opens_the_menu_and_changes_a_value_by_its_arrows() {
    let desktop = Desktop::new();
    let window = desktop.play("echo.ef", &echo_cart("Playing"));
    window.click_on("Esc Menu");
    window.click_on("◀    100%");
    wait_for_value(&window, "Speed", "50%");
    window.click(Button::Right);
    window.wait_for_no_text("Paused");
}

#[test]
fn the_on_screen_keyboard_answers_a_prompt_by_mouse_alone() {
    let desktop = Desktop::new();
    let window = desktop.play("square.lbf", ",^^mv#");
    window.click_on("F2 Keyboard");
    for key in ["1  2", "9  0", "Backspace", "2  3", "Enter"] {
        window.click_on(key);
    }
    window.wait_for_text("144");
}

#[test]
fn the_on_screen_keyboard_shifts_and_lets_real_keys_through() {
    let desktop = Desktop::new();
    let window = desktop.play("echo.ef", &echo_cart("Typed:"));
    window.keys("F2");
    window.click_on("Shift");
    window.click_on("H  J");
    window.keys("i");
    window.wait_for_text("Typed:Hi");
    window.click_on("Close");
    window.wait_for_no_text("Backspace");
}
