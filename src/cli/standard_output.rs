//! `-` as the name of a file to write.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::Failure;
use crate::host::native::Spool;
use crate::seam::WriteError;

/// `./-` still names a file.
pub fn is_named(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn spool(path: &Path) -> Result<Spool, WriteError> {
    if is_named(path) { Spool::for_standard_output() } else { Spool::new(path) }
}

/// For an output that must be a file. `why` completes "since …".
pub fn refuse(path: &Path, why: &str) -> Result<(), Failure> {
    if is_named(path) {
        return Err(Failure::Usage(format!("`-` cannot be standard output here, since {why}")));
    }
    Ok(())
}

/// For an output that is not text, which would garble a terminal.
pub fn refuse_terminal(what: &str) -> Result<(), Failure> {
    if io::stdout().is_terminal() {
        return Err(Failure::Usage(format!(
            "{what} is not written to a terminal; redirect standard output, or name a file"
        )));
    }
    Ok(())
}
