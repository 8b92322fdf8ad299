//! Files that last only as long as this value.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::seam::{FileKind, Files, Metadata, WriteError};

pub struct MemoryFiles {
    /// What a relative path starts from.
    root: PathBuf,
    /// Each file's contents, and when they were written. A folder is there if a file is in it.
    files: RefCell<BTreeMap<PathBuf, (Vec<u8>, Duration)>>,
    /// They stand in for a clock.
    writes: Cell<u64>,
}

impl MemoryFiles {
    pub fn new(root: &str) -> Self {
        Self { root: root.into(), files: RefCell::default(), writes: Cell::default() }
    }

    #[cfg(test)]
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.borrow().keys().cloned().collect()
    }
}

impl Files for MemoryFiles {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let files = self.files.borrow();
        let first = files.range(path.to_owned()..).next();
        let (found, (bytes, modified)) =
            first.filter(|(found, _)| found.starts_with(path)).ok_or(ErrorKind::NotFound)?;
        let kind = if found == path { FileKind::File } else { FileKind::Folder };
        Ok(Metadata { kind, bytes: bytes.len() as u64, modified: *modified })
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let files = self.files.borrow();
        let (bytes, _) = files.get(path).ok_or(ErrorKind::NotFound)?;
        Ok(bytes[..bytes.len().min(most + 1)].to_vec())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>> {
        let files = self.files.borrow();
        let child =
            |path: &PathBuf| Some(folder.join(path.strip_prefix(folder).ok()?.iter().next()?));
        let children: BTreeSet<_> = files.keys().filter_map(child).collect();
        children.into_iter().map(|path| Ok((path.clone(), self.metadata(&path)?.kind))).collect()
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
        if path.ancestors().skip(1).any(|folder| self.is_file(folder)) {
            return Err(WriteError::new(path, ErrorKind::NotADirectory.into()));
        }
        self.writes.set(self.writes.get() + 1);
        let modified = Duration::from_secs(self.writes.get());
        self.files.borrow_mut().insert(path.to_owned(), (bytes.to_vec(), modified));
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        if self.metadata(to).is_ok_and(|found| found.kind == FileKind::Folder) {
            return Err(ErrorKind::IsADirectory.into());
        }
        let mut files = self.files.borrow_mut();
        let file = files.remove(from).ok_or(ErrorKind::NotFound)?;
        files.insert(to.to_owned(), file);
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.files.borrow_mut().remove(path).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn lock(&self, _: &Path) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(()))
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(self.root.join(path))
    }
}
