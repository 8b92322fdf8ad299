//! `run --keys`

use crate::scratch::Scratch;
use crate::shell::Ran;

/// Prints the code of each key, and a space.
const SHOW_KEYS: &str = "+[,'2.]";

fn play(source: &str, keys: &str, flags: &str) -> Ran {
    let scratch = Scratch::with("cart.ef", source).and("keys", keys);
    scratch.sh(&format!("echo unread | tapecade run cart.ef --keys keys {flags}"))
}

fn script(keys: &str) -> String {
    keys.split(' ').enumerate().map(|(index, key)| format!("{} {key}\n", index * 10)).collect()
}

#[test]
fn every_key_name_gives_its_character() {
    play(SHOW_KEYS, &script("a é # Enter Space Backspace"), "").gives("97 233 35 13 32 8 ");
    for directions in ["Up Down Left Right", "PadUp PadDown PadLeft PadRight"] {
        play("+[,.]", &script(directions), "").gives("wsad");
    }
    play("+[,.]", &script("PadSouth PadEast PadWest PadNorth"), "").gives("\r zx");
}

#[test]
fn a_key_comes_at_its_time() {
    let ran = play(",.", "1234 k", "--stats");
    assert_eq!(ran.exits(0).prints("k").stat("clock_ms"), Some(1234));
}

#[test]
fn waiting_for_a_key_after_the_last_ends_the_run() {
    play(",.,.'", "5 a", "").gives("a");
    play("'\"'", "", "").gives("0");
}

#[test]
fn frames_stops_a_run_before_a_later_key() {
    play("+[,.]", "100 a\n2000 b", "--frames 60").gives("a");
}

#[test]
fn the_queue_holds_256_early_keys() {
    play("FW[,.]", &"0 k\n".repeat(300), "").gives(&"k".repeat(256));
}

#[test]
fn a_scripts_seed_holds_unless_the_command_line_has_one() {
    play("?'", "seed 0", "").gives("226");
    play("?'", "seed 1", "--seed 0").gives("226");
}

#[test]
fn typed_keys_echo_on_the_screen_and_not_into_the_pipe() {
    let scratch = Scratch::with("cart.b", ",+.,.").and("keys", script("a Enter"));
    scratch.sh("tapecade run cart.b --keys keys --screen screen").gives("b\n");
    assert_eq!(scratch.read("screen").trim_end(), "ab");
}

#[test]
fn a_wrong_line_is_shown_before_the_cart_runs() {
    play("'", "10 a\n20 Return\n", "").exits(1).prints("").says("keys:2:4: ").says("20 Return");
    play("'", "soon a\n", "").exits(1).says("keys:1:1: ").says("milliseconds");
}

#[test]
fn a_missing_script_is_status_2() {
    Scratch::new().sh("tapecade run d6 --keys gone.keys").exits(2).says("cannot read gone.keys");
}

#[test]
fn a_time_beyond_the_clock_is_refused_at_its_line() {
    for line in ["400000000000000000 a", "192153584101141163 Stop", &format!("{:9<30} a", "")] {
        play(",.", &format!("1 a\n{line}"), "")
            .exits(1)
            .says("keys:2:1: ")
            .says("beyond the clock");
    }
    play(",.FW", "192153584101141162 a", "").gives("a");
}
