//! What holds for every cart. The files in `carts/` drive these tests, so a new cart needs no entry.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::play::{Play, Script, assert_check_is_silent, carts_folder};

const GAMES: [&str; 7] =
    ["2048.ef", "blocks.ef", "bricks.ef", "crates.ef", "d6.ef", "mines.ef", "snake.ef"];
/// It never waits, so its screen at a given time depends on the cost of every step.
const PLASMA: &str = "plasma.ef";
/// These compute for most of their time, so a minute of them is played at a lower rate.
const BUSY: [(&str, &str); 2] = [("hail.fgs", "ipf=100000"), (PLASMA, "ipf=15000")];
/// All the steps of a run take less than a millisecond together.
const INSTANT: &str = "ipf=1000000000000";
const MINUTE: u64 = 60_000;
const PAD: [&str; 8] =
    ["PadUp", "PadDown", "PadLeft", "PadRight", "PadSouth", "PadEast", "PadWest", "PadNorth"];

/// Each cart's file name.
fn carts() -> Vec<String> {
    let entries = fs::read_dir(carts_folder()).unwrap().map(Result::unwrap);
    let files = entries.filter(|entry| entry.path().is_file());
    let mut carts: Vec<_> = files.map(|file| file.file_name().into_string().unwrap()).collect();
    carts.retain(|file| !file.ends_with(".toml") && !file.ends_with(".keys"));
    carts.sort();
    assert!(carts.len() >= 19, "{carts:?}");
    carts
}

fn easyfuck_carts_that_wait() -> impl Iterator<Item = String> {
    carts().into_iter().filter(|cart| cart.ends_with(".ef") && cart != PLASMA)
}

fn name(cart: &str) -> &str {
    cart.rsplit_once('.').unwrap().0
}

fn setting(cart: &str, key: &str) -> String {
    let settings = fs::read_to_string(carts_folder().join(cart).with_extension("toml")).unwrap();
    let start = format!("{key} = \"");
    let value = settings.lines().find_map(|line| line.strip_prefix(&start)?.strip_suffix('"'));
    value.unwrap_or_else(|| panic!("{cart} has no {key}")).to_owned()
}

/// Bursts and pauses of keys for at least `millis`: some of any kind, but mostly the pad's, or
/// digits if the cart's own script does not use the pad.
fn with_random_keys(cart: &str, seed: u64, millis: u64) -> Play {
    let (mut play, mut random) = (Play::new(cart, seed), fastrand::Rng::with_seed(seed));
    let uses_pad = Script::of(cart).keys.iter().any(|(_, key)| PAD.contains(&key.as_str()));
    let mut now = 0;
    while now < millis {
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
    for game in GAMES {
        for (time, key) in Script::of(game).keys {
            assert!(PAD.contains(&key.as_str()), "{game} presses {key} at {time} ms");
        }
        let after_the_title = 5 * 48_000;
        let sound = Play::demo(game).sound();
        assert!(sound[after_the_title..].iter().any(|&sample| sample != 0), "{game} is silent");
    }
}

#[test]
fn a_minute_of_random_keys_faults_no_cart() {
    for cart in carts().iter().filter(|cart| !Script::of(cart).keys.is_empty()) {
        // A key may quit the cart. It then starts again, with other keys.
        let (mut played, mut seeds) = (0, 1..200);
        while played < MINUTE {
            let seed = seeds.next().unwrap_or_else(|| panic!("{cart} always ends at once"));
            let mut play = with_random_keys(cart, seed, MINUTE - played + 2000);
            if let Some((_, rate)) = BUSY.iter().find(|(busy, _)| busy == cart) {
                play = play.setting(rate);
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
        play.wait(5000);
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
        let plays =
            [("its demo", Play::demo(&cart)), ("random keys", with_random_keys(&cart, 1, 20_000))];
        for (keys, mut play) in plays {
            let play = play.wait(1000).clone().setting(INSTANT);
            assert!(play.printed() == with_original_quirks(&play).printed(), "{cart}, with {keys}");
        }
    }
}

#[test]
fn the_plasma_prints_the_same_stream_with_the_original_quirks() {
    // It takes one key after each picture, so keys that are all waiting fall in the same places.
    let script = Script::of(PLASMA);
    let mut play = Play::new(PLASMA, script.seed);
    for (_, key) in &script.keys {
        play.press(key, 0);
    }
    play.press("PadLeft PadDown PadEast PadEast", 0).wait(1500);
    let (stream, slower) = (play.printed(), with_original_quirks(&play).printed());
    assert!(slower.contains(" Go "), "the stream must reach past the last keys");
    assert!(stream.starts_with(&slower));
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

/// The original interpreter takes time over `0W`, and drops the keys that come during a `W`.
#[test]
fn real_time_carts_hear_keys_on_a_host_like_the_original() {
    for cart in ["blocks.ef", "bricks.ef", "life.ef", "snake.ef"] {
        let hears = |play: &Play| {
            let printed = |keys| {
                play.clone().wait(2000).press("Enter", 2000).press(keys, 0).wait(1000).printed()
            };
            printed("s a") != printed("~ ~")
        };
        let deaf = Play::new(cart, 1).setting(INSTANT).replacing("ẃ(W0Q)", "ẃ(W0)");
        assert!(!hears(&deaf), "{cart} must take its keys with ẃ");
        assert!(hears(&deaf.replacing("$0WZ", "$0+WZ")), "{cart}");
    }
}

#[test]
fn check_warns_of_nothing_in_any_cart() {
    for cart in carts() {
        assert_check_is_silent(&carts_folder().join(cart));
    }
}
