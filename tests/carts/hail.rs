//! The Forgscript hailstone numbers, against the Collatz rule.

use std::fs;
use std::process::Command;

use crate::play::{Play, Screen, carts_folder};

fn after(keys: &str) -> Screen {
    Play::new("hail.fgs", 1).setting("size=64x128").press(keys, 10).wait(30_000).screen()
}

/// Each number with the length of its bar.
fn bars(screen: &Screen) -> Vec<(u32, usize)> {
    let rows = screen.0.lines().filter(|row| row.contains('▆'));
    rows.map(|row| (row[..8].trim().parse().unwrap(), row.matches('▆').count())).collect()
}

fn flight(start: u32) -> Vec<(u32, usize)> {
    let hop = |&n: &u32| (n > 1).then(|| if n % 2 == 0 { n / 2 } else { 3 * n + 1 });
    let bar = |n: u32| (n, (9 * n.ilog10() + n / 10_u32.pow(n.ilog10())) as usize);
    std::iter::successors(Some(start), hop).map(bar).collect()
}

#[test]
fn a_long_flight_shows_every_number_and_counts_its_hops() {
    let screen = after("2 7 Enter");
    assert_eq!(bars(&screen), flight(27));
    assert_eq!(screen.number_after("Hops:"), flight(27).len() as u64 - 1);
}

#[test]
fn it_asks_again_and_each_flight_starts_afresh() {
    let screen = after("6 Enter Enter 0 Enter 1 Enter 9 Enter");
    assert_eq!(bars(&screen), [flight(6), flight(1), flight(9)].concat());
    let counts = screen.0.lines().filter_map(|row| row.strip_prefix("  Hops:"));
    assert_eq!(counts.map(str::trim).collect::<Vec<_>>(), ["8", "0", "19"]);
}

#[test]
fn backspace_clears_and_other_keys_and_a_fourth_digit_are_rubbed_out() {
    let screen = after("7 Backspace 1 x / : Space 2 8 5 Enter");
    assert!(screen.shows("(try 27): 128\n"), "{screen:?}");
    assert_eq!(bars(&screen), flight(128));
}

#[test]
fn the_generator_prints_the_cart() {
    let made = Command::new("python3").arg("-B").arg(carts_folder().join("tools/hail.py")).output();
    assert!(made.unwrap().stdout == fs::read(carts_folder().join("hail.fgs")).unwrap());
}
