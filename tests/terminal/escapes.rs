//! Nothing that comes with a cart can steer the terminal.

use crate::pty::Terminal;
use crate::scratch::Scratch;

/// Sets the title and the clipboard, in their 7-bit and 8-bit spellings.
const STEERING: &str = "\x1b]0;t\x07\x1b]52;c;aGk=\x1b\\\u{9d}2;t\u{9c}";

/// Allows only what painting needs: moves, erasing, colours, wrapping and the cursor.
#[track_caller]
fn assert_only_painted(terminal: &Terminal) {
    let output = terminal.output();
    assert!(output.chars().all(|c| !c.is_control() || "\x1b\r\n".contains(c)), "{output:?}");
    for sequence in output.split('\x1b').skip(1) {
        let is_mode =
            ["[?7l", "[?7h", "[?25l", "[?25h"].iter().any(|mode| sequence.starts_with(mode));
        let ending = sequence
            .strip_prefix('[')
            .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
        let paints =
            ending.is_some_and(|ending| ending.starts_with(['A', 'B', 'G', 'H', 'J', 'K', 'm']));
        assert!(is_mode || paints, "{sequence:?} in {output:?}");
    }
}

#[track_caller]
fn assert_shown_harmlessly(scratch: &Scratch, arguments: &str, status: i32, shown: &str) {
    let mut terminal = scratch.terminal(&format!("tapecade run {arguments}"));
    assert_eq!(terminal.finish(), Some(status), "{}", terminal.text());
    assert!(terminal.output().contains(shown), "{}", terminal.text());
    assert_only_painted(&terminal);
}

#[test]
fn what_a_cart_prints_cannot_set_the_title_or_the_clipboard() {
    let scratch = Scratch::with("cart.ef", format!("[.>]@{STEERING}done"));
    assert_shown_harmlessly(&scratch, "cart.ef", 0, "done");
    let scratch = Scratch::with("cart.b", ",[.,]").and("input", format!("{STEERING}done"));
    assert_shown_harmlessly(&scratch, "cart.b <input", 0, "done");
}

#[test]
fn a_cart_cannot_switch_modes_or_make_the_terminal_answer() {
    let requests = "\x1b[?1049h\x1b[?1000h\x1b[6n\x1b[21t\x1bP$qm\x1b\\\x1b(0\x05\x0e";
    let scratch = Scratch::with("cart.ef", format!("[.>]@{requests}done"));
    assert_shown_harmlessly(&scratch, "cart.ef", 0, "done");
}

#[test]
fn a_carts_path_cannot_either() {
    let path = format!("{STEERING}name");
    let scratch = Scratch::with(&format!("{path}.ef"), "]").and(&format!("{path}.odd"), "");
    assert_shown_harmlessly(&scratch, "*.ef", 1, "name.ef:1:1");
    assert_shown_harmlessly(&scratch, "*.odd", 2, "name.odd");
    assert_shown_harmlessly(&scratch, &format!("'{path}.b'"), 2, "name.b");
    assert_shown_harmlessly(&scratch, &format!("'{path}'"), 2, "name");
    assert_shown_harmlessly(&scratch, &format!("d6 --png '{path}/out'"), 2, "name/out");
}

#[test]
fn an_errors_source_line_cannot_either() {
    let scratch = Scratch::with("cart.b", format!("{STEERING} culprit"));
    assert_shown_harmlessly(&scratch, "cart.b", 1, "culprit");
    let scratch = Scratch::with("keys", format!("0 {STEERING} culprit"));
    assert_shown_harmlessly(&scratch, "d6 --keys keys", 1, "culprit");
}

#[test]
fn a_settings_file_cannot_either() {
    let escaped = r#""\u001b]0;t\u0007 culprit""#;
    for (toml, status) in [
        (format!("title = {escaped}\n{escaped} = 1"), 0),
        (format!("size = {escaped}"), 1),
        (format!("{escaped} = 1\n{escaped} = 2"), 1),
        (format!("title = '{STEERING} culprit'"), 1),
    ] {
        let scratch = Scratch::with("cart.ef", "").and("cart.toml", toml);
        assert_shown_harmlessly(&scratch, "cart.ef", status, "culprit");
    }
}

#[test]
fn input_that_is_no_number_cannot_either() {
    let scratch = Scratch::with("cart.lbf", ",").and("input", format!("culprit{STEERING}"));
    assert_shown_harmlessly(&scratch, "cart.lbf <input", 1, "culprit");
}

#[test]
fn minify_shows_a_carts_data_without_letting_it_act() {
    let scratch = Scratch::with("cart.ef", "[ .> ]@\x1b]0;title\x07");
    let mut terminal = scratch.terminal("exec tapecade minify cart.ef");
    assert_eq!(terminal.finish(), Some(0));
    assert!(terminal.text().starts_with("[.>]@"), "{}", terminal.text());
    assert!(!terminal.output().contains(['\x1b', '\x07']), "{:?}", terminal.output());
}
