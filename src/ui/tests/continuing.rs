//! The continue slot, and saves that outlive their cart.

use super::*;
use crate::loader::{Origin, Overrides, bundled};
use crate::seam::Files;
use crate::session::Options;

const OFFER: &str = "in mid-game";

/// The next window, with the cart open, after `text` was typed on it.
fn left_after(text: &str) -> Harness {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text(text);
    reopened(window)
}

fn reopened(window: Harness) -> Harness {
    let mut window = window.reopened();
    window.open("a.ef");
    window
}

#[test]
fn the_offer_stands_over_the_saved_screen_and_one_key_goes_on() {
    let mut window = left_after("hi");
    window.assert_shows(OFFER);
    assert_eq!(window.layers()[0], "hi");
    window.type_text("\n!");
    assert_eq!(window.layers()[0], "hi!");
}

#[test]
fn backing_out_of_the_offer_destroys_nothing() {
    let mut window = left_after("hi");
    window.press(&[Press::Escape, DOWN]);
    assert_eq!(reopened(window).layers()[0], "hi");
}

#[test]
fn a_game_that_was_given_up_or_replaced_can_be_had_back() {
    let give_up: [fn(&mut Harness); 2] =
        [|window| window.choose("Start again"), |window| window.press(&[Press::Restart])];
    for give_up in give_up {
        let mut window = left_after("first");
        give_up(&mut window);
        window.type_text("second");
        window.wait(20_000);
        window.type_text("!");
        let mut window = reopened(window);
        assert_eq!(window.layers()[0], "second!");
        window.choose("Load the previous game");
        assert_eq!(window.layers()[0], "first");
    }
}

#[test]
fn a_game_is_kept_however_it_is_left_and_until_it_ends() {
    let mut window = Harness::playing("a.ef", ",.,.,.");
    window.write("b.ef", "+");
    window.type_text("a");
    window.press(&[Press::Menu]);
    window.choose("Back to the shelf");
    for (key, shown) in [("b", "ab"), ("", "ab"), ("c", "abc")] {
        window.open("a.ef");
        window.choose("Continue");
        window.type_text(key);
        assert_eq!(window.layers()[0], shown);
        window.open("b.ef");
    }
    window.open("a.ef");
    assert!(!window.text().contains(OFFER));
}

#[test]
fn a_crash_loses_less_than_five_seconds_even_while_paused() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("hi");
    window.press(&[Press::Menu]);
    window.wait(5000);
    let mut window = window.after_a_crash();
    window.open("a.ef");
    assert_eq!(window.layers()[0], "hi");
}

#[test]
fn a_stray_key_in_a_cart_that_plays_itself_leaves_nothing_to_continue() {
    for (source, settings, keys, is_offered) in [
        ("+[FQ+]", "", "x", false),
        ("+[FQ+]", "", "xy", true),
        (STOPWATCH, "", "xyz", false),
        (ECHO, "kind = 'demo'", "x", false),
        (ECHO, "", "x", true),
    ] {
        let mut window = Harness::on_the_shelf();
        window.write("a.ef", source);
        window.write("a.toml", settings);
        window.open("a.ef");
        window.type_text(keys);
        assert_eq!(
            reopened(window).text().contains(OFFER),
            is_offered,
            "{source} {settings} {keys}"
        );
    }
}

#[test]
fn a_seed_on_the_command_line_leaves_the_slot_alone_for_a_cart_from_the_shelf_too() {
    let overrides = Overrides { seed: Some(5), ..Overrides::default() };
    let mut window = left_after("mine").reopened_with(Options { overrides, ..Options::default() });
    window.press(&[RIGHT, Press::ACCEPT]);
    window.type_text("other");
    window.wait(10_000);
    assert_eq!(window.layers()[0], "other");
    assert_eq!(reopened(window).layers()[0], "mine");
}

#[test]
fn watching_a_replay_leaves_the_players_own_game_alone() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("mine");
    window.send([Event::Open(window.write("other.keys", "0 x"))]);
    assert_eq!(window.layers()[0], "x");
    assert_eq!(reopened(window).layers()[0], "mine");
}

#[test]
fn an_edited_cart_keeps_its_slots_and_they_play_on_with_the_version_that_made_them() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("a");
    window.press(&[Press::QuickSave]);
    window.type_text("b");
    let mut window = window.reopened();
    for edit in ["+[,+.]", "+[,++.]"] {
        window.write("a.ef", edit);
        window.open("a.ef");
        window.assert_shows("an earlier version in mid-game");
    }
    window.type_text("\nc");
    assert_eq!(window.layers()[0], "abc");

    let mut window = reopened(window);
    assert_eq!(window.layers()[0], "abc");
    window.choose("Start again");
    window.type_text("a");
    assert_eq!(window.layers()[0], "c");
    window.press(&[Press::QuickLoad]);
    window.assert_shows("Loaded: quick, from an earlier version");
    window.type_text("z");
    assert_eq!(window.layers()[0], "az");
}

#[test]
fn a_moved_cart_keeps_its_slots_and_an_edited_copy_does_not_touch_them() {
    let mut window = left_after("mine");
    window.write("copy.ef", ECHO);
    window.open("copy.ef");
    assert_eq!(window.layers()[0], "mine");
    window.write("copy.ef", "+[,+.]");
    window.open("copy.ef");
    window.choose("Start again");
    window.type_text("other");
    assert_eq!(reopened(window).layers()[0], "mine");
}

#[test]
fn nothing_is_offered_while_the_cart_says_that_no_game_is_under_way() {
    for is_set_before_saving in [true, false] {
        let mut window = Harness::on_the_shelf();
        let settings = "between_games = ['Title', 'Game over']";
        window.write("a.toml", if is_set_before_saving { settings } else { "" });
        window.write("a.ef", ECHO);
        window.open("a.ef");
        window.type_text("Game");
        let mut window = reopened(window);
        window.assert_shows(OFFER);
        window.type_text("\n over");
        let mut window = window.reopened();
        window.write("a.toml", settings);
        window.open("a.ef");
        assert!(!window.text().contains(OFFER) && window.layers()[0].is_empty());
    }
}

#[test]
fn snakes_game_over_is_not_offered() {
    let mut window = Harness::on_the_shelf();
    window.app.open(Origin::Bundled("snake.ef"));
    window.wait(1500);
    window.type_text("\nww");
    window.wait(9000);
    window.assert_shows("GAME OVER");
    let mut window = window.reopened();
    window.app.open(Origin::Bundled("snake.ef"));
    window.wait(100);
    window.assert_shows("Enter to start");
}

#[test]
fn however_often_a_cart_is_edited_it_has_one_save_in_each_slot() {
    let mut window = left_after("first");
    for version in 1..=5 {
        window.write("a.ef", format!("{ECHO}{}", " ".repeat(version)));
        window = reopened(window);
        window.choose("Start again");
        window.type_text(&format!("v{version}"));
        window.press(&[Press::QuickSave]);
    }
    let mut window = reopened(window);
    let is_save = |path: &&std::path::PathBuf| path.extension() == Some("tapesave".as_ref());
    assert_eq!(window.host.files.paths().iter().filter(is_save).count(), 3);
    window.choose("Load the previous game");
    assert_eq!(window.layers()[0], "v4");
}

#[test]
#[allow(clippy::disallowed_methods, reason = "the fixtures are files")]
fn the_slots_of_the_first_release_are_found_for_every_bundled_cart() {
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/bundled-1");
    let mut window = Harness::on_the_shelf();
    for folder in std::fs::read_dir(format!("{fixtures}/saves")).unwrap().flatten() {
        for file in std::fs::read_dir(folder.path()).unwrap().flatten() {
            let name =
                format!(".saves/{}/{}", folder.file_name().display(), file.file_name().display());
            window.write(&name, std::fs::read(file.path()).unwrap());
        }
    }
    let was_released = |cart: &Origin| {
        std::fs::read(format!("{fixtures}/{}.txt", cart.name().stem.display())).is_ok()
    };
    let released: Vec<_> = bundled::origins().filter(was_released).collect();
    assert_eq!(released.len(), 19);
    for cart in released {
        window.app.open(cart);
        window.wait(34);
        window.assert_shows(OFFER);
        window.press(&[Press::QuickLoad]);
        window.assert_shows("Loaded: quick");
    }
}

#[test]
fn a_save_that_fails_is_reported_once_and_again_on_leaving() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.write(".saves", "a file, where the folder should be");
    window.type_text("a");
    window.wait(5000);
    window.assert_shows("Not saved");
    window.press(&[Press::Escape]);
    window.type_text("b");
    window.wait(5000);
    assert!(!window.text().contains("Not saved"));
    window.app.close();
    assert_eq!(window.app.take_save_errors().len(), 1);
}

#[test]
fn a_stalled_disk_holds_up_no_frame_and_keys_wait_for_the_cart_that_they_were_meant_for() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.write("b.ef", ECHO);
    window.host.stall();
    window.press(&[Press::QuickSave, Press::Screenshot, Press::Fullscreen]);
    window.open("b.ef");
    window.type_text("hi");
    window.wait(800);
    assert!(window.number_after("") >= 10 && window.app.wants_fullscreen());
    window.host.recover();
    window.wait(34);
    assert_eq!(window.layers()[0], "hi");

    window.host.stall();
    window.open("a.ef");
    window.press(&[Press::Menu]);
    window.wait(2000);
    window.assert_shows("Paused");
}

#[test]
fn a_game_is_not_replaced_until_it_has_been_made_the_previous_one() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("old");
    let mut window = window.reopened();
    let previous =
        window.host.find("continue.tapesave").unwrap().with_file_name("previous.tapesave");
    let obstacle = window.write(previous.join("obstacle").to_str().unwrap(), "");
    window.open("a.ef");
    window.press(&[Press::Restart]);
    window.type_text("new");
    window.wait(5000);
    window.host.files.remove(&obstacle).unwrap();
    window.wait(5000);

    let mut window = window.reopened();
    window.open("a.ef");
    assert_eq!(window.layers()[0], "new");
    window.choose("Load the previous game");
    assert_eq!(window.layers()[0], "old");
}
