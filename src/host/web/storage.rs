//! Files in the browser's storage, each under a key that is its path.
//!
//! Nothing is cached, so two tabs see each other's changes as two windows do.

use std::any::Any;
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

    fn set(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let links = files::folders().saves.join(LINKS_FOLDER);
        while self.0.ask(&Order::Set { key: &key(path) }, bytes).is_none() {
            // Whatever came in a link must not keep the visitor's own work out.
            match self.largest_file(&links).filter(|_| !path.starts_with(&links)) {
                Some(largest) => self.remove(&largest)?,
                None => return Err(io::Error::other("the browser's storage is full")),
            }
        }
        Ok(())
    }

    fn largest_file(&self, folder: &Path) -> Option<PathBuf> {
        let paths = self.below(folder).into_iter().map(|path| folder.join(path));
        let sized = paths.filter_map(|path| Some((self.get(&path).ok()?.len(), path)));
        sized.max().map(|(_, path)| path)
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

    /// A page cannot wait for a lock, but its jobs take only moments.
    fn lock(&self, _: &Path) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(()))
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(key(path)[PREFIX.len()..].into())
    }
}
