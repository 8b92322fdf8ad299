//! Held keys and the mouse.

use crate::pty::Terminal;
use crate::scratch::Scratch;
use crate::start::{CTRL_C, LEFT};

/// Shows cells 1 to 3 on the first line, every 10 ms.
const SHOW_CELLS: &str = "s(J>>>>>2.)+[J>'sJ>>'sJ>>>'sssJ0+W>>>>>0+>0+GJ]@\x01\0\0\0...";
const ASKS_ABOUT_KITTY: &str = "\x1b[?u";

fn wait_for_request(terminal: &mut Terminal, request: &str) {
    terminal.wait_until(&format!("{request:?}"), |terminal| terminal.output().contains(request));
}

#[test]
fn where_the_terminal_tells_of_releases_a_key_is_held_until_its_own() {
    let scratch = Scratch::with("cart.ef", SHOW_CELLS);
    let mut terminal = scratch.play("cart.ef --set ports.held=1");
    wait_for_request(&mut terminal, ASKS_ABOUT_KITTY);
    terminal.press("\x1b[?31u\x1b[1;1:1D");
    terminal.wait_for_only("4 0 0");
    terminal.press("\x1b[122;1:1u");
    terminal.wait_for_only("68 0 0");
    terminal.press("\x1b[1;1:3D");
    terminal.wait_for_only("64 0 0");
    // The focus goes.
    terminal.press("\x1b[O");
    terminal.wait_for_only("0 0 0");

    terminal.press("\x1b[99;5u");
    terminal.finish();
    assert!(terminal.is_restored() && terminal.output().contains("\x1b[<u"));
}

#[test]
fn a_shifted_key_is_let_go_the_keypad_counts_and_dvoraks_ctrl_c_stops_the_cart() {
    let scratch = Scratch::with("cart.ef", SHOW_CELLS);
    let mut terminal = scratch.play("cart.ef --set ports.held=1 --set buttons.north=?");
    wait_for_request(&mut terminal, ASKS_ABOUT_KITTY);
    terminal.press("\x1b[?31u\x1b[47:63;2;63u\x1b[57414u\x1b[57417u");
    terminal.wait_for_only("148 0 0");
    terminal.press("\x1b[47;1:3u\x1b[57414;1:3u\x1b[57417;1:3u");
    terminal.wait_for_only("0 0 0");
    terminal.press("\x1b[99::105;5u");
    assert_eq!(terminal.finish(), Some(130));
}

#[test]
fn elsewhere_a_press_is_a_short_hold() {
    // Prints the cell at each wait of 10 ms, from the first key until it is 0 again.
    let scratch = Scratch::with("cart.ef", ",>['<0+W>]@..");
    let mut terminal = scratch.play("cart.ef --set ports.held=1");
    terminal.press(LEFT);
    assert_eq!(terminal.finish(), Some(0));
    assert!(terminal.text().starts_with("4444"), "{}", terminal.text());
}

#[test]
fn the_mouse_is_asked_for_followed_and_given_back() {
    let scratch = Scratch::with("cart.ef", SHOW_CELLS);
    let mut terminal = scratch.play("cart.ef --set ports.pointer=1");
    wait_for_request(&mut terminal, "\x1b[?1006h");
    terminal.press("\x1b[<35;12;5M");
    terminal.wait_for_only("12 5 0");
    terminal.press("\x1b[<2;13;5M");
    terminal.wait_for_only("13 5 2");
    terminal.press("\x1b[<2;13;5m");
    terminal.wait_for_only("13 5 0");
    terminal.press(CTRL_C);
    terminal.finish();
    assert!(terminal.output().contains("\x1b[?1003l"));
}

#[test]
fn a_cart_without_ports_leaves_the_mouse_and_the_keyboard_protocol_alone() {
    let output = Scratch::with("cart.ef", "4+.0+Q").watch("cart.ef").output();
    assert!(output.contains('A') && !output.contains("\x1b[?1003h"));
    assert!(!output.contains(ASKS_ABOUT_KITTY));
}

#[test]
fn a_sprite_shows_in_its_cell_and_two_players_share_the_keys() {
    // Cells 1 and 2 are printed on the first line, and then the data.
    let source = "+[R>'>'>[.>]J0+W]@\0..\x1b[3;3v\x1b[2;3H\x1b[7;0zS";
    let scratch = Scratch::with("cart.ef", source);
    let settings = "--set sprites=true --set fps=60 --set players=2 --set ports.held=1";
    let mut terminal = scratch.play(&format!("cart.ef {settings}"));
    wait_for_request(&mut terminal, ASKS_ABOUT_KITTY);
    terminal.press("\x1b[?31u\x1b[1;1:1D\x1b[100;1:1u");
    terminal.wait_for_only("48\n  S");
    assert!(!terminal.output().contains("0z"));
}
