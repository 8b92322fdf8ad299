//! `tapecade export`

use crate::scratch::Scratch;

#[test]
fn a_game_runs_with_its_settings_from_an_empty_folder_and_under_any_name() {
    let scratch = Scratch::with("src/cart.lbf", ",+#").and("src/cart.toml", "size = \"2x2\"");
    scratch
        .sh("tapecade export src/cart.lbf && rm -r src && mkdir empty && mv cart 'Mon jeu é'")
        .gives("");
    let game = "cd empty && echo 122 | ../Mon*";
    scratch.sh(&format!("{game} run --screen ../screen")).gives("123");
    assert_eq!(scratch.read("screen"), "12\n3\n");
    scratch.sh(game).exits(0).prints("123").says("no display");
    scratch.sh("ls -A empty").gives("");
}

#[test]
fn a_game_found_on_the_path_plays_as_the_bundled_cart_that_it_is_named_after() {
    let scratch = Scratch::new();
    scratch.sh("tapecade export snake").gives("");
    let flags = "--seed 1 --frames 30";
    let wanted = scratch.played(&format!("snake {flags}"));
    scratch
        .sh(&format!(
            "mkdir bin && mv snake bin && PATH=\"$PWD/bin\" snake run {flags} --screen game"
        ))
        .exits(0);
    assert_eq!(scratch.read("game"), wanted.screen);
}

#[test]
fn a_game_shares_saves_with_its_source_and_does_not_write_over_itself() {
    let scratch = Scratch::with("cart.ef", "+'1W+'");
    scratch
        .sh("tapecade export cart.ef -o game && ./game run --frames 1 --save-state save")
        .gives("1");
    scratch.sh("tapecade run cart.ef --load-state save").gives("17");
    scratch.sh("./game run --screen game").exits(2).says("overwritten");
    scratch.sh("./game run").gives("117");
}
