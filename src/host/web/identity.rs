//! The names under which a page's carts keep their saves, buttons and options.
//!
//! A cart goes by its `id`, since some hosts give each upload a new address. Without an id of its
//! own it goes by its name and the page's address, as every cart did in the first pages.

use std::path::Path;

use super::address;
use crate::cart::bundled::Table;
use crate::cart::{CartName, Settings, encoding, id};
use crate::formats::MOST_TOML_BYTES;
use crate::formats::preferences::Preferences;
use crate::formats::slot_index::SlotIndex;
use crate::lang::Language;
use crate::loader::bundled;
use crate::seam::{Files, Folders};
use crate::session::{PreferenceStore, folder_name, index_file};
use crate::text;

fn by_address(stem: &str, url: &str) -> String {
    format!("{stem}{}", address::identity_suffix(url))
}

fn own_id(files: Table, stem: &str) -> Option<String> {
    let (_, toml) = files.iter().find(|(name, _)| name.strip_suffix(".toml") == Some(stem))?;
    let mut settings = Settings::default();
    settings.read_toml(&encoding::decode(toml).ok()?).ok()?;
    Some(settings.id).filter(|id| !id.is_empty() && !id::is_borrowed(id))
}

/// The stem and the identity of each cart among `files`.
pub fn of_each(files: Table, url: &str) -> Vec<(String, String)> {
    let names = files.iter().map(|(name, _)| CartName::of(Path::new(name)));
    let sources = names.filter(|name| Language::with_extension(&name.extension).is_some());
    let stems = sources.map(|name| name.stem.display().to_string());
    let carts: Vec<_> = stems.map(|stem| (own_id(files, &stem), stem)).collect();
    // Two carts on one shelf may share their kept cells, and are still two games.
    let is_unique =
        |id: &&String| carts.iter().filter(|(other, _)| other.as_ref() == Some(id)).count() == 1;
    let identity = |(id, stem): &(Option<String>, String)| match id.as_ref().filter(is_unique) {
        Some(id) => (stem.clone(), format!("id@{}", text::short_hash(id))),
        None => (stem.clone(), by_address(stem, url)),
    };
    carts.iter().map(identity).collect()
}

/// Copies what was stored by an address to each cart that now goes by its id. The cart's slot index
/// shows that this has been done. After a failure it is tried again on the next visit.
pub fn adopt_earlier(files: &dyn Files, folders: &Folders, carts: &[(String, String)], url: &str) {
    let file = PreferenceStore::file_in(folders);
    for (stem, identity) in carts {
        let new_index = index_file(&folders.saves, identity);
        if *identity == by_address(stem, url) || files.is_file(&new_index) {
            continue;
        }
        let stored = files.read(&file, MOST_TOML_BYTES).ok();
        let before =
            stored.and_then(|bytes| Preferences::from_bytes(&bytes).ok()).unwrap_or_default();
        let Some(earlier) = find_earlier(files, &folders.saves, &before, stem, url) else {
            continue;
        };
        let mut after = before.clone();
        after.copy_choices(&earlier, identity);
        if after == before || files.write(&file, &after.to_bytes()).is_ok() {
            let index = read_index(files, &folders.saves, &earlier).unwrap_or_default();
            _ = files.write(&new_index, &index.to_bytes());
        }
    }
}

fn read_index(files: &dyn Files, saves: &Path, identity: &str) -> Option<SlotIndex> {
    SlotIndex::from_bytes(&files.read(&index_file(saves, identity), MOST_TOML_BYTES).ok()?).ok()
}

/// The cart's identity at this address, if anything is stored under it. Or else that of a namesake
/// at another address, whose saves show that it had this very source.
fn find_earlier(
    files: &dyn Files,
    saves: &Path,
    chosen: &Preferences,
    stem: &str,
    url: &str,
) -> Option<String> {
    let here = by_address(stem, url);
    if chosen.carts().any(|cart| *cart == here) || files.is_file(&index_file(saves, &here)) {
        return Some(here);
    }
    let had_this_source = |cart: &&String| {
        let SlotIndex(slots) = read_index(files, saves, cart).unwrap_or_default();
        let present =
            bundled::origins().find(|origin| origin.name().stem == stem).and_then(bundled::load);
        present.is_some_and(|cart| slots.into_values().any(|folder| folder == folder_name(&cart)))
    };
    let is_namesake = |cart: &&String| cart.rsplit_once('@').is_some_and(|(name, _)| name == stem);
    chosen.carts().filter(is_namesake).find(had_this_source).cloned()
}
