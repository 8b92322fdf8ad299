//! The panel that says what a cart is, and whose keys are whose.

use super::message::Message;
use super::remap::button_label;
use crate::cart::settings::{Labels, Players};
use crate::cart::{Button, Buttons, Player, name_of_key};
use crate::session::Game;
use crate::ui::seats::Seats;
use crate::ui::widgets::theme::{ACCENT, COOL, QUIET, TEXT};

const COLUMN: usize = 15;

pub fn how_to_play(game: &Game, seats: &Seats) -> Message {
    let settings = game.settings();
    let mut message = Message::new(&settings.title, ACCENT);
    for (text, ink) in [(&settings.about, TEXT), (&settings.controls, COOL)] {
        if !text.is_empty() {
            message = message.paragraph(text, ink).gap();
        }
    }
    match settings.ports.players {
        Players::One if settings.labels.names_any() => {
            with_named_buttons(message, game.buttons(), &settings.labels)
        }
        Players::One => with_keys_for_one(message, game.buttons()),
        players => with_a_column_for_each(message, game, players, seats),
    }
}

/// A line for each button that the cart names: what it does, its key, and its button on a pad.
fn with_named_buttons(message: Message, buttons: Buttons, labels: &Labels) -> Message {
    let line = |button: Button| {
        let keys = keys_of(Player::FIRST, button, buttons, Players::One);
        let on_pad = if button.is_direction() { "" } else { button_label(button) };
        Some(vec![
            (format!("{:<11}", labels.get(button)?), ACCENT),
            (format!("{keys:<16}"), TEXT),
            (on_pad.into(), QUIET),
        ])
    };
    message.footer(Button::ALL.into_iter().filter_map(line))
}

fn with_keys_for_one(message: Message, buttons: Buttons) -> Message {
    let entry = |&button: &Button| {
        let key = buttons.get(Player::FIRST, button).map(name_of_key).unwrap_or_default();
        [(format!("{:<11}", button_label(button)), QUIET), (format!("{key:<12}"), TEXT)]
    };
    let (directions, faces) = Button::ALL.split_at(4);
    message.footer(
        directions.iter().zip(faces).map(|(one, other)| [entry(one), entry(other)].concat()),
    )
}

fn with_a_column_for_each(
    message: Message,
    game: &Game,
    players: Players,
    seats: &Seats,
) -> Message {
    let (buttons, labels) = (game.buttons(), &game.settings().labels);
    let line = |label: &str, ink, entry: &dyn Fn(Player) -> String| {
        let entries = players.all().map(|player| (format!("{:<COLUMN$}", entry(player)), ink));
        [(format!("{label:<11}"), QUIET)].into_iter().chain(entries).collect()
    };
    let keys = Button::ALL.into_iter().filter_map(|button| {
        let label = if labels.names_any() { labels.get(button)? } else { button_label(button) };
        Some(line(label, TEXT, &|player| keys_of(player, button, buttons, players)))
    });
    let heading = line("", ACCENT, &|player| format!("Player {player}"));
    let pads = line("", COOL, &|player| seats.name(player));
    message.footer([heading, pads].into_iter().chain(keys))
}

/// What presses a player's button on the keyboard. A key that both have is only the second player's.
fn keys_of(player: Player, button: Button, buttons: Buttons, players: Players) -> String {
    let arrow = (player == Player::FIRST && button.is_direction())
        .then(|| format!("{} arrow", button_label(button)));
    let own =
        buttons.get(player, button).filter(|&key| buttons.owner_of(key, players) == Some(player));
    Vec::from_iter(arrow.into_iter().chain(own.map(name_of_key))).join(", ")
}
