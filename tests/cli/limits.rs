//! Each limit, from just below and just above, in bounded memory.

use crate::samples::SAMPLES;
use crate::scratch::Scratch;
use crate::shell::Ran;

const CART_BYTES: usize = 32 << 20;
const NESTING: usize = 10_000;
const TAPE_CELLS: u64 = 1 << 26;
const CALL_DEPTH: u64 = 1_000_000;

/// In KiB. The stack is no larger than on Windows.
const BOUNDS: &str = "ulimit -v 1572864; ulimit -s 1024";

fn run(file: &str, source: &str, flags: &str) -> Ran {
    Scratch::with(file, source).sh(&format!("{BOUNDS}; tapecade run {file} --stats {flags}"))
}

#[test]
fn a_cart_may_be_32_mib_of_commands_and_no_more() {
    let mut source = "+".repeat(CART_BYTES);
    for sample in &SAMPLES {
        run(&sample.file(), &source, "--max-steps 9").exits(3);
    }
    source.push('+');
    for file in SAMPLES.iter().map(|sample| sample.file()).chain(["cart.ef7".into()]) {
        run(&file, &source, "").exits(1).says(&file).says("32 MiB");
    }
}

#[test]
fn a_grid_that_is_both_wide_and_tall_takes_memory_for_its_text_only() {
    let source = "v".repeat(CART_BYTES / 2) + &"\nv".repeat(CART_BYTES / 4);
    run("cart.fgs", &source, "--max-steps 1").exits(3);
}

#[test]
fn an_endless_file_is_cut_off_at_the_limit() {
    for (arguments, limit) in [
        ("- --lang brainfuck </dev/zero", "32 MiB"),
        ("/dev/zero --lang easyfuck", "32 MiB"),
        ("d6 --keys /dev/zero", "16 MiB"),
    ] {
        Scratch::new().sh(&format!("{BOUNDS}; tapecade run {arguments}")).exits(1).says(limit);
    }
}

#[test]
fn brackets_may_nest_10_000_deep_and_no_deeper() {
    for (file, open, middle, close) in [
        ("cart.ef", "1[", "0", "]"),
        ("cart.ef", "(", "+", ")"),
        ("cart.ef", "f(", "+", ")f"),
        ("cart.lbf", "1[", "0", "]"),
        ("cart.waru", "?0[", "+", "]"),
        ("cart.b", ">+[", "-", "]"),
    ] {
        let nest = |depth| run(file, &(open.repeat(depth) + middle + &close.repeat(depth)), "");
        assert!(nest(NESTING).exits(0).stat("steps") > Some(NESTING as u64), "{open}");
        nest(NESTING + 1).exits(1).says("nesting").says("10000");
    }
}

/// The step that fails is not counted, so the count shows that every cell before it was reached.
#[test]
fn the_tape_may_have_67_108_864_cells_and_no_more() {
    for (file, source, flags, before, per_cell) in [
        ("cart.ef", "+[>+]", "", 2, 3),
        ("cart.lbf", "+[>+]", "", 2, 3),
        ("cart.waru", ">(.)", "", 0, 2),
        ("cart.b", "+[>+]", "", 2, 3),
        ("cart.b", "+[<+]", "--set cell_bits=32", 2, 3),
    ] {
        let ran = run(file, source, flags);
        ran.exits(1).says(&format!("{file}:1:")).says("tape").says("67108864");
        assert_eq!(ran.stat("steps"), Some(before + per_cell * (TAPE_CELLS - 1)), "{file}");
    }
}

/// The output of a C compiler reaches as far as this does.
#[test]
fn a_far_cell_can_be_reached_and_the_save_holds_only_the_cells_in_use() {
    let (right, left) = (">".repeat(784), "<".repeat(784));
    let source = format!("-[[-{right}+{left}]{right}-]+++++++[>++++++++++<-]>.");
    let scratch = Scratch::with("far.b", source);
    let run = format!("{BOUNDS}; tapecade run far.b --set cell_bits=16");
    scratch.sh(&format!("{run} --save-state save </dev/null")).exits(0).prints("F");
    assert!(scratch.bytes("save").len() < 1000);
}

#[test]
fn a_leap_past_the_end_of_the_tape_is_the_same_error() {
    run("cart.ef", "7[P7]", "").exits(1).says("cart.ef:1:3: ").says("67108864");
}

#[test]
fn calls_may_nest_a_million_deep_and_no_deeper() {
    let ran = run("cart.ef", "f(f+)f+", "");
    ran.exits(1).says("call").says("1000000");
    // The definition is the one step that is not a call.
    assert_eq!(ran.stat("steps"), Some(1 + CALL_DEPTH));
}

#[test]
fn tail_calls_have_no_limit() {
    run("cart.ef", "f(g)g(f)f", &format!("--max-steps {}", 3 * CALL_DEPTH)).exits(3);
}

#[test]
fn the_screen_may_be_256_by_128_and_no_larger() {
    let scratch = Scratch::with("cart.ef", "0->0-G4+.+.");
    let line = format!("{BOUNDS}; tapecade run cart.ef --set size=256x128 --screen screen");
    scratch.sh(&line).exits(0);
    assert_eq!(scratch.read("screen"), format!("{}{:>256}\n", "\n".repeat(127), "AB"));

    for size in ["257x128", "256x129", "0x1"] {
        run("cart.ef", "", &format!("--set size={size}")).exits(2).says("256x128");
        let scratch = Scratch::with("cart.ef", "").and("cart.toml", format!("size = '{size}'"));
        scratch.sh("tapecade run cart.ef").exits(1).says("256x128");
    }
}

#[test]
fn huge_numbers_in_escape_sequences_stop_at_the_screens_edge() {
    let sequences: String =
        "ABCDEFGHJKLMPSTXbdm".chars().map(|end| format!("\x1b[99999999999{end}")).collect();
    run("cart.ef", &format!("[.>]@x{sequences}"), "").exits(0);
}

#[test]
fn a_recording_too_long_for_its_format_is_an_error() {
    let scratch = Scratch::with("cart.ef", "F[W]");
    let ran = scratch.sh(&format!("{BOUNDS}; tapecade run cart.ef --frames 9999999 --wav wav"));
    ran.exits(2).says("hours");
    scratch.sh("ls -A").gives("cart.ef\n");
}

#[test]
fn settings_may_be_256_kib_of_the_costliest_kind_and_more_are_refused_unread() {
    let tables = |bytes: usize| format!("a=[{}]", "{a=1},".repeat(bytes / 6 - 1));
    let run = |settings| {
        let scratch = Scratch::with("cart.ef", "+'").and("cart.toml", settings);
        scratch.sh(&format!("{BOUNDS}; tapecade run cart.ef"))
    };
    run(tables(256 << 10)).exits(0).prints("1");
    run(tables(CART_BYTES)).exits(1).says("cart.toml").says("256 KiB");
}

#[test]
fn checking_the_largest_carts_stays_in_bounds() {
    for (file, source) in
        [("cart.ef", "%".repeat(CART_BYTES)), ("cart.fgs", "+\n".repeat(CART_BYTES / 2))]
    {
        let ran = Scratch::with(file, source).sh(&format!("{BOUNDS}; tapecade check {file}"));
        assert!(ran.exits(0).stderr.lines().count() <= 300);
    }
}
