use super::*;

#[test]
fn a_broken_or_endless_cart_among_five_thousand_costs_only_its_own_preview() {
    let mut window = Harness::on_the_shelf();
    (0..5000).for_each(|number| {
        _ = window.write(&format!("cart{number}.ef"), format!("[.>]@I am {number}"))
    });
    window.write("cart1000.ef", "[");
    window.write("cart1001.ef", "+[]");
    window.write("cart1001.toml", "ipf = 1000000000000");
    window.press(&[RIGHT, RIGHT]);
    window.type_text("cart1000");
    window.wait(200);
    window.assert_shows("cart1000.ef:1:1: this `[` has no");
    window.type_text("\x081");
    window.wait(200);
    window.type_text("\x082");
    window.wait(200);
    window.assert_shows("I am 1002");
}

#[test]
fn a_preview_plays_itself_in_silence() {
    let mut window = Harness::on_the_shelf();
    window.type_text("d6");
    let heard: usize =
        (0..600).map(|_| window.app.advance(crate::console::Time::FRAME).len()).sum();
    window.assert_shows("Sum");
    assert_eq!(heard, 0);
}

#[test]
fn a_cart_that_was_played_is_first_among_the_recent_ones_next_time() {
    let mut window = Harness::playing("mine.ef", "[.>]@hello").reopened();
    window.press(&[RIGHT, Press::ACCEPT]);
    assert_eq!(window.layers()[0], "hello");
}

#[test]
fn browsing_goes_into_a_folder_and_back_to_where_it_was() {
    let mut window = Harness::on_the_shelf();
    window.write("one/notes.txt", "");
    window.write("two/inner.b", "+");
    window.press(&[LEFT, LEFT]);
    window.choose("two");
    window.assert_shows("inner.b");
    window.press(&[Press::button(Button::East), Press::ACCEPT]);
    window.assert_shows("inner.b");
}

#[test]
fn games_come_before_toys_and_toys_before_demos() {
    let kinds: Vec<_> =
        crate::loader::bundled::catalogue().iter().map(|cart| cart.settings.kind).collect();
    assert!(kinds.is_sorted() && kinds.first() != kinds.last());
    Harness::on_the_shelf().assert_shows("Games");
}

#[test]
fn the_filter_searches_kinds_and_descriptions() {
    for (word, found, left_out) in [("toy", "Piano", "Snake"), ("warehouse", "Crates", "Blocks")] {
        let mut window = Harness::on_the_shelf();
        window.type_text(word);
        window.assert_shows(found);
        assert!(!window.text().contains(left_out));
    }
}

#[test]
fn a_cart_in_the_list_has_a_picture_of_its_screen() {
    let mut window = Harness::on_the_shelf();
    window.write("red.ef", "[.>]@\x1b[41m\x1b[2J");
    window.press(&[RIGHT, RIGHT]);
    window.host.makes_pictures.set(true);
    window.wait(100);
    let layers = window.app.draw(crate::render::Rect::native(crate::ui::WINDOW_CELLS));
    let tiles = layers.iter().find_map(|layer| layer.grid.tiles.clone()).unwrap();
    let [_, red, green, _] = tiles.get(13).unwrap()[0].to_be_bytes();
    assert!(red > 100 && green < 50);
}

#[test]
fn the_bundled_carts_have_their_pictures_in_the_first_frame() {
    let mut window = Harness::on_the_shelf();
    let layers = window.app.draw(crate::render::Rect::native(crate::ui::WINDOW_CELLS));
    let is_picture =
        |layer: &&crate::render::Layer| layer.grid.size() == crate::cart::Size::new(9, 3);
    assert_eq!(layers.iter().filter(is_picture).count(), 6);
}

#[test]
fn coming_back_selects_the_cart_that_was_played_however_it_was_opened() {
    let mut window = Harness::on_the_shelf();
    window.app.open(crate::loader::Origin::Bundled("2048.ef"));
    window.press(&[Press::Escape]);
    window.choose("Back to the shelf");
    window.press(&[Press::ACCEPT]);
    assert_eq!(window.app.title(), "2048 - Tapecade");
}

#[test]
fn a_favourite_moves_to_the_top_and_is_there_in_the_next_window() {
    let mut window = Harness::on_the_shelf();
    window.type_text("snake");
    window.press(&[Press::Shortcut('f')]);
    let mut window = window.reopened();
    window.assert_shows("Favourites");
    window.assert_shows("Snake ★");
    window.press(&[Press::button(Button::North)]);
    assert!(!window.reopened().text().contains("Favourites"));
}

#[test]
fn the_shelf_says_how_many_can_play() {
    let mut window = Harness::on_the_shelf();
    window.write("duel.ef", "+");
    window.write("duel.toml", "players = 3");
    window.press(&[Press::Section(2)]);
    window.assert_shows("1-3 players");
}
