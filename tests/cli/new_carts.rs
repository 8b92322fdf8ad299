//! `tapecade new`, and `tapecade edit` as far as it needs no window.

use crate::scratch::Scratch;

#[test]
fn a_new_cart_of_each_language_is_clean_and_prints_something() {
    for (name, shown) in [
        ("a.ef", "Hello!"),
        ("a.lldbf", "100 81"),
        ("a.fgs", "3"),
        ("a.waru", "Hi!"),
        ("a.B", "XYZ"),
    ] {
        let scratch = Scratch::new();
        scratch.sh(&format!("tapecade new {name}")).exits(0).says("tapecade edit");
        scratch.sh(&format!("tapecade check {name}")).gives("");
        assert!(scratch.played(&format!("{name} --frames 30")).screen.contains(shown), "{name}");
        assert!(scratch.read("a.toml").starts_with("title = \"a\"\n"));
    }
}

#[test]
fn the_easyfuck_one_moves_to_each_edge_and_no_further() {
    for (keys, place) in [("Up Left", (0, 2)), ("Down Right", (31, 9))] {
        let script: String = keys.split(' ').map(|key| format!("99 Hold {key}\n")).collect();
        let scratch = Scratch::with("keys", script);
        scratch.sh("tapecade new a.ef").exits(0);
        let screen = scratch.played("a.ef --keys keys --frames 200").screen;
        let find = |(row, line): (usize, &str)| Some((line.find('☻')?, row));
        assert_eq!(screen.lines().enumerate().find_map(find), Some(place));
    }
}

#[test]
fn nothing_is_replaced_or_adopted_and_the_name_must_tell_the_language() {
    for taken in ["a.ef", "a.toml", "a.tiles.png"] {
        let scratch = Scratch::with(taken, "precious");
        scratch.sh("tapecade new a.ef").exits(2).says(taken).says("already there");
        scratch.sh(&format!("ls -A; cat {taken}")).gives(&format!("{taken}\nprecious"));
    }
    Scratch::new().sh("tapecade new a.txt").exits(2).says(".ef, .lbf");
    Scratch::new().sh("tapecade new a.ef7").exits(2).says("end the name in .ef");
}

#[test]
fn the_studio_needs_a_window() {
    Scratch::new().sh("tapecade edit snake").exits(2).says("the studio needs a window");
}

#[test]
fn two_new_carts_of_one_name_do_not_share_their_kept_cells() {
    let scratch = Scratch::new();
    scratch.sh("for f in a b; do mkdir $f && tapecade new $f/game.ef; done").exits(0);
    scratch.sh("tapecade run a/game.ef --frames 1 --keep kept").exits(0);
    scratch.sh("tapecade run b/game.ef --frames 1 --keep kept").exits(1).says("another cart");
}
