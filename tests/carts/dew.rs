//! Dew: two spiders, and the drop that hangs halfway between them.

use std::sync::LazyLock;

use crate::play::Play;

const PONDS: [&str; 10] = [
    "Halfway",
    "Brambles",
    "Seesaw",
    "Roundabout",
    "Heave",
    "The Moat",
    "Toadstools",
    "The Ferry",
    "Moonflowers",
    "The Moth",
];

/// Drawing takes most of a frame's time and changes no rule, so a long run draws once a second.
const DRAW_SELDOM: &str = "
local draw_all = _draw
function _draw()
  if frame % 60 == 1 then draw_all() end
end";

/// This takes the place of the drawing. A digit starts that pond, with 0 for the tenth, and `?`
/// prints a line of the game's state. Places are the blocks of 16 pixels within the pond.
const PROBE: &str = r#"
local function block(thing) return (thing.x - pond.room.x) // BLOCK .. "," .. thing.y // BLOCK end
function _draw()
  local typed = key()
  if typed == "?" then
    io.write("amber ", block(amber), " drop ", block(drop), " plum ", block(plum))
    print(" open " .. pond.open .. " " .. (pond.news or scene))
  elseif typed and tonumber(typed) then
    number, trip = (tonumber(typed) + 9) % 10 + 1, { frames = 0, spills = 0 }
    enter(rooms[number])
    show("travel")
  end
end
show_title()"#;

/// One run tries every rule, since starting the cart takes longer than trying one.
struct Tour {
    play: Play,
    labels: Vec<&'static str>,
}

impl Tour {
    fn pond(&mut self, number: usize) -> &mut Self {
        self.play.press(&(number % 10).to_string(), 900);
        self
    }

    /// Holds keys that are separated by commas. A spider walks a block in about 178 ms.
    fn hold(&mut self, keys: &str, millis: u64) -> &mut Self {
        for key in keys.split(", ") {
            self.play.hold(key);
        }
        self.play.wait(millis);
        for key in keys.split(", ") {
            self.play.release(key);
        }
        self.wait(50)
    }

    fn wait(&mut self, millis: u64) -> &mut Self {
        self.play.wait(millis);
        self
    }

    fn look(&mut self, label: &'static str) -> &mut Self {
        self.labels.push(label);
        self.play.wait(100).press("?", 50);
        self
    }
}

static LOOKS: LazyLock<Vec<(&str, String)>> = LazyLock::new(|| {
    let probed = |source: &str| format!("{}{PROBE}", source.split_once("-- Drawing --").unwrap().0);
    let sounds = |source: &str| source.split_once("-- Music --").unwrap().1.to_owned();
    let play = Play::new("dew.lua", 1).rewriting(|it| probed(it) + &sounds(it));
    let mut tour = Tour { play, labels: Vec::new() };

    tour.pond(1).look("start").hold("PadWest, PadRight", 533).look("both");
    tour.hold("PadEast", 50).hold("PadNorth, PadRight", 355).look("mirror");
    tour.pond(1).hold("d", 355).hold("Right", 711).look("joined");
    tour.hold("t", 50).hold("Space", 50).hold("Right", 355).look("left");
    tour.pond(1).hold("PadRight 2", 1067).look("one walks").hold("PadDown", 1500).look("shore");

    tour.pond(2).hold("PadSouth, PadSouth 2, PadRight, PadRight 2", 600).look("early toss");
    tour.pond(5).hold("PadSouth", 450);
    tour.hold("PadSouth 2, PadRight, PadRight 2", 600).look("late call");
    tour.pond(5).hold("PadSouth", 250);
    tour.hold("PadSouth 2, PadRight, PadRight 2", 890).wait(200).look("toss");
    tour.hold("PadRight, PadRight 2", 500).look("spill").wait(1500).look("after the spill");

    tour.pond(6).hold("PadDown 2", 530).look("before the wasp");
    tour.wait(1400).look("wasp");
    tour.pond(7).hold("PadRight", 1200).look("no bridge");
    tour.hold("PadDown 2", 355).hold("PadRight 2", 711).hold("PadRight", 355).look("bridge");
    tour.hold("PadLeft 2", 400).look("splash");
    tour.pond(8).hold("PadDown 2", 400).wait(2000).hold("PadRight", 355).look("aboard");
    tour.wait(1280).look("carried");

    tour.pond(9).hold("PadUp", 700).hold("PadDown 2", 450).hold("PadRight, PadRight 2", 400);
    tour.hold("PadUp, PadDown 2", 200).hold("PadRight, PadRight 2", 500);
    tour.wait(18_000).look("moonflower").wait(2000).look("wilted");
    tour.pond(10).wait(7500).look("before the moth").wait(1200).look("moth");

    let printed = tour.play.printed();
    let lines: Vec<_> = printed.lines().filter_map(|it| Some(&it[it.find("amber")?..])).collect();
    assert_eq!(lines.len(), tour.labels.len(), "{printed}");
    tour.labels.into_iter().zip(lines.into_iter().map(str::to_owned)).collect()
});

fn seen(label: &str) -> &'static str {
    &LOOKS.iter().find(|look| look.0 == label).unwrap().1
}

/// Plays a script to the ending and goes back to the title, and gives all that was printed.
fn play_through(script: &str) -> String {
    let mut play = Play::new("dew.lua", 1).rewriting(|source| format!("{source}{DRAW_SELDOM}"));
    for line in script.lines().filter(|line| !line.starts_with('#')) {
        let [time, action, key] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        play.until(time.parse().unwrap());
        match action {
            "Hold" => play.hold(key),
            _ => play.release(key),
        };
    }
    let printed = play.wait(9000).press("PadSouth", 1500).printed();
    let mut rest = printed.as_str();
    for text in PONDS.into_iter().chain(["THE END", "Spills 0", "A new best time!", "Enter starts"])
    {
        rest = rest.split_once(text).unwrap_or_else(|| panic!("the run never shows {text}")).1;
    }
    printed
}

#[test]
fn two_players_open_every_pond_and_set_the_record_for_two() {
    let printed = play_through(include_str!("scripts/dew-paired.keys"));
    assert!(printed.contains("Best for two 1:") && !printed.contains("Best alone"));
}

#[test]
fn one_player_opens_every_pond_and_sets_the_record_for_one() {
    let printed = play_through(include_str!("scripts/dew-alone.keys"));
    assert!(printed.contains("Best alone 1:") && !printed.contains("Best for two"));
}

#[test]
fn a_terminal_shows_the_spiders_the_thread_the_drop_and_the_buds() {
    let screen = Play::new("dew.lua", 1).wait(100).press("PadSouth", 900).screen();
    assert_eq!(screen.places("☺☻"), [(6, 4)], "{screen:?}");
    assert_eq!(screen.places("⚇⚉"), [(6, 11)]);
    assert!(matches!(screen.places("◀▶")[..], [(6, 7 | 8)]), "{screen:?}");
    assert!(screen.places("│").len() >= 4 && screen.shows("F joins"), "{screen:?}");
    assert_eq!(screen.places("♠♣").len(), 4);
}

#[test]
fn the_drop_goes_half_as_far_as_a_spider_that_walks() {
    assert_eq!(seen("start"), "amber 3,3 drop 3,7 plum 3,10 open 0 play");
    assert_eq!(seen("one walks"), "amber 3,3 drop 6,7 plum 9,10 open 0 play");
}

#[test]
fn a_spider_stops_at_the_water() {
    assert_eq!(seen("shore"), "amber 3,4 drop 6,7 plum 9,10 open 0 play");
}

#[test]
fn one_player_moves_both_spiders_alike_or_mirrored() {
    assert_eq!(seen("both"), "amber 6,3 drop 6,7 plum 6,10 open 0 play");
    assert_eq!(seen("mirror"), "amber 4,3 drop 6,7 plum 8,10 open 0 play");
}

#[test]
fn a_second_player_joins_on_the_same_keyboard_in_mid_pond_and_can_leave() {
    assert_eq!(seen("joined"), "amber 7,3 drop 6,7 plum 5,10 open 0 play");
    assert_eq!(seen("left"), "amber 7,3 drop 7,7 plum 7,10 open 1 play");
}

#[test]
fn a_toss_needs_both_players_at_nearly_the_same_moment() {
    assert_eq!(seen("late call"), "amber 5,2 drop 5,6 plum 5,10 open 0 Pop! Mind the brambles.");
    assert_eq!(seen("toss"), "amber 8,2 drop 8,6 plum 8,10 open 1 play");
}

#[test]
fn there_is_no_toss_before_the_pond_that_teaches_it() {
    assert_eq!(seen("early toss"), "amber 5,3 drop 5,7 plum 5,10 open 0 Pop! Mind the brambles.");
}

#[test]
fn a_spill_goes_back_to_the_last_flower_and_leaves_it_open() {
    assert_eq!(seen("spill"), "amber 10,2 drop 10,6 plum 10,10 open 1 Pop! Mind the brambles.");
    assert_eq!(seen("after the spill"), "amber 8,2 drop 8,6 plum 8,10 open 1 play");
}

#[test]
fn a_bridge_bears_a_spider_only_while_her_partner_is_on_its_toadstool() {
    assert_eq!(seen("no bridge"), "amber 5,2 drop 4,6 plum 2,10 open 0 play");
    assert_eq!(seen("bridge"), "amber 7,2 drop 7,7 plum 6,12 open 0 play");
    assert_eq!(seen("splash"), "amber 7,2 drop 6,7 plum 4,12 open 0 Splash! Spiders cannot swim.");
}

#[test]
fn a_raft_waits_for_its_rider_and_then_carries_her() {
    assert_eq!(seen("aboard"), "amber 5,1 drop 8,7 plum 11,12 open 0 play");
    assert_eq!(seen("carried"), "amber 9,1 drop 10,7 plum 11,12 open 1 play");
}

#[test]
fn a_wasp_drinks_a_drop_that_is_left_in_its_way() {
    assert!(seen("before the wasp").ends_with("play"));
    assert!(seen("wasp").ends_with("A wasp drank it."));
}

#[test]
fn a_moonflower_closes_after_twenty_seconds() {
    assert!(seen("moonflower").ends_with("open 1 play"));
    assert!(seen("wilted").ends_with("open 0 play"));
}

#[test]
fn the_moth_catches_a_drop_that_stays_still() {
    assert!(seen("before the moth").ends_with("play"));
    assert!(seen("moth").ends_with("The moth drank it."));
}
