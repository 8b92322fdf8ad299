//! Where the studio's parts go in a window of any size.

use crate::cart::Size;
use crate::console::screen::Position;
use crate::render::Rect;

/// Half of the font's own size. Cells are whole multiples of it, which keeps them sharp.
const CELL: (usize, usize) = (8, 16);
/// A window that would hold twice this gets larger cells.
const AMPLE: Size = Size::new(150, 40);
/// A window that cannot hold this gets smaller ones.
const LEAST: Size = Size::new(120, 36);
const HELP_ROWS: usize = 3;

/// A rectangle of the page's cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub column: usize,
    pub row: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn corner(self) -> Position {
        Position { column: self.column, row: self.row }
    }

    pub fn size(self) -> Size {
        Size::new(self.width, self.height)
    }

    pub fn right(self) -> usize {
        self.column + self.width
    }

    pub fn bottom(self) -> usize {
        self.row + self.height
    }

    /// The area without its frame.
    pub fn inside(self) -> Self {
        Self {
            column: self.column + 1,
            row: self.row + 1,
            width: self.width - 2,
            height: self.height - 2,
        }
    }

    /// The place counted from its own corner, if it is in here.
    pub fn find(self, at: Position) -> Option<Position> {
        let (column, row) = (at.column.checked_sub(self.column)?, at.row.checked_sub(self.row)?);
        (column < self.width && row < self.height).then_some(Position { column, row })
    }
}

/// Where the mouse is.
#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    /// In the window.
    pub pixel: (usize, usize),
    /// The nearest cell of the page.
    pub cell: Position,
}

/// A part of the page that answers to the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// The area of whichever tab is shown.
    Tab,
    Screen,
    Timeline,
    /// The tape, or a compiled language's variables.
    Tape,
    Machine,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub page: Size,
    /// The page's pixels.
    pub rect: Rect,
    /// The frame around the tab's own part and its help.
    pub frame: Area,
    /// The current tab's own part.
    pub pane: Area,
    pub help: Area,
    pub screen: Area,
    pub timeline: Area,
    pub tape: Area,
    pub machine: Area,
}

impl Default for Layout {
    fn default() -> Self {
        Self::new(Rect::native(Size::STANDARD), Size::STANDARD)
    }
}

impl Layout {
    /// `screen` is the size of the cart's.
    pub fn new(stage: Rect, screen: Size) -> Self {
        let fitting = Size::new(stage.width / CELL.0, stage.height / CELL.1);
        let scale = (fitting.columns / AMPLE.columns).min(fitting.rows / AMPLE.rows).max(1);
        let page = Size::new(
            (fitting.columns / scale).max(LEAST.columns),
            (fitting.rows / scale).max(LEAST.rows),
        );
        let (width, height) = (page.columns * CELL.0 * scale, page.rows * CELL.1 * scale);
        let fits = width <= stage.width && height <= stage.height;
        let rect = if fits { stage.centre(width, height) } else { stage.fit(page) };

        // The top row has the tabs, and the bottom one the keys.
        let (top, rows) = (1, page.rows - 2);
        let live = (page.columns * 2 / 5).max(Size::STANDARD.columns.min(page.columns / 2));
        let frame = Area { column: 0, row: top, width: page.columns - live, height: rows };
        let pane = Area { height: rows - 3 - HELP_ROWS, ..frame.inside() };
        let help =
            Area { column: 2, row: pane.bottom() + 1, width: pane.width - 2, height: HELP_ROWS };
        let height = (live * screen.rows).div_ceil(screen.columns).clamp(8, rows * 3 / 5);
        let screen = Area { column: frame.right(), row: top, width: live, height };
        let timeline = Area { row: screen.bottom(), height: 1, ..screen };
        let tape = Area {
            row: timeline.bottom(),
            width: live * 3 / 5,
            height: rows - height - 1,
            ..screen
        };
        let machine = Area { column: tape.right(), width: live - tape.width, ..tape };
        Self { page, rect, frame, pane, help, screen, timeline, tape, machine }
    }

    pub fn region_at(&self, at: Position) -> Option<Region> {
        let regions = [
            (self.pane, Region::Tab),
            (self.screen, Region::Screen),
            (self.timeline, Region::Timeline),
            (self.tape.inside(), Region::Tape),
            (self.machine.inside(), Region::Machine),
        ];
        regions.into_iter().find(|(area, _)| area.find(at).is_some()).map(|(_, region)| region)
    }

    /// An area's pixels.
    pub fn pixels(&self, area: Area) -> Rect {
        self.rect.cells(self.page, area.corner(), area.size())
    }

    /// The column and the row of an area that is cut into `parts` that the mouse is in, or nearest to.
    pub fn part_at(&self, area: Area, parts: (usize, usize), pointer: Pointer) -> (usize, usize) {
        let (rect, (x, y)) = (self.pixels(area), pointer.pixel);
        let along = |pixel: usize, start, length: usize, count: usize| {
            (pixel.saturating_sub(start) * count / length.max(1)).min(count - 1)
        };
        (along(x, rect.x, rect.width, parts.0), along(y, rect.y, rect.height, parts.1))
    }

    pub fn pointer_at(&self, (x, y): (usize, usize)) -> Pointer {
        let within =
            |pixel: usize, start: usize, end: usize| pixel.min(end.saturating_sub(1)).max(start);
        let pixel =
            (within(x, self.rect.x, self.rect.right()), within(y, self.rect.y, self.rect.bottom()));
        Pointer { pixel: (x, y), cell: self.rect.cell_at(self.page, pixel).unwrap_or_default() }
    }
}

/// The first of `room` items to show, moved as little as will bring `wanted` into view.
pub fn scrolled_to(first: usize, wanted: usize, room: usize) -> usize {
    first.clamp((wanted + 1).saturating_sub(room.max(1)), wanted)
}
