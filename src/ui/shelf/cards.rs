//! What the shelf shows of each cart in view: a picture, its record, and whether it can be continued.
//! Jobs find these out, and only for the carts in view, so a huge folder costs no more than a small one.

use std::collections::hash_map::{Entry, HashMap};
use std::path::Path;

use super::picture::{bundled_picture, find_picture};
use super::preview;
use crate::console::screen::Grid;
use crate::loader::Origin;
use crate::seam::{Files, Host, Pending, Queue};
use crate::session::{self, SavedProgress};

const MOST_PICTURES: usize = 200;

#[derive(Default)]
pub struct Cards {
    progress: HashMap<Origin, SavedProgress>,
    /// `None` for a cart that has none.
    pictures: HashMap<Origin, Option<Grid>>,
    reading: Option<Pending<Vec<(Origin, SavedProgress)>>>,
    painting: Option<Pending<(Origin, Option<Grid>)>>,
}

impl Cards {
    pub fn progress(&self, cart: &Origin) -> Option<&SavedProgress> {
        self.progress.get(cart)
    }

    pub fn picture(&self, cart: &Origin) -> Option<&Grid> {
        self.pictures.get(cart)?.as_ref()
    }

    /// A game has been played since.
    pub fn forget_progress(&mut self) {
        self.progress.clear();
        self.reading = None;
    }

    pub fn advance(&mut self, in_view: &[Origin], host: &(dyn Host + 'static)) {
        self.progress.extend(Pending::take_from(&mut self.reading).into_iter().flatten());
        self.pictures.extend(Pending::take_from(&mut self.painting));
        if self.pictures.len() > MOST_PICTURES {
            self.pictures.retain(|cart, _| in_view.contains(cart));
        }
        let carts = || in_view.iter().cloned();
        let unread: Vec<_> = carts().filter(|cart| !self.progress.contains_key(cart)).collect();
        if self.reading.is_none() && !unread.is_empty() {
            let saves = host.folders().saves.clone();
            self.reading = Some(host.spawn(Queue::Browsing, move |files| {
                unread
                    .into_iter()
                    .map(|cart| (cart.clone(), read_progress(files, &saves, cart)))
                    .collect()
            }));
        }
        if let (None, Some(cart)) =
            (&self.painting, carts().find(|cart| !self.pictures.contains_key(cart)))
        {
            self.painting = Some(host.spawn_in_slices(Queue::Pictures, move |files| {
                find_picture(files, cart.clone()).then(|_, picture| (cart, picture))
            }));
        }
    }

    /// These need no cart to be loaded, so they come at once.
    pub fn take_bundled_pictures(&mut self, in_view: &[Origin]) {
        for cart in in_view {
            if let Entry::Vacant(place) = self.pictures.entry(cart.clone())
                && let Some(picture) = bundled_picture(cart)
            {
                place.insert(Some(picture));
            }
        }
    }
}

fn read_progress(files: &dyn Files, saves: &Path, cart: Origin) -> SavedProgress {
    let read = preview::read(files, cart);
    read.map(|(_, loaded)| session::saved_progress(files, saves, &loaded)).unwrap_or_default()
}
