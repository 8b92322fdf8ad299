//! An error is `path:line:column: cause`, the source line and a caret.

use crate::scratch::Scratch;
use crate::shell::Ran;

fn run(file: &str, source: &str) -> Ran {
    Scratch::with(file, source).sh(&format!("tapecade run '{file}'"))
}

#[track_caller]
fn assert_points_at(ran: &Ran, file: &str, source: &str, (line, column): (usize, usize)) {
    let lines: Vec<_> = ran.exits(1).stderr.lines().collect();
    let [headline, shown, caret] = lines[..] else { panic!("not three lines:\n{}", ran.stderr) };
    assert!(headline.starts_with(&format!("{file}:{line}:{column}: ")), "{headline}");
    assert_eq!(shown, format!("  {}", source.lines().nth(line - 1).unwrap()));
    assert_eq!(caret, format!("  {:>column$}", "^"));
}

#[test]
fn an_error_reads_like_a_compilers() {
    let ran = run("my games/cart.ef", "'\n+[.>\n");
    let wanted = "my games/cart.ef:2:2: this `[` has no `]` after it\n  +[.>\n   ^\n";
    assert_eq!(ran.exits(1).stderr, wanted);
}

#[test]
fn a_wrong_cart_is_refused_before_it_prints() {
    for (file, source, place, cause) in [
        ("cart.ef", "'\né ]", (2, 3), "no `[`"),
        ("cart.ef", "'\nf(+", (2, 2), "no `)`"),
        ("cart.ef", "'\n[(])", (2, 3), "crossed"),
        ("cart.lbf", "#\n1[", (2, 2), "no `]`"),
        ("cart.lbf", "#\n> 9223372036854775808", (2, 3), "9223372036854775807"),
        ("cart.waru", "r\n?1[r\n]", (2, 3), "no `]`"),
        ("cart.waru", "r\n1?[r]", (2, 2), "hex digit"),
        ("cart.waru", "r\n>(+)", (2, 2), "`(+x)`"),
        ("cart.b", ".\n\n[]]", (3, 3), "no `[`"),
    ] {
        assert_points_at(run(file, source).prints("").says(cause), file, source, place);
    }
}

#[test]
fn output_before_a_fault_is_kept() {
    for (file, source, output, place, cause) in [
        ("cart.ef", "'\nf(f+)f", "0", (2, 3), "call"),
        ("cart.lbf", "7#\n^0^d#", "7", (2, 4), "zero"),
        ("cart.lbf", "7#\n^0^ r#", "7", (2, 5), "zero"),
        ("cart.fgs", ">v\n..+", "0\n", (2, 1), "row 2"),
        ("cart.waru", "7r\n>(5)r", "7\n", (2, 2), "beyond the tape"),
    ] {
        assert_points_at(run(file, source).prints(output).says(cause), file, source, place);
    }
}

#[test]
fn output_comes_before_the_error_on_a_shared_stream() {
    let ran = Scratch::with("cart.waru", "r(5)").sh("tapecade run cart.waru 2>&1");
    assert!(ran.exits(1).text().starts_with("0\ncart.waru:1:2: "), "{}", ran.text());
}

#[test]
fn a_long_line_is_cut_to_fit_a_terminal_around_the_caret() {
    let ran = run("cart.b", &format!("{0}]{0}", "+".repeat(100_000)));
    let lines: Vec<_> = ran.exits(1).says("cart.b:1:100001: ").stderr.lines().collect();
    assert!(lines.iter().all(|line| line.chars().count() <= 80), "{}", ran.stderr);
    assert_eq!(lines[1].chars().nth(lines[2].find('^').unwrap()), Some(']'));
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    run("cart.b", "\t漢字]").says("cart.b:1:4: ").says("\n   漢字]\n       ^\n");
}

#[test]
fn a_cart_from_standard_input_is_named_so() {
    Scratch::new().sh("echo ] | tapecade run - --lang brainfuck").exits(1).says("<stdin>:1:1: ");
}
