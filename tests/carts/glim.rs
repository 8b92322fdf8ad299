//! Glim, played with held buttons. Chance only throws its sparks, so one seed is enough.

use std::collections::BTreeSet;
use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::play::{Play, Screen, carts_folder};

const BOLT: &str = "■";
const SHOT: &str = "═";
const HELMET: Colour = [0xf0, 0x44, 0x5c];
const SHOT_COLOURS: [Colour; 4] =
    [[0xff, 0x9a, 0x3c], [0xff, 0xe4, 0x5c], [0xff, 0xf6, 0xc0], [0xfb, 0xf8, 0xff]];

type Colour = [u8; 3];

/// The field below the top line, as rows of the cart's own pixels.
#[derive(PartialEq)]
struct Picture(Vec<Vec<Colour>>);

impl Picture {
    fn of(play: &Play) -> Self {
        let file = Cursor::new(play.record("--png").file);
        let mut decoder = png::Decoder::new(file);
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let row = |row: &[u8]| {
            let pixels = row.chunks(2 * info.color_type.samples());
            pixels.map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect()
        };
        Self(bytes.chunks(info.line_size).step_by(2).skip(16).map(row).collect())
    }

    fn left_edge_of(&self, colour: Colour) -> usize {
        self.0.iter().filter_map(|row| row.iter().position(|&it| it == colour)).min().unwrap()
    }

    /// Each pair of colours that the two have at one place, where they differ.
    fn changes_to(&self, other: &Self) -> BTreeSet<(Colour, Colour)> {
        let rows = self.0.iter().zip(&other.0).filter(|(old, new)| old != new);
        let pairs = rows.flat_map(|(old, new)| old.iter().copied().zip(new.iter().copied()));
        pairs.filter(|(old, new)| old != new).collect()
    }
}

/// The first stage, before any enemy has come, and with Glim below its card.
fn start(mut play: Play) -> Play {
    play.wait(100).press("PadSouth", 200);
    play
}

fn started() -> Play {
    start(Play::new("glim.ef", 1))
}

/// The first stage without its card, with a friend, and with a midge before the mountains.
fn in_company() -> Play {
    let company = "γḥ ū д0 ï J7-$s ē9 ĕ5++++++ J7---$s";
    start(Play::new("glim.ef", 1).replacing("γḥ ū", company))
}

/// Gives some of the numbers at the top of the source new values.
fn tuned(numbers: &[(char, usize)]) -> Play {
    Play::new("glim.ef", 1).rewriting(|source| {
        let line = |line: &str| {
            let number = numbers.iter().find(|(name, _)| line.starts_with(&format!("{name}(")));
            number.map_or(line.to_owned(), |&(name, n)| format!("{name}(0{})", "+".repeat(n)))
        };
        source.lines().map(line).collect::<Vec<_>>().join("\n")
    })
}

/// The column of Glim's face, and its row.
fn face(screen: &Screen) -> (usize, usize) {
    let faces = screen.places("☻");
    assert_eq!(faces.len(), 1, "{screen:?}");
    faces[0]
}

fn score(screen: &Screen) -> u64 {
    screen.row(0).chars().skip(28).take(5).collect::<String>().parse().unwrap()
}

fn source() -> String {
    fs::read_to_string(carts_folder().join("glim.ef")).unwrap()
}

struct Ending {
    screen: Screen,
    printed: String,
    /// The best score's two cells, the furthest stage and its checkpoint.
    kept: [u8; 4],
}

/// Drawing takes most of a long run's time. These changes leave out the things and the scenery,
/// print a banner about once a second, and draw the top line only at the ending.
const UNDRAWN: [(&str, &str); 4] = [
    ("ď(", "ď(@"),
    ("ų(", "ų(R@"),
    ("д[и$J!p ќ;]", "д[$J!{{{z[и$J!p ќ;];]"),
    ("ň(", "ň(τc0+++h[@]щ0+"),
];

/// Plays a file in `scripts/` to six seconds past its last key.
fn play_script(source: &str, script: &str, kept: [u8; 4]) -> Ending {
    let keys = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/carts/scripts").join(script);
    let text = fs::read_to_string(&keys).unwrap();
    let last: u64 = text.lines().last().unwrap().split(' ').next().unwrap().parse().unwrap();
    let name = format!("glim-{}-{script}-{}", std::process::id(), kept[2]);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    let undrawn = UNDRAWN.iter().fold(source.to_owned(), |source, (old, new)| {
        assert_eq!(source.matches(old).count(), 1, "{old}");
        source.replace(old, new)
    });
    fs::write(folder.join("glim.ef"), undrawn).unwrap();
    fs::copy(carts_folder().join("glim.toml"), folder.join("glim.toml")).unwrap();
    let mut cells = [0; 15];
    cells[1..5].copy_from_slice(&kept);
    let keep = format!("version = 1\nid = \"tapecade.glim\"\ncells = {cells:?}\n");
    fs::write(folder.join("keep"), keep).unwrap();

    let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .args(["run", "glim.ef", "--seed=1", "--keep=keep", "--screen=screen", "--keys"])
        .arg(keys)
        .arg(format!("--frames={}", (last + 6000) * 60 / 1000))
        .current_dir(&folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(output.status.success());
    let [keep, screen] = ["keep", "screen"].map(|it| fs::read_to_string(folder.join(it)).unwrap());
    fs::remove_dir_all(folder).unwrap();
    let cells = keep.split_once('[').unwrap().1.split(',').map(str::trim);
    let cells: Vec<u8> = cells.skip(1).take(4).map(|cell| cell.parse().unwrap()).collect();
    let printed = String::from_utf8(output.stdout).unwrap();
    Ending { screen: Screen(screen), printed, kept: cells.try_into().unwrap() }
}

fn assert_wins_in_stage(Ending { screen, kept, .. }: &Ending, stage: u8) {
    assert!(screen.shows("THE MOON IS HOME"), "{screen:?}");
    assert_eq!(u64::from(u16::from_be_bytes([kept[0], kept[1]])), score(screen));
    assert_eq!((kept[2] + 1, kept[3]), (stage, 0));
}

#[test]
fn she_flies_from_the_title_past_every_boss_to_the_ending() {
    let ending = play_script(&source(), "glim.keys", [0; 4]);
    assert_wins_in_stage(&ending, 5);
    let story = "MEADOW BUMBLE CLEAR MARSH OLD CLEAR CAVE SILK CLEAR THUNDERHEAD GRUMBLE CLEAR SKY \
        UMBRA CLEAR HOME";
    let mut rest = ending.printed.as_str();
    for word in story.split(' ') {
        rest = rest.split_once(word).unwrap_or_else(|| panic!("{word} does not come next")).1;
    }
    assert!(!ending.printed.contains("WENT OUT"));
}

#[test]
fn giving_up_after_a_fall_drops_the_checkpoint_but_keeps_the_record_and_the_stage() {
    let Ending { screen, printed, kept } = play_script(&source(), "glim_fall.keys", [39, 16, 4, 2]);
    let title = printed.split_once("UMBRA").unwrap().0;
    assert_eq!(title.matches("Press Enter").count(), title.matches("Enter to fly on").count());
    assert!(title.contains("Enter to fly on") && printed.contains("WENT OUT"));
    assert!(screen.shows("and the stolen moon") && screen.shows("STAGE 5"), "{screen:?}");
    assert_eq!((screen.number_after("BEST"), kept), (10_000, [39, 16, 4, 0]));
}

/// The new stage is a copy of the fifth, so one script beats both bosses.
#[test]
fn a_sixth_stage_that_is_added_as_the_note_says_comes_before_the_ending() {
    let mut source = source().replace("ṣ(0+++++)", "ṣ(0++++++)");
    for pair in "74>75 7C>7D 90>94 91>95 92>96 A4>A5 B4>B5 EC>ED".split(' ') {
        let (old, new) = pair.split_once('>').unwrap();
        let entry = source.split_once(&format!("\n={old}")).unwrap().1;
        let entry = entry.split("\n=").next().unwrap().replace("STAGE 5", "STAGE 6");
        source = source.replace("\n=D0", &format!("\n={new}{entry}\n=D0"));
    }
    let boss = source.lines().find_map(|line| line.strip_prefix(":5 ~05")).unwrap();
    let source = source.replace(":5 ~05", &format!(":6 ~05{boss}\n:5 ~05"));

    let fifth = play_script(&source, "glim_queen.keys", [0, 1, 4, 2]);
    assert!(fifth.printed.contains("STAGE 6") && fifth.kept[2..] == [5, 0], "{:?}", fifth.kept);
    assert_wins_in_stage(&play_script(&source, "glim_queen.keys", [0, 1, 5, 2]), 6);
}

#[test]
fn in_every_frame_she_glides_by_pixels_and_nearer_scenery_glides_faster() {
    let mut play = started();
    play.until(600).hold("PadRight");
    let frames = [666, 683, 700].map(|millis| Picture::of(play.until(millis)));
    let places = frames.each_ref().map(|frame| frame.left_edge_of(HELMET));
    assert_eq!(places.map(|place| place - places[0]), [0, 2, 6]);
    // These lines cross the pines, the bushes and the grass, right to the screen's edge.
    for (line, speed) in [(234, 1), (250, 2), (282, 4)] {
        for pair in frames.windows(2) {
            let (old, new) = (&pair[0].0[line], &pair[1].0[line]);
            assert!(old != new && old[speed..] == new[..512 - speed], "line {line}");
        }
    }
}

#[test]
fn a_sprite_cuts_no_hole_in_the_scenery_or_in_another_and_leaves_no_trace() {
    let mut play = in_company();
    play.until(1166);
    let whole = Picture::of(&play);
    let with = |old, new| Picture::of(&play.clone().replacing(old, new));

    let bare = with("ď(", "ď(@");
    let mut scenery = bare.0.concat();
    scenery.dedup();
    let covered = bare.changes_to(&whole);
    let mountain = [0x8c, 0x44, 0x70];
    assert!(covered.iter().any(|&(old, _)| old == mountain));
    assert!(covered.iter().all(|(_, new)| !scenery.contains(new)), "{covered:?}");

    let shot = with("ď(", "ď(ŏc3---e[@]").changes_to(&whole);
    assert!(shot.iter().any(|&(old, _)| old == HELMET), "no shot is over the friend");
    assert!(shot.iter().all(|(_, new)| SHOT_COLOURS.contains(new)), "{shot:?}");

    assert!(with("љ[0ű;]", "ű") == whole, "printing every row gives another picture");
}

#[test]
fn she_stops_at_once_and_the_edges_hold_her() {
    let mut play = started();
    play.hold("PadRight").hold("PadDown").wait(316).release("PadRight").release("PadDown");
    // Six slow frames and thirteen fast ones take her 64 pixels each way, from column 12 and row 9.
    assert_eq!(face(&play.wait(200).screen()), (20, 13));
    assert_eq!(face(&play.hold("PadLeft").hold("PadDown").wait(900).screen()), (4, 17));
}

#[test]
fn she_fires_while_the_button_is_held_and_a_rest_charges_a_bolt() {
    let mut play = started();
    let firing = play.hold("PadSouth").wait(500).screen();
    assert!(firing.places(SHOT).len() >= 2 && !firing.shows(BOLT), "{firing:?}");
    let bolt = play.release("PadSouth").wait(1200).press("PadSouth", 150).screen();
    assert!(bolt.shows(BOLT) && !bolt.shows(SHOT), "{bolt:?}");
}

#[test]
fn a_flash_destroys_a_midge_unless_she_has_none_left() {
    assert_eq!(score(&in_company().press("PadEast", 150).screen()), 10);
    let mut spent = in_company().replacing("θḷ-", "θ0");
    assert_eq!(score(&spent.press("PadEast", 150).screen()), 0);
}

#[test]
fn larger_numbers_at_the_top_give_more_hearts_and_flashes_more_speed_and_more_fire() {
    let [usual, larger] = [&[][..], &[('ḥ', 6), ('ḷ', 4), ('ṿ', 48), ('ṛ', 10)]].map(|numbers| {
        let screen = start(tuned(numbers)).hold("PadRight").hold("PadSouth").wait(500).screen();
        let [hearts, flashes] = ["♥", "🗲"].map(|it| screen.row(0).matches(it).count());
        [hearts, flashes, screen.places(SHOT).len(), face(&screen).0]
    });
    assert_eq!((&usual[..2], &larger[..2]), (&[5, 3][..], &[6, 4][..]));
    assert!(larger[2] > usual[2] && larger[3] > usual[3], "{usual:?} and {larger:?}");
}

#[test]
fn without_ports_keys_steer_and_she_fires_by_herself() {
    let mut play =
        Play::of_source("bare.ef", &source()).setting("size=64x20").setting("ipf=10000000");
    let before = play.wait(200).press("Enter", 500).screen();
    assert!(before.shows(SHOT), "{before:?}");
    assert!(face(&play.press("s", 300).screen()).1 > face(&before).1);
}
