//! However a run ends, the terminal is given back as it was.

use rustix::process::Signal;

use crate::pty::Terminal;
use crate::scratch::Scratch;
use crate::start::CTRL_C;

/// Prints an underlined red `A`.
const MESS: &str = "7K4+.";

fn start_messy(scratch: &Scratch, flags: &str) -> Terminal {
    let mut terminal = scratch.play(&format!("cart.ef {flags}"));
    terminal.wait_for("A");
    assert!(!terminal.is_restored());
    terminal
}

#[track_caller]
fn assert_ends(terminal: &mut Terminal, status: i32) {
    assert_eq!(terminal.finish(), Some(status), "{}", terminal.text());
    assert!(terminal.is_restored(), "{:?}", terminal.output());
    let below = terminal.text().lines().count() as u16;
    assert_eq!(terminal.screen().cursor_position(), (below, 0));
}

#[test]
fn the_end_restores_the_terminal() {
    let scratch = Scratch::with("cart.ef", format!("{MESS},"));
    let mut terminal = start_messy(&scratch, "");
    terminal.press(" ");
    assert_ends(&mut terminal, 0);
}

#[test]
fn an_error_is_shown_plainly_below_the_output() {
    let scratch = Scratch::with("cart.ef", format!("{MESS}\nf(f+)f"));
    let mut terminal = scratch.terminal("exec tapecade run cart.ef --ipf 9999999");
    assert_ends(&mut terminal, 1);
    let text = terminal.text();
    assert!(text.starts_with("A\ncart.ef:2:3: ") && text.ends_with("\n  f(f+)f\n    ^"), "{text}");
    assert!(!terminal.screen().cell(1, 0).unwrap().underline());
}

#[test]
fn a_limit_on_steps_or_frames_restores_the_terminal() {
    let scratch = Scratch::with("cart.ef", format!("{MESS}[]"));
    assert_ends(&mut scratch.terminal("exec tapecade run cart.ef --max-steps 99"), 3);
    assert_ends(&mut scratch.terminal("exec tapecade run cart.ef --frames 2"), 0);
}

#[test]
fn ctrl_c_stops_a_cart_whatever_it_is_doing() {
    for (activity, flags) in [(",", ""), ("\"", ""), ("F[W]", ""), ("[]", "--ipf 1000000000000")] {
        let scratch = Scratch::with("cart.ef", format!("{MESS}{activity}"));
        let mut terminal = start_messy(&scratch, flags);
        terminal.press(CTRL_C);
        assert_ends(&mut terminal, 130);
    }
}

#[test]
fn ctrl_c_stops_a_flood_of_output() {
    let scratch = Scratch::with("cart.ef", format!("{MESS}[.]"));
    let mut terminal = start_messy(&scratch, "");
    terminal.press(CTRL_C);
    assert_eq!(terminal.finish(), Some(130));
    assert!(terminal.is_restored());
}

#[test]
fn a_signal_restores_the_terminal_and_shows_in_the_status() {
    let scratch = Scratch::with("cart.ef", format!("{MESS},"));
    for signal in [Signal::TERM, Signal::INT, Signal::HUP, Signal::QUIT] {
        let mut terminal = start_messy(&scratch, "");
        terminal.signal(signal);
        assert_ends(&mut terminal, 128 + signal.as_raw());
    }
}

#[test]
fn an_interrupted_run_still_writes_its_files() {
    let scratch = Scratch::with("cart.ef", format!("{MESS},"));
    let mut terminal = start_messy(&scratch, "--screen screen --set size=2x1");
    terminal.press(CTRL_C);
    assert_ends(&mut terminal, 130);
    assert_eq!(scratch.read("screen"), "A\n");
}

#[test]
fn a_run_does_not_outlive_its_terminal() {
    let scratch = Scratch::with("cart.ef", format!("{MESS},"));
    let mut terminal = start_messy(&scratch, "");
    terminal.hang_up();
    assert_ne!(terminal.finish(), Some(101));
}
