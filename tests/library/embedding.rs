//! The public interface, held to the program.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tapecade::{Cart, Console, FRAME_RATE, MouseButton, SAMPLE_RATE, Status};
use tempfile::TempDir;

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn start(path: &str) -> Console {
    let path = in_project(path);
    let beside = |name: &str| fs::read(path.with_file_name(name)).ok();
    let cart = Cart::from_files(path.to_str().unwrap(), &fs::read(&path).unwrap(), beside);
    Console::new(&cart.unwrap(), 7).unwrap()
}

fn start_source(name: &str, source: &str, settings: &[(&str, &str)]) -> Console {
    let mut cart = Cart::from_bytes(name, source.as_bytes()).unwrap();
    settings.iter().for_each(|(key, value)| cart.set(key, value).unwrap());
    Console::new(&cart, 7).unwrap()
}

/// Returns the samples of those frames.
fn run(console: &mut Console, frames: usize) -> Vec<i16> {
    let mut samples = Vec::new();
    for _ in 0..frames {
        while console.run_frame() == Status::Busy {}
        assert_eq!(console.samples().len() as u32, SAMPLE_RATE / FRAME_RATE);
        samples.extend(console.samples());
    }
    samples
}

/// Runs the program in a folder, with Enter pressed after a second, and no other key for long after.
fn tapecade(folder: &TempDir, cart: &str, flags: &str) {
    fs::write(folder.path().join("keys"), "1000 Enter\n99000 a\n").unwrap();
    let status = Command::new(env!("CARGO_BIN_EXE_tapecade"))
        .arg("run")
        .arg(in_project(cart))
        .args(format!("--keys=keys {flags}").split(' '))
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .status();
    assert!(status.unwrap().success());
}

fn pixels_of_png(file: Vec<u8>) -> Vec<u32> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let channels = reader.next_frame(&mut bytes).unwrap().color_type.samples();
    bytes.chunks(channels).map(|it| u32::from_be_bytes([0, it[0], it[1], it[2]])).collect()
}

#[test]
fn a_game_gives_the_programs_text_pixels_and_samples() {
    let folder = TempDir::new().unwrap();
    tapecade(&folder, "carts/wick.ef", "--seed=7 --frames=180 --screen=text --png=png --wav=wav");
    let written = |name| fs::read(folder.path().join(name)).unwrap();

    let mut console = start("carts/wick.ef");
    let mut samples = run(&mut console, 60);
    console.type_text("\n");
    samples.extend(run(&mut console, 120));
    assert_eq!(console.text().as_bytes(), written("text"));
    assert!(console.picture().pixels() == pixels_of_png(written("png")));
    let bytes: Vec<_> = samples.iter().flat_map(|sample| sample.to_le_bytes()).collect();
    assert!(samples.iter().any(|&sample| sample != 0) && bytes == written("wav")[44..]);
}

#[test]
fn saves_pass_between_the_library_and_the_program() {
    let (folder, cart) = (TempDir::new().unwrap(), "carts/plasma.ef");
    tapecade(&folder, cart, "--seed=7 --frames=30 --save-state=theirs");
    let mut console = start(cart);
    console.restore(&fs::read(folder.path().join("theirs")).unwrap()).unwrap();
    run(&mut console, 10);
    fs::write(folder.path().join("ours"), console.save().unwrap()).unwrap();
    tapecade(&folder, cart, "--load-state=ours --frames=50 --png=png");

    let mut unbroken = start(cart);
    run(&mut unbroken, 50);
    run(&mut console, 10);
    assert!(console.picture().pixels() == unbroken.picture().pixels());
    assert!(
        console.picture().pixels() == pixels_of_png(fs::read(folder.path().join("png")).unwrap())
    );
}

#[test]
fn a_save_that_is_damaged_or_another_carts_changes_nothing() {
    let mut console = start_source("a.b", "+[,]", &[]);
    console.type_text("mine");
    run(&mut console, 1);
    let (own, other) = (console.save().unwrap(), start_source("b.b", ",", &[]).save().unwrap());
    for (save, cause) in
        [(&own[..own.len() - 1], "damaged"), (&other, "another cart"), (b"", "not")]
    {
        let error = console.restore(save).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!(console.text().trim_end(), "mine");
    }
}

#[test]
fn a_picture_cart_brings_its_own_files() {
    let png = fs::read(in_project("tests/fixtures/cart-2.png")).unwrap();
    let cart = Cart::from_files("cart.png", &png, |name| panic!("it asked for {name}")).unwrap();
    assert!(!matches!(Console::new(&cart, 0).unwrap().run_frame(), Status::Failed(_)));
}

#[test]
fn an_error_names_the_file_and_the_place() {
    let wrong =
        Cart::from_files("a.ef", b"+", |name| (name == "a.toml").then(|| b"ipf = 0".into()));
    assert!(wrong.unwrap_err().to_string().starts_with("a.toml:1:7"));
    let status = start_source("a.lua", "local t\nprint(t.x)", &[]).run_frame();
    let Status::Failed(error) = status else { panic!("{status:?}") };
    assert!(error.to_string().starts_with("a.lua:2:"), "{error}");
}

#[test]
fn a_frame_of_endless_work_gives_the_host_its_turn() {
    for source in ["+[]", "+[?+]+[.]", "+[>+]"] {
        let mut console = start_source("a.ef", source, &[("ipf", "1000000000000")]);
        assert_ne!(console.run_frame(), Status::Running, "{source}");
    }
}

#[test]
fn the_mouse_is_told_in_cells_and_a_held_key_is_pressed_once() {
    let mut console = start_source("a.ef", "+W>'>'>'@....", &[("ports.pointer", "1")]);
    console.set_mouse(Some((4 * 16, 2 * 32 + 31)));
    console.set_mouse_button(MouseButton::Right, true);
    run(&mut console, 60);
    assert_eq!(console.text().trim_end(), "532");

    let mut console = start_source("a.b", ",[,]", &[]);
    for is_down in [true, true, false, true] {
        console.set_key('a', is_down);
        run(&mut console, 1);
    }
    console.end_input();
    assert_eq!((console.run_frame(), console.text().trim_end()), (Status::Ended, "aa"));
}

#[test]
fn a_long_text_and_its_end_all_arrive() {
    let mut console = start_source("a.b", ",[>+<,]>.", &[("echo", "false"), ("cell_bits", "16")]);
    console.type_text(&"a".repeat(1024 + usize::from(b'x')));
    console.end_input();
    run(&mut console, 30);
    assert_eq!((console.run_frame(), console.text().trim_end()), (Status::Ended, "x"));
}

#[test]
fn a_state_plays_at_the_volume_that_it_was_written_with() {
    let console_at = |volume| {
        let mut cart = Cart::from_bytes("hum.ef", b"2>F<[T>W<]").unwrap();
        cart.set("volume", volume).unwrap();
        Console::new(&cart, 0).unwrap()
    };
    let (mut quiet, mut loud, mut state) = (console_at("20"), console_at("100"), vec![0; 100_000]);
    quiet.run_frame();
    quiet.write_state(&mut state).unwrap();
    loud.read_state(&state).unwrap();
    for console in [&mut quiet, &mut loud] {
        console.run_frame();
    }
    assert!(quiet.samples().iter().any(|&sample| sample != 0));
    assert_eq!(loud.samples(), quiet.samples());
}
