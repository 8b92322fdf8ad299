//! Assembles each step of `docs/tutorial-lua.md` as a reader would, and checks what the page says.
//! The README's Lua is checked here too.

use std::fs;
use std::io::Cursor;
use std::path::Path;

use crate::play::{Play, assert_check_is_silent, carts_folder};

const PAGE: &str = include_str!("../../docs/tutorial-lua.md");
const README: &str = include_str!("../../README.md");
const HERO: &str = "☺☻";
const WON: &str = "You made it!";
/// With Right held from the start, these jumps reach both goals. They are in milliseconds.
const JUMPS: [u64; 9] = [500, 1400, 2100, 3200, 5033, 5733, 6333, 7733, 8533];

fn listings(text: &str) -> impl Iterator<Item = &str> {
    text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("lua\n"))
}

fn function_name(paragraph: &str) -> Option<&str> {
    paragraph.lines().find_map(|line| {
        line.trim_start_matches("local ").strip_prefix("function ")?.split('(').next()
    })
}

/// A function replaces the one of the same name, and anything new goes just above `_update`.
fn source_after_step(step: usize) -> String {
    let mut steps = PAGE.split("\n## ").skip(1).take(step).flat_map(listings);
    let mut source: Vec<_> = steps.next().unwrap().trim_end().split("\n\n").collect();
    for paragraph in steps.flat_map(|listing| listing.trim_end().split("\n\n")) {
        let place = |name| source.iter().position(|old| function_name(old) == Some(name));
        match function_name(paragraph).and_then(place) {
            Some(old) => source[old] = paragraph,
            None => source.insert(place("_update").unwrap(), paragraph),
        }
    }
    let source = source.join("\n\n") + "\n";
    if step > 2 { dragged(&source) } else { source }
}

/// The reader drags the jump's number at the end of step 2.
fn dragged(source: &str) -> String {
    assert!(PAGE.contains("Stop at `JUMP = 5.5`"));
    source.replace("JUMP = 3.0", "JUMP = 5.5")
}

/// The reader has no map before step 3.
fn after_step(step: usize) -> Play {
    let file = if step < 3 { "hop.lua" } else { "tutorial/hop.lua" };
    Play::of_source(file, &source_after_step(step)).setting("size=40x15")
}

fn running_and_jumping(mut play: Play, jumps: &[u64]) -> Play {
    play.hold("Right");
    for &time in jumps {
        play.until(time).press("Up", 0);
    }
    play
}

fn pixels(png: &[u8]) -> Vec<u8> {
    let mut decoder = png::Decoder::new(Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}

#[test]
fn the_finished_game_is_the_listings_and_the_second_level_adds_no_code() {
    let finished = carts_folder().join("tutorial/hop.lua");
    assert!(PAGE.is_ascii());
    for step in [6, 8] {
        assert_eq!(fs::read_to_string(&finished).unwrap(), source_after_step(step));
    }
    assert_check_is_silent(&finished);
}

#[test]
fn step_one_walks_while_a_button_is_held() {
    let screen = after_step(1).hold("Right").wait(400).release("Right").wait(200).screen();
    assert_eq!(screen.places(HERO), [(10, 12)]);
}

#[test]
fn step_two_jumps_one_row_and_three_once_the_number_is_dragged() {
    let place = |mut play: Play, millis| play.wait(50).press("Up", millis).screen().places(HERO);
    assert_eq!(place(after_step(2), 200), [(4, 11)]);
    assert_eq!(place(after_step(2).rewriting(dragged), 350), [(4, 9)]);
    assert_eq!(place(after_step(2).rewriting(dragged), 900), [(4, 12)]);
}

#[test]
fn step_three_stops_the_hero_at_a_solid_tile() {
    assert_eq!(after_step(3).hold("Right").wait(1500).screen().places(HERO), [(16, 12)]);
}

#[test]
fn step_four_scrolls_and_a_pit_leads_back_to_the_start() {
    let mut play = running_and_jumping(after_step(4), &JUMPS[..1]);
    let scrolled = play.until(2300).screen();
    assert!(scrolled.shows("Meadow"));
    assert_eq!(scrolled.places(HERO), [(19, 12)]);
    let fallen = play.until(2600).release("Right").until(3500).screen();
    assert_eq!(fallen.places(HERO), [(4, 12)]);
}

#[test]
fn step_five_takes_a_coin_and_step_six_sounds_it() {
    let [silent, sounding] = [5, 6].map(|step| after_step(step).hold("Right").wait(700).clone());
    assert_eq!(silent.screen().number_after("Coins"), 1);
    assert!(silent.sound().iter().all(|&sample| sample == 0));
    assert!(sounding.sound().iter().any(|&sample| sample != 0));
}

#[test]
fn the_first_goal_ends_a_game_whose_map_has_one_start() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hop-with-one-level");
    let text = fs::read(carts_folder().join("tutorial/hop.tmj")).unwrap();
    let mut map: serde_json::Value = serde_json::from_slice(&text).unwrap();
    let objects = map["layers"][1]["objects"].as_array_mut().unwrap();
    objects.retain(|object| object["y"].as_f64().unwrap() < 240.0);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("hop.tmj"), map.to_string()).unwrap();
    let play = Play::of_source(folder.join("hop.lua").to_str().unwrap(), &source_after_step(6));
    let screen = running_and_jumping(play.setting("size=40x15"), &JUMPS[..4]).until(4800).screen();
    assert!(screen.shows(WON) && screen.shows("Meadow"), "{screen:?}");
}

#[test]
fn the_finished_game_is_played_through_both_levels_to_the_goal() {
    let screen = running_and_jumping(Play::new("tutorial/hop.lua", 1), &JUMPS).until(9600).screen();
    assert!(screen.shows(WON) && screen.shows("Stepping stones"), "{screen:?}");
    assert_eq!(screen.number_after("Coins"), 14);
}

#[test]
fn the_lua_in_the_readme_draws_the_picture_beside_it() {
    let listing = listings(README).next().unwrap();
    let drawn = Play::of_source("stars.lua", listing).wait(50).record("--png").file;
    assert!(pixels(&drawn) == pixels(include_bytes!("../../docs/pictures/stars.png")));
}
