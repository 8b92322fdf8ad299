//! Getting a cart ready for a session. All of it may block, so it is done in a job, or before the
//! window opens.

use std::path::Path;
use std::sync::Arc;

use super::continue_slot::UnfinishedGame;
use super::kept::KeptStore;
use super::slots::{Slots, UsedSlots};
use crate::cart::settings::Assignment;
use crate::cart::{Bundle, Button, Player, Settings, encoding};
use crate::console::input::Keyboard;
use crate::formats::preferences::Preferences;
use crate::loader::{CartFiles, LoadError, Loaded, Origin, Overrides, Started};
use crate::seam::Files;

/// How a cart was asked for. It lasts through restarts.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub overrides: Overrides,
    pub opens_in: Option<StudioMode>,
    /// What the command line named for the first run to start from.
    pub start_from: Option<StartFrom>,
    /// The player's own settings, which come between the cart's and the command line's.
    pub chosen: Vec<Assignment>,
    /// The player's own keys for the buttons.
    pub buttons: Vec<(Player, Button, char)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartFrom {
    Save,
    Replay,
}

/// What the keys do in the studio while the cart is halted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StudioMode {
    Editing,
    Debugging,
}

/// A cart that is to be opened.
#[derive(Clone, Debug)]
pub enum Source {
    Named(Origin),
    Given { cart: Box<CartFiles>, replay: Option<Vec<u8>> },
}

pub struct Opened {
    pub(super) cart: Loaded,
    pub(super) options: Options,
    pub(super) started: Started,
    pub(super) unfinished_game: UnfinishedGame,
    pub(super) used_slots: UsedSlots,
    pub(super) kept: Option<KeptStore>,
}

const SECOND_PLAYERS: &str = "2";

/// What the preferences call a button of one of the two players who have keys.
pub fn stored_name(player: Player, button: Button) -> String {
    [button.name(), if player == Player::FIRST { "" } else { SECOND_PLAYERS }].concat()
}

/// The keys that the player has chosen for this cart's buttons.
pub fn remapped_buttons(
    preferences: &Preferences,
    identity: Option<&String>,
) -> Vec<(Player, Button, char)> {
    let chosen = identity.and_then(|cart| preferences.buttons.get(cart));
    let known = |(name, &key): (&String, &char)| match name.strip_suffix(SECOND_PLAYERS) {
        Some(name) => Some((Player::SECOND, Button::named(name)?, key)),
        None => Some((Player::FIRST, Button::named(name)?, key)),
    };
    chosen.into_iter().flatten().filter_map(known).collect()
}

impl Options {
    /// Takes on what the player has chosen for this cart.
    pub fn remembering(self, preferences: &Preferences, cart: &CartFiles) -> Self {
        let identity = cart.identity.as_ref();
        let chosen =
            identity.and_then(|cart| preferences.options.get(cart)).cloned().unwrap_or_default();
        // A later release may have stored settings that this one lacks.
        let is_known = |(key, value): &Assignment| Settings::default().set(key, value).is_ok();
        let chosen = chosen.into_iter().filter(is_known).collect();
        Self { buttons: remapped_buttons(preferences, identity), chosen, ..self }
    }

    fn all_overrides(&self) -> Overrides {
        let settings = [&self.chosen[..], &self.overrides.settings].concat();
        Overrides { settings, ..self.overrides.clone() }
    }

    fn read(&self, files: &dyn Files, origin: Origin) -> Result<CartFiles, LoadError> {
        CartFiles::read_without_waiting(files, origin, self.overrides.language)
    }

    pub fn parse(&self, cart: &CartFiles) -> Result<Loaded, LoadError> {
        Loaded::parse(cart, &self.all_overrides())
    }

    fn start(&self, cart: &Loaded, random_seed: u64) -> Result<Started, LoadError> {
        cart.start_live(self.overrides.seed.unwrap_or(random_seed))
    }

    /// A cart that does not load can still be edited, if it is text. An empty one runs in its place.
    fn start_blank(&self, cart: CartFiles, random_seed: u64) -> Option<Started> {
        let Bundle { extension, source, settings, .. } = &*cart.bundle;
        encoding::decode(source)
            .and(encoding::decode(settings.as_deref().unwrap_or_default()))
            .ok()?;
        let bundle = Bundle { extension: extension.clone(), ..Bundle::default() };
        let mut blank = Loaded::parse(
            &CartFiles { bundle: bundle.into(), ..cart.clone() },
            &Overrides::default(),
        )
        .ok()?;
        blank.files = Arc::new(cart);
        self.start(&blank, random_seed).ok()
    }

    /// With `files`, the cart is read again.
    pub(super) fn restart(
        &self,
        files: Option<&dyn Files>,
        cart: Loaded,
        random_seed: u64,
    ) -> Result<Started, LoadError> {
        let cart = match files.map(|files| self.read(files, cart.origin.clone())) {
            // It may have come as bytes or have been deleted, but it is still in memory.
            None | Some(Err(LoadError::Unreadable { .. })) => {
                cart.with_own_settings(&self.all_overrides().settings)?
            }
            Some(read) => self.parse(&read?)?,
        };
        self.start(&cart, random_seed)
    }
}

impl Opened {
    /// `started` is a run of `cart`, or of an earlier version. `saves` is the user's folder of them.
    pub fn new(
        files: &dyn Files,
        saves: &Path,
        cart: Loaded,
        started: Started,
        options: Options,
    ) -> Self {
        let slots = Slots::new(saves, &cart);
        let unfinished_game = UnfinishedGame::find(files, &slots, &options);
        let kept = KeptStore::read(files, saves, &cart);
        Self { cart, kept, options, started, unfinished_game, used_slots: slots.used(files) }
    }

    pub fn read(
        files: &dyn Files,
        saves: &Path,
        source: Source,
        options: Options,
        preferences: &Preferences,
        random_seed: u64,
    ) -> Result<Self, LoadError> {
        let (read, replay) = match source {
            Source::Named(origin) => (options.read(files, origin)?, None),
            Source::Given { cart, replay } => (*cart, replay),
        };
        let options = options.remembering(preferences, &read);
        if let Some(replay) = replay {
            let cart = options.parse(&read)?;
            let (version, script) = cart.parse_replay(&replay, "the replay".into())?;
            let started = version.start_script(script, random_seed, Keyboard::live)?;
            let options = Options { start_from: Some(StartFrom::Replay), ..options };
            return Ok(Self::new(files, saves, cart, started, options));
        }
        let started = match options.parse(&read).and_then(|cart| options.start(&cart, random_seed))
        {
            Err(error) if options.opens_in == Some(StudioMode::Editing) => {
                options.start_blank(read, random_seed).ok_or(error)?
            }
            started => started?,
        };
        Ok(Self::new(files, saves, started.loaded.clone(), started, options))
    }
}
