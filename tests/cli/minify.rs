//! `tapecade minify`

use crate::scratch::Scratch;

/// The result is `wanted`, and it plays as the source does, step for step.
#[track_caller]
fn assert_minifies(extension: &str, source: &str, wanted: &str) {
    let scratch = Scratch::with(&format!("cart.{extension}"), source);
    scratch
        .sh(&format!("tapecade minify cart.{extension} -o small.{extension}"))
        .exits(0)
        .prints("");
    assert_eq!(scratch.read(&format!("small.{extension}")), wanted);
    scratch
        .played(&format!("small.{extension}"))
        .is_like(&scratch.played(&format!("cart.{extension}")));
}

#[test]
fn comments_and_layout_go_and_data_stays() {
    assert_minifies("ef", "# Greets.\r\n[ .\t> ] # Each @ cell.\n@a # b\n", "[.>]@a # b");
    assert_minifies("lbf", "SIX 6^\nSEVEN 7^ mv #\n", "6^7^mv#");
    assert_minifies("b", "six ++++++ [>+++++++<-]\n>. # done", "++++++[>+++++++<-]>.");
}

#[test]
fn a_call_before_a_lambda_does_not_become_a_definition() {
    assert_minifies("ef", "f(+)  f\n\t(') f'", "f(+)f (')f'");
}

#[test]
fn neighbouring_literals_do_not_become_one() {
    assert_minifies("lbf", "1\nTHEN\n2 # 3 ^ 4 #", "1 2#3^4#");
}

#[test]
fn data_that_ends_in_a_newline_keeps_it() {
    let scratch = Scratch::with("cart.ef", "[ . > ]@a\n\n");
    scratch.sh("tapecade minify cart.ef >once.ef && tapecade minify once.ef >twice.ef").exits(0);
    scratch.sh("tapecade run once.ef").gives("a\n");
    assert_eq!(scratch.read("twice.ef"), scratch.read("once.ef"));
}

#[test]
fn the_carts_settings_decide_what_is_a_comment_and_whether_a_gap_counts() {
    for (setting, source, output) in [
        ("comments = \"paired\"", "+ #one# + #two\n'", "2"),
        ("quirks = \"original\"", "- `+ ' -` ' >.>.@Ā\r\n", "255254\r\n"),
    ] {
        let scratch = Scratch::with("cart.ef", source).and("cart.toml", setting);
        scratch.sh("tapecade minify cart.ef -o small.ef").exits(0).says("small.toml");
        let scratch = scratch.and("small.toml", setting);
        for cart in ["cart.ef", "small.ef"] {
            scratch.sh(&format!("tapecade run {cart}")).exits(0).prints(output);
        }
    }
}

#[test]
fn it_works_as_a_filter() {
    Scratch::new().sh("echo 'add + and . print' | tapecade minify - --lang brainfuck").gives("+.");
}

#[test]
fn a_language_whose_layout_counts_is_refused() {
    for (cart, language) in [("hail", "Forgscript"), ("maze", "warukunai")] {
        Scratch::new().sh(&format!("tapecade minify {cart}")).exits(2).prints("").says(language);
    }
}
