//! The rules of Bricks. The sprites that it prints give the path of the ball and of the paddle.

use crate::kept::Kept;
use crate::play::{Play, Screen};

const WIN: &str = include_str!("scripts/bricks.keys");
const BRICK: &str = "▐▆▇▇▇▌";
/// The paddle's middle at the start, and at each pillar.
const MIDDLE: i32 = 256;
const ENDS: [i32; 2] = [56, 456];

fn cart() -> Play {
    Play::new("bricks.ef", 1)
}

/// The ball is waiting on the paddle.
fn start(mut play: Play) -> Play {
    play.wait(100).press("PadSouth", 700);
    play
}

/// The first wall has just these rows, at the bottom.
fn with_wall(rows: &[&str]) -> Play {
    let sky = ":~18~07~10~02~48~01\n";
    let plan: String = rows.iter().map(|row| format!(":{row}\n")).collect();
    let gaps = ":..........\n".repeat(6 - rows.len());
    cart().replacing(sky, &format!("{sky}{gaps}{plan}=7F unused\n"))
}

fn served(play: Play, millis: u64) -> Play {
    let mut play = start(play);
    play.press("PadSouth", millis);
    play
}

/// The middle of each sprite that is this many glyphs wide, in pixels from the screen's corner.
fn sprites(printed: &str, width: i32) -> Vec<(i32, i32)> {
    let middle = |before: &str| {
        // It ends in `ROW;COLUMNH`, `ESC [` and `X;Y`.
        let numbers = before.rsplit([';', 'H', '[', '\x1b']).filter_map(|it| it.parse().ok());
        let [y, x, column, row] = numbers.take(4).collect::<Vec<i32>>()[..] else { panic!() };
        (8 * (column - 1) + x + 4 * (width - 1), 16 * (row - 1) + y)
    };
    let ending = format!(";0;{width};0z");
    printed.match_indices(&ending).map(|(at, _)| middle(&printed[..at])).collect()
}

fn ball(printed: &str) -> Vec<(i32, i32)> {
    sprites(printed, 2)
}

fn paddle(play: &Play) -> i32 {
    sprites(&play.printed(), 10).last().unwrap().0
}

fn lives(screen: &Screen) -> usize {
    screen.row(0).matches('●').count()
}

#[test]
fn the_mouse_alone_wins_with_a_ball_that_glides_in_the_court_in_every_frame() {
    // The shards, the trail and the sky's colours are left out, since they take most of the time.
    let mut play = cart()
        .replacing("ň(J", "ň(@J")
        .replacing("ŧφ[ḇ;]", "φ[ḇ;]")
        .replacing("φ$δ!}[J0++++++$ť", "J0[J0++++++$ť");
    for (time, event) in WIN.lines().filter_map(|line| line.split_once(' ')) {
        let Ok(time) = time.parse() else { continue };
        match event.split(' ').collect::<Vec<_>>()[..] {
            ["Point", column, row] => {
                play.until(time).point(column.parse().unwrap(), row.parse().unwrap())
            }
            _ => play.until(time).press("MouseLeft", 0),
        };
    }
    let run = play.wait(15_000).record("--screen");
    let screen = Screen(String::from_utf8(run.file).unwrap());
    assert!(screen.shows("EVERY WALL IS DOWN!") && screen.shows("New best!"), "{screen:?}");
    assert_eq!((screen.number_after("Score"), lives(&screen)), (6740, 6));
    assert!(screen.places(BRICK).is_empty() && screen.places("●").len() == 6, "{screen:?}");

    let printed = String::from_utf8(run.printed).unwrap();
    assert!((sprites(&printed, 10).len() as u64).abs_diff(run.millis * 60 / 1000) <= 1);
    let path = ball(&printed);
    assert!(path.iter().all(|(x, y)| (21..=491).contains(x) && (37..=300).contains(y)));
    let steps = path.windows(2).map(|pair| (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
    // It leaps only from one wall to the next.
    assert_eq!(steps.filter(|(across, down)| across.abs() > 6 || down.abs() > 6).count(), 4);
}

#[test]
fn the_shards_and_the_trail_leave_no_trace() {
    let mut play = start(cart());
    let before = play.screen();
    let burst = play.press("PadSouth", 850).screen();
    assert!(burst.shows("▖") && burst.shows("╕"), "{burst:?}");
    let after = play.point(8, 18).wait(2000).screen();
    let lines = |screen: &Screen| screen.0.lines().map(str::to_owned).collect::<Vec<_>>();
    assert_eq!(lines(&after)[10..17], lines(&before)[10..17]);
    assert_eq!(after.places(BRICK).len(), before.places(BRICK).len() - 1);
}

#[test]
fn the_title_shows_the_controls_and_waits() {
    let screen = cart().wait(100).press("PadLeft x", 500).screen();
    assert!(screen.shows("Mouse or arrows move") && screen.shows("Enter to start"), "{screen:?}");
}

#[test]
fn the_paddle_glides_to_the_mouse_and_the_buttons_take_it_back() {
    let mut play = start(cart());
    let path = sprites(&play.point(20, 5).wait(300).printed(), 10);
    let glide: Vec<_> = path.iter().map(|&(x, _)| x).skip_while(|&x| x == MIDDLE).collect();
    assert!(glide[0] > glide[1] && glide[1] > glide[2], "{glide:?}");
    assert!(glide.last().unwrap().abs_diff(8 * 19 + 4) <= 1, "{glide:?}");
    assert_eq!(paddle(play.hold("PadRight").wait(1000).release("PadRight").wait(200)), ENDS[1]);
    assert_eq!(paddle(play.point(1, 5).wait(300)), ENDS[0]);
}

#[test]
fn of_two_held_buttons_the_later_wins_until_it_is_let_go() {
    let mut play = start(cart());
    let left = paddle(play.hold("Left").wait(200));
    let right = paddle(play.hold("Right").wait(300));
    let back = paddle(play.release("Right").wait(300));
    assert!(left < MIDDLE - 50 && right > left + 90 && right > back + 90, "{left} {right} {back}");
    assert!(paddle(play.release("Left").wait(300)).abs_diff(back) <= 7);
}

#[test]
fn without_ports_a_key_moves_the_paddle_and_the_waiting_ball_a_few_columns() {
    let mut play = start(cart().without_ports());
    let moved = paddle(play.press("a", 400));
    assert!((24..=48).contains(&(MIDDLE - moved)), "{moved}");
    assert_eq!(ball(&play.printed()).last().unwrap().0, moved);
}

#[test]
fn a_brick_breaks_and_scores_and_steel_only_cracks() {
    for (row, score, bricks, cracks) in [("==========", 10, 9, 0), ("##########", 0, 0, 1)] {
        let play = served(with_wall(&[row]), 1100);
        let screen = play.screen();
        let found = (screen.places(BRICK).len(), screen.places("╱╲").len());
        assert_eq!((screen.number_after("SCORE"), found), (score, (bricks, cracks)), "{screen:?}");
        assert!(screen.places("●").last().unwrap().1 > 12, "{screen:?}");
    }
}

#[test]
fn a_fireball_goes_through_bricks_and_steel_and_higher_rows_score_more() {
    let screen = served(with_wall(&["##########", "==========", "**********"]), 950).screen();
    assert!(screen.number_after("SCORE") >= 10 + 20 + 30, "{screen:?}");
    assert!(screen.places("☼")[0].1 < 7, "{screen:?}");
}

#[test]
fn the_place_on_the_paddle_steers_the_ball() {
    // The serve is made to drop straight down on column 33, and the mouse puts the paddle beside it.
    let drift = |column| {
        let mut play = start(cart().replacing("ρ0šJ4++++m", "ρ0šξ0η0ψ<1---"));
        let path = ball(&play.press("PadSouth", 50).point(column, 18).wait(650).printed());
        path.last().unwrap().0 - MIDDLE
    };
    let drifts = [37, 35, 33, 32, 30, 28].map(drift);
    assert!(drifts.is_sorted_by(|a, b| a < b) && drifts[2] < 0 && drifts[3] > 0, "{drifts:?}");
}

#[test]
fn a_long_rally_quickens_the_ball() {
    let height = |play| ball(&served(play, 300).printed()).last().unwrap().1;
    assert!(height(cart().replacing("ρ0š", "ρḿš")) + 15 <= height(cart()));
}

#[test]
fn three_misses_end_the_game_and_the_best_score_stays() {
    let mut play = start(cart());
    for _ in 0..3 {
        play.point(8, 18).wait(300).press("MouseLeft", 100).point(58, 18).wait(3500);
    }
    let ending = play.wait(1500).screen();
    assert!(ending.shows("GAME OVER") && lives(&ending) == 0, "{ending:?}");
    let score = ending.number_after("Score");
    let again = play.press("PadSouth", 700).screen();
    assert_eq!((again.number_after("SCORE"), lives(&again)), (0, 3));
    assert_eq!((again.number_after("BEST"), again.places(BRICK).len()), (score, 37));
    assert_eq!(Kept::by("bricks.ef", &play).record(), format!("Best score {score}"));
}

#[test]
fn the_released_versions_best_score_carries_over() {
    let mut released = Play::new("earlier/2/bricks.ef", 1).replacing("π0<0 ι", "π2<0+ ι");
    released.wait(1000).press("Enter", 1500).press("Enter", 1000);
    let best = released.screen().number_after("BEST");
    assert!(best > 256);
    assert_eq!(Kept::by("bricks.ef", &released).restart("", 200).number_after("BEST"), best);
}
