//! Twang: the jump, the thread, the things in its rooms, and the whole climb.

use crate::play::Play;

const WHOLE_GAME: &str = include_str!("scripts/twang.keys");
/// The frame of the first `Moment`, in a cart that starts in a room.
const START: u64 = 23;

/// The hero in one frame of play. Her place is counted from the room's top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Moment {
    room: i32,
    x: i32,
    y: i32,
    has_silk: bool,
    falls: i32,
    /// How many tiles of bark or gate are gone.
    removed: i32,
}

/// Half-way through the frame before, so that the cart sees the key in this one.
fn millis(frame: u64) -> u64 {
    frame * 1000 / 60 - 8
}

/// The cart prints a `Moment` in place of each frame of play, which also saves the time to draw it.
/// The ghosts stand still, since they touch nothing.
fn reporting() -> Play {
    let report = r#"function _draw()
      if scene == "play" then
        local x, y, silk = (hero.x - room.x) // 1, (hero.y - room.y) // 1, hero.silk and 1 or 0
        io.write("{", number, " ", x, " ", y, " ", silk, " ", falls, " ", #removed, "}")
      end
      if scene ~= "results" and scene ~= "title" then return end"#;
    Play::new("twang.lua", 1)
        .replacing("function _draw()", report)
        .replacing("then update_ghost() end", "then end")
}

fn moments(printed: &[u8]) -> Vec<Moment> {
    let moment = |text: &str| {
        let words = text.split_once('}').unwrap().0.split(' ');
        let numbers: Vec<i32> = words.map(|word| word.parse().unwrap()).collect();
        let [room, x, y, silk, falls, removed] = numbers[..] else { panic!("{text}") };
        Moment { room, x, y, has_silk: silk == 1, falls, removed }
    };
    String::from_utf8_lossy(printed).split('{').skip(1).map(moment).collect()
}

/// Plays a room for some frames. Each button is held from one frame until another.
fn play(room: u32, frames: u64, holds: &[(&str, u64, u64)]) -> Vec<Moment> {
    let start = format!("load_rooms()\nenter({room})");
    let mut play = reporting().replacing("load_rooms()\nenter(0)", &start);
    for &(button, from, to) in holds {
        play.until(millis(START + from)).hold(button).until(millis(START + to)).release(button);
    }
    moments(&play.until(millis(START + frames)).record("--screen").printed)
}

fn height(moments: &[Moment]) -> i32 {
    moments[0].y - moments.iter().map(|it| it.y).min().unwrap()
}

#[test]
fn a_pad_climbs_every_room_to_the_results_and_the_title_then_shows_the_record() {
    let mut play = reporting();
    for line in WHOLE_GAME.lines().filter(|line| line.starts_with(char::is_numeric)) {
        let words: Vec<_> = line.split(' ').collect();
        play.until(words[0].parse().unwrap());
        match words[1] {
            "Hold" => play.hold(words[2]),
            "Release" => play.release(words[2]),
            key => play.press(key, 0),
        };
    }
    play.wait(7000).press("PadSouth", 200);
    let run = play.record("--screen");
    let moments = moments(&run.printed);
    let mut rooms: Vec<_> = moments.iter().map(|it| it.room).collect();
    rooms.dedup();
    assert_eq!(rooms, Vec::from_iter(1..=25));

    // Each room has a moment for its first frame and none for its last, so these are the timer's.
    let frames = moments.len();
    let time = format!("{}:{:02}.{}", frames / 3600, frames / 60 % 60, frames / 6 % 10);
    let printed = String::from_utf8_lossy(&run.printed);
    for text in ["THE END", "A new record!", "12/12", &time] {
        assert!(printed.contains(text), "the results lack {text}");
    }
    assert_eq!(moments.last().unwrap().falls, 0);
    let title = String::from_utf8(run.file).unwrap();
    assert!(title.contains(&format!("Best {time}")) && title.contains("to start"), "{title}");
}

#[test]
fn a_held_jump_is_higher_than_a_tap_and_one_pressed_just_before_landing_counts() {
    let moments = play(2, 150, &[("PadSouth", 5, 7), ("PadSouth", 40, 65), ("PadSouth", 74, 100)]);
    assert!(height(&moments[..40]) < 16);
    assert!((36..48).contains(&height(&moments[39..72])));
    assert!(moments[74].y < moments[0].y - 4, "she is still in the air at the third press");
    assert!(moments[95].y < moments[0].y - 32);
}

#[test]
fn a_jump_works_just_after_a_ledge_but_not_later() {
    let jump_at = |frame| play(3, 70, &[("PadRight", 0, 70), ("PadSouth", frame, 70)]);
    let late = jump_at(49);
    assert_eq!(height(&late), 0);
    assert!(late[44].y > late[0].y, "she has left the ledge");
    assert!(height(&jump_at(45)) > 24);
}

#[test]
fn a_longer_stretch_flings_her_higher_and_spends_her_silk_until_she_lands() {
    let first = [("PadSouth", 1, 25), ("PadWest", 20, 33)];
    let moments = play(2, 170, &[first, [("PadSouth", 100, 124), ("PadWest", 119, 145)]].concat());
    let (short, long) = (height(&moments[..100]), height(&moments[99..]));
    assert!(short > 48 && long > short + 16, "{short} and {long}");
    assert!(!moments[50].has_silk && moments[99].has_silk);
}

#[test]
fn one_tap_of_east_holds_her_over_thorns_and_after_the_next_a_fall_costs_a_third_of_a_second() {
    let (run, jump) = (("PadRight", 0, 56), ("PadSouth", 35, 55));
    let moments = play(3, 320, &[run, jump, ("PadEast", 55, 57), ("PadEast", 180, 182)]);
    let hanging = moments[179];
    assert!(hanging.falls == 0 && (48..=51).contains(&(hanging.y - moments[54].y)), "{hanging:?}");
    assert!(moments[205].y < moments[54].y - 48);
    let again = moments.iter().find(|it| it.falls == 1).unwrap();
    assert_eq!((again.x, again.y), (moments[0].x, moments[0].y));
    assert!(moments.len() >= 300, "{} frames of play", moments.len());
}

#[test]
fn bark_stops_a_run_and_breaks_for_a_fling() {
    let (run, pin, back) = (("PadLeft", 0, 90), ("PadWest", 95, 130), ("PadRight", 95, 130));
    let moments = play(9, 160, &[run, pin, back]);
    assert_eq!((moments[80].x, moments[94].removed), (moments[94].x, 0));
    let last = moments.last().unwrap();
    assert!(last.removed == 6 && last.x < moments[94].x - 16, "{last:?}");
}

#[test]
fn a_terminal_shows_her_face_the_ground_the_thorns_the_bar_and_the_keys() {
    let screen = Play::new("twang.lua", 1).wait(100).press("PadSouth", 1000).screen();
    assert_eq!(screen.places("☻"), [(7, 14)], "{screen:?}");
    assert!("▇▆".contains(screen.at(7, 15)) && screen.shows("▲▲▲▲"), "{screen:?}");
    assert!(screen.row(0).contains("1/24") && screen.row(0).contains("0:00.5"), "{screen:?}");
    assert!(screen.row(17).contains("Z jumps. Hold X"), "{screen:?}");
}
