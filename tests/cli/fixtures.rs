//! Files that a released Tapecade wrote, which every later one must open.
//! They are never made again: a new format version gets new files beside them.

use std::os::unix::fs::symlink;

use crate::pixels::Rgb;
use crate::scratch::Scratch;

const GREEN: Rgb = [32, 176, 32];
const BLUE: Rgb = [48, 80, 224];
const MAGENTA: Rgb = [176, 48, 176];

/// With the files in `old/`.
fn fixtures() -> Scratch {
    let scratch = Scratch::new();
    symlink(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"), scratch.path("old")).unwrap();
    scratch
}

struct Sequel {
    /// Printed after the save.
    output: &'static str,
    screen: &'static str,
    /// Of the first row, which is from before the save, and of the second, which is from after it.
    colour: Rgb,
    /// As the unbroken run has them.
    stats: (u64, u64),
}

#[track_caller]
fn assert_goes_on(language: &str, extension: &str, keys: &str, wanted: &Sequel) {
    let (scratch, name) = (fixtures().and("keys", keys), format!("old/save-1-{language}"));
    for engine in ["plain", "fast"] {
        let flags = format!("--keys keys --engine {engine} --png png");
        let played =
            scratch.played(&format!("{name}.{extension} --load-state {name}.tapesave {flags}"));
        assert_eq!(String::from_utf8(played.output).unwrap(), wanted.output);
        assert_eq!((&*played.screen, played.stats), (wanted.screen, wanted.stats));
        let picture = scratch.picture("png");
        let ink = |row| picture.cell(0, row).into_iter().max().unwrap();
        assert_eq!([0, 1].map(ink), [wanted.colour; 2]);
    }
}

#[test]
fn an_easyfuck_save_1_keeps_its_calls_storage_random_values_and_half_typed_number() {
    // 226 and 110 are the first two values from seed 0, and 47 is 42 and the storage.
    let sequel = Sequel {
        output: "47★ 110 5",
        screen: "226\n47★ 110 5\n\n",
        colour: [192, 0, 0],
        stats: (45, 305),
    };
    assert_goes_on("easyfuck", "ef", "100 4\n200 2\n300 Enter", &sequel);
}

#[test]
fn an_lldbf_save_1_keeps_its_stack_and_its_64_bit_cells() {
    let sequel = Sequel {
        output: "30000000000 -7",
        screen: "-7\n30000000000 -7\n\n",
        colour: GREEN,
        stats: (231, 64),
    };
    assert_goes_on("lldbf", "lbf", "", &sequel);
}

#[test]
fn a_forgscript_save_1_keeps_the_forg_and_its_columns() {
    let sequel =
        Sequel { output: "60\n", screen: "0\n60\n\n", colour: [192; 3], stats: (1075, 298) };
    assert_goes_on("forgscript", "fgs", "", &sequel);
}

#[test]
fn a_warukunai_save_1_keeps_its_digits_and_random_values() {
    let sequel = Sequel { output: "e3c6\n", screen: "W\ne3c6\n\n", colour: BLUE, stats: (71, 59) };
    assert_goes_on("warukunai", "waru", "", &sequel);
}

#[test]
fn a_brainfuck_save_1_keeps_its_16_bit_cells_left_of_the_start() {
    // In 8 bits the cell that holds 256 would be 0, and nothing would be printed.
    let sequel = Sequel { output: "A", screen: "B\nA\n\n", colour: MAGENTA, stats: (976, 162) };
    assert_goes_on("brainfuck", "b", "", &sequel);
}

#[test]
fn a_replay_1_plays_with_its_seed_settings_and_times() {
    let scratch = fixtures().and("keys", "100 a\n250.021 j\n300 é\n400 Space\n450 a\n2000 z");
    let played = scratch.played("old/replay-1.ef --replay old/replay-1.keys");
    assert_eq!((&*played.screen, played.stats), ("226 ajé a\n\n", (29, 1000)));
    assert!(!played.is_silent());
    let flags = "--keys keys --seed 0 --ipf 800 --set size=12x2 --frames 60";
    played.is_like(&scratch.played(&format!("old/replay-1.ef {flags}")));
}

#[test]
fn a_picture_cart_1_runs_and_unpacks() {
    let scratch = fixtures();
    scratch.sh("tapecade unpack old/cart-1.png").exits(0);
    assert_eq!(scratch.bytes("cart-1.ef"), b"# Greets, then echoes a key.\r\n[.>],.@Caf\xe9 ");
    assert_eq!(scratch.read("cart-1.toml"), "title = \"Tiny\"\nsize = \"8x2\"\n");
    assert_eq!(scratch.read("cart-1.keys"), "seed 1\n100 !\n");
    assert_eq!(scratch.played("old/cart-1.png --keys cart-1.keys").screen, "Café !\n\n");
}

#[test]
fn an_ef7_with_marked_padding_and_a_final_newline_runs() {
    fixtures().sh("tapecade run old/cart-1.ef7").gives("Seven bits!!!!!!!\n");
}

#[test]
fn the_cart_of_an_exported_game_1_runs_behind_this_program() {
    let line =
        "cat \"$(command -v tapecade)\" old/exported-1.tail > game && chmod +x game && ./game run";
    fixtures().sh(line).gives("Exported");
}

#[test]
fn a_save_2_keeps_a_held_button_the_pointer_and_a_half_edited_line() {
    let scratch = fixtures().and("keys", "600 Left\n700 b\n800 Enter");
    let played = scratch.played("old/ports-2.b --load-state old/save-2.tapesave --keys keys");
    assert_eq!(played.output, b"abc\x80\x05\x02\x07");
}

#[test]
fn a_replay_2_plays_with_its_holds_pointer_and_kept_cells() {
    let played = fixtures().played("old/ports-2.b --replay old/replay-2.keys");
    assert_eq!(played.output, b"abc\x80\x05\x02\x07");
}

/// The screen that `sprites-3.ef` ends with, where its last line has each player's buttons.
const SPRITES_3: &str = "map\nF\n4316128  b\n";

#[test]
fn a_replay_3_plays_with_its_frames_and_four_players() {
    let played = fixtures().played("old/sprites-3.ef --replay old/replay-3.keys");
    assert_eq!((&*played.screen, played.stats), (SPRITES_3, (276, 66)));
}

#[test]
fn a_save_3_keeps_its_bands_its_last_frame_and_a_half_printed_sprite() {
    let scratch = fixtures().and("keys", "40 PadSouth 3\n40 Hold PadNorth 4");
    let resume = "old/sprites-3.ef --load-state old/save-3.tapesave --keys keys";
    assert_eq!(scratch.played(&format!("{resume} --png resumed")).screen, SPRITES_3);
    scratch.played("old/sprites-3.ef --replay old/replay-3.keys --png unbroken");
    assert!(scratch.picture("resumed") == scratch.picture("unbroken"));

    scratch.sh(&format!("tapecade run {resume} --max-steps 1 --screen screen")).exits(3);
    assert_eq!(scratch.read("screen"), "map\nF\n\n");
}

#[test]
fn kept_cells_1_are_read() {
    let scratch = fixtures();
    scratch.sh("cp old/kept-1.toml kept && chmod u+w kept").exits(0);
    let ran = scratch.sh("printf abc | tapecade run old/ports-2.b --keep kept");
    assert_eq!(ran.exits(0).stdout, b"abc\0\0\0\x07");
}

#[test]
fn a_picture_cart_2_and_an_exported_game_2_have_their_tiles() {
    let scratch = fixtures();
    let export = "cat \"$(command -v tapecade)\" old/exported-2.tail > game && chmod +x game";
    scratch.sh(export).exits(0);
    for run in ["tapecade run old/cart-2.png", "./game run"] {
        scratch.sh(&format!("{run} --png png")).exits(0);
        assert_eq!(scratch.picture("png").cell(0, 0), [GREEN; 16 * 32]);
    }
}

#[test]
fn a_lua_carts_save_replay_picture_and_kept_numbers_outlast_the_compiler_that_made_them() {
    let shown = |runs| {
        format!(
            "1\titem\nb\t1\na\t2\n40\t879\n160\t433\n{runs}\t-1234.5\t0.34938\t0.84148\n120951\n"
        )
    };
    let scratch = fixtures().and("keys", "50 Left\n250 Left");
    let run = |words| scratch.sh(&format!("cp old/lua-1.kept kept && tapecade run {words}"));
    run("old/lua-1.lua --load-state old/lua-1.tapesave --keys keys --frames 30").gives(&shown(1));
    run("old/lua-1.png --replay old/lua-1.replay").gives(&shown(2));
    run("old/lua-1.lua --keep kept --seed 3 --keys keys --frames 30").gives(&shown(3));
}

#[test]
fn a_picture_cart_3_an_exported_game_3_and_a_save_4_have_their_map() {
    let scratch = fixtures();
    let export = "cat \"$(command -v tapecade)\" old/exported-3.tail > game && chmod +x game";
    scratch.sh(export).exits(0);
    for run in ["tapecade run old/cart-3.png", "./game run"] {
        scratch.sh(&format!("{run} --frames 25")).gives("7\n9\n");
    }
    let resume = "tapecade run old/map-3.lua --load-state old/save-4.tapesave --frames 25";
    scratch.sh(resume).gives("9\n");
}

#[test]
fn a_save_that_leaves_out_the_zeros_of_its_tape_goes_on() {
    let scratch = fixtures();
    assert_eq!(scratch.bytes("old/save-5.tapesave")[8..10], [5, 0]);
    scratch.sh("tapecade run old/far-5.b --load-state old/save-5.tapesave").gives("F");
}
