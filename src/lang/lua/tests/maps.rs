//! Maps, tunes and the order of drawing.

use super::*;
use crate::cart::Bundle;
use crate::lang::Wave;

/// Tiled 1.8 wrote it. Its layers are in a group, and packed by zlib.
const MAP: &str = include_str!("../../../../tests/fixtures/tiled.tmj");

fn with_map(source: &str, map: &str) -> Result<Loaded, String> {
    let (settings, map) = (Some("size = '6x3'".into()), Some(map.into()));
    let bundle = Bundle {
        extension: "lua".into(),
        source: source.into(),
        settings,
        map,
        ..Bundle::default()
    };
    let files = CartFiles::from_bundle(Origin::Bytes("cart.lua".into()), bundle).unwrap();
    Loaded::parse(&files, &Overrides::default()).map_err(|error| error.to_string())
}

fn printed(source: &str) -> String {
    let mut started = start(&with_map(source, MAP).unwrap(), "");
    started.console.keep_transcript();
    run_until(&mut started.console, Time::FRAME);
    String::from_utf8(started.console.take_transcript()).unwrap().replace('\t', " ")
}

#[test]
fn a_cart_reads_and_changes_its_maps_tiles() {
    let source = "print(map_size()) print(get_tile(0, 32), get_tile(-1, 32), get_tile(1e6, 0), get_tile(16, 0, 'stars'))
        set_tile(8, 0, '█') set_tile(-8, 0, 5) print(get_tile(15.9, 15.9), touches('solid', 8, 0))";
    assert_eq!(printed(source), "64 48\n60 0 0 102\n60 true\n");
}

#[test]
fn a_rectangle_touches_a_tile_only_if_it_reaches_into_it() {
    let source = "print(touches('solid', 0, 16, 8, 16), touches('solid', 0, 16.25, 8, 16), touches('solid', -9, 40, 9, 1),
        touches('solid', -9, 40, 9.5, 1), touches('solid', 0, 40, 0, 0), touches('bright', -1e6, -1e6, 2e6, 2e6), touches('wet', 0, 40))";
    assert_eq!(printed(source), "false true false true false true false\n");
}

#[test]
fn each_call_gives_new_objects_with_their_properties() {
    let source = "objects('door')[1].x = 0 local door = objects('door')[1]
        print(#objects(), door.name, door.x, door.y, door.width, door.to, door.speed, door.locked)";
    assert_eq!(printed(source), "2 east 40.5 16 8 cave -1.25 true\n");
}

#[test]
fn a_map_scrolls_by_pixels_and_what_comes_later_covers_it() {
    let source = "function _draw() cls() camera(11, 0) map() text('ab', 5, 3) end";
    let mut started = start(&with_map(source, MAP).unwrap(), "");
    assert_eq!(screen_at(&mut started, 3), " ★\n\n████ab");
    let picture = started.console.picture(0);
    assert_eq!((picture.bands[0].shift.x, picture.bands[0].right[2].unwrap().glyph), (3, '█'));
    let sprites = String::from_iter(picture.sprites.iter().map(|sprite| sprite.cell.glyph));
    assert_eq!(sprites, "★ab");
}

#[test]
fn a_map_that_cannot_be_used_is_refused_or_warned_of_by_name() {
    for (from, to, words) in [
        ("\"infinite\":false", "\"infinite\":true", "infinite map"),
        ("\"zlib\"", "\"zstd\"", "choose CSV"),
        ("\"height\":3", "\"height\":2000", "2048 by 1024"),
        ("\"layers\":[", "\"layers\":", "not a map in Tiled's JSON format"),
    ] {
        let error = with_map("", &MAP.replace(from, to)).unwrap_err();
        assert!(error.contains(words) && error.contains(".tmj"), "{error}");
    }
    let started = start(&with_map("map('grund') objects('dor')", MAP).unwrap(), "");
    let warnings = Vec::from_iter(started.all_warnings().into_iter().map(|it| it.cause)).join("\n");
    for words in ["\"pond\" has a shape", "did you mean `ground`", "did you mean `door`"] {
        assert!(warnings.contains(words), "{warnings}");
    }
}

#[test]
fn a_save_goes_on_with_the_map_that_it_was_made_with() {
    let source = "function _draw() text(objects('door')[1].to, 1, 1) end";
    let mut before = start(&with_map(source, MAP).unwrap(), "");
    screen_at(&mut before, 2);
    let save = Save { cart: Some(before.loaded.carried()), ..before.save() };
    let save = Save::from_bytes(&save.into_bytes().unwrap()).unwrap();
    let edited = with_map(source, &MAP.replace("cave", "town")).unwrap();
    assert_ne!(edited.fingerprint(), save.fingerprint);
    let version = edited.version_of(&save, SaveSource::OwnSlot).unwrap();
    assert_eq!(screen_at(&mut version.resume(save, version.live_keyboard()).unwrap(), 4), "cave");
}

#[test]
fn a_tune_goes_round_and_a_sound_plays_once_over_it() {
    let source = "sfx('hop') function _update() music('air') end
        tune('air', 2, [[
          :s10 C-4 ---
          +t05 ... A-2
        ]]) sound('hop', 1, ':n01 C-2 D-2')";
    let mut console = start(&load(source, &LANGUAGE), "").console;
    run_until(&mut console, Time::from_frames(5));
    let tones = console
        .take_tones()
        .map(|it| (it.start.0 / Time::FRAME.0, it.note.wave, it.note.pitch, it.note.millis));
    let expected = [
        (0, Wave::Square, 24, 200),
        (0, Wave::Noise, 0, 10),
        (1, Wave::Noise, 2, 10),
        (2, Wave::Triangle, 9, 50),
        (4, Wave::Square, 24, 200),
    ];
    assert_eq!(Vec::from_iter(tones), expected);
}
