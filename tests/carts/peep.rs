//! Peep. The view costs far more than the rules, so long games are played without it.

use std::collections::HashSet;

use crate::play::{Play, Screen};

const WHOLE_GAME: &str = include_str!("scripts/peep.keys");
const OUTFOXED: &str = include_str!("scripts/peep_outfoxed.keys");
const FRAME: u64 = 33;
const VIEW_ROWS: usize = 30;
const COMPASS_ROW: usize = 31;
/// The column of a mark on the compass that is straight ahead.
const AHEAD: usize = 59;

/// Plays a key script up to its last key, with neither the view nor the compass.
fn scripted(script: &str) -> Play {
    let seed = script.lines().find_map(|line| line.strip_prefix("seed ")).unwrap();
    let mut play = Play::new("peep.ef", seed.parse().unwrap())
        .replacing("c(ǩz[@]", "c(@")
        .replacing("т[ņ;]", "");
    for (time, event) in script.lines().filter_map(|line| line.split_once(' ')) {
        let Ok(time) = time.parse() else { continue };
        play.until(time);
        match event.split_once(' ') {
            Some(("Hold", key)) => play.hold(key),
            Some((_, key)) => play.release(key),
            None => play.press(event, 0),
        };
    }
    play
}

/// The first garden: she faces east, along a path with a chick on it. Keys fall in mid-frame.
fn started() -> Play {
    start(Play::new("peep.ef", 1))
}

fn start(mut play: Play) -> Play {
    play.wait(15).press("PadSouth", 2 * FRAME);
    play
}

/// A view ends by resetting the colours. Its blocks alone show its shape, whatever the mist.
fn views(printed: &[u8]) -> Vec<String> {
    let blocks = |view: &str| view.chars().filter(|c| ('▁'..='▇').contains(c)).collect::<String>();
    String::from_utf8_lossy(printed).split("\x1b[m").map(blocks).filter(|v| !v.is_empty()).collect()
}

fn hearts(printed: &str) -> Vec<usize> {
    // The panel rubs out its hearts before it prints them.
    let mut counts: Vec<_> = printed.split("\x1b[10X").map(|p| p.matches('♥').count()).collect();
    counts.dedup();
    counts
}

fn played(play: &Play) -> (String, Screen) {
    let run = play.record("--screen");
    (String::from_utf8(run.printed).unwrap(), Screen(String::from_utf8(run.file).unwrap()))
}

#[test]
fn the_script_reaches_the_ending_and_opens_every_garden() {
    let mut play = scripted(WHOLE_GAME);
    play.wait(1200).press("PadSouth", 100).press(&"PadRight ".repeat(7), 100);
    let (printed, title) = played(&play);
    assert!(printed.contains("EVERY CHICK IS HOME") && printed.contains("B W A A A R K"));
    assert_eq!(title.number_after("Best"), 7042);
    assert!(title.shows("7. Frost Hill"), "{title:?}");
}

#[test]
fn three_bites_start_the_garden_again() {
    let (printed, screen) = played(scripted(OUTFOXED).wait(100));
    assert_eq!(hearts(&printed), [0, 3, 2, 1, 0, 3]);
    assert!(printed.contains("OUTFOXED!"));
    assert!(screen.shows("2. Hedge Maze"), "{screen:?}");
    assert_eq!(screen.number_after("Score"), 560);
}

#[test]
fn a_garden_that_she_has_not_reached_cannot_be_chosen() {
    let title = Play::new("peep.ef", 1).wait(25).press("PadRight", 100).screen();
    assert!(title.shows("1. Kitchen Garden"), "{title:?}");
}

#[test]
fn turning_shows_thirty_views_a_second_at_a_bounded_cost_and_moves_the_compass() {
    let chick_mark = |screen: &[u8]| {
        let marks = Screen(String::from_utf8_lossy(screen).into_owned()).places("♩");
        marks.into_iter().find(|&(_, row)| row == COMPASS_ROW).unwrap().0
    };
    let mut play = started();
    let before = play.record("--screen");
    let after = play.hold("PadRight").wait(1000).record("--screen");
    let printed = &after.printed[before.printed.len()..];
    assert_eq!(views(printed).into_iter().collect::<HashSet<_>>().len(), 30);
    assert!((after.steps - before.steps) / 30 < 3_000_000, "{}", after.steps - before.steps);
    assert!(printed.len() / 30 < 45_000, "{}", printed.len());

    // She has turned 112 of the 256 parts of a circle, and half a turn is 24 columns.
    assert_eq!(chick_mark(&before.file), AHEAD);
    assert!(chick_mark(&after.file).abs_diff(AHEAD - 21) <= 1);
}

#[test]
fn a_wall_is_as_tall_as_its_distance_says_and_stops_her() {
    // Sky is blank, and a wall reaches 16 rows over its distance above the middle of the view.
    let wall_top = |play: &Play| {
        let screen = play.screen();
        (0..VIEW_ROWS).rposition(|row| screen.at(60, row) == ' ').unwrap() + 1
    };
    let mut play = started();
    play.press("PadEast", FRAME).hold("PadUp").wait(1200).release("PadUp");
    assert_eq!(wall_top(play.press("PadEast", 100)), 8, "at two squares and a half");
    play.press("PadEast", FRAME).hold("PadUp").wait(1200);
    // She is 80/256 from the far side of square 6 in row 1, and a square is 10 columns by 5 rows.
    assert_eq!(play.screen().places("⭢"), [(5 + 67 - 1, 5)]);
}

#[test]
fn the_first_map_fills_the_view_and_shutting_it_takes_its_key_away() {
    let mut play = started();
    let map = play.press("PadEast", 100).screen();
    for row in 0..VIEW_ROWS {
        assert!([5, 114].iter().all(|&column| "▓░".contains(map.at(column, row))), "{map:?}");
    }
    assert!(map.shows("Not seen yet"));
    assert!(!play.press("PadEast", 100).screen().shows("Not seen yet"));
}

#[test]
fn a_view_in_which_nothing_moves_is_not_drawn_again() {
    // She faces the wall to the north, and the map is open until the banner has gone.
    let mut play = start(Play::new("peep.ef", 1).replacing("θ0í8", "θCí8"));
    play.press("PadEast", 5000).press("PadEast", 1000);
    let (printed, screen) = played(&play);
    assert!(!screen.shows("░") && !screen.shows("KITCHEN"), "{screen:?}");
    let (_, since_the_map) = printed.rsplit_once('░').unwrap();
    assert!((1..=3).contains(&views(since_the_map.as_bytes()).len()));
}

#[test]
fn a_garden_that_is_added_as_the_note_says_comes_before_the_ending() {
    let wall = "#".repeat(25);
    let field = format!(":#{}#\n", ".".repeat(23)).repeat(13);
    let added = format!(
        "=28 map\n:{wall}\n{field}:#.....................>cH\n:{wall}\n\
         =38 colours\n:{}\n:~19~10~18~07~F0~B1~48~53\n\
         =68 name\n:|34;46H8. Big Field\n=78 arriving\n:|3;36HBIG FIELD\n=2F the ending",
        "~80".repeat(36)
    );
    // She starts in the seventh garden, which has become one chick and the coop.
    let mut play = start(
        Play::new("peep.ef", 1)
            .replacing("ḡ(0", "ḡ(0+")
            .replacing("=2F the ending", &added)
            .replacing("ð$л!+)", "л0+++++++)")
            .replacing("=27 Frost Hill\n", "=27 small\n:####\n:#>cH\n:####\n=E0 unused\n")
            .replacing(":~15~10~18", ":~04~03~18")
            .replacing("c(ǩz[@]", "c(@"),
    );
    play.hold("PadUp").wait(2000).press("PadSouth", 100).press("PadEast", 100);
    let map = play.screen();
    assert!(map.shows("8. Big Field") && map.shows("⭢"), "{map:?}");
    let ending = play.wait(2000).press("PadSouth", 100).screen();
    assert!(ending.shows("EVERY CHICK IS HOME"), "{ending:?}");
}

#[test]
fn without_ports_key_presses_walk_her_to_a_chick() {
    let mut play = Play::new("peep.ef", 1).without_ports();
    let screen = play.wait(25).press("Enter Space", 250).press(&"w ".repeat(9), 150).screen();
    assert_eq!(screen.number_after("Score"), 100);
}
