//! Writing a cart's files. All of this runs in jobs, or on the command line.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::contents::{Contents, Stored};
use super::drafts::CartDrafts;
use crate::cart::{Bundle, CartName, Companion};
use crate::lang::Language;
use crate::loader::{self, CartFiles, LoadError, Origin};
use crate::seam::{Files, WriteError};
use crate::text;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("{0} is already there, and is never replaced; choose another name")]
    Taken(String),
    #[error("{0} has changed in a way that cannot be merged; move it away, and save again")]
    Changed(String),
    #[error("{0} would not be read as {1}; end the name in .{2}")]
    Misnamed(String, &'static str, String),
    #[error("cannot tell the language of {0}; end its name in .ef, .lbf, .fgs, .waru, .b or .lua")]
    NoLanguage(String),
    #[error(transparent)]
    Read(#[from] LoadError),
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// A cart's files as they are on the disk.
pub struct OnDisk {
    pub files: CartFiles,
    pub(super) stored: Stored,
}

pub(super) fn read_again(files: &dyn Files, cart: &CartFiles) -> Result<OnDisk, LoadError> {
    read(files, cart.origin.path(), &cart.bundle.extension)
}

fn read(files: &dyn Files, path: &Path, extension: &str) -> Result<OnDisk, LoadError> {
    let (origin, language) = (Origin::File(path.to_owned()), Language::with_extension(extension));
    let read = CartFiles::read_without_waiting(files, origin, language)?;
    let stored = Stored::of(read.bundle.clone())
        .map_err(|cause| LoadError::Encoding { path: read.origin.label(), cause })?;
    Ok(OnDisk { files: read, stored })
}

/// Where a companion is, or else where it belongs.
pub fn path_of(files: &dyn Files, source: &Path, companion: Companion) -> PathBuf {
    let found = loader::companions(files, source).remove(&companion);
    found.unwrap_or_else(|| source.with_extension(companion.extension()))
}

/// Writes the files that differ from `before`. The source is last, so a watcher finds all of them.
fn write(
    files: &dyn Files,
    path: &Path,
    bundle: &Bundle,
    before: Option<&Bundle>,
) -> Result<(), WriteError> {
    for companion in Companion::ALL {
        let old = before.and_then(|before| before.companion(companion));
        if let Some(bytes) = bundle.companion(companion).filter(|&new| Some(new) != old) {
            files.write(&path_of(files, path, companion), bytes)?;
        }
    }
    if before.is_none_or(|before| before.source != bundle.source) {
        files.write(path, &bundle.source)?;
    }
    Ok(())
}

/// Writes a new cart. It replaces nothing, and takes no other file for its own.
pub fn create(files: &dyn Files, path: &Path, bundle: &Bundle) -> Result<OnDisk, StoreError> {
    let language = |extension| Language::with_extension(extension).map(|language| language.name);
    let (given, own) = (CartName::of(path).extension, &bundle.extension);
    if language(&given) != language(own) || given == crate::cart::packed::EXTENSION {
        let name = language(own).unwrap_or_default();
        return Err(StoreError::Misnamed(text::printable_path(path), name, own.clone()));
    }
    let mut paths =
        [path.to_owned()].into_iter().chain(loader::companions(files, path).into_values());
    if let Some(taken) = paths.find(|path| files.metadata(path).is_ok()) {
        return Err(StoreError::Taken(text::printable_path(&taken)));
    }
    if let Err(error) = write(files, path, bundle, None) {
        // None of them was there before, and one that is left would keep the name taken.
        loader::companions(files, path).values().for_each(|written| _ = files.remove(written));
        return Err(error.into());
    }
    Ok(read(files, path, own)?)
}

/// Removes a cart and its drafts. A file that another cart of its name also reads stays.
pub fn delete(files: &dyn Files, saves: &Path, source: &Path) -> io::Result<()> {
    let own = loader::companions(files, source);
    CartDrafts::of(saves, &files.absolute(source)?.to_string_lossy()).remove_all(files)?;
    files.remove(source)?;
    let others = loader::list_folder(files, &source.with_file_name(""))?.carts;
    let needed: Vec<_> = others
        .iter()
        .flat_map(|other| loader::companions(files, other.path()).into_values())
        .collect();
    own.values().filter(|path| !needed.contains(path)).try_for_each(|path| files.remove(path))
}

pub(super) enum Saved {
    Written(OnDisk),
    /// Something else has changed the files since they were read, so nothing was written.
    Overtaken(OnDisk),
}

/// With the source gone there is no cart to merge with, so the other files must be as they were.
fn refuse_changed_companions(
    files: &dyn Files,
    source: &Path,
    known: &Bundle,
) -> Result<(), StoreError> {
    for (companion, path) in loader::companions(files, source) {
        let bytes = known.companion(companion).unwrap_or_default();
        if companion != Companion::Script
            && files.read(&path, bytes.len()).ok().as_deref() != Some(bytes)
        {
            return Err(StoreError::Changed(text::printable_path(&path)));
        }
    }
    Ok(())
}

pub(super) fn save(
    files: &dyn Files,
    path: &Path,
    stored: &Stored,
    contents: &Contents,
) -> Result<Saved, StoreError> {
    let extension = &stored.bundle.extension;
    let before = match read(files, path, extension) {
        Ok(mut found) => {
            found.stored.keep_tiles_if_unreadable(stored);
            if found.stored.contents != stored.contents {
                return Ok(Saved::Overtaken(found));
            }
            Some(found.stored)
        }
        Err(LoadError::Unreadable { cause, .. }) if cause.kind() == ErrorKind::NotFound => {
            refuse_changed_companions(files, path, &stored.bundle)?;
            None
        }
        Err(error) => return Err(error.into()),
    };
    if before
        .as_ref()
        .is_some_and(|now| now.has_unreadable_tiles && now.contents.tiles != contents.tiles)
    {
        return Err(StoreError::Changed(text::printable_path(&path_of(
            files,
            path,
            Companion::Tiles,
        ))));
    }
    let bundle = before.as_ref().unwrap_or(stored).with(contents);
    // What is too large to be read again must not replace what can be.
    let bundle = CartFiles::from_bundle(Origin::File(path.to_owned()), bundle)?.bundle;
    write(files, path, &bundle, before.as_ref().map(|before| &*before.bundle))?;
    Ok(Saved::Written(read(files, path, extension)?))
}
