use super::*;
use crate::loader::Origin;

fn demo_of(carts: &[(&str, &str)]) -> Session {
    let mut session = Session::on_the_shelf();
    let carts =
        carts.iter().map(|(name, source)| Origin::File(session.write(name, source))).collect();
    session.app.start_demo(carts, false);
    session
}

#[test]
fn carts_that_are_broken_fail_end_or_sit_at_a_prompt_are_passed_over() {
    let mut session = demo_of(&[
        ("a.ef", "["),
        ("b.lbf", "d"),
        ("c.ef", "+"),
        ("d.ef", ","),
        ("e.ef", STOPWATCH),
    ]);
    session.wait(20_000);
    session.assert_shows("e · press any key to play");
    assert!(session.app.wants_fullscreen() && !session.app.wants_pointer());
}

#[test]
fn a_key_hands_the_cart_over_and_after_a_minute_the_demo_goes_on() {
    let mut session = demo_of(&[("a.ef", ECHO), ("b.ef", STOPWATCH)]);
    session.write("a.keys", "500 x\n5000 y");
    session.wait(4000);
    session.type_text("12");
    session.wait(58_000);
    assert_eq!(session.layers()[0], "x2");
    session.wait(6000);
    session.assert_shows("b · press any key to play");
    session.press(&[Press::Escape]);
    session.assert_shows("Type to filter");
    assert!(!session.app.wants_fullscreen());
}

#[test]
fn a_cart_that_fails_late_is_not_shown_again() {
    let mut session = demo_of(&[("a.ef", "FWFW f(f+)f")]);
    session.wait(1000);
    session.assert_shows("a · press any key to play");
    session.wait(10_000);
    session.assert_shows("None of those carts can be played");
}

#[test]
fn using_the_mouse_keeps_the_demo_from_going_on() {
    let mut session = demo_of(&[("a.ef", STOPWATCH)]);
    session.wait(100);
    session.press(&[Press::ACCEPT, Press::Menu]);
    for x in 0..3 {
        session.wait(40_000);
        session.send([Event::PointerAt(x, 0)]);
    }
    session.assert_shows("Paused");
}

#[test]
fn a_demo_with_nothing_that_plays_says_so() {
    let mut session = demo_of(&[("a.ef", "["), ("b.lbf", "d"), ("c.ef", "+"), ("d.ef", ",")]);
    session.wait(100);
    session.assert_shows("None of those carts can be played");
}
