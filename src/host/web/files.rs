//! A page's files: those that it stores, those that are dropped on it, and those that it downloads.

use std::any::Any;
use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::protocol::{Order, Page};
use super::storage::Storage;
use crate::host::shared::memory_files::MemoryFiles;
use crate::seam::{FileKind, Files, Folders, Metadata, WriteError};

// These two are relative, and so are outside the storage, whose paths all start with `/`.
const DOWNLOADS: &str = "Downloads";
const DROPPED: &str = "dropped";

pub fn folders() -> Folders {
    Folders { captures: DOWNLOADS.into(), ..Folders::all_in(Path::new("/")) }
}

/// The files of the latest drop.
pub struct DroppedFiles {
    pub files: MemoryFiles,
    /// Those of a drop that is still arriving.
    arriving: RefCell<Vec<PathBuf>>,
}

impl Default for DroppedFiles {
    fn default() -> Self {
        Self { files: MemoryFiles::new(""), arriving: RefCell::default() }
    }
}

impl DroppedFiles {
    pub fn path(name: &str) -> PathBuf {
        Path::new(DROPPED).join(Path::new(name).file_name().unwrap_or("file".as_ref()))
    }

    pub fn add(&self, name: &str, bytes: &[u8]) {
        let mut arriving = self.arriving.borrow_mut();
        if arriving.is_empty() {
            for (earlier, _) in self.files.list(Path::new(DROPPED)).unwrap_or_default() {
                _ = self.files.remove(&earlier);
            }
        }
        arriving.extend(self.files.write(&Self::path(name), bytes).map(|()| Self::path(name)));
    }

    /// The drop is complete.
    pub fn take_paths(&self) -> Vec<PathBuf> {
        self.arriving.take()
    }
}

pub struct PageFiles {
    page: Rc<dyn Page>,
    stored: Box<dyn Files>,
    has_storage: bool,
    pub dropped: Rc<DroppedFiles>,
    /// Empty files, so that each capture gets a new number.
    downloaded: MemoryFiles,
}

impl PageFiles {
    pub fn new(page: Rc<dyn Page>, dropped: Rc<DroppedFiles>, has_storage: bool) -> Self {
        let stored: Box<dyn Files> = if has_storage {
            Box::new(Storage(Rc::clone(&page)))
        } else {
            Box::new(MemoryFiles::new("/"))
        };
        Self { page, stored, has_storage, dropped, downloaded: MemoryFiles::new("") }
    }

    /// With no storage, the user's own carts go when the page does.
    pub fn has_carts_in_memory(&self) -> bool {
        let top = || self.stored.list(Path::new("/")).unwrap_or_default();
        !self.has_storage && top().iter().any(|&(_, kind)| kind == FileKind::File)
    }

    fn holder(&self, path: &Path) -> &dyn Files {
        if path.starts_with(DROPPED) {
            &self.dropped.files
        } else if path.starts_with(DOWNLOADS) {
            &self.downloaded
        } else {
            &*self.stored
        }
    }
}

impl Files for PageFiles {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        self.holder(path).metadata(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.holder(path).is_file(path)
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.holder(path).read(path, most)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>> {
        self.holder(folder).list(folder)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
        let Ok(name) = path.strip_prefix(DOWNLOADS) else {
            return self.holder(path).write(path, bytes);
        };
        self.page.ask(&Order::Download { name: &name.to_string_lossy() }, bytes);
        self.downloaded.write(path, &[])
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.holder(from).rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.holder(path).remove(path)
    }

    fn room_per_cart(&self) -> Option<usize> {
        self.stored.room_per_cart()
    }

    fn lock(&self, path: &Path) -> io::Result<Box<dyn Any>> {
        self.holder(path).lock(path)
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        self.holder(path).absolute(path)
    }
}
