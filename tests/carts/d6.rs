//! The D6 roller: its dice, sums, records and prompts.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::play::{Play, Screen, carts_folder};

const FACES: [&str; 6] = ["⚀", "⚁", "⚂", "⚃", "⚄", "⚅"];
const TRAY_ROWS: usize = 14;
const LONGEST_ROLL: u64 = 6000;

fn rolled(seed: u64, keys: &str) -> Play {
    let mut play = Play::new("d6.ef", seed);
    play.press(keys, 50).wait(LONGEST_ROLL);
    play
}

/// How many of each face the cart says there are.
fn tally(screen: &Screen) -> [u64; 6] {
    let panel = Screen(screen.0.lines().skip(TRAY_ROWS).collect());
    FACES.map(|face| panel.number_after(face))
}

fn dice(screen: &Screen) -> u64 {
    tally(screen).iter().sum()
}

fn sum(tally: [u64; 6]) -> u64 {
    (1..).zip(tally).map(|(face, count)| face * count).sum()
}

#[test]
fn the_title_shows_the_controls_and_asks_for_a_number() {
    let screen = Play::new("d6.ef", 1).wait(100).screen();
    assert!(screen.shows("How many dice?") && screen.shows("Enter"), "{screen:?}");
}

#[test]
fn big_dice_have_as_many_pips_as_the_sum() {
    for seed in 1..=4 {
        let screen = rolled(seed, "4 Enter").screen();
        assert_eq!(screen.places("▄████████████▄").len(), 4, "{screen:?}");
        let pips = screen.places("█  █").iter().filter(|at| at.1 < TRAY_ROWS).count();
        assert_eq!(pips as u64, screen.number_after("Sum"), "{screen:?}");
    }
}

#[test]
fn small_dice_have_as_many_pips_as_the_sum() {
    for (keys, count) in [("5 Enter", 5), ("2 1 Enter", 21)] {
        let screen = rolled(1, keys).screen();
        let in_tray = |text| screen.places(text).iter().filter(|at| at.1 < TRAY_ROWS).count();
        assert_eq!(in_tray("▄▄▄▄▄▄▄"), count, "{screen:?}");
        assert_eq!((in_tray("▄") - 7 * count) as u64, screen.number_after("Sum"), "{screen:?}");
    }
}

#[test]
fn many_dice_all_fit_in_the_tray_and_add_up() {
    for (keys, count) in [("2 2", 22), ("9 6", 96), ("9 7", 97), ("2 5 5", 255)] {
        let screen = rolled(2, &format!("{keys} Enter")).screen();
        let inside = |at: &&(usize, usize)| (1..63).contains(&at.0) && (1..13).contains(&at.1);
        let seen = FACES.map(|face| screen.places(face).iter().filter(inside).count() as u64);
        assert_eq!(seen.iter().sum::<u64>(), count, "{screen:?}");
        assert_eq!(seen, tally(&screen));
        assert_eq!(sum(seen), screen.number_after("Sum"));
    }
}

#[test]
fn every_face_comes_from_the_same_number_of_random_values() {
    // A counter in the last cell stands in for `?`, and no tumbling uses it up. It starts half
    // way round, so that 252 dice pass through the four values that must be refused.
    let mut play = Play::new("d6.ef", 1)
        .replacing("φ0++++$?=", "J<+$φ!S0++++S=")
        .replacing("[lvdι+ς-]", "")
        .replacing("ν0++Rfe", "J<8ν0++Rfe");
    let screen = play.press("2 5 2 Enter", 50).wait(LONGEST_ROLL).screen();
    assert_eq!(tally(&screen), [42; 6]);
}

#[test]
fn dice_settle_one_by_one_to_a_rattle() {
    let mut play = Play::new("d6.ef", 1);
    play.press("3 Enter", 50);
    let big_digits = |screen: Screen| -> String {
        (14..17)
            .flat_map(|row| (24..40).map(move |column| (column, row)))
            .map(|(column, row)| screen.at(column, row))
            .collect()
    };
    let mut totals: Vec<_> = (0..12).map(|_| big_digits(play.wait(200).screen())).collect();
    totals.dedup();
    assert_eq!(totals.len(), 4, "no total, and then one for each die: {totals:#?}");
    assert!(play.sound()[..24_000].iter().any(|&sample| sample != 0));
}

#[test]
fn a_bare_enter_rolls_two_dice_at_first_and_then_the_last_count() {
    let mut play = rolled(1, "Enter");
    assert_eq!(dice(&play.screen()), 2);
    assert_eq!(dice(&play.press("7", 50).press("Enter", LONGEST_ROLL).screen()), 7);
    assert_eq!(dice(&play.press("Enter", LONGEST_ROLL).screen()), 7);
    assert_eq!(play.printed().matches("Sum").count(), 3);
}

#[test]
fn a_pad_chooses_the_count_at_both_prompts() {
    let mut play = rolled(1, "PadUp PadUp PadUp PadSouth");
    assert_eq!(dice(&play.screen()), 3);
    play.press("PadRight PadRight PadLeft PadUp PadUp PadDown PadSouth", 50).wait(LONGEST_ROLL);
    assert_eq!(dice(&play.screen()), 14);
}

#[test]
fn the_next_count_stays_between_1_and_255() {
    let cases = [("Left", 1), ("Down Down Down", 1), ("2 5 0 Right", 255), ("2 5 6", 25)];
    for (keys, count) in cases.into_iter().chain([("9 9 9 Backspace", 9)]) {
        let screen = rolled(1, "Enter").press(keys, 50).screen();
        assert_eq!(screen.number_after("Next roll"), count, "{keys}");
    }
}

#[test]
fn each_count_keeps_its_own_best_sum() {
    let mut play = Play::new("d6.ef", 3);
    let mut best = [0, 0];
    let mut records = 0;
    // 73 dice average 255.5, so their sums fall on both sides of one byte.
    for turn in 0..10 {
        play.press(["7 3 Enter", "1 Enter"][turn % 2], 50).wait(LONGEST_ROLL);
        let screen = play.screen();
        let (sum, best) = (screen.number_after("Sum"), &mut best[turn % 2]);
        assert_eq!(
            screen.shows("New best!"),
            sum > *best && !screen.shows("Perfect!"),
            "{screen:?}"
        );
        records += u32::from(sum > *best);
        *best = sum.max(*best);
        assert_eq!(screen.number_after("Best"), *best);
    }
    assert!((3..10).contains(&records));
}

#[test]
fn matching_dice_are_cheered_and_all_sixes_is_perfect() {
    for (face, verdict) in [("0++", "All alike!"), ("0+++++", "Perfect!")] {
        let mut play = Play::new("d6.ef", 1).replacing("[lrhd", &format!("[lφ{face}hd"));
        assert!(play.press("3 Enter", 50).wait(LONGEST_ROLL).screen().shows(verdict));
    }
}

#[test]
fn q_quits() {
    let printed = rolled(1, "Enter").press("q Enter", LONGEST_ROLL).printed();
    assert_eq!(printed.matches("Sum").count(), 1);
}

#[test]
fn through_pipes_it_prints_a_line_with_the_sum_and_ends() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .args(["run", "d6.ef", "--max-steps=20000000"])
        .current_dir(carts_folder())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(b"3\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let printed = String::from_utf8(output.stdout).unwrap();
    let sum = printed.lines().find_map(|line| line.strip_prefix("Sum ")).unwrap();
    assert!((3..=18).contains(&sum.trim().parse::<u32>().unwrap()));
}
