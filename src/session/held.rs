//! What the players are holding down. A direction repeats at the console's own pace, on any device.

use crate::cart::Player;
use crate::console::Time;
use crate::console::input::Control;

const FIRST_REPEAT: Time = Time::from_millis(250);
const REPEAT_EVERY: Time = Time::from_millis(50);

#[derive(Debug, Default)]
pub struct Held {
    /// In the order of pressing. One stands twice if both a key and a pad hold it.
    down: Vec<Control>,
    until_repeat: [Time; Player::ALL.len()],
}

impl Held {
    pub fn press(&mut self, control: Control) {
        self.down.push(control);
        self.delay_repeat(control);
    }

    /// Says whether nothing holds it any more.
    pub fn release(&mut self, control: Control) -> bool {
        if let Some(index) = self.down.iter().position(|&down| down == control) {
            self.down.remove(index);
        }
        self.delay_repeat(control);
        !self.down.contains(&control)
    }

    fn delay_repeat(&mut self, changed: Control) {
        if let Some(player) = steerer(changed) {
            self.until_repeat[player.index()] = FIRST_REPEAT;
        }
    }

    pub fn release_all(&mut self) -> Vec<Control> {
        std::mem::take(&mut self.down)
    }

    pub fn has_direction(&self) -> bool {
        self.down.iter().any(|&control| steerer(control).is_some())
    }

    /// Lets `span` pass, and returns the directions that are due to repeat. For each player, only
    /// the one that was pressed last does.
    pub fn repeat(&mut self, span: Time) -> Vec<Control> {
        let due = |(player, until): (Player, &mut Time)| {
            let direction = *self.down.iter().rfind(|&&it| steerer(it) == Some(player))?;
            *until = *until - span;
            (*until == Time::ZERO).then(|| {
                *until = REPEAT_EVERY;
                direction
            })
        };
        Player::ALL.into_iter().zip(&mut self.until_repeat).filter_map(due).collect()
    }
}

/// The player whose direction this is, if it is one.
fn steerer(control: Control) -> Option<Player> {
    control.as_button().filter(|(_, button)| button.is_direction()).map(|(player, _)| player)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cart::Button;

    fn repeats(held: &mut Held, frames: usize) -> usize {
        (0..frames).flat_map(|_| held.repeat(Time::FRAME)).count()
    }

    #[test]
    fn a_direction_repeats_after_a_quarter_of_a_second_until_all_that_hold_it_let_go() {
        let (mut held, left) = (Held::default(), Control::Button(Button::Left));
        held.press(left);
        held.press(left);
        assert_eq!((repeats(&mut held, 14), repeats(&mut held, 30)), (0, 10));
        assert_eq!([held.release(left), held.release(left)], [false, true]);
        assert_eq!(repeats(&mut held, 60), 0);
    }

    #[test]
    fn one_players_press_does_not_interrupt_the_repeats_of_another() {
        let mut held = Held::default();
        held.press(Control::Button(Button::Left));
        repeats(&mut held, 14);
        held.press(Control::button(Player::SECOND, Button::Up));
        assert_eq!((repeats(&mut held, 12), repeats(&mut held, 30)), (4, 20));
    }
}
