//! Real time and raw keys.

use std::time::{Duration, Instant};

use crate::scratch::Scratch;
use crate::start::{BACKSPACE, CTRL_D, DOWN, LEFT, RIGHT, UP};

/// Prints the code of each key, and a space.
const SHOW_KEYS: &str = "+[,'2.]";

#[test]
fn a_key_is_taken_without_enter_and_without_echo() {
    let scratch = Scratch::with("cart.ef", SHOW_KEYS);
    let mut terminal = scratch.play("cart.ef");
    terminal.press("a");
    terminal.wait_for_only("97");
    terminal.press(&format!("é\r{BACKSPACE}\tZ"));
    terminal.wait_for_only("97 233 13 8 9 90");
}

#[test]
fn arrows_are_wasd_unless_the_cart_changes_them() {
    let scratch = Scratch::with("cart.ef", "+[,.]");
    for (flags, typed) in [("", "wasd"), ("--set buttons.up=k", "kasd")] {
        let mut terminal = scratch.play(&format!("cart.ef {flags}"));
        terminal.press(&[UP, LEFT, DOWN, RIGHT].concat());
        terminal.wait_for_only(typed);
    }
}

#[test]
fn keys_with_no_meaning_type_nothing() {
    let scratch = Scratch::with("cart.ef", SHOW_KEYS);
    let mut terminal = scratch.play("cart.ef");
    // F5, Home and Ctrl+A.
    terminal.press("\x1b[15~\x1b[H\x01a");
    terminal.wait_for_only("97");
}

#[test]
fn half_an_escape_sequence_does_not_stall_the_cart() {
    let scratch = Scratch::with("cart.ef", "4+.W");
    let mut terminal = scratch.terminal("exec tapecade run cart.ef");
    terminal.wait_for("A");
    // Alt+[, which is also how an arrow starts.
    terminal.press("\x1b[");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn q_times_out_and_waiting_takes_real_time() {
    let started = Instant::now();
    // 160 ms and then 320 ms.
    let terminal = Scratch::with("cart.ef", "1Q'2W").watch("cart.ef --stats");
    assert!(started.elapsed() >= Duration::from_millis(460));
    assert_eq!(terminal.text(), "0\nsteps=5 clock_ms=480");
}

#[test]
fn q_takes_a_key_that_comes_in_time() {
    let scratch = Scratch::with("cart.ef", "q(1Q[.X]q)q");
    let mut terminal = scratch.play("cart.ef");
    terminal.press("k");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "k");
}

#[test]
fn frames_stops_a_cart_that_waits_for_a_key() {
    let terminal = Scratch::with("cart.ef", "',").watch("cart.ef --frames 6 --stats");
    assert_eq!(terminal.text(), "0\nsteps=2 clock_ms=100");
}

#[test]
fn a_number_prompt_shows_a_cursor_takes_edits_and_erases_itself() {
    let scratch = Scratch::with("cart.ef", "4-.\">4---.<'");
    let mut terminal = scratch.play("cart.ef");
    terminal.wait_until("a cursor after the question", |terminal| {
        !terminal.screen().hide_cursor() && terminal.screen().cursor_position() == (0, 1)
    });
    for (keys, shown) in
        [("x19", "?19"), (BACKSPACE, "?1"), ("234", "?123"), (UP, "?124"), (LEFT, "?114")]
    {
        terminal.press(keys);
        terminal.wait_for_only(shown);
    }
    terminal.press("\r");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "?=114");
}

#[test]
fn lldbf_and_forgscript_keep_a_signed_number_on_the_screen() {
    for (file, source) in [("cart.lbf", ",+#"), ("cart.fgs", "<v\n+v\n>v")] {
        let scratch = Scratch::with(file, source);
        let mut terminal = scratch.play(file);
        terminal.press("-43\r");
        assert_eq!(terminal.finish(), Some(0));
        assert_eq!(terminal.text(), "-43\n-42", "{file}");
    }
}

#[test]
fn brainfuck_echoes_keys_until_ctrl_d_ends_its_input() {
    let scratch = Scratch::with("cart.b", ">,[>,]<[.<]");
    let mut terminal = scratch.play("cart.b");
    terminal.press("abc\r");
    terminal.wait_for_only("abc");
    terminal.press(CTRL_D);
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "abc\n\ncba");
}

#[test]
fn a_paste_longer_than_the_key_queue_arrives_whole() {
    let scratch = Scratch::with("cart.ef", "+[,.]");
    let mut terminal = scratch.play("cart.ef");
    let paste = "0123456789".repeat(180);
    terminal.press(&paste);
    terminal.wait_until("the paste", |terminal| terminal.text().replace('\n', "") == paste);
}
