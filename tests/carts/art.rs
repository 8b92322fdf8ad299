//! The text art in `carts/art` against the sheets that are built in.

use std::collections::BTreeSet;
use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::process::Command;

use crate::play::carts_folder;

/// What the names in a folder have before this ending.
fn stems(folder: &Path, ending: &str) -> BTreeSet<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
    names.filter_map(|name| Some(name.to_str()?.strip_suffix(ending)?.to_owned())).collect()
}

/// The bytes of two PNG files may differ with the version of zlib that packed them.
fn pixels(sheet: &Path) -> Vec<u8> {
    let mut reader = png::Decoder::new(Cursor::new(fs::read(sheet).unwrap())).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}

#[test]
fn each_sheet_is_what_its_art_gives() {
    let (carts, scratch) = (carts_folder(), tempfile::tempdir().unwrap());
    let names = stems(&carts, ".tiles.png");
    assert!(names.contains("wick"));
    assert_eq!(names, stems(&carts.join("art"), ".txt"));
    for name in names {
        let sheet = format!("{name}.tiles.png");
        let status = Command::new("python3")
            .args(["-B", "tools/tiles.py", &format!("art/{name}.txt")])
            .arg(scratch.path().join(&sheet))
            .current_dir(&carts)
            .status();
        assert!(status.unwrap().success());
        let is_same = pixels(&scratch.path().join(&sheet)) == pixels(&carts.join(&sheet));
        assert!(is_same, "carts/art/{name}.txt no longer gives carts/{sheet}");
    }
}
