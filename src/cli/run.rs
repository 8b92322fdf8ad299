//! `tapecade run`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::cart_options::CartOptions;
use super::failure::{Failure, warn};
use crate::console::input::{Input, Keyboard, Script, Stream};
use crate::console::{Console, Ending, Time};
use crate::files::{self, Draft};
use crate::loader::{Loaded, Origin, Overrides, Started};
use crate::render::Canvas;
use crate::terminal::{self, Outcome, say};
use crate::text;
use crate::wav::WavRecorder;

#[derive(Debug, Args)]
pub struct Run {
    /// A file, a bundled cart's name, or - for standard input (with --lang)
    cart: PathBuf,
    #[command(flatten)]
    options: RunOptions,
    #[command(flatten)]
    cart_options: CartOptions,
}

#[derive(Debug, Default, Args)]
pub struct RunOptions {
    /// Take input from a script, with lines such as `250 Enter`
    #[arg(long, value_name = "FILE")]
    keys: Option<PathBuf>,
    /// Stop when the clock reaches N/60 s
    #[arg(long, value_name = "N")]
    frames: Option<u64>,
    /// Stop with status 3 after N steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Write the final screen as text
    #[arg(long, value_name = "FILE")]
    screen: Option<PathBuf>,
    /// Write the final screen as a picture
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Write all the sound
    #[arg(long, value_name = "FILE")]
    wav: Option<PathBuf>,
    /// End with `steps=N clock_ms=N` on standard error
    #[arg(long)]
    stats: bool,
}

/// The files that a run writes. They are started first, so that a wrong path costs no run.
struct Recordings {
    screen: Option<Draft>,
    png: Option<Draft>,
    wav: Option<WavRecorder>,
}

impl Run {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let overrides = self.cart_options.overrides()?;
        let loaded = Origin::named(&self.cart)?.load(&overrides)?;
        self.options.run(&loaded, &overrides)
    }
}

impl RunOptions {
    pub fn run(&self, loaded: &Loaded, overrides: &Overrides) -> Result<ExitCode, Failure> {
        let script = self.keys.clone().map(|path| Origin::File(path).read_script()).transpose()?;
        let scripts_seed = script.as_ref().and_then(|script| script.seed);
        let seed = overrides.seed.or(scripts_seed).unwrap_or_else(|| overrides.seed());
        let Started { mut console, warnings } = loaded.start(seed, input(loaded, script))?;
        warn(&warnings);
        console.limit_steps(self.max_steps.unwrap_or(u64::MAX));

        let recordings = self.start_recordings(loaded)?;
        let status = self.play(&mut console, loaded, recordings).unwrap_or_else(Failure::report);
        if self.stats {
            say(format_args!("steps={} clock_ms={}", console.steps(), console.time().millis()));
        }
        Ok(status)
    }

    fn play(
        &self,
        console: &mut Console,
        loaded: &Loaded,
        mut recordings: Recordings,
    ) -> Result<ExitCode, Failure> {
        let until = self.frames.map_or(Time::NEVER, Time::from_frames);
        let mut listener = |tone| recordings.wav.as_mut().map_or(Ok(()), |wav| wav.play(tone));
        let outcome = terminal::run(console, until, &mut listener)?;
        recordings.finish(console, until, &outcome)?;
        match outcome {
            Outcome::Over(Ending::Fault(fault)) => {
                Err(Failure::Fault(Box::new(loaded.cart.explain(&fault))))
            }
            Outcome::Over(Ending::StepLimit) => Err(Failure::StepLimit(console.steps())),
            Outcome::Interrupted(signal) => Ok(ExitCode::from(128 + signal)),
            _ => Ok(ExitCode::SUCCESS),
        }
    }

    fn start_recordings(&self, loaded: &Loaded) -> Result<Recordings, Failure> {
        let is_input = |output: &Path| {
            let is_script =
                self.keys.as_ref().is_some_and(|keys| files::is_same_file(keys, output));
            is_script || loaded.origin.files().any(|input| files::is_same_file(&input, output))
        };
        let mut outputs = [&self.screen, &self.png, &self.wav].into_iter().flatten();
        if let Some(output) = outputs.find(|output| is_input(output)) {
            let output = text::printable_path(output);
            return Err(Failure::Usage(format!(
                "{output} is an input of this run, and would be overwritten"
            )));
        }
        Ok(Recordings {
            screen: self.screen.as_deref().map(Draft::new).transpose()?,
            png: self.png.as_deref().map(Draft::new).transpose()?,
            wav: self.wav.as_deref().map(WavRecorder::new).transpose()?,
        })
    }
}

fn input(loaded: &Loaded, script: Option<Script>) -> Input {
    match script {
        Some(script) => Input::Keys(Keyboard::scripted(loaded.cart.settings.buttons, &script.keys)),
        // A cart that came on standard input has used it up, which leaves the terminal's keys.
        None if io::stdout().is_terminal()
            && (io::stdin().is_terminal() || loaded.origin == Origin::Stdin) =>
        {
            loaded.live_keyboard()
        }
        None => Input::Stream(Stream::new(io::stdin().is_terminal())),
    }
}

impl Recordings {
    fn finish(self, console: &Console, until: Time, outcome: &Outcome) -> Result<(), Failure> {
        let picture = || console.screen().picture(0);
        if let Some(draft) = self.screen {
            draft.commit_bytes(picture().text().as_bytes())?;
        }
        if let Some(draft) = self.png {
            let png =
                Canvas::showing(picture()).to_png().map_err(|cause| draft.error(cause.into()))?;
            draft.commit_bytes(&png)?;
        }
        if let Some(wav) = self.wav {
            wav.finish(console.time().min(until), matches!(outcome, Outcome::Over(_)))?;
        }
        Ok(())
    }
}
