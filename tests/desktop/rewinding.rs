//! Holding F3 to go back, and playing on from there.

use crate::harness::{COUNTING_CART, Desktop};

#[test]
fn a_running_cart_goes_backwards_while_f3_is_held_and_then_plays_on() {
    let desktop = Desktop::new();
    let window = desktop.play("count.ef", COUNTING_CART);
    window.wait_for("a past", |picture| picture.count() > Some(40));

    window.hold("F3");
    window.wait_for("an earlier count", |picture| {
        picture.shows("◀◀ Rewinding") && picture.count() < Some(20)
    });
    window.release("F3");
    window.wait_for("the count to go on", |picture| {
        !picture.shows("Rewinding") && picture.count() > Some(20)
    });
}

#[test]
fn a_fatal_answer_is_taken_back_and_another_given_in_its_place() {
    let desktop = Desktop::new();
    let window = desktop.play("share.lbf", "84^,^dv#");
    window.type_text("0\n");
    window.wait_for_text("The cart failed");

    window.hold("F3");
    window.wait_for("the start", |picture| {
        picture.shows("Rewinding: 0.0 s") && picture.line(0).is_empty()
    });
    window.release("F3");
    assert!(!window.wait_for_no_text("Rewinding").shows("failed"));
    window.type_text("4\n");
    assert!(window.wait_for_text("The cart has ended.").shows("21"));
}
