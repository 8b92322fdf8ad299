//! The rules of Bricks.

use std::fs;

use crate::kept::Kept;
use crate::play::{Play, Screen, carts_folder};

const PADDLE_ROW: usize = 18;
const BRICK: &str = "▁▁▁▁▁▌";
/// A bottom row whose first brick is out of the way, and whose `?` is where a serve arrives.
const TARGET: &str = "=.....?...";

fn cart() -> Play {
    Play::new("bricks.ef", 1)
}

fn start(mut play: Play) -> Play {
    play.wait(1000).press("PadSouth", 1500);
    play
}

/// Every wall has just these rows, at the bottom.
fn with_walls(rows: &[&str]) -> Play {
    let source = fs::read_to_string(carts_folder().join("bricks.ef")).unwrap();
    let plan = "..........\n".repeat(6 - rows.len()) + &rows.join("\n") + "\n";
    source.split('Ā').skip(1).filter(|script| script.contains(" plan ")).fold(
        cart(),
        |play, script| {
            let (label, _) = script.split_once('\n').unwrap();
            play.replacing(script, &format!("{label}\n{plan}"))
        },
    )
}

/// Just after a serve has reached a brick of this kind.
fn after_hitting(kind: &str) -> Play {
    let mut play = start(with_walls(&[&TARGET.replace('?', kind)]));
    play.press("PadSouth", 900);
    play
}

fn paddle(screen: &Screen) -> usize {
    let places = screen.places(&"▀".repeat(10));
    places.iter().find(|&&(_, row)| row == PADDLE_ROW).unwrap().0
}

/// Its column, and its height in half rows from the top.
fn ball(screen: &Screen) -> (usize, usize) {
    let halves = ["▀", "▄"].into_iter().enumerate().flat_map(|(half, glyph)| {
        screen.places(glyph).into_iter().map(move |(column, row)| (column, 2 * row + half))
    });
    let balls: Vec<_> = halves.filter(|&(_, y)| (4..2 * PADDLE_ROW).contains(&y)).collect();
    assert_eq!(balls.len(), 1, "{screen:?}");
    balls[0]
}

fn lives(screen: &Screen) -> usize {
    screen.row(0).matches('♥').count()
}

#[test]
fn the_title_shows_the_controls_and_waits() {
    let screen = cart().wait(1000).press("PadLeft x", 3000).screen();
    assert!(screen.shows("A D move") && screen.shows("Enter to start"), "{screen:?}");
}

#[test]
fn enter_counts_during_the_titles_tune_and_while_the_wall_is_built() {
    for start in [200, 1000] {
        let mut play = cart();
        play.wait(start).press("Enter", 1300 - start).press("Enter", 1200);
        let screen = play.screen();
        assert!(screen.shows("LIVES") && !screen.shows("to serve"), "{screen:?}");
    }
}

#[test]
fn each_row_has_its_own_colour() {
    let printed = start(with_walls(&["=........."; 6])).printed();
    let (_, game) = printed.split_once("LIVES").unwrap();
    let mut papers: Vec<_> = game.split("[48;5;").skip(1).map(|s| s.split('m').next()).collect();
    papers.sort_unstable();
    papers.dedup();
    assert_eq!(papers.len(), 6);
}

#[test]
fn a_tap_moves_the_paddle_four_columns_and_the_waiting_ball_with_it() {
    let mut play = start(cart());
    let before = play.screen();
    let after = play.press("PadLeft", 500).screen();
    assert_eq!((paddle(&after), ball(&after).0), (paddle(&before) - 4, ball(&before).0 - 4));
    assert_eq!(play.press("PadRight", 500).screen(), before);
}

#[test]
fn a_held_key_moves_the_paddle_alike_at_any_rate_of_repeat_and_stores_up_nothing() {
    for millis in [10, 30, 60] {
        let mut play = start(cart());
        let from = paddle(&play.screen());
        let released = paddle(&play.press(&"d ".repeat(360 / millis), millis as u64).screen());
        assert!((15..=19).contains(&(released - from)), "{millis} ms: {from} to {released}");
        assert!(paddle(&play.wait(1000).screen()) - released <= 4);
    }
}

#[test]
fn the_paddle_stops_at_both_sides() {
    let mut play = start(cart());
    assert_eq!(paddle(&play.press(&"a ".repeat(50), 30).screen()), 2);
    assert_eq!(paddle(&play.press(&"d ".repeat(50), 30).screen()), 52);
}

#[test]
fn keys_do_not_hurry_the_ball() {
    let served = || start(cart()).press("PadSouth", 0).clone();
    let pressed = ball(&served().press(&"x ".repeat(50), 10).screen());
    assert_eq!(pressed, ball(&served().wait(500).screen()));
}

#[test]
fn a_brick_breaks_scores_and_turns_the_ball_back() {
    let screen = after_hitting("=").screen();
    assert_eq!((screen.places(BRICK).len(), screen.number_after("SCORE")), (1, 10));
    assert!(ball(&screen).1 > 20, "{screen:?}");
}

#[test]
fn steel_survives_a_hit() {
    let screen = after_hitting("#").screen();
    assert_eq!((screen.places(BRICK).len(), screen.number_after("SCORE")), (2, 0));
    assert!(ball(&screen).1 > 20, "{screen:?}");
}

#[test]
fn a_heart_gives_a_life() {
    assert_eq!(lives(&after_hitting("+").screen()), 4);
}

#[test]
fn a_fireball_goes_through_bricks_and_steel_and_higher_rows_score_more() {
    let mut play = start(with_walls(&["##########", "==========", "**********"]));
    let screen = play.press("PadSouth", 1150).screen();
    assert!(screen.number_after("SCORE") >= 10 + 20 + 30 && ball(&screen).1 < 14, "{screen:?}");
}

#[test]
fn the_place_on_the_paddle_steers_the_ball() {
    // A serve is made to drop straight down, this far along the paddle.
    let drift = |along: usize| {
        let drop = format!("ψ0 s gJ2. ι$α!{} β2++ ε0 δ0+ ", "+".repeat(along));
        let screen = start(cart().replacing("ψ0 s ", &drop)).press("PadSouth", 500).screen();
        ball(&screen).0 as isize - (paddle(&screen) + along) as isize
    };
    let drifts = [0, 2, 4, 5, 7, 9].map(drift);
    assert!(drifts.is_sorted_by(|a, b| a < b) && drifts[2] < 0 && drifts[3] > 0, "{drifts:?}");
}

#[test]
fn the_ball_bounces_off_the_ceiling_and_both_sides_and_leaves_no_trace() {
    for way in ["a ", "d "] {
        let mut play = start(with_walls(&["....=....."]));
        let before = play.press(&way.repeat(20), 30).wait(300).screen();
        play.press("PadSouth", 0);
        let path: Vec<_> = (0..14).map(|_| ball(&play.wait(130).screen())).collect();
        assert!(path.iter().all(|(column, _)| (2..62).contains(column)), "{path:?}");
        assert!(path.iter().any(|(column, _)| !(4..60).contains(column)), "{path:?}");
        assert!(path.iter().any(|&(_, y)| y < 6) && path[13].1 > 7, "{path:?}");
        let after = play.wait(3000).screen();
        assert!(after.0.lines().skip(1).eq(before.0.lines().skip(1)), "{after:?}");
    }
}

#[test]
fn three_misses_end_the_game_and_the_best_score_stays() {
    let mut play = start(cart());
    for left in [2, 1, 0] {
        assert_eq!(lives(&play.press("PadSouth", 4000).screen()), left);
    }
    let ending = play.press("PadLeft PadUp", 1500).screen();
    assert!(ending.shows("GAME OVER") && ending.shows("New best!"), "{ending:?}");
    let again = play.press("PadSouth", 1500).screen();
    assert_eq!((again.number_after("SCORE"), lives(&again)), (0, 3));
    assert_eq!(again.number_after("BEST"), ending.number_after("Score"));
    assert_eq!(again.places(BRICK), start(cart()).screen().places(BRICK));
}

#[test]
fn clearing_a_wall_brings_the_next_and_the_fifth_wins() {
    let mut play = start(with_walls(&["......=..."]));
    for wall in 1..=5 {
        let screen = play.screen();
        assert_eq!((screen.number_after("WALL"), screen.places(BRICK).len()), (wall, 1));
        play.press("PadSouth", 3500);
    }
    let screen = play.screen();
    assert!(screen.shows("EVERY WALL IS DOWN!"), "{screen:?}");
    assert_eq!(screen.number_after("Score"), 50);
}

#[test]
fn the_demo_clears_the_first_wall_without_a_miss() {
    let screen = Play::demo("bricks.ef").wait(5000).screen();
    assert_eq!((screen.number_after("WALL"), lives(&screen)), (2, 3), "{screen:?}");
}

#[test]
fn a_long_rally_quickens_the_ball() {
    let height = |play| ball(&start(play).press("PadSouth", 400).screen()).1;
    assert!(height(cart().replacing("ψ0 s ", "ψ1 s ")) + 2 <= height(cart()));
}

#[test]
fn no_frame_lacks_the_ball() {
    // At this rate many frames end while the ball is being moved.
    let mut play = with_walls(&["=........."]).setting("ipf=1000");
    let start = ball(&play.wait(9000).press("PadSouth", 9000).screen());
    play.press("PadSouth", 500);
    for _ in 0..40 {
        let screen = play.wait(17).screen();
        let air = screen.0.lines().take(PADDLE_ROW).skip(2).collect::<String>();
        assert!(air.contains(['▀', '▄']), "{screen:?}");
    }
    assert!(!play.screen().row(start.1 / 2).contains(['▀', '▄']), "the ball never left");
}

#[test]
fn a_held_button_moves_the_paddle_evenly_and_it_stops_on_release() {
    for (button, way) in [("Left", -1), ("PadRight", 1)] {
        let mut play = start(cart());
        let from = paddle(&play.screen()) as isize;
        play.hold(button);
        let mut moved = |millis| (paddle(&play.wait(millis).screen()) as isize - from) * way;
        let path = [(); 4].map(|()| moved(100));
        assert!((1..).zip(path).all(|(n, moved)| moved.abs_diff(5 * n) <= 1), "{path:?}");
        let released = paddle(&play.release(button).screen());
        assert!(paddle(&play.wait(500).screen()).abs_diff(released) <= 1);
    }
}

#[test]
fn of_two_held_buttons_the_later_wins_until_it_is_let_go() {
    let mut play = start(cart());
    let left = paddle(&play.hold("Left").wait(200).screen());
    let right = paddle(&play.hold("Right").wait(300).screen());
    let back = paddle(&play.release("Right").wait(300).screen());
    assert!(right >= left + 13 && right >= back + 13, "{left} {right} {back}");
}

#[test]
fn the_best_score_outlasts_a_restart() {
    let play = Play::demo("bricks.ef");
    let (score, kept) = (play.screen().number_after("SCORE"), Kept::by("bricks.ef", &play));
    assert!(score > 256);
    assert_eq!(kept.record(), format!("Best score {score}"));
    let screen = kept.restart("1000 Enter\n2500 Enter", 4000);
    assert_eq!((screen.number_after("SCORE") > 0, screen.number_after("BEST")), (true, score));
}
