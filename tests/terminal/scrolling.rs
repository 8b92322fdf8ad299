//! Long output ends up in the terminal's own history.

use crate::scratch::Scratch;

/// Counts down from `from`, a number a line.
fn countdown(from: usize) -> (Scratch, String) {
    let lines: Vec<_> = (1..=from).rev().map(|number| number.to_string()).collect();
    (Scratch::with("cart.lbf", format!("{from}[#>10.<-]")), lines.join("\n"))
}

#[test]
fn a_burst_longer_than_the_consoles_scrollback_loses_no_line() {
    let (scratch, lines) = countdown(5000);
    assert!(scratch.watch("cart.lbf").history() == lines);
}

#[test]
fn lines_scroll_in_order_on_a_terminal_of_any_height() {
    let (scratch, lines) = countdown(90);
    for rows in [2, 10, 25, 60] {
        let line = "echo before; tapecade run cart.lbf --ipf 77; echo after";
        let mut terminal = scratch.sized_terminal(line, 80, rows);
        terminal.finish();
        assert_eq!(terminal.history(), format!("before\n{lines}\nafter"), "{rows} rows");
    }
}

#[test]
fn one_command_that_prints_more_than_the_scrollback_loses_nothing() {
    let scratch = Scratch::with("cart.waru", format!("a{}r", ">1".repeat(9999)));
    let terminal = scratch.watch("cart.waru --set size=4x3");
    let digits = terminal.history().replace('\n', "");
    assert!(digits == format!("a{}", "1".repeat(9999)), "{} digits are left", digits.len());
}

#[test]
fn blank_and_full_lines_keep_their_places() {
    let text = format!("a\n{}{}\n\nb", "\n".repeat(40), "x".repeat(80));
    assert_eq!(Scratch::with("cart.ef", format!("[.>]@{text}")).watch("cart.ef").history(), text);
}
