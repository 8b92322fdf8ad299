//! Assembles each step of `docs/tutorial-2.md` as a reader would, and checks what the page says.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::play::{Screen, assert_check_is_silent, carts_folder};

const PAGE: &str = include_str!("../../docs/tutorial-2.md");
const KIT: &str = include_str!("../../carts/kit/kit.ef");
const NEW_CART: &str = include_str!("../../carts/new/cart.ef");
const NEW_SETTINGS: &str = include_str!("../../carts/new/easyfuck.toml");
const CLOUD: &str = "▆▇█▉";
const CAT: &str = "𓃩╯";
const BLOOM: &str = "☼";
const OVER: &str = "Miaow! Enter plays again";
/// Goes to the first seedling, and rains for good.
const WATER: &str = "100 Hold Right\n380 Release Right\n400 Hold Down\n";

/// The listings of one kind, up to the end of a step.
fn listings(kind: &str, step: usize) -> Vec<&'static str> {
    let sections = PAGE.split("\n## ").skip(1).take(step);
    let fenced = sections.flat_map(|section| section.split("```").skip(1).step_by(2));
    fenced.filter_map(|block| block.strip_prefix(kind)?.strip_prefix('\n')).collect()
}

/// What the reader keeps of a new cart, below the kit.
fn kept_lines() -> String {
    format!("@\n{0}\n{0}\n", "0".repeat(64))
}

fn finished(name: &str) -> PathBuf {
    carts_folder().join("tutorial").join(name)
}

/// The reader's folder.
struct Folder(TempDir);

impl Folder {
    fn after_step(step: usize) -> Self {
        Self::of_steps(step, step)
    }

    /// The code and the settings of one step, with the data of another.
    fn of_steps(step: usize, data_step: usize) -> Self {
        let mut source = format!("{KIT}\n");
        for listing in listings("easyfuck", step) {
            source.truncate(source.find("# Main\n").unwrap_or(source.len()));
            source.push_str(listing);
        }
        source.push_str(&kept_lines());
        source.push_str(&listings("text", data_step).join("\n"));
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.file("drizzle.ef"), source).unwrap();
        fs::write(folder.file("drizzle.toml"), listings("toml", step).concat()).unwrap();
        folder
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Plays a key script, and gives the file that the last of the flags writes.
    fn record(&self, keys: &str, millis: u64, flags: &[&str]) -> Vec<u8> {
        fs::write(self.file("keys"), keys).unwrap();
        let frames = format!("--frames={}", (millis * 60).div_ceil(1000));
        let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
            .args(["run", "drizzle.ef", "--seed=1", "--keys=keys", &frames])
            .args(flags)
            .arg("recorded")
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let complaints = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && complaints.is_empty(), "{complaints}");
        fs::read(self.file("recorded")).unwrap()
    }

    fn screen(&self, keys: &str, millis: u64) -> Screen {
        Screen(String::from_utf8(self.record(keys, millis, &["--screen"])).unwrap())
    }

    /// Whether anything sounds in the 800 ms before `millis`.
    fn sounds(&self, keys: &str, millis: u64) -> bool {
        const BYTES_A_MILLISECOND: usize = 96;
        let wav = self.record(keys, millis, &["--wav"]);
        wav[wav.len() - 800 * BYTES_A_MILLISECOND..].iter().any(|&byte| byte != 0)
    }
}

#[test]
fn the_page_can_be_typed_and_check_warns_of_no_step() {
    assert!(PAGE.is_ascii() && KIT.is_ascii());
    for step in 1..=6 {
        assert_check_is_silent(&Folder::after_step(step).file("drizzle.ef"));
    }
    assert_check_is_silent(&finished("drizzle.ef"));
}

#[test]
fn the_finished_game_is_the_kit_and_the_listings() {
    let folder = Folder::after_step(6);
    for name in ["drizzle.ef", "drizzle.toml"] {
        let assembled = fs::read_to_string(folder.file(name)).unwrap();
        assert_eq!(fs::read_to_string(finished(name)).unwrap(), assembled, "{name}");
    }
}

#[test]
fn a_new_cart_loads_while_it_is_cleared_and_while_step_one_goes_in() {
    assert!(NEW_CART.contains(&format!("\n{}=01 ", kept_lines())));
    for (code, data) in [(0, 0), (1, 0), (0, 1)] {
        let folder = Folder::of_steps(code, data);
        fs::write(folder.file("drizzle.toml"), NEW_SETTINGS).unwrap();
        assert!(!folder.screen("", 100).shows(CLOUD));
    }
}

#[test]
fn step_one_draws_the_garden() {
    let screen = Folder::after_step(1).screen("", 100);
    assert_eq!(screen.places(CLOUD), [(14, 1)]);
    assert_eq!(screen.places("▜▓▛"), [(0, 5), (29, 5)]);
    assert_eq!(screen.row(8), "╫".repeat(32));
}

#[test]
fn step_two_moves_and_rains_for_as_long_as_a_button_is_held() {
    let folder = Folder::after_step(2);
    for (keys, column) in [
        ("110 Right\n", 15),
        ("110 Hold Right\n290 Release Right\n", 17),
        ("110 Hold PadLeft\n290 Release PadLeft\n", 11),
        ("110 Hold Right\n", 25),
        ("110 Hold Left\n", 3),
    ] {
        assert_eq!(folder.screen(keys, 1500).places(CLOUD), [(column, 1)], "{keys}");
    }
    let shower = "100 Hold Down\n1000 Release Down\n";
    assert_eq!(folder.screen(shower, 900).places("╷").len(), 10);
    assert!(!folder.screen(shower, 1200).shows("╷"));
}

#[test]
fn step_three_changes_the_picture_and_not_the_text() {
    let folder = Folder::after_step(3);
    let (picture, screen) = (folder.record("", 100, &["--png"]), folder.screen("", 100));
    fs::copy(finished("drizzle.tiles.png"), folder.file("drizzle.tiles.png")).unwrap();
    assert!(folder.record("", 100, &["--png"]) != picture);
    assert_eq!(folder.screen("", 100), screen);
}

#[test]
fn step_four_plays_its_tune_round_and_round_while_the_cloud_moves() {
    assert!(!Folder::after_step(3).sounds("", 1000));
    let (folder, keys) = (Folder::after_step(4), "7100 Hold Left\n");
    // The tune lasts 6.4 seconds.
    assert!(folder.sounds(keys, 1000) && folder.sounds(keys, 8000));
    assert_eq!(folder.screen(keys, 8000).places(CLOUD), [(3, 1)]);
}

#[test]
fn step_five_grows_a_flower_only_under_the_rain() {
    let folder = Folder::after_step(5);
    for dry in ["100 Hold Down\n", "100 Hold Right\n380 Release Right\n"] {
        assert_eq!(folder.screen(dry, 2000).places("▁"), [(21, 7)], "{dry}");
    }
    assert_eq!(folder.screen(WATER, 1500).number_after("Flowers"), 0);
    let screen = folder.screen(WATER, 1700);
    assert_eq!((screen.number_after("Flowers"), screen.places(BLOOM)), (1, vec![(21, 7)]));
    assert_eq!(screen.places("▁").len(), 1);
}

#[test]
fn step_six_has_a_cat_that_follows_the_shade() {
    let (folder, keys) = (Folder::after_step(6), "4000 Hold Left\n");
    assert_eq!(folder.screen(keys, 3900).places(CAT), [(15, 6)]);
    assert_eq!(folder.screen(keys, 8000).places(CAT), [(4, 6)]);
}

#[test]
fn step_six_ends_when_the_cat_is_wet_and_enter_starts_again() {
    let folder = Folder::after_step(6);
    let keys = format!("{WATER}6000 Release Down\n6100 Space\n7100 Enter\n");
    assert!(!folder.screen(&keys, 3000).shows(OVER) && folder.sounds(&keys, 3000));
    assert!(folder.screen(&keys, 7000).shows(OVER) && !folder.sounds(&keys, 7000));
    let again = folder.screen(&keys, 7300);
    assert!(!again.shows(OVER) && !again.shows(BLOOM), "{again:?}");
    assert_eq!((again.number_after("Flowers"), again.number_after("Best")), (0, 1));
}

#[test]
fn step_six_keeps_the_best_score_from_run_to_run() {
    let folder = Folder::after_step(6);
    let best = |keys: &str| {
        let text = folder.record(keys, 2000, &["--keep=drizzle.keep", "--screen"]);
        Screen(String::from_utf8(text).unwrap()).number_after("Best")
    };
    assert_eq!([best(""), best(WATER), best(""), best("")], [0, 1, 1, 1]);
    assert_eq!(folder.screen("", 2000).number_after("Best"), 0);
}
