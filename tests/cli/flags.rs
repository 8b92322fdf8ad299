//! The flags of `run` that steer the clock, the seed and Forgscript.

use crate::samples::SAMPLES;
use crate::scratch::Scratch;

#[test]
fn stats_is_one_last_line_with_the_clock_rounded_down() {
    let ran = Scratch::with("cart.ef", "+++'").sh("tapecade run cart.ef --ipf 1 --stats");
    assert_eq!(ran.exits(0).prints("3").stderr, "steps=4 clock_ms=66\n");
}

#[test]
fn stats_comes_after_an_error() {
    let ran = Scratch::with("cart.lbf", "1^0^d").sh("tapecade run cart.lbf --stats");
    assert_eq!(ran.exits(1).stat("steps"), Some(4));
}

#[test]
fn frames_stops_every_language_on_the_same_clock() {
    for sample in &SAMPLES {
        let line = format!("tapecade run {} --frames 90 --ipf 7 --stats", sample.file());
        let ran = Scratch::with(&sample.file(), sample.endless).sh(&line);
        assert_eq!(ran.exits(0).stderr, "steps=630 clock_ms=1500\n", "{line}");
    }
}

#[test]
fn a_frame_is_100_000_steps_but_20_000_000_in_brainfuck() {
    for sample in &SAMPLES {
        let line = format!("tapecade run {} --frames 1 --stats", sample.file());
        let steps = if sample.language == "brainfuck" { 20_000_000 } else { 100_000 };
        let ran = Scratch::with(&sample.file(), sample.endless).sh(&line);
        assert_eq!(ran.stat("steps"), Some(steps), "{line}");
    }
}

#[test]
fn frames_can_stop_a_cart_before_it_starts_or_in_a_wait() {
    let scratch = Scratch::with("cart.ef", "'FW'");
    scratch.sh("tapecade run cart.ef --frames 0").gives("");
    let ran = scratch.sh("tapecade run cart.ef --frames 30 --stats");
    assert_eq!(ran.exits(0).prints("0").stat("clock_ms"), Some(500));
}

#[test]
fn the_largest_numbers_that_the_flags_take_do_no_harm() {
    let most = u64::MAX;
    let line = format!("tapecade run cart.ef --frames {most} --max-steps {most} --seed {most}");
    for ipf in ["1", "1000000000000"] {
        Scratch::with("cart.ef", "FW'").sh(&format!("{line} --ipf {ipf}")).gives("240");
    }
}

#[test]
fn max_steps_stops_every_language_with_status_3() {
    for sample in &SAMPLES {
        let line = format!("tapecade run {} --max-steps 1234 --stats", sample.file());
        let ran = Scratch::with(&sample.file(), sample.endless).sh(&line);
        assert_eq!(ran.exits(3).says("--max-steps").stat("steps"), Some(1234), "{line}");
    }
}

#[test]
fn a_cart_that_ends_on_its_last_allowed_step_has_ended() {
    let scratch = Scratch::with("cart.ef", "+'+'");
    scratch.sh("tapecade run cart.ef --max-steps 4").gives("12");
    scratch.sh("tapecade run cart.ef --max-steps 3").exits(3).prints("1");
}

#[test]
fn a_seed_starts_splitmix64() {
    // From 0, its first outputs start with the bytes e2, 6e and 06.
    let scratch = Scratch::with("cart.ef", "?'2.?'2.?'").and("cart.waru", "#>#>#r");
    scratch.sh("tapecade run cart.ef --seed 0").gives("226 110 6");
    scratch.sh("tapecade run cart.waru --seed 0").gives("e60\n");
    assert_ne!(scratch.sh("tapecade run cart.ef --seed 1").text(), "226 110 6");
}

#[test]
fn without_a_seed_each_run_differs() {
    let scratch = Scratch::with("cart.ef", "?'".repeat(16));
    assert_ne!(
        scratch.sh("tapecade run cart.ef").stdout,
        scratch.sh("tapecade run cart.ef").stdout
    );
}

/// Reads and prints three times.
const FORG_ECHO: &str = "<v\n>v\n<v\n>v\n<v\n>v";

#[test]
fn forgscript_prints_a_number_a_line_unless_silent() {
    let scratch = Scratch::with("cart.fgs", FORG_ECHO);
    scratch.sh("echo 1 -2 3 | tapecade run cart.fgs").gives("1\n-2\n3\n");
    scratch.sh("echo 1 -2 3 | tapecade run cart.fgs --silent").gives("1-23");
}

#[test]
fn ascii_forgscript_passes_over_line_endings_unless_crlf() {
    let scratch = Scratch::with("cart.fgs", FORG_ECHO).and("input", "é\r\n€!");
    scratch.sh("cat input | tapecade run cart.fgs --ascii").gives("é€!");
    scratch.sh("cat input | tapecade run cart.fgs --ascii --crlf").gives("é\r\n");
}

#[test]
fn ascii_forgscript_prints_a_stand_in_for_what_is_no_character() {
    Scratch::with("cart.fgs", "-v\n>v").sh("tapecade run cart.fgs --ascii").gives("\u{fffd}");
}
