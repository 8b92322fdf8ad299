//! A page that the keys do not reach.

use super::{ECHO, Event, Harness, STOPWATCH};
use crate::ui::FingerPhase;

#[test]
fn losing_the_focus_pauses_a_game_until_it_is_back() {
    let mut page = Harness::playing("watch.ef", STOPWATCH);
    page.send([Event::PageFocusLost { is_framed: false, had_it: true }]);
    page.assert_shows("Click to play");
    let paused = page.text();
    page.wait(1000);
    assert_eq!(page.text(), paused);
    page.send([Event::FocusGained]);
    page.wait(300);
    assert!(!page.text().contains("Click to play"));
    assert_ne!(page.layers()[0], paused.lines().next().unwrap());
}

#[test]
fn a_frame_that_never_had_the_focus_runs_its_cart_under_the_invitation() {
    let mut page = Harness::playing("watch.ef", STOPWATCH);
    page.send([Event::PageFocusLost { is_framed: true, had_it: false }]);
    let before = page.text();
    page.wait(1000);
    page.assert_shows("Click to play");
    assert_ne!(page.text(), before);
}

#[test]
fn the_touch_that_wakes_a_page_does_nothing_else() {
    let mut page = Harness::playing("echo.ef", ECHO);
    page.type_text("a");
    page.send([Event::PageFocusLost { is_framed: true, had_it: true }]);
    page.text();
    page.send([FingerPhase::Down, FingerPhase::Up].map(|phase| Event::Finger(phase, (9, 9))));
    page.type_text("b");
    assert_eq!(page.layers()[0], "ab");
}
