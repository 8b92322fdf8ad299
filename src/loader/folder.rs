//! The carts in a folder.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::Origin;
use crate::cart::bundle;

/// In alphabetical order, without hidden files.
#[derive(Debug, Default)]
pub struct Listing {
    pub folders: Vec<PathBuf>,
    pub carts: Vec<Origin>,
}

/// Goes by names, and opens only PNGs to see which are carts, so a large folder is quick.
pub fn list_folder(folder: &Path) -> io::Result<Listing> {
    let mut entries: Vec<_> = folder.read_dir()?.flatten().collect();
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_cached_key(|entry| entry.file_name().to_string_lossy().to_lowercase());
    let mut listing = Listing::default();
    for entry in entries {
        let path = entry.path();
        let kind = match entry.file_type() {
            Ok(kind) if kind.is_symlink() => path.metadata().map(|target| target.file_type()),
            kind => kind,
        };
        match kind {
            Ok(kind) if kind.is_dir() => listing.folders.push(path),
            Ok(kind) if kind.is_file() => {
                let cart = Origin::File(path.clone());
                if cart.language().is_some()
                    || (cart.is_bundle()
                        && File::open(path).is_ok_and(bundle::starts_like_a_picture_cart))
                {
                    listing.carts.push(cart);
                }
            }
            _ => {}
        }
    }
    Ok(listing)
}
