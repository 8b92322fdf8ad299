//! What holds for every cart. The files in `carts/` drive these tests, so a new cart needs no entry.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use crate::original_host;
use crate::play::{INSTANT, Play, Script, assert_check_is_silent, carts_folder};

/// Steps a frame, for an Easyfuck cart that sets none.
const USUAL_IPF: u64 = 100_000;
const MINUTE: u64 = 60_000;
const PAD: [&str; 8] =
    ["PadUp", "PadDown", "PadLeft", "PadRight", "PadSouth", "PadEast", "PadWest", "PadNorth"];
const COMPANIONS: [&str; 4] = [".toml", ".keys", ".tiles.png", ".tmj"];
const MOUSE: [&str; 3] = ["MouseLeft", "MouseRight", "MouseMiddle"];

/// The steps and the milliseconds of each Easyfuck demo's first three seconds.
static OPENINGS: LazyLock<BTreeMap<String, (u64, u64)>> = LazyLock::new(|| {
    let opening = |cart: String| {
        let run = Play::demo(&cart).until(3000).record("--screen");
        (cart, (run.steps, run.millis))
    };
    carts().into_iter().filter(|cart| cart.ends_with(".ef")).map(opening).collect()
});

/// Each cart's file name. The folders in `carts/` hold no carts of the shelf.
fn carts() -> Vec<String> {
    let entries = fs::read_dir(carts_folder()).unwrap().map(Result::unwrap);
    let files = entries.filter(|entry| entry.path().is_file());
    let mut carts: Vec<_> = files.map(|file| file.file_name().into_string().unwrap()).collect();
    carts.retain(|file| !COMPANIONS.iter().any(|end| file.ends_with(end)));
    carts.sort();
    assert!(carts.len() >= 19, "{carts:?}");
    carts
}

/// The screen of a cart that never waits depends, at any given time, on the cost of every step.
fn easyfuck_carts_that_wait() -> impl Iterator<Item = String> {
    let waits = |cart: &String| {
        cart.ends_with(".ef") && share(cart, OPENINGS[cart].0, OPENINGS[cart].1) < 0.99
    };
    carts().into_iter().filter(waits)
}

fn share(cart: &str, steps: u64, millis: u64) -> f64 {
    steps as f64 / (ipf(cart) * millis * 60 / 1000) as f64
}

/// The part of its demo's first `millis` in which the cart computes, from 0 to 1.
fn busy_share(cart: &str, millis: u64) -> f64 {
    let run = Play::demo(cart).until(millis).record("--screen");
    share(cart, run.steps, run.millis)
}

/// How much of `millis` to play. A cart that draws a whole scene in each frame gets a quarter, since
/// its own tests play it to its end.
fn affordable(cart: &str, millis: u64) -> u64 {
    const HEAVY_STEPS: u64 = 10_000_000;
    let is_heavy = || optional_setting(cart, "held").is_some() && OPENINGS[cart].0 > HEAVY_STEPS;
    if is_lua(cart) || is_heavy() { millis / 4 } else { millis }
}

/// A Lua cart has every port, and its settings do not name them.
fn is_lua(cart: &str) -> bool {
    cart.ends_with(".lua")
}

fn name(cart: &str) -> &str {
    cart.rsplit_once('.').unwrap().0
}

fn settings(cart: &str) -> String {
    fs::read_to_string(carts_folder().join(cart).with_extension("toml")).unwrap()
}

/// The value of a key in any table of the cart's settings, without its quotes.
fn optional_setting(cart: &str, key: &str) -> Option<String> {
    let (settings, start) = (settings(cart), format!("{key} = "));
    let value = settings.lines().find_map(|line| line.strip_prefix(&start))?;
    let value = match value.strip_prefix('"') {
        Some(text) => text.rsplit_once('"').unwrap().0,
        None => value.split('#').next().unwrap().trim(),
    };
    Some(value.to_owned())
}

fn setting(cart: &str, key: &str) -> String {
    optional_setting(cart, key).unwrap_or_else(|| panic!("{cart} has no {key}"))
}

fn ipf(cart: &str) -> u64 {
    optional_setting(cart, "ipf").map_or(USUAL_IPF, |ipf| ipf.replace('_', "").parse().unwrap())
}

/// A cart that gives no kind counts as a game if it is in Easyfuck and has the usual buttons.
fn is_game(cart: &str) -> bool {
    match optional_setting(cart, "kind") {
        Some(kind) => kind == "game",
        None => cart.ends_with(".ef") && !settings(cart).contains("[buttons]"),
    }
}

/// Bursts and pauses of keys for at least `millis`: some of any kind, but mostly the pad's, or
/// digits if the cart's own script does not use the pad. A cart with ports also gets held buttons
/// and clicks.
fn with_random_keys(cart: &str, seed: u64, millis: u64) -> Play {
    let (mut play, mut random) = (Play::new(cart, seed), fastrand::Rng::with_seed(seed));
    let uses_pad = Script::of(cart).pressed().any(|key| PAD.contains(&key));
    let [holds, points] =
        ["held", "pointer"].map(|port| is_lua(cart) || optional_setting(cart, port).is_some());
    let (mut now, mut held) = (0, BTreeSet::new());
    while now < millis {
        if holds && random.u8(..3) == 0 {
            let button = random.choice(PAD).unwrap();
            if held.remove(button) {
                play.release(button);
            } else {
                held.insert(button);
                play.hold(button);
            }
        }
        if points && random.u8(..3) == 0 {
            let size = optional_setting(cart, "size").unwrap_or_else(|| "80x25".to_owned());
            let (columns, rows) = size.split_once('x').unwrap();
            let [column, row] = [columns, rows].map(|last| random.usize(0..=last.parse().unwrap()));
            play.point(column, row).press(random.choice(MOUSE).unwrap(), 0);
        }
        let key = match random.u8(..10) {
            0 => random.char('!'..='~').to_string(),
            1 => random.digit(10).to_string(),
            2 => random.choice(["Enter", "Space", "Backspace", "é"]).unwrap().to_owned(),
            4.. if !uses_pad => random.digit(10).to_string(),
            _ => random.choice(PAD).unwrap().to_owned(),
        };
        let pause = if random.u8(..20) == 0 { random.u64(..1000) } else { random.u64(..100) };
        play.press(&key, pause);
        now += pause;
    }
    play
}

fn with_original_quirks(play: &Play) -> Play {
    play.clone().setting("quirks=original")
}

#[test]
fn the_list_names_every_cart_with_its_title() {
    let output = Command::new(env!("CARGO_BIN_EXE_tapecade")).arg("list").output().unwrap();
    let list = String::from_utf8(output.stdout).unwrap();
    assert_eq!(list.lines().count(), carts().len(), "{list}");
    for cart in carts() {
        let line = list.lines().find(|line| line.split(' ').next() == Some(name(&cart)));
        assert!(line.is_some_and(|line| line.contains(&setting(&cart, "title"))), "{cart}: {list}");
    }
}

#[test]
fn every_cart_says_what_it_is_and_how_to_play_it() {
    for cart in carts() {
        for key in ["title", "about", "controls"] {
            assert!(!setting(&cart, key).is_empty(), "{cart} has an empty {key}");
        }
    }
}

#[test]
fn the_gallery_has_every_cart_and_no_other_picture() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let page = fs::read_to_string(docs.join("gallery.md")).unwrap();
    let mut wanted = BTreeSet::new();
    for cart in carts() {
        let picture = format!("{}.png", name(&cart));
        let links = [format!("\"gallery/{picture}\""), format!("(../carts/{cart})")];
        for text in links.into_iter().chain(["about", "controls"].map(|key| setting(&cart, key))) {
            assert!(page.contains(&text), "gallery.md lacks {text:?}, for {cart}");
        }
        wanted.insert(picture);
    }
    let pictures = fs::read_dir(docs.join("gallery")).unwrap();
    let pictures = pictures.map(|file| file.unwrap().file_name().into_string().unwrap());
    assert_eq!(pictures.collect::<BTreeSet<_>>(), wanted);
}

#[test]
fn a_script_with_keys_plays_for_about_thirty_seconds() {
    for cart in carts() {
        let Some(&(last, _)) = Script::of(&cart).keys.last() else { continue };
        assert!((28_000..=40_000).contains(&last), "{cart}: the last key is at {last} ms");
        // The clock shows that the cart did not end before its keys did.
        let played = Play::demo(&cart).record("--screen").millis;
        assert!(played >= last, "{cart} stopped at {played} ms");
    }
}

#[test]
fn a_cart_with_no_keys_runs_until_its_picture() {
    for cart in carts() {
        let script = Script::of(&cart);
        if script.keys.is_empty() {
            assert!(setting(&cart, "controls").starts_with("Nothing"), "{cart} needs a script");
            let millis = script.picture * 1000 / 60;
            let played = Play::demo(&cart).wait(millis).record("--screen").millis;
            assert!(played >= millis, "{cart} stopped at {played} ms");
        }
    }
}

#[test]
fn a_pad_alone_plays_each_game_with_sound() {
    for game in carts().iter().filter(|cart| is_game(cart)) {
        for key in Script::of(game).pressed() {
            assert!(PAD.contains(&key), "{game} presses {key}");
        }
        let after_the_title = 5 * 48_000;
        let sound = Play::demo(game).until(affordable(game, 32_000)).sound();
        assert!(sound[after_the_title..].iter().any(|&sample| sample != 0), "{game} is silent");
    }
}

#[test]
fn random_keys_fault_no_cart() {
    for cart in carts().iter().filter(|cart| !Script::of(cart).keys.is_empty()) {
        // A minute of a cart that mostly computes would take too long at its own rate.
        let computes = !is_lua(cart) && busy_share(cart, 5000) > 0.5;
        // A key may quit the cart. It then starts again, with other keys.
        let (mut played, mut seeds, wanted) = (0, 1..200, affordable(cart, MINUTE));
        while played < wanted {
            let seed = seeds.next().unwrap_or_else(|| panic!("{cart} always ends at once"));
            let mut play = with_random_keys(cart, seed, wanted - played + 2000);
            if computes {
                play = play.setting(&format!("ipf={}", ipf(cart) / 10));
            }
            played += play.record("--screen").millis;
        }
    }
}

/// Whitespace takes steps there, so the cart runs a little later and the keys must allow for it.
#[test]
fn each_demo_ends_on_the_same_picture_with_the_original_quirks() {
    for cart in easyfuck_carts_that_wait() {
        let mut play = Play::demo(&cart);
        let end = Script::of(&cart).keys.last().map_or(0, |&(time, _)| time) + 5000;
        play.until(affordable(&cart, end));
        let original = with_original_quirks(&play);
        if play.record("--png").file != original.record("--png").file {
            panic!(
                "{cart} ends on {:?}\nbut with the quirks on {:?}",
                play.screen(),
                original.screen()
            );
        }
    }
}

#[test]
fn when_steps_take_no_time_the_original_quirks_change_no_text() {
    for cart in easyfuck_carts_that_wait() {
        let plays = [
            ("its demo", Play::demo(&cart), 36_000),
            ("random keys", with_random_keys(&cart, 1, 20_000), 21_000),
        ];
        for (keys, mut play, millis) in plays {
            let play = play.until(affordable(&cart, millis)).clone().setting(INSTANT);
            assert!(play.printed() == with_original_quirks(&play).printed(), "{cart}, with {keys}");
        }
    }
}

#[test]
fn caps_lock_does_not_change_the_controls() {
    for cart in easyfuck_carts_that_wait() {
        let printed = |keys| {
            let mut play = Play::new(&cart, 1).setting(INSTANT);
            play.wait(500).press("Enter", 2500).press(keys, 150).wait(2000).printed()
        };
        let small = printed("w a s s d d d");
        assert!(small != printed("~ ~ ~ ~ ~ ~ ~"), "{cart} ignored the keys");
        assert!(small == printed("W A S S D D D"), "{cart}");
    }
}

#[test]
fn every_cart_hears_keys_on_a_host_like_the_original() {
    for cart in easyfuck_carts_that_wait() {
        assert!(original_host::hears_keys(Play::new(&cart, 1)), "{cart}");
    }
}

#[test]
fn check_warns_of_nothing_in_any_cart() {
    for cart in carts() {
        assert_check_is_silent(&carts_folder().join(cart));
    }
}

#[test]
fn each_game_says_that_none_is_under_way_on_its_title_and_not_in_play() {
    for game in carts().iter().filter(|cart| optional_setting(cart, "between_games").is_some()) {
        let list = setting(game, "between_games");
        let shows_one = |play: &Play| {
            let screen = play.screen();
            list.split('"').skip(1).step_by(2).any(|text| screen.shows(text))
        };
        assert!(shows_one(Play::new(game, 1).wait(3000)), "{game}");
        assert!(!shows_one(Play::demo(game).until(8000)), "{game}");
    }
}

/// In decibels below full scale: the mean power of the 400 ms blocks that are within 10 dB of the
/// mean of all that sound, as broadcasters gate it. `None` for silence.
fn loudness(samples: &[i16]) -> Option<f64> {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let powers: Vec<_> = samples.iter().map(|&it| (f64::from(it) / 32_768.0).powi(2)).collect();
    let mut blocks: Vec<_> =
        powers.chunks_exact(19_200).map(mean).filter(|&it| it > 1e-7).collect();
    let gate = mean(&blocks) / 10.0;
    blocks.retain(|&block| block > gate);
    (!blocks.is_empty()).then(|| 10.0 * mean(&blocks).log10())
}

#[test]
fn the_carts_are_about_equally_loud() {
    for cart in carts().iter().filter(|cart| cart.ends_with(".ef") || is_lua(cart)) {
        let level = loudness(&Play::demo(cart).until(affordable(cart, 30_000)).sound());
        assert!(level.is_none_or(|level| (-20.0..=-16.0).contains(&level)), "{cart}: {level:?}");
    }
}
