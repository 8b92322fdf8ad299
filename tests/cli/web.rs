//! Writing web pages. `tests/web` plays them.

use crate::scratch::Scratch;

#[test]
fn a_page_is_no_program_and_replaces_a_file_only_with_force() {
    let scratch = Scratch::with("carts/cart.ef", "+");
    for command in ["export carts/cart.ef -o page.HTML", "web carts -o page.HTML"] {
        scratch
            .sh(&format!("rm -f page.HTML && tapecade {command} && test ! -x page.HTML"))
            .gives("");
        assert!(scratch.read("page.HTML").starts_with("<!doctype html>"));
        scratch.sh(&format!("tapecade {command}")).exits(2).says("--force");
        scratch.sh(&format!("tapecade {command} --force")).gives("");
    }
}

#[test]
fn the_console_names_the_carts_that_it_leaves_out_and_needs_one_that_loads() {
    let scratch = Scratch::with("carts/broken.b", "[");
    scratch
        .sh("tapecade web carts")
        .exits(1)
        .says("broken.b is left out")
        .says("no cart in carts loads");
    scratch.sh("mkdir empty && tapecade web empty").exits(2).says("no carts in empty");
    scratch.sh("tapecade web missing").exits(2).says("cannot read missing");
    scratch.sh("tapecade web carts -o console.tar").exits(2).says(".html");
    scratch.sh("ls").gives("carts\nempty\n");
    scratch
        .and("carts/fine.b", "+")
        .sh("tapecade web carts && ls *.html")
        .exits(0)
        .prints("tapecade.html\n");
}

#[test]
fn the_author_of_a_page_with_records_is_told_that_safari_forgets_them() {
    Scratch::new().sh("tapecade export snake -o page.html").exits(0).says("seven days");
}
