//! `run --save-state` and `run --load-state`

use crate::samples::SAMPLES;
use crate::scratch::Scratch;

const ENGINES: [&str; 3] = ["plain", "portable", "fast"];
/// Counts up from 1, a number in three steps.
const COUNTER: &str = "+['+]";

/// With a file `save` from after the first frame, which printed `123`.
fn saved_counter() -> Scratch {
    let scratch = Scratch::with("cart.ef", COUNTER);
    scratch.sh("tapecade run cart.ef --ipf 10 --frames 1 --save-state save").gives("123");
    scratch
}

#[test]
fn a_save_from_any_engine_goes_on_in_any_other_as_the_unbroken_run_does() {
    for sample in &SAMPLES {
        let (cart, settings) = (sample.file(), "--seed 3 --ipf 20011 --set size=12x3");
        let scratch = Scratch::with(&cart, sample.lively);
        let whole = scratch.played(&format!("{cart} {settings} --frames 8 --png whole.png"));
        for saver in ENGINES {
            let first = scratch.played(&format!(
                "{cart} {settings} --engine {saver} --frames 4 --save-state save"
            ));
            for loader in ENGINES {
                let rest = scratch.played(&format!(
                    "{cart} --engine {loader} --load-state save --frames 8 --png rest.png"
                ));
                rest.ends_like(&whole);
                let which = format!("{cart} from {saver} to {loader}");
                assert!(!rest.output.is_empty(), "{which}");
                assert!([&first.output[..], &rest.output].concat() == whole.output, "{which}");
                assert!(scratch.bytes("rest.png") == scratch.bytes("whole.png"), "{which}");
            }
        }
    }
}

#[test]
fn the_clock_and_the_steps_go_on_and_the_limits_count_from_time_0() {
    let scratch = saved_counter();
    for (limit, status, output, stats) in [
        ("--frames 3", 0, "45678910", "steps=30 clock_ms=50"),
        ("--frames 0", 0, "", "steps=10 clock_ms=16"),
        ("--max-steps 12", 3, "4", "steps=12 clock_ms=20"),
    ] {
        let ran = scratch.sh(&format!("tapecade run cart.ef --load-state save --stats {limit}"));
        ran.exits(status).prints(output).says(stats);
    }
}

#[test]
fn a_save_in_a_wait_keeps_what_is_left_of_it() {
    let scratch = Scratch::with("cart.ef", ">FWZ'");
    scratch.sh("tapecade run cart.ef --frames 100 --save-state save").gives("");
    let ran = scratch.sh("tapecade run cart.ef --load-state save --stats");
    assert_eq!(ran.exits(0).prints("2").stat("clock_ms"), Some(2400));
}

#[test]
fn a_game_can_be_played_in_sittings_with_one_script_and_one_save() {
    let scratch = Scratch::new();
    scratch.sh("tapecade unpack snake").exits(0);
    let play = |flags: &str| scratch.played(&format!("snake --keys snake.keys {flags}"));
    play("--frames 200 --save-state save");
    play("--frames 300 --load-state save --save-state save");
    play("--frames 400 --load-state save").ends_like(&play("--frames 400"));
}

#[test]
fn a_new_script_finishes_a_half_typed_number() {
    let scratch =
        Scratch::with("cart.ef", "\"'").and("first", "100 4").and("rest", "200 2\n300 Enter");
    scratch.sh("tapecade run cart.ef --keys first --save-state save").gives("");
    scratch.sh("tapecade run cart.ef --keys rest --load-state save").gives("42");
}

#[test]
fn piped_input_comes_from_the_run_that_loads() {
    let scratch = Scratch::with("cart.lbf", ",^,^av#");
    scratch.sh("echo 40 1 | tapecade run cart.lbf --max-steps 2 --save-state save").exits(3);
    scratch.sh("echo 2 | tapecade run cart.lbf --load-state save").gives("42");
}

#[test]
fn a_cart_that_had_ended_or_failed_still_has() {
    let scratch = Scratch::with("ends.lbf", "7#").and("fails.lbf", "7#d");
    scratch.sh("tapecade run ends.lbf --save-state save").gives("7");
    let again = scratch.played("ends.lbf --load-state save");
    assert_eq!((again.screen.trim_end(), again.output.len()), ("7", 0));
    scratch.sh("tapecade run fails.lbf --save-state save").exits(1);
    scratch
        .sh("tapecade run fails.lbf --load-state save")
        .exits(1)
        .prints("")
        .says("fails.lbf:1:3: ");
}

#[test]
fn a_save_follows_its_cart_to_another_name_or_into_a_picture() {
    let scratch = saved_counter();
    scratch.sh("mv cart.ef moved.ef && tapecade pack moved.ef").exits(0);
    for cart in ["moved.ef", "moved.png"] {
        scratch.sh(&format!("tapecade run {cart} --load-state save --frames 2")).gives("456");
    }
}

#[test]
fn a_setting_that_the_save_overrules_is_named() {
    let scratch = saved_counter();
    scratch.sh("tapecade run cart.ef --load-state save --frames 2 --ipf 10").gives("456");
    scratch.sh("tapecade run cart.ef --load-state save --frames 2 --ipf 99").says("ipf");
}

#[test]
fn a_save_may_replace_the_one_it_came_from_but_nothing_else_may() {
    let scratch = saved_counter();
    let run = "tapecade run cart.ef --load-state save";
    scratch.sh(&format!("{run} --frames 2 --screen save")).exits(2).says("overwritten");
    scratch.sh(&format!("{run} --frames 2 --save-state ./save")).gives("456");
    scratch.sh(&format!("{run} --frames 3")).gives("78910");
}

#[test]
fn a_cut_damaged_foreign_or_newer_file_is_refused_and_left_alone() {
    let scratch = saved_counter();
    let save = scratch.bytes("save");
    let changed = |at: usize| {
        let mut bytes = save.clone();
        bytes[at] ^= 0x40;
        bytes
    };
    for (bytes, why) in [
        (save[..save.len() - 1].to_vec(), "cut short"),
        (save[..9].to_vec(), "cut short"),
        (changed(save.len() / 2), "damaged"),
        (changed(8), "newer Tapecade"),
        (COUNTER.into(), "not a Tapecade saved state"),
        (Vec::new(), "not a Tapecade saved state"),
    ] {
        let scratch = Scratch::with("cart.ef", COUNTER).and("bad", &bytes);
        let ran = scratch.sh("tapecade run cart.ef --load-state bad --save-state bad");
        ran.exits(1).prints("").says("bad").says(why);
        assert_eq!(scratch.bytes("bad"), bytes);
        scratch.sh("ls -A").gives("bad\ncart.ef\n");
    }
}

#[test]
fn a_save_of_another_cart_or_language_is_refused_and_left_alone() {
    let scratch = saved_counter().and("edited.ef", "+['-]").and("same.b", COUNTER);
    let save = scratch.bytes("save");
    for cart in ["edited.ef", "same.b"] {
        let ran = scratch.sh(&format!("tapecade run {cart} --load-state save --save-state save"));
        ran.exits(1).prints("").says("another cart");
    }
    assert_eq!(scratch.bytes("save"), save);
}

#[test]
fn a_missing_save_is_status_2() {
    Scratch::new().sh("tapecade run d6 --load-state gone").exits(2).says("cannot read gone");
}
