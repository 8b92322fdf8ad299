//! The programs in `tests/cases`, each with what it must print and how many steps it must take.
//!
//! A case's `checked` is `original` where the language's original interpreter printed the same, and
//! `ruling` where the value follows from Tapecade's own rules.

use serde_json::{Value, json};

use crate::scratch::Scratch;

#[test]
fn easyfuck_cases_pass() {
    check(include_str!("../cases/easyfuck.jsonl"));
}

#[test]
fn lldbf_cases_pass() {
    check(include_str!("../cases/lldbf.jsonl"));
}

#[test]
fn forgscript_cases_pass() {
    check(include_str!("../cases/forgscript.jsonl"));
}

#[test]
fn warukunai_cases_pass() {
    check(include_str!("../cases/warukunai.jsonl"));
}

#[test]
fn brainfuck_cases_pass() {
    check(include_str!("../cases/brainfuck.jsonl"));
}

#[test]
fn console_cases_pass() {
    check(include_str!("../cases/console.jsonl"));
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
    let scratch = Scratch::with(&cart, source).and("input", text(case, "stdin"));
    let scratch = scratch.and("keys", text(case, "keys")).and("screen", "");

    let mut line = format!("cat input | tapecade run {cart} --stats");
    for argument in case["args"].as_array().into_iter().flatten() {
        line += &format!(" '{}'", argument.as_str().unwrap());
    }
    for file in ["keys", "screen"].into_iter().filter(|&file| case[file].is_string()) {
        line += &format!(" --{file} {file}");
    }
    let ran = scratch.sh(&line);
    json!({
        "status": ran.status,
        "stdout": ran.text(),
        "stdout_hex": ran.stdout.iter().map(|byte| format!("{byte:02x}")).collect::<String>(),
        "stderr_has": ran.stderr,
        "screen": scratch.read("screen").trim_end_matches('\n'),
        "steps": ran.stat("steps"),
        "clock_ms": ran.stat("clock_ms"),
    })
}

fn text<'a>(case: &'a Value, field: &str) -> &'a str {
    case[field].as_str().unwrap_or_default()
}

fn from_hex(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}
