//! The rules of Snake.

use crate::play::{Play, Screen};

const HEAD: &str = "☉☉";
const CHERRIES: &str = "●●";
const STAR: &str = "★★";
const SLOW_MOVE: u64 = 2000;

type Square = (usize, usize);

fn cart() -> Play {
    Play::new("snake.ef", 1)
}

fn start(mut play: Play) -> Play {
    play.wait(1000).press("PadSouth", 800);
    play
}

/// A game with a fixed, slow pace, so that a script can count the moves. The head is at (3, 6).
fn slow(play: Play) -> Play {
    let mut play = start(play.replacing("ν$J1++_ẃ", "JC++++++++ẃ"));
    play.wait(1500);
    play
}

/// The snake will grow by as much as `amount`, which is Easyfuck, says.
fn growing(play: Play, amount: &str) -> Play {
    slow(play.replacing("âh âh âh", &format!("âh âh âh θ{amount}")))
}

fn find(screen: &Screen, sprite: &str) -> Option<Square> {
    screen.places(sprite).first().map(|&(column, row)| ((column - 3) / 2, row - 2))
}

fn squares_of_snake(screen: &Screen) -> u64 {
    screen.0.matches(['▶', '▼', '◀', '▲', '☉']).count() as u64 / 2
}

/// Makes moves along a closed path through every square of the yard.
fn tour(play: &mut Play, head: &mut Square, moves: usize) {
    for _ in 0..moves {
        let (key, next) = match *head {
            (0, y @ 1..) => ("PadUp", (0, y - 1)),
            (x @ ..20, y) if y % 2 == 0 => ("PadRight", (x + 1, y)),
            (x, y) if y % 2 == 1 && (x > 1 || y == 11) => ("PadLeft", (x - 1, y)),
            (x, y) => ("PadDown", (x, y + 1)),
        };
        play.press(key, SLOW_MOVE);
        *head = next;
    }
}

/// With seed 1 the first cherries lie straight ahead, 16 moves away.
fn after_the_first_cherries(play: Play) -> Play {
    let mut play = slow(play);
    assert_eq!(find(&play.screen(), CHERRIES), Some((19, 6)));
    play.wait(16 * SLOW_MOVE);
    play
}

/// The next cherries will be the fifth, and bring a star.
fn with_a_star() -> Play {
    after_the_first_cherries(cart().replacing("λ0 μ0", "λ0 μ0++++"))
}

#[test]
fn the_title_shows_the_controls_and_waits() {
    let screen = cart().wait(1000).press("PadLeft x", 3000).screen();
    assert!(screen.shows("W A S D steer") && screen.shows("Enter to start"), "{screen:?}");
}

#[test]
fn eating_grows_the_snake_and_scores() {
    assert_eq!(squares_of_snake(&slow(cart()).wait(15 * SLOW_MOVE).screen()), 4);
    let play = after_the_first_cherries(cart());
    let screen = play.screen();
    assert_eq!((squares_of_snake(&screen), screen.number_after("LENGTH")), (5, 5));
    assert_eq!(screen.number_after("SCORE"), 10);
    assert!(screen.shows(CHERRIES));
}

#[test]
fn the_snake_dies_on_itself() {
    let mut play = growing(cart(), "0+");
    play.press("PadUp PadLeft", SLOW_MOVE);
    assert!(play.screen().shows(HEAD));
    play.press("PadDown", SLOW_MOVE);
    assert!(play.wait(2000).screen().shows("GAME OVER"));
}

#[test]
fn the_head_may_take_the_square_that_the_tail_is_leaving() {
    let screen = slow(cart()).press("PadUp PadLeft PadDown PadRight", SLOW_MOVE).screen();
    assert_eq!((find(&screen, HEAD), squares_of_snake(&screen)), (Some((3, 6)), 4));
}

#[test]
fn the_snake_dies_on_each_side_of_the_fence() {
    let sides = [("d", 17, (20, 6)), ("w", 6, (3, 0)), ("s", 5, (3, 11)), ("w a", 4, (0, 5))];
    for (keys, moves, last) in sides {
        let mut play = slow(cart());
        play.press(keys, 0).wait(moves * SLOW_MOVE);
        assert_eq!(find(&play.screen(), HEAD), Some(last));
        assert_eq!(find(&play.wait(SLOW_MOVE).screen(), "xx"), Some(last));
        assert!(play.wait(2000).screen().shows("GAME OVER"));
    }
}

#[test]
fn the_snake_cannot_reverse() {
    assert_eq!(find(&slow(cart()).press("PadLeft", SLOW_MOVE).screen(), HEAD), Some((4, 6)));
}

#[test]
fn two_quick_turns_take_a_move_each() {
    let screen = slow(cart()).press("PadUp PadLeft", 0).wait(2 * SLOW_MOVE).screen();
    assert_eq!(find(&screen, HEAD), Some((2, 5)));
}

#[test]
fn holding_a_key_does_not_hurry_the_snake() {
    let held = start(cart()).press(&"PadRight ".repeat(80), 25).screen();
    assert_eq!(held, start(cart()).wait(2000).screen());
}

#[test]
fn every_third_meal_speeds_the_snake_up() {
    let speed = |play| after_the_first_cherries(play).screen().number_after("SPEED");
    assert_eq!(speed(cart()), 1);
    assert_eq!(speed(cart().replacing("λ0 μ0", "λ0 μ0++")), 2);

    let column = |play| find(&start(play).wait(1200).screen(), HEAD).unwrap().0;
    assert!(column(cart().replacing("μ0 ν0+", "μ0 ν1------")) >= column(cart()) + 5);
}

#[test]
fn a_star_scores_fifty_without_growth() {
    let mut play = with_a_star();
    let (x, y) = find(&play.screen(), STAR).unwrap();
    assert!(x < 19 && y != 6, "the route below needs a star behind the head and off its row");
    play.press(if y < 6 { "w" } else { "s" }, y.abs_diff(6) as u64 * SLOW_MOVE);
    let screen = play.press("a", (19 - x) as u64 * SLOW_MOVE).screen();
    assert_eq!((screen.number_after("SCORE"), squares_of_snake(&screen)), (60, 5));
}

#[test]
fn a_star_goes_out_after_32_moves() {
    let mut play = with_a_star();
    play.press(&"w w a a s s d d ".repeat(3), SLOW_MOVE).press("w w a a s s d", SLOW_MOVE);
    assert!(play.screen().shows(STAR));
    let screen = play.wait(SLOW_MOVE).screen();
    assert!(screen.shows(HEAD) && !screen.shows(STAR), "{screen:?}");
}

#[test]
fn food_never_lands_on_the_snake_and_filling_the_yard_wins() {
    // It starts one square further right, so that all of it lies along the tour.
    let (mut play, mut head) = (growing(cart().replacing("J8--$β", "J8-$β"), "F"), (4, 6));
    for _ in 0..50 {
        tour(&mut play, &mut head, 12);
        let screen = play.screen();
        if screen.number_after("LENGTH") == 252 {
            assert!(play.wait(3000).screen().shows("YOU FILL THE YARD"));
            return;
        }
        assert_eq!(squares_of_snake(&screen), screen.number_after("LENGTH"), "{screen:?}");
        assert_eq!(screen.places(CHERRIES).len(), 1, "{screen:?}");
    }
    panic!("the yard never filled: {:?}", play.screen());
}

#[test]
fn the_ending_outlasts_stray_keys_and_the_best_score_outlasts_the_game() {
    let mut play = start(cart());
    play.wait(3200).press("PadSouth PadUp PadEast", 100).wait(3000);
    assert!(play.screen().shows("New best!"));
    let screen = play.press("PadSouth", 500).screen();
    assert_eq!((screen.number_after("SCORE"), screen.number_after("BEST")), (0, 10));
    assert_eq!(squares_of_snake(&screen), 4);
    let screen = play.press("PadUp", 5000).screen();
    assert!(screen.shows("GAME OVER") && !screen.shows("New best!"), "{screen:?}");
}

#[test]
fn the_demo_plays_well() {
    let screen = Play::demo("snake.ef").screen();
    assert!(screen.shows(HEAD) && screen.number_after("SCORE") >= 300, "{screen:?}");
}
