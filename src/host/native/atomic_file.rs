//! Writing files whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::seam::WriteError;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A file in the making. It takes its name on `commit`, and is removed if it is dropped before.
pub struct AtomicFile {
    /// As it was asked for.
    target: PathBuf,
    file: NamedTempFile,
    /// The file that it will replace, at the end of any links. `None` for a device or a pipe, which
    /// is written to instead.
    destination: Option<PathBuf>,
}

/// `path`, and each place that links lead on to. The last is no link, and need not exist.
pub fn follow_links(path: &Path) -> io::Result<Vec<PathBuf>> {
    let next = |link: &PathBuf| Some(link.with_file_name("").join(link.read_link().ok()?));
    let chain: Vec<_> =
        std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1).collect();
    if chain.len() > MOST_LINKS {
        Err(io::Error::other("its links form a loop"))
    } else {
        Ok(chain)
    }
}

fn destination(target: &Path) -> io::Result<Option<PathBuf>> {
    let mut chain = follow_links(target)?;
    // These stand for a file that is already open, as `/dev/stdout` does.
    let is_descriptor = |path: &PathBuf| path.starts_with("/proc") || path.starts_with("/dev/fd");
    match target.metadata() {
        Ok(found) if found.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(found) if !found.is_file() || chain.iter().any(is_descriptor) => Ok(None),
        Ok(found) if found.permissions().readonly() => Err(io::Error::other("it is read-only")),
        _ => Ok(chain.pop()),
    }
}

fn folder_of(file: &Path) -> PathBuf {
    Path::new(".").join(file.parent().unwrap_or(file))
}

impl AtomicFile {
    pub fn new(target: &Path) -> Result<Self, WriteError> {
        Self::create(target).map_err(|cause| WriteError::new(target, cause))
    }

    fn create(target: &Path) -> io::Result<Self> {
        let destination = destination(target)?;
        let folder = destination.as_deref().map_or_else(std::env::temp_dir, folder_of);
        // Made as any new file is, so that it gets the user's usual permissions.
        let open = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        let file = tempfile::Builder::new().prefix(".tapecade-").make_in(folder, open)?;
        if let Some(Ok(older)) = destination.as_deref().map(Path::metadata) {
            file.as_file().set_permissions(older.permissions())?;
        }
        Ok(Self { target: target.to_owned(), file, destination })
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
        let Self { target, mut file, destination } = self;
        let finish = || {
            let Some(destination) = destination else {
                file.rewind()?;
                let mut device = File::options().append(true).open(&target)?;
                return io::copy(&mut file, &mut device).map(drop);
            };
            // The contents must be on the disk before the name is, or a power cut leaves it empty.
            file.as_file().sync_all()?;
            file.persist(&destination)?;
            // Not every system can sync a folder. The file is whole either way.
            _ = File::open(folder_of(&destination)).and_then(|folder| folder.sync_all());
            Ok(())
        };
        finish().map_err(|cause| WriteError::new(&target, cause))
    }
}

/// A file that is long in the making. It has no name until `commit`, so not even a process that is
/// killed leaves half of it behind.
pub struct Spool {
    /// `None` for standard output.
    target: Option<PathBuf>,
    file: File,
}

impl Spool {
    pub fn new(target: &Path) -> Result<Self, WriteError> {
        let AtomicFile { target, file, .. } = AtomicFile::new(target)?;
        Ok(Self { target: Some(target), file: file.into_file() })
    }

    pub fn for_standard_output() -> Result<Self, WriteError> {
        let file = tempfile::tempfile().map_err(|cause| write_error(None, cause))?;
        Ok(Self { target: None, file })
    }

    /// It must be flushed before `commit`.
    pub fn writer(&self) -> Result<BufWriter<File>, WriteError> {
        self.file.try_clone().map(BufWriter::new).map_err(|cause| self.error(cause))
    }

    pub fn error(&self, cause: io::Error) -> WriteError {
        write_error(self.target.as_deref(), cause)
    }

    pub fn commit_bytes(self, bytes: &[u8]) -> Result<(), WriteError> {
        self.commit_from(bytes)
    }

    pub fn commit(mut self) -> Result<(), WriteError> {
        self.file.rewind().map_err(|cause| self.error(cause))?;
        self.commit_from(&self.file)
    }

    fn commit_from(&self, mut contents: impl Read) -> Result<(), WriteError> {
        let Some(target) = &self.target else {
            return match io::copy(&mut contents, &mut io::stdout())
                .and_then(|_| io::stdout().flush())
            {
                // A reader that has gone is no error.
                Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(self.error(cause)),
                _ => Ok(()),
            };
        };
        let file = AtomicFile::new(target)?;
        io::copy(&mut contents, &mut file.file()).map_err(|cause| self.error(cause))?;
        file.commit()
    }
}

fn write_error(target: Option<&Path>, cause: io::Error) -> WriteError {
    WriteError::new(target.unwrap_or("standard output".as_ref()), cause)
}
