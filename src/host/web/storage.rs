//! Files in the browser's storage, each under a key that is its path.
//!
//! Nothing is cached, so two tabs see each other's changes as two windows do.

use std::any::Any;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::files;
use super::protocol::{Order, Page};
use crate::loader::LINKS_FOLDER;
use crate::seam::{FileKind, Files, Metadata, WriteError};

/// Other pages of the site share the storage. A change to the layout needs another number here.
const PREFIX: &str = "tapecade-1:";
/// A site has about 5 MB, and one cart must leave room for the others and for the studio.
const ROOM_PER_CART: usize = 2 << 20;

pub struct Storage(pub Rc<dyn Page>);

fn key(path: &Path) -> String {
    let mut names = Vec::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => names.push(format!("/{}", name.display())),
            Component::ParentDir => _ = names.pop(),
            _ => {}
        }
    }
    PREFIX.to_owned() + &names.concat()
}

impl Storage {
    fn get(&self, path: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.ask(&Order::Get { key: &key(path) }, &[]).ok_or(ErrorKind::NotFound)?)
    }

    fn try_set(&self, path: &Path, bytes: &[u8]) -> bool {
        self.0.ask(&Order::Set { key: &key(path) }, bytes).is_some()
    }

    fn set(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let links = files::folders().saves.join(LINKS_FOLDER);
        // Whatever came in a link must not keep the visitor's own work out.
        if self.try_set(path, bytes)
            || !path.starts_with(&links) && self.set_evicting(&links, path, bytes)
        {
            return Ok(());
        }
        Err(io::Error::other("the browser's storage is full"))
    }

    /// Removes the files of `folder`, largest first, until `bytes` fit. A browser does not say how
    /// much room there is, so they are put back if that never happens.
    fn set_evicting(&self, folder: &Path, path: &Path, bytes: &[u8]) -> bool {
        let paths = self.below(folder).into_iter().map(|file| folder.join(file));
        let mut files: Vec<_> =
            paths.filter_map(|file| Some((self.get(&file).ok()?, file))).collect();
        files.sort_by_key(|(contents, _)| Reverse(contents.len()));
        let fits =
            files.iter().any(|(_, file)| self.remove(file).is_ok() && self.try_set(path, bytes));
        if !fits {
            files.iter().for_each(|(contents, file)| _ = self.try_set(file, contents));
        }
        fits
    }

    /// The paths of all the files below it, counted from it.
    fn below(&self, folder: &Path) -> Vec<String> {
        let prefix = key(folder) + "/";
        let json = self.0.ask(&Order::Keys { prefix: &prefix }, &[]).unwrap_or_default();
        let keys: Vec<String> = serde_json::from_slice(&json).unwrap_or_default();
        keys.iter().filter_map(|key| key.strip_prefix(&prefix)).map(String::from).collect()
    }
}

impl Files for Storage {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        match self.get(path) {
            // No time is stored, but a checksum changes with the file just as well.
            Ok(bytes) => Ok(Metadata {
                kind: FileKind::File,
                bytes: bytes.len() as u64,
                modified: Duration::from_secs(crc32fast::hash(&bytes).into()),
            }),
            Err(missing) if self.below(path).is_empty() => Err(missing),
            Err(_) => Ok(Metadata { kind: FileKind::Folder, bytes: 0, modified: Duration::ZERO }),
        }
    }

    fn is_file(&self, path: &Path) -> bool {
        self.get(path).is_ok()
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let mut bytes = self.get(path)?;
        bytes.truncate(most + 1);
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>> {
        let child = |path: String| match path.split_once('/') {
            Some((inner, _)) => (folder.join(inner), FileKind::Folder),
            None => (folder.join(path), FileKind::File),
        };
        Ok(Vec::from_iter(self.below(folder).into_iter().map(child).collect::<BTreeMap<_, _>>()))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
        self.set(path, bytes).map_err(|cause| WriteError::new(path, cause))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.set(to, &self.get(from)?)?;
        self.remove(from)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.0.tell(&Order::Remove { key: &key(path) });
        Ok(())
    }

    fn room_per_cart(&self) -> Option<usize> {
        Some(ROOM_PER_CART)
    }

    /// A page cannot wait for a lock, but its jobs take only moments.
    fn lock(&self, _: &Path) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(()))
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(key(path)[PREFIX.len()..].into())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    /// A browser whose storage holds 100 bytes of values.
    #[derive(Default)]
    struct SmallPage(RefCell<BTreeMap<String, Vec<u8>>>);

    impl Page for SmallPage {
        fn now(&self) -> Duration {
            Duration::ZERO
        }

        fn ask(&self, order: &Order<'_>, bytes: &[u8]) -> Option<Vec<u8>> {
            let mut items = self.0.borrow_mut();
            match *order {
                Order::Get { key } => items.get(key).cloned(),
                Order::Remove { key } => items.remove(key),
                Order::Keys { .. } => serde_json::to_vec(&Vec::from_iter(items.keys())).ok(),
                Order::Set { key } => {
                    let others = items.iter().filter(|(other, _)| *other != key);
                    let used: usize = others.map(|(_, value)| value.len()).sum();
                    (used + bytes.len() <= 100).then(|| items.insert(key.into(), bytes.into()))?;
                    Some(Vec::new())
                }
                _ => None,
            }
        }
    }

    #[test]
    fn the_files_of_links_give_way_only_as_far_as_that_makes_room() {
        for (path, size, fits, left) in [
            ("/save", 10, true, &["large", "small"][..]),
            ("/save", 50, true, &["small"]),
            ("/save", 70, true, &[]),
            ("/save", 71, false, &["large", "small"]),
            ("/.saves/links/b/save", 50, false, &["large", "small"]),
        ] {
            let storage = Storage(Rc::new(SmallPage::default()));
            let link = Path::new("/.saves/links/a");
            for (file, size) in
                [("/own".into(), 30), (link.join("large"), 40), (link.join("small"), 20)]
            {
                storage.write(&file, &vec![0; size]).unwrap();
            }
            assert_eq!(storage.write(path.as_ref(), &vec![0; size]).is_ok(), fits, "{size}");
            assert_eq!(storage.below(link), left, "{size}");
        }
    }
}
