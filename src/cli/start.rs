//! How a cart starts, in the window or without one: afresh, from a save, or by script.

use std::path::PathBuf;

use clap::Args;

use super::Failure;
use super::failure::warn;
use crate::console::Time;
use crate::console::input::{Input, Keyboard};
use crate::host::native::{Disk, random_seed, say};
use crate::loader::{self, Loaded, Overrides, Started};
use crate::session::StartFrom;

#[derive(Debug, Default, Args)]
pub struct Start {
    /// Start from a saved state
    #[arg(long, value_name = "FILE")]
    pub load_state: Option<PathBuf>,
    /// Play a replay back, with its seed and settings
    #[arg(long, value_name = "FILE", conflicts_with = "load_state")]
    pub replay: Option<PathBuf>,
}

impl Start {
    pub fn start_from(&self) -> Option<StartFrom> {
        self.load_state
            .as_ref()
            .map(|_| StartFrom::Save)
            .or(self.replay.as_ref().map(|_| StartFrom::Replay))
    }

    /// `keys` is a script; without it or a replay the cart reads `input`. Returns a replay's end too.
    pub fn start(
        &self,
        loaded: &Loaded,
        overrides: &Overrides,
        keys: Option<&PathBuf>,
        input: Input,
    ) -> Result<(Started, Time), Failure> {
        let script = keys.map(|path| loader::read_script(&Disk, path)).transpose()?;
        let seed = overrides.seed.unwrap_or_else(random_seed);
        let mut end = Time::NEVER;
        let started = if let Some(path) = &self.replay {
            let (version, replay) = loaded.read_replay(&Disk, path)?;
            end = replay.end.unwrap_or(end);
            version.start_script(
                replay,
                seed,
                if end == Time::NEVER { Keyboard::scripted } else { Keyboard::live },
            )?
        } else if let Some(path) = &self.load_state {
            let scripted = script.map(|script| {
                Input::Keys(Keyboard::scripted(loaded.cart.settings.buttons, script.keys))
            });
            let (version, save) = loaded.read_named_save(&Disk, path)?;
            version.resume(save, scripted.unwrap_or(input))?
        } else if let Some(mut script) = script {
            // The command line has the last word.
            script.seed = overrides.seed.or(script.seed);
            script.settings.extend(overrides.settings.iter().cloned());
            loaded.start_script(script, seed, Keyboard::scripted)?
        } else {
            loaded.start(seed, input)?
        };
        warn(&started.warnings);
        warn_of_overruled(overrides, loaded, &started);
        Ok((started, end))
    }
}

/// A save or a replay brings its own seed and settings.
fn warn_of_overruled(overrides: &Overrides, asked: &Loaded, started: &Started) {
    let (wanted, used) =
        (asked.cart.settings.assignments(), started.loaded.cart.settings.assignments());
    let is_given = |key: &String| overrides.settings.iter().any(|(given, _)| given == key);
    let overruled = wanted.iter().filter(|setting| is_given(&setting.0) && !used.contains(setting));
    let seed = overrides.seed.filter(|&seed| seed != started.seed).map(|_| "seed");
    for name in overruled.map(|(key, _)| key.as_str()).chain(seed) {
        say(format_args!(
            "tapecade: warning: the save or replay has its own `{name}`, so yours is ignored"
        ));
    }
}
