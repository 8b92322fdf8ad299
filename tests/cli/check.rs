//! `tapecade check`

use serde_json::{Value, json};

use crate::samples::SAMPLES;
use crate::scratch::Scratch;

/// Exactly one warning, at this `line:column`.
#[track_caller]
fn assert_warns(name: &str, source: &str, place: &str, words: &str) {
    let ran = Scratch::with(name, source).sh(&format!("tapecade check {name}"));
    ran.exits(0).prints("").says(&format!("{name}:{place}: warning: ")).says(words);
    assert_eq!(ran.stderr.matches("warning: ").count(), 1, "{}", ran.stderr);
}

fn findings(scratch: &Scratch, carts: &str, status: i32) -> Vec<Value> {
    let ran = scratch.sh(&format!("tapecade check --json {carts}"));
    assert_eq!(ran.exits(status).stderr, "");
    serde_json::from_slice(&ran.stdout).unwrap()
}

#[test]
fn a_sound_cart_gets_no_word_and_is_not_run() {
    let scratch = Scratch::with("cart.ef", "f(-`')+f # A note.\n[.>]@Hi\n");
    scratch.sh("tapecade check cart.ef").gives("");
    for sample in &SAMPLES {
        let scratch = Scratch::with(&sample.file(), sample.lively);
        scratch.sh(&format!("tapecade check {}", sample.file())).gives("");
    }
}

#[test]
fn an_at_sign_that_turns_code_into_data_is_a_warning() {
    assert_warns("cart.ef", "+'\n-`@>'", "2:3", "into data");
    assert_warns("cart.ef", "+'@\n2'>.", "1:3", "into data");
}

#[test]
fn comments_do_not_hide_that_the_data_is_code() {
    assert_warns(
        "cart.ef",
        "+'@\n# The second part.\n2'>. # Print it, then stop!",
        "1:3",
        "into data",
    );
}

#[test]
fn prose_outside_a_comment_is_a_warning_for_each_word() {
    assert_warns("cart.ef", "é(+)\né' oops", "2:4", "`o` is called but never defined");
}

#[test]
fn a_test_of_a_flag_that_cannot_be_set_is_a_warning() {
    assert_warns("cart.ef", "+\n1$`'", "2:3", "always skips");
    assert_warns("cart.ef", "f(-)f`'", "1:6", "always skips");
}

#[test]
fn commands_after_a_second_hash_are_a_warning_unless_comments_are_paired() {
    assert_warns("cart.ef", "+\n+ #two# '\n", "2:7", "second `#`");
    let scratch = Scratch::with("cart.ef", "+ #two# '\n");
    scratch.sh("tapecade check cart.ef --set comments=paired").gives("");
    scratch.and("cart.toml", "comments = \"paired\"").sh("tapecade check cart.ef").gives("");
}

#[test]
fn what_the_original_would_run_differently_is_a_warning() {
    for (source, place) in [
        ("-\n`'", "2:1"),
        ("-` '", "1:2"),
        ("f(`')- f", "1:8"),
        ("F%'", "1:2"),
        ("J<.@Hi\n", "1:7"),
        ("'@", "1:2"),
        ("f((+)')f", "1:3"),
    ] {
        assert_warns("cart.ef", source, place, "original interpreter");
    }
}

#[test]
fn a_command_that_the_forg_never_reaches_is_a_warning() {
    assert_warns("cart.fgs", "v\n.v+", "2:3", "never reach");
}

#[test]
fn a_warning_shows_its_line_and_a_caret_whatever_the_line_endings() {
    for ending in ["\n", "\r\n", "\r"] {
        let ran =
            Scratch::with("cart.ef", format!("+{ending}+ x{ending}")).sh("tapecade check cart.ef");
        ran.says("cart.ef:2:3: ").says("\n  + x\n    ^\n");
    }
}

#[test]
fn the_settings_and_the_demo_script_are_checked_too() {
    let scratch = Scratch::with("cart.ef", "+").and("cart.toml", "ipf = 9\ncolour = 1");
    scratch.sh("tapecade check cart.ef").exits(0).says("cart.toml:2:1: warning: ").says("colour");
    scratch
        .and("cart.keys", "10 Return")
        .sh("tapecade check cart.ef")
        .exits(1)
        .says("cart.keys:1:4: ");
}

#[test]
fn every_cart_is_checked_and_the_worst_sets_the_status() {
    let scratch = Scratch::with("wrong.b", "+\n+]").and("odd.ef", "x");
    scratch.sh("tapecade check wrong.b odd.ef").exits(1).says("wrong.b:2:2: ").says("odd.ef:1:1: ");
    let ran = scratch.sh("tapecade check gone.ef wrong.b odd.ef");
    ran.exits(2).prints("").says("cannot read gone.ef").says("wrong.b:2:2: ").says("odd.ef:1:1: ");
    scratch.sh("tapecade check").exits(2).says("CART");
}

#[test]
fn json_is_one_array_of_all_the_findings() {
    let scratch = Scratch::with("wrong.b", "+\n+]").and("é \"x\".ef", "+ x").and("good.b", "+");
    scratch.sh("tapecade check --json good.b").gives("[]\n");
    let mut found = findings(&scratch, "é*.ef good.b wrong.b gone.ef", 2);
    for (finding, words) in found.iter_mut().zip(["never defined", "`]`", "cannot read"]) {
        let message = finding.as_object_mut().unwrap().remove("message").unwrap();
        assert!(message.as_str().unwrap().contains(words), "{message}");
    }
    let wanted = [
        json!({"severity": "warning", "path": "é \"x\".ef", "line": 1, "column": 3}),
        json!({"severity": "error", "path": "wrong.b", "line": 2, "column": 2}),
        json!({"severity": "error", "path": "gone.ef", "line": null, "column": null}),
    ];
    assert_eq!(found, wanted);
}

#[test]
fn an_editor_can_pipe_in_what_is_not_saved_yet() {
    let found = findings(&Scratch::with("buffer", "+\nx"), "- --lang easyfuck <buffer", 0);
    assert_eq!((found.len(), &found[0]["line"]), (1, &json!(2)));
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_says_so() {
    let found = findings(&Scratch::with("cart.ef", "x\n".repeat(5000)), "cart.ef", 0);
    assert_eq!(found.len(), 100);
    assert!(found[99]["message"].as_str().unwrap().contains("4900 more"));
}

#[test]
fn snake_with_padded_lines_gets_one_warning_at_the_first_of_its_data() {
    let scratch = Scratch::new();
    scratch.sh("tapecade unpack snake -o mine.ef && sed -i 's/$/  /' mine.ef").exits(0);
    let found = findings(&scratch, "mine.ef", 0);
    let first = scratch.read("mine.ef").lines().position(|line| line.starts_with('@')).unwrap();
    assert_eq!((found.len(), &found[0]["line"]), (1, &json!(first + 1)));
    assert!(found[0]["message"].as_str().unwrap().ends_with("[trailing-space]"));
}

#[test]
fn an_unpacked_bundled_cart_has_an_id_of_its_own_and_a_borrowed_one_is_a_warning() {
    let scratch = Scratch::new();
    let unpack = "tapecade unpack snake -f -o mine.ef 2>/dev/null && grep ^id mine.toml";
    let ids = [(); 2].map(|()| scratch.sh(unpack).stdout);
    assert!(ids[0].starts_with(b"id = \"mine-") && ids[0] != ids[1]);
    scratch.sh("tapecade check mine.ef snake").gives("");
    for (id, says) in [("tapecade.snake", "a bundled cart"), ("game", "a common one")] {
        let line = format!("sed -i 's/^id.*/id = \"{id}\"/' mine.toml && tapecade check mine.ef");
        scratch.sh(&line).exits(0).says("mine.toml:7:1: warning: ").says(says);
    }
    scratch.sh("tapecade check mine.ef --set allow=borrowed-id,wide-data").gives("");
}

#[test]
fn settings_or_a_script_in_a_code_fence_are_told_so() {
    for (name, text) in [("cart.toml", "```toml\nipf = 9\n```\n"), ("cart.keys", "~~~\n1 a\n~~~")] {
        let ran = Scratch::with("cart.ef", "+").and(name, text).sh("tapecade check cart.ef");
        ran.exits(1).says(&format!("{name}:1:1: ")).says("Markdown code fence");
    }
}

#[test]
fn settings_in_an_older_encoding_are_told_so_unless_it_is_western() {
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
    let check = |encoding: &'static encoding_rs::Encoding, title: &str| {
        let toml = format!("ipf = 9\ntitle = \"{title}\"\n");
        let scratch = Scratch::with("cart.ef", "+").and("cart.toml", encoding.encode(&toml).0);
        scratch.sh("tapecade check cart.ef")
    };
    for (encoding, title, status) in [
        (SHIFT_JIS, "表示", 1),
        (SHIFT_JIS, "ソ", 1),
        (SHIFT_JIS, "ゲーム", 0),
        (GBK, "游戏", 0),
        (WINDOWS_1251, "Змейка", 0),
    ] {
        check(encoding, title)
            .exits(status)
            .says("cart.toml:2:10: ")
            .says("save the file as UTF-8");
    }
    check(WINDOWS_1252, "“Größe” déjà").gives("");
}
