//! Windows: keys under the user's own `Software\Classes`, and a Start menu shortcut.

use std::path::{Path, PathBuf};
use std::{fs, io};

use directories::BaseDirs;
use winreg::RegKey;
use winreg::enums::{HKEY_CLASSES_ROOT, HKEY_CURRENT_USER, KEY_ALL_ACCESS};

use super::{InstallError, write};
use crate::host::native::{export, icon, windows};
use crate::lang::Language;
use crate::seam::allow_missing;

const CART_TYPE: &str = "Tapecade.Cart";

struct Places {
    icon: PathBuf,
    launcher: PathBuf,
    shortcut: PathBuf,
}

impl Places {
    fn of(folders: &BaseDirs) -> Self {
        let own = folders.data_local_dir().join(r"Programs\Tapecade");
        Self {
            icon: own.join("tapecade.ico"),
            launcher: own.join("Tapecade.exe"),
            shortcut: folders
                .data_dir()
                .join(r"Microsoft\Windows\Start Menu\Programs\Tapecade.lnk"),
        }
    }
}

fn classes() -> io::Result<RegKey> {
    Ok(RegKey::predef(HKEY_CURRENT_USER).create_subkey(r"Software\Classes")?.0)
}

/// Returns the extensions that are left to other programs.
pub fn install(folders: &BaseDirs, program: &Path) -> Result<Vec<String>, InstallError> {
    let (places, classes) = (Places::of(folders), classes()?);
    write(&places.icon, icon::ICO)?;
    if program != places.launcher {
        write(&places.launcher, &export::without_console(fs::read(program)?))?;
    }
    let mut shortcut = mslnk::ShellLink::new(&places.launcher).map_err(io::Error::other)?;
    shortcut.set_icon_location(Some(places.icon.display().to_string()));
    shortcut.create_lnk(&places.shortcut).map_err(io::Error::other)?;

    let set =
        |key: &str, name: &str, value: &str| classes.create_subkey(key)?.0.set_value(name, &value);
    // The shell would read a `%` in the program's own path as the start of a placeholder.
    let launcher = places.launcher.display().to_string().replace('%', "%%");
    set(CART_TYPE, "", "Tapecade cart")?;
    set(&format!(r"{CART_TYPE}\DefaultIcon"), "", &places.icon.display().to_string())?;
    set(&format!(r"{CART_TYPE}\shell\open\command"), "", &format!("\"{launcher}\" \"%1\""))?;

    let mut taken = Vec::new();
    for extension in Language::all_extensions() {
        set(&format!(r".{extension}\OpenWithProgids"), CART_TYPE, "")?;
        if has_rival(extension) {
            taken.push(extension.to_owned());
        } else {
            set(&format!(".{extension}"), "", CART_TYPE)?;
        }
    }
    windows::announce_new_associations();
    Ok(taken)
}

fn has_rival(extension: &str) -> bool {
    let choice = format!(
        r"Software\Microsoft\Windows\CurrentVersion\Explorer\FileExts\.{extension}\UserChoice"
    );
    let owners =
        [(HKEY_CLASSES_ROOT, format!(".{extension}"), ""), (HKEY_CURRENT_USER, choice, "ProgId")];
    owners.into_iter().any(|(root, key, name)| {
        let owner =
            RegKey::predef(root).open_subkey(key).and_then(|key| key.get_value::<String, _>(name));
        owner.is_ok_and(|owner| !owner.is_empty() && owner != CART_TYPE)
    })
}

pub fn uninstall(folders: &BaseDirs) -> Result<(), InstallError> {
    let (places, classes) = (Places::of(folders), classes()?);
    for extension in Language::all_extensions() {
        let Ok(key) = classes.open_subkey_with_flags(format!(".{extension}"), KEY_ALL_ACCESS)
        else {
            continue;
        };
        if key.get_value::<String, _>("").is_ok_and(|owner| owner == CART_TYPE) {
            key.delete_value("")?;
        }
        allow_missing(
            key.open_subkey_with_flags("OpenWithProgids", KEY_ALL_ACCESS)
                .and_then(|list| list.delete_value(CART_TYPE)),
        )?;
    }
    allow_missing(classes.delete_subkey_all(CART_TYPE))?;
    windows::announce_new_associations();
    allow_missing(fs::remove_file(&places.shortcut))?;
    allow_missing(fs::remove_file(&places.icon))?;
    // A running program cannot be deleted, but it can be moved to where Windows cleans up.
    let aside = std::env::temp_dir().join(format!("tapecade-{}.old", std::process::id()));
    Ok(allow_missing(
        fs::remove_file(&places.launcher).or_else(|_| fs::rename(&places.launcher, aside)),
    )?)
}
