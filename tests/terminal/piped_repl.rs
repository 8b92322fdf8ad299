//! The REPL with its lines piped in.

use std::process::Output;

use crate::scratch::Scratch;

/// The status, standard output and standard error.
fn repl(arguments: &str, lines: &str) -> (Option<i32>, String, String) {
    let scratch = Scratch::with("lines", lines);
    let line = format!("cat lines | timeout 3m tapecade repl {arguments}");
    let Output { status, stdout, stderr } =
        scratch.command("sh").args(["-c", &line]).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn only_the_answers_are_written() {
    for (language, lines, answers) in [
        ("easyfuck", "f(+')\n# a comment\nff\n[.>]@hi\n", "12hi"),
        ("lldbf", "6^\r\n7^\r\nmv#", "42"),
        ("warukunai", "1>2\n\n<\nr\n", "[12]\n ^\n12\n"),
        ("brainfuck", "++++++[>+++++++<-]\n>.\n", "*"),
    ] {
        assert_eq!(repl(language, lines), (Some(0), answers.into(), String::new()));
    }
}

#[test]
fn an_error_names_its_line_and_the_rest_still_run() {
    let (_, answers, errors) = repl("warukunai", "7\n(5)\n]\nr\n");
    assert_eq!(answers, "7\n");
    assert!(errors.contains("<repl>:2:1: ") && errors.contains("<repl>:3:1: "), "{errors}");
}

#[test]
fn a_fault_in_a_function_points_at_the_line_that_defined_it() {
    let (_, answers, errors) = repl("easyfuck", "f(f+)\nf\n'\n");
    assert_eq!(answers, "0");
    assert!(errors.starts_with("<repl>:1:3: ") && errors.contains("f(f+)"), "{errors}");
}

#[test]
fn a_line_that_reads_takes_the_next_line_as_its_input() {
    assert_eq!(repl("lldbf", ",\n41\n+#\n").1, "42");
}

#[test]
fn the_seed_and_settings_apply() {
    assert_eq!(repl("warukunai --seed 0", "#>\n#r").1, "e6\n");
    assert_eq!(repl("easyfuck --set comments=paired", "#a#+'").1, "1");
}

#[test]
fn every_example_that_warukunai_gives_runs() {
    let examples = repl("warukunai", "examples").1;
    assert!(examples.lines().count() > 1);
    for example in examples.lines().map(|line| line.split(' ').next().unwrap()) {
        let (_, answer, errors) = repl("warukunai", example);
        assert!(!answer.is_empty() && errors.is_empty(), "{example}: {errors}");
    }
}

#[test]
fn forgscript_is_a_grid_and_has_no_repl() {
    let (status, _, message) = repl("forgscript", ">v");
    assert_eq!(status, Some(2));
    assert!(message.contains("grid") && message.contains("tapecade run"), "{message}");
}
