//! How a cart reads a pipe.

use crate::scratch::Scratch;
use crate::shell::Ran;

fn feed(file: &str, source: &str, input: impl AsRef<[u8]>) -> Ran {
    let scratch = Scratch::with(file, source).and("input", input);
    scratch.sh(&format!("cat input | tapecade run {file} --stats"))
}

#[test]
fn input_is_there_from_time_0_however_late_it_comes() {
    // The writer holds back until the cart has printed, which it does just before it reads.
    let line = "mkfifo input; tapecade run cart.ef --stats <input \
                | { exec 3>input; head -c 1; echo k >&3; cat; }";
    let ran = Scratch::with("cart.ef", "'0Q.").sh(line);
    assert_eq!(ran.prints("0k").stat("clock_ms"), Some(0));
}

#[test]
fn numbers_are_tokens_between_any_whitespace() {
    let ran = feed("cart.lbf", ",#32.,#32.,#32.,#", "\n  1\t-2\r\n\r\n+3 004");
    ran.exits(0).prints("1 -2 3 4");
}

#[test]
fn a_number_takes_one_whitespace_or_crlf_after_it() {
    for (input, next) in [("7 x", "x"), ("7\nx", "x"), ("7\r\nx", "x"), ("7  x", " ")] {
        feed("cart.ef", "\",.", input).exits(0).prints(next);
    }
}

#[test]
fn each_language_takes_the_ends_of_its_range_and_nothing_beyond() {
    for (file, source, least, most) in [
        ("cart.ef", "\"'", 0, 255),
        ("cart.ef", ">IO", 0, 65_535),
        ("cart.fgs", "<v\n>v", i32::MIN.into(), i32::MAX.into()),
        ("cart.lbf", ",#", i128::from(i64::MIN), i128::from(i64::MAX)),
    ] {
        for number in [least, most].map(|number| number.to_string()) {
            assert_eq!(feed(file, source, &number).exits(0).text().trim_end(), number);
        }
        for number in [least - 1, most + 1].map(|number| number.to_string()) {
            feed(file, source, &number).exits(1).says(&format!("{least} to {most}")).says(&number);
        }
    }
}

#[test]
fn a_token_that_is_no_number_is_an_error_at_the_read() {
    for token in ["x", "12x", "1.5", "1,000", "-"] {
        let ran = feed("cart.lbf", "7#\n ,#", token);
        ran.exits(1).prints("7").says("cart.lbf:2:2: ").says(&format!("`{token}`"));
    }
}

#[test]
fn an_endless_token_is_an_error() {
    let ran = Scratch::with("cart.lbf", ",").sh("tapecade run cart.lbf </dev/zero");
    assert!(ran.exits(1).says("expected a number").stderr.len() < 400);
}

#[test]
fn the_end_of_input_is_0_but_leaves_an_lldbf_cell_alone() {
    feed("cart.ef", "+,'+\"'>+IO", "").exits(0).prints("000");
    feed("cart.fgs", "+v\n<v\n>v", " \n").exits(0).prints("0\n");
    feed("cart.b", "+,.", "").exits(0).prints("\0");
    feed("cart.lbf", "7,#", "").exits(0).prints("7");
}

#[test]
fn q_takes_what_is_there_and_then_times_out() {
    let ran = feed("cart.ef", "1Q.1Q'", "k");
    assert_eq!(ran.exits(0).prints("k0").stat("clock_ms"), Some(160));
}

#[test]
fn the_1025th_blocking_read_past_the_end_is_an_error() {
    for (file, read) in
        [("a.ef", ","), ("a.ef", "\""), ("a.lbf", ","), ("a.b", ","), ("a.fgs", "<v\n")]
    {
        feed(file, &read.repeat(1024), "").exits(0);
        feed(file, &read.repeat(1025), "").exits(1).says("end of its input").says("1024");
    }
    feed("a.ef", &"Q".repeat(2000), "").exits(0);
}

#[test]
fn easyfuck_reads_characters_and_brainfuck_bytes() {
    feed("cart.ef", ",'", "é").prints("233");
    let bytes: Vec<u8> = (1..=255).cycle().take(200_000).collect();
    assert!(feed("cart.b", ",[.,]", &bytes).exits(0).stdout == bytes);
}

#[test]
fn a_cart_that_does_not_read_does_not_wait_for_input() {
    // Opened for writing too, the pipe never ends.
    Scratch::with("cart.ef", "'").sh("mkfifo pipe; tapecade run cart.ef <>pipe").gives("0");
}

#[test]
fn input_that_cannot_be_read_is_status_2() {
    let ran = Scratch::with("cart.ef", "',").sh("tapecade run cart.ef <.");
    ran.exits(2).prints("0").says("cannot read standard input");
}
