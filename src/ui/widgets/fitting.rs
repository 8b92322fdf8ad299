//! Fitting a framed panel to its room: larger rows for a finger, and scrolling where it is too tall.
//!
//! A panel draws itself whole, with a row for each choice, and needs to know of neither.

use super::drawing::{Drawing, Hotspot};
use crate::cart::Size;
use crate::console::screen::{Cell, Grid, Position};

/// How far the top panel is scrolled. It lasts from frame to frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    /// The rows that are hidden under the top of the frame.
    hidden: usize,
    /// The most that can be hidden, as the panel was last drawn.
    most: usize,
    /// The selected row when the panel was last drawn. The view follows only when that changes.
    followed: Option<usize>,
}

impl Scroll {
    /// Says whether it has moved.
    pub fn move_by(&mut self, rows: isize) -> bool {
        let hidden = self.hidden.saturating_add_signed(rows).min(self.most);
        std::mem::replace(&mut self.hidden, hidden) != hidden
    }
}

impl Drawing {
    /// A drawing of these rows of this one, with their hotspots. A row may be given more than once.
    pub fn rows_in_order(&self, order: &[usize]) -> Self {
        let rows: Vec<_> = self.grid.rows().collect();
        let mut grid = Grid::filled(Size::new(self.size().columns, order.len()), Cell::BLANK);
        grid.rows_mut().zip(order).for_each(|(new, &old)| new.copy_from_slice(rows[old]));
        let moved = |(row, &old): (usize, &usize)| {
            let spots = self.hotspots.iter().filter(move |spot| spot.at.row == old);
            spots.map(move |&spot| Hotspot { at: Position { row, ..spot.at }, ..spot })
        };
        let hotspots = order.iter().enumerate().flat_map(moved).collect();
        Self { grid, hotspots, selected_row: None }
    }

    /// Makes each choice at least as large as `target`, whose rows are an odd number.
    pub fn enlarged(self, target: Size) -> Self {
        let is_choice =
            |row| self.hotspots.iter().any(|it| it.at.row == row && it.target.item.is_some());
        let is_blank =
            |cells: &[Cell]| cells[1..cells.len() - 1].iter().all(|cell| cell.glyph == ' ');
        let has_choices = (0..self.size().rows).any(is_choice);
        // Each new row, as the old row that it copies and whether it is only padding.
        let mut rows = Vec::new();
        for (row, cells) in self.grid.rows().enumerate() {
            if is_choice(row) {
                rows.extend((0..target.rows).map(|index| (row, index != target.rows / 2)));
            } else if !(has_choices && is_blank(cells)) {
                rows.push((row, false));
            }
        }
        let mut new = self.rows_in_order(&Vec::from_iter(rows.iter().map(|&(row, _)| row)));
        for (cells, _) in new.grid.rows_mut().zip(&rows).filter(|(_, row)| row.1) {
            let inner = 1..cells.len() - 1;
            cells[inner].iter_mut().for_each(|cell| cell.glyph = ' ');
        }
        for spot in new.hotspots.iter_mut().filter(|spot| spot.width < target.columns) {
            spot.at.column = spot.at.column.saturating_sub((target.columns - spot.width) / 2);
            spot.width = target.columns;
        }
        new.selected_row = rows
            .iter()
            .position(|&(row, is_padding)| Some(row) == self.selected_row && !is_padding);
        new
    }

    /// At most `height` rows of it: the top and the bottom of its frame, and what `scroll` shows between.
    /// `margin` rows around a newly selected one are brought into view with it.
    pub fn scrolled(self, height: usize, margin: usize, scroll: &mut Scroll) -> Self {
        let Size { columns, rows } = self.size();
        if rows <= height || height < 3 + 2 * margin {
            *scroll = Scroll::default();
            return self;
        }
        let (shown, most) = (height - 2, rows - height);
        if let Some(row) = self.selected_row.filter(|_| scroll.followed != self.selected_row) {
            let least = (row + margin).saturating_sub(shown);
            scroll.hidden = scroll.hidden.clamp(least, row.saturating_sub(1 + margin).max(least));
        }
        *scroll = Scroll { hidden: scroll.hidden.min(most), most, followed: self.selected_row };
        let body = 1 + scroll.hidden..1 + scroll.hidden + shown;
        let mut new =
            self.rows_in_order(&Vec::from_iter([0].into_iter().chain(body).chain([rows - 1])));
        for (row, mark, has_more) in
            [(0, '▲', scroll.hidden > 0), (height - 1, '▼', scroll.hidden < most)]
        {
            if let Some(cell) =
                new.grid.get_mut(Position { column: columns - 3, row }).filter(|_| has_more)
            {
                cell.glyph = mark;
            }
        }
        new
    }
}
