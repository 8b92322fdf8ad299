//! Several pads, and two at one keyboard.

use super::hardware::playing_with;
use super::*;
use crate::console::input::Control;
use crate::ui::PadId;

/// Shows cells 1 to 4 in each frame, each in brackets.
const SHOW_HELD: &str = "s($2++++++++.!'$2+++++++++.!>)+[R>ssssJ0+W]@\x01\0\0\0\0";

fn game_for(players: u8) -> Harness {
    playing_with(&format!("players = {players}\nfps = 60\nports.held = 1"), SHOW_HELD)
}

fn down(pad: usize, button: Button) -> Event {
    Event::Pad(PadId(pad), Box::new(Event::Down { control: Control::Button(button), latin: None }))
}

fn up(pad: usize, button: Button) -> Event {
    Event::Pad(PadId(pad), Box::new(Event::Up(Control::Button(button))))
}

fn tap(window: &mut Harness, pad: usize, button: Button) {
    window.send([down(pad, button), up(pad, button)]);
}

fn key_down(key: char) -> Event {
    Event::Down { control: Control::Char(key), latin: None }
}

#[test]
fn four_pads_are_four_players_in_the_order_of_their_first_presses() {
    let mut window = game_for(4);
    window.send([
        down(9, Button::Up),
        down(3, Button::Up),
        down(5, Button::South),
        down(0, Button::Left),
    ]);
    window.assert_shows("(1)(1)(16)(4)");
    window.assert_shows("That pad is player 4.");

    window.send([up(3, Button::Up), Event::Unplugged(PadId(3)), down(5, Button::Down)]);
    window.assert_shows("(1)(0)(18)(4)");
    window.send([down(3, Button::Right)]);
    window.assert_shows("(1)(8)(18)(4)");
    window.send([Event::FocusLost]);
    window.assert_shows("(0)(0)(0)(0)");
}

#[test]
fn every_pad_plays_a_cart_for_one() {
    let mut window = game_for(1);
    window.send([
        down(0, Button::Up),
        down(1, Button::Up),
        down(1, Button::Left),
        up(0, Button::Up),
    ]);
    window.assert_shows("(5)(0)");
}

#[test]
fn a_pad_that_is_left_over_works_the_menu_and_is_swapped_in_there() {
    let mut window = game_for(2);
    window.send([
        down(0, Button::West),
        down(1, Button::North),
        down(2, Button::Up),
        up(2, Button::Up),
    ]);
    window.assert_shows("(64)(128)");
    window.assert_shows("Each player has a pad");

    window.press(&[Press::Menu]);
    window.choose("Controls");
    tap(&mut window, 1, Button::Up);
    window.assert_shows("Player 2 ◀pad 2, just used▶");
    tap(&mut window, 2, Button::Right);
    window.assert_shows("Player 2 ◀pad 3, just used▶");
    window.press(&[Press::Escape, Press::Escape]);
    // The pad that has lost its seat still lets go of what it pressed there.
    window.send([up(1, Button::North), down(2, Button::Left)]);
    window.assert_shows("(64)(4)");
}

#[test]
fn how_to_play_shows_whose_keys_are_whose() {
    let mut window = game_for(3);
    tap(&mut window, 4, Button::Up);
    window.press(&[Press::Menu]);
    window.choose_each(&["Controls", "How to play"]);
    for line in [
        "Player 1 Player 2 Player 3",
        "pad 1 no pad no pad",
        "Left Left arrow a",
        "Pad South Enter f",
    ] {
        window.assert_shows(line);
    }
}

#[test]
fn the_second_players_keys_are_remapped_and_remembered() {
    let mut window = game_for(2);
    window.press(&[Press::Menu]);
    window.choose_each(&["Controls", "Remap buttons", "Player 2: Up"]);
    window.type_text("z");
    let mut window = window.reopened();
    window.open("a.ef");
    window.press(&[Press::Restart]);
    window.send(['z', 'w', 'f'].map(key_down));
    window.assert_shows("(1)(17)");
}
