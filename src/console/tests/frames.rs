//! Frames and players, as a cart sees them.

use super::*;

/// An Easyfuck cart at 800 steps a frame, so that a step is one sample.
fn scripted(source: &str, settings: &str, keys: &str) -> Console {
    let settings: String = settings.split(' ').map(|it| format!("set {it}\n")).collect();
    let script = Script::parse(&(settings + keys)).unwrap();
    loaded("ef", source, 800).start_script(script, 0, Keyboard::live).unwrap().console
}

/// The samples on which the cart's first tones start.
fn tones(source: &str, settings: &str, keys: &str) -> Vec<u64> {
    let mut console = scripted(source, settings, keys);
    run_until(&mut console, Time::from_frames(200));
    console.take_tones().take(4).map(|tone| tone.start.0).collect()
}

fn shown_at(console: &mut Console, time: Time) -> String {
    run_until(console, time);
    console.picture(0).text().trim_end().to_owned()
}

#[test]
fn frames_are_even_whatever_their_steps() {
    // The frames take from 3 steps to nearly all of their 800.
    let busy = "0+WT 0+WT 8[-]0+WT 0-[-]8[-]0+WT";
    assert_eq!(tones(busy, "fps=60", ""), [801, 1601, 2401, 3201]);
    assert_eq!(tones(busy, "fps=30", ""), [1601, 3201, 4801, 6401]);
}

#[test]
fn a_frame_with_too_many_steps_ends_on_the_next_boundary_that_it_reaches() {
    assert_eq!(tones("0-[--+]0+WT", "fps=60", ""), [1601]);
}

#[test]
fn a_wait_is_rounded_to_the_nearest_number_of_frames() {
    for (cell, fps, frames) in [
        ("0++", 60, 1),
        ("0+++", 60, 2),
        ("6++++", 60, 60),
        ("0++++", 30, 2),
        ("0+++++", 30, 4),
        ("6++++", 30, 60),
    ] {
        for wait in ["W", "Q"] {
            let tones = tones(&format!("{cell}{wait}T"), &format!("fps={fps}"), "");
            assert_eq!(tones, [frames * 800 + 1], "{cell}{wait} at {fps}");
        }
    }
}

#[test]
fn a_key_ends_a_timed_read_only_on_a_boundary_and_no_time_takes_no_frame() {
    assert_eq!(tones("FQT FQT FQT 0Q0WT", "fps=60", "0 a\n0 b\n40 c"), [801, 1601, 2401, 2406]);
}

#[test]
fn a_button_that_is_pressed_on_a_boundary_counts_in_the_frame_that_starts_there() {
    let mut console = scripted("0+W'@.", "fps=60 ports.held=0", "");
    run_until(&mut console, Time::FRAME);
    console.press(Key::Button(Button::Right));
    assert_eq!(shown_at(&mut console, Time::from_frames(2)), "8");
}

#[test]
fn half_of_a_frame_is_never_shown() {
    // The second picture takes three frames of the clock to draw, and polls for a key on the way.
    let slow = "0-[--+]";
    let source = format!("3+.0+W R3++.{slow}0Q0W{slow}3++.0+W,");
    let mut console = scripted(&source, "fps=60", "");
    let shown = [1, 2, 3, 4].map(|frame| shown_at(&mut console, Time::from_frames(frame)));
    assert_eq!(shown, ["1", "1", "1", "22"]);

    let mut uneven = scripted(&source, "fps=off", "");
    assert_eq!(shown_at(&mut uneven, Time::FRAME), "2");
}

#[test]
fn a_cart_that_never_waits_is_shown_after_a_second_and_one_that_ends_at_once() {
    let mut console = scripted("3.[]", "fps=60", "");
    assert_eq!(shown_at(&mut console, Time::from_frames(59)), "");
    let revision = console.revision();
    assert_eq!(shown_at(&mut console, Time::from_frames(61)), "0");
    assert_ne!(console.revision(), revision);
    assert_eq!(shown_at(&mut scripted("3.", "fps=60", ""), Time::FRAME), "0");
}

/// Cells 3 to 7 after 160 ms. They start at 7, 7, 7, 7 and 7.
fn held(players: u8, keys: &str) -> String {
    let settings = format!("players={players} ports.held=3");
    let source = format!("1W>>{}@...{}", ">'<$2.!>".repeat(5), "\x07".repeat(5));
    shown_at(&mut scripted(&source, &settings, keys), Time::from_millis(200))
}

#[test]
fn each_player_has_a_cell_of_the_held_port() {
    assert_eq!(held(2, "100 Hold Left 2"), "0 4 7 7 7");
    let all = "1 Hold Up 1\n1 Hold Down 2\n1 PadSouth 3\n1 Hold PadNorth 4\n1 Hold Left 4";
    assert_eq!(held(4, all), "1 2 16 132 7");
    assert_eq!(held(1, all), "1 7 7 7 7");
}

#[test]
fn one_players_release_leaves_the_same_button_of_another_down() {
    let source = "1W1W>>>'>'@.....";
    let keys = "1 Hold Left\n1 Hold Left 2\n100 Release Left";
    let mut console = scripted(source, "players=2 ports.held=3", keys);
    assert_eq!(shown_at(&mut console, Time::from_millis(400)), "04");
}

#[test]
fn two_players_share_a_keyboard_and_one_has_it_all() {
    let keys = "1 Hold Right\n1 Hold Enter\n1 Hold W\n1 Hold g";
    assert_eq!(held(2, keys), "24 33 7 7 7");
    assert_eq!(held(1, keys), "25 7 7 7 7");
    assert_eq!(
        held(2, "set buttons2.up=i\n1 Hold i\n1 Hold w\n1 Remap west k 2\n2 k"),
        "1 65 7 7 7"
    );
}

#[test]
fn a_button_gives_its_players_key_if_that_player_has_keys() {
    let keys = "1 PadWest 2\n2 PadWest 3\n3 Hold PadWest";
    let read = |players| shown_at(&mut scripted("+[,.]", players, keys), Time::FRAME);
    assert_eq!([read("players=4"), read("players=1")], ["rz", "z"]);
}
