//! What a run writes into a pipe.

use crate::scratch::Scratch;

#[test]
fn only_what_the_cart_prints_is_written() {
    let scratch = Scratch::with("cart.ef", "\"'KGLRT,'");
    scratch.sh("echo 12 A | tapecade run cart.ef").gives("1265");
}

#[test]
fn a_carts_own_escape_sequences_are_kept() {
    let scratch = Scratch::with("cart.ef", "[.>]@\x1b[31mred\x07");
    scratch.sh("tapecade run cart.ef").gives("\x1b[31mred\x07");
}

#[test]
fn a_day_of_waiting_is_not_slept() {
    let line = "tapecade run cart.ef --frames 5184000 --stats";
    let ran = Scratch::with("cart.ef", "F[W]").sh(line);
    assert_eq!(ran.exits(0).stat("clock_ms"), Some(86_400_000));
}

#[test]
fn no_sound_device_is_opened() {
    let device = r#"pcm.!default { type file; slave.pcm { type null }; file "heard"; format raw }"#;
    let scratch = Scratch::with("cart.ef", "TW@!2").and("alsa.conf", device);
    scratch.sh("tapecade run cart.ef").gives("");
    assert!(!scratch.path("heard").exists());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for (file, source, start) in [
        ("cart.ef", "4+[.]", "AAAA"),
        ("cart.lbf", "7[#]", "7777"),
        ("cart.fgs", ">", "0\n0\n"),
        ("cart.waru", "r(.)", "0\n0\n"),
        ("cart.b", "+[.]", "\x01\x01\x01\x01"),
    ] {
        let scratch = Scratch::with(file, source);
        scratch
            .sh(&format!("{{ tapecade run {file}; echo $? >status; }} | head -c 4"))
            .gives(start);
        assert_eq!(scratch.read("status"), "0\n", "{file}");
    }
}

#[test]
fn output_arrives_while_the_cart_still_computes() {
    let line = "mkfifo pipe; tapecade run cart.ef >pipe & head -c 2 pipe; kill $!";
    Scratch::with("cart.ef", "4'[]").sh(line).gives("64");
}

#[test]
fn a_full_disk_is_status_2() {
    for line in ["tapecade run cart.ef >/dev/full", "tapecade list >/dev/full"] {
        Scratch::with("cart.ef", "'").sh(line).exits(2).says("cannot write standard output");
    }
}

#[test]
fn a_message_that_cannot_be_written_leaves_the_status_as_it_is() {
    Scratch::with("cart.ef", "[").sh("tapecade run cart.ef 2>/dev/full").exits(1);
}
