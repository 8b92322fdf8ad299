//! The real file system.

use std::any::Any;
use std::fs::{self, File, FileType, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, UNIX_EPOCH};

use same_file::Handle;

use super::AtomicFile;
use super::atomic_file::follow_links;
use crate::seam::{FileKind, Files, Metadata, WriteError};

/// A lock is tried this many times, a millisecond apart.
const LOCK_TRIES: u32 = 3000;

pub struct Disk;

fn kind(file_type: FileType) -> FileKind {
    if file_type.is_file() {
        FileKind::File
    } else if file_type.is_dir() {
        FileKind::Folder
    } else {
        FileKind::Stream
    }
}

impl Files for Disk {
    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let found = path.metadata()?;
        let modified = found.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        Ok(Metadata {
            kind: kind(found.file_type()),
            bytes: found.len(),
            modified: modified.unwrap_or_default(),
        })
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>> {
        let described = |entry: fs::DirEntry| {
            let mut file_type = entry.file_type().ok()?;
            if file_type.is_symlink() {
                file_type = entry.path().metadata().ok()?.file_type();
            }
            Some((folder.join(entry.file_name()), kind(file_type)))
        };
        Ok(Path::new(".").join(folder).read_dir()?.flatten().filter_map(described).collect())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
        fs::create_dir_all(path.with_file_name(""))
            .map_err(|cause| WriteError::new(path, cause))?;
        AtomicFile::new(path)?.commit_bytes(bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn lock(&self, path: &Path) -> io::Result<Box<dyn Any>> {
        fs::create_dir_all(path.with_file_name(""))?;
        let lock = File::create(path)?;
        for _ in 0..LOCK_TRIES {
            match lock.try_lock() {
                Ok(()) => return Ok(Box::new(lock)),
                Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(1)),
                Err(TryLockError::Error(error)) => return Err(error),
            }
        }
        Err(io::Error::other("another window keeps the file locked"))
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        std::path::absolute(path)
    }
}

/// Whether both paths lead to one ordinary file, made or still to be made. Devices may be shared.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolve = |path: &Path| {
        let path = follow_links(path).ok()?.pop()?;
        Some(fs::canonicalize(Path::new(".").join(path.parent()?)).ok()?.join(path.file_name()?))
    };
    if one.is_file() && other.is_file() {
        // The file system knows best: it may ignore case.
        return same_file::is_same_file(one, other).unwrap_or(false);
    }
    !one.exists() && resolve(one).is_some_and(|file| Some(file) == resolve(other))
}

/// Whether standard input is redirected from this ordinary file.
pub fn is_standard_input(path: &Path) -> bool {
    path.is_file() && Handle::stdin().is_ok_and(|input| Handle::from_path(path).ok() == Some(input))
}
