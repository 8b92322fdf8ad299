//! Holds the screen to Alacritty's terminal emulator, on random sequences of all that it supports.

use alacritty_terminal::event::{Event, EventListener};
use alacritty_terminal::index::{Column, Line};
use alacritty_terminal::term::cell::Flags;
use alacritty_terminal::term::test::TermSize;
use alacritty_terminal::term::{Config, Term, TermMode};
use alacritty_terminal::vte::ansi::{Color, NamedColor, Processor};
use proptest::prelude::*;
use std::cell::RefCell;
use std::rc::Rc;

use super::{Cell, Colour, Pen, Position, Printer, Rgb, Screen};
use crate::cart::Size;
use crate::testing::seeded;

const SIZE: Size = Size::new(19, 6);

/// Collects the emulator's reports.
#[derive(Clone, Default)]
struct Reports(Rc<RefCell<String>>);

impl EventListener for Reports {
    fn send_event(&self, event: Event) {
        if let Event::PtyWrite(report) = event {
            *self.0.borrow_mut() += &report;
        }
    }
}

fn colour(colour: Color) -> Option<Colour> {
    match colour {
        Color::Named(NamedColor::Foreground | NamedColor::Background) => None,
        Color::Named(named) => Some(Colour::Indexed(named as u8)),
        Color::Indexed(index) => Some(Colour::Indexed(index)),
        Color::Spec(rgb) => Some(Colour::Exact(Rgb([rgb.r, rgb.g, rgb.b]))),
    }
}

fn cell(term: &Term<Reports>, row: usize, column: usize) -> Cell {
    let cell = &term.grid()[Line(row as i32)][Column(column)];
    let pen = Pen {
        ink: colour(cell.fg),
        paper: colour(cell.bg),
        bold: cell.flags.contains(Flags::BOLD),
        inverse: cell.flags.contains(Flags::INVERSE),
        blink: false,
        underline: cell.flags.contains(Flags::UNDERLINE),
    };
    // It marks the blank cell that a tab began in.
    Cell { glyph: if cell.c == '\t' { ' ' } else { cell.c }, style: pen.style() }
}

/// Where Alacritty is known to depart from xterm, which the console follows. The unit tests cover these.
fn is_disputed(piece: &str, screen: &Screen) -> bool {
    let action = piece.chars().last().filter(|_| piece.starts_with("\x1b["));
    let has_region = screen.region.len() < SIZE.rows;
    // It lets the cursor cross the region's edges,
    (has_region && matches!(action, Some('A' | 'B' | 'E' | 'F')))
        // keeps a pending wrap through more than xterm does,
        || (screen.wrap_pending && !piece.starts_with(|c: char| c.is_alphanumeric() || "\r\n".contains(c)))
        // leaves the top row alone when it erases up to the second,
        || (piece == "\x1b[1J" && screen.cursor.row == 1)
        // and erases the cells before the cursor when it deletes more than follow it.
        || (action == Some('P') && screen.cursor.column + 9 >= SIZE.columns)
}

fn pieces() -> impl Strategy<Value = String> {
    prop_oneof![
        8 => "[a-zé]{1,12}",
        3 => "[\r\n\x08\t]",
        4 => "\x1b\\[[0-9]?[ABCDEFGade`@PXLMST]",
        2 => "\x1b\\[(1?[0-9])?(;1?[0-9])?[Hf]",
        2 => "\x1b\\[[012]?[JK]",
        1 => "\x1b\\[([1-3];[4-6])?r",
        3 => "\x1b\\[(0|1|22|4|24|7|27|[349][0-7]|10[0-7]|39|49|[34]8;5;1?[0-9]{2}|[34]8;2;1;22;133)m",
        2 => "\x1b[DEM]",
        1 => "\x1b\\[\\?(1049|25)[hl]",
        1 => "\x1b\\[(5n|6n|18t)",
        // Alacritty saves the style along with the cursor, and has a saved cursor for each screen.
        1 => "\x1b\\[0m(\x1b7|\x1b\\[s)\x1b\\[[1-6];[1-9]Hab(\x1b8|\x1b\\[u)",
        1 => "\x1bc",
        // The flags have 4, since a terminal cannot leave a cell's paper as it was.
        4 => "\x1b\\[[0-7];1?[0-5];([4-7]|1[2-5])z[A-Z★]",
        1 => "\x1b\\[[1-4];[1-9]H\x1b\\[255;3;5;2;2z[A-Z]{2}\x08\x08\x1bD[A-Z]{2}",
        1 => "\x1b\\[[0-9];[0-9](;[1-3];[4-6])?v",
        1 => "\x1b\\^[>v][a-z★𓆣]{1,3}\x1b\\\\",
    ]
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_screen_and_its_reports_are_a_real_terminals(pieces in prop::collection::vec(pieces(), 0..60)) {
        let reports = Reports::default();
        let mut term = Term::new(Config::default(), &TermSize::new(SIZE.columns, SIZE.rows), reports.clone());
        let mut processor: Processor = Processor::new();
        let (mut screen, mut printer, mut printed) = (Screen::new(SIZE), Printer::new(true), String::new());
        for piece in pieces {
            if is_disputed(&piece, &screen) {
                continue;
            }
            printer.print(&piece, &mut screen);
            // A terminal's driver adds the CR.
            processor.advance(&mut term, piece.replace('\n', "\r\n").as_bytes());
            printed += &piece;

            let cursor = term.grid().cursor.point;
            prop_assert_eq!(screen.cursor, Position { column: cursor.column.0, row: cursor.line.0 as usize }, "{:?}", printed);
            prop_assert_eq!(screen.cursor_hidden, !term.mode().contains(TermMode::SHOW_CURSOR));
            for row in 0..SIZE.rows {
                let line = screen.flattened_line(screen.scrolled() + row as u64).unwrap();
                for column in 0..SIZE.columns {
                    let ours = line.get(column).copied().unwrap_or(Cell::BLANK);
                    prop_assert_eq!(ours, cell(&term, row, column), "at {},{} after {:?}", column, row, printed);
                }
            }
        }
        prop_assert_eq!(&printer.side_output.reports, &*reports.0.borrow());
    }
}
