//! The selected cart, playing itself in silence.

use std::time::Duration;

use crate::console::Time;
use crate::loader::{Origin, Overrides};
use crate::realtime::Speed;
use crate::ui::game::Game;

/// A cart is loaded only once the selection has rested on it, so scrolling costs nothing.
const REST: Time = Time::from_millis(100);
const LOOP: Time = Time::from_millis(40_000);
/// An endless cart gets no more than this of each frame.
const WORK: Duration = Duration::from_millis(3);
const LARGEST_FILE: u64 = 4 << 20;

pub struct Preview {
    pub origin: Origin,
    rested: Time,
    /// The game, or why there is none. `None` until it is loaded.
    pub game: Option<Result<Game, String>>,
}

impl Preview {
    pub fn new(origin: Origin) -> Self {
        Self { origin, rested: Time::ZERO, game: None }
    }

    pub fn advance(&mut self, span: Time) {
        self.rested += span;
        let is_bundled = matches!(self.origin, Origin::Bundled(_));
        match &mut self.game {
            None if self.rested < REST && !is_bundled => {}
            Some(Err(_)) => {}
            Some(Ok(game)) if game.played() < LOOP => _ = game.advance(span, Speed::NORMAL, WORK),
            _ => self.game = Some(self.load()),
        }
    }

    fn load(&self) -> Result<Game, String> {
        if self
            .origin
            .files()
            .any(|file| file.metadata().is_ok_and(|file| file.len() > LARGEST_FILE))
        {
            return Err("This cart is too large to preview.".into());
        }
        let game = self
            .origin
            .clone()
            .load_without_waiting(&Overrides::default())
            .and_then(Game::start_demo);
        game.map_err(|error| error.to_string())
    }
}
