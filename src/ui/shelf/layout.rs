//! Where the shelf's parts go, in the room that it has.

use crate::cart::Size;
use crate::console::screen::Position;
use crate::ui::widgets::room::Metrics;

/// The list's columns when there is a preview beside it.
const NARROW_LIST: usize = 26;
/// The rows under the preview that tell of its cart.
const DETAILS: usize = 5;

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub metrics: Metrics,
    /// The corner of the sections' labels, and the size of each.
    pub sections: (Position, Size),
    pub list: (Position, Size),
    /// Inside its frame. A page with no room for it tells of each cart in the list.
    pub preview: Option<(Position, Size)>,
}

impl Default for Layout {
    fn default() -> Self {
        Self::new(Metrics::default())
    }
}

impl Layout {
    pub fn new(metrics: Metrics) -> Self {
        let Metrics { page, target } = metrics;
        let is_upright = 2 * page.rows > page.columns;
        if page.columns < Size::STANDARD.columns || page.rows < 16 || is_upright {
            // A page that is tall enough has the console's name above its sections.
            let top = if page.rows >= 30 { 3 } else { 0 };
            let list = Position { column: 1, row: top + target.rows + 1 };
            return Self {
                metrics,
                sections: (
                    Position { column: 1, row: top },
                    Size::new((page.columns - 1) / 4 - 1, target.rows),
                ),
                list: (list, Size::new(page.columns - 3, page.rows.saturating_sub(list.row))),
                preview: None,
            };
        }
        let (top, left) = (4, NARROW_LIST + 4);
        let columns = page.columns - left - 2;
        // The preview has the shape of a standard screen, unless the page is too low for that.
        let rows = (columns * Size::STANDARD.rows / Size::STANDARD.columns)
            .min(page.rows - top - 1 - DETAILS);
        Self {
            metrics,
            sections: (
                Position { column: left, row: 1 - target.rows.min(3) / 2 },
                Size::new(11, target.rows),
            ),
            list: (Position { column: 1, row: top }, Size::new(NARROW_LIST, page.rows - top)),
            preview: Some((Position { column: left, row: top }, Size::new(columns, rows))),
        }
    }

    pub fn list_rows(&self) -> usize {
        self.list.1.rows
    }
}
