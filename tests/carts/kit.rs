//! Runs small programs on `carts/kit/kit.ef`, and the example of `docs/kit.md`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::play::{Screen, assert_check_is_silent, carts_folder};

pub const KIT: &str = include_str!("../../carts/kit/kit.ef");
pub const PAGE: &str = include_str!("../../docs/kit.md");
/// Stands in for the console's first write to the `held` port.
const PORTS: &str = "J>>>>0";

pub fn cart(code: &str, entries: &str) -> String {
    let room = "0".repeat(64);
    format!("{KIT}{code}\n@\n{room}\n{room}\n{entries}")
}

/// Code that sets the cell.
pub fn set(value: u8) -> String {
    format!("{:X}{}", value / 16, "+".repeat(usize::from(value % 16)))
}

fn set_wide(value: u16) -> String {
    let [high, low] = value.to_be_bytes();
    format!("<{}>{}", set(high), set(low))
}

pub fn folder_with(source: &str) -> PathBuf {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("kit-{}-{}", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("cart.ef"), source).unwrap();
    folder
}

pub struct Run {
    pub printed: String,
    pub screen: Screen,
    pub steps: u64,
    pub millis: u64,
}

pub fn run_once(source: &str, keys: &str, flags: &[&str]) -> Run {
    let folder = folder_with(source);
    fs::write(folder.join("keys"), keys).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .args(["run", "cart.ef", "--seed=1", "--keys=keys", "--frames=300", "--screen=screen"])
        .args(["--stats", "--set=ipf=100000000"])
        .args(flags)
        .current_dir(&folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let stats = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && stats.lines().count() == 1, "{stats}");
    let (steps, millis) = stats.trim_end()["steps=".len()..].split_once(" clock_ms=").unwrap();
    let screen = Screen(fs::read_to_string(folder.join("screen")).unwrap());
    fs::remove_dir_all(folder).unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    Run { printed, screen, steps: steps.parse().unwrap(), millis: millis.parse().unwrap() }
}

/// Every program must print the same with the original's quirks.
fn run(source: &str, keys: &str) -> Run {
    let run = run_once(source, keys, &[]);
    assert_eq!(run.printed, run_once(source, keys, &["--set=quirks=original"]).printed);
    run
}

fn printed(code: &str, entries: &str) -> String {
    run(&cart(code, entries), "").printed
}

/// The tones of each frame as `note:length`, from a kit that prints in place of `T`.
fn tones(code: &str, entries: &str) -> Vec<String> {
    assert_eq!(KIT.matches("<T>").count(), 1);
    let tracing = "<'<4------.>>'<<2.>>";
    let source = cart(&format!("a(J0+kJ3--.){code}"), entries).replace("<T>", tracing);
    run(&source, "").printed.split_terminator('.').map(|frame| frame.trim().to_owned()).collect()
}

#[test]
fn every_copy_of_the_kit_is_whole() {
    let marker = KIT.lines().next().unwrap();
    let mut copies = 0;
    for file in fs::read_dir(carts_folder()).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "ef") {
            let source = fs::read_to_string(&path).unwrap();
            assert!(!source.contains(marker) || source.contains(KIT), "{}", path.display());
            copies += usize::from(source.contains(KIT));
        }
    }
    assert!(copies >= 4, "only {copies} carts have the kit");
}

#[test]
fn it_is_ascii_and_takes_only_the_names_on_its_page() {
    let code: String = KIT.lines().map(|line| line.split('#').next().unwrap()).collect();
    let names: Vec<_> = ('a'..='z').filter(|&name| code.contains(name)).map(String::from).collect();
    assert!(KIT.is_ascii() && PAGE.contains(&format!("`{}`", names.join(" "))), "{names:?}");
    for busy in "glwtxyz".chars() {
        assert_eq!(code.matches(&format!("{busy}(")).count(), 1, "{busy} would not be inlined");
    }
}

#[test]
fn the_carts_cells_start_at_zero_and_kept_ones_are_cleared_only_once() {
    assert_eq!(printed(&format!("J1P{}", "'>".repeat(111)), ""), "0".repeat(111));
    let kept = cart("J0k J7P>'", "");
    let kept = format!("{}Ā*{}", &kept[..kept.len() - 19], &kept[kept.len() - 17..]);
    assert_eq!(run(&kept, "").printed, "42");
    assert_eq!(printed("J7P3>3 J0k J7P>'", ""), "0");
}

#[test]
fn numbers_compare() {
    let values = [0, 1, 9, 255, 256, 257, 511, 512, 65_280, 65_535];
    let (mut code, mut wanted) = ("a([0+;]')".to_owned(), String::new());
    for (left, right) in values.into_iter().flat_map(|left| values.map(|right| (left, right))) {
        let (low, other) = (left as u8, right as u8);
        code += &format!("J1P>{} J7P>>{} x1+y7++ba", set_wide(left), set_wide(right));
        code += &format!(" J{}$ {1}la {1}^za {1}za", set(other), set(low));
        let answers = [left < right, low < other, low == other, low == 0];
        wanted.extend(answers.map(|yes| if yes { '1' } else { '0' }));
    }
    assert_eq!(printed(&code, ""), wanted);
}

#[test]
fn a_number_is_printed_in_five_digits_and_left_as_it_was() {
    let values = [0, 9, 10, 99, 100, 255, 256, 768, 999, 1000, 1024, 9984, 9999, 10_000, 65_535];
    let code = values.map(|value| format!("J2P{}nO", set_wide(value))).concat();
    assert_eq!(printed(&code, ""), values.map(|value| format!("{value:05}{value}")).concat());
}

#[test]
fn each_row_of_the_grid_has_its_own_squares() {
    let squares = || (0..64).flat_map(|y| [(0, y, y + 1), (125, y, y + 101)]);
    let place = |x, y| format!("x{}y{}", set(x), set(y));
    let mut code: String =
        squares().map(|(x, y, value)| format!("{}J{}$w", place(x, y), set(value))).collect();
    code.extend(squares().map(|(x, y, _)| format!("{}g'x0+g'", place(x, y))));
    let wanted: String = squares().map(|(_, _, value)| format!("{value}0")).collect();
    assert_eq!(printed(&format!("{code}J0+p"), "=01 end\n:!"), format!("{wanted}\x1b7!"));
}

#[test]
fn a_row_is_a_table() {
    let code = "a(J8PPP>) J1$a! J5$aP>! x1y0++g' J1$a!P>' J0++t>P>' x1g$0++S HS[-S.>S]SH";
    assert_eq!(printed(code, ""), "808080░─");
}

#[test]
fn a_picture_is_printed_at_the_cursor() {
    let entries = "=A0 other\n:no\n=1F ship\n:{196m~66|C}17mé|0m\n\n:\n: ~00~ff\n\n\n=02 last\n:no";
    let run = run(&cart("x0+++++y0++G J2-p J3. J0+++p", entries), "");
    assert_eq!(run.screen.0.trim_end(), "\n    ★ é\n\n     ─𓆣0");
    assert!(run.printed.contains("\x1b[38;5;196m★\x1b[C\x1b[48;5;17mé\x1b[0m"));
}

#[test]
fn a_line_that_is_too_long_is_printed_and_stops_the_cart() {
    let entry = |length| format!("=01 line\n:{}", "a".repeat(length));
    assert_eq!(printed("J0+pJ3.", &entry(120)), format!("\x1b7{}0", "a".repeat(120)));
    assert_eq!(printed("J0+pJ3.", &entry(130)), "a".repeat(130));
}

#[test]
fn an_entry_is_copied_to_the_grid_as_often_as_wanted() {
    let entries = "=01 map\n:a~00~7Eb\n:\n:~7Fc\n\n=02 other\n:no\n";
    let show = "a(g'>'>'>'>'J2.y+) x1y1aaaa";
    for again in ["", "x1y1J0$w J0+u", "J0+++u"] {
        let code = format!("x1y1J0+u x'y'J2. {again} {show} J0+p");
        let wanted = "1619 970126980 00000 12799000 00000 \x1b7a─♇b";
        assert!(printed(&code, entries).starts_with(wanted), "{}", printed(&code, entries));
    }
}

#[test]
fn every_note_and_wave_has_its_value() {
    let names = ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];
    let line = |value: usize| {
        let (wave, note) = (["s", "p", "t", "n"][value / 64], value % 64);
        format!(":{wave}07 {}{}\n", names[note % 12], note / 12 + 2)
    };
    let tune = format!("=01~01 all\n{}", (0..256).map(line).collect::<String>());
    let wanted: Vec<_> = (0..258).map(|step| format!("{}:7", step % 256)).collect();
    assert_eq!(tones(&format!("J0+m{}", "a".repeat(258)), &tune), wanted);
}

#[test]
fn voices_sound_together_hold_their_notes_and_go_round() {
    let tune = "=01~02 tune\n:s10 C-4 --- ... \n+t99 C-2 --- ---\n\n:p03 ... A-4\n";
    let frames = tones(&format!("J0+m{}", "a".repeat(11)), tune);
    assert_eq!(frames, ["24:20 128:255", "", "", "", "", "", "", "", "97:3", "", "24:20 128:255"]);
}

#[test]
fn a_sound_plays_once_over_the_tune_and_zero_stops_the_tune() {
    let entries = "=01~01 tune\n:s01 C-2 D-2\n=02!01 sound\n:n02 C-2 D-2\n";
    let frames = tones("J0+m a J0++m aaa J0m a J0++m a J0+m a", entries);
    assert_eq!(frames, ["0:1", "2:1 192:2", "0:1 194:2", "2:1", "", "192:2", "0:1 194:2"]);
}

#[test]
fn without_ports_keys_press_buttons_for_six_frames() {
    let frame = "J0+++k'J2.>>>>>>'J3--.";
    let frames = |keys: &str, count| run(&cart(&frame.repeat(count), ""), keys).printed;
    for (bit, key) in ["w", "s", "a", "d", "Enter", "Space", "z", "x"].into_iter().enumerate() {
        let (button, keys) = (1 << bit, format!("10 {key}\n"));
        let wanted = format!("{button} {button}.{}0 0.", format!("{button} 0.").repeat(5));
        assert_eq!(frames(&keys, 7), wanted);
    }
    assert_eq!(frames("0 d\n0 Enter\n0 q\n0 a\n", 4), "8 8.24 16.24 0.20 4.");
}

#[test]
fn with_ports_a_press_shows_once_and_keys_do_not_hurry_the_frames() {
    let frame = |held| format!("J>>>>{} J0+++k'J2.>>>>>>'J2.>>>>>>>'J3--.", set(held));
    let run = run(&cart(&[4, 20, 20, 16, 0].map(frame).concat(), ""), "5 a\n6 b\n");
    assert_eq!(run.printed, "4 4 97.20 16 98.20 0 0.16 0 0.0 0 0.");
    assert_eq!(run.millis, 150);
}

#[test]
fn look_ups_cost_what_the_page_says() {
    let entries = "=01 a\n:a\n:a\n=02 b\n:b\n";
    let steps = |code: &str| run_once(&cart(code, entries), "", &[]).steps;
    for (before, call, cost) in [
        ("", "g", 18),
        ("", "z", 4),
        ("y2", "g", 18 + 104),
        ("y2", "w", 43 + 208),
        ("J2", "t", 4 + 104),
        ("J0++$", "f", 20 + 11 + 4),
        (PORTS, "k", 95),
    ] {
        assert_eq!(steps(&format!("{before}{call}")) - steps(before), cost, "{before}{call}");
    }
}

#[test]
fn the_example_passes_check_and_plays() {
    let listing = PAGE.split("```easyfuck\n").nth(1).unwrap().split("```").next().unwrap();
    let source = listing.replace("# The kit goes here.\n", KIT);
    let folder = folder_with(&source);
    assert_check_is_silent(&folder.join("cart.ef"));
    fs::remove_dir_all(folder).unwrap();

    let screen = run(&source, "100 Right\n").screen;
    assert_eq!((screen.row(0), screen.row(2)), ("00005 00005", "#     ☻#...#"));
}
