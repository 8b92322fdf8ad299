//! The programs in this folder, each with what it must print and how many steps it must take.
//!
//! A case's `checked` is `original` where the language's original interpreter printed the same, and
//! `ruling` where the value follows from Tapecade's own rules.

use std::fs::{self, File};
use std::process::Command;

use serde_json::{Value, json};

#[test]
fn easyfuck_cases_pass() {
    check(include_str!("easyfuck.jsonl"));
}

#[test]
fn lldbf_cases_pass() {
    check(include_str!("lldbf.jsonl"));
}

#[test]
fn forgscript_cases_pass() {
    check(include_str!("forgscript.jsonl"));
}

#[test]
fn warukunai_cases_pass() {
    check(include_str!("warukunai.jsonl"));
}

#[test]
fn brainfuck_cases_pass() {
    check(include_str!("brainfuck.jsonl"));
}

#[test]
fn console_cases_pass() {
    check(include_str!("console.jsonl"));
}

fn check(lines: &str) {
    let cases: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!cases.is_empty());
    let wrong: Vec<_> = cases.iter().flat_map(differences).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn differences(case: &Value) -> Vec<String> {
    let got = run(case);
    let fields = case.as_object().unwrap().clone();
    let mut wanted = json!({ "status": 0 });
    wanted.as_object_mut().unwrap().extend(fields);

    let is_met = |field: &str| match field {
        "stderr_has" => text(&got, field).contains(text(&wanted, field)),
        _ => got[field] == wanted[field],
    };
    ["status", "stdout", "stdout_hex", "stderr_has", "screen", "steps", "clock_ms"]
        .into_iter()
        .filter(|&field| !wanted[field].is_null() && !is_met(field))
        .map(|field| format!("{}: {field} is {}, not {}", case["name"], got[field], wanted[field]))
        .collect()
}

/// What the run did, under the names that a case uses.
fn run(case: &Value) -> Value {
    let cart = format!("cart.{}", text(case, "extension"));
    let source = case["source_hex"].as_str().map_or_else(|| text(case, "source").into(), from_hex);
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path(&cart), source).unwrap();
    for file in ["stdin", "keys"] {
        fs::write(path(file), text(case, file)).unwrap();
    }

    // `tests/platforms` names another system's program, behind its emulator.
    let program = std::env::var_os("TAPECADE_PROGRAM");
    let mut command = Command::new(program.unwrap_or(env!("CARGO_BIN_EXE_tapecade").into()));
    command.args(["run", &cart, "--stats"]).current_dir(&folder);
    command.args(case["args"].as_array().into_iter().flatten().map(|word| word.as_str().unwrap()));
    for file in ["keys", "screen"].into_iter().filter(|&file| case[file].is_string()) {
        command.args([&format!("--{file}"), file]);
    }
    let ran = command.stdin(File::open(path("stdin")).unwrap()).output().unwrap();
    let stderr = String::from_utf8(ran.stderr).unwrap();
    let stat = |name: &str| {
        let mut figures = stderr.lines().last()?.split(' ');
        figures.find_map(|figure| figure.strip_prefix(name)?.parse::<u64>().ok())
    };
    json!({
        "status": ran.status.code(),
        "stdout": String::from_utf8_lossy(&ran.stdout),
        "stdout_hex": ran.stdout.iter().map(|byte| format!("{byte:02x}")).collect::<String>(),
        "stderr_has": stderr,
        "screen": fs::read_to_string(path("screen")).unwrap_or_default().trim_end_matches('\n'),
        "steps": stat("steps="),
        "clock_ms": stat("clock_ms="),
    })
}

fn text<'a>(case: &'a Value, field: &str) -> &'a str {
    case[field].as_str().unwrap_or_default()
}

fn from_hex(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}
