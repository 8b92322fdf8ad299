//! Runs small programs on `carts/kit/sprites.ef`, and its example in `docs/kit.md`.

use std::fs;
use std::process::Command;

use crate::kit::{KIT, PAGE, Run, cart, folder_with, run_once, set};
use crate::play::assert_check_is_silent;

const SPRITES: &str = include_str!("../../carts/kit/sprites.ef");
const SETTINGS: [&str; 3] = ["--set=sprites=true", "--set=fps=60", "--set=ports.held=100"];

/// Every program must print the same with the original's quirks.
fn run(code: &str, entries: &str, keys: &str, flags: &[&str]) -> Run {
    let source = cart(&format!("{SPRITES}{code}"), entries);
    let run = run_once(&source, keys, flags);
    let original = run_once(&source, keys, &[flags, &["--set=quirks=original"]].concat());
    assert_eq!(run.printed, original.printed);
    run
}

/// With `|` for `ESC [`, and `^` for any other ESC.
fn printed(code: &str, entries: &str) -> String {
    run(code, entries, "", &[]).printed.replace("\x1b[", "|").replace('\x1b', "^")
}

/// Code that fills the cells from 16 on, and goes back to the first.
fn cells(values: &[u8]) -> String {
    format!("J1P{}J1P", values.iter().map(|&value| set(value) + ">").collect::<String>())
}

#[test]
fn it_is_ascii_and_takes_only_the_names_on_its_page() {
    let code: String = SPRITES.lines().map(|line| line.split('#').next().unwrap()).collect();
    let defined: Vec<_> =
        ('a'..='z').filter(|name| code.contains(&format!("{name}("))).map(String::from).collect();
    assert!(
        SPRITES.is_ascii() && PAGE.contains(&format!("`{}`", defined.join(" "))),
        "{defined:?}"
    );
}

#[test]
fn check_warns_of_a_cart_that_takes_one_of_its_names() {
    let folder = folder_with(&cart(&format!("{SPRITES}s(+)s"), ""));
    let mut check = Command::new(env!("CARGO_BIN_EXE_tapecade"));
    let output = check.args(["check", "cart.ef"]).current_dir(&folder).output().unwrap();
    fs::remove_dir_all(folder).unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("replaces the kit's function `s`"));
}

#[test]
fn a_sprite_is_at_its_place_on_the_screen_and_before_it_and_its_cells_stay() {
    let (mut code, mut wanted) = (String::new(), String::new());
    for cell in [-7_i32, -1, 0, 1, 2, 100, 248] {
        for part in [0, 31, 32, 128, 255] {
            let record = [cell as u8, part, cell as u8, 255 - part, 3, 2, 1, 65];
            code += &format!("{}s.J1P{}", cells(&record), "'>".repeat(7));
            let (cursor, before) = (cell.max(1), (cell - 1).min(0));
            let x = (before * 8 + i32::from(part / 32)) as u8;
            let y = (before * 16 + i32::from((255 - part) / 16)) as u8;
            wanted += &format!("|{cursor};{cursor}H|{x};{y};3;2;1zA");
            wanted.extend(record[..7].iter().map(u8::to_string));
        }
    }
    assert_eq!(printed(&code, ""), wanted);
}

#[test]
fn the_row_comes_before_the_column_in_the_cursors_sequence() {
    assert_eq!(printed(&format!("{}s", cells(&[9, 128, 4, 128])), ""), "|4;9H|4;8;0;0;0z");
}

#[test]
fn the_grid_is_drawn_in_a_band_with_its_spare_cells() {
    let map = "=01 map\n:~01~01~01~01\n:~01~C1~00~C3\n:~01~C4~C5~00\n:~01~C7~C8~C9\n";
    let code = format!("x0y0J0+u {}J1r", cells(&[1, 96, 1, 80, 2, 3, 2]));
    let run = run(&code, map, "", &SETTINGS);
    let sequences = run.printed.replace("\x1b[", "|").replace('\x1b', "^");
    assert_eq!(sequences, r"|3;5;2;3vΑ ^^>Γ^\ΔΕ^^> ^\^^vΗΘΙ^\");
    assert_eq!(run.screen.0.trim_end(), "\nΑ\nΔΕ");
}

/// Prints the buttons that are down, and then those just pressed, after each of some frames.
fn buttons(frames: usize, keys: &str, flags: &[&str]) -> Run {
    let frame = format!("J0++e J7P<<<<<<<<{}", "'$2.!>".repeat(8));
    run(&format!("J0++e{}", frame.repeat(frames)), "", keys, flags)
}

#[test]
fn each_player_has_buttons_that_are_down_and_just_pressed_and_keys_hurry_no_frame() {
    let keys = "20 Hold Left\n20 Hold g\n20 PadSouth 3\n40 Hold Up 4\n40 Hold Up";
    let run = buttons(2, keys, &[&SETTINGS[..], &["--set=players=4"]].concat());
    assert_eq!(run.printed, "4 32 16 0 4 32 16 0 5 32 0 1 1 0 0 1 ");
    assert_eq!(run.millis, 50);
}

#[test]
fn without_ports_the_keys_are_the_first_players() {
    assert_eq!(buttons(2, "30 d", &[]).printed, "8 0 0 0 8 0 0 0 8 0 0 0 0 0 0 0 ");
}

#[test]
fn the_music_plays_on_in_each_frame() {
    let source = cart(&format!("{SPRITES}J0+m{}", "J0++e".repeat(3)), "=01~01 a\n:s01 C-2 D-2\n");
    let traced = source.replace("<T>", "<'>");
    assert_eq!(run_once(&traced, "", &SETTINGS).printed, "020");
}

#[test]
fn calls_cost_what_the_page_says() {
    let steps = |code: &str| run(code, "", "", &[]).steps;
    for (record, call, cost) in [
        (&[9, 0, 9, 0][..], "s", 189),
        (&[0, 0, 0, 0], "s", 229),
        (&[0, 0, 0, 0, 1, 2, 32], "J1r", 1491 + 2),
    ] {
        let before = cells(record);
        assert_eq!(steps(&format!("{before}{call}")) - steps(&before), cost, "{call}");
    }
}

#[test]
fn the_example_passes_check_and_plays() {
    let listing = PAGE.split("```easyfuck\n").nth(2).unwrap().split("```").next().unwrap();
    let source =
        listing.replace("# The kit and the sprite kit go here.\n", &[KIT, SPRITES].concat());
    let folder = folder_with(&source);
    assert_check_is_silent(&folder.join("cart.ef"));
    fs::remove_dir_all(folder).unwrap();

    let keys = "100 Hold Right\n100 Hold Up\n370 Release Right\n370 Release Up";
    let screen = run_once(&source, keys, &[&SETTINGS[..], &["--set=size=24x8"]].concat()).screen;
    let rows = [0, 2, 4].map(|row| screen.row(row));
    assert_eq!(rows, ["Arrows fly", "           ═█▶", "   ██              ██"]);
}
