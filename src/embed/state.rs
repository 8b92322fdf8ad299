//! States, for a host that saves in every frame and rolls back.

use std::sync::Arc;

use super::{Console, Error};
use crate::console::{Scrollback, Time};
use crate::formats::save::Save;
use crate::formats::state::{Frame, Program, State};
use crate::lang::StateMismatch;
use crate::limits;
use crate::loader::Started;

/// The packed [`Program`] of a run. A state with the same bytes can be restored in place.
pub struct PackedProgram {
    bytes: Vec<u8>,
    compiled: Option<Arc<str>>,
}

impl Console {
    /// Writes the state of the run at the start of `buffer`, and returns its length.
    ///
    /// Unlike a [save](Self::save), a state is quick to make, holds the tones that are sounding, and
    /// does not grow with the length of the play. Consoles that are in step write the same bytes.
    /// Every later release reads it.
    ///
    /// # Errors
    ///
    /// The buffer is too small. A megabyte is enough for any of the bundled carts.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Cart, Console};
    /// let mut console = Console::new(&Cart::from_bytes("type.b", b"+[,]")?, 0)?;
    /// let mut state = vec![0; 10_000];
    /// console.write_state(&mut state)?;
    /// console.type_text("undone");
    /// console.run_frame();
    /// console.read_state(&state)?;
    /// assert_eq!(console.text().trim_end(), "");
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn write_state(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let room = buffer.len();
        let too_large = || Error::new(format!("the cart has outgrown a state of {room} bytes"));
        // A huge tape is not even copied.
        let tape = self.run.console.inspect().tape();
        if tape.bytes() > room && tape.used_bytes() > room {
            return Err(too_large());
        }
        let mut save = save_without_past(&mut self.run);
        let compiled = save.snapshot.machine.compiled.take();
        let program = self.program.get_or_insert_with(|| {
            let loaded = &self.run.loaded;
            let (cart, settings) = (loaded.carried(), loaded.recorded_settings());
            let program = Program { cart, settings, compiled };
            PackedProgram { bytes: program.to_bytes(), compiled: program.compiled }
        });
        let frame = Frame {
            number: self.frame_start.0 / Time::FRAME.0,
            voices: self.sound.synth.voices().to_vec(),
            samples: self.sound.samples.clone(),
            typed: self.typed.iter().copied().collect(),
            steered_frames: self.steered_frames,
        };
        State { program: &program.bytes, save, frame }.write(buffer).ok_or_else(too_large)
    }

    /// Goes on from a state, which may be followed by any other bytes. As with
    /// [`restore`](Self::restore), the source, settings and seed become those of the state.
    ///
    /// A state has no past keys, so no replay can be made from a save of what follows.
    ///
    /// # Errors
    ///
    /// The bytes are no state, are damaged, or are of another cart. The console is then unchanged.
    pub fn read_state(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let State { program, mut save, frame } = State::read(bytes).map_err(Error::new)?;
        let mismatch = || Error::new(StateMismatch);
        // The voices are tried first, so that a wrong one leaves the console as it was.
        self.silence().synth.set_voices(&frame.voices).map_err(Error::new)?;
        if frame.number > limits::FRAMES || frame.samples.len() as u64 > Time::FRAME.0 {
            return Err(mismatch());
        }
        match &self.program {
            Some(own) if own.bytes == program => {
                save.snapshot.machine.compiled.clone_from(&own.compiled);
                self.restore_in_place(save)?;
            }
            _ => {
                let Program { cart, settings, compiled } =
                    Program::from_bytes(program).map_err(Error::new)?;
                save.snapshot.machine.compiled.clone_from(&compiled);
                self.resume(Save { cart: Some(cart), settings, ..save }, "state")?;
                self.program = Some(PackedProgram { bytes: program.to_vec(), compiled });
            }
        }
        // The state's own settings give the volume.
        let mut sound = self.silence();
        sound.synth.set_voices(&frame.voices).map_err(Error::new)?;
        sound.samples = frame.samples;
        (self.sound, self.frame_start) = (sound, Time::from_frames(frame.number));
        (self.typed, self.steered_frames) = (frame.typed.into(), frame.steered_frames);
        Ok(())
    }

    /// This keeps the code that the engine has compiled.
    fn restore_in_place(&mut self, save: Save) -> Result<(), Error> {
        let before = save_without_past(&mut self.run);
        if let Err(mismatch) = self.run.console.restore_with_keys(&save.snapshot, save.keys) {
            let (loaded, settings) = (&self.run.loaded, self.run.loaded.recorded_settings());
            let run = loaded.resume(Save { settings, ..before }, loaded.live_keyboard());
            self.run = run.expect("a cart takes its own save back");
            return Err(Error::new(mismatch));
        }
        self.run.seed = save.seed;
        Ok(())
    }
}

/// It lacks the cart, the settings, the scrollback, and the keys that have arrived.
fn save_without_past(run: &mut Started) -> Save {
    let mut snapshot = run.console.snapshot(Scrollback::LeftOut);
    snapshot.keyboard.iter_mut().for_each(|keyboard| keyboard.arrived = 0);
    let keys = run.console.keyboard().map(|keyboard| keyboard.not_yet_queued().to_vec());
    let (fingerprint, keys) = (run.loaded.fingerprint(), keys.unwrap_or_default());
    Save { fingerprint, cart: None, seed: run.seed, settings: Vec::new(), keys, snapshot }
}
