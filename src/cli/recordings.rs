//! The files that `tapecade run` writes.

use std::error::Error;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

use super::animation::GifRecorder;
use super::inputs::Inputs;
use super::kept::KeptFile;
use super::wav::WavRecorder;
use super::{Failure, standard_output};
use crate::console::{Console, Ending, Time, Tone};
use crate::host::native::{Spool, is_same_file};
use crate::host::terminal::{Outcome, Recorder};
use crate::loader::Started;
use crate::render::Canvas;
use crate::seam::WriteError;
use crate::text;

/// How long a GIF stays on its last screen, if the cart has ended.
const LAST_LOOK: Time = Time::from_millis(2000);

#[derive(Debug, Default, Args)]
#[command(
    next_help_heading = "Files to write (one may be - for standard output, in place of what the cart prints)"
)]
pub struct Outputs {
    /// The final screen as text
    #[arg(long, value_name = "FILE")]
    screen: Option<PathBuf>,
    /// The final screen as a picture
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// All the sound
    #[arg(long, value_name = "FILE")]
    wav: Option<PathBuf>,
    /// The run as an animation
    #[arg(long, value_name = "FILE")]
    gif: Option<PathBuf>,
    /// The state where the run stops
    #[arg(long, value_name = "FILE")]
    save_state: Option<PathBuf>,
    /// A replay of the keys, from a script or a terminal
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

/// They are started before the run, so that a wrong path costs none.
pub struct Recordings {
    screen: Option<Spool>,
    png: Option<Spool>,
    wav: Option<WavRecorder>,
    gif: Option<GifRecorder>,
    pub kept: Option<KeptFile>,
    state: Option<Spool>,
    replay: Option<Spool>,
}

impl Outputs {
    fn paths(&self) -> impl Iterator<Item = &Path> {
        let all = [&self.screen, &self.png, &self.wav, &self.gif, &self.save_state, &self.record];
        all.into_iter().filter_map(Option::as_deref)
    }

    /// Whether one of them takes the place of what the cart prints.
    pub fn take_standard_output(&self) -> bool {
        self.paths().any(standard_output::is_named)
    }

    fn check_standard_output(&self) -> Result<(), Failure> {
        if self.paths().filter(|path| standard_output::is_named(path)).count() > 1 {
            return Err(Failure::Usage("only one output can be `-`, for standard output".into()));
        }
        let binary = [&self.png, &self.wav, &self.gif, &self.save_state];
        if binary.into_iter().filter_map(Option::as_deref).any(standard_output::is_named) {
            standard_output::refuse_terminal("a file that is not text")?;
        }
        Ok(())
    }

    /// None of them may be one of the `inputs`. A state may replace the one that was loaded.
    pub fn start(
        &self,
        Started { console, loaded, .. }: &Started,
        mut inputs: Inputs,
        loaded_state: Option<&Path>,
    ) -> Result<Recordings, Failure> {
        if self.record.is_some() && console.keyboard().is_none() {
            return Err(Failure::Usage(
                "--record needs keys, from --keys or a terminal, and not piped input".into(),
            ));
        }
        let is_replaced =
            |state: &Path| self.save_state.as_ref().is_some_and(|new| is_same_file(new, state));
        inputs.add(loaded_state.filter(|state| !is_replaced(state)));
        self.check_standard_output()?;
        for output in self.paths().filter(|path| !standard_output::is_named(path)) {
            if inputs.contains(output) {
                let output = text::printable_path(output);
                return Err(Failure::Usage(format!(
                    "{output} is an input of this run or another output, and would be overwritten"
                )));
            }
            inputs.add(Some(output));
        }
        let spool =
            |path: &Option<PathBuf>| path.as_deref().map(standard_output::spool).transpose();
        Ok(Recordings {
            screen: spool(&self.screen)?,
            png: spool(&self.png)?,
            wav: spool(&self.wav)?
                .map(|wav| WavRecorder::new(wav, loaded.cart.settings.volume))
                .transpose()?,
            gif: spool(&self.gif)?.map(|gif| GifRecorder::new(gif, console)).transpose()?,
            kept: None,
            state: spool(&self.save_state)?,
            replay: spool(&self.record)?,
        })
    }
}

impl Recorder for Recordings {
    fn hear(&mut self, tone: Tone) -> Result<(), WriteError> {
        self.wav.as_mut().map_or(Ok(()), |wav| wav.play(tone))
    }

    fn next_look(&self) -> Time {
        self.gif.as_ref().map_or(Time::NEVER, |gif| gif.next_look)
    }

    fn look(&mut self, console: &Console, unchanged_until: Time) -> Result<(), WriteError> {
        self.gif.as_mut().map_or(Ok(()), |gif| gif.look(console, unchanged_until))
    }
}

impl Recordings {
    /// Writes every file that it can, and returns the first failure.
    pub fn finish(
        self,
        started: &mut Started,
        until: Time,
        outcome: Option<&Outcome>,
    ) -> Result<(), WriteError> {
        let picture = started.console.picture(0);
        let end = started.console.time().min(until);
        let ending = match outcome {
            Some(Outcome::Over(ending)) => Some(ending),
            _ => None,
        };
        let ends_itself = ending.is_some_and(|ending| *ending != Ending::StepLimit);
        let stop = if ends_itself { Time::NEVER } else { end };
        let last_look = if ending.is_some() { end + LAST_LOOK } else { end };
        let results = [
            self.kept.map(|kept| kept.write(started)),
            self.state.map(|spool| commit(spool, started.save().into_bytes())),
            self.replay.map(|spool| commit(spool, started.replay(stop).to_bytes())),
            self.screen.map(|spool| spool.commit_bytes(picture.text().as_bytes())),
            self.png.map(|spool| commit(spool, Canvas::showing(picture.clone()).to_png(None))),
            self.gif.map(|gif| gif.finish(&started.console, last_look)),
            self.wav.map(|wav| wav.finish(end, ending.is_some())),
        ];
        results.into_iter().flatten().collect()
    }
}

fn commit(
    spool: Spool,
    bytes: Result<Vec<u8>, impl Error + Send + Sync + 'static>,
) -> Result<(), WriteError> {
    let bytes = bytes.map_err(|cause| spool.error(io::Error::other(cause)))?;
    spool.commit_bytes(&bytes)
}
