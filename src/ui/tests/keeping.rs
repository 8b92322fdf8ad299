use std::fs;

use super::*;

#[test]
fn rewinding_takes_back_a_minute_and_play_goes_on_from_there() {
    let mut session = Session::playing("a.ef", STOPWATCH);
    session.wait(70_000);
    session.app.handle(Event::Rewind(true));
    session.wait(31_000);
    session.app.handle(Event::Rewind(false));
    let back = session.number_after("");
    assert!((70..=100).contains(&back), "{back}");
    session.wait(1000);
    assert_eq!(session.number_after(""), back + 10);
}

#[test]
fn keys_that_were_rewound_do_not_come_again() {
    let mut session = Session::playing("a.ef", ECHO);
    for key in ["a", "b", "c"] {
        session.type_text(key);
        session.wait(500);
    }
    session.send([Event::Rewind(true), Event::Rewind(false)]);
    session.wait(2000);
    session.type_text("x");
    assert_eq!(session.layers()[0], "abx");
}

#[test]
fn each_slot_keeps_its_own_state() {
    let mut session = Session::playing("a.ef", ECHO);
    session.type_text("a");
    session.press(&[Press::QuickSave]);
    session.type_text("b");
    session.press(&[
        Press::Menu,
        DOWN,
        DOWN,
        DOWN,
        DOWN,
        DOWN,
        RIGHT,
        Press::ACCEPT,
        Press::QuickLoad,
    ]);
    assert_eq!(session.layers()[0], "a");
    session.press(&[Press::Menu]);
    session.choose("Load state");
    assert_eq!(session.layers()[0], "ab");
}

#[test]
fn closing_in_mid_game_offers_to_continue_next_time() {
    let mut session = Session::playing("a.ef", ECHO);
    session.type_text("hi");
    let mut session = session.reopened();
    session.send([Event::Open(session.path("a.ef"))]);
    session.choose("Continue");
    session.type_text(" !");
    assert_eq!(session.layers()[0], "hi!");
}

#[test]
fn a_game_is_kept_however_it_is_left_and_until_it_ends() {
    let mut session = Session::playing("a.ef", ",.,.,.");
    let (cart, other) = (session.path("a.ef"), session.write("b.ef", "+"));
    session.type_text("a");
    session.press(&[Press::Menu]);
    session.choose("Back to the shelf");
    for (key, shown) in [("b", "ab"), ("", "ab"), ("c", "abc")] {
        session.send([Event::Open(cart.clone())]);
        session.choose("Continue");
        session.type_text(&format!(" {key}"));
        assert_eq!(session.layers()[0], shown);
        session.send([Event::Open(other.clone())]);
    }
    session.send([Event::Open(cart)]);
    assert!(!session.text().contains("Continue"));
}

#[test]
fn watching_a_replay_leaves_the_players_own_game_alone() {
    let mut session = Session::playing("a.ef", ECHO);
    session.type_text("mine");
    session.send([Event::Open(session.write("other.keys", "0 x"))]);
    assert_eq!(session.layers()[0], "x");
    let mut session = session.reopened();
    session.send([Event::Open(session.path("a.ef"))]);
    session.choose("Continue");
    assert_eq!(session.layers()[0], "mine");
}

#[test]
fn a_tape_too_large_to_rewind_says_so_and_loses_nothing() {
    let mut session = Session::on_the_shelf();
    session.write("big.toml", "ipf = 1000000000");
    session.send([Event::Open(session.write("big.lbf", "4200000[^>v-]7#,"))]);
    while session.layers()[0].is_empty() {
        session.wait(100);
    }
    session.send([Event::Rewind(true), Event::Rewind(false)]);
    session.assert_shows("too large to rewind");
    assert_eq!(session.layers()[0], "7");
}

#[test]
fn a_save_that_cannot_be_read_is_refused_and_never_overwritten() {
    let mut session = Session::playing("a.ef", ECHO);
    session.press(&[Press::QuickSave]);
    let folder = fs::read_dir(session.path(".saves")).unwrap().next().unwrap().unwrap().path();
    fs::write(folder.join("quick.tapesave"), b"TAPESAVE\x09\x00").unwrap();
    session.press(&[Press::QuickLoad]);
    session.assert_shows("newer");
    session.press(&[Press::QuickSave]);
    assert_eq!(fs::read(folder.join("quick.kept-1.tapesave")).unwrap(), b"TAPESAVE\x09\x00");
}

#[test]
fn captures_get_new_names_that_a_title_cannot_steer() {
    let mut session = Session::on_the_shelf();
    session.write("a.toml", "title = '../Up'");
    session.send([Event::Open(session.write("a.ef", ECHO))]);
    session.press(&[Press::Screenshot, Press::Screenshot, Press::Animation]);
    session.finish_captures();
    session.assert_shows("captures/---up-001.gif");
    assert!(
        ["001.png", "002.png"]
            .iter()
            .all(|end| session.path(&format!("captures/---up-{end}")).is_file())
    );
}

#[test]
fn a_replay_that_is_dropped_on_its_cart_plays_to_the_same_screen() {
    let mut session = Session::playing("a.ef", "+[,.?'0+]");
    session.type_text("abc");
    let played = session.layers().remove(0);
    session.press(&[Press::Replay]);
    session.finish_captures();
    session.send([Event::Open(session.path("captures/a-001.keys"))]);
    assert_ne!(session.layers()[0], played);
    session.wait(500);
    assert_eq!(session.layers()[0], played);
}
