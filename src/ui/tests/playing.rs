use super::*;
use crate::console::Time;
use crate::console::input::Key;
use crate::render::Rect;
use crate::seam::Files;

#[test]
fn pausing_stops_the_clock_and_the_sound() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.wait(1000);
    window.app.take_requests();
    window.press(&[Press::Menu]);
    assert!(matches!(window.app.take_requests()[..], [Request::Silence]));
    window.wait(5000);
    window.choose("Resume");
    assert_eq!(window.number_after(""), 11);
}

#[test]
fn a_key_reaches_the_screen_in_the_next_frame() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.app.handle(Event::Press(Press::Key(Key::Char('k'))));
    window.app.advance(Time::FRAME);
    assert_eq!(window.layers()[0], "k");
}

#[test]
fn the_window_rests_only_while_nothing_can_happen_unasked() {
    let is_at_rest = |window: &mut Harness| {
        window.app.take_requests();
        window.app.is_at_rest()
    };
    for (source, rests) in [(ECHO, true), ("+", true), (STOPWATCH, false), ("+[FQ+]", false)] {
        let mut window = Harness::playing("a.ef", source);
        assert_eq!(is_at_rest(&mut window), rests, "{source}");
        window.press(&[Press::Menu]);
        assert!(is_at_rest(&mut window), "{source}, paused");
    }
    let mut window = Harness::playing("a.ef", ECHO);
    window.app.handle(Event::Pasted("text".into()));
    assert!(!is_at_rest(&mut window) && !is_at_rest(&mut Harness::on_the_shelf()));
}

#[test]
fn a_paste_is_kept_from_a_paused_cart_and_fills_the_shelfs_filter() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.send([Event::Press(Press::Menu), Event::Pasted("no".into()), Event::Press(Press::Menu)]);
    assert_eq!(window.layers()[0], "");
    let mut window = Harness::on_the_shelf();
    window.send([Event::Pasted("snak\nrest".into())]);
    window.assert_shows("snak▏");
}

#[test]
fn a_pointer_that_only_comes_back_into_the_window_selects_nothing() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.send([Event::Pointer(Some((0, 0))), Event::Press(Press::Menu)]);
    window.text();
    window.send([
        Event::Pointer(None),
        Event::Pointer(Some((640, 500))),
        Event::Press(Press::ACCEPT),
    ]);
    assert!(!window.text().contains("Paused"));
}

#[test]
fn real_typing_with_the_on_screen_keyboard_open_ends_in_a_real_enter() {
    let mut window = Harness::playing("a.ef", "\"+'");
    window.press(&[Press::Keyboard]);
    window.type_text("7\n");
    assert_eq!(window.layers()[0], "8");
}

#[test]
fn the_speed_setting_and_fast_forward_multiply() {
    let mut window = Harness::playing("a.ef", STOPWATCH);
    window.press(&[Press::Menu]);
    window.choose("Sound and picture");
    window.choose("Speed");
    window.press(&[Press::Escape, Press::Escape]);
    let before = window.number_after("");
    window.app.handle(Event::FastForward(true));
    window.wait(1000);
    assert_eq!(window.number_after("") - before, 160);
}

#[test]
fn auto_repeat_adds_no_key_while_one_is_waiting() {
    let mut window = Harness::playing("a.ef", &format!("4W{ECHO}"));
    let key = Press::Key(Key::Char('a'));
    window.send([Event::Press(key), Event::Repeat(key), Event::Repeat(key), Event::Press(key)]);
    window.wait(1000);
    assert_eq!(window.layers()[0], "aa");
}

#[test]
fn a_remapped_button_lasts_and_belongs_to_its_cart() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.press(&[Press::Menu]);
    window.choose("Controls");
    window.choose("Remap buttons");
    window.type_text("k");
    window.press(&[Press::Escape, Press::Restart]);
    let mut window = window.reopened();
    for (name, expected) in [("a.ef", "k"), ("b.ef", "w")] {
        let file = window.write(name, format!("{ECHO}# {name}"));
        window.send([Event::Open(file), Event::Press(Press::button(Button::Up))]);
        assert_eq!(window.layers()[0], expected);
    }
}

#[test]
fn the_on_screen_keyboard_lets_a_pad_type_anything() {
    let mut window = Harness::playing("a.ef", ECHO);
    let up = Press::button(Button::Up);
    window.press(&[
        Press::Keyboard,
        Press::ACCEPT,
        up,
        Press::ACCEPT,
        DOWN,
        DOWN,
        RIGHT,
        Press::ACCEPT,
    ]);
    assert_eq!(window.layers()[0], "1W");
}

#[test]
fn saving_the_cart_restarts_it_and_an_error_shows_over_the_last_good_screen() {
    let mut window = Harness::playing("a.ef", "[.>],@one");
    window.host.files.rename(&window.write("draft", "[.>],@second"), &window.path("a.ef")).unwrap();
    window.wait(300);
    assert_eq!(window.layers()[0], "second");

    window.write("a.ef", "[.>,@broken");
    window.wait(60_000);
    assert_eq!(window.layers()[0], "second");
    window.assert_shows("a.ef:1:1");

    window.write("a.ef", "[.>],@third");
    window.write("a.toml", "size = '3x2'");
    window.wait(300);
    assert_eq!(window.layers()[..window.layers().len() - 1], ["thi\nrd"]);
}

#[test]
fn every_panel_fits_a_window_and_a_screen_of_any_size() {
    for size in ["1x1", "256x128"] {
        let mut window = Harness::on_the_shelf();
        window.write(
            "a.toml",
            format!("size = '{size}'\ntitle = '{0}'\nabout = '{0}'", "x".repeat(2000)),
        );
        window.send([Event::Open(window.write("a.ef", ECHO))]);
        for press in [
            Press::Menu,
            Press::Help,
            Press::Escape,
            DOWN,
            DOWN,
            Press::ACCEPT,
            Press::Debugger,
            Press::Keyboard,
        ] {
            window.press(&[press]);
            for bounds in [Rect::sized(1, 1), Rect::sized(3000, 20), Rect::sized(333, 777)] {
                assert!(
                    window.app.draw(bounds).iter().all(|layer| layer.rect.union(bounds) == bounds)
                );
            }
        }
    }
}

#[test]
fn fullscreen_play_hides_the_bar_until_it_has_something_to_say() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.assert_shows("Esc Menu");
    window.press(&[Press::Fullscreen]);
    assert_eq!(window.text().trim(), "");
    window.press(&[Press::QuickSave]);
    window.assert_shows("Saved: quick");
    window.wait(10_000);
    assert_eq!(window.text().trim(), "");
}

#[test]
fn the_lack_of_a_sound_device_is_told_at_the_first_tone_and_in_the_menu() {
    let mut window = Harness::playing("a.ef", ">1<,[T,]");
    window.send([Event::SoundDevice(false)]);
    assert!(!window.text().contains("sound device"));
    window.type_text("a");
    window.assert_shows("no sound device");
    window.press(&[Press::Menu]);
    window.choose("Sound and picture");
    window.assert_shows("no device");
}

#[test]
fn a_frame_that_the_deadline_cuts_short_is_not_shown_half_drawn_unless_it_never_ends() {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "ipf = 1000000000000\necho = false");
    // After a key it prints that, and then computes for ever.
    window.send([Event::Open(window.write("a.b", ",.+[>+<]"))]);
    window.type_text("k");
    assert_eq!(window.layers()[0], "");
    window.wait(250);
    assert_eq!(window.layers()[0], "k");
}
