//! Wick: how it moves, how it is drawn, its records, and the whole game.

use std::collections::BTreeSet;
use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::play::{Play, Screen, carts_folder};

const SOURCE: &str = include_str!("../../carts/wick.ef");
const WHOLE_GAME: &str = include_str!("scripts/wick.keys");
/// The frame in which the first level begins, after a press in frame 6.
const START: u64 = 30;
/// Places are in eighths of a pixel.
const BLOCK: i32 = 256;
/// What the second release kept of a whole game: the kit's cell, each haul plus 1, and their sum.
const RELEASED_RECORD: [u8; 15] = [0, 36, 30, 29, 24, 28, 25, 27, 28, 25, 26, 24, 33, 1, 67];
const RELEASED_SUM: u64 = 323;

/// A time at which a key is first seen in that frame, and a run stops on reaching it.
fn millis(frame: u64) -> u64 {
    frame * 1000 / 60 - 5
}

/// Paints one frame in 64, to save time. Painting changes nothing in the game.
fn seldom_painting(source: &str) -> String {
    assert!(source.contains("ļ ÿ "));
    source.replace("ļ ÿ ", "ļ λc{{z[ÿ;] ")
}

/// A level's entry, from its lowest rows.
fn level(number: u8, rows: &[&str]) -> String {
    let rows = [&vec![""; 12 - rows.len()], rows].concat();
    let lines: String = rows.iter().map(|row| format!(":{row:.<120}\n")).collect();
    format!("={:X} level\n{lines}:world 1\n", 0x80 + number)
}

/// Starts on a first level with these lowest rows. The kit takes the first entry of a number.
fn on(rows: &[&str]) -> Play {
    let entries = format!("{}\n=81 level 1", level(1, rows));
    let mut play = Play::new("wick.ef", 1).replacing("=81 level 1", &entries);
    play.until(millis(6)).press("PadSouth", 0);
    play
}

fn on_a_plain() -> Play {
    on(&["...................S", &"#".repeat(120)])
}

/// Holds a button from one frame of the level until another.
fn hold(play: &mut Play, button: &str, from: u64, to: u64) {
    play.until(millis(START + from)).hold(button).until(millis(START + to)).release(button);
}

#[derive(Clone, Copy, Debug)]
struct Moment {
    x: i32,
    y: i32,
    camera: i32,
}

/// The first frames of the level, by a cart that prints its places instead of painting.
fn moments(play: &Play, frames: u64) -> Vec<Moment> {
    let mut play = play.clone().replacing("ļ ÿ ", "ļ J0+. αOJ2. βOJ2. μOJ2. ");
    let printed = play.until(millis(START + frames)).printed();
    let (_, level) = printed.split_once("First Light\x1b7\x1b[1;23H").unwrap();
    let moment = |text: &str| {
        let mut numbers = text.split(' ').map(|number| number.parse().unwrap());
        let [x, y, camera] = [(); 3].map(|()| numbers.next().unwrap());
        Moment { x, y, camera }
    };
    level.split('\x01').skip(1).map(moment).collect()
}

fn changes(values: impl IntoIterator<Item = i32>) -> Vec<i32> {
    values.into_iter().collect::<Vec<_>>().windows(2).map(|pair| pair[1] - pair[0]).collect()
}

fn height(moments: &[Moment]) -> i32 {
    moments[0].y - moments.iter().map(|it| it.y).min().unwrap()
}

/// A PNG's pixels, one for each square of that side.
fn pixels(png: &[u8], side: usize) -> Vec<[u8; 3]> {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    let rows = bytes.chunks(frame.line_size).step_by(side);
    let squares = rows.flat_map(|row| row.chunks(side * frame.color_type.samples()));
    squares.map(|it| [it[0], it[1], it[2]]).collect()
}

#[test]
fn a_script_lights_every_beacon_and_the_title_shows_the_hauls() {
    let mut play = Play::new("wick.ef", 1).rewriting(seldom_painting);
    for line in WHOLE_GAME.lines().skip(1) {
        let [time, action, button] = line.split(' ').collect::<Vec<_>>()[..] else { panic!() };
        play.until(time.parse().unwrap());
        if action == "Hold" {
            play.hold(button)
        } else {
            play.release(button)
        };
    }
    let run = play.wait(7000).press("PadNorth", 600).record("--screen");
    let printed = String::from_utf8_lossy(&run.printed);
    assert_eq!(printed.matches("The beacon is lit!").count(), 12);
    assert!(printed.contains("THE END") && printed.contains("snuffed out: \x1b[38;5;221m0"));
    let title = Screen(String::from_utf8(run.file).unwrap());
    assert_eq!(title.number_after("4-3 The Last Pier"), 32);
    assert!(title.row(24).ends_with(" 315"), "{title:?}");
}

#[test]
fn wick_and_the_camera_gather_speed_and_lose_it_smoothly() {
    let mut play = on_a_plain();
    hold(&mut play, "PadRight", 20, 100);
    let moments = moments(&play, 160);
    assert_eq!(moments.len(), 160, "the game moves once in each of the console's frames");
    let speeds = changes(moments.iter().map(|it| it.x));
    assert_eq!(speeds[18..32], [0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 32, 32, 32]);
    assert_eq!(speeds[98..107], [32, 27, 22, 17, 12, 7, 2, 0, 0]);

    let scrolls = changes(moments.iter().map(|it| it.camera));
    assert!(scrolls[80..98].iter().all(|&scroll| scroll == 32), "{scrolls:?}");
    assert!(scrolls[112] > 0 && scrolls[150] == 0, "{scrolls:?}");
    assert!(changes(scrolls).iter().all(|change| change.abs() <= 8));
}

#[test]
fn a_jump_is_an_arc_as_high_as_its_button_is_long() {
    let [tap, short, full] = [1, 8, 40].map(|frames| {
        let mut play = on_a_plain();
        hold(&mut play, "PadSouth", 2, 2 + frames);
        moments(&play, 50)
    });
    assert_eq!([&tap, &short, &full].map(|jump| height(jump) * 2 / BLOCK), [2, 5, 6]);
    let speeds = changes(full.iter().map(|it| it.y));
    assert_eq!(changes(speeds[1..18].to_vec()), [4; 16]);
    let frames_in_the_air = full.iter().filter(|it| it.y < full[0].y).count() as i32;
    assert!(frames_in_the_air * 32 >= 5 * BLOCK, "{frames_in_the_air}");
}

#[test]
fn a_jump_is_remembered_for_eight_frames_before_a_landing() {
    let mut first = on_a_plain();
    hold(&mut first, "PadSouth", 2, 10);
    let path = moments(&first, 60);
    let landing = path.iter().rposition(|it| it.y < path[0].y).unwrap() as u64 + 1;
    let jumps_again = |early: u64| {
        let mut play = first.clone();
        hold(&mut play, "PadSouth", landing + 1 - early, landing + 9);
        moments(&play, landing + 6).last().unwrap().y < path[0].y
    };
    assert_eq!([8, 9].map(jumps_again), [true, false]);
}

#[test]
fn a_jump_still_starts_seven_frames_past_an_edge() {
    let mut running = on(&["..S", "#####", "#####", "#####"]);
    hold(&mut running, "PadRight", 2, 60);
    let path = moments(&running, 40);
    let edge = path.iter().position(|it| it.y > path[0].y).unwrap() as u64;
    let jumps = |late: u64| {
        let mut play = running.clone();
        hold(&mut play, "PadSouth", edge + late, 60);
        height(&moments(&play, edge + 18)) > 0
    };
    assert_eq!([7, 8].map(jumps), [true, false]);
}

#[test]
fn a_larger_number_at_the_top_gives_more_of_what_it_names() {
    let mut play = on_a_plain();
    hold(&mut play, "PadRight", 2, 40);
    hold(&mut play, "PadSouth", 2, 40);
    let reach = |play: &Play| {
        let moments = moments(play, 36);
        (moments[35].x - moments[0].x, height(&moments))
    };
    let tuned = |old, new| reach(&play.clone().replacing(old, new));
    let (across, up) = reach(&play);
    assert!(tuned("љ(0>8>6)", "љ(1>0>0)").1 > up + BLOCK);
    assert!(tuned("њ(0>0>4)", "њ(0>0>6)").1 < up - BLOCK);
    assert!(tuned("ђ(0>3>2)", "ђ(0>4>8)").0 > across + BLOCK);
}

#[test]
fn water_sends_wick_back_to_the_lantern_with_the_sparks_taken() {
    let mut play = on(&["S.L*.*", "######", "######"]);
    hold(&mut play, "PadRight", 2, 70);
    let path = moments(&play, 150);
    assert!(path.iter().any(|it| it.y > path[0].y + BLOCK));
    assert_eq!((path[149].x, path[149].y), (path[0].x + 2 * BLOCK, path[0].y));
    let screen = play.rewriting(seldom_painting).until(millis(START + 170)).screen();
    assert!(screen.shows("2/2") && screen.shows("╟▥☻╢"), "{screen:?}");
}

#[test]
fn sprites_leave_no_holes_and_no_trails_and_the_ground_scrolls_by_pixels() {
    const WIDTH: usize = 640;
    let mut play = on(&["..*.*.*....m", "", "..S..===.%%", "", ".,.;.L.&", &"#".repeat(120)]);
    hold(&mut play, "PadRight", 2, 100);
    hold(&mut play, "PadSouth", 60, 100);
    let png = |play: &Play, frame| play.clone().until(millis(START + frame)).record("--png").file;
    let last = png(&play, 91);
    let (before, after) = (pixels(&png(&play, 90), 2), pixels(&last, 2));

    // Above the ground, a pixel is the scenery's or else has a tile's own colour.
    let scenery = pixels(&png(&play.clone().replacing("ľ ğ ф0š ф+š ă", ""), 91), 2);
    let own = pixels(&fs::read(carts_folder().join("wick.tiles.png")).unwrap(), 1);
    let own: BTreeSet<_> = own.into_iter().collect();
    let ground = 23 * 16 * WIDTH;
    let covered: Vec<_> = (0..ground).filter(|&at| after[at] != scenery[at]).collect();
    assert!(covered.len() > 1000 && covered.iter().all(|&at| own.contains(&after[at])));

    // Painting every row afresh gives the same picture.
    assert!(last == png(&play.clone().replacing("ςc+hą^z[!@]!", ""), 91));

    // The ground has moved by the running speed, out to both edges.
    for (old, new) in before[ground..].chunks(WIDTH).zip(after[ground..].chunks(WIDTH)) {
        assert!(old[4..] == new[..WIDTH - 4]);
    }
    assert!(before[ground..] != after[ground..]);
}

#[test]
fn the_title_takes_any_key_but_offers_no_level_that_has_not_been_reached() {
    let mut play = Play::new("wick.ef", 1).rewriting(seldom_painting);
    let title = play.wait(100).press("PadRight PadLeft D", 50).wait(450).screen();
    assert!(title.shows("Press any key or button") && title.shows("1-1 First Light"), "{title:?}");
    assert!(play.press("q", 500).screen().shows("0/37"));
}

#[test]
fn without_ports_a_key_runs_on_through_a_whole_jump() {
    let mut play = on_a_plain().without_ports();
    let path = moments(play.until(1000).press("d Enter", 50), 110);
    assert!(height(&path) > 3 * BLOCK && path.last().unwrap().x > path[0].x + 4 * BLOCK);
}

/// Plays with a file of kept cells, and returns the last screen.
fn with_record(folder: &Path, source: &str, keys: &str, frames: u64) -> Screen {
    fs::write(folder.join("wick.ef"), seldom_painting(source)).unwrap();
    fs::copy(carts_folder().join("wick.toml"), folder.join("wick.toml")).unwrap();
    fs::write(folder.join("keys"), keys).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .args(["run", "wick.ef", "--keys=keys", "--keep=kept", "--screen=-"])
        .arg(format!("--frames={frames}"))
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Screen(String::from_utf8(output.stdout).unwrap())
}

#[test]
fn a_thirteenth_level_adds_its_sparks_once_to_a_released_record() {
    let name = format!("wick-{}", std::process::id());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    let record = format!("version = 1\nid = \"tapecade.wick\"\ncells = {RELEASED_RECORD:?}\n");
    fs::write(folder.join("kept"), record).unwrap();
    let title = |source: &str, keys: &str, name: &str, sum: u64| {
        let screen = with_record(&folder, source, keys, 12);
        let row = screen.row(24);
        assert!(row.contains(name) && row.ends_with(&format!(" {sum}")), "{screen:?}");
    };
    title(SOURCE, "50 PadRight", "4-3 The Last Pier  best 32 »", RELEASED_SUM);

    let rows = level(13, &[".....b", ".S***B", &"#".repeat(120)]);
    let longer = format!("{SOURCE}\n{rows}\n=AD name\n:5-1 Extra\n\n=CD hint\n:Three sparks\n");
    title(&longer, "", "5-1 Extra »", RELEASED_SUM);
    for _ in 0..2 {
        let screen = with_record(&folder, &longer, "50 PadSouth\n500 Hold PadRight", 80);
        assert!(screen.shows("The beacon is lit!") && screen.shows("3/3"), "{screen:?}");
        title(&longer, "", "5-1 Extra  best 3 »", RELEASED_SUM + 3);
    }

    // The shelf reads the sum from the same two cells as ever.
    let kept = fs::read_to_string(folder.join("kept")).unwrap();
    let cells: Vec<u8> =
        kept.lines().filter_map(|line| line.trim().strip_suffix(',')?.parse().ok()).collect();
    assert_eq!(cells[..13], RELEASED_RECORD[..13]);
    assert_eq!(u64::from(u16::from_be_bytes([cells[13], cells[14]])), RELEASED_SUM + 3);

    // Clearing the record brings the data's zeros back, also to the kit's cell 127.
    let clear: String = (0..cells.len()).map(|cell| format!("50 Keep {cell} 48\n")).collect();
    title(&longer, &clear, "1-1 First Light »", 0);
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn every_level_has_a_start_a_lantern_a_beacon_and_room_for_its_creatures() {
    let is_level = |entry: &&str| entry.starts_with("=8") && entry.contains(" level ");
    let levels: Vec<_> = SOURCE.split("\n\n").filter(is_level).collect();
    assert_eq!(levels.len(), 12);
    for level in levels {
        let (name, rest) = level.split_once('\n').unwrap();
        let (rows, world) = rest.split_once("\n:world ").unwrap();
        let count = |things: &str| rows.chars().filter(|&c| things.contains(c)).count();
        assert!(rows.lines().map(str::len).eq([121; 12]), "{name}");
        assert!(count("S") == 1 && count("B") == 1 && count("L") > 0, "{name}");
        assert!(count("gumdi") <= 15 && ["1", "2", "3", "4"].contains(&world), "{name}");
    }
}
