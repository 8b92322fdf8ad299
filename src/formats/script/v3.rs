//! The words that version 3 of a replay adds: a player's number, after a button. Frozen.

use super::v2;
use crate::cart::Player;
use crate::console::input::{Control, Key};

pub const VERSION: u32 = 3;

/// The same key as a player's, and whose it was. `None` for a key that belongs to no player.
fn given_to(player: Player, key: Key) -> Option<(Key, Player)> {
    let moved = |control: Control| {
        control.as_button().map(|(owner, button)| (Control::button(player, button), owner))
    };
    match key {
        Key::Hold(control) => moved(control).map(|(new, owner)| (Key::Hold(new), owner)),
        Key::Release(control) => moved(control).map(|(new, owner)| (Key::Release(new), owner)),
        Key::Remap(owner, button, c) => Some((Key::Remap(player, button, c), owner)),
        _ => moved(key.as_control()?).map(|(new, owner)| (new.into(), owner)),
    }
}

pub fn read_key(words: &[&str]) -> Option<Key> {
    v2::read_key(words).or_else(|| {
        let (number, words) = words.split_last()?;
        let player = Player::numbered(number.parse().ok()?)?;
        given_to(player, v2::read_key(words)?).map(|(key, _)| key)
    })
}

pub fn write_key(key: Key) -> Option<String> {
    v2::write_key(key).or_else(|| {
        let (first_players, player) = given_to(Player::FIRST, key)?;
        Some(format!("{} {player}", v2::write_key(first_players)?))
    })
}
