//! Runs where only some of the streams are the terminal, or where a window was wanted.

use crate::scratch::Scratch;
use crate::start::CTRL_C;

#[test]
fn piped_input_is_read_with_a_terminal_for_output() {
    let scratch = Scratch::with("cart.lbf", ",^,^mv#");
    let mut terminal = scratch.terminal("echo 6 7 | tapecade run cart.lbf");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "42");
    assert!(terminal.is_restored());
}

#[test]
fn ctrl_c_works_while_the_pipe_is_silent() {
    let scratch = Scratch::with("cart.ef", "4+.,");
    // Opened for writing too, the pipe never ends.
    let mut terminal = scratch.terminal("mkfifo pipe; exec tapecade run cart.ef <>pipe");
    terminal.wait_for("A");
    terminal.press(CTRL_C);
    assert_eq!(terminal.finish(), Some(130));
    assert!(terminal.is_restored());
}

#[test]
fn a_cart_from_standard_input_takes_the_terminals_keys() {
    let scratch = Scratch::with("source", "4+.,+.");
    let mut terminal = scratch.terminal("cat source | tapecade run - --lang easyfuck");
    terminal.wait_for("A");
    terminal.press("a");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "Ab");
}

#[test]
fn with_output_piped_the_terminal_is_read_a_line_at_a_time() {
    let scratch = Scratch::with("cart.lbf", ",+#");
    let mut terminal = scratch.terminal("tapecade run cart.lbf >output");
    terminal.press("41\r");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!((&*terminal.output(), &*scratch.read("output")), ("41\r\n", "42"));
}

#[test]
fn a_key_script_plays_on_a_terminal() {
    let scratch = Scratch::with("cart.ef", "+[,.]").and("keys", "30 h\n60 i");
    assert_eq!(scratch.watch("cart.ef --keys keys").text(), "hi");
}

#[test]
fn with_no_display_a_cart_falls_back_to_the_terminal_and_says_so() {
    let scratch = Scratch::with("cart.ef", "[.>],.@ready");
    let mut terminal = scratch.terminal("exec tapecade cart.ef");
    terminal.wait_for("ready");
    terminal.press("!");
    assert_eq!(terminal.finish(), Some(0));
    let text = terminal.text();
    assert!(text.contains("no display") && text.ends_with("\nready!"), "{text}");
    assert!(terminal.is_restored());
}
