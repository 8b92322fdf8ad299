use super::*;

#[test]
fn rewinding_takes_back_a_minute_and_play_goes_on_from_there() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.wait(70_000);
    window.app.handle(Event::Rewind(true));
    window.wait(31_000);
    window.app.handle(Event::Rewind(false));
    let back = window.number_after("");
    assert!((70..=100).contains(&back), "{back}");
    window.wait(1000);
    assert_eq!(window.number_after(""), back + 10);
}

#[test]
fn keys_that_were_rewound_do_not_come_again() {
    let mut window = Harness::playing("a.ef", ECHO);
    for key in ["a", "b", "c"] {
        window.type_text(key);
        window.wait(500);
    }
    window.send([Event::Rewind(true), Event::Rewind(false)]);
    window.wait(2000);
    window.type_text("x");
    assert_eq!(window.layers()[0], "abx");
}

#[test]
fn each_slot_keeps_its_own_state() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("a");
    window.press(&[Press::QuickSave]);
    window.type_text("b");
    window.press(&[Press::Menu]);
    window.choose("Saves");
    window.press(&[RIGHT, Press::ACCEPT, Press::QuickLoad]);
    assert_eq!(window.layers()[0], "a");
    window.press(&[Press::Menu]);
    window.choose("Saves");
    window.choose("Load state");
    assert_eq!(window.layers()[0], "ab");
}

#[test]
fn a_state_saved_to_a_file_opens_in_its_own_cart_and_in_no_other() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("a");
    window.press(&[Press::Menu]);
    window.choose_each(&["Saves", "Save state to a file"]);
    window.type_text("b");
    window.open("captures/a-001.tapesave");
    assert_eq!(window.layers()[0], "a");
    window.send([Event::Open(window.write("other.ef", "+'"))]);
    window.open("captures/a-001.tapesave");
    window.assert_shows("from another cart");
    let mut window = window.reopened();
    window.open("captures/a-001.tapesave");
    window.assert_shows("Open its cart first");
}

#[test]
fn a_tape_too_large_to_rewind_says_so_and_loses_nothing() {
    let mut window = Harness::on_the_shelf();
    window.write("big.toml", "ipf = 1000000000");
    window.send([Event::Open(window.write("big.lbf", "4200000[^>v-]7#,"))]);
    while window.layers()[0].is_empty() {
        window.wait(100);
    }
    window.send([Event::Rewind(true), Event::Rewind(false)]);
    window.assert_shows("too large to rewind");
    assert_eq!(window.layers()[0], "7");
}

#[test]
fn a_save_that_cannot_be_read_is_refused_and_never_overwritten() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.press(&[Press::QuickSave]);
    let file = window.host.find("quick.tapesave").unwrap();
    window.write(file.to_str().unwrap(), b"TAPESAVE\x09\x00");
    window.press(&[Press::QuickLoad]);
    window.assert_shows("newer");
    window.press(&[Press::QuickSave]);
    assert_eq!(
        window.host.get(file.with_file_name("quick.kept-1.tapesave")).unwrap(),
        b"TAPESAVE\x09\x00"
    );
}

#[test]
fn captures_get_new_names_that_a_title_cannot_steer() {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "title = '../Up'");
    window.send([Event::Open(window.write("a.ef", ECHO))]);
    window.press(&[Press::Screenshot, Press::Screenshot, Press::Animation]);
    window.assert_shows("captures/---up-001.gif");
    assert!(
        ["001.png", "002.png"]
            .iter()
            .all(|end| window.host.get(format!("captures/---up-{end}")).is_some())
    );
}

#[test]
fn a_replay_that_is_dropped_on_its_cart_plays_to_the_same_screen() {
    let mut window = Harness::playing("a.ef", "+[,.?'0+]");
    window.type_text("abc");
    let played = window.layers().remove(0);
    window.press(&[Press::SaveReplay]);
    window.send([Event::Open(window.path("captures/a-001.keys"))]);
    assert_ne!(window.layers()[0], played);
    window.wait(500);
    assert_eq!(window.layers()[0], played);
}

#[test]
fn rewinding_goes_at_twice_the_speed_however_long_a_cart_waits_and_however_fast_it_was_played() {
    for (wait, fast_forward) in
        [("0+", false), ("1+", false), ("1++++", false), ("4", false), ("1", true)]
    {
        let mut window = Harness::playing("a.ef", &format!("{wait}[W]"));
        window.app.handle(Event::FastForward(fast_forward));
        window.wait(if fast_forward { 5000 } else { 40_000 });
        window.app.handle(Event::Rewind(true));
        window.wait(10_000);
        let left = window.number_after("Rewinding");
        assert!((19..=20).contains(&left), "{left} s with `{wait}W`");
    }
}

#[test]
fn captures_queue_up_behind_a_slow_disk_and_none_is_dropped() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.host.stall();
    window.press(&[Press::SaveReplay; 9]);
    window.assert_shows("Saving…");
    window.host.recover();
    window.wait(34);
    window.assert_shows("a-009.keys");
}
