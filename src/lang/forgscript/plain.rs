//! The Forgscript machine, and its plain engine: one hop at a time.

use std::ops::Range;

use super::grid::{Command, Grid, hop, leap};
use super::legs::Legs;
use crate::cart::{SourceError, settings};
use crate::lang::machine::{Spurt, Step, WORK_PER_RUN, effect, need, run_mixed, run_steps};
use crate::lang::tape::Tape;
use crate::lang::{
    Echo, Effect, Engine, Inspection, Location, Machine, MachineState, Need, Run, StateMismatch,
    TapeView,
};

use crate::text;

const ANY_NUMBER: Need =
    Need::Number { min: i32::MIN as i64, max: i32::MAX as i64, echo: Echo::Kept };

const SHORTEST_FAST_BUDGET: u64 = 16;

pub struct Forgscript {
    options: settings::Forgscript,
    grid: Grid,
    /// How many lines of the source come before the grid.
    lines_above: usize,
    /// Past the last row once the forg has left the grid, by the top too.
    row: usize,
    column: u64,
    /// A cell for each column, the first at index 0. Its pointer is on that of the latest `<`.
    tape: Tape<i32>,
    /// `None` for the plain engine alone.
    legs: Option<Legs>,
}

impl Machine for Forgscript {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.grid = Grid::new(source, from);
        self.lines_above = text::lines(&source[..from]).count();
        self.tape = Tape::holding(vec![0; self.grid.width()])
            .map_err(|full| SourceError::new(from, full))?;
        self.legs = self.legs.take().map(|_| Legs::default());
        self.row = 0;
        self.column = 1;
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        run_mixed(self, budget, Self::run_legs, |this, budget| {
            run_steps(this, budget, |this| this.row < this.grid.height(), Self::step)
        })
    }

    fn answer(&mut self, answer: Option<i64>) {
        self.tape.set(answer.unwrap_or(0) as i32);
    }

    fn asking_at(&self) -> usize {
        self.grid.offset(self.row, self.tape.position() as u64 + 1)
    }

    fn save(&self) -> MachineState {
        MachineState { registers: vec![self.row as i64, self.column as i64], ..self.tape.save(0) }
    }

    fn restore(&mut self, state: &MachineState) -> Result<(), StateMismatch> {
        let ([row, column], tape) = (state.registers()?, Tape::restore(state, 0)?);
        if tape.len() != self.tape.len() || column < 1 {
            return Err(StateMismatch);
        }
        self.row = (row as usize).min(self.grid.height());
        self.column = column as u64;
        self.tape = tape;
        Ok(())
    }

    fn inspect(&self) -> &dyn Inspection {
        self
    }

    fn tape_mut(&mut self) -> &mut dyn crate::lang::TapeAccess {
        &mut self.tape
    }
}

impl Inspection for Forgscript {
    fn next_command(&self) -> Option<usize> {
        self.grid.offset_within(self.row, self.column)
    }

    fn is_command(&self, offset: usize) -> bool {
        self.grid.is_command(offset)
    }

    fn tape(&self) -> &dyn TapeView {
        self
    }

    fn registers(&self) -> Vec<(&'static str, i64)> {
        vec![("row", self.row as i64 + 1), ("column", self.column as i64)]
    }

    fn location(&self) -> Option<Location> {
        let column = usize::try_from(self.column - 1).unwrap_or(usize::MAX);
        Some(Location::Square { row: self.lines_above + self.row, column })
    }
}

/// Each cell has the number of its column, and the forg is the pointer.
impl TapeView for Forgscript {
    fn numbers(&self) -> Range<i64> {
        1..self.tape.len() as i64 + 1
    }

    fn pointer(&self) -> i64 {
        self.column as i64
    }

    fn cell(&self, number: i64) -> i64 {
        self.tape.cell(number - 1)
    }

    fn bytes(&self) -> usize {
        self.tape.bytes()
    }

    fn used_bytes(&self) -> usize {
        self.tape.used_bytes()
    }
}

impl Forgscript {
    pub fn new(options: settings::Forgscript, engine: Engine) -> Self {
        let legs = (engine != Engine::Plain).then(Legs::default);
        Self {
            options,
            grid: Grid::default(),
            lines_above: 0,
            row: 0,
            column: 1,
            tape: Tape::default(),
            legs,
        }
    }

    fn run_legs(&mut self, budget: u64) -> Spurt {
        // A short budget seldom holds a leg, and each try from a new spot would make one.
        let Some(legs) = self.legs.as_mut().filter(|_| budget >= SHORTEST_FAST_BUDGET) else {
            return Spurt { plain_steps: u64::MAX, ..Spurt::NONE };
        };
        let (spot, steps, blocked_for) = legs.run(
            &self.grid,
            self.tape.cells_mut(),
            (self.row, self.column),
            budget.min(WORK_PER_RUN),
        );
        (self.row, self.column) = spot;
        Spurt { steps, work: steps, plain_steps: blocked_for.max(1) }
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let column = self.column;
        let (cells, cell) = (self.tape.cells_mut(), (column as usize).wrapping_sub(1));
        self.column = hop(column);
        match self.grid.command(self.row, column) {
            Command::Nothing if column == 1 && self.grid.strands(self.row) => {
                return Err(self.stranded());
            }
            Command::Increment => cells[cell] = cells[cell].wrapping_add(1),
            Command::Decrement => cells[cell] = cells[cell].wrapping_sub(1),
            Command::Up => self.row = self.row.checked_sub(1).unwrap_or(self.grid.height()),
            Command::Down => self.row += 1,
            Command::Branch if cells[cell] == 0 => self.column = leap(column),
            Command::Branch | Command::Nothing => {}
            Command::Print => return effect(self.printed(self.tape.cells()[cell])),
            Command::Read => {
                self.tape.seek(cell);
                let skip_line_ends = !self.options.crlf;
                return need(if self.options.ascii {
                    Need::Char { skip_line_ends }
                } else {
                    ANY_NUMBER
                });
            }
        }
        Ok(None)
    }

    fn printed(&self, value: i32) -> Effect {
        if self.options.ascii {
            Effect::Char(char::from_u32(value as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
        } else if self.options.silent {
            Effect::Text(value.to_string())
        } else {
            Effect::Text(format!("{value}\n"))
        }
    }

    #[cold]
    fn stranded(&self) -> SourceError {
        let cause = format!(
            "the forg is stranded in row {}: it circles columns 4, 2 and 1, which hold no command",
            self.row + 1
        );
        SourceError::new(self.grid.offset(self.row, 1), cause)
    }
}
