//! Ordinary files and commands that could be misread give the clean result, or name the cause.

use crate::scratch::Scratch;

#[test]
fn names_are_found_in_any_case() {
    let scratch = Scratch::with("Game.EF", "4+.").and("game.toml", "size = '3x1'");
    assert_eq!(scratch.played("Game.EF").screen, "A\n");
    scratch
        .played("Snake --seed 1 --frames 9")
        .is_like(&scratch.played("snake --seed 1 --frames 9"));
}

#[test]
fn an_unknown_word_is_met_with_the_commands() {
    let ran = Scratch::new().sh("tapecade nwe foo");
    ran.exits(2).says("no command, file or bundled cart called `nwe`").says("run, new");
}

#[test]
fn a_markdown_fence_is_pointed_out_by_run_and_check() {
    let scratch = Scratch::with("cart.ef", "```easyfuck\n4+.\n```\n");
    for command in ["run", "check"] {
        scratch
            .sh(&format!("tapecade {command} cart.ef"))
            .says("1:1: warning: this Markdown code fence");
    }
}

#[test]
fn a_tab_in_a_grid_is_pointed_out() {
    Scratch::with("cart.fgs", "+\t+").sh("tapecade check cart.fgs").says("1:2: warning: a tab");
}

#[test]
fn a_character_that_only_looks_right_in_settings_is_named_in_the_first_line() {
    for (settings, named) in [("title = “a”", "`“` is a curly quote"), ("ipf =\u{a0}9", "U+00A0")]
    {
        let ran =
            Scratch::with("cart.ef", "+").and("cart.toml", settings).sh("tapecade run cart.ef");
        assert!(ran.exits(1).stderr.lines().next().unwrap().contains(named), "{}", ran.stderr);
    }
}

#[test]
fn wide_data_is_pointed_out_once_with_the_way_to_its_glyph_unless_it_is_allowed() {
    let scratch = Scratch::with("cart.ef", "[.>]@▄█★").and("advised.ef", "H.@8");
    let ran = scratch.sh("tapecade check cart.ef");
    ran.says("modulo 256").says("`H` and use 56, which is `8`").says("allow = [\"wide-data\"]");
    assert_eq!(ran.stderr.matches("warning").count(), 1);
    scratch.sh("tapecade run advised.ef").gives("▄");
    scratch.and("cart.toml", "allow = ['wide-data']").sh("tapecade check cart.ef").gives("");
}

#[test]
fn a_warning_gives_its_name_and_a_misspelt_name_is_pointed_out() {
    let scratch = Scratch::with("cart.ef", "F%").and("cart.toml", "allow = ['zero-divisr']");
    scratch.sh("tapecade check cart.ef").exits(0).says(" [zero-divisor]\n").says("`allow` must be");
    let scratch = scratch.and("cart.toml", "");
    scratch.sh("tapecade check cart.ef --set allow=tab,zero-divisor").gives("");
}

#[test]
fn placeholder_dots_after_the_code_are_no_slip() {
    Scratch::with("cart.ef", "f(+@)f@....XZ\\_").sh("tapecade check cart.ef").gives("");
}

#[test]
fn an_exported_game_is_not_given_the_extension_of_something_else() {
    let scratch = Scratch::with("cart.ef", "+");
    for name in ["x.tar", "x.PNG", "x.css", "x.ef"] {
        scratch.sh(&format!("tapecade export cart.ef -o {name}")).exits(2).says("program");
    }
    scratch.sh("ls -A").gives("cart.ef\n");
}

#[test]
fn unpack_does_not_adopt_files_that_are_not_the_carts() {
    for stale in ["p.toml", "p.keys", "p.tiles.png"] {
        let scratch = Scratch::with("cart.ef", "+").and(stale, "stale");
        scratch.sh("tapecade pack cart.ef -o q.png && mv q.png p.png").exits(0);
        scratch.sh("tapecade unpack p.png --force").exits(2).says(stale);
        assert!(!scratch.path("p.ef").exists() && scratch.read(stale) == "stale");
    }
}
