//! The files that `tapecade run` writes.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::Failure;
use crate::console::{Console, Ending, Time, Tone};
use crate::files::{self, Spool, WriteError};
use crate::loader::Started;
use crate::record::{Animation, Save, WavRecorder};
use crate::render::Canvas;
use crate::terminal::{Outcome, Recorder};
use crate::text;

type Gif = Animation<BufWriter<File>>;

/// How long a GIF stays on its last screen, if the cart has ended.
const LAST_LOOK: Time = Time::from_millis(2000);

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Files to write")]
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
    gif: Option<(Gif, Spool)>,
    next_look: Time,
    state: Option<Spool>,
    replay: Option<Spool>,
}

impl Outputs {
    /// None of them may be one of the `inputs`. A state may replace the one that was loaded.
    pub fn start(
        &self,
        console: &Console,
        inputs: Vec<PathBuf>,
        loaded_state: Option<&Path>,
    ) -> Result<Recordings, Failure> {
        if self.record.is_some() && console.keyboard().is_none() {
            return Err(Failure::Usage(
                "--record needs keys, from --keys or a terminal, and not piped input".into(),
            ));
        }
        let is_replaced = |state: &Path| {
            self.save_state.as_ref().is_some_and(|new| files::is_same_file(new, state))
        };
        let mut taken = inputs;
        taken.extend(loaded_state.filter(|state| !is_replaced(state)).map(Path::to_owned));
        for output in
            [&self.screen, &self.png, &self.wav, &self.gif, &self.save_state, &self.record]
                .into_iter()
                .flatten()
        {
            if taken.iter().any(|other| files::is_same_file(other, output)) {
                let output = text::printable_path(output);
                return Err(Failure::Usage(format!(
                    "{output} is an input of this run or another output, and would be overwritten"
                )));
            }
            taken.push(output.clone());
        }
        let spool = |path: &Option<PathBuf>| path.as_deref().map(Spool::new).transpose();
        let animate = |spool: Spool| {
            let gif = Gif::new(spool.writer()?, console.screen().size());
            Ok::<_, WriteError>((gif.map_err(|cause| spool.error(cause))?, spool))
        };
        Ok(Recordings {
            screen: spool(&self.screen)?,
            png: spool(&self.png)?,
            wav: self.wav.as_deref().map(WavRecorder::new).transpose()?,
            gif: spool(&self.gif)?.map(animate).transpose()?,
            next_look: if self.gif.is_some() { console.time() + Gif::FRAME } else { Time::NEVER },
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
        self.next_look
    }

    fn look(&mut self, console: &Console) -> Result<(), WriteError> {
        let Some((gif, spool)) = &mut self.gif else { return Ok(()) };
        let (mut screen, time) = (console.screen().picture(0), self.next_look - Gif::FRAME);
        if !time.is_lit() {
            screen.hide_blinking();
        }
        self.next_look += Gif::FRAME;
        gif.show(screen, time).map_err(|cause| spool.error(cause))
    }
}

impl Recordings {
    pub fn finish(
        self,
        started: &mut Started,
        until: Time,
        outcome: &Outcome,
    ) -> Result<(), WriteError> {
        let picture = started.console.screen().picture(0);
        let (end, has_ended) =
            (started.console.time().min(until), matches!(outcome, Outcome::Over(_)));
        if let Some(spool) = self.screen {
            spool.commit_bytes(picture.text().as_bytes())?;
        }
        if let Some((mut gif, spool)) = self.gif {
            let finished = gif
                .show(picture.clone(), self.next_look - Gif::FRAME)
                .and_then(|()| gif.finish(if has_ended { end + LAST_LOOK } else { end })?.flush());
            finished.map_err(|cause| spool.error(cause))?;
            spool.commit()?;
        }
        if let Some(spool) = self.png {
            let png =
                Canvas::showing(picture).to_png(None).map_err(|cause| spool.error(cause.into()))?;
            spool.commit_bytes(&png)?;
        }
        if let Some(wav) = self.wav {
            wav.finish(end, has_ended)?;
        }
        if let Some(spool) = self.state {
            spool.commit_bytes(&Save::of(started).to_bytes(&started.loaded))?;
        }
        if let Some(spool) = self.replay {
            let ends_itself =
                matches!(outcome, Outcome::Over(ending) if *ending != Ending::StepLimit);
            let stop = if ends_itself { Time::NEVER } else { end };
            spool.commit_bytes(started.replay(stop).to_string().as_bytes())?;
        }
        Ok(())
    }
}
