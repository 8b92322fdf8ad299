//! Most of these follow the script of a won game to a moment that it marks, and then do otherwise.

use std::collections::BTreeSet;
use std::io::Cursor;

use crate::play::{Play, Screen};

const WIN: &str = include_str!("scripts/hearth.keys");
const WALLS: &str = "▒▤▥▧▓";
const LIT_LAMP: &str = "☼☉";
const TUCK: &str = "☺☻♔♕";
const THREAT: &str = "⚠";
/// Long enough for a turn's effects to clear.
const TURN: u64 = 200;

/// The won game, up to the key after a comment, or to its end.
fn game_until(comment: Option<&str>) -> Play {
    let seed = WIN.lines().find_map(|line| line.strip_prefix("seed ")?.parse().ok());
    let (mut play, mut reached) = (Play::new("hearth.ef", seed.unwrap()), false);
    for line in WIN.lines() {
        let (first, rest) = line.split_once(' ').unwrap();
        reached |= first == "#" && Some(rest) == comment;
        if let Ok(time) = first.parse() {
            play.until(time);
            if reached {
                play.wait(TURN);
                return play;
            }
            play.press(rest, 0);
        }
    }
    assert_eq!(comment, None, "the script has no such comment");
    play
}

fn when(comment: &str) -> Play {
    game_until(Some(comment))
}

/// Every square has at least the light that a lit lamp gives it.
fn lit_from_the_start() -> Play {
    Play::new("hearth.ef", 1).replacing("ψ0ш0ъ0", "ψ0ш0++++ъ0")
}

fn after(play: &Play, keys: &str) -> Screen {
    play.clone().press(keys, TURN).screen()
}

fn hearts(screen: &Screen) -> usize {
    screen.row(3).matches('♥').count()
}

/// The squares of the floor that show one of these glyphs.
fn squares(screen: &Screen, glyphs: &str) -> BTreeSet<(usize, usize)> {
    let all = (0..16).flat_map(|column| (0..13).map(move |row| (column, row)));
    all.filter(|&(column, row)| glyphs.contains(screen.at(2 * column, row))).collect()
}

#[test]
fn the_script_lights_the_hearth_and_the_title_shows_the_record() {
    let run = game_until(None).wait(7000).press("Enter", TURN).record("--screen");
    let printed = String::from_utf8_lossy(&run.printed);
    for told in ["on the diagonal", "one of your tools", "blows four ways", "The hearth roars!"] {
        assert!(printed.contains(told), "the game never said {told:?}");
    }
    let title = Screen(String::from_utf8(run.file).unwrap());
    assert_eq!(title.number_after("Best score"), 1941, "{title:?}");
    assert_eq!(title.number_after("Deepest floor"), 8);
}

#[test]
fn each_lit_floor_is_new_and_has_no_open_square_cut_off() {
    let mut seen = BTreeSet::new();
    let by_its_lamp = when("gift 1").press("Enter", 2 * TURN).screen();
    for screen in [by_its_lamp, lit_from_the_start().press("Enter", 100).screen()] {
        assert!(squares(&screen, " ").is_empty(), "some of it is dark: {screen:?}");
        let walls = squares(&screen, WALLS);
        let mut closed = &walls | &squares(&screen, LIT_LAMP);
        let mut next: Vec<_> = squares(&screen, TUCK).into_iter().collect();
        while let Some((x, y)) = next.pop() {
            if closed.insert((x, y)) {
                next.extend([(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
            }
        }
        assert_eq!(closed.len(), 16 * 13, "{screen:?}");
        assert!(seen.insert(walls));
    }
}

#[test]
fn the_top_of_a_wall_is_far_paler_than_the_floor_beside_it_in_every_look() {
    for look in 0..4 {
        let mut play = lit_from_the_start().replacing(":~00~F4 ", &format!(":~0{look}~F4 "));
        let png = play.press("Enter", 100).record("--png").file;
        let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        let brightness = |column: usize, row: usize| {
            let at =
                (32 * row + 4) * frame.line_size + (32 * column + 16) * frame.color_type.samples();
            pixels[at..at + 3].iter().map(|&channel| u32::from(channel)).sum::<u32>()
        };
        // The first column is all wall, and the second is mostly floor.
        let mut beside: Vec<_> = (1..12).map(|row| brightness(1, row)).collect();
        beside.sort_unstable();
        assert!((1..12).all(|row| brightness(0, row) > 2 * beside[5]), "look {look}: {beside:?}");
    }
}

#[test]
fn a_floor_that_is_added_as_the_note_says_comes_before_the_last() {
    let larder = "=78 the larder\n:~01~F5 ! > oooo ++ AAAA. JJ.\n\
        =3D the larder\n:{229m\"Who left all this cheese out?\"\n=79 floor 9";
    let arrival = |floors_above: usize| {
        let mut play = Play::new("hearth.ef", 1)
            .replacing("ḟ(0", "ḟ(0+")
            .replacing("=3D floor 8", "=3E floor 9")
            .replacing("=78 floor 8", larder)
            .replacing(" ν0 ", &format!(" ν0{} ", "+".repeat(floors_above)));
        play.press("Enter", 700).screen()
    };
    let (added, last) = (arrival(7), arrival(8));
    assert!(["8 of 9", "The Cistern", "cheese"].iter().all(|text| added.shows(text)), "{added:?}");
    assert!(last.shows("9 of 9") && last.shows("Beat the Snuffer"), "{last:?}");
}

#[test]
fn the_music_plays_on_while_the_monsters_wait() {
    let mut play = when("a rat is beside Tuck");
    assert_eq!(hearts(&play.wait(2000).screen()), 5);
    let sound = play.sound();
    assert!(sound[sound.len() - 48_000..].iter().any(|&sample| sample != 0));
}

#[test]
fn a_lost_game_gives_way_to_a_new_one() {
    let mut play = when("a rat is beside Tuck");
    assert_eq!(hearts(&after(&play, "Enter")), 4);
    let card = play.press(&"Enter ".repeat(5), TURN).wait(2500).screen();
    assert!(card.shows("Sent home by") && card.shows("Rat."), "{card:?}");
    let fresh = play.press("Enter", 1500).screen();
    assert!(hearts(&fresh) == 5 && fresh.shows("You are Tuck"), "{fresh:?}");
}

#[test]
fn a_toad_warns_before_it_spits() {
    let play = when("a toad aims at Tuck");
    let screen = play.screen();
    assert!(!squares(&screen, THREAT).is_empty(), "{screen:?}");
    assert_eq!([&screen, &after(&play, "Enter"), &after(&play, "d")].map(hearts), [5, 4, 5]);
}

#[test]
fn a_match_is_spent_only_when_it_is_aimed() {
    let play = when("a slime is beside the flaring Tuck");
    let slimes = |screen: &Screen| squares(screen, "Σσ").len();
    let (put_back, struck) = (after(&play, "z x"), after(&play, "z d"));
    assert_eq!([&put_back, &struck].map(|screen| screen.number_after("Match")), [2, 1]);
    assert_eq!(slimes(&put_back), slimes(&struck) + 1);
}

#[test]
fn a_held_direction_stops_near_a_monster() {
    let mut play = when("a rat is beside Tuck");
    let tapped = after(&play, "PadLeft");
    // A script's held key does not repeat, so the repeats are typed.
    let held = play.hold("PadLeft").wait(250).press("a a a a", 50).wait(TURN).screen();
    assert_eq!(squares(&held, TUCK), squares(&tapped, TUCK));
}
