use proptest::prelude::*;

use super::*;
use crate::console::Time;
use crate::console::input::Key;
use crate::console::tests::{loaded, run_until};
use crate::loader::{Loaded, SaveError, SaveSource};
use crate::testing::seeded;

const CART: &str = "f(?K\"'1------.f+)[.>]f@\x1b[41mdice";

/// Inside a call, a number prompt and an escape sequence, so that every part of a save is in use.
fn saved() -> (Loaded, Vec<u8>) {
    save_of(&format!("{CART}\x1b[3"))
}

fn save_of(source: &str) -> (Loaded, Vec<u8>) {
    let loaded = loaded("ef", source, 1000);
    let mut started = loaded.start_live(5).unwrap();
    Key::typing("12\n7").into_iter().for_each(|key| started.console.press(key));
    run_until(&mut started.console, Time::from_frames(9));
    let bytes = started.save().into_bytes().unwrap();
    (loaded, bytes)
}

fn play_on(bytes: &[u8], loaded: &Loaded) -> Result<String, SaveError> {
    let save = Save::from_bytes(bytes).map_err(|why| SaveError::Refused("s".into(), why))?;
    let version =
        loaded.version_of(&save, SaveSource::NamedFile).ok_or(SaveError::OtherCart("s".into()))?;
    let mut console = version.resume(save, loaded.live_keyboard())?.console;
    Key::typing("5\x083\n").into_iter().for_each(|key| console.press(key));
    let limit = console.steps() + 1000;
    console.limit_steps(limit);
    let until = console.time() + Time::FRAME;
    run_until(&mut console, until);
    Ok(console.screen().picture(9).text().trim_end().to_owned())
}

#[test]
fn a_half_typed_number_survives() {
    let (loaded, bytes) = save_of(CART);
    assert_eq!(play_on(&bytes, &loaded).unwrap(), "dice12\n73");
}

#[test]
fn a_cut_foreign_or_newer_file_is_refused_by_name() {
    let (cart, bytes) = saved();
    let why = |bytes: &[u8], cart| play_on(bytes, cart).unwrap_err().to_string();
    let mut newer = bytes.clone();
    newer[8] = 6;
    assert_eq!(
        why(&bytes[..bytes.len() - 1], &cart),
        "s: this saved state is cut short or damaged"
    );
    assert_eq!(why(b"GIF89a", &cart), "s: this is not a Tapecade saved state");
    assert!(why(&newer, &cart).contains("newer Tapecade"));
    assert!(why(&bytes, &loaded("ef", "+", 1)).contains("another cart"));
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_damage_is_noticed(place: prop::sample::Index, change in 1..=255_u8) {
        let (loaded, mut bytes) = saved();
        *place.get_mut(&mut bytes) ^= change;
        prop_assert!(play_on(&bytes, &loaded).is_err());
    }

    #[test]
    fn wrong_contents_under_a_right_checksum_are_refused_or_play(
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![0..3_u8, any::<u8>()]), 1..4),
    ) {
        let (loaded, bytes) = saved();
        let (version, mut contents) = ENVELOPE.open(&bytes).unwrap();
        changes.iter().for_each(|(place, value)| *place.get_mut(&mut contents[32..]) = *value);
        let shown = play_on(&ENVELOPE.seal(version, &contents), &loaded).unwrap_or_else(|error| error.to_string());
        prop_assert!(shown.len() < 10_000);
    }
}
