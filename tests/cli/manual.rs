//! `--help`, `tapecade man` and `tapecade completions`

use crate::commands::COMMANDS;
use crate::other_players::{WORDS, windows_program};
use crate::scratch::Scratch;

fn answer(arguments: &str) -> String {
    let ran = Scratch::new().sh(&format!("tapecade {arguments}"));
    assert_eq!(ran.exits(0).stderr, "");
    ran.text()
}

/// Without their dashes, which each shell and roff spell in their own way.
fn long_flags(command: &str) -> Vec<String> {
    let help = answer(&format!("{command} --help"));
    let flags = help.split_whitespace().filter_map(|word| word.strip_prefix("--"));
    flags.map(|flag| flag.trim_end_matches(|c: char| !c.is_alphabetic()).to_owned()).collect()
}

#[test]
fn the_examples_of_the_authors_commands_work_as_they_stand() {
    for command in ["check", "minify", "pack", "unpack", "export"] {
        let help = answer(&format!("{command} --help"));
        let (_, examples) = help.split_once("\nExample").expect(&help);
        let examples: Vec<_> = examples.lines().skip(1).map(str::trim).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            assert!(example.starts_with(&format!("tapecade {command} ")), "{example}");
            let scratch =
                Scratch::with("game.ef", "+'").and("tapecade.exe", windows_program(WORDS));
            if command == "unpack" {
                scratch.sh("tapecade pack game.ef && rm game.ef").exits(0);
            }
            scratch.sh(example).exits(0);
        }
    }
}

#[test]
fn the_program_and_run_have_examples_too() {
    for arguments in ["--help", "-h", "run --help"] {
        assert!(answer(arguments).contains("\nExamples:\n  tapecade "), "{arguments}");
    }
}

#[test]
fn the_man_page_has_a_section_for_each_command_with_its_flags() {
    let page = answer("man").replace("\\-", "-");
    assert_eq!(page.matches("\n.TH ").count(), 1);
    assert!(page.contains("\n.SH NAME\ntapecade - ") && page.contains("\n.SH EXAMPLES\n"));
    for command in COMMANDS {
        let heading = format!("\"TAPECADE {}\"", command.to_uppercase());
        let section =
            page.split("\n.SH ").find(|section| section.starts_with(&heading)).expect(&heading);
        for flag in long_flags(command) {
            assert!(section.contains(&format!("--{flag}")), "{command} --{flag}");
        }
    }
}

#[test]
fn each_shells_completions_know_the_commands_and_the_flags() {
    let flags = long_flags("run");
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = answer(&format!("completions {shell}"));
        for word in COMMANDS.into_iter().chain(flags.iter().map(String::as_str)) {
            assert!(script.contains(word), "{shell}: {word}");
        }
    }
    Scratch::new().sh("tapecade completions cmd").exits(2).says("bash");
}

#[test]
fn bash_completes_a_command_and_a_flag() {
    let script = r#"
        . <(tapecade completions bash)
        COMP_WORDS=(tapecade "$@") COMP_CWORD=$#
        _tapecade tapecade "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}""#;
    let scratch = Scratch::with("complete", script);
    scratch.sh("bash complete unp").gives("unpack\n");
    scratch.sh("bash complete run --sa").gives("--save-state\n");
}
