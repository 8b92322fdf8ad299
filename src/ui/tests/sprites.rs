//! Sprites through the window's ways of going back.

use super::hardware::playing_with;
use super::*;
use crate::console::screen::Pixel;
use crate::render::Rect;
use crate::ui::WINDOW_CELLS;

/// A sprite and a band that each move by a pixel in every frame.
const GLIDER: &str = "p(>[.>])+[RJ>>pJ>'J>>>>>pJ>'+J1P<<<pJ0+W]@\x01\0\0\x1b[\0;0v\x1b[\0\0\0;8zS";

/// The sprite's offset and the band's shift, across.
fn moved(window: &mut Harness) -> (i32, i32) {
    let grid = window.app.draw(Rect::native(WINDOW_CELLS)).remove(0).grid;
    let (Pixel { x, .. }, _) = grid.place_of(&grid.sprites[0]);
    (x + 4, grid.bands[0].shift.x)
}

#[test]
fn each_frame_moves_a_pixel_and_a_save_and_a_rewind_bring_it_back() {
    let mut window = playing_with("sprites = true\nfps = 60", GLIDER);
    let (start, _) = moved(&mut window);
    for x in start + 1..start + 60 {
        window.wait(17);
        assert_eq!(moved(&mut window), (x, x % 8));
    }
    let (saved, _) = moved(&mut window);
    window.press(&[Press::QuickSave]);
    window.wait(500);
    window.press(&[Press::QuickLoad]);
    assert_eq!(moved(&mut window).0, saved + 2);

    window.wait(500);
    let (before, _) = moved(&mut window);
    window.send([Event::Rewind(true)]);
    window.wait(100);
    let (x, shift) = moved(&mut window);
    assert!((saved..before - 6).contains(&x) && shift == x % 8, "{x} and {shift}, from {before}");
}
