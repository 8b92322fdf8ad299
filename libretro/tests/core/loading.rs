//! Loading, errors and options.

use std::fs;

use crate::front_end::{FrontEnd, project};

const HEADING: &str = "\n \x1b[91mThis cart has stopped\x1b[0m\n\n ";

#[test]
fn the_info_file_says_what_the_core_does() {
    let [name, version, extensions] = FrontEnd::new().about();
    let info = fs::read_to_string(project("libretro/tapecade_libretro.info")).unwrap();
    for (key, value) in
        [("corename", name), ("display_version", version), ("supported_extensions", extensions)]
    {
        assert!(info.contains(&format!("{key} = \"{value}\"")), "{key}");
    }
}

#[test]
fn a_cart_that_cannot_be_read_shows_why() {
    let front_end = FrontEnd::new();
    fs::create_dir(front_end.folder.path().join("a.toml")).unwrap();
    front_end.load(&front_end.write("a.ef", "."));
    assert!(
        front_end.run(2).shows(&format!("{HEADING}cannot read a.toml: it is not a plain file"))
    );
    assert!(front_end.state().is_none() && !front_end.restore(b"TAPESTAT"));
}

#[test]
fn a_mistake_is_shown_with_its_place() {
    let front_end = FrontEnd::new();
    front_end.load(&front_end.write("a.b", "]"));
    let cart = tapecade::Cart::from_bytes("a.b", b"]").unwrap();
    let error = tapecade::Console::new(&cart, 0).unwrap_err().to_string();
    assert!(error.starts_with("a.b:1:1"));
    assert!(front_end.run(1).shows(&format!("{HEADING}{}", error.replace('\n', "\n "))));
}

#[test]
fn a_failure_takes_the_screen_until_the_run_goes_back() {
    let front_end = FrontEnd::new();
    let source = "n = 0 function _update() n = n + 1 if n > 5 then error('oh') end end";
    front_end.load(&front_end.write("a.lua", source));
    let (playing, state) = (front_end.run(2), front_end.state().unwrap());
    let failed = front_end.run(10);
    assert!(failed.size == (1024, 768) && failed.pixels != playing.pixels);
    assert!(front_end.restore(&state));
    assert!(front_end.run(1).pixels == playing.pixels);
    assert!(front_end.run(10).pixels == failed.pixels);
    front_end.reset();
    assert!(front_end.run(2).pixels == playing.pixels);
}

#[test]
fn a_frame_that_never_ends_still_returns() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "ipf = 1000000000000");
    front_end.load(&front_end.write("a.b", "+[>+.-<]"));
    assert_eq!(front_end.run(1).samples, [[0, 0]; 800]);
}

#[test]
fn the_picture_has_the_chosen_size_and_a_huge_screen_is_made_to_fit() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "size = '256x128'");
    front_end.load(&front_end.write("a.b", ""));
    assert_eq!(front_end.run(1).size, (2048, 1280));
    front_end.choose("picture", "640x480");
    assert_eq!(front_end.run(1).size, (640, 480));
}

#[test]
fn a_cart_option_restarts_the_cart_with_that_setting() {
    let front_end = FrontEnd::new();
    // It prints only if 256 is not 0.
    let source = format!("{}[[-]{}.[-]]", "+".repeat(256), "+".repeat(65));
    front_end.load(&front_end.write("a.b", &source));
    assert!(front_end.run(2).shows(""));
    front_end.choose("cell_bits", "16");
    assert!(front_end.run(2).shows("A"));
}

#[test]
fn every_value_of_a_cart_option_is_one_that_a_cart_takes() {
    let declared = FrontEnd::new().told(|told| told.declared.clone());
    let mut cart = tapecade::Cart::from_bytes("a.b", b"").unwrap();
    assert_eq!(declared.len(), 12);
    for (key, text) in &declared[4..] {
        for value in text.split('|').skip(1) {
            cart.set(key.strip_prefix("tapecade_").unwrap(), value).unwrap();
        }
    }
}
