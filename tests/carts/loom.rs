//! The Forgscript loom, against a ball on a billiard table.

use std::fs;
use std::process::Command;

use crate::play::{Play, carts_folder};

const COLUMNS: usize = 44;
const ROWS: usize = 13;

fn bounce(hops: usize, length: usize) -> usize {
    let along = hops % (2 * length);
    along.min(2 * length - 1 - along)
}

fn thread(hops: usize) -> char {
    if (hops / COLUMNS + hops / ROWS).is_multiple_of(2) { '╲' } else { '╱' }
}

#[test]
fn the_thread_bounces_through_every_cell_and_turns_back_at_the_corner() {
    let mut play = Play::new("loom.fgs", 1);
    play.wait(26_000);
    let (screen, printed) = (play.screen(), play.printed());
    assert!(screen.row(0).contains("LOOM"));
    for hops in 0..COLUMNS * ROWS {
        let glyph = screen.at(2 + bounce(hops, COLUMNS), 2 + bounce(hops, ROWS));
        assert!(glyph == thread(hops) || glyph == '𓆏', "hop {hops} on {screen:?}");
    }

    let stitches: Vec<_> = printed.match_indices(['╲', '╱']).collect();
    assert!(stitches.len() > COLUMNS * ROWS);
    for (hops, (end, glyph)) in stitches.into_iter().enumerate() {
        assert_eq!(glyph, thread(hops).to_string());
        let dye = 91 + hops / COLUMNS % 6;
        assert!(printed[..end].ends_with(&format!("[{dye}m")), "hop {hops}");
    }
}

#[test]
fn the_generator_prints_the_cart() {
    let made = Command::new("python3").arg("-B").arg(carts_folder().join("tools/loom.py")).output();
    assert!(made.unwrap().stdout == fs::read(carts_folder().join("loom.fgs")).unwrap());
}
