//! What is held down and where the mouse is, for the `held` and `pointer` ports.

use super::{Control, Key};
use crate::cart::settings::Players;
use crate::cart::{Button, Buttons, Player};

/// More than any hands can hold. It bounds what a script can make the console remember.
pub const MOST_DOWN: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Controls {
    pub down: Vec<Control>,
    /// Each player's buttons that have been pressed since the last reading, so that no tap is missed.
    pub tapped: [u8; Player::ALL.len()],
    pub clicked: u8,
    /// The column and row of the first of those clicks. The mouse may have moved on before the reading.
    pub clicked_at: Option<(u16, u16)>,
    pub column: u16,
    pub row: u16,
}

/// The values for the ports.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub held: [u8; Player::ALL.len()],
    pub column: u16,
    pub row: u16,
    pub mouse: u8,
}

/// The player that a control belongs to, and its bits in that player's `held` cell. A character
/// counts for each of the player's buttons that stands for it.
fn held_bits(control: Control, buttons: &Buttons, players: Players) -> Option<(Player, u8)> {
    let Control::Char(key) = control else {
        return control.as_button().map(|(player, button)| (player, 1 << button as u8));
    };
    let player = buttons.owner_of(key, players)?;
    let bit = |button| u8::from(buttons.is_key_of(key, player, button)) << button as u8;
    Some((player, Button::ALL.into_iter().map(bit).sum()))
}

impl Controls {
    pub const IDLE: Reading = Reading { held: [0; _], column: 0, row: 0, mouse: 0 };

    pub fn note(&mut self, key: Key, buttons: &Buttons, players: Players) {
        // The repeats of a held key are no new taps, or it would outlast its release.
        if let Some(control) = key.pressed().filter(|new| !self.down.contains(new)) {
            if let Some((player, bits)) = held_bits(control, buttons, players) {
                self.tapped[player.index()] |= bits;
            }
            if let Control::Mouse(button) = control {
                self.clicked |= button as u8;
                self.clicked_at.get_or_insert((self.column, self.row));
            }
            if matches!(key, Key::Hold(_)) && self.down.len() < MOST_DOWN {
                self.down.push(control);
            }
        }
        match key {
            Key::Release(control) => self.down.retain(|&down| down != control),
            Key::Point { column, row } => (self.column, self.row) = (column, row),
            _ => {}
        }
    }

    pub fn read(&mut self, buttons: &Buttons, players: Players) -> Reading {
        let (column, row) = self.clicked_at.take().unwrap_or((self.column, self.row));
        let mut reading = Reading {
            held: std::mem::take(&mut self.tapped),
            column,
            row,
            mouse: std::mem::take(&mut self.clicked),
        };
        for &control in &self.down {
            if let Some((player, bits)) = held_bits(control, buttons, players) {
                reading.held[player.index()] |= bits;
            }
            if let Control::Mouse(button) = control {
                reading.mouse |= button as u8;
            }
        }
        reading
    }
}
