//! Keys, prompts and hotkeys while a cart runs.

use std::time::Instant;

use crate::harness::{Button, Desktop, echo_cart, printing_cart};

#[test]
fn keys_reach_the_cart_as_their_codes_and_arrows_as_wasd() {
    let desktop = Desktop::new();
    let window = desktop.play("codes.ef", ",['2.,]");
    window.keys("a A at space Return BackSpace Up Left Down Right");
    window.wait_for_top_line("97 65 64 32 13 8 119 97 115 100");
}

#[test]
fn an_easyfuck_number_prompt_can_be_corrected_and_stepped() {
    let desktop = Desktop::new();
    let window = desktop.play("number.ef", "[.>]\"+'@Number:");
    // 259 is out of range, so the 9 is not taken.
    window.keys("2 5 9 BackSpace 4 Up Right");
    window.wait_for_top_line("Number:35");
    window.keys("Return");
    window.wait_for_top_line("Number:36");
}

#[test]
fn lldbf_asks_for_signed_numbers() {
    let desktop = Desktop::new();
    let window = desktop.play("product.lbf", ",^,^mv#");
    window.type_text("-12 34\n");
    window.wait_for_text("-408");
}

#[test]
fn forgscript_asks_for_a_number() {
    let double = ".*.....v.<\n.*.....v.-.........+\n.*.....^.*.........+..........v\n\
                  .........v.........>";
    let desktop = Desktop::new();
    let window = desktop.play("double.fgs", double);
    window.type_text("617\n");
    window.wait_for_text("1234");
}

#[test]
fn brainfuck_echoes_what_is_typed_until_ctrl_d() {
    let desktop = Desktop::new();
    let window = desktop.play("reverse.b", ">,[>,]<[.<]");
    window.type_text("stressed");
    window.wait_for_top_line("stressed");
    window.keys("ctrl+d");
    window.wait_for_top_line("stresseddesserts");
}

/// The language has no input, and so no prompt.
#[test]
fn warukunai_runs_line_after_line() {
    let desktop = Desktop::new();
    let window = desktop.play("count.waru", "3\n!0[r-(.)]\n;4>7>6>f@");
    window.wait_for_text("3\n2\n1\nGo\n");
}

#[test]
fn an_ended_cart_keeps_its_screen_and_ctrl_r_runs_it_afresh() {
    let desktop = Desktop::new();
    let window = desktop.play("once.ef", "[.>],.@Key:");
    window.keys("x");
    let ended = window.wait_for_text("The cart has ended.");
    assert!(ended.line(0) == "Key:x" && ended.shows("Ctrl+R Run again"), "{}", ended.text());

    window.keys("ctrl+r");
    assert!(!window.wait_for_top_line("Key:").shows("has ended"));
}

#[test]
fn the_wheel_and_the_page_keys_scroll_back_and_any_key_returns() {
    let lines: Vec<_> = (1..=100).map(|number| format!("line {number}")).collect();
    let desktop = Desktop::new();
    let window = desktop.play("long.lbf", &printing_cart(&lines.join("\n")));
    window.wait_for_top_line("line 76");

    // How far a notch goes is left open, because winit counts a synthetic one twice.
    window.point_at("line 80");
    window.click(Button::WheelUp);
    assert!(!window.wait_for_text("Scrolled back").shows("line 100"));
    window.click(Button::WheelDown);
    window.wait_for_top_line("line 76");

    window.keys("Prior");
    assert!(window.wait_for_top_line("line 52").shows("Scrolled back 24"));
    window.keys("Prior Prior Prior Prior");
    window.wait_for_top_line("line 1");
    window.keys("Next");
    window.wait_for_top_line("line 25");
    window.keys("x");
    assert!(!window.wait_for_top_line("line 76").shows("Scrolled back"));
}

#[test]
fn a_paste_longer_than_the_key_queue_arrives_whole() {
    let text: String = (0..150).map(|number| format!("{number}é")).collect();
    assert!(text.chars().count() > 256);
    let mut desktop = Desktop::new();
    desktop.copy_to_clipboard(&text);
    let window = desktop.play("echo.ef", &echo_cart(">"));
    for (times, keys) in [(1, "ctrl+v"), (2, "shift+Insert")] {
        window.keys(keys);
        let expected = format!(">{} ", text.repeat(times));
        window.wait_for(keys, |picture| picture.text().replace('\n', "").starts_with(&expected));
    }
}

#[test]
fn pasting_from_an_empty_clipboard_says_so() {
    let desktop = Desktop::new();
    let window = desktop.play("echo.ef", &echo_cart(">"));
    window.keys("ctrl+v");
    window.wait_for_text("There is no text to paste.");
}

#[test]
fn holding_tab_puts_the_consoles_clock_ahead_of_the_real_one() {
    let desktop = Desktop::new();
    let began = Instant::now();
    let window = desktop.play("clock.ef", ">>+[<ZLO1W>]");
    window.hold("Tab");
    let picture = window.wait_for("the clock to get ahead", |picture| {
        picture.line(0).parse().is_ok_and(|seconds: u64| seconds > began.elapsed().as_secs())
    });
    assert!(picture.shows("Fast-forward"));
    window.release("Tab");
    window.wait_for_no_text("Fast-forward");
}

#[test]
fn an_endless_loop_does_not_freeze_the_window() {
    let desktop = Desktop::new();
    let mut window = desktop.play("spin.b", "+[>+<]");
    window.keys("F1");
    assert!(window.wait_for_text("Hotkeys").shows("F11, Alt+Enter"));
    window.keys("ctrl+q");
    assert!(window.process.wait().success());
}
