//! Leaving the shelf, demo mode and the studio out of the player in a game's web page.

use std::ops::{Deref, DerefMut};

pub const IS_WHOLE_CONSOLE: bool = cfg!(not(game_player));

/// A box for a part that only the whole console has.
///
/// In a game's player this type has no values and no size. So the compiler knows that an `Option` of
/// it is `None`, and drops all the code that only the part uses.
pub struct Extra<T>(
    #[cfg(not(game_player))] Box<T>,
    #[cfg(game_player)] (std::convert::Infallible, std::marker::PhantomData<T>),
);

#[cfg(not(game_player))]
impl<T> Extra<T> {
    /// `None` in a game's player.
    pub fn new(make: impl FnOnce() -> T) -> Option<Self> {
        Some(Self(Box::new(make())))
    }

    fn get(&self) -> &T {
        &self.0
    }

    fn get_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

#[cfg(game_player)]
impl<T> Extra<T> {
    pub fn new(_: impl FnOnce() -> T) -> Option<Self> {
        None
    }

    fn get(&self) -> &T {
        match self.0.0 {}
    }

    fn get_mut(&mut self) -> &mut T {
        match self.0.0 {}
    }
}

impl<T> Deref for Extra<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.get()
    }
}

impl<T> DerefMut for Extra<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.get_mut()
    }
}
