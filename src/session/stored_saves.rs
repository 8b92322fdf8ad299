//! Every save in the user's folder, whichever cart made it. All of this runs in jobs.

use std::path::{Path, PathBuf};

use super::slots::{Slot, folder_name};
use crate::formats::save;
use crate::loader::{self, LINKS_FOLDER, Loaded, bundled};
use crate::seam::{FileKind, Files};
use crate::text;

/// In the order in which they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    RunningCart,
    /// A cart with the running one's name and another source.
    OtherVersion,
    OtherCart,
    Link,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StoredSave {
    pub owner: Owner,
    /// The name of the cart's file, without its extension.
    pub cart: String,
    pub path: PathBuf,
    /// `None` for a file that has been set aside as unreadable.
    pub slot: Option<Slot>,
    pub bytes: u64,
}

fn entries(
    files: &dyn Files,
    folder: &Path,
    wanted: FileKind,
) -> impl Iterator<Item = PathBuf> + use<> {
    let all = files.list(folder).unwrap_or_default();
    all.into_iter().filter(move |&(_, kind)| kind == wanted).map(|(path, _)| path)
}

/// The first release's saves carry no name, but may be of a bundled cart.
fn cart_name(files: &dyn Files, path: &Path) -> Option<String> {
    let save = loader::read_save(files, path).ok()?;
    let made_it = |cart: &Loaded| cart.fingerprint() == save.fingerprint;
    let bundled = || {
        bundled::origins().find(|cart| {
            bundled::load(cart.clone())
                .into_iter()
                .chain(bundled::earlier_versions(cart))
                .any(|it| made_it(&it))
        })
    };
    let name = save.cart.as_ref().map(|cart| cart.name.clone());
    name.or_else(|| Some(bundled()?.name().stem.display().to_string()))
        .map(|name| text::printable(&name))
}

/// `saves` is the user's folder of them.
pub fn stored_saves(files: &dyn Files, saves: &Path, running: Option<&Loaded>) -> Vec<StoredSave> {
    let own_root = running.map(|cart| cart.files.saves_folder(saves));
    let links = entries(files, &saves.join(LINKS_FOLDER), FileKind::Folder);
    let mut found = Vec::new();
    for root in links.chain([saves.to_owned()]) {
        let running = running.filter(|_| own_root.as_ref() == Some(&root));
        for folder in entries(files, &root, FileKind::Folder) {
            let is_save = |path: &PathBuf| path.extension() == Some(save::EXTENSION.as_ref());
            let paths: Vec<_> = entries(files, &folder, FileKind::File).filter(is_save).collect();
            let cart = paths.iter().find_map(|path| cart_name(files, path));
            let cart = cart.unwrap_or_else(|| "unknown cart".to_owned());
            let owner = match running {
                Some(running) if folder.ends_with(folder_name(running)) => Owner::RunningCart,
                Some(running) if running.origin.name().stem == *cart => Owner::OtherVersion,
                _ if root == saves => Owner::OtherCart,
                _ => Owner::Link,
            };
            found.extend(paths.into_iter().map(|path| StoredSave {
                owner,
                cart: cart.clone(),
                slot: Slot::all().find(|slot| path.ends_with(slot.file_name())),
                bytes: files.metadata(&path).map_or(0, |file| file.bytes),
                path,
            }));
        }
    }
    found.sort();
    found
}
