//! The plain Forgscript engine: one hop at a time.

use super::grid::{Command, Grid, hop, leap};
use crate::cart::{SourceError, settings};
use crate::lang::machine::{Step, effect, need, run_steps};
use crate::lang::{Echo, Effect, Machine, Need, Run};

const ANY_NUMBER: Need =
    Need::Number { min: i32::MIN as i64, max: i32::MAX as i64, echo: Echo::Kept };

pub struct Forgscript {
    options: settings::Forgscript,
    grid: Grid,
    /// Past the last row once the forg has left the grid, by the top too.
    row: usize,
    column: u64,
    /// The column of the latest `<`.
    reading: u64,
    /// One for each column, after an unused one for column 0.
    cells: Vec<i32>,
}

impl Machine for Forgscript {
    fn load(&mut self, source: &str, from: usize) -> Result<Vec<SourceError>, SourceError> {
        self.grid = Grid::new(source, from);
        self.cells = vec![0; self.grid.width() + 1];
        (self.row, self.column) = (0, 1);
        Ok(Vec::new())
    }

    fn run(&mut self, budget: u64) -> Run {
        run_steps(self, budget, |this| this.row < this.grid.height(), Self::step)
    }

    fn answer(&mut self, answer: Option<i64>) {
        self.cells[self.reading as usize] = answer.unwrap_or(0) as i32;
    }

    fn asking_at(&self) -> usize {
        self.grid.offset(self.row, self.reading)
    }
}

impl Forgscript {
    pub fn new(options: settings::Forgscript) -> Self {
        Self { options, grid: Grid::default(), row: 0, column: 1, reading: 1, cells: Vec::new() }
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let column = self.column;
        let cell = column as usize;
        self.column = hop(column);
        match self.grid.command(self.row, column) {
            Command::Nothing if column == 1 && self.grid.strands(self.row) => {
                return Err(self.stranded());
            }
            Command::Increment => self.cells[cell] = self.cells[cell].wrapping_add(1),
            Command::Decrement => self.cells[cell] = self.cells[cell].wrapping_sub(1),
            Command::Up => self.row = self.row.checked_sub(1).unwrap_or(self.grid.height()),
            Command::Down => self.row += 1,
            Command::Branch if self.cells[cell] == 0 => self.column = leap(column),
            Command::Branch | Command::Nothing => {}
            Command::Print => return effect(self.printed(self.cells[cell])),
            Command::Read => {
                self.reading = column;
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
