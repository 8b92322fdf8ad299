//! How fast a session's time goes, forwards or backwards.

use std::time::Duration;

use super::{Game, Speed};
use crate::console::Time;

const FAST_FORWARD: u32 = 8;
const REWIND: u64 = 2;

#[derive(Debug)]
pub struct Pace {
    /// As chosen in the menu.
    pub chosen: Speed,
    pub fast_forward: bool,
    /// While rewinding, how much more play has been taken back than the time so far pays for.
    rewound_ahead: Option<Time>,
}

impl Default for Pace {
    fn default() -> Self {
        Self { chosen: Speed::NORMAL, fast_forward: false, rewound_ahead: None }
    }
}

impl Pace {
    pub(super) fn speed(&self) -> Speed {
        Speed(self.chosen.0 * if self.fast_forward { FAST_FORWARD } else { 1 })
    }

    pub fn is_rewinding(&self) -> bool {
        self.rewound_ahead.is_some()
    }

    pub(super) fn start_rewinding(&mut self) {
        self.rewound_ahead.get_or_insert_default();
    }

    /// Says whether it was rewinding.
    pub(super) fn stop_rewinding(&mut self) -> bool {
        self.rewound_ahead.take().is_some()
    }

    /// The past is kept as moments, which lie unevenly. Each is shown for as long as the play that
    /// it took back is worth.
    pub(super) fn rewind(&mut self, span: Time, game: &mut Game) {
        let Some(ahead) = &mut self.rewound_ahead else { return };
        let due = Time(span.0 * REWIND);
        while *ahead < due {
            let Some(taken_back) = game.go_before(game.console().steps()) else { break };
            // A turn between two prompts takes next to no time, but must still be seen.
            *ahead += taken_back.max(game.spacing_of_past().unwrap_or(due));
        }
        *ahead = *ahead - due;
    }
}

/// How long a cart may compute while `span` is due. The rest of a frame is for drawing and for input.
///
/// A game with frames also gets the time of up to two that were missed. So a slow machine shows
/// fewer of them, and does not play more slowly.
pub fn allowed_work(span: Time, has_frames: bool) -> Duration {
    const WORK: Duration = Duration::from_millis(11);
    let missed =
        if has_frames { (span - Time::FRAME).min(Time::from_frames(2)) } else { Time::ZERO };
    WORK + Duration::from_millis(missed.millis())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_game_with_frames_gets_the_time_of_those_that_were_missed() {
        let allowed = |has_frames| {
            [0, 1, 2, 3, 600]
                .map(|frames| allowed_work(Time::from_frames(frames), has_frames).as_millis())
        };
        assert_eq!(allowed(true), [11, 11, 27, 44, 44]);
        assert_eq!(allowed(false), [11; 5]);
    }
}
