//! A run with no interface, as `tapecade run` makes through pipes. The tests hold the built player
//! to the native program with it, and the benchmark times it.

use std::error::Error;
use std::iter;

use serde::{Deserialize, Serialize};

use super::files::DroppedFiles;
use super::protocol::{Order, Page};
use crate::cart::settings::{Assignment, Volume};
use crate::console::input::{Input, Keyboard, Stream};
use crate::console::{Ending, Status, Synth, Time, Tone};
use crate::lang::Engine;
use crate::loader::{self, CartFiles, Loaded, Origin, Overrides, Started};

/// Files go by the names that they were dropped under.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Run {
    cart: String,
    keys: Option<String>,
    replay: Option<String>,
    load_state: Option<String>,
    settings: Vec<Assignment>,
    seed: Option<u64>,
    frames: Option<u64>,
    max_steps: Option<u64>,
    is_plain: bool,
    is_portable: bool,
    /// Download the samples, a save and a replay too, beside what is printed.
    records: bool,
}

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    error: Option<String>,
    is_at_step_limit: bool,
    steps: u64,
    clock_millis: u64,
    screen: String,
}

pub fn run(page: &dyn Page, dropped: &DroppedFiles, run: Run, stdin: &[u8]) {
    dropped.take_paths();
    let outcome =
        start(dropped, &run).and_then(|(started, end)| play(page, started, end, &run, stdin));
    let failed =
        |error: Box<dyn Error>| Outcome { error: Some(error.to_string()), ..Outcome::default() };
    page.tell(&Order::Ran(&outcome.unwrap_or_else(failed)));
}

/// Returns a replay's end too.
fn start(
    DroppedFiles { files, .. }: &DroppedFiles,
    run: &Run,
) -> Result<(Started, Time), Box<dyn Error>> {
    let engine = match (run.is_plain, run.is_portable) {
        (true, _) => Engine::Plain,
        (_, true) => Engine::Portable,
        _ => Engine::Fast,
    };
    let overrides = Overrides { settings: run.settings.clone(), engine, ..Overrides::default() };
    let cart = CartFiles::read(files, Origin::File(DroppedFiles::path(&run.cart)), None)?;
    let (cart, seed) = (Loaded::parse(&cart, &overrides)?, run.seed.unwrap_or(0));
    let piped = Input::Stream(Stream::new(false));
    Ok(if let Some(name) = &run.replay {
        let (version, replay) = cart.read_replay(files, &DroppedFiles::path(name))?;
        let keyboard =
            if replay.end == Some(Time::NEVER) { Keyboard::scripted } else { Keyboard::live };
        let end = replay.end.unwrap_or(Time::NEVER);
        (version.start_script(replay, seed, keyboard)?, end)
    } else if let Some(name) = &run.load_state {
        let (version, save) = cart.read_named_save(files, &DroppedFiles::path(name))?;
        (version.resume(save, piped)?, Time::NEVER)
    } else if let Some(name) = &run.keys {
        let mut script = loader::read_script(files, &DroppedFiles::path(name))?;
        script.seed = run.seed.or(script.seed);
        (cart.start_script(script, seed, Keyboard::scripted)?, Time::NEVER)
    } else {
        (cart.start(seed, piped)?, Time::NEVER)
    })
}

fn play(
    page: &dyn Page,
    mut started: Started,
    end: Time,
    run: &Run,
    mut stdin: &[u8],
) -> Result<Outcome, Box<dyn Error>> {
    let until = run.frames.map_or(end, Time::from_frames).min(end);
    let (console, mut tones) = (&mut started.console, Vec::new());
    console.limit_steps(run.max_steps.unwrap_or(u64::MAX));
    console.keep_transcript();
    let ending = loop {
        match console.run(until) {
            Status::Busy | Status::Mark(_) => {}
            Status::NeedsInput => console.feed(std::mem::take(&mut stdin)),
            Status::Reached => break None,
            Status::Over(ending) => break Some(ending),
        }
    };
    tones.extend(console.take_tones());
    let download = |name, bytes: &[u8]| _ = page.ask(&Order::Download { name }, bytes);
    download("stdout", &console.take_transcript());
    let outcome = Outcome {
        error: match &ending {
            Some(Ending::Fault(fault)) => Some(started.loaded.cart.explain(fault).to_string()),
            _ => None,
        },
        is_at_step_limit: ending == Some(Ending::StepLimit),
        steps: console.steps(),
        clock_millis: console.time().millis(),
        screen: console.picture(0).text(),
    };
    if run.records {
        let now = console.time().min(until);
        download("samples", &samples(tones, now, started.loaded.cart.settings.volume));
        download("save", &started.save().into_bytes()?);
        download(
            "replay",
            &started.replay(if ending.is_some() { Time::NEVER } else { now }).to_bytes()?,
        );
    }
    Ok(outcome)
}

/// As little-endian `f32`s.
fn samples(tones: Vec<Tone>, end: Time, volume: Volume) -> Vec<u8> {
    let (mut synth, mut tones) = (Synth::for_cart(volume), tones.into_iter().peekable());
    let sample = |now| {
        iter::from_fn(|| tones.next_if(|tone| tone.start <= Time(now)))
            .for_each(|tone| synth.start(tone.note));
        synth.next_sample().to_le_bytes()
    };
    (0..end.0).flat_map(sample).collect()
}
