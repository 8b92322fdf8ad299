//! Stored files, on a disk or anywhere else.

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::text;

/// Any call may block, so only a job or the command line has one of these.
pub trait Files {
    fn metadata(&self, path: &Path) -> io::Result<Metadata>;

    /// Of a longer file it returns one byte more than `most`.
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>>;

    /// In any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>>;

    /// Replaces the file whole or not at all, and makes its folders.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), WriteError>;

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    fn remove(&self, path: &Path) -> io::Result<()>;

    /// Keeps other windows from taking the lock of this name until the result is dropped.
    fn lock(&self, path: &Path) -> io::Result<Box<dyn Any>>;

    fn absolute(&self, path: &Path) -> io::Result<PathBuf>;

    /// The most bytes that one cart's saves may take together, where room is scarce.
    fn room_per_cart(&self) -> Option<usize> {
        None
    }

    fn is_file(&self, path: &Path) -> bool {
        self.metadata(path).is_ok_and(|found| found.kind == FileKind::File)
    }

    /// The first of `name(1)`, `name(2)` and so on that nothing has.
    fn unused_name(&self, name: &dyn Fn(u32) -> PathBuf) -> PathBuf {
        (1..).map(name).find(|path| self.metadata(path).is_err()).unwrap_or_default()
    }
}

/// The result of removing a file, where one that is already gone counts as removed.
pub fn allow_missing(removal: io::Result<()>) -> io::Result<()> {
    removal
        .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

/// Links are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    /// A pipe or a device, which may keep a reader waiting for ever.
    Stream,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata {
    pub kind: FileKind,
    pub bytes: u64,
    /// Since any fixed moment. It is only compared for equality.
    pub modified: Duration,
}

#[derive(Debug, thiserror::Error)]
#[error("cannot write {path}: {cause}")]
pub struct WriteError {
    path: String,
    cause: io::Error,
}

impl WriteError {
    pub fn new(path: &Path, cause: io::Error) -> Self {
        Self { path: text::printable_path(path), cause }
    }
}
