use super::*;
use crate::console::Time;
use crate::console::input::Key;
use crate::render::Rect;

#[test]
fn pausing_stops_the_clock_and_the_sound() {
    let mut session = Session::playing("a.ef", STOPWATCH);
    session.wait(1000);
    session.app.take_requests();
    session.press(&[Press::Menu]);
    assert!(matches!(session.app.take_requests()[..], [Request::Hush]));
    session.wait(5000);
    session.choose("Resume");
    assert_eq!(session.number_after(""), 11);
}

#[test]
fn a_key_reaches_the_screen_in_the_next_frame() {
    let mut session = Session::playing("a.ef", ECHO);
    session.app.handle(Event::Press(Press::Key(Key::Char('k'))));
    session.app.advance(Time::FRAME);
    assert_eq!(session.layers()[0], "k");
}

#[test]
fn the_window_rests_only_while_nothing_can_happen_unasked() {
    let is_at_rest = |session: &mut Session| {
        session.app.take_requests();
        session.app.is_at_rest()
    };
    for (source, rests) in [(ECHO, true), ("+", true), (STOPWATCH, false), ("+[FQ+]", false)] {
        let mut session = Session::playing("a.ef", source);
        assert_eq!(is_at_rest(&mut session), rests, "{source}");
        session.press(&[Press::Menu]);
        assert!(is_at_rest(&mut session), "{source}, paused");
    }
    let mut session = Session::playing("a.ef", ECHO);
    session.app.handle(Event::Pasted("text".into()));
    assert!(!is_at_rest(&mut session) && !is_at_rest(&mut Session::on_the_shelf()));
}

#[test]
fn a_paste_is_kept_from_a_paused_cart_and_fills_the_shelfs_filter() {
    let mut session = Session::playing("a.ef", ECHO);
    session.send([
        Event::Press(Press::Menu),
        Event::Pasted("no".into()),
        Event::Press(Press::Menu),
    ]);
    assert_eq!(session.layers()[0], "");
    let mut session = Session::on_the_shelf();
    session.send([Event::Pasted("snak\nrest".into())]);
    session.assert_shows("snak▏");
}

#[test]
fn a_pointer_that_only_comes_back_into_the_window_selects_nothing() {
    let mut session = Session::playing("a.ef", ECHO);
    session.send([Event::PointerAt(0, 0), Event::Press(Press::Menu)]);
    session.text();
    session.send([Event::PointerEntered, Event::PointerAt(640, 500), Event::Press(Press::ACCEPT)]);
    assert!(!session.text().contains("Paused"));
}

#[test]
fn real_typing_with_the_on_screen_keyboard_open_ends_in_a_real_enter() {
    let mut session = Session::playing("a.ef", "\"+'");
    session.press(&[Press::Keyboard]);
    session.type_text("7\n");
    assert_eq!(session.layers()[0], "8");
}

#[test]
fn the_speed_setting_and_fast_forward_multiply() {
    let mut session = Session::playing("a.ef", STOPWATCH);
    session.press(&[Press::Menu]);
    session.choose("Speed");
    session.press(&[Press::Escape]);
    let before = session.number_after("");
    session.app.handle(Event::FastForward(true));
    session.wait(1000);
    assert_eq!(session.number_after("") - before, 160);
}

#[test]
fn auto_repeat_adds_no_key_while_one_is_waiting() {
    let mut session = Session::playing("a.ef", &format!("4W{ECHO}"));
    let key = Press::Key(Key::Char('a'));
    session.send([Event::Press(key), Event::Repeat(key), Event::Repeat(key), Event::Press(key)]);
    session.wait(1000);
    assert_eq!(session.layers()[0], "aa");
}

#[test]
fn a_remapped_button_lasts_and_belongs_to_its_cart() {
    let mut session = Session::playing("a.ef", ECHO);
    session.press(&[Press::Menu]);
    session.choose("Remap buttons");
    session.type_text("k");
    session.press(&[Press::Escape, Press::Escape, Press::Restart]);
    let mut session = session.reopened();
    for (name, expected) in [("a.ef", "k"), ("b.ef", "w")] {
        let file = session.write(name, &format!("{ECHO}# {name}"));
        session.send([Event::Open(file), Event::Press(Press::button(Button::Up))]);
        assert_eq!(session.layers()[0], expected);
    }
}

#[test]
fn the_on_screen_keyboard_lets_a_pad_type_anything() {
    let mut session = Session::playing("a.ef", ECHO);
    let up = Press::button(Button::Up);
    session.press(&[
        Press::Keyboard,
        Press::ACCEPT,
        up,
        Press::ACCEPT,
        DOWN,
        DOWN,
        RIGHT,
        Press::ACCEPT,
    ]);
    assert_eq!(session.layers()[0], "1W");
}

#[test]
fn saving_the_cart_restarts_it_and_an_error_shows_over_the_last_good_screen() {
    let mut session = Session::playing("a.ef", "[.>],@one");
    std::fs::rename(session.write("draft", "[.>],@second"), session.path("a.ef")).unwrap();
    session.wait(300);
    assert_eq!(session.layers()[0], "second");

    session.write("a.ef", "[.>,@broken");
    session.wait(60_000);
    assert_eq!(session.layers()[0], "second");
    session.assert_shows("a.ef:1:1");

    session.write("a.ef", "[.>],@third");
    session.write("a.toml", "size = '3x2'");
    session.wait(300);
    assert_eq!(session.layers()[..session.layers().len() - 1], ["thi\nrd"]);
}

#[test]
fn every_panel_fits_a_window_and_a_screen_of_any_size() {
    for size in ["1x1", "256x128"] {
        let mut session = Session::on_the_shelf();
        session.write(
            "a.toml",
            &format!("size = '{size}'\ntitle = '{0}'\nabout = '{0}'", "x".repeat(2000)),
        );
        session.send([Event::Open(session.write("a.ef", ECHO))]);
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
            session.press(&[press]);
            for window in [Rect::sized(1, 1), Rect::sized(3000, 20), Rect::sized(333, 777)] {
                assert!(
                    session.app.draw(window).iter().all(|layer| layer.rect.union(window) == window)
                );
            }
        }
    }
}
