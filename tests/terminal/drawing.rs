//! Colour, cursor moves, and terminals of the wrong size.

use vt100::Color;

use crate::pty::Terminal;
use crate::scratch::Scratch;
use crate::start::CTRL_C;

fn cell(terminal: &Terminal, column: u16, row: u16) -> &vt100::Cell {
    terminal.screen().cell(row, column).unwrap()
}

#[test]
fn k_sets_colour_and_underline_and_plain_text_keeps_the_terminals_own() {
    let terminal = Scratch::with("cart.ef", "4+.3K4+.5+++K4+.").watch("cart.ef");
    let looks = [0, 1, 2].map(|column| cell(&terminal, column, 0));
    assert_eq!(
        looks.map(|cell| (cell.fgcolor(), cell.underline())),
        [(Color::Default, false), (Color::Rgb(192, 0, 0), false), (Color::Rgb(64, 0, 192), true)]
    );
}

#[test]
fn a_carts_own_sequences_move_erase_and_colour() {
    let source = "[.>]@gone\x1b[2J\x1b[3;5H\x1b[48;2;1;2;3mhi\x1b[0m!\x1b[1;1Htop";
    let terminal = Scratch::with("cart.ef", source).watch("cart.ef");
    assert_eq!(terminal.text(), "top\n\n    hi!");
    let papers = [3, 4, 6].map(|column| cell(&terminal, column, 2).bgcolor());
    assert_eq!(papers, [Color::Default, Color::Rgb(1, 2, 3), Color::Default]);
}

#[test]
fn g_l_and_r_change_what_is_already_shown() {
    let scratch = Scratch::with("cart.ef", "0+++++>0+++G4+.,0+G4++.,L,R4+++.,");
    let mut terminal = scratch.play("cart.ef");
    for shown in ["\n\n    A", "    B\n\n    A", "\n\n    A", "C"] {
        terminal.wait_for_only(shown);
        terminal.press(" ");
    }
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn the_cart_draws_between_what_came_before_and_what_comes_after() {
    let scratch = Scratch::with("cart.ef", "R0+>0++G4++.0+G4+.");
    let mut terminal = scratch.terminal("echo before; tapecade run cart.ef; echo after");
    terminal.finish();
    assert_eq!(terminal.text(), "before\nA\nB\nafter");
}

#[test]
fn a_line_that_was_left_open_before_the_run_is_not_erased() {
    let scratch = Scratch::with("cart.ef", "4+.");
    let mut terminal = scratch.terminal("printf 'Answer: '; tapecade run cart.ef");
    terminal.finish();
    assert!(terminal.text().starts_with("Answer:"), "{}", terminal.text());
}

#[test]
fn the_last_cell_can_be_filled_without_scrolling() {
    let scratch = Scratch::with("cart.ef", "4+.F>FG4++.,");
    let mut terminal = scratch.play("cart.ef");
    terminal.wait_for_only(&format!("A{}{:>80}", "\n".repeat(24), "B"));
}

#[test]
fn a_terminal_shows_what_the_console_does() {
    let letter_somewhere = "2$?%>1$?%G>?}}K?%$4=.<<".repeat(9);
    let (erase_line, scroll, next_frame) = ("L", "FG1------...", "0++W");
    let round = [&letter_somewhere, erase_line, next_frame, scroll, &letter_somewhere].concat();
    let scratch = Scratch::with("cart.ef", round.repeat(8));
    let terminal = scratch.watch("cart.ef --seed 1 --set size=30x12 --screen screen");
    let screen = scratch.read("screen");
    assert!(screen.matches(char::is_alphabetic).count() > 5, "{screen}");
    assert!(terminal.history().ends_with(screen.trim_end()), "{screen}\n{}", terminal.history());
}

#[test]
fn a_narrow_terminal_cuts_lines_and_says_so() {
    let scratch = Scratch::with("cart.ef", format!("[.>]@{}\nnext", "x".repeat(60)));
    let mut terminal = scratch.sized_terminal("tapecade run cart.ef", 40, 10);
    assert_eq!(terminal.finish(), Some(0));
    let text = terminal.text();
    assert!(
        text.starts_with(&format!("{}\nnext\n", "x".repeat(40))) && text.contains("80x25"),
        "{text}"
    );
}

#[test]
fn a_small_terminal_needs_no_notice_for_output_that_fits() {
    let scratch = Scratch::with("cart.ef", "[.>]@hello");
    let mut terminal = scratch.sized_terminal("tapecade run cart.ef", 10, 3);
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.history(), "hello");
}

#[test]
fn a_game_survives_a_terminal_of_a_few_cells() {
    let scratch = Scratch::new();
    for (columns, rows) in [(2, 2), (20, 5)] {
        let mut terminal = scratch.sized_terminal("tapecade run snake --frames 10", columns, rows);
        assert_eq!(terminal.finish(), Some(0), "{}", terminal.output());
        assert!(terminal.is_restored() && terminal.output().contains("did not fit"));
    }
}

#[test]
fn a_terminal_that_does_not_know_its_size_is_taken_to_fit() {
    let scratch = Scratch::with("cart.ef", "[.>]@hello");
    let mut terminal = scratch.terminal("stty rows 0 cols 0; tapecade run cart.ef");
    assert_eq!(terminal.finish(), Some(0));
    assert_eq!(terminal.text(), "hello");
}

#[test]
fn a_resized_terminal_is_drawn_afresh() {
    let scratch = Scratch::with("cart.ef", "[.>]+[,.]@0123456789abcdefghij\nline");
    let mut terminal = scratch.play("cart.ef");
    terminal.wait_for_only("0123456789abcdefghij\nline");
    terminal.resize(10, 5);
    terminal.press("!");
    terminal.wait_for_only("0123456789\nline!");
    terminal.resize(100, 40);
    terminal.wait_for_only("0123456789abcdefghij\nline!");
    terminal.press(CTRL_C);
    terminal.finish();
    assert!(terminal.is_restored());
}
