//! A folder to run in, cut off from the developer's settings, display and speakers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, iter};

use tempfile::TempDir;

pub struct Scratch {
    folder: TempDir,
    home: TempDir,
}

impl Scratch {
    pub fn new() -> Self {
        Self { folder: TempDir::new().unwrap(), home: TempDir::new().unwrap() }
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        Self::new().and(name, contents)
    }

    pub fn and(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A command that starts in the folder, and finds the program under test as `tapecade`.
    pub fn command(&self, program: &str) -> Command {
        let built = Path::new(env!("CARGO_BIN_EXE_tapecade")).parent().unwrap().to_owned();
        let inherited = env::var_os("PATH").unwrap_or_default();
        let search = env::join_paths(iter::once(built).chain(env::split_paths(&inherited)));

        let mut command = Command::new(program);
        command.current_dir(self.folder.path()).env("PATH", search.unwrap());
        for name in
            ["HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"]
        {
            command.env(name, self.home.path());
        }
        for name in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        // Unless a test writes this file, ALSA knows of no device.
        command.env("ALSA_CONFIG_PATH", self.path("alsa.conf"));
        command
    }
}
