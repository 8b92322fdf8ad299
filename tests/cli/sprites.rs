//! Sprites, bands, frames and players, through files and pipes.

use crate::pixels::BLACK;
use crate::scratch::Scratch;

const PAGE: &str = include_str!("../../docs/hardware.md");
/// A white block goes a pixel to the right in each frame. It is cleared and drawn again each time.
const GLIDER: &str = "p(>[.>]) +[R J>>>>p J>'+ J>>>>>>>p HJ>>4----.H J0+W]@\x01\0...\x1b[\0;8z";

/// Runs the listing in a section of the manual. Its `cat` lines show the files to make.
fn follow_the_listing_under(heading: &str) {
    let section = PAGE.split_once(&format!("\n## {heading}\n")).unwrap().1;
    let listing = section.split("```").nth(1).unwrap().trim_start_matches("console");
    let mut scratch = Scratch::new();
    for step in listing.trim_end().split("\n$ ").skip(1) {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        if let Some(name) = command.strip_prefix("cat ") {
            scratch = scratch.and(name, shown);
        } else {
            let ran = scratch.sh(&format!("{command} 2>&1"));
            assert_eq!(ran.exits(0).text().trim_end(), shown, "{command}");
        }
    }
}

#[test]
fn the_manuals_listings_print_what_it_shows() {
    ["Players", "Sprites", "Frames"].into_iter().for_each(follow_the_listing_under);
}

/// The picture after some frames, and the first and the last column of its top row that are lit.
fn lit_columns(scratch: &Scratch, flags: &str) -> (usize, usize) {
    scratch.sh(&format!("tapecade run cart.ef --png png {flags}")).exits(0);
    let picture = scratch.picture("png");
    let row = &picture.pixels[..picture.width];
    let is_lit = |&pixel: &[u8; 3]| pixel != BLACK;
    (row.iter().position(is_lit).unwrap(), row.iter().rposition(is_lit).unwrap())
}

fn glider() -> Scratch {
    Scratch::with("cart.ef", GLIDER).and("cart.toml", "sprites = true\nfps = 60\nsize = '8x1'")
}

#[test]
fn a_sprite_moves_one_pixel_in_each_frame_of_a_run_its_replay_and_its_save() {
    let scratch = glider().and("keys", "");
    for frames in 5..9 {
        let left = 2 * (frames - 5);
        assert_eq!(lit_columns(&scratch, &format!("--frames {frames}")), (left, left + 15));
    }
    scratch
        .sh("tapecade run cart.ef --keys keys --frames 9 --record replay --save-state save")
        .exits(0);
    scratch.sh("rm cart.toml").exits(0);
    assert!(scratch.read("replay").starts_with("replay 3\n"));
    assert_eq!(lit_columns(&scratch, "--replay replay"), (8, 23));
    assert_eq!(lit_columns(&scratch, "--load-state save --frames 12"), (14, 29));
}

#[test]
fn a_picture_in_the_middle_of_a_frame_shows_the_frame_before() {
    let (scratch, slow) = (glider(), "--set ipf=30");
    // Each of the cart's frames takes two of the clock's.
    let lefts = [18, 19, 20, 21].map(|n| lit_columns(&scratch, &format!("{slow} --frames {n}")).0);
    assert_eq!(lefts, [8, 8, 10, 10]);
}

#[test]
fn a_held_port_for_several_players_must_fit_beside_the_others() {
    let scratch = Scratch::with("cart.b", "+").and("cart.ef", "@...");
    for (cart_and_ports, cause) in [
        ("cart.b --set ports.held=0 --set ports.pointer=3", "overlap at cell 3"),
        ("cart.b --set ports.held=67108861", "beyond the limit of 67108864 cells"),
        ("cart.ef --set ports.held=0", "make room with 1 more"),
    ] {
        scratch.sh(&format!("tapecade run {cart_and_ports} --set players=4")).exits(1).says(cause);
    }
}
