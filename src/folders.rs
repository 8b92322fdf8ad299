//! Where the window keeps things, and where it starts to browse.

use std::env;
use std::path::{Path, PathBuf};

use directories::{ProjectDirs, UserDirs};

#[derive(Clone, Debug)]
pub struct Folders {
    pub settings: PathBuf,
    pub saves: PathBuf,
    pub captures: PathBuf,
    pub browsing: PathBuf,
}

impl Folders {
    /// The platform's own, or `.tapecade` in the current folder for a user with no home.
    pub fn of_this_user() -> Self {
        let here = env::current_dir().unwrap_or_default();
        let (Some(project), Some(user)) = (ProjectDirs::from("", "", "Tapecade"), UserDirs::new())
        else {
            return Self { browsing: here.clone(), ..Self::all_in(&here.join(".tapecade")) };
        };
        Self {
            settings: project.config_dir().to_owned(),
            saves: project.data_dir().join("saves"),
            captures: user.picture_dir().unwrap_or(user.home_dir()).join("Tapecade"),
            // A launcher may start the program in the root folder, where nobody keeps carts.
            browsing: if here.parent().is_some() { here } else { user.home_dir().to_owned() },
        }
    }

    pub fn all_in(root: &Path) -> Self {
        Self {
            settings: root.join(".settings"),
            saves: root.join(".saves"),
            captures: root.join("captures"),
            browsing: root.to_owned(),
        }
    }
}
