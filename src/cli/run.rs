//! `tapecade run`

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::cart_options::CartOptions;
use super::inputs::Inputs;
use super::kept::KeptFile;
use super::recordings::{Outputs, Recordings};
use super::start::Start;
use super::{Failure, cart_argument, standard_output};
use crate::console::input::{Input, Stream};
use crate::console::{Ending, Time};
use crate::host::native::say;
use crate::host::terminal::{self, Outcome, Portion};
use crate::loader::{CartFiles, Loaded, Overrides, Started};
use crate::session::PasteQueue;
use crate::text;

#[derive(Debug, Args)]
pub struct Run {
    /// A file, a bundled cart's name, or - for standard input (with --lang)
    #[arg(required = !cart_argument::is_exported())]
    cart: Option<PathBuf>,
    /// Run this source in place of a CART (with --lang)
    #[arg(
        short = 'e',
        long,
        value_name = "CODE",
        conflicts_with = "cart",
        allow_hyphen_values = true
    )]
    eval: Option<String>,
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    options: RunOptions,
    #[command(flatten)]
    cart_options: CartOptions,
}

#[derive(Debug, Default, Args)]
pub struct RunOptions {
    /// Take input from a script, with lines such as `250 Enter`
    #[arg(long, value_name = "FILE", conflicts_with = "replay")]
    keys: Option<PathBuf>,
    /// Stop when the clock reaches N/60 s
    #[arg(long, value_name = "N")]
    frames: Option<u64>,
    /// Stop with status 3 after N steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Read the cart's kept cells from this file, if it is there, and write them back
    #[arg(long, value_name = "FILE")]
    keep: Option<PathBuf>,
    /// End with `steps=N clock_ms=N` on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    outputs: Outputs,
}

impl Run {
    pub fn execute(self) -> Result<ExitCode, Failure> {
        let overrides = self.cart_options.overrides()?;
        let cart = match &self.eval {
            Some(_) if overrides.language.is_none() => {
                return Err(Failure::Usage(
                    "-e needs --lang, to say what the code is written in".into(),
                ));
            }
            Some(code) => Some(cart_argument::from_code(code, overrides.language)),
            None => cart_argument::read_or_exported(self.cart.as_deref(), overrides.language),
        };
        let cart = cart.ok_or_else(|| Failure::Usage("there is no CART to run".into()))??;
        self.options.run(&cart, &overrides, &self.start)
    }
}

impl RunOptions {
    pub fn run(
        &self,
        cart: &CartFiles,
        overrides: &Overrides,
        start: &Start,
    ) -> Result<ExitCode, Failure> {
        let loaded = &Loaded::parse(cart, overrides)?;
        let is_quiet = self.outputs.take_standard_output();
        let input = unscripted_input(loaded, !is_quiet && io::stdout().is_terminal());
        let (mut started, end) = start.start(loaded, overrides, self.keys.as_ref(), input)?;
        started.console.limit_steps(self.max_steps.unwrap_or(u64::MAX));
        let until = self.frames.map_or(end, Time::from_frames).min(end);

        let mut inputs = Inputs::of(cart);
        inputs.add(self.keys.as_deref());
        inputs.add(start.replay.as_deref());
        let kept = self.open_kept(loaded, &mut started, start, &inputs)?;
        inputs.add(self.keep.as_deref());
        let mut recordings = self.outputs.start(&started, inputs, start.load_state.as_deref())?;
        recordings.kept = kept;
        let status =
            play(&mut started, until, recordings, is_quiet).unwrap_or_else(Failure::report);
        if self.stats {
            say(format_args!(
                "steps={} clock_ms={}",
                started.console.steps(),
                started.console.time().millis()
            ));
        }
        Ok(status)
    }

    fn open_kept(
        &self,
        cart: &Loaded,
        started: &mut Started,
        start: &Start,
        inputs: &Inputs,
    ) -> Result<Option<KeptFile>, Failure> {
        let Some(path) = &self.keep else { return Ok(None) };
        standard_output::refuse(path, "--keep reads its file too")?;
        if cart.cart.settings.ports.keep.is_empty() {
            return Err(Failure::Usage("--keep needs a cart that sets `ports.keep`".into()));
        }
        if inputs.contains(path) {
            let path = text::printable_path(path);
            return Err(Failure::Usage(format!(
                "{path} is an input of this run, and would be overwritten"
            )));
        }
        // A replay has the values that it was played with, and must not take a record away.
        let is_replay =
            start.replay.is_some() || (self.keys.is_some() && started.console.is_owed_kept_cells());
        if is_replay { Ok(None) } else { KeptFile::open(path, started).map(Some) }
    }
}

fn play(
    started: &mut Started,
    until: Time,
    mut recordings: Recordings,
    is_quiet: bool,
) -> Result<ExitCode, Failure> {
    let outcome = if is_quiet {
        terminal::run_quietly(started, until, &mut recordings)
    } else {
        terminal::run(
            started,
            until,
            &mut recordings,
            &mut PasteQueue::default(),
            Portion::AllInHand,
        )
    };
    // The files are written however the run has ended, even by failing to print.
    let written = recordings.finish(started, until, outcome.as_ref().ok());
    let outcome = outcome?;
    written?;
    match outcome {
        Outcome::Over(Ending::Fault(fault)) => {
            Err(Failure::Fault(Box::new(started.loaded.cart.explain(&fault))))
        }
        Outcome::Over(Ending::StepLimit) => Err(Failure::StepLimit(started.console.steps())),
        Outcome::Interrupted(signal) => Ok(ExitCode::from(128 + signal)),
        _ => Ok(ExitCode::SUCCESS),
    }
}

fn unscripted_input(loaded: &Loaded, is_on_terminal: bool) -> Input {
    // A cart that came on standard input has used it up, which leaves the terminal's keys.
    let typed = io::stdin().is_terminal();
    if is_on_terminal && (typed || cart_argument::came_on_standard_input(&loaded.origin)) {
        loaded.live_keyboard()
    } else {
        Input::Stream(Stream::new(typed))
    }
}
