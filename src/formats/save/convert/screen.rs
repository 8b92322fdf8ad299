//! The screen, and what is being printed on it.

use super::{each, v1, v2, v3};
use crate::cart::Size;
use crate::console::Screen;
use crate::console::screen::{
    Cell, Colour, Covered, Pen, Position, PrinterState, Rgb, Sprites, Style,
};
use crate::formats::mirror;

mirror!(struct PrinterState, v1::Printer { sequence, character });

impl From<Screen> for v3::Screen {
    fn from(screen: Screen) -> Self {
        let shown = v1::Screen {
            columns: screen.size.columns as u32,
            rows: screen.size.rows as u32,
            lines: screen.lines.into_iter().map(each).collect(),
            scrolled: screen.scrolled,
            cursor: screen.cursor.into(),
            wrap_pending: screen.wrap_pending,
            saved_cursor: screen.saved_cursor.into(),
            cursor_hidden: screen.cursor_hidden,
            pen: screen.pen.into(),
        };
        let covered = screen.covered.map(|Covered { rows, cursor, pen }| v2::Covered {
            rows: rows.into_iter().map(each).collect(),
            cursor: cursor.into(),
            pen: pen.into(),
        });
        let region = (screen.region.start as u32, screen.region.end as u32);
        Self {
            cells: v2::Screen { shown, region, covered, echoed: screen.echoed as u32 },
            overshoot: screen.overshoot.into(),
            sprites: each(screen.sprites.in_order()),
            sprites_printed: screen.sprites.printed(),
            pending: screen.sprites.pending.map(Into::into),
            bands: each(screen.bands),
        }
    }
}

impl From<v3::Screen> for Screen {
    fn from(
        v3::Screen { cells, overshoot, sprites, sprites_printed, pending, bands }: v3::Screen,
    ) -> Self {
        let v2::Screen { shown: screen, region, covered, echoed } = cells;
        let size = Size::new(screen.columns as usize, screen.rows as usize);
        let covered = covered.map(|v2::Covered { rows, cursor, pen }| Covered {
            rows: rows.into_iter().map(each).collect(),
            cursor: cursor.into(),
            pen: pen.into(),
        });
        Self {
            region: region.0 as usize..region.1 as usize,
            covered,
            echoed: echoed as usize,
            size,
            overshoot: overshoot.into(),
            sprites: Sprites::from_parts(
                size,
                each(sprites),
                sprites_printed,
                pending.map(Into::into),
            ),
            bands: each(bands),
            lines: screen.lines.into_iter().map(each).collect(),
            scrolled: screen.scrolled,
            cursor: screen.cursor.into(),
            wrap_pending: screen.wrap_pending,
            saved_cursor: screen.saved_cursor.into(),
            cursor_hidden: screen.cursor_hidden,
            pen: screen.pen.into(),
        }
    }
}

impl From<Position> for v1::Place {
    fn from(Position { column, row }: Position) -> Self {
        Self { column: column as u32, row: row as u32 }
    }
}

impl From<v1::Place> for Position {
    fn from(v1::Place { column, row }: v1::Place) -> Self {
        Self { column: column as usize, row: row as usize }
    }
}

impl From<Cell> for v1::Cell {
    fn from(Cell { glyph, style: Style { ink, paper, blink, underline } }: Cell) -> Self {
        Self { glyph, ink: ink.0, paper: paper.0, blink, underline }
    }
}

impl From<v1::Cell> for Cell {
    fn from(v1::Cell { glyph, ink, paper, blink, underline }: v1::Cell) -> Self {
        Self { glyph, style: Style { ink: Rgb(ink), paper: Rgb(paper), blink, underline } }
    }
}

impl From<Pen> for v1::Pen {
    fn from(Pen { ink, paper, bold, inverse, blink, underline }: Pen) -> Self {
        let stored = |colour| match colour {
            Colour::Indexed(index) => v1::Colour::Indexed(index),
            Colour::Exact(Rgb(rgb)) => v1::Colour::Exact(rgb),
        };
        Self { ink: ink.map(stored), paper: paper.map(stored), bold, inverse, blink, underline }
    }
}

impl From<v1::Pen> for Pen {
    fn from(v1::Pen { ink, paper, bold, inverse, blink, underline }: v1::Pen) -> Self {
        let live = |colour| match colour {
            v1::Colour::Indexed(index) => Colour::Indexed(index),
            v1::Colour::Exact(rgb) => Colour::Exact(Rgb(rgb)),
        };
        Self { ink: ink.map(live), paper: paper.map(live), bold, inverse, blink, underline }
    }
}
