//! Demo mode.

use crate::harness::{Desktop, echo_cart};

/// In fullscreen on this display the cells have their native size, and can be read.
const DISPLAY: (usize, usize) = (1280, 832);

fn desktop() -> Desktop {
    Desktop::sized(DISPLAY.0, DISPLAY.1).with_window_manager()
}

#[test]
fn a_cart_plays_itself_in_fullscreen_until_a_key_takes_it_over_and_esc_pauses() {
    let desktop = desktop();
    desktop.home.write("show/echo.ef", echo_cart("Typed:"));
    desktop.home.write("show/echo.toml", "title = 'Parrot'\nabout = 'It says what you say.'");
    desktop.home.write("show/echo.keys", "100 h\n200 i\n55000 x\n");
    let mut window = desktop.start(&["demo", "show"]);

    let card = window.wait_for("the whole title card", |picture| {
        picture.shows("Easyfuck") && picture.shows("It says what you say.")
    });
    assert_eq!((card.size(), window.title().as_str()), (DISPLAY, "Parrot - Tapecade"));
    assert!(window.wait_for_text("Typed:hi").shows("press any key to play"));
    assert!(!window.shows_pointer());

    // The key that takes the cart over is not passed on to it.
    window.keys("space");
    window.wait_for_text("Your turn.");
    assert!(window.shows_pointer());
    window.type_text("gh");
    window.wait_for_text("Typed:high");

    window.keys("Escape");
    window.choose("Quit");
    assert!(window.process.wait().success());
}

#[test]
fn carts_that_are_broken_fail_or_wait_at_a_prompt_are_passed_over() {
    let desktop = desktop();
    desktop.home.write("show/a.ef", "[");
    desktop.home.write("show/b.lbf", "1^0^d");
    desktop.home.write("show/c.ef", echo_cart("Anybody?"));
    desktop.home.write("show/d.ef", echo_cart("The last cart"));
    let window = desktop.start(&["demo", "show"]);
    window.wait_for("the last cart", |picture| {
        assert!(!picture.shows("failed") && !picture.shows("cannot"), "{}", picture.text());
        picture.shows("The last cart")
    });
}

#[test]
fn from_the_shelf_the_bundled_carts_play_and_esc_goes_back_to_it() {
    let desktop = desktop();
    let window = desktop.start(&[]);
    let windowed = window.screenshot().size();
    assert_ne!(windowed, DISPLAY);

    window.keys("Up Return");
    window.wait_for_text("Twang · press any key to play");
    window.keys("Escape");
    window.wait_for("the window to shrink", |picture| picture.size() == windowed);
    assert_eq!(window.title(), "Tapecade");
}
