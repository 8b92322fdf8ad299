//! A cart's files as they are edited, and the way between that and their bytes.

use std::sync::Arc;

use ropey::Rope;

use super::diff;
use crate::cart::encoding::{self, EncodingError};
use crate::cart::tiles::Picture;
use crate::cart::{Bundle, packed};

/// The code, settings, tiles and map. A clone copies none of them, so a job can be given one at any moment.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub code: Rope,
    pub settings: Rope,
    /// Blank for a cart with no sheet, or with one that cannot be read.
    pub tiles: Arc<Picture>,
    /// Its text, which is empty for a cart with no map.
    pub map: Rope,
}

/// Files as they were read or written.
#[derive(Clone, Debug)]
pub struct Stored {
    pub bundle: Arc<Bundle>,
    pub contents: Contents,
    /// There is a sheet that cannot be read, which must not be painted over.
    pub has_unreadable_tiles: bool,
}

impl Stored {
    pub fn of(bundle: impl Into<Arc<Bundle>>) -> Result<Self, EncodingError> {
        let bundle = bundle.into();
        let code = match &*bundle.extension {
            packed::EXTENSION => packed::unpack(&bundle.source),
            _ => encoding::decode(&bundle.source)?,
        };
        let settings = encoding::decode(bundle.settings.as_deref().unwrap_or_default())?;
        let tiles = bundle.tiles.as_deref().and_then(|png| Picture::decode(png).ok());
        let has_unreadable_tiles = bundle.tiles.is_some() && tiles.is_none();
        let tiles = Arc::new(tiles.unwrap_or_default());
        let map = encoding::decode(bundle.map.as_deref().unwrap_or_default())?.into();
        let contents = Contents { code: code.into(), settings: settings.into(), tiles, map };
        Ok(Self { bundle, contents, has_unreadable_tiles })
    }

    /// A sheet that has become unreadable counts as unchanged since `earlier`, and not as blank.
    pub fn keep_tiles_if_unreadable(&mut self, earlier: &Self) {
        if self.has_unreadable_tiles {
            self.contents.tiles = Arc::clone(&earlier.contents.tiles);
        }
    }

    /// The files with other contents. One that has not changed keeps every byte.
    pub fn with(&self, contents: &Contents) -> Bundle {
        let mut bundle = Bundle::clone(&self.bundle);
        if contents.code != self.contents.code {
            bundle.source = encoding::encode_like(&bundle.source, &contents.code.to_string());
        }
        if contents.settings != self.contents.settings {
            let before = bundle.settings.unwrap_or_default();
            bundle.settings = Some(encoding::encode_like(&before, &contents.settings.to_string()));
        }
        if contents.tiles != self.contents.tiles {
            bundle.tiles = Some(contents.tiles.encode());
        }
        if contents.map != self.contents.map {
            bundle.map = Some(contents.map.to_string().into_bytes());
        }
        bundle
    }
}

/// What a merge gave, and whether it needed no choice between the two sides.
type Merged<T> = (T, bool);

/// Whichever has changed, or what `merge` makes of it if both have.
fn three_way<T: Clone + PartialEq>(
    [base, preferred, other]: [&T; 3],
    merge: impl FnOnce() -> Merged<T>,
) -> Merged<T> {
    match (preferred == base, other == base || other == preferred) {
        (true, _) => (other.clone(), true),
        (false, true) => (preferred.clone(), true),
        (false, false) => merge(),
    }
}

fn merge_text(texts: [&Rope; 3]) -> Merged<Rope> {
    three_way(texts, || {
        let [base, preferred, other] = texts.map(Rope::to_string);
        let (merged, is_clean) = diff::merge(&base, &preferred, &other);
        (merged.into(), is_clean)
    })
}

fn merge_pictures(pictures: [&Arc<Picture>; 3]) -> Merged<Arc<Picture>> {
    three_way(pictures, || {
        let (tile_width, preferred) = (pictures[0].tile_width, pictures[1]);
        if pictures.iter().any(|picture| picture.tile_width != tile_width) {
            return (Arc::clone(preferred), false);
        }
        let pixel = |index| {
            three_way(pictures.map(|picture| &picture.pixels[index]), || {
                (preferred.pixels[index], false)
            })
        };
        let (pixels, are_clean): (_, Vec<_>) = (0..preferred.pixels.len()).map(pixel).unzip();
        (Arc::new(Picture { tile_width, pixels }), !are_clean.contains(&false))
    })
}

impl Contents {
    /// Joins two sets of changes to these contents. Lines or pixels that both have changed are
    /// left as `preferred` has them.
    pub fn merge(&self, preferred: &Self, other: &Self) -> Merged<Self> {
        let all = [self, preferred, other];
        let (code, is_code_clean) = merge_text(all.map(|contents| &contents.code));
        let (settings, are_settings_clean) = merge_text(all.map(|contents| &contents.settings));
        let (tiles, are_tiles_clean) = merge_pictures(all.map(|contents| &contents.tiles));
        let (map, is_map_clean) = merge_text(all.map(|contents| &contents.map));
        (
            Self { code, settings, tiles, map },
            is_code_clean && are_settings_clean && are_tiles_clean && is_map_clean,
        )
    }
}
