//! macOS: an app bundle in the user's own Applications folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use directories::BaseDirs;

use super::InstallError;
use crate::host::native::export::AppBundle;
use crate::seam::allow_missing;

const LSREGISTER: &str = "/System/Library/Frameworks/CoreServices.framework/Frameworks/LaunchServices.framework/Support/lsregister";

fn bundle(folders: &BaseDirs) -> PathBuf {
    folders.home_dir().join("Applications/Tapecade.app")
}

/// The bundle ranks itself as an alternate, so macOS keeps any other program as the default.
pub fn install(folders: &BaseDirs, program: &Path) -> Result<Vec<String>, InstallError> {
    let app = bundle(folders);
    app.parent().map(fs::create_dir_all).transpose()?;
    AppBundle::console(fs::read(program)?).write(&app)?;
    // Finder finds the bundle by itself too, only later.
    _ = Command::new(LSREGISTER).arg("-f").arg(bundle(folders)).output();
    Ok(Vec::new())
}

pub fn uninstall(folders: &BaseDirs) -> Result<(), InstallError> {
    _ = Command::new(LSREGISTER).arg("-u").arg(bundle(folders)).output();
    Ok(allow_missing(fs::remove_dir_all(bundle(folders)))?)
}
