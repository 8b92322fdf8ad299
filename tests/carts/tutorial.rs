//! Runs the listings of `docs/tutorial.md`, and checks what the page says of each.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::play::{Screen, assert_check_is_silent};

const PAGE: &str = include_str!("../../docs/tutorial.md");
const BASKET: &str = "╰─╯";
const MISSED: &str = "Missed! Enter plays again";

fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = PAGE.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)).map(str::trim_start).collect()
}

/// What `flag` records after playing a step's listing, counted from 1, with timed keys.
fn record(step: usize, keys: &[(u64, &str)], millis: u64, flag: &str) -> Vec<u8> {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("tutorial-{}-{}", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let script: String = keys.iter().map(|(time, key)| format!("{time} {key}\n")).collect();
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("catch.ef"), blocks("easyfuck")[step - 1]).unwrap();
    fs::write(folder.join("catch.toml"), blocks("toml")[0]).unwrap();
    fs::write(folder.join("keys"), script).unwrap();

    let frames = format!("--frames={}", (millis * 60).div_ceil(1000));
    let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .args(["run", "catch.ef", "--seed=1", "--keys=keys", &frames, flag, "recorded"])
        .current_dir(&folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "step {step}: {complaints}");
    let recorded = fs::read(folder.join("recorded")).unwrap();
    fs::remove_dir_all(folder).unwrap();
    recorded
}

fn screen(step: usize, keys: &[(u64, &str)], millis: u64) -> Screen {
    Screen(String::from_utf8(record(step, keys, millis, "--screen")).unwrap())
}

/// The falling star, which is below the score's.
fn star(screen: &Screen) -> (usize, usize) {
    let stars: Vec<_> = screen.places("★").into_iter().filter(|&(_, row)| row > 0).collect();
    assert_eq!(stars.len(), 1, "{screen:?}");
    stars[0]
}

/// The keys that take the basket under the star by the shorter way round, pressed at `time`.
fn chase(screen: &Screen, time: u64) -> Vec<(u64, &'static str)> {
    let lanes = (star(screen).0 / 4 + 8 - screen.places(BASKET)[0].0 / 4) % 8;
    if lanes <= 4 { vec![(time, "Right"); lanes] } else { vec![(time, "Left"); 8 - lanes] }
}

#[test]
fn the_page_has_five_listings_and_check_warns_of_none() {
    assert_eq!(blocks("easyfuck").len(), 5);
    let folder = tempfile::tempdir().unwrap();
    for (index, listing) in blocks("easyfuck").into_iter().enumerate() {
        let cart = folder.path().join(format!("step-{}.ef", index + 1));
        fs::write(&cart, listing).unwrap();
        assert_check_is_silent(&cart);
    }
}

#[test]
fn no_listing_waits_with_w_because_the_original_drops_keys_there() {
    for line in blocks("easyfuck").into_iter().flat_map(str::lines) {
        assert!(!line.split('#').next().unwrap().contains('W'), "{line}");
    }
}

#[test]
fn step_one_prints_its_data_without_the_colour() {
    assert_eq!(screen(1, &[], 100).0.trim_end(), "Catch the stars!");
}

#[test]
fn step_two_draws_the_basket_on_the_last_row() {
    let screen = screen(2, &[], 100);
    assert_eq!((screen.places(BASKET), screen.0.lines().count()), (vec![(12, 9)], 10));
}

#[test]
fn step_three_steers_the_basket_and_wraps_it_round() {
    for (key, presses, column) in
        [("Right", 1, 16), ("PadLeft", 1, 8), ("x", 1, 12), ("a", 4, 28), ("d", 5, 0)]
    {
        let screen = screen(3, &vec![(100, key); presses], 500);
        assert_eq!(screen.places(BASKET), [(column, 9)], "{key}");
        assert_eq!(screen.0.trim(), BASKET);
    }
}

#[test]
fn step_four_drops_stars_at_a_pace_that_a_key_changes_by_less_than_a_slice() {
    let (column, _) = star(&screen(4, &[], 80));
    let taps: Vec<_> = (0..6).map(|press| (press * 205, "Left")).collect();
    for row in 1..9 {
        let millis = row as u64 * 160 - 80;
        assert_eq!(star(&screen(4, &[], millis)), (column, row));
        assert_eq!(star(&screen(4, &taps, millis)), (column, row));
    }
    let later: Vec<_> = (1..5).map(|fall| star(&screen(4, &[], fall * 1280 + 80))).collect();
    assert!(later.iter().all(|&(column, row)| column % 4 == 1 && row == 1), "{later:?}");
    assert!(later.iter().any(|&(other, _)| other != column), "{later:?}");
}

#[test]
fn step_five_scores_each_catch_with_a_sound_and_speeds_up_to_a_limit() {
    let (mut keys, mut time) = (Vec::new(), 40);
    for score in 0..15 {
        let screen = screen(5, &keys, time);
        assert_eq!((screen.row(0), star(&screen).1), (format!("★ {score}").as_str(), 1));
        let presses = chase(&screen, time);
        // The first key comes as its slice ends, and each of the others saves a whole one.
        time += 8 * (200 - 10 * score).max(80) - 10 * presses.len().saturating_sub(1) as u64;
        keys.extend(presses);
    }
    let is_silent = |millis| record(5, &keys, millis, "--wav")[44..].iter().all(|&byte| byte == 0);
    assert!(is_silent(1550) && !is_silent(1700));
}

#[test]
fn step_five_ends_on_a_miss_and_only_enter_starts_again() {
    let mut keys = chase(&screen(5, &[], 40), 40);
    keys.extend([(1000, "Left"), (2000, "Right"), (2100, "Space"), (3000, "PadSouth")]);
    assert!(!screen(5, &keys, 1500).shows(MISSED));
    let over = screen(5, &keys, 2900);
    assert_eq!((over.places(MISSED), over.row(0)), (vec![(3, 4)], "★ 0"));
    let again = screen(5, &keys, 3100);
    assert!(!again.shows(MISSED));
    assert_eq!((again.places(BASKET), star(&again).1), (vec![(12, 9)], 1));
}
