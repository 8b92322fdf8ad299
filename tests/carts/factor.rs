//! The LLDBF factoriser, against products of known primes.

use std::fs;
use std::process::Command;

use crate::play::{Play, carts_folder};

fn enter(play: &mut Play, number: impl ToString) -> &mut Play {
    for key in number.to_string().chars() {
        play.press(&key.to_string(), 1);
    }
    play.press("Enter", 1)
}

/// Types the product of each list of rising primes, and expects the list back.
fn assert_splits(lists: &[Vec<u64>]) {
    let mut play = Play::new("factor.lbf", 1).setting("size=100x128");
    let mut expected = Vec::new();
    for primes in lists {
        enter(&mut play, primes.iter().product::<u64>());
        let power = |same: &[u64]| match same.len() {
            1 => same[0].to_string(),
            count => format!("{}^{count}", same[0]),
        };
        let powers: Vec<_> = primes.chunk_by(u64::eq).map(power).collect();
        expected.push(powers.join(" × ") + if primes.len() == 1 { "  ★ prime" } else { "" });
    }
    let screen = play.wait(30_000).screen();
    let answers: Vec<_> = screen.0.lines().filter_map(|row| row.strip_prefix("   = ")).collect();
    assert_eq!(answers, expected);
}

fn by_trial(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while let Some(prime) = (2..=number).find(|&divisor| number.is_multiple_of(divisor)) {
        primes.push(prime);
        number /= prime;
    }
    primes
}

#[test]
fn small_and_smooth_numbers_agree_with_trial_division() {
    let numbers = (2..=50).chain([1 << 62, 614_889_782_588_491_410, i64::MAX as u64]);
    assert_splits(&numbers.map(by_trial).collect::<Vec<_>>());
}

#[test]
fn the_largest_prime_that_fits_a_cell_is_prime() {
    assert_splits(&[vec![(1 << 63) - 25]]);
}

#[test]
fn factors_beyond_trial_division_are_found() {
    assert_splits(&[vec![3_037_000_453, 3_037_000_493], vec![3, 2_097_169, 2_097_169]]);
}

#[test]
fn a_strong_pseudoprime_to_the_first_eight_primes_is_split() {
    assert_splits(&[vec![10_670_053, 32_010_157]]);
}

#[test]
fn one_and_negative_numbers_are_answered_and_zero_ends() {
    let mut play = Play::new("factor.lbf", 1);
    for number in [1, -1, i64::MIN, 0, 6] {
        enter(&mut play, number);
    }
    let screen = play.wait(100).screen();
    assert!(screen.shows("= 1, which has no prime factors"), "{screen:?}");
    assert_eq!(screen.places("Try a number above 0").len(), 2);
    assert!(screen.shows("Goodbye") && !screen.shows("×"), "{screen:?}");
}

#[test]
fn the_end_of_input_ends_it() {
    let mut run = Command::new(env!("CARGO_BIN_EXE_tapecade"));
    let output = run.arg("run").arg(carts_folder().join("factor.lbf")).output().unwrap();
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stdout).contains("Goodbye"));
}

#[test]
fn the_generator_prints_the_cart() {
    let made =
        Command::new("python3").arg("-B").arg(carts_folder().join("tools/factor.py")).output();
    assert!(made.unwrap().stdout == fs::read(carts_folder().join("factor.lbf")).unwrap());
}
