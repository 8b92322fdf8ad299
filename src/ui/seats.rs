//! Which pad plays as which player.

use super::event::PadId;
use crate::cart::Player;
use crate::cart::settings::Players;

#[derive(Clone, Copy, Debug)]
struct Pad {
    id: PadId,
    seat: Option<Player>,
    is_plugged_in: bool,
}

/// The pads that have been pressed, in the order of their first presses. No two have one seat.
#[derive(Debug, Default)]
pub struct Seats {
    pads: Vec<Pad>,
    /// The index of the pad that was pressed last.
    latest: Option<usize>,
}

impl Seats {
    fn index_at(&self, player: Player) -> Option<usize> {
        self.pads.iter().position(|pad| pad.seat == Some(player))
    }

    /// Notes a press. A pad that plays as none of the cart's players takes the first who has never
    /// had a pad, or else the first whose pad is unplugged. Returns that player if it did.
    pub fn press(&mut self, id: PadId, players: Players) -> Option<Player> {
        let index = self.pads.iter().position(|pad| pad.id == id).unwrap_or_else(|| {
            self.pads.push(Pad { id, seat: None, is_plugged_in: true });
            self.pads.len() - 1
        });
        self.latest = Some(index);
        self.pads[index].is_plugged_in = true;
        // Every pad can play a cart for one, so the seats are kept for the next cart.
        let seats = if players == Players::One { Players::Four } else { players };
        if self.pads[index].seat.is_some_and(|seat| seats.includes(seat)) {
            return None;
        }
        let is_left = |&player: &Player| {
            self.index_at(player).is_some_and(|sitter| !self.pads[sitter].is_plugged_in)
        };
        let free = seats.all().find(|&player| self.index_at(player).is_none());
        let player = free.or_else(|| seats.all().find(is_left))?;
        self.seat(index, player);
        Some(player)
    }

    /// A pad that had the seat gets the one that this pad leaves.
    fn seat(&mut self, index: usize, player: Player) {
        if let Some(sitter) = self.index_at(player) {
            self.pads[sitter].seat = self.pads[index].seat;
        }
        self.pads[index].seat = Some(player);
    }

    pub fn unplug(&mut self, id: PadId) {
        self.pads.iter_mut().filter(|pad| pad.id == id).for_each(|pad| pad.is_plugged_in = false);
    }

    /// Who a pad plays as. `None` for one that is left over.
    pub fn player_of(&self, id: PadId, players: Players) -> Option<Player> {
        if players == Players::One {
            return Some(Player::FIRST);
        }
        self.pads.iter().find(|pad| pad.id == id)?.seat.filter(|&seat| players.includes(seat))
    }

    /// Gives a player the next pad or the one before, in exchange for the one that they have.
    pub fn swap(&mut self, player: Player, step: isize) {
        if !self.pads.is_empty() {
            let next = self.index_at(player).map_or(step.min(0), |index| index as isize + step);
            self.seat(next.rem_euclid(self.pads.len() as isize) as usize, player);
        }
    }

    /// A player's pad, by the order of first presses.
    pub fn name(&self, player: Player) -> String {
        self.index_at(player).map_or("no pad".into(), |index| format!("pad {}", index + 1))
    }

    /// The same, with what tells it from the others.
    pub fn describe(&self, player: Player) -> String {
        let Some(index) = self.index_at(player) else { return self.name(player) };
        let state = match self.pads[index].is_plugged_in {
            false => ", unplugged",
            true if self.latest == Some(index) && self.pads.len() > 1 => ", just used",
            true => "",
        };
        self.name(player) + state
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pressed(ids: &[usize], players: Players) -> Seats {
        let mut seats = Seats::default();
        ids.iter().for_each(|&id| _ = seats.press(PadId(id), players));
        seats
    }

    /// The number of each pad's player, or `-`.
    fn numbers(seats: &Seats, ids: &[usize], players: Players) -> String {
        let number =
            |&id| seats.player_of(PadId(id), players).map_or("-".into(), |it| it.to_string());
        ids.iter().map(number).collect()
    }

    #[test]
    fn pads_take_players_in_the_order_of_their_first_presses() {
        let seats = pressed(&[7, 2, 7, 9, 0, 5], Players::One);
        let all = [7, 2, 9, 0, 5];
        let shares =
            [Players::One, Players::Two, Players::Four].map(|it| numbers(&seats, &all, it));
        assert_eq!(shares, ["11111", "12---", "1234-"]);
    }

    #[test]
    fn an_unplugged_pad_keeps_its_seat_until_there_is_no_other() {
        let mut seats = pressed(&[0, 1], Players::Three);
        seats.unplug(PadId(0));
        [1, 2].into_iter().for_each(|id| _ = seats.press(PadId(id), Players::Three));
        assert_eq!(numbers(&seats, &[0, 1, 2], Players::Three), "123");
        assert_eq!(seats.press(PadId(3), Players::Three), Some(Player::FIRST));
        assert_eq!(seats.press(PadId(0), Players::Three), None);
        assert_eq!(numbers(&seats, &[0, 1, 2, 3], Players::Three), "-231");
    }

    #[test]
    fn a_swap_can_move_a_lone_pad_and_bring_in_one_that_was_left_over() {
        let mut lone = pressed(&[0], Players::Two);
        lone.swap(Player::SECOND, 1);
        assert_eq!(lone.press(PadId(0), Players::Two), None);
        assert_eq!(numbers(&lone, &[0], Players::Two), "2");

        let mut seats = pressed(&[0, 1, 2], Players::Two);
        seats.swap(Player::FIRST, 1);
        assert_eq!(numbers(&seats, &[0, 1, 2], Players::Two), "21-");
        seats.swap(Player::SECOND, -1);
        assert_eq!(numbers(&seats, &[0, 1, 2], Players::Two), "-12");
    }
}
