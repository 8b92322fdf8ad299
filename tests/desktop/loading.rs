//! How a cart gets into the window, and what shows when it cannot be played.

use std::{env, fs};

use crate::harness::{Desktop, Drag, Picture, TAPECADE, echo_cart, run, wait_until};

const UNMATCHED: &str = "++\n+>[-<";

/// Checks that `line` is shown, with a caret under the character at `index`.
#[track_caller]
fn assert_points_at(picture: &Picture, line: &str, index: usize) {
    let (column, row) = picture.find(line).unwrap_or_else(|| panic!("{}", picture.text()));
    assert_eq!(picture.line(row + 1).chars().nth(column + index), Some('^'), "{}", picture.text());
}

/// A desktop on which the file dialog is a shell script.
fn with_dialog(script: &str) -> Desktop {
    let desktop = Desktop::new();
    desktop.home.write("zenity.sh", format!("#!/bin/sh\n{script}\n"));
    // A script that this process had open for writing could be refused as busy.
    run(desktop.home.command("install").args(["-D", "zenity.sh", ".bin/zenity"]));
    let path = format!("{}:{}", desktop.home.path(".bin").display(), env::var("PATH").unwrap());
    desktop.with_env("PATH", &path)
}

#[test]
fn a_dragged_file_gets_a_cue_and_plays_once_it_is_dropped() {
    let desktop = Desktop::new();
    let cart = desktop.home.write("my café 100%.ef", echo_cart("Second"));
    let window = desktop.play("first.ef", &echo_cart("First"));

    let drag = Drag::over(&window, &cart);
    let hovering = window.wait_for_text("Drop to play");
    assert!(hovering.shows("my café 100%.ef") && hovering.shows("First"), "{}", hovering.text());
    drag.take_away();
    assert!(window.wait_for_no_text("Drop to play").shows("First"));

    Drag::over(&window, &cart).let_go();
    assert!(!window.wait_for_text("Second").shows("Drop to play"));
    assert_eq!(window.title(), "my café 100% - Tapecade");
}

#[test]
fn a_bad_drop_shows_why_while_the_cart_goes_on() {
    let desktop = Desktop::new();
    let window = desktop.play("echo.ef", &echo_cart("Typed:"));
    window.type_text("a");

    Drag::over(&window, &desktop.home.write("bad.ef", UNMATCHED)).let_go();
    assert_points_at(&window.wait_for_text("bad.ef:2:3"), "+>[-<", 2);
    window.type_text("b");
    window.wait_for_text("Typed:ab");

    Drag::over(&window, &desktop.home.write("photo.jpg", [0xff, 0xd8])).let_go();
    assert!(window.wait_for_text(".lbf").shows("That cart cannot be played"));
    window.keys("Escape c");
    let after = window.wait_for_text("Typed:abc");
    assert!(!after.shows("cannot be played") && !after.shows("Paused"), "{}", after.text());
}

#[test]
fn a_bad_cart_on_the_command_line_shows_why_over_the_shelf() {
    let desktop = Desktop::new();
    let mut window = desktop.play("bad.ef", UNMATCHED);
    assert_points_at(&window.wait_for_text("bad.ef:2:3"), "+>[-<", 2);
    assert!(window.process.stderr().contains("bad.ef:2:3"));

    window.keys("Escape");
    assert!(window.wait_for_no_text("bad.ef:2:3").shows("Type to filter"));
    window.keys("ctrl+q");
    assert_eq!(window.process.wait().code(), Some(1));
}

#[test]
fn a_missing_cart_on_the_command_line_is_named_in_the_window() {
    let desktop = Desktop::new();
    let window = desktop.start(&["nowhere.ef"]);
    assert!(window.wait_for_text("That cart cannot be played").shows("nowhere.ef"));
}

#[test]
fn a_fault_shows_its_source_line_and_keeps_the_output() {
    let desktop = Desktop::new();
    let picture = desktop.play("divide.lbf", "42#\n7^0^dv#").wait_for_text("divide.lbf:2:5");
    assert_points_at(&picture, "7^0^dv#", 4);
    assert!(picture.shows("zero") && picture.line(0) == "42", "{}", picture.text());
}

#[test]
fn ctrl_o_plays_the_cart_that_is_chosen_in_the_dialog() {
    let desktop = with_dialog(r#"echo "$@" > asked; echo "$HOME/the chosen.ef""#);
    desktop.home.write("the chosen.ef", echo_cart("Chosen"));
    let window = desktop.play("first.ef", &echo_cart("First"));
    window.keys("ctrl+o");
    window.wait_for_text("Chosen");
    let asked = fs::read_to_string(desktop.home.path("asked")).unwrap();
    assert!(["*.ef ", "*.EF ", "*.waru "].iter().all(|glob| asked.contains(glob)), "{asked}");
}

#[test]
fn the_cart_goes_on_while_the_dialog_is_open() {
    let desktop = with_dialog("touch open; while [ -e open ]; do sleep 0.1; done; exit 1");
    let window = desktop.play("echo.ef", &echo_cart("Typed:"));
    window.keys("ctrl+o");
    wait_until("the dialog is open", || desktop.home.path("open").exists());
    window.type_text("on");
    window.wait_for_text("Typed:on");
}

#[test]
fn with_no_dialog_ctrl_o_says_what_to_do_instead() {
    let desktop = Desktop::new();
    let window = desktop.launch(desktop.home.command(TAPECADE).env("PATH", "/none"));
    // No dialog is told from a cancelled one by how soon it answers, which a busy machine can upset.
    window.wait_for("the notice", |picture| {
        window.keys("ctrl+o");
        picture.shows("No file dialog is installed. Drop a cart here")
    });
}
