//! From a pad's buttons to its player's.

use super::App;
use crate::cart::settings::Players;
use crate::cart::{Button, Player};
use crate::console::input::Control;
use crate::session::PressKind;
use crate::ui::event::{Event, PadId, Press};

/// A button that is down, and who it was pressed for. Its release is for the same player, even if
/// the seats or the cart have changed since.
#[derive(Clone, Copy, Debug)]
pub struct PadHold {
    pad: PadId,
    button: Button,
    player: Player,
}

impl App {
    pub(super) fn pad_event(&mut self, pad: PadId, event: Event) {
        let players = self.game().map_or(Players::One, |game| game.settings().ports.players);
        let is_release =
            matches!(event, Event::Up(_) | Event::FastForward(false) | Event::Rewind(false));
        if !is_release
            && let Some(player) = self.context.seats.press(pad, players)
            && players > Players::One
        {
            self.context.notify(format!("That pad is player {player}."));
        }
        match event {
            Event::Down { control: Control::Button(button), .. } => {
                self.release_pad_button(pad, button);
                self.press_pad_button(pad, button, players);
            }
            Event::Up(Control::Button(button)) => self.release_pad_button(pad, button),
            other => self.dispatch(other),
        }
    }

    fn press_pad_button(&mut self, pad: PadId, button: Button, players: Players) {
        match self.context.seats.player_of(pad, players) {
            Some(player) => {
                self.pad_holds.push(PadHold { pad, button, player });
                self.key_down(Control::button(player, button), None, PressKind::Hold);
            }
            // A pad that is left over still works the menus, where it can be given a seat.
            None if !self.context.panels.is_empty() => {
                self.press(Press::button(button), PressKind::Tap)
            }
            None => {
                self.context.notify("Each player has a pad. Swap them under Controls, in the menu.")
            }
        }
    }

    fn release_pad_button(&mut self, pad: PadId, button: Button) {
        let index = self.pad_holds.iter().position(|it| it.pad == pad && it.button == button);
        if let Some(PadHold { player, .. }) = index.map(|index| self.pad_holds.swap_remove(index)) {
            self.key_up(Control::button(player, button));
        }
    }
}
