//! What the user chose in the window.

mod v1;

use std::collections::BTreeMap;

use super::versioned::{TomlError, from_toml, to_toml};

const MOST_RECENT: usize = 20;

/// Carts are named by their identity: a bundled cart's name, or an absolute path.
#[derive(Clone, Debug, PartialEq)]
pub struct Preferences {
    /// In percent.
    pub volume: u8,
    pub muted: bool,
    pub fullscreen: bool,
    pub scaling: Scaling,
    pub crt: bool,
    /// A cart that is saved outside is played up to the same moment, and not restarted.
    pub rerun: bool,
    /// Its width and height when it last was neither fullscreen nor maximised, before any scaling.
    pub window: Option<[u32; 2]>,
    /// Newest first.
    pub recent: Vec<String>,
    pub favourites: Vec<String>,
    /// For each cart, the key that each remapped button gives.
    pub buttons: BTreeMap<String, BTreeMap<String, char>>,
    /// For each cart, the settings that the player has changed.
    pub options: BTreeMap<String, BTreeMap<String, String>>,
    /// For each make of pad that the player has bound in a browser, the source of each part.
    pub pads: BTreeMap<String, BTreeMap<String, String>>,
    /// Keys that a later release added, which this one must not lose.
    unknown: toml::Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    Fit,
    Whole,
}

impl Default for Preferences {
    fn default() -> Self {
        v1::Preferences::default().into()
    }
}

impl Preferences {
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, TomlError> {
        from_toml::<v1::Preferences>(bytes, v1::VERSION).map(Self::from)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        to_toml(&v1::Preferences::from(self.clone()), v1::VERSION)
    }

    pub fn note_recent(&mut self, cart: &str) {
        self.recent.retain(|other| other != cart);
        self.recent.insert(0, cart.to_owned());
        self.recent.truncate(MOST_RECENT);
    }

    pub fn set_favourite(&mut self, cart: &str, is_favourite: bool) {
        self.favourites.retain(|other| other != cart);
        self.favourites.extend(is_favourite.then(|| cart.to_owned()));
    }

    /// The carts of which it holds anything. One may come more than once.
    pub fn carts(&self) -> impl Iterator<Item = &String> {
        self.recent
            .iter()
            .chain(&self.favourites)
            .chain(self.buttons.keys())
            .chain(self.options.keys())
    }

    /// For a cart that has a new identity. What has been chosen under that one stays.
    pub fn copy_choices(&mut self, from: &str, to: &str) {
        self.recent
            .iter_mut()
            .chain(&mut self.favourites)
            .filter(|cart| *cart == from)
            .for_each(|cart| *cart = to.into());
        if let Some(buttons) = self.buttons.get(from).cloned() {
            self.buttons.entry(to.into()).or_insert(buttons);
        }
        if let Some(options) = self.options.get(from).cloned() {
            self.options.entry(to.into()).or_insert(options);
        }
    }

    /// What the samples are multiplied by. Squaring makes the steps sound even.
    pub fn gain(&self) -> f32 {
        let share = f32::from(self.volume.min(100)) / 100.0;
        if self.muted { 0.0 } else { share * share }
    }
}

super::mirror!(enum Scaling, v1::Scaling { Fit, Whole });
super::mirror!(struct Preferences, v1::Preferences {
    volume, muted, fullscreen, scaling, crt, rerun, window, recent, favourites, buttons, options, pads, unknown
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_1_file_opens_whole() {
        let file = include_bytes!("../../../tests/fixtures/settings-1.toml");
        let expected = Preferences {
            volume: 30,
            muted: true,
            fullscreen: true,
            scaling: Scaling::Whole,
            crt: true,
            recent: vec!["snake".into(), "/games/my cart.ef".into()],
            buttons: [("snake".into(), [("south".into(), ' '), ("west".into(), '\r')].into())]
                .into(),
            ..Preferences::default()
        };
        assert_eq!(Preferences::from_bytes(file).as_ref(), Ok(&expected));
        assert_eq!(Preferences::from_bytes(&expected.to_bytes()), Ok(expected));
    }
}
