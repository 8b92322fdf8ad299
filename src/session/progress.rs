//! The record and the unfinished game that a player has in a cart, read without playing it.

use std::path::Path;

use super::kept::KeptFile;
use super::slots::{Slot, Slots};
use crate::cart::Settings;
use crate::lang::lua::kept_number;
use crate::loader::Loaded;
use crate::seam::Files;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SavedProgress {
    pub record: Option<String>,
    pub can_continue: bool,
}

/// `saves` is the user's folder of them.
pub fn saved_progress(files: &dyn Files, saves: &Path, cart: &Loaded) -> SavedProgress {
    let settings = &cart.cart.settings;
    let kept = KeptFile::of(saves, cart).map(|file| file.read(files));
    SavedProgress {
        record: kept.and_then(|cells| record(settings, &cells)),
        can_continue: Slots::new(saves, cart).is_used(files, Slot::Continue),
    }
}

/// The cart's `record` text, with the kept cells in it. `None` while they are all 0.
fn record(settings: &Settings, cells: &[i64]) -> Option<String> {
    let number = |range: &str| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let index = |cell: &str| cell.parse::<usize>().ok()?.checked_sub(settings.ports.keep.start);
        let digits = cells.get(index(first)?..=index(last)?)?;
        digits.iter().try_fold(0_i64, |sum, &digit| sum.checked_mul(256)?.checked_add(digit))
    };
    let mut pieces = settings.record.split('{');
    let mut text = pieces.next()?.to_owned();
    let mut has_record = false;
    for piece in pieces {
        let (name, rest) = piece.split_once('}')?;
        let value =
            number(name).map(|whole| whole.to_string()).or_else(|| kept_number(cells, name))?;
        has_record |= value != "0";
        text += &format!("{value}{rest}");
    }
    has_record.then_some(text)
}
