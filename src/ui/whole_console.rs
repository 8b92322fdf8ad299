//! Leaving the shelf and the studio out of the player in a game's web page.

/// Proof that this build is the whole console. A game's player has no such value, so it cannot have
/// a value of any type that holds one, and the compiler drops all the code for that type.
#[derive(Clone, Copy, Debug)]
pub struct WholeConsole(#[cfg(game_player)] std::convert::Infallible);

impl WholeConsole {
    #[cfg(not(game_player))]
    pub const IF_BUILT: Option<Self> = Some(Self());
    #[cfg(game_player)]
    pub const IF_BUILT: Option<Self> = None;
}
