//! The panel that changes which key each button gives a cart.

use crate::cart::{Button, Size, name_of_key};
use crate::console::input::Key;
use crate::session::Game;
use crate::ui::event::{Nav, Press, cycle};
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::theme;

/// What left and right go through, so that a pad or a mouse alone can remap.
const KEYS: &str = "\r \x08abcdefghijklmnopqrstuvwxyz0123456789+-*/=.,;?";
const RESET: usize = Button::ALL.len();

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Close,
    Set(Button, char),
    Reset,
}

#[derive(Debug, Default)]
pub struct Remap {
    pub selected: usize,
}

impl Remap {
    pub fn press(&mut self, press: Press, game: &Game) -> Option<Change> {
        let button = Button::ALL.get(self.selected).copied();
        if let (Some(button), Press::Key(Key::Char(key))) = (button, press) {
            return Some(Change::Set(button, key));
        }
        let step = match press.nav()? {
            Nav::Back => return Some(Change::Close),
            Nav::Vertical(step) => {
                self.selected = cycle(self.selected, step, RESET + 1);
                return None;
            }
            Nav::Accept if button.is_none() => return Some(Change::Reset),
            Nav::Accept => 1,
            Nav::Horizontal(step) => step,
        };
        let button = button?;
        let index = cycle(KEYS.find(game.key_of(button)).unwrap_or(0), step, KEYS.len());
        Some(Change::Set(button, KEYS.as_bytes()[index].into()))
    }

    pub fn draw(&self, game: &Game) -> Drawing {
        let mut drawing =
            Drawing::panel(Size::new(40, RESET + 8), "Buttons for this cart", theme::ACCENT);
        for (index, button) in Button::ALL.into_iter().enumerate() {
            let key = name_of_key(game.key_of(button));
            drawing.option(
                index + 2,
                index,
                button_label(button),
                Some(&key),
                index == self.selected,
            );
        }
        drawing.option(RESET + 3, RESET, "Use the cart's own", None, self.selected == RESET);
        drawing.write(3, RESET + 5, "Type a key, or use ◀ and ▶.", theme::QUIET);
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
