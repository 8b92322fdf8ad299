//! Commands that the forg can never reach.

use std::collections::HashSet;

use super::grid::{Command, Grid, hop, leap};
use crate::cart::{Cart, SourceError};

pub fn check(cart: &Cart) -> Vec<SourceError> {
    let grid = Grid::new(&cart.source, 0);
    let (mut reached, mut waiting) = (HashSet::new(), vec![(0, 1)]);
    while let Some((row, mut column)) = waiting.pop() {
        if row >= grid.height() {
            continue;
        }
        // Beyond the row's end there is nothing to meet until the forg comes back.
        while column > 4 && grid.offset_within(row, column).is_none() {
            column = hop(column);
        }
        if reached.insert((row, column)) {
            match grid.command(row, column) {
                Command::Up => waiting.extend(row.checked_sub(1).map(|above| (above, hop(column)))),
                Command::Down => waiting.push((row + 1, hop(column))),
                Command::Branch => waiting.extend([(row, hop(column)), (row, leap(column))]),
                _ => waiting.push((row, hop(column))),
            }
        }
    }
    let spots = (0..grid.height())
        .flat_map(|row| (1..=grid.row_width(row)).map(move |column| (row, column)));
    let unreached = spots.filter(|&(row, column)| {
        grid.command(row, column) != Command::Nothing && !reached.contains(&(row, column))
    });
    unreached
        .map(|(row, column)| {
            SourceError::new(grid.offset(row, column), "the forg can never reach this command")
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_commands_off_every_path_are_found() {
        // A `*` in column 2 may lead to column 7, and nothing leads to column 3.
        let cart = Cart { source: "v.+\n.*....>v".into(), ..Cart::default() };
        assert_eq!(check(&cart).iter().map(|warning| warning.offset).collect::<Vec<_>>(), [2]);
    }
}
