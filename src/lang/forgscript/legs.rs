//! The fast Forgscript engine. Only a `*` can change the forg's course, so the hops from one to
//! the next are worked out once, as a leg.

use std::collections::HashMap;

use super::grid::{Command, Grid, hop, leap};

const LONGEST_LEG: u64 = 4096;
/// Beyond this many additions the legs are forgotten, which bounds their memory.
const MOST_WORK: usize = 1 << 20;

/// A row and a column.
pub type Spot = (usize, u64);

#[derive(Debug)]
struct Leg {
    start: Spot,
    steps: u64,
    /// Cells, and what is added to them.
    additions: Box<[(u32, i32)]>,
    /// The cell of the `*` that it ends with. With none, both ends are the same.
    fork: usize,
    /// Where it leads if that cell is zero, and if it is not.
    ends: [Spot; 2],
    next: [Option<u32>; 2],
}

#[derive(Debug, Default)]
pub struct Legs {
    legs: Vec<Leg>,
    starting_at: HashMap<Spot, u32>,
    work: usize,
}

impl Legs {
    /// Takes whole legs while the budget lasts. Returns the forg's new spot, the steps taken and
    /// those of the leg that is next.
    pub fn run(
        &mut self,
        grid: &Grid,
        cells: &mut [i32],
        from: Spot,
        budget: u64,
    ) -> (Spot, u64, u64) {
        if self.work > MOST_WORK {
            *self = Self::default();
        }
        let mut left = budget;
        let mut index = self.find(grid, from);
        loop {
            let leg = &self.legs[index as usize];
            if leg.steps == 0 || leg.steps > left {
                return (leg.start, budget - left, leg.steps);
            }
            left -= leg.steps;
            for &(column, amount) in &leg.additions {
                cells[column as usize] = cells[column as usize].wrapping_add(amount);
            }
            index = if cells[leg.fork] == 0 {
                self.follow(grid, index, 0)
            } else {
                self.follow(grid, index, 1)
            };
        }
    }

    #[inline(always)]
    fn follow(&mut self, grid: &Grid, index: u32, way: usize) -> u32 {
        let leg = &self.legs[index as usize];
        if let Some(next) = leg.next[way] {
            return next;
        }
        let next = self.find(grid, leg.ends[way]);
        *self.legs[index as usize].next[way].insert(next)
    }

    #[cold]
    fn find(&mut self, grid: &Grid, start: Spot) -> u32 {
        *self.starting_at.entry(start).or_insert_with(|| {
            let leg = Leg::starting_at(grid, start);
            self.work += 4 + leg.additions.len();
            self.legs.push(leg);
            self.legs.len() as u32 - 1
        })
    }
}

impl Leg {
    /// It stops short of input, output, a stranding and the grid's edge.
    fn starting_at(grid: &Grid, start: Spot) -> Self {
        let (mut row, mut column) = start;
        let (mut steps, mut fork, mut additions) = (0, 0, HashMap::<u32, i32>::new());
        while steps < LONGEST_LEG && fork == 0 && row < grid.height() {
            match grid.command(row, column) {
                Command::Read | Command::Print => break,
                Command::Nothing if column == 1 && grid.strands(row) => break,
                Command::Up if row == 0 => break,
                Command::Up => row -= 1,
                Command::Down => row += 1,
                Command::Increment => *additions.entry(column as u32 - 1).or_default() += 1,
                Command::Decrement => *additions.entry(column as u32 - 1).or_default() -= 1,
                Command::Branch if column.is_multiple_of(2) => fork = column,
                Command::Branch | Command::Nothing => {}
            }
            column = hop(column);
            steps += 1;
        }
        let if_zero = if fork == 0 { column } else { leap(fork) };
        let (additions, ends) = (additions.into_iter().collect(), [(row, if_zero), (row, column)]);
        Self {
            start,
            steps,
            additions,
            fork: fork.saturating_sub(1) as usize,
            ends,
            next: [None; 2],
        }
    }
}
