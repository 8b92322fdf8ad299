//! Dabble: a match by two players, and each rule in a prepared pond.

use std::fs;
use std::path::Path;

use crate::play::{Play, Screen};

/// Lua that starts a round with four players who do nothing, and no eggs. `put` moves a duck, and
/// gives her a line that stretches to her left.
const EMPTY_POND: &str = "
for _, duck in ipairs(DUCKS) do duck.is_player = true end
start_match()
show(round)
ducklings = {}
local poppy, fern, plum = DUCKS[1], DUCKS[2], DUCKS[3]
local function put(duck, x, y, count)
  duck.x, duck.y = x, y
  for back = 0, TRAIL - 1 do
    duck.trail_x[-back % TRAIL + 1], duck.trail_y[-back % TRAIL + 1] = x - back * 4, y
  end
  for place = 1, count do
    local duckling = lay(x - place * 12 - 4, y)
    adopt(duck, duckling)
    duckling.hatches, duckling.free_at = 0, 0
  end
end
";

fn pond(preparation: &str) -> Play {
    Play::new("dabble.lua", 1)
        .replacing("CLUTCH = 22,", "CLUTCH = 0,")
        .rewriting(|source| format!("{source}{EMPTY_POND}{preparation}"))
}

/// Drawing takes most of the time, and no rule depends on it.
fn seldom_drawn(play: Play) -> Play {
    play.replacing("  scene.draw()", "  if age % 30 == 0 then scene.draw() end")
}

/// The words of each duck's panel: her score, what her line is worth, and her stars.
fn panels(screen: &Screen) -> [String; 4] {
    [0, 12, 28, 40].map(|start| {
        let panel: String = (start..start + 12).map(|column| screen.at(column, 0)).collect();
        panel.split_whitespace().collect::<Vec<_>>().join(" ")
    })
}

#[test]
fn two_players_and_two_computers_play_a_match_to_its_winner() {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/carts/scripts/dabble.keys");
    let mut play = seldom_drawn(Play::new("dabble.lua", 2));
    for line in fs::read_to_string(script).unwrap().lines() {
        let words: Vec<_> = line.splitn(3, ' ').collect();
        match words[..] {
            [time, "Hold", key] => play.until(time.parse().unwrap()).hold(key),
            [time, "Release", key] => play.until(time.parse().unwrap()).release(key),
            _ => continue,
        };
    }
    let run = play.until(74_000).record("--screen");
    let printed = String::from_utf8(run.printed).unwrap();
    let end = Screen(String::from_utf8(run.file).unwrap());
    let mut rest = printed.as_str();
    for text in ["Player 2", "Lily Pond", "cygnet", "double points", "wins the round", "record"] {
        rest = rest.split_once(text).unwrap_or_else(|| panic!("{text} did not come in turn")).1;
    }
    assert!(!printed.contains("Player 3") && printed.contains("steals"));
    assert!(end.shows("Poppy rules the pond!"), "{end:?}");
    assert!(end.number_after("Longest line") >= 5 && end.number_after("Most bumps") > 0, "{end:?}");
}

#[test]
fn a_line_scores_more_for_each_duckling_and_only_in_its_own_nest() {
    // 1 + 2 + 3 + 4 + 5 + 5 + 5 for Plum. Fern sits in Poppy's nest.
    let mut play = pond("put(plum, 320, 68, 7) put(fern, 56, 68, 2)");
    let screen = play.hold("Right 3").wait(1200).screen();
    assert_eq!(panels(&screen), ["0 ☆☆", "0 +3 ☆☆", "25 ☆☆", "0 ☆☆"], "{screen:?}");
}

#[test]
fn swimming_through_a_line_steals_all_behind_the_cut() {
    // Poppy crosses at the fourth of six.
    let mut play = pond("put(fern, 250, 150, 6) put(poppy, 192, 110, 0)");
    let screen = play.hold("Down").wait(800).screen();
    assert_eq!(panels(&screen)[..2], ["0 +6 ☆☆", "0 +6 ☆☆"], "{screen:?}");
}

#[test]
fn a_dash_scatters_a_line_and_a_nudge_does_not() {
    let after = |keys| {
        let mut play = pond("put(poppy, 200, 150, 4) put(fern, 200, 110, 0)");
        panels(&play.hold("s").wait(200).press(keys, 0).wait(250).screen())
    };
    assert_eq!(after("")[0], "0 +10 ☆☆");
    assert_eq!(after("f")[0], "0 ☆☆");
}

#[test]
fn the_swan_scatters_the_line_that_has_her_cygnet() {
    let mut play = pond("put(poppy, 208, 230, 1) send_swan() adopt(poppy, swan.cygnet)");
    let run = play.wait(850).record("--screen");
    assert!(String::from_utf8(run.printed).unwrap().contains("+16"));
    assert_eq!(panels(&Screen(String::from_utf8(run.file).unwrap()))[0], "0 ☆☆");
}

#[test]
fn a_tie_plays_on_with_double_points_and_a_second_win_takes_the_match() {
    let mut play = seldom_drawn(pond("time_left = 5 put(plum, 320, 68, 2)"));
    let tie = play.wait(600).screen();
    assert!(tie.shows("A tie!") && panels(&tie)[2] == "0 +6 ☆☆", "{tie:?}");
    let next = play.hold("Right 3").wait(7500).screen();
    assert!(next.shows("Stepping Stones") && panels(&next)[2] == "0 ★☆", "{next:?}");

    let mut play = seldom_drawn(pond("time_left, plum.wins, plum.score, kept.best = 5, 1, 9, 10"));
    let printed = play.wait(7500).printed();
    assert!(printed.contains("Plum rules the pond!") && !printed.contains("record"));
}

#[test]
fn a_computer_plays_an_empty_place_until_someone_takes_it() {
    let mut play = seldom_drawn(pond(
        "plum.is_player = false for x = 250, 290, 20 do lay(x, 110) end put(poppy, 100, 150, 0)",
    ));
    let taken = play.clone().hold("PadSouth 3").wait(4100).screen();
    assert!(taken.shows("⚂") && panels(&taken)[2] == "0 ☆☆", "{taken:?}");
    let left = play.wait(4100).screen();
    assert!(!left.shows("⚂") && panels(&left)[2] == "6 ☆☆", "{left:?}");
}
