//! The panel that changes which key each button gives a cart.

use crate::cart::{Button, Player, Size, name_of_key};
use crate::console::input::Key;
use crate::session::Game;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme;

/// What left and right go through, so that a pad or a mouse alone can remap.
const KEYS: &str = "\r \x08abcdefghijklmnopqrstuvwxyz0123456789+-*/=.,;?";

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Close,
    Set(Player, Button, char),
    Reset,
}

#[derive(Debug, Default)]
pub struct Remap {
    pub selected: usize,
}

impl Remap {
    pub fn press(&mut self, press: Press, game: &Game) -> Option<Change> {
        let buttons = Vec::from_iter(game.settings().ports.players.buttons_with_keys());
        let button = buttons.get(self.selected).copied();
        if let (Some((player, button)), Press::Key(Key::Char(key))) = (button, press) {
            return Some(Change::Set(player, button, key));
        }
        let step = match press.nav()? {
            Nav::Back => return Some(Change::Close),
            Nav::Vertical(step) => {
                self.selected = cycle(self.selected, step, buttons.len() + 1);
                return None;
            }
            Nav::Accept if button.is_none() => return Some(Change::Reset),
            Nav::Accept => 1,
            Nav::Horizontal(step) => step,
        };
        let (player, button) = button?;
        let index = KEYS.find(game.buttons().get(player, button)?).unwrap_or(0);
        Some(Change::Set(player, button, KEYS.as_bytes()[cycle(index, step, KEYS.len())].into()))
    }

    pub fn draw(&self, game: &Game) -> Drawing {
        let (players, keys) = (game.settings().ports.players, game.buttons());
        let reset = players.buttons_with_keys().count();
        let mut drawing =
            Drawing::panel(Size::new(40, reset + 8), "Buttons for this cart", theme::ACCENT);
        for (index, (player, button)) in players.buttons_with_keys().enumerate() {
            let key = keys.get(player, button).map(name_of_key);
            let whose =
                if players.count() > 1 { format!("Player {player}: ") } else { String::new() };
            let label = whose + button_label(button);
            drawing.option(index + 2, index, &label, key.as_deref(), index == self.selected);
        }
        drawing.option(reset + 3, reset, "Use the cart's own", None, self.selected == reset);
        drawing.write(3, reset + 5, "Type a key, or use ◀ and ▶.", theme::QUIET);
        drawing
    }
}

pub fn button_label(button: Button) -> &'static str {
    match button {
        Button::Up => "Up",
        Button::Down => "Down",
        Button::Left => "Left",
        Button::Right => "Right",
        Button::South => "Pad South",
        Button::East => "Pad East",
        Button::West => "Pad West",
        Button::North => "Pad North",
    }
}
