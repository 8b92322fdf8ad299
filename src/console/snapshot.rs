//! A console at one moment. With the timed keys, it is all that rewinding, stepping back and
//! saving need.

use super::clock::Tick;
use super::input::{Input, KeyboardState, Stream, TimedKey};
use super::screen::PrinterState;
use super::{Console, LastFrame, Screen, State};
use crate::lang::{MachineState, Need, StateMismatch};

/// Its parts are open so that `formats` can convert them. [`Console::restore`] checks them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    pub machine: MachineState,
    pub state: State,
    pub now: Tick,
    pub steps: u64,
    pub screen: Screen,
    pub last_frame: Option<LastFrame>,
    pub printer: PrinterState,
    /// `None` for piped input, which belongs to the run and not to the console.
    pub keyboard: Option<KeyboardState>,
    /// How many bytes of the source's own input have been read, and how many reads went past its end.
    pub embedded: Option<(usize, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrollback {
    Kept,
    /// Restoring then keeps those lines of the console's own that are old enough.
    LeftOut,
}

impl Snapshot {
    /// Roughly, and without the tape.
    pub fn bytes(&self) -> usize {
        let keyboard = self.keyboard.as_ref().map_or(0, KeyboardState::bytes);
        size_of::<Self>()
            + self.screen.bytes()
            + self.last_frame.as_ref().map_or(0, |last| last.screen.bytes())
            + size_of_val(&*self.machine.returns)
            + keyboard
            + 1024
    }
}

impl Console {
    pub fn snapshot(&mut self, scrollback: Scrollback) -> Snapshot {
        while self.output.work_off_backlog() {}
        Snapshot {
            machine: self.machine.save(),
            state: self.state.clone(),
            now: self.clock.tick_after(0),
            steps: self.steps,
            screen: self.output.screen.copy(scrollback == Scrollback::Kept),
            last_frame: self.output.last_frame.clone(),
            printer: self.output.printer.state(),
            keyboard: self.keyboard().map(|keyboard| keyboard.state().clone()),
            embedded: self.embedded.as_ref().map(Stream::progress),
        }
    }

    /// As `restore`, with these keys in place of the run's own.
    pub fn restore_with_keys(
        &mut self,
        snapshot: &Snapshot,
        keys: Vec<TimedKey>,
    ) -> Result<(), StateMismatch> {
        if let Some(keyboard) = self.keyboard_mut() {
            keyboard.start_over(keys);
        }
        self.restore(snapshot)
    }

    /// A snapshot from a file is not trusted. After an error, drop the console.
    pub fn restore(&mut self, snapshot: &Snapshot) -> Result<(), StateMismatch> {
        let has_empty_range = matches!(snapshot.state, State::Waiting { need: Some(Need::Number { min, max, .. }), .. } if min > max);
        if has_empty_range || snapshot.steps > u64::MAX / 2 {
            return Err(StateMismatch);
        }
        self.clock = self.clock.set_to(snapshot.now).ok_or(StateMismatch)?;
        self.machine.restore(&snapshot.machine)?;
        self.output.drop_backlog();
        self.output.screen.restore(&snapshot.screen)?;
        if let Some(last) = &snapshot.last_frame {
            Screen::new(self.screen().size()).restore(&last.screen)?;
        }
        self.output.last_frame.clone_from(&snapshot.last_frame);
        self.output.printer.restore(&snapshot.printer);
        if let (Input::Keys(keyboard), Some(state)) = (&mut self.input, &snapshot.keyboard) {
            keyboard.restore(state)?;
        }
        if let (Some(stream), Some(progress)) = (&mut self.embedded, snapshot.embedded) {
            stream.restore(progress)?;
        }
        self.ports.forget_sample();
        self.output.revision += 1;
        self.state = snapshot.state.clone();
        self.steps = snapshot.steps;
        Ok(())
    }
}
