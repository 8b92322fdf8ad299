//! The core against the `tapecade` program, which the same `cargo test` must have built.

use std::fmt::Write;
use std::io::Cursor;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use libretro_sys as sys;

use crate::front_end::{FrontEnd, project};

/// A key script counts in milliseconds, and every third frame starts on one.
const FRAMES_A_STEP: usize = 12;
const STEPS: usize = 20;
const BUTTONS: [(&str, u32); 4] = [
    ("PadSouth", sys::DEVICE_ID_JOYPAD_B),
    ("PadRight", sys::DEVICE_ID_JOYPAD_RIGHT),
    ("PadUp", sys::DEVICE_ID_JOYPAD_UP),
    ("PadWest", sys::DEVICE_ID_JOYPAD_Y),
];

fn tapecade(folder: &Path, arguments: &[&str]) {
    let program = env::current_exe().unwrap().parent().unwrap().with_file_name("tapecade");
    let output = Command::new(program).args(arguments).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Both are played by two pads.
fn assert_plays_alike(front_end: &FrontEnd, cart: &Path) {
    let (mut script, mut samples, mut pixels) = (String::new(), Vec::new(), Vec::new());
    front_end.load(cart);
    for step in 0..STEPS {
        for player in 1..=2 {
            let (name, id) = BUTTONS[(step / 2 + player - 1) % BUTTONS.len()];
            let (verb, value) = [("Hold", 1), ("Release", 0)][step % 2];
            writeln!(script, "{} {verb} {name} {player}", step * FRAMES_A_STEP * 50 / 3).unwrap();
            front_end.set(player as u32 - 1, sys::DEVICE_JOYPAD, id, value);
        }
        let frame = front_end.run(FRAMES_A_STEP);
        samples.extend(frame.samples);
        pixels = frame.pixels;
    }
    // A later key keeps a cart that waits from ending early.
    front_end.write("keys", &(script + "99000 x\n"));
    let (folder, frames) = (front_end.folder.path(), format!("--frames={}", STEPS * FRAMES_A_STEP));
    let outputs = ["--keys=keys", "--seed=1", "--png=end.png", "--wav=end.wav", &frames];
    tapecade(folder, &[&["run", cart.to_str().unwrap()], &outputs[..]].concat());

    let png = Cursor::new(fs::read(folder.join("end.png")).unwrap());
    let mut decoder = png::Decoder::new(png);
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut rgb).unwrap();
    let wanted = rgb.as_chunks().0.iter().map(|&[r, g, b]| u32::from_be_bytes([0, r, g, b]));
    assert!(wanted.eq(pixels), "the pictures of {} differ", cart.display());

    const WAV_HEADER: usize = 44;
    let wav = fs::read(folder.join("end.wav")).unwrap();
    let wanted = wav[WAV_HEADER..].as_chunks().0.iter().map(|&it| [i16::from_le_bytes(it); 2]);
    assert!(wanted.take(samples.len()).eq(samples), "the sounds of {} differ", cart.display());
}

#[test]
fn a_cart_of_each_language_has_the_native_pictures_and_samples() {
    let front_end = FrontEnd::new();
    for cart in ["wick.ef", "dabble.lua", "mandelbrot.lbf", "loom.fgs", "maze.waru", "pyramid.b"] {
        assert_plays_alike(&front_end, &project("carts").join(cart));
    }
}

#[test]
fn so_has_a_picture_cart() {
    let front_end = FrontEnd::new();
    tapecade(front_end.folder.path(), &["pack", "dew", "-o", "dew.png"]);
    assert_plays_alike(&front_end, &front_end.folder.path().join("dew.png"));
}
