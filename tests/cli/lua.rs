//! Lua carts, against Debian's `lua5.4` and through each command.

use std::fs;

use crate::scratch::Scratch;

const PONG: &str = include_str!("../lua/pong.lua");
const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lua");
/// Lua prints a whole float with `.0`, where a cart has only one kind of number.
const REAL_LUA: &str = r"lua5.4 cart.lua > real && sed -E 's/([0-9])\.0\b/\1/g' real";

fn assert_prints_as_lua(name: &str, scratch: &Scratch) {
    let expected = scratch.sh(REAL_LUA).exits(0).text();
    assert!(!expected.is_empty(), "{name} prints nothing");
    let ran = scratch.sh("tapecade run cart.lua");
    assert_eq!((ran.text(), &*ran.stderr), (expected, ""), "{name}");
}

#[test]
fn each_part_of_the_language_prints_what_lua_prints() {
    let programs = Vec::from_iter(fs::read_dir(format!("{FOLDER}/programs")).unwrap());
    assert!(programs.len() >= 8);
    for path in programs.into_iter().map(|entry| entry.unwrap().path()) {
        let scratch = Scratch::with("cart.lua", fs::read(&path).unwrap());
        assert_prints_as_lua(&path.display().to_string(), &scratch);
    }
}

/// Set `LUA_PROGRAMS` to try more of them.
#[test]
fn random_programs_print_what_lua_prints() {
    let count = std::env::var("LUA_PROGRAMS").map_or(20, |count| count.parse().unwrap());
    for seed in 1..=count {
        let scratch = Scratch::new();
        scratch.sh(&format!("lua5.4 '{FOLDER}/random_program.lua' {seed} > cart.lua")).exits(0);
        assert_prints_as_lua(&format!("seed {seed}"), &scratch);
    }
}

#[test]
fn input_is_read_by_lines_and_by_numbers() {
    let source = "print(io.read('n', 'n')) io.read() for _ = 1, 3 do print(io.read()) end";
    let ran = Scratch::with("cart.lua", source)
        .sh(r"printf '12 -3.5\ncafé\nend' | tapecade run cart.lua");
    ran.gives("12\t-3.5\ncafé\nend\nnil\n");
}

#[test]
fn a_failure_gives_its_place_its_source_line_and_the_calls() {
    let source =
        "local function move(body)\n  return body.speed.x\nend\nprint('before')\nmove({})\n";
    let ran = Scratch::with("game.lua", source).sh("tapecade run game.lua");
    let expected = "game.lua:2:21: attempt to index a nil value (field 'speed')\n    \
        return body.speed.x\n                      ^\n  in function 'move', line 2\n  in the main chunk, line 5\n";
    assert_eq!(ran.exits(1).prints("before\n").stderr, expected);
}

#[test]
fn check_warns_of_unset_globals_wrong_buttons_and_wrong_counts_of_arguments() {
    let source = "score = 0\nprint(scroe)\nif btn('jump') then spr(1, 2) end\n";
    let scratch = Scratch::with("game.lua", source);
    scratch
        .sh("tapecade check game.lua")
        .exits(0)
        .says("game.lua:2:7: warning: the global `scroe` is never set; did you mean `score`?")
        .says("game.lua:3:8: warning: there is no button \"jump\"")
        .says(
            "game.lua:3:21: warning: `spr(tile, x, y, w, h, flip_x, flip_y)` is given 2 arguments",
        );
    let allowing = scratch.and("game.toml", "allow = ['unset-global', 'button', 'arguments']");
    allowing.sh("tapecade check game.lua").gives("");
}

const PLAY: &str = "--keys keys --seed 4 --frames 200 --screen screen > /dev/null && cat screen";

fn pong() -> Scratch {
    let settings = "# Mine.\nsize = '40x13'\n\n[buttons]\nnorth = 'n'\n";
    Scratch::with("game.lua", PONG).and("game.toml", settings).and("keys", "100 Hold Up")
}

#[test]
fn a_cart_plays_alike_as_lua_as_built_easyfuck_as_a_picture_and_as_a_program() {
    let scratch = pong();
    let screen = scratch.sh(&format!("tapecade run game.lua {PLAY}")).exits(0).text();
    assert!(
        screen.contains("0 : 0") && screen.lines().nth(1).unwrap().starts_with(" █"),
        "{screen}"
    );
    scratch
        .sh("tapecade build game.lua -o built.ef && tapecade pack game.lua -o packed.png")
        .exits(0);
    scratch.sh("tapecade export game.lua -o exported && tapecade build game.lua").exits(0);
    for run in [
        "tapecade run built.ef",
        "tapecade run game.ef",
        "tapecade run packed.png",
        "./exported run",
    ] {
        scratch.sh(&format!("{run} {PLAY}")).gives(&screen);
    }
    scratch.sh("tapecade check built.ef game.lua").gives("");
    scratch.sh(&format!("tapecade run built.ef --set quirks=original {PLAY}")).gives(&screen);
}

#[test]
fn building_beside_the_source_keeps_its_settings_and_leaves_none_stale() {
    let scratch = pong();
    scratch.sh("tapecade build game.lua").exits(0);
    assert!(scratch.read("game.toml").contains("\nfps = 60\n"));
    scratch.sh("echo 'print(screen())' > game.lua && tapecade build game.lua --force").exits(0);
    let settings = scratch.read("game.toml");
    assert!(settings.ends_with("\n# Mine.\nsize = '40x13'\n\n[buttons]\nnorth = 'n'\n"));
    assert!(!settings.contains("fps"), "{settings}");
    scratch.sh("tapecade run game.ef").gives("40\t13\n");
    scratch.sh("tapecade build game.ef -o other.ef").exits(2).says("only Lua is compiled");
}

#[test]
fn kept_numbers_are_found_by_name_in_a_new_version_of_the_cart() {
    let scratch = Scratch::with("game.lua", "kept.runs = (kept.runs or 0) + 1 kept.best = -2.5");
    scratch.sh("tapecade run game.lua --keep k && tapecade run game.lua --keep k").gives("");
    let scratch =
        scratch.and("game.lua", "kept.added = 7 for k, v in pairs(kept) do print(k, v) end");
    scratch.sh("tapecade run game.lua --keep k").gives("runs\t2\nbest\t-2.5\nadded\t7\n");
}

#[test]
fn a_new_lua_cart_passes_the_check() {
    Scratch::new()
        .sh("tapecade new game.lua 2> told && tapecade check game.lua")
        .exits(0)
        .prints("");
}
