//! Panels that only tell: errors, help, the cue for a drop.

use std::path::Path;

use crate::cart::{Diagnostic, Size};
use crate::console::screen::Rgb;
use crate::loader::{LoadError, known_extensions};
use crate::text;
use crate::ui::event::Press;
use crate::ui::hotkeys::{HOTKEYS, Hotkey};
use crate::ui::whole_console::IS_WHOLE_CONSOLE;
use crate::ui::widgets::drawing::{Drawing, width, wrap};
use crate::ui::widgets::room::Metrics;
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, QUIET, TEXT};

const WIDEST: usize = 70;
/// As many as the usual page has room for. A narrower page may have more, and scrolls.
const MOST_LINES: usize = 21;

/// The last lines of the help, which are about menus and lists.
const NAVIGATION: [[&str; 3]; 2] =
    [["Move, choose", "arrows, Enter", "d-pad, South"], ["Go back", "Esc", "East"]];

/// Pieces of text with their ink.
type Line = Vec<(String, Rgb)>;

/// A part of a message, which is broken into lines only once their width is known.
#[derive(Clone, Debug)]
enum Part {
    Paragraph(String, Rgb),
    /// A row of a table.
    Row(Line),
    /// A line of source, and the number of its character that is pointed at.
    Excerpt(String, usize),
}

impl Part {
    fn lines(&self, columns: usize) -> Vec<Line> {
        match self {
            Self::Paragraph(text, ink) => {
                wrap(text, columns).map(|line| vec![(line, *ink)]).collect()
            }
            Self::Row(pieces) => fold(pieces, columns),
            Self::Excerpt(excerpt, caret) => {
                let skipped = if *caret < columns { 0 } else { caret - columns / 2 };
                let (mut rest, caret) =
                    (excerpt.chars().skip(skipped).take(columns), caret - skipped);
                let mut piece = |length, ink| (rest.by_ref().take(length).collect(), ink);
                let source = vec![piece(caret, QUIET), piece(1, ALARM), piece(usize::MAX, QUIET)];
                vec![source, vec![(format!("{}^", " ".repeat(caret)), ALARM)]]
            }
        }
    }
}

fn line_width(line: &Line) -> usize {
    line.iter().map(|(text, _)| width(text)).sum()
}

/// The pieces of a row that do not fit go on further lines, indented.
fn fold(pieces: &Line, columns: usize) -> Vec<Line> {
    let (mut lines, mut line) = (Vec::new(), Line::new());
    for piece @ (text, ink) in pieces {
        if !line.is_empty()
            && line_width(&line) + width(text.trim_end()) > columns
            && !text.trim().is_empty()
        {
            lines.push(std::mem::replace(&mut line, vec![("  ".into(), *ink)]));
        }
        line.push(piece.clone());
    }
    lines.push(line);
    lines
}

#[derive(Clone, Debug)]
pub struct Message {
    title: String,
    colour: Rgb,
    parts: Vec<Part>,
    /// Lines after those that must show, so a text that is too long loses its end and not these.
    footer: Vec<Line>,
}

impl Message {
    pub fn new(title: &str, colour: Rgb) -> Self {
        Self { title: title.to_owned(), colour, parts: Vec::new(), footer: Vec::new() }
    }

    pub fn error(title: &str, cause: &str) -> Self {
        Self::new(title, ALARM).paragraph(cause, TEXT)
    }

    /// How a request turned out.
    pub fn report(outcome: Result<String, String>) -> Self {
        match outcome {
            Ok(text) => Self::new("Done", ACCENT).paragraph(&text, TEXT),
            Err(cause) => Self::error("That did not work", &cause),
        }
    }

    pub fn paragraph(mut self, text: &str, ink: Rgb) -> Self {
        self.parts.push(Part::Paragraph(text.to_owned(), ink));
        self
    }

    pub(super) fn gap(self) -> Self {
        self.paragraph("", TEXT)
    }

    fn diagnostic(self, error: &Diagnostic) -> Self {
        let place = format!("{}:{}:{}", error.path, error.line, error.column);
        let mut message =
            self.paragraph(&text::tail(&place, WIDEST), COOL).paragraph(&error.cause, TEXT).gap();
        message.parts.push(Part::Excerpt(error.excerpt.clone(), error.caret));
        error.notes.iter().fold(message, |message, note| message.paragraph(note, QUIET))
    }

    pub fn fault(error: &Diagnostic) -> Self {
        Self::new("The cart failed", ALARM).diagnostic(error)
    }

    pub fn load_error(error: &LoadError) -> Self {
        let message = Self::new("That cart cannot be played", ALARM);
        match error {
            LoadError::Wrong(error) => message.diagnostic(error),
            LoadError::UnknownLanguage(path) => message.paragraph(
                &format!(
                    "{path} is not a cart. A cart's name ends in one of the extensions {}",
                    known_extensions()
                ),
                TEXT,
            ),
            _ => message.paragraph(&error.to_string(), TEXT),
        }
    }

    pub fn hover(file: &Path) -> Self {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        Self::new("Drop to play", ACCENT)
            .paragraph(&format!("▶ {}", text::shorten(&name, 60)), TEXT)
    }

    /// A web page cannot be quit.
    pub fn help(is_in_browser: bool) -> Self {
        let row = |[what, keys, pad]: [&str; 3], inks: [Rgb; 3]| {
            let columns = [format!("{what:<21}"), format!("{keys:<30}"), String::from(pad)];
            Part::Row(columns.into_iter().zip(inks).collect())
        };
        let mut lines = vec![row(["", "Keyboard, mouse", "Pad"], [QUIET; 3])];
        let is_absent = |it: &Hotkey| {
            is_in_browser && it.makes(Press::Quit) || !IS_WHOLE_CONSOLE && it.makes(Press::Editor)
        };
        for hotkey in HOTKEYS.iter().filter(|it| !is_absent(it)) {
            let mouse = Some(hotkey.mouse.to_owned()).filter(|mouse| !mouse.is_empty());
            let keys = Vec::from_iter(hotkey.names(false).chain(mouse)).join(", ");
            let pad = Vec::from_iter(hotkey.names(true)).join(", ");
            lines.push(row([hotkey.about, &keys, &pad], [TEXT, ACCENT, COOL]));
        }
        lines.extend(NAVIGATION.map(|line| row(line, [TEXT, ACCENT, COOL])));
        Self { parts: lines, ..Self::new("Hotkeys", ACCENT) }
    }

    /// Code, with a note under it.
    pub fn listing(title: &str, code: &str, note: &str) -> Self {
        let footer = wrap(note, WIDEST).map(|line| vec![(line, QUIET)]);
        let code =
            Part::Paragraph(text::printable(&text::shorten(code, WIDEST * (MOST_LINES - 4))), TEXT);
        Self { parts: vec![code], ..Self::new(title, ACCENT) }
            .footer([Vec::new()].into_iter().chain(footer))
    }

    pub(super) fn footer(self, lines: impl Iterator<Item = Line>) -> Self {
        Self { footer: lines.collect(), ..self }
    }

    /// A few words in a frame.
    pub fn banner(text: &str) -> Drawing {
        let mut drawing = Drawing::panel(Size::new(width(text) + 10, 5), "", ACCENT);
        drawing.centre(2, &format!("▶ {text}"), TEXT);
        drawing
    }

    pub fn draw(&self, metrics: Metrics) -> Drawing {
        let room = WIDEST.min(metrics.page.columns - 6);
        let most = if room < WIDEST { 3 * MOST_LINES } else { MOST_LINES };
        let footer: Vec<_> = self.footer.iter().flat_map(|row| fold(row, room)).collect();
        let body = self
            .parts
            .iter()
            .flat_map(|part| part.lines(room))
            .take(most.saturating_sub(footer.len()));
        let lines: Vec<_> = body.chain(footer).collect();
        let widths = lines.iter().map(line_width).chain([width(&self.title) + 2, 24]);
        let columns = widths.max().unwrap_or(0).min(room);
        let size = Size::new(columns + 6, lines.len() + 4);
        let mut drawing = Drawing::panel(size, &self.title, self.colour);
        for (index, line) in lines.iter().enumerate() {
            line.iter().fold(3, |column, (text, ink)| drawing.write(column, index + 2, text, *ink));
        }
        // A row may end in spaces that reach the frame.
        (1..size.rows - 1)
            .for_each(|row| _ = drawing.write(size.columns - 1, row, "│", self.colour));
        (0..size.rows).for_each(|row| drawing.hotspot(0, row, size.columns, None, Press::Escape));
        drawing
    }
}
