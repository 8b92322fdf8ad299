use super::*;

#[test]
fn a_broken_or_endless_cart_among_five_thousand_costs_only_its_own_preview() {
    let mut session = Session::on_the_shelf();
    (0..5000).for_each(|number| {
        _ = session.write(&format!("cart{number}.ef"), &format!("[.>]@I am {number}"))
    });
    session.write("cart1000.ef", "[");
    session.write("cart1001.ef", "+[]");
    session.write("cart1001.toml", "ipf = 1000000000000");
    session.press(&[RIGHT, RIGHT]);
    session.type_text("cart1000");
    session.wait(200);
    session.assert_shows("has no `]` after it");
    session.type_text("\x081");
    session.wait(200);
    session.type_text("\x082");
    session.wait(200);
    session.assert_shows("I am 1002");
}

#[test]
fn a_preview_plays_itself_in_silence() {
    let mut session = Session::on_the_shelf();
    let heard: usize =
        (0..600).map(|_| session.app.advance(crate::console::Time::FRAME).len()).sum();
    session.assert_shows("Sum");
    assert_eq!(heard, 0);
}

#[test]
fn a_cart_that_was_played_is_first_among_the_recent_ones_next_time() {
    let mut session = Session::playing("mine.ef", "[.>]@hello").reopened();
    session.press(&[RIGHT, Press::ACCEPT]);
    assert_eq!(session.layers()[0], "hello");
}

#[test]
fn browsing_goes_into_a_folder_and_back_to_where_it_was() {
    let mut session = Session::on_the_shelf();
    ["one", "two"].iter().for_each(|name| std::fs::create_dir(session.path(name)).unwrap());
    session.write("two/inner.b", "+");
    session.press(&[LEFT, LEFT]);
    session.choose("two");
    session.assert_shows("inner.b");
    session.press(&[Press::button(Button::East), Press::ACCEPT]);
    session.assert_shows("inner.b");
}
