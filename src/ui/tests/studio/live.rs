use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::console::Time;
use crate::console::input::Keyboard;
use crate::console::tests::run_until;
use crate::formats::script::Script;
use crate::lang::testing::program;
use crate::testing::seeded;

/// Plays the stopwatch for two seconds, and opens the studio on it.
fn two_seconds_in() -> Harness {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.wait(2000);
    window.shortcuts("e");
    window
}

#[test]
fn an_edit_shows_at_the_same_moment_with_the_same_keys_and_play_goes_on_from_there() {
    let mut window = Harness::playing("a.ef", "+[,\n.]");
    window.type_text("abc");
    window.shortcuts("e");
    window.press(&[Press::End]);
    window.type_text("+");
    window.wait(200);
    assert_eq!(window.cart_screen(), "bcd");
    window.shortcuts("p");
    window.type_text("x");
    window.press(&[Press::Escape]);
    window.type_text("+");
    window.wait(200);
    assert_eq!(window.cart_screen(), "cdez");
    window.press(&[Press::Restart]);
    window.type_text("a");
    assert_eq!(window.cart_screen(), "c");
}

#[test]
fn a_source_that_does_not_load_leaves_the_last_good_run_and_a_fault_does_not_move_the_moment() {
    let mut window = two_seconds_in();
    let shown = window.cart_screen();
    window.type_text("[");
    window.wait(500);
    window.assert_shows("It does not load");
    assert_eq!(window.cart_screen(), shown);
    window.type_text("\x08f(f+)f");
    window.wait(3000);
    window.assert_shows("Fails here");
    window.shortcuts("a");
    window.send([Event::Pasted(STOPWATCH.into())]);
    window.wait(500);
    assert_eq!(window.cart_screen(), shown);
}

#[test]
fn an_edit_that_never_catches_up_holds_up_no_key() {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "ipf = 1000000000000");
    window.send([Event::Open(window.write("a.ef", "4+.,")), Event::Press(Press::Editor)]);
    window.send([Event::Pasted("+[?+]+[]".into())]);
    window.wait(200);
    window.assert_shows("Replaying your edit");
    window.shortcuts("z");
    window.append("+.");
    window.assert_shows("4+.,+.");
    assert!(!window.text().contains("Replaying") && window.cart_screen() == "A");
}

#[test]
fn the_timeline_goes_back_beyond_the_rewind_and_on_again() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.wait(120_000);
    window.shortcuts("e");
    let (last, (end, row)) = (window.cart_screen(), window.cell_of("═●"));
    let start = window.cell_of("══").0;
    window.drag(0, (end, row), (start + 1, row));
    window.wait(500);
    assert!((10..30).contains(&window.cart_screen().parse::<u32>().unwrap()));
    window.drag(0, (start, row), (end + 5, row));
    window.wait(5000);
    assert_eq!(window.cart_screen(), last);
}

#[test]
fn keys_for_the_game_do_not_reach_the_source_when_it_halts_by_itself() {
    let mut window = editing("a.ef", ",,");
    window.shortcuts("p");
    window.type_text("adadad");
    assert_eq!(window.saved("a.ef"), ",,");
}

#[test]
fn no_key_after_a_restart_reaches_the_source_of_a_cart_that_ends_at_once() {
    for frames_between in 0..4 {
        let mut window = editing("a.ef", "4+.");
        window.app.handle(Event::Press(Press::Restart));
        for key in "adad".chars() {
            (0..frames_between).for_each(|_| _ = window.app.advance(Time::FRAME));
            window.app.handle(Event::Press(Press::typed(key)));
        }
        assert_eq!(window.saved("a.ef"), "4+.", "{frames_between} frames between the keys");
    }
}

#[test]
fn a_reload_says_so_with_any_warning_and_can_keep_the_moment() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("ab");
    window.write("a.ef", "+[,.q]");
    window.wait(300);
    window.assert_shows("Reloaded. Line 1: `q` is called");
    assert_eq!(window.layers()[0], "");

    window.press(&[Press::Menu]);
    window.choose_each(&["Capture and edit", "After a reload"]);
    window.press(&[Press::Escape, Press::Escape]);
    window.type_text("ab");
    window.write("a.ef", "+[,+.]");
    window.wait(300);
    window.type_text("c");
    assert_eq!(window.layers()[0], "bcd");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_live_pane_equals_a_fresh_run_of_the_edited_source(
        (extension, edited) in program(), keys in vec("[a1\n]", 1..6),
    ) {
        let mut window = Harness::on_the_shelf();
        window.write("a.toml", "ipf = 300\nsize = '20x4'");
        let endless = match extension { "fgs" => "*", "waru" => "(.)", _ => "+[]" };
        window.send([Event::Open(window.write(&format!("a.{extension}"), endless))]);
        window.type_text(&keys.concat());
        window.press(&[Press::SaveReplay]);
        window.shortcuts("ea");
        window.send([Event::Pasted(edited.clone())]);
        window.wait(1000);
        // A cart that prints all the time takes longer.
        for _ in 0..10 {
            if window.text().contains("Replaying your edit") {
                window.wait(1000);
            }
        }
        prop_assume!(!["does not load", "Fails here"].iter().any(|told| window.text().contains(told)));

        let replay = String::from_utf8(window.host.get("captures/a-001.keys").unwrap()).unwrap();
        let script = Script { cart: None, ..Script::parse(&replay).unwrap() };
        let moment = script.end.unwrap() + Time::from_frames(2);
        let cart = crate::console::tests::loaded(extension, &edited, 300);
        let mut fresh = cart.start_script(script, 0, Keyboard::live).unwrap().console;
        run_until(&mut fresh, moment);
        prop_assert_eq!(window.cart_screen(), fresh.picture(0).text().trim_end().to_owned());
        prop_assert_eq!(window.number_after("steps"), fresh.steps());
    }
}

#[test]
fn playing_on_during_a_slow_replay_waits_for_it_to_reach_the_moment() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.wait(100_000);
    window.shortcuts("e");
    window.type_text(" ");
    window.wait(50);
    window.assert_shows("Replaying your edit");
    window.shortcuts("p");
    window.wait(3000);
    assert!(window.number_after("clock ms") > 100_000);
}

#[test]
fn esc_goes_back_to_editing_after_the_cart_has_ended_and_been_restarted() {
    let mut window = editing("a.ef", ",");
    window.shortcuts("p");
    window.type_text("a");
    window.press(&[Press::Restart, Press::Escape]);
    window.type_text("+");
    assert!(window.saved("a.ef").contains('+'));
}

#[test]
fn a_paste_in_the_debugger_leaves_the_keys_that_the_past_has_coming() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.type_text("ab");
    window.press(&[Press::Debugger]);
    window.type_text("bbbbbb");
    window.send([Event::Pasted("x".into())]);
    window.type_text("c");
    window.wait(500);
    assert_eq!(window.cart_screen(), "ab");
}
