//! Shows the console's screen on a terminal, from the line that its cursor is on downwards.
//!
//! Output scrolls into the terminal's own history and is still there afterwards. Only cells are
//! sent, so no escape sequence that a cart prints ever reaches the terminal.

use std::collections::VecDeque;
use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

use crate::cart::Size;
use crate::console::screen::{Cell, Rgb, Style};
use crate::console::{Console, Screen};

/// Lines are named by their number, as the screen counts them.
pub struct Painter {
    terminal: Size,
    /// What has been sent for each line from `first` on. Never empty.
    sent: VecDeque<Vec<Cell>>,
    first: u64,
    /// The line that the picture began with.
    top_line: u64,
    /// Where the terminal's cursor is. The column is unknown after a glyph of doubtful width.
    line: u64,
    column: Option<usize>,
    style: Style,
    cursor_shown: bool,
    /// Something could not be shown, because the terminal is too small.
    pub clipped: bool,
    /// What is still to be written to the terminal.
    pub pending: String,
}

impl Painter {
    pub fn new(terminal: Size) -> Self {
        Self {
            terminal,
            sent: [Vec::new()].into(),
            first: 0,
            top_line: 0,
            line: 0,
            column: None,
            style: Style::PLAIN,
            cursor_shown: false,
            clipped: false,
            pending: String::new(),
        }
    }

    /// A terminal moves its text about when it is resized, so the picture starts afresh.
    pub fn fit(&mut self, terminal: Size, screen: &Screen) {
        if terminal == self.terminal {
            return;
        }
        let (first, cursor_shown) = (screen.scrolled(), self.cursor_shown);
        let pending = std::mem::take(&mut self.pending) + "\x1b[0m\x1b[H\x1b[2J";
        *self = Self {
            first,
            line: first,
            top_line: first,
            cursor_shown,
            pending,
            ..Self::new(terminal)
        };
    }

    /// Takes the picture off the terminal, as far as it can be reached.
    pub fn erase(&mut self) {
        let top = self.first.max(self.highest_reachable());
        self.go(top, 0);
        self.use_style(Style::PLAIN);
        self.pending += "\x1b[J";
    }

    /// Forgets what was sent, so that it is all sent again: from the cursor's line, or from the top
    /// of the terminal after scrolling away what was there.
    pub fn restart(&mut self, at_the_top: bool) {
        let (first, clipped, mut pending) =
            (self.first, self.clipped, std::mem::take(&mut self.pending));
        pending += "\x1b[?25l";
        if at_the_top {
            pending += &format!("{}\x1b[H", "\n".repeat(self.terminal.rows - 1));
        }
        *self = Self {
            first,
            line: first,
            top_line: first,
            clipped,
            pending,
            ..Self::new(self.terminal)
        };
    }

    /// The screen's cell at a place on the terminal, for a picture that began at the top. All count from 1.
    pub fn cell_at(&self, column: usize, row: usize, screen: &Screen) -> Option<(u16, u16)> {
        let line = self.top_line.max(self.highest_reachable()) + row as u64;
        let row = line.checked_sub(screen.scrolled())? as usize;
        let is_inside = (1..=screen.size().columns).contains(&column)
            && (1..=screen.size().rows).contains(&row);
        is_inside.then_some((column as u16, row as u16))
    }

    /// Whether lines will soon leave the console's scrollback without having been sent.
    pub fn is_far_behind(&self, screen: &Screen) -> bool {
        screen.scrolled() > self.first + 1000
    }

    /// Paints what a display would show. A cart's last frame has no scrollback, so it cannot stand in
    /// for the screen while lines that have scrolled away are still to be sent.
    pub fn paint_frame(&mut self, console: &Console) {
        let last_frame = console.last_frame().filter(|frame| frame.scrolled() == self.first);
        self.paint(last_frame.unwrap_or(console.screen()), console.shows_cursor());
    }

    pub fn paint(&mut self, screen: &Screen, show_cursor: bool) {
        let cursor_line = screen.scrolled() + screen.cursor().row as u64;
        let last =
            last_used(screen).max(self.last()).max(if show_cursor { cursor_line } else { 0 });
        for number in self.first..=last.max(screen.scrolled()) {
            if number > self.last() {
                self.add_line();
            }
            if let Some(cells) = screen.flattened_line(number) {
                self.paint_line(number, &cells);
            }
        }
        let gone = (screen.scrolled() - self.first) as usize;
        self.sent.drain(..gone);
        self.first = screen.scrolled();

        if show_cursor {
            self.go(cursor_line.max(self.highest_reachable()), screen.cursor().column);
        }
        if std::mem::replace(&mut self.cursor_shown, show_cursor) != show_cursor {
            self.pending += if show_cursor { "\x1b[?25h" } else { "\x1b[?25l" };
        }
    }

    /// Leaves the cursor at the start of a line below all the output.
    pub fn finish(&mut self, screen: &Screen) {
        self.paint(screen, false);
        let last = last_used(screen);
        let below = if screen.flattened_line(last).is_some_and(|line| line.is_empty()) {
            last
        } else {
            last + 1
        };
        if below > self.last() {
            self.add_line();
        }
        self.go(below.max(self.highest_reachable()), 0);
    }

    fn last(&self) -> u64 {
        self.first + self.sent.len() as u64 - 1
    }

    fn highest_reachable(&self) -> u64 {
        (self.last() + 1).saturating_sub(self.terminal.rows as u64)
    }

    fn add_line(&mut self) {
        self.go(self.last(), 0);
        // Many terminals fill a new line with the current background.
        self.use_style(Style::PLAIN);
        self.pending += "\r\n\x1b[K";
        self.sent.push_back(Vec::new());
        self.line += 1;
    }

    fn paint_line(&mut self, number: u64, cells: &[Cell]) {
        let index = (number - self.first) as usize;
        if self.sent[index] == cells {
            return;
        }
        let before = std::mem::replace(&mut self.sent[index], cells.to_vec());
        let at = |line: &[Cell], column| line.get(column).copied().unwrap_or(Cell::BLANK);
        for column in (0..cells.len().max(before.len()))
            .filter(|&column| at(cells, column) != at(&before, column))
        {
            if column >= self.terminal.columns || number < self.highest_reachable() {
                self.clipped = true;
                return;
            }
            self.go(number, column);
            self.put(at(cells, column));
        }
    }

    fn put(&mut self, Cell { glyph, style }: Cell) {
        self.use_style(style);
        self.pending.push(if glyph.width().unwrap_or(0) == 0 { '□' } else { glyph });
        let is_narrow = glyph.width() == Some(1) && glyph < '\u{2600}';
        self.column = self.column.filter(|_| is_narrow).map(|column| column + 1);
    }

    fn go(&mut self, line: u64, column: usize) {
        if line != self.line {
            let direction = if line < self.line { 'A' } else { 'B' };
            _ = write!(self.pending, "\x1b[{}{direction}", line.abs_diff(self.line));
        }
        match self.column {
            // The spaces between words are sent as spaces, so that the text can be copied.
            Some(at)
                if at + 1 == column && self.is_blank(line, at) && self.style == Style::PLAIN =>
            {
                self.pending.push(' ')
            }
            Some(at) if at == column => {}
            _ if column == 0 => self.pending.push('\r'),
            _ => _ = write!(self.pending, "\x1b[{}G", column + 1),
        }
        self.line = line;
        self.column = Some(column);
    }

    fn is_blank(&self, line: u64, column: usize) -> bool {
        self.sent[(line - self.first) as usize].get(column) == Some(&Cell::BLANK)
    }

    /// The console's own ink and paper are the terminal's own, so that plain text suits any theme.
    fn use_style(&mut self, style: Style) {
        if std::mem::replace(&mut self.style, style) == style {
            return;
        }
        self.pending += "\x1b[0";
        let plain_paper = style.paper == Style::PLAIN.paper;
        let colours = [
            (38, style.ink, plain_paper && style.ink == Style::PLAIN.ink),
            (48, style.paper, plain_paper),
        ];
        for (code, Rgb([red, green, blue]), _) in colours.into_iter().filter(|&(.., plain)| !plain)
        {
            _ = write!(self.pending, ";{code};2;{red};{green};{blue}");
        }
        self.pending += if style.underline { ";4" } else { "" };
        self.pending += if style.blink { ";5m" } else { "m" };
    }
}

/// The lowest line in view that holds anything, or the top one.
fn last_used(screen: &Screen) -> u64 {
    let mut in_view = screen.scrolled()..screen.scrolled() + screen.size().rows as u64;
    in_view
        .rfind(|&number| screen.flattened_line(number).is_some_and(|line| !line.is_empty()))
        .unwrap_or(screen.scrolled())
}
