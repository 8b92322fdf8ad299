//! Keeping a play from a terminal, and going on with it.

use crate::scratch::Scratch;
use crate::start::{CTRL_C, UP};

#[test]
fn typed_keys_are_recorded_and_replay_to_the_same_screen() {
    let scratch = Scratch::with("cart.ef", "+[?'2.,.2.]");
    let mut terminal = scratch.play("cart.ef --record replay --screen first");
    terminal.press(&format!("é{UP}!"));
    terminal.wait_until("a number after the last key", |terminal| terminal.text().contains("! "));
    terminal.press(CTRL_C);
    assert_eq!(terminal.finish(), Some(130));

    let again = scratch.watch("cart.ef --replay replay --screen again");
    assert_eq!(scratch.read("again"), scratch.read("first"));
    assert_eq!(again.text(), scratch.read("first").trim_end());
    assert!(again.text().contains(" é ") && again.text().contains(" w "), "{}", again.text());
}

#[test]
fn ctrl_c_saves_and_the_next_run_draws_the_screen_and_goes_on() {
    let scratch = Scratch::with("cart.ef", "3K4+.\"'");
    let mut terminal = scratch.play("cart.ef --save-state save");
    terminal.press("4");
    terminal.wait_for_only("A4");
    terminal.press(CTRL_C);
    assert_eq!(terminal.finish(), Some(130));

    let colour = terminal.screen().cell(0, 0).unwrap().fgcolor();
    let mut terminal = scratch.play("cart.ef --load-state save");
    terminal.wait_for_only("A4");
    assert_eq!(terminal.screen().cell(0, 0).unwrap().fgcolor(), colour);
    terminal.press("2\r");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "A42");
}
