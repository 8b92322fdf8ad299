//! The carts that are built into the program.

use std::path::Path;

use super::loaded::parse_settings;
use super::{CartFiles, Loaded, Origin, Overrides};
use crate::cart::{Settings, bundled};
use crate::lang::{LANGUAGES, Language};

/// Released versions of carts that have changed since, as `earlier/N/NAME.EXT` with N rising.
/// They stay built in so that old saves and replays still have their source.
const EARLIER: &str = "earlier";

fn sources() -> impl DoubleEndedIterator<Item = Origin> {
    bundled::names().map(Origin::Bundled).filter(|file| file.language().is_some())
}

/// In alphabetical order.
pub fn origins() -> impl Iterator<Item = Origin> {
    sources().filter(|cart| cart.path().parent() == Some(Path::new("")))
}

pub fn load(origin: Origin) -> Option<Loaded> {
    let Origin::Bundled(file) = origin else { return None };
    Loaded::parse(&CartFiles::bundled(file), &Overrides::default()).ok()
}

/// What a list shows of a cart. Loading all of each would hold up the shelf's first frame.
pub struct Listing {
    pub origin: Origin,
    pub language: &'static Language,
    pub settings: Settings,
}

fn listing(origin: Origin) -> Option<Listing> {
    let Origin::Bundled(file) = origin else { return None };
    let (settings, _) = parse_settings(&CartFiles::bundled(file)).ok()?;
    Some(Listing { language: origin.language()?, origin, settings })
}

/// As the shelf has them: by kind, by their `order` setting, and then language by language.
pub fn catalogue() -> Vec<Listing> {
    let mut carts: Vec<_> = origins().filter_map(listing).collect();
    carts.sort_by_key(|Listing { language, settings, .. }| {
        let language = LANGUAGES.iter().position(|known| known.name == language.name);
        (settings.kind, settings.order.unwrap_or(u32::MAX), language)
    });
    carts
}

/// For demo mode: each kind is spread evenly over the whole round, which starts with the first game.
pub fn in_demo_order() -> Vec<Origin> {
    let all = catalogue();
    let kinds = all.chunk_by(|one, next| one.settings.kind == next.settings.kind);
    let shares = kinds.zip(0..).flat_map(|(carts, kind)| {
        let share = move |index: usize| (100 * index + 25 * kind) / carts.len();
        carts.iter().enumerate().map(move |(index, cart)| (share(index), &cart.origin))
    });
    let mut spread = Vec::from_iter(shares);
    spread.sort_by_key(|&(share, _)| share);
    spread.into_iter().map(|(_, origin)| origin.clone()).collect()
}

/// Newest first. Only a bundled cart has any.
pub fn earlier_versions(cart: &Origin) -> impl Iterator<Item = Loaded> {
    let stem = matches!(cart, Origin::Bundled(_)).then(|| cart.name().stem);
    let is_version =
        move |file: &Origin| file.path().starts_with(EARLIER) && Some(file.name().stem) == stem;
    sources().rev().filter(is_version).filter_map(load)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bundled_source_loads_and_each_earlier_one_belongs_to_a_cart() {
        let earlier: usize = origins().map(|cart| earlier_versions(&cart).count()).sum();
        let others = sources().filter(|file| file.path().starts_with(EARLIER)).count();
        assert!(origins().all(|cart| load(cart).is_some()));
        assert_eq!((catalogue().len(), earlier), (origins().count(), others));
    }
}
