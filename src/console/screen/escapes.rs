//! What a cart prints, read as a terminal would. An escape sequence that is not known is swallowed.

use vte::{Params, Parser, Perform};

use super::{Cell, PendingSprites, Position, Screen};
use crate::cart::Size;
use crate::console::utf8;

/// Only the start and the end of a longer sequence decide what state it leaves the parser in.
const LONGEST_SEQUENCE: usize = 512;

pub struct Printer {
    parser: Parser,
    state: PrinterState,
    /// The sequences for sprites and bands are obeyed.
    has_sprites: bool,
    pub side_output: SideOutput,
    /// The glyphs since the last LF. `None` once the cursor has been moved in any other way.
    line_width: Option<usize>,
}

/// What has been printed that is for the console, and not for the screen.
#[derive(Debug, Default)]
pub struct SideOutput {
    pub bell: bool,
    /// The answers to requests for a report.
    pub reports: String,
    /// The width of a plain line that has just ended.
    pub line_width: Option<usize>,
    /// A sequence for a sprite was ignored, because the cart has not asked for them.
    pub ignored_sprite: bool,
}

/// What is only partly printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PrinterState {
    /// The parser cannot be copied, but it can be brought back by reading this again.
    pub sequence: Vec<char>,
    pub character: Vec<u8>,
}

impl Printer {
    pub fn new(has_sprites: bool) -> Self {
        let (parser, state, side_output) = Default::default();
        Self { parser, state, has_sprites, side_output, line_width: Some(0) }
    }

    /// Drops what is partly printed, and goes on from `state`.
    pub fn restore(&mut self, state: &PrinterState) {
        let mut printer = Self::new(self.has_sprites);
        let nowhere = &mut Screen::new(Size::new(1, 1));
        state.sequence.iter().take(LONGEST_SEQUENCE).for_each(|&c| printer.parse(c, nowhere));
        printer.state.character.extend(state.character.iter().take(3));
        *self = Self { side_output: SideOutput::default(), ..printer };
    }

    pub fn state(&self) -> PrinterState {
        self.state.clone()
    }

    pub fn print(&mut self, text: &str, screen: &mut Screen) {
        self.settle(screen);
        text.chars().for_each(|c| self.parse(c, screen));
    }

    #[inline(always)]
    pub fn print_char(&mut self, c: char, screen: &mut Screen) {
        self.settle(screen);
        self.parse(c, screen);
    }

    #[inline(always)]
    pub fn print_byte(&mut self, byte: u8, screen: &mut Screen) {
        if byte.is_ascii() {
            return self.print_char(byte.into(), screen);
        }
        self.state.character.push(byte);
        self.decode(true, screen);
    }

    #[inline]
    pub fn is_holding_bytes(&self) -> bool {
        !self.state.character.is_empty()
    }

    /// Shows bytes that were held back in case they began a UTF-8 character.
    #[inline(always)]
    pub fn settle(&mut self, screen: &mut Screen) {
        if self.is_holding_bytes() {
            self.decode(false, screen);
        }
    }

    fn decode(&mut self, more_may_come: bool, screen: &mut Screen) {
        while let Some((c, length)) = utf8::first_char(&self.state.character, more_may_come) {
            self.state.character.drain(..length);
            self.parse(c, screen);
        }
    }

    fn note_plain(&mut self, c: char) {
        match c {
            '\x07' => self.side_output.bell = true,
            '\n' => self.side_output.line_width = self.line_width.replace(0),
            '\r' => {}
            c if c.is_control() => self.line_width = None,
            _ => self.line_width = self.line_width.map(|width| width.saturating_add(1)),
        }
    }

    fn parse(&mut self, c: char, screen: &mut Screen) {
        let sequence = &mut self.state.sequence;
        if c == '\x1b' {
            // The parser passes over a privacy message without a word. An ESC is what ends one.
            if let (['\x1b', '^', text @ ..], true) = (&sequence[..], self.has_sprites) {
                screen.set_spare_cells(text);
            }
            sequence.clear();
        } else if sequence.is_empty() {
            self.note_plain(c);
            return screen.put(c);
        } else if sequence.len() == LONGEST_SEQUENCE {
            sequence.drain(LONGEST_SEQUENCE / 2..LONGEST_SEQUENCE * 3 / 4);
        }
        sequence.push(c);
        if c.is_ascii_alphabetic() && c != 'm' {
            self.line_width = None;
        }
        let (side_output, has_sprites) = (&mut self.side_output, self.has_sprites);
        let mut actions = Actions { screen, side_output, sequence, has_sprites };
        self.parser.advance(&mut actions, c.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

struct Actions<'a> {
    screen: &'a mut Screen,
    side_output: &'a mut SideOutput,
    /// Cleared by whatever shows that the parser is back in plain text.
    sequence: &'a mut Vec<char>,
    has_sprites: bool,
}

impl Perform for Actions<'_> {
    fn print(&mut self, c: char) {
        self.sequence.clear();
        self.screen.put(c);
    }

    fn execute(&mut self, control: u8) {
        self.side_output.bell |= control == 0x07;
        self.screen.put(control.into());
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _ignore: bool, action: u8) {
        self.sequence.clear();
        let screen = &mut *self.screen;
        match (intermediates, action) {
            ([], b'7') => screen.saved_cursor = screen.cursor,
            ([], b'8') => screen.restore_cursor(),
            ([], b'c') => {
                screen.leave_alternate();
                screen.reset();
                screen.saved_cursor = Position::default();
            }
            ([], b'D') => screen.line_feed(),
            ([], b'E') => screen.new_line(),
            ([], b'M') => screen.reverse_line_feed(),
            _ => {}
        }
    }

    fn csi_dispatch(&mut self, params: &Params, intermediates: &[u8], ignore: bool, action: char) {
        self.sequence.clear();
        if ignore {
            return;
        }
        match (intermediates, action) {
            ([], 'n' | 't') => self.side_output.reports.extend(self.screen.report(params, action)),
            ([], 'z') if self.has_sprites => {
                self.screen.sprites.pending = Some(PendingSprites::new(numbers(params)))
            }
            ([], 'z') => self.side_output.ignored_sprite |= params.len() > 1,
            ([], 'v') if self.has_sprites => self.screen.set_band(numbers(params)),
            ([], _) => self.screen.control_sequence(params, action),
            ([b'?'], 'h' | 'l') => {
                params.iter().for_each(|mode| self.screen.set_mode(mode[0], action == 'h'))
            }
            _ => {}
        }
    }
}

/// The first numbers of a sequence. One that is missing is 0.
fn numbers<const N: usize>(params: &Params) -> [u16; N] {
    let mut params = params.iter();
    std::array::from_fn(|_| params.next().map_or(0, |param| param[0]))
}

impl Screen {
    fn set_mode(&mut self, mode: u16, is_on: bool) {
        match (mode, is_on) {
            (25, _) => self.cursor_hidden = !is_on,
            (1049, true) => self.enter_alternate(),
            (1049, false) => self.leave_alternate(),
            _ => {}
        }
    }

    fn report(&self, params: &Params, action: char) -> Option<String> {
        let (Position { column, row }, Size { columns, rows }) = (self.cursor, self.size);
        match (params.iter().next()?, action) {
            ([5], 'n') => Some("\x1b[0n".to_owned()),
            ([6], 'n') => Some(format!("\x1b[{};{}R", row + 1, column + 1)),
            ([18], 't') => Some(format!("\x1b[8;{rows};{columns}t")),
            _ => None,
        }
    }

    fn control_sequence(&mut self, params: &Params, action: char) {
        let param = |index| params.iter().nth(index).map_or(0, |param| usize::from(param[0]));
        let count = param(0).max(1);
        let Position { column, row } = self.cursor;
        match action {
            'A' => self.move_up(count),
            'B' => self.move_down(count),
            'e' => self.move_to(column, row + count),
            'C' | 'a' => self.move_to(column + count, row),
            'D' => self.move_to(column.saturating_sub(count), row),
            'E' | 'F' => {
                self.control_sequence(params, if action == 'E' { 'B' } else { 'A' });
                self.cursor.column = 0;
            }
            'G' | '`' => self.move_to(count - 1, row),
            'd' => self.move_to(column, count - 1),
            'H' | 'f' => self.go_to(param(1).saturating_sub(1), count - 1),
            's' => self.saved_cursor = self.cursor,
            'u' => self.restore_cursor(),
            'J' => self.erase_in_screen(param(0)),
            'K' => self.erase_in_line(param(0)),
            'X' => self.erase(row, column..column + count),
            '@' => self.insert_cells(count),
            'P' => self.delete_cells(count),
            'L' => self.insert_lines(row, count),
            'M' => self.delete_lines(row, count),
            'S' => self.delete_lines(self.region.start, count),
            'T' => self.insert_lines(self.region.start, count),
            'r' => self.set_region(count - 1, param(1).wrapping_sub(1)),
            'm' => self.pen.apply_sgr(params),
            _ => {}
        }
    }

    fn restore_cursor(&mut self) {
        self.move_to(self.saved_cursor.column, self.saved_cursor.row);
    }

    fn erase_in_line(&mut self, mode: usize) {
        let Position { column, row } = self.cursor;
        match mode {
            0 => self.erase(row, column..self.size.columns),
            1 => self.erase(row, 0..column + 1),
            2 => self.erase_rows(row..row + 1),
            _ => {}
        }
    }

    fn erase_in_screen(&mut self, mode: usize) {
        self.erase_in_line(mode);
        match mode {
            0 => self.erase_rows(self.cursor.row + 1..self.size.rows),
            1 => self.erase_rows(0..self.cursor.row),
            2 => self.erase_rows(0..self.size.rows),
            _ => {}
        }
    }

    fn insert_cells(&mut self, count: usize) {
        let (Position { column, row }, width) = (self.cursor, self.size.columns);
        let count = count.min(width - column);
        self.sprites.erase(row, width - count..width);
        self.sprites.shift(row, column..width, count as isize);
        let line = self.row_mut(row);
        line.resize(width, Cell::BLANK);
        line[column..].rotate_right(count);
        self.erase(row, column..column + count);
    }

    fn delete_cells(&mut self, count: usize) {
        let Position { column, row } = self.cursor;
        let (line, width) = (self.history() + row, self.size.columns);
        let count = count.min(width - column);
        self.sprites.erase(row, column..column + count);
        self.sprites.shift(row, column..width, -(count as isize));
        let line = &mut self.lines[line];
        line.drain(column.min(line.len())..(column + count).min(line.len()));
        self.erase(row, width - count..width);
    }
}
