//! Saves and replays that releases made with the bundled carts. However a cart has changed
//! since, they open under its name and play on as they did then.
//!
//! `NAME.keys` is a replay of 480 frames, `NAME.tapesave` a save of the same play at frame 300, and
//! `NAME.txt` the figures and the screen that the release ended on.

use std::fs;

use crate::scratch::Scratch;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/bundled-1");

/// The second release's, of the carts that have changed since.
const SECOND_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/bundled-2");

fn assert_each_ends_as_released(flags: &str) {
    let files =
        [FOLDER, SECOND_FOLDER].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let start = |file: fs::DirEntry| Some(file.path().to_str()?.strip_suffix(".txt")?.to_owned());
    let starts: Vec<_> = files.map(Result::unwrap).filter_map(start).collect();
    assert!(starts.len() >= 20, "{starts:?}");
    for old in &starts {
        let (scratch, (_, name)) =
            (Scratch::new(), old.rsplit_once(std::path::is_separator).unwrap());
        let flags = flags.replace("OLD", &format!("'{old}'"));
        let ran = scratch.sh(&format!("tapecade run {name} {flags} --stats --screen screen"));
        let released = fs::read_to_string(format!("{old}.txt")).unwrap();
        let (figures, screen) = released.split_once('\n').unwrap();
        assert_eq!(ran.exits(0).stderr.split(' ').next(), figures.split(' ').next(), "{name}");
        assert_eq!(scratch.read("screen"), screen, "{name}");
    }
}

#[test]
fn each_replay_ends_on_the_same_screen_after_the_same_steps() {
    assert_each_ends_as_released("--replay OLD.keys");
}

#[test]
fn each_save_plays_on_to_the_same_screen_after_the_same_steps() {
    assert_each_ends_as_released("--load-state OLD.tapesave --keys OLD.keys --frames 480");
}

#[test]
fn one_carts_old_save_and_replay_are_refused_by_another() {
    for flag in ["--load-state '{}/snake.tapesave'", "--replay '{}/snake.keys'"] {
        let line = format!("tapecade run bricks {}", flag.replace("{}", FOLDER));
        Scratch::new().sh(&line).exits(1).says("another cart");
    }
}
