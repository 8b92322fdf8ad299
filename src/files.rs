//! Reading files within a limit, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::text;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {path}: {cause}")]
pub struct WriteError {
    path: String,
    cause: io::Error,
}

impl WriteError {
    pub fn new(path: &Path, cause: io::Error) -> Self {
        let path = text::printable_path(path);
        Self { path, cause }
    }
}

/// A file in the making. It takes its name on `commit`, and is removed if it is dropped before.
pub struct Draft {
    target: PathBuf,
    file: NamedTempFile,
    /// The target is a device, a pipe or a link, which must be written to and not replaced.
    pour: bool,
}

impl Draft {
    pub fn new(target: &Path) -> Result<Self, WriteError> {
        Self::create(target).map_err(|cause| WriteError::new(target, cause))
    }

    fn create(target: &Path) -> io::Result<Self> {
        if target.is_dir() {
            return Err(io::Error::other("it is a folder"));
        }
        let existing = target.symlink_metadata().ok();
        let pour = existing.as_ref().is_some_and(|existing| !existing.is_file());
        let folder = match target.parent() {
            Some(folder) if !pour => Path::new(".").join(folder),
            _ => std::env::temp_dir(),
        };
        // Made as any new file is, so that it gets the user's usual permissions.
        let open = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        let file = tempfile::Builder::new().prefix(".tapecade-").make_in(folder, open)?;
        if let Some(existing) = existing.filter(|_| !pour) {
            file.as_file().set_permissions(existing.permissions())?;
        }
        let target = target.to_owned();
        Ok(Self { target, file, pour })
    }

    fn file(&self) -> &File {
        self.file.as_file()
    }

    fn error(&self, cause: io::Error) -> WriteError {
        WriteError::new(&self.target, cause)
    }

    pub fn holding(self, bytes: &[u8], runnable: bool) -> Result<Self, WriteError> {
        let fill = || {
            self.file().write_all(bytes)?;
            if runnable {
                self.file().set_permissions(std::env::current_exe()?.metadata()?.permissions())?;
            }
            Ok(())
        };
        fill().map_err(|cause| self.error(cause))?;
        Ok(self)
    }

    pub fn commit_bytes(self, bytes: &[u8]) -> Result<(), WriteError> {
        self.holding(bytes, false)?.commit()
    }

    pub fn commit(self) -> Result<(), WriteError> {
        let Self { target, mut file, pour } = self;
        let finish = || {
            if pour {
                file.rewind()?;
                return io::copy(&mut file, &mut File::create(&target)?).map(drop);
            }
            file.persist(&target).map(drop).map_err(|failed| failed.error)
        };
        finish().map_err(|cause| WriteError::new(&target, cause))
    }
}

/// A file that is long in the making. It has no name until `commit`, so not even a process that is
/// killed leaves half of it behind.
pub struct Spool {
    target: PathBuf,
    file: File,
}

impl Spool {
    pub fn new(target: &Path) -> Result<Self, WriteError> {
        let Draft { target, file, .. } = Draft::new(target)?;
        Ok(Self { target, file: file.into_file() })
    }

    /// It must be flushed before `commit`.
    pub fn writer(&self) -> Result<BufWriter<File>, WriteError> {
        self.file.try_clone().map(BufWriter::new).map_err(|cause| self.error(cause))
    }

    pub fn error(&self, cause: io::Error) -> WriteError {
        WriteError::new(&self.target, cause)
    }

    pub fn commit_bytes(self, bytes: &[u8]) -> Result<(), WriteError> {
        Draft::new(&self.target)?.commit_bytes(bytes)
    }

    pub fn commit(mut self) -> Result<(), WriteError> {
        let draft = Draft::new(&self.target)?;
        let copied = self.file.rewind().and_then(|()| io::copy(&mut self.file, &mut draft.file()));
        copied.map_err(|cause| self.error(cause))?;
        draft.commit()
    }
}

pub fn write_with_folders(path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
    fs::create_dir_all(path.with_file_name("")).map_err(|cause| WriteError::new(path, cause))?;
    Draft::new(path)?.commit_bytes(bytes)
}

/// Of a longer file it returns one byte more than `most`.
pub fn read_at_most(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The first of `name(1)`, `name(2)` and so on that nothing has.
pub fn unused_name(name: impl Fn(u32) -> PathBuf) -> PathBuf {
    (1..).map(name).find(|path| !path.exists()).unwrap_or_default()
}

/// Whether both paths lead to one ordinary file, made or still to be made. Devices may be shared.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolve = |path: &Path| {
        let in_its_folder = || {
            Some(
                fs::canonicalize(Path::new(".").join(path.parent()?)).ok()?.join(path.file_name()?),
            )
        };
        fs::canonicalize(path).ok().or_else(in_its_folder)
    };
    resolve(one)
        .is_some_and(|file| (file.is_file() || !file.exists()) && Some(file) == resolve(other))
}
