//! The plain Easyfuck engine: one command at a time, as the language is defined.

use super::compile::compile;
use super::functions::Functions;
use super::op::{Device, Name, Op};
use super::source::{self, Parts};
use crate::cart::settings::{self, Waves};
use crate::cart::{Cart, SourceError};
use crate::lang::machine::{Step, effect, need, run_steps};
use crate::lang::program::{Address, Program};
use crate::lang::random::Random;
use crate::lang::tape::{Tape, TapeFull};
use crate::lang::{
    Echo, Effect, Inspection, Machine, MachineState, Need, Note, Run, StateMismatch, Stop, Wave,
};
use crate::limits;

pub struct Easyfuck {
    options: settings::Easyfuck,
    /// No line ending in the data may be changed.
    exact_data: bool,
    pub(super) program: Program<Op>,

    pub(super) next: usize,
    pub(super) tape: Tape<u8>,
    pub(super) storage: u8,
    pub(super) flag: bool,
    pub(super) h_table: bool,
    pub(super) functions: Functions,
    pub(super) returns: Vec<Address>,
    pub(super) random: Random,
}

impl Machine for Easyfuck {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        let parts = Parts::of(source, from, self.options.paired_comments);
        let data_start = parts.data_start.unwrap_or_default();
        let crlf = parts.typed_data().find("\r\n").filter(|_| !self.exact_data);
        let notice = crlf
            .map(|at| SourceError::new(data_start + at, "each CRLF in the data is read as one LF"));
        let cells = source::cells(&parts.data(self.exact_data));
        let has_data = !cells.is_empty();
        let tape = Tape::holding(cells).map_err(|full| SourceError::new(data_start, full))?;

        let (quirks, functions) = (self.options.original_quirks, &mut self.functions);
        self.next = self.program.append(|program| compile(parts, quirks, functions, program))?;
        self.returns.clear();
        self.flag = false;
        if has_data {
            self.tape = tape;
        }
        Ok(Vec::from_iter(notice))
    }

    fn run(&mut self, budget: u64) -> Run {
        run_steps(self, budget, Self::leave_finished_bodies, Self::step)
    }

    fn answer(&mut self, answer: Option<i64>) {
        let [high, low] = (answer.unwrap_or(0) as u16).to_be_bytes();
        self.tape.set(low);
        let asking = self.program.ops.get(self.next.wrapping_sub(1));
        if let Some(Op::Device(Device::ReadWide | Device::Seconds)) = asking {
            self.set_high(high);
        }
    }

    fn asking_at(&self) -> usize {
        self.program.offset_before(self.next)
    }

    fn save(&self) -> MachineState {
        self.state()
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        self.set_state(state)
    }

    fn set_marks(&mut self, is_marked: &dyn Fn(usize) -> bool) {
        let mut has_changed = false;
        for (op, offset) in self.program.with_offsets_mut() {
            if matches!(op, Op::Home | Op::MarkedHome) {
                let wanted = if is_marked(offset) { Op::MarkedHome } else { Op::Home };
                has_changed |= std::mem::replace(op, wanted) != wanted;
            }
        }
        if has_changed {
            self.functions.start_generation();
        }
    }

    fn inspect(&self) -> &dyn Inspection {
        self
    }

    fn tape_mut(&mut self) -> &mut dyn crate::lang::TapeAccess {
        &mut self.tape
    }
}

impl Easyfuck {
    pub fn new(cart: &Cart, seed: u64) -> Self {
        let options = cart.settings.easyfuck;
        Self {
            options,
            exact_data: cart.packed || options.original_quirks,
            program: Program::default(),
            next: 0,
            tape: Tape::default(),
            storage: 0,
            flag: false,
            h_table: false,
            functions: Functions::default(),
            returns: Vec::new(),
            random: Random::new(seed),
        }
    }

    /// Passes every `)`, which takes no step. Says whether a command follows.
    #[inline(always)]
    fn leave_finished_bodies(&mut self) -> bool {
        loop {
            match self.program.ops.get(self.next) {
                Some(Op::LambdaEnd) => self.next += 1,
                Some(Op::FunctionEnd) => self.next = self.pop_return(),
                next => return next.is_some(),
            }
            self.flag = false;
        }
    }

    fn pop_return(&mut self) -> usize {
        self.returns.pop().unwrap_or(self.program.end()) as usize
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let here = self.next;
        let (cell, storage) = (self.tape.get(), self.storage);
        let had_flag = std::mem::take(&mut self.flag);
        self.next += 1;
        match self.program.ops[here] {
            Op::Right => self.shift(1).map_err(|full| self.program.fault(here, full))?,
            Op::Left => self.shift(-1).map_err(|full| self.program.fault(here, full))?,
            Op::Leap => self.shift(cell as i8).map_err(|full| self.program.fault(here, full))?,
            Op::Home => self.tape.seek(0),
            Op::MarkedHome => {
                self.tape.seek(0);
                return Ok(Some(Stop::Mark(self.asking_at())));
            }
            Op::Unexplore if self.tape.unexplore() => {}
            Op::Unexplore => self.set_flagged((0, true)),

            Op::Set(value) => self.tape.set(value),
            Op::Increment => self.set_flagged(cell.overflowing_add(1)),
            Op::Decrement => self.set_flagged(cell.overflowing_sub(1)),
            Op::Store => self.storage = cell,
            Op::Fetch => self.tape.set(storage),
            Op::Swap => {
                self.tape.set(storage);
                self.storage = cell;
            }
            Op::Add => self.set_flagged(cell.overflowing_add(storage)),
            Op::Subtract => self.set_flagged(cell.overflowing_sub(storage)),
            Op::Multiply => self.set_flagged(cell.overflowing_mul(storage)),
            Op::Divide => self.tape.set(cell.checked_div(storage).unwrap_or(0)),
            Op::Remainder => {
                let by_zero = if self.options.original_quirks { 0 } else { cell };
                self.tape.set(cell.checked_rem(storage).unwrap_or(by_zero));
            }
            Op::Root => self.tape.set(cell.isqrt()),
            Op::Max => self.tape.set(cell.max(storage)),
            Op::ShiftLeft => self.set_flagged((cell << 1, cell >= 0x80)),
            Op::ShiftRight => self.set_flagged((cell >> 1, cell & 1 == 1)),
            Op::Not => self.tape.set(!cell),
            Op::Or => self.tape.set(cell | storage),
            Op::And => self.tape.set(cell & storage),
            Op::Xor => self.tape.set(cell ^ storage),
            Op::Mirror => self.tape.set(cell.reverse_bits()),
            Op::Random => self.tape.set(self.random.top_bits(8)),

            // On a one-cell tape both halves are one cell, so the order of the writes shows.
            Op::WideMultiply => {
                let (product, overflow) = self.wide().overflowing_mul(storage.into());
                self.set_high((product >> 8) as u8);
                self.set_flagged((self.tape.get().wrapping_mul(storage), overflow));
            }
            Op::WideDivide => {
                let divisor = if storage == 0 { 256 } else { u16::from(storage) };
                self.tape.set((self.wide() / divisor) as u8);
                self.set_high((u16::from(self.high()) / divisor) as u8);
            }
            Op::WideRoot => {
                let root = self.wide().isqrt();
                self.set_high(0);
                self.tape.set(root as u8);
            }
            Op::Device(device) => return self.use_device(device),

            Op::LoopStart { exit } if cell == 0 => self.next = exit as usize,
            Op::LoopEnd { body } if cell != 0 => self.next = body as usize,
            Op::Unless(target) if !had_flag => self.next = target as usize,
            Op::LoopStart { .. } | Op::LoopEnd { .. } | Op::Unless(_) | Op::Nothing => {}
            Op::Jump(target) => self.next = target as usize,
            Op::Define { name, end } => {
                self.functions.define(name, self.next as Address);
                self.next = end as usize;
            }
            Op::Call(name) => self.call(name, had_flag, true)?,
            Op::TailCall(name) => self.call(name, had_flag, false)?,
            Op::Lambda { .. } => self.flag = had_flag,
            Op::Return => self.next = self.pop_return(),
            Op::Exit => self.next = self.program.ops.len(),
            Op::LambdaEnd | Op::FunctionEnd => unreachable!("passed before each step"),
        }
        Ok(None)
    }

    #[inline(always)]
    fn shift(&mut self, distance: i8) -> Result<(), TapeFull> {
        if distance >= 0 {
            self.flag = self.tape.move_right(distance as usize)?;
            return Ok(());
        }
        let mut target = self.tape.position() as isize + isize::from(distance);
        if target < 0 {
            self.flag = true;
            target = target.rem_euclid(self.tape.len() as isize);
        }
        self.tape.seek(target as usize);
        Ok(())
    }

    fn call(&mut self, name: Name, flag: bool, comes_back: bool) -> Result<(), SourceError> {
        let Some(body) = self.functions.body(name) else {
            return Ok(());
        };
        if comes_back {
            if self.returns.len() == limits::CALL_DEPTH {
                let cause =
                    format!("the call depth has reached its limit of {}", limits::CALL_DEPTH);
                return Err(self.program.fault(self.next - 1, cause));
            }
            self.returns.push(self.next as Address);
        }
        self.next = body as usize;
        self.flag = flag;
        Ok(())
    }

    fn use_device(&mut self, device: Device) -> Step {
        let cell = self.tape.get();
        let millis = u32::from(cell) * 10;
        let number = |max| Need::Number { min: 0, max, echo: Echo::Erased };
        match device {
            Device::SwitchTable => {
                self.h_table = !self.h_table;
                Ok(None)
            }
            Device::Tone => effect(Effect::Tone(self.note())),
            Device::Wait => Ok(Some(Stop::Wait { millis })),
            Device::ReadKey => need(Need::Key { timeout_millis: None }),
            Device::PollKey => need(Need::Key { timeout_millis: Some(millis) }),
            Device::ReadNumber => need(number(u8::MAX.into())),
            Device::ReadWide => need(number(u16::MAX.into())),
            Device::Seconds => Ok(Some(Stop::Seconds)),
            _ => Ok(device.printed(self.high(), cell, self.h_table).map(Stop::Effect)),
        }
    }

    fn note(&self) -> Note {
        let cell = self.tape.get();
        let length = self.tape.cells()[(self.tape.position() + 1) % self.tape.len()];
        let waves = match self.options.waves {
            Waves::Square => [Wave::Square; 4],
            Waves::Original => [Wave::Sine, Wave::Square, Wave::Square, Wave::Sawtooth],
            Waves::Chip => [Wave::Square, Wave::Pulse, Wave::Triangle, Wave::Noise],
        };
        let wave = waves[usize::from(cell >> 6)];
        Note { pitch: cell & 63, wave, millis: u32::from(length) * 10 }
    }

    fn set_flagged(&mut self, (value, flag): (u8, bool)) {
        self.tape.set(value);
        self.flag = flag;
    }

    /// The bi-cell's high half is to the left of the pointer, wrapping round at cell 0.
    fn high_position(&self) -> usize {
        self.tape.position().checked_sub(1).unwrap_or(self.tape.len() - 1)
    }

    fn high(&self) -> u8 {
        self.tape.cells()[self.high_position()]
    }

    fn set_high(&mut self, value: u8) {
        let position = self.high_position();
        self.tape.cells_mut()[position] = value;
    }

    fn wide(&self) -> u16 {
        u16::from_be_bytes([self.high(), self.tape.get()])
    }
}
