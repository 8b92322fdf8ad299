//! Runs the example on each language's page, and compares it with the output that the page states.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::play::assert_check_is_silent;

/// The text of the first fenced block after `opening`, which ends with the block's first line.
fn block<'a>(section: &'a str, opening: &str) -> Option<&'a str> {
    let (_, rest) = section.split_once(opening)?;
    rest.split_once("```").map(|(block, _)| block)
}

fn check_example(language: &str, extension: &str) {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/{language}.md"));
    let page = fs::read_to_string(page).unwrap().replace("\r\n", "\n");
    let section = page.split("\n## ").find(|section| section.starts_with("Example\n")).unwrap();
    let source = block(section, &format!("```{language}\n")).unwrap();
    let input = block(section, "Input:\n\n```text\n").unwrap_or("");
    let stated = block(section, "Output:\n\n```text\n").unwrap();
    assert!(page.contains(&format!("`.{extension}`")), "the page must name the extension");

    let name = format!("page-{}-{language}", std::process::id());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let cart = folder.join("example").with_extension(extension);
    fs::create_dir_all(&folder).unwrap();
    fs::write(&cart, source).unwrap();
    fs::write(folder.join("input"), input).unwrap();
    assert_check_is_silent(&cart);
    let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .args(["run", "--max-steps=1000000"])
        .arg(cart)
        .stdin(File::open(folder.join("input")).unwrap())
        .output()
        .unwrap();
    fs::remove_dir_all(folder).unwrap();

    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "{complaints}");
    assert_eq!(String::from_utf8_lossy(&output.stdout), stated);
}

#[test]
fn the_easyfuck_example_prints_what_its_page_says() {
    check_example("easyfuck", "ef");
}

#[test]
fn the_lldbf_example_prints_what_its_page_says() {
    check_example("lldbf", "lbf");
}

#[test]
fn the_forgscript_example_prints_what_its_page_says() {
    check_example("forgscript", "fgs");
}

#[test]
fn the_warukunai_example_prints_what_its_page_says() {
    check_example("warukunai", "waru");
}

#[test]
fn the_brainfuck_example_prints_what_its_page_says() {
    check_example("brainfuck", "b");
}
