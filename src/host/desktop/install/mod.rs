//! Registering the launcher, the icon and the cart types for this user, and undoing just that.

#[cfg(all(unix, not(target_os = "macos")))]
#[path = "freedesktop.rs"]
mod platform;
#[cfg(target_os = "macos")]
#[path = "bundle.rs"]
mod platform;
#[cfg(windows)]
#[path = "registry.rs"]
mod platform;

#[cfg(all(unix, not(target_os = "macos")))]
mod file_types;
#[cfg(all(unix, not(target_os = "macos")))]
mod mimeapps;

use std::{env, io};

use directories::BaseDirs;

use crate::seam::WriteError;
#[cfg(all(unix, not(target_os = "macos")))]
pub use platform::stage;

#[derive(Debug, thiserror::Error)]
pub enum InstallError {
    #[error("cannot find this user's home folder")]
    NoHome,
    #[error(transparent)]
    Write(#[from] WriteError),
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Returns a report for the user.
pub fn install() -> Result<String, InstallError> {
    let folders = BaseDirs::new().ok_or(InstallError::NoHome)?;
    let taken = platform::install(&folders, &env::current_exe()?)?;
    let mut report =
        "Tapecade is among your applications, and opens carts on a double-click.".to_owned();
    if !taken.is_empty() {
        report += &format!("\nOther programs already open .{}, and still do.", taken.join(", ."));
    }
    Ok(report)
}

/// Returns a report for the user.
pub fn uninstall() -> Result<String, InstallError> {
    platform::uninstall(&BaseDirs::new().ok_or(InstallError::NoHome)?)?;
    Ok("Tapecade's launcher, icon and file types are removed. Your settings stay.".to_owned())
}

#[cfg(not(target_os = "macos"))]
fn write(path: &std::path::Path, bytes: &[u8]) -> Result<(), WriteError> {
    use crate::seam::Files;
    crate::host::native::Disk.write(path, bytes)
}
