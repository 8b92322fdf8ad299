//! A run on a terminal: real time, raw keys, colour and sound.

use std::fmt::Display;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use super::holds::Holds;
use super::keys::{KeyReader, Typed};
use super::painter::Painter;
use super::raw_mode::{InputModes, RawMode};
use super::{HostError, Outcome, Recorder};
use crate::cart::Size;
use crate::console::input::{Control, Key};
use crate::console::{Status, Time, Tone};
use crate::formats::preferences::Preferences;
use crate::host::native::{Speaker, say};
use crate::host::shared::pacer::Pacer;
use crate::loader::Started;
use crate::session::{PasteQueue, Playhead, Speed};

/// The share of a frame that a cart may take.
const WORK: Duration = Duration::from_millis(14);
/// For the last tone to get through the sound card.
const SOUND_LAG: Time = Time::from_millis(80);
/// It counts as SIGINT.
pub const CTRL_C: u8 = 2;
const HANG_UP: u8 = 1;

/// A terminal that does not know its size is taken to have the console's.
pub fn size() -> Size {
    match crossterm::terminal::size() {
        Ok((columns @ 1.., rows @ 1..)) => Size::new(columns.into(), rows.into()),
        _ => Size::STANDARD,
    }
}

pub fn run(
    started: &mut Started,
    until: Time,
    recorder: &mut dyn Recorder,
    pasted: &mut PasteQueue,
) -> Result<Outcome, HostError> {
    let ports = &started.loaded.cart.settings.ports;
    let is_typed = started.console.keyboard().is_some_and(|keyboard| !keyboard.is_scripted());
    let modes = InputModes {
        held: is_typed && ports.held.is_some(),
        mouse: is_typed && ports.pointer.is_some(),
    };
    let mut live = LiveRun {
        mode: RawMode::enter(size(), modes)?,
        modes,
        keys: KeyReader::open().ok(),
        holds: Holds::default(),
        painter: Painter::new(size()),
        pacer: Pacer::new(Instant::now()),
        playhead: Playhead { until, ..Playhead::at(started.console.time()) },
        pasted,
        speaker: None,
        sound_left: Time::ZERO,
        piped: None,
        started,
    };
    live.restart_picture();
    let outcome = live.play(recorder);
    live.painter.finish(live.started.console.screen());
    let (written, clipped) = (send(&mut live.painter), live.painter.clipped);
    drop(live);
    if clipped {
        let size = started.console.screen().size();
        say(format_args!(
            "tapecade: some of the cart's {size} screen did not fit on this terminal"
        ));
    }
    written?;
    outcome
}

struct LiveRun<'a> {
    mode: RawMode,
    modes: InputModes,
    started: &'a mut Started,
    painter: Painter,
    pacer: Pacer<Instant>,
    playhead: Playhead,
    keys: Option<KeyReader>,
    holds: Holds,
    pasted: &'a mut PasteQueue,
    /// Started by the first tone, so that a silent cart opens no device.
    speaker: Option<Speaker>,
    sound_left: Time,
    /// Standard input, once the cart has asked for it.
    piped: Option<Receiver<io::Result<Vec<u8>>>>,
}

impl LiveRun<'_> {
    fn play(&mut self, recorder: &mut dyn Recorder) -> Result<Outcome, HostError> {
        loop {
            if let Some(signal) = self.wait_for_frame()? {
                return Ok(Outcome::Interrupted(signal));
            }
            let (span, began) = (self.pacer.take_due(Instant::now()), Instant::now());
            let console = &mut self.started.console;
            self.pasted.feed(console);
            self.holds.advance(span, console);
            let turn = self.playhead.advance(console, span, Speed::NORMAL, |console, _| {
                if self.painter.is_far_behind(console.screen()) {
                    self.painter.paint(console.screen(), false);
                }
                began.elapsed() < WORK && !console.is_at_step_limit()
            });
            self.report(&turn.status)?;
            let console = &self.started.console;
            self.painter.paint_frame(console);
            send(&mut self.painter)?;
            turn.tones.iter().copied().try_for_each(|tone| recorder.hear(tone))?;
            while recorder.next_look() <= console.time() {
                recorder.look(console, console.time())?;
            }
            self.sound(span, turn.heard().collect());
            match turn.status {
                Status::NeedsInput => self.feed()?,
                Status::Over(ending) if self.sound_left == Time::ZERO => {
                    return Ok(Outcome::Over(ending));
                }
                Status::Reached if self.playhead.played >= self.playhead.until => {
                    return Ok(Outcome::TimeUp);
                }
                _ => {}
            }
        }
    }

    fn report(&mut self, status: &Status) -> io::Result<()> {
        if let &Status::Mark(offset) = status {
            self.say_above(self.started.describe_mark(offset))?;
        }
        while let Some(advice) = self.started.console.take_advice() {
            let ((key, value), remedy) = (advice.assignment(), advice.remedy());
            self.say_above(format_args!(
                "tapecade: {advice}; to {remedy}, add --set {key}={value}"
            ))?;
        }
        Ok(())
    }

    /// A line on standard error. On the terminal it goes above the picture, which is drawn again.
    fn say_above(&mut self, line: impl Display) -> io::Result<()> {
        if !io::stderr().is_terminal() {
            say(line);
            return Ok(());
        }
        self.painter.erase();
        send(&mut self.painter)?;
        self.mode.with_wrapping(|| say(format_args!("{line}\r")))?;
        self.restart_picture();
        Ok(())
    }

    /// The mouse is told in the terminal's rows, so a cart that takes it is drawn from the top.
    fn restart_picture(&mut self) {
        self.painter.restart(self.modes.mouse);
    }

    /// Takes keys until the next frame is due. Returns the signal that ends the run, if one comes.
    fn wait_for_frame(&mut self) -> Result<Option<u8>, HostError> {
        let due = self.pacer.next_frame();
        if self.mode.follow_job_control(size())? {
            self.restart_picture();
        }
        while let Some(keys) = self.keys.as_mut().filter(|_| self.mode.has_keys()) {
            for typed in keys.read(due - Instant::now()).map_err(HostError::Input)? {
                if let Some(signal) = self.take(typed)? {
                    return Ok(Some(signal));
                }
            }
            if Instant::now() >= due {
                break;
            }
        }
        self.painter.fit(size(), self.started.console.screen());
        thread::sleep(due - Instant::now());
        Ok(self.mode.take_signal())
    }

    /// Returns the signal that the key stands for, if it ends the run.
    fn take(&mut self, typed: Typed) -> io::Result<Option<u8>> {
        let console = &mut self.started.console;
        match typed {
            Typed::Press(control) if self.modes.held => self.holds.press(control, console),
            Typed::Press(control) => self.pasted.extend([control.into()]),
            // Directions repeat at the console's own pace.
            Typed::Repeat(Control::Button(_)) => {}
            Typed::Repeat(control) => console.repeat(control.into()),
            Typed::Release(control) => self.holds.release(control, console),
            Typed::FocusLost => self.holds.release_all(console),
            Typed::EndOfInput => self.pasted.extend([Key::EndOfInput]),
            Typed::ReportsReleases => self.holds.has_releases = self.mode.ask_for_releases()?,
            Typed::Mouse { column, row, button } if self.modes.mouse => {
                let cell = self.painter.cell_at(column, row, console.screen());
                console.point(cell.unwrap_or_default());
                match button {
                    Some((button, true)) if cell.is_some() => {
                        self.holds.press(Control::Mouse(button), console)
                    }
                    Some((button, false)) => self.holds.release(Control::Mouse(button), console),
                    _ => {}
                }
            }
            Typed::Mouse { .. } => {}
            Typed::Suspend => {
                self.holds.release_all(console);
                self.painter.finish(console.screen());
                send(&mut self.painter)?;
                self.speaker = None;
                self.mode.suspend();
            }
            Typed::Interrupt => return Ok(Some(CTRL_C)),
            Typed::HangUp => return Ok(Some(HANG_UP)),
        }
        Ok(None)
    }

    fn sound(&mut self, span: Time, tones: Vec<Tone>) {
        let ends = tones
            .iter()
            .map(|tone| tone.start + Time::from_millis(tone.note.millis.into()) + SOUND_LAG);
        self.sound_left = ends.fold(self.sound_left, Time::max) - span;
        if self.speaker.is_none() && !tones.is_empty() {
            self.speaker.insert(Speaker::start()).wait_until_ready();
        }
        let is_idle = self.sound_left == Time::ZERO && self.started.console.prompt().is_some();
        match &mut self.speaker {
            Some(speaker) if is_idle && tones.is_empty() => speaker.idle(span),
            Some(speaker) => {
                let own = self.started.loaded.cart.settings.volume.gain();
                speaker.play(span, tones, Preferences::default().gain() * own)
            }
            None => {}
        }
    }

    /// Reads on a thread, so that a pipe with nothing in it does not keep Ctrl+C waiting.
    fn feed(&mut self) -> Result<(), HostError> {
        let piped = self.piped.get_or_insert_with(|| {
            let (sender, receiver) = mpsc::sync_channel(1);
            let read = || {
                let mut bytes = vec![0; 1 << 16];
                io::stdin().read(&mut bytes).map(|length| bytes[..length].to_vec())
            };
            thread::spawn(move || while sender.send(read()).is_ok() {});
            receiver
        });
        if let Ok(bytes) = piped.recv_timeout(WORK) {
            self.started.console.feed(&bytes.map_err(HostError::Input)?);
        }
        Ok(())
    }
}

fn send(painter: &mut Painter) -> io::Result<()> {
    let mut terminal = io::stdout().lock();
    terminal.write_all(std::mem::take(&mut painter.pending).as_bytes())?;
    terminal.flush()
}
