//! The small Lua carts that a learner opens and changes.

use std::fs;

use crate::play::{Play, carts_folder};

fn sounds(play: &Play) -> bool {
    play.sound().iter().any(|&sample| sample != 0)
}

#[test]
fn each_example_is_under_a_hundred_lines_and_needs_no_sheet() {
    for name in ["pong", "posy", "zap"] {
        let file = |extension| carts_folder().join(name).with_extension(extension);
        let lines = fs::read_to_string(file("lua")).unwrap().lines().count();
        assert!(lines < 100, "{name} has {lines} lines");
        assert!(fs::read_to_string(file("toml")).unwrap().contains("kind = \"example\""), "{name}");
        assert!(!file("tiles.png").exists(), "{name}");
    }
}

#[test]
fn in_pong_each_player_moves_one_bat() {
    let screen = Play::new("pong.lua", 1).hold("w").hold("Down").wait(900).screen();
    let faces = screen.places("☺");
    assert_eq!(faces, [(2, 2), (37, 13)], "{screen:?}");
}

#[test]
fn in_pong_a_button_serves_a_bat_returns_the_ball_and_five_points_win() {
    // The serves are level, so the bat that stays in the middle meets every ball.
    let mut play = Play::new("pong.lua", 1).replacing("math.random() * 2 - 1", "0");
    let idle = play.wait(4000).screen();
    assert!(idle.shows("Press Enter to serve") && !idle.shows("♥"), "{idle:?}");
    play.press("Enter", 100);
    let rally = play.clone().wait(4000).screen();
    assert!(rally.shows("Peach 0") && rally.shows("0 Mint") && rally.shows("♥"), "{rally:?}");

    let end = play.hold("Up").wait(13_000).screen();
    assert!(end.shows("Peach 5") && end.shows("0 Mint") && end.shows("Peach wins!"), "{end:?}");
    let again = play.press("Enter", 100).screen();
    assert!(again.shows("Peach 0") && !again.shows("wins!"), "{again:?}");
}

#[test]
fn in_zap_shots_score_and_three_landings_end_the_game() {
    let mut play = Play::new("zap.lua", 1);
    play.hold("Enter").hold("Left").wait(800).release("Left").hold("Right").wait(1600);
    let end = play.release("Right").hold("Left").wait(1600).release("Enter").wait(8000).screen();
    assert!(end.number_after("Score") > 0, "{end:?}");
    assert!(end.shows("They landed!") && !end.shows("♥"), "{end:?}");
    let again = play.press("Enter", 100).screen();
    assert!(again.shows("Score 0") && again.shows("♥♥♥"), "{again:?}");
    assert_eq!(again.number_after("Best"), end.number_after("Score"));
}

#[test]
fn in_posy_a_click_or_the_pad_plants_a_flower_and_a_second_picks_it() {
    let mut play = Play::new("posy.lua", 1);
    play.wait(100).point(27, 4).press("MouseLeft PadLeft PadDown PadSouth", 100);
    let planted = play.screen();
    assert_eq!([planted.at(26, 3), planted.at(24, 4)], ['☼'; 2], "{planted:?}");
    let picked = play.press("MouseLeft", 100).screen();
    assert_eq!([picked.at(26, 3), picked.at(24, 4)], [' ', '☼'], "{picked:?}");
}

#[test]
fn in_posy_the_bee_plays_only_where_there_are_flowers() {
    let garden = Play::new("posy.lua", 1).wait(1000).clone();
    assert!(sounds(&garden));
    assert!(!sounds(&garden.replacing("{ 3, 0, 4, 5, 6,", "{ 0, 0, 0, 0, 0, 0, 0,")));
}
