//! Life: the cart's generations against a small Life written here, and its editor.

use std::collections::BTreeSet;

use crate::play::{Play, Screen};

const WIDTH: usize = 62;
const HEIGHT: usize = 32;

type Board = BTreeSet<(usize, usize)>;

fn next(board: &Board) -> Board {
    let mut counts = [[0; HEIGHT]; WIDTH];
    for (x, y) in board {
        for dx in [WIDTH - 1, 0, 1] {
            for dy in [HEIGHT - 1, 0, 1] {
                counts[(x + dx) % WIDTH][(y + dy) % HEIGHT] += u8::from((dx, dy) != (0, 0));
            }
        }
    }
    let cells = (0..WIDTH).flat_map(|x| (0..HEIGHT).map(move |y| (x, y)));
    cells
        .filter(|&(x, y)| counts[x][y] == 3 || counts[x][y] == 2 && board.contains(&(x, y)))
        .collect()
}

fn after(board: &Board, generations: u64) -> Board {
    (0..generations).fold(board.clone(), |board, _| next(&board))
}

fn shifted(board: &Board, dx: usize, dy: usize) -> Board {
    board.iter().map(|(x, y)| ((x + dx) % WIDTH, (y + dy) % HEIGHT)).collect()
}

/// The lit half blocks inside the frame.
fn lit(screen: &Screen) -> Board {
    let halves = [("▀", 0), ("█", 0), ("▄", 1), ("█", 1)].into_iter();
    let cells = halves.flat_map(|(glyph, half)| {
        screen.places(glyph).into_iter().map(move |(x, y)| (x - 1, (y - 2) * 2 + half))
    });
    cells.collect()
}

/// Presses a key while paused or to pause, and gives the board at a moment when the blinking
/// cursor is off: a key cuts a blink short, and the next is lit for 480 ms and dark for 160.
fn board_after(play: &mut Play, key: &str) -> Board {
    let busy = match key {
        "PadNorth" | "PadWest" => 110,
        _ => 20,
    };
    let screen = play.press(key, busy + 540).screen();
    assert!(screen.shows("Paused"), "{screen:?}");
    lit(&screen)
}

/// Paused on an empty board, with the cursor at (31, 16).
fn editor(seed: u64) -> Play {
    let mut play = Play::new("life.ef", seed);
    play.wait(200).press("PadSouth PadEast", 400);
    play
}

/// Runs the paused board for a while, and checks it against `next`. Gives the generation reached.
fn run_and_compare(play: &mut Play, start: &Board, millis: u64) -> u64 {
    let board = board_after(play.press("PadSouth", millis), "PadSouth");
    let generation = play.screen().number_after("Generation");
    assert!(generation > 0);
    assert_eq!(board, after(start, generation), "generation {generation}");
    generation
}

#[test]
fn soup_follows_the_rules_across_the_joined_edges() {
    let mut play = editor(1);
    let soup = board_after(&mut play, "PadWest");
    assert!((600..900).contains(&soup.len()), "{} cells", soup.len());
    assert_ne!(soup, board_after(&mut editor(2), "PadWest"));
    assert_eq!(run_and_compare(&mut play, &soup, 10), 1);
    assert!(run_and_compare(&mut play, &soup, 4000) > 25);
}

#[test]
fn the_patterns_are_the_known_ones_and_come_round_again() {
    let mut play = editor(1);
    let [gun, oscillators, ships, glider, pentomino, acorn, again] =
        [(); 7].map(|()| board_after(&mut play, "PadNorth"));
    assert_eq!(gun.len(), 36 + 7);
    assert!(after(&gun, 30).len() > gun.len());
    assert_eq!(after(&gun, 120), after(&gun, 150));
    assert_eq!((1..20).find(|&period| after(&oscillators, period) == oscillators), Some(15));
    assert_eq!((ships.len(), after(&ships, 4)), (9 + 11 + 13, shifted(&ships, 2, 0)));
    assert_eq!((glider.len(), after(&glider, 4)), (5, shifted(&glider, 1, 1)));
    assert_eq!(pentomino, Board::from([(31, 14), (32, 14), (30, 15), (31, 15), (31, 16)]));
    assert_eq!((acorn.len(), after(&acorn, 10).len()), (7, 30));
    assert_eq!(again, gun);
    run_and_compare(&mut play, &gun, 4000);
}

#[test]
fn the_cursor_flips_cells_and_what_it_draws_lives() {
    let mut play = editor(1);
    play.press("PadEast PadUp PadEast PadLeft PadEast PadRight PadUp PadEast PadRight", 50);
    let drawn = board_after(&mut play, "PadEast");
    assert_eq!(drawn, Board::from([(31, 14), (32, 14), (30, 15), (31, 15), (31, 16)]));
    let fewer = board_after(play.press("PadLeft PadDown", 50), "PadEast");
    assert_eq!(fewer, &drawn - &Board::from([(31, 15)]));
    run_and_compare(&mut play, &fewer, 10);
}

#[test]
fn the_cursor_shows_and_wraps_round_every_edge() {
    let mut play = editor(1);
    play.press(&"PadRight ".repeat(31), 20).press(&"PadDown ".repeat(16), 20);
    assert_eq!(lit(&play.screen()), Board::from([(0, 0)]));
    assert_eq!(lit(&play.press("PadLeft PadUp", 50).screen()), Board::from([(61, 31)]));
    // It is grey on a dead cell and white on a live one.
    assert!(play.printed().ends_with("\x1b[38;5;245m▄\x1b[49m"));
    assert!(play.press("PadEast", 50).printed().ends_with("\x1b[38;5;231m▄\x1b[49m"));
}

#[test]
fn a_pause_holds_the_generation_and_clearing_resets_it() {
    let mut play = Play::new("life.ef", 1);
    assert!(play.wait(200).screen().shows("random soup"));
    let generation = play.press("PadSouth PadSouth", 1500).screen().number_after("Generation");
    assert!(generation > 9);
    assert_eq!(play.wait(2000).screen().number_after("Generation"), generation);
    play.press("PadSouth PadEast", 300);
    assert_eq!(board_after(&mut play, "PadLeft"), Board::new());
    assert_eq!(play.screen().number_after("Generation"), 0);
}

#[test]
fn up_and_down_set_the_speed_and_other_keys_do_not_hurry_it() {
    let generations = |key: &str| {
        let mut play = Play::new("life.ef", 1);
        play.press("PadNorth", 500).press(&format!("{key} ").repeat(40), 50).screen()
    };
    let [slow, nudged, fast] = ["PadDown", "PadLeft", "PadUp"].map(generations);
    assert_eq!([&slow, &nudged, &fast].map(|screen| screen.number_after("Speed")), [1, 3, 5]);
    let idle = Play::new("life.ef", 1).press("PadNorth", 2500).screen();
    let [slow, nudged, fast, idle] =
        [slow, nudged, fast, idle].map(|screen| screen.number_after("Generation"));
    assert!(slow < nudged && nudged <= idle && idle < fast, "{slow} {nudged} {idle} {fast}");
}
