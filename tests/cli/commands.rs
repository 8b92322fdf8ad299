//! Naming a command and a cart.

use crate::samples::SAMPLES;
use crate::scratch::Scratch;

pub const COMMANDS: [&str; 16] = [
    "run",
    "new",
    "edit",
    "demo",
    "list",
    "repl",
    "check",
    "build",
    "minify",
    "pack",
    "unpack",
    "export",
    "completions",
    "man",
    "install",
    "uninstall",
];

#[test]
fn help_names_the_commands_and_version_names_the_program() {
    let help = Scratch::new().sh("tapecade --help").exits(0).text();
    for command in COMMANDS {
        assert!(help.contains(&format!("\n  {command} ")), "{help}");
    }
    assert!(Scratch::new().sh("tapecade --version").exits(0).text().starts_with("tapecade "));
}

#[test]
fn list_starts_each_line_with_a_name_that_runs() {
    let scratch = Scratch::new();
    let list = scratch.sh("tapecade list").exits(0).text();
    let names: Vec<_> = list.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert!(names.contains(&"d6") && names.contains(&"snake"), "{list}");
    for name in names {
        let ran = scratch.sh(&format!("tapecade run {name} --max-steps 1"));
        assert_eq!(ran.exits(3).stderr.lines().count(), 1, "{name}: {}", ran.stderr);
    }
}

#[test]
fn list_gives_each_carts_language_and_title() {
    let list = Scratch::new().sh("tapecade list").text();
    assert!(list.lines().any(|line| line.split_whitespace().eq(["snake", "Easyfuck", "Snake"])));
}

#[test]
fn a_file_comes_before_a_bundled_cart_of_its_name() {
    Scratch::with("d6", "[.>]@mine").sh("tapecade run d6 --lang easyfuck").gives("mine");
}

#[test]
fn a_folder_does_not_hide_a_bundled_cart() {
    Scratch::with("d6/notes", "").sh("tapecade run d6 --max-steps 1").exits(3);
}

#[test]
fn a_dash_reads_the_cart_from_standard_input() {
    for sample in &SAMPLES {
        let line = format!("cat source | tapecade run - --lang {}", sample.language);
        Scratch::with("source", sample.source).sh(&line).gives(sample.output);
    }
    Scratch::new().sh("echo + | tapecade run -").exits(2).says("--lang");
}

#[test]
fn lang_overrules_the_extension() {
    let scratch = Scratch::with("cart.b", "7#");
    scratch.sh("tapecade run cart.b").gives("");
    scratch.sh("tapecade run cart.b --lang LLDBF").gives("7");
}

#[test]
fn an_unknown_language_is_told_the_known_ones() {
    let ran = Scratch::new().sh("tapecade run d6 --lang cobol");
    for sample in &SAMPLES {
        ran.exits(2).says(sample.language);
    }
}

#[test]
fn a_cart_that_cannot_be_read_is_status_2() {
    let scratch = Scratch::with("folder.ef/inside", "");
    scratch.sh("tapecade run gone.ef").exits(2).says("cannot read gone.ef");
    scratch.sh("tapecade run folder.ef").exits(2).says("folder.ef: it is a folder");
    scratch.sh("tapecade run snaek").exits(2).says("snaek").says("tapecade list");
}

#[test]
fn a_wrong_command_line_is_status_2_and_runs_nothing() {
    let scratch = Scratch::with("cart.ef", "'");
    for (flags, culprit) in [
        ("--colour", "--colour"),
        ("other.ef", "other.ef"),
        ("--frames", "--frames"),
        ("--frames 1.5", "1.5"),
        ("--max-steps many", "many"),
        ("--seed 18446744073709551616", "--seed"),
        ("--ipf 0", "ipf"),
        ("--set size", "KEY=VALUE"),
        ("--set eof=never", "never"),
    ] {
        scratch.sh(&format!("tapecade run cart.ef {flags}")).exits(2).prints("").says(culprit);
    }
    scratch.sh("tapecade run").exits(2).says("CART");
}

#[test]
fn with_no_display_a_cart_runs_through_the_pipes() {
    let ran = Scratch::with("cart.lbf", ",+#").sh("echo 41 | tapecade cart.lbf");
    ran.exits(0).prints("42").says("no display");
}

#[test]
fn with_no_display_the_shelf_and_the_demo_point_to_run() {
    for line in ["tapecade", "tapecade demo"] {
        Scratch::new().sh(line).exits(2).says("no display").says("tapecade run");
    }
}
