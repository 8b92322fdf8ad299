//! Panels that only tell: errors, help, the cue for a drop.

use std::path::Path;

use crate::cart::{Diagnostic, Size};
use crate::console::screen::Rgb;
use crate::loader::{LoadError, known_extensions};
use crate::text;
use crate::ui::event::Press;
use crate::ui::hotkeys::HOTKEYS;
use crate::ui::keymap::HelpLine;
use crate::ui::widgets::drawing::{Drawing, width, wrap};
use crate::ui::widgets::theme::{ACCENT, ALARM, COOL, QUIET, TEXT};

const WIDEST: usize = 70;
const MOST_LINES: usize = 21;

/// The last lines of the help, which are about menus and lists.
const NAVIGATION: [[&str; 3]; 2] =
    [["Move, choose", "arrows, Enter", "d-pad, South"], ["Go back", "Esc", "East"]];

#[derive(Clone, Debug)]
pub struct Message {
    title: String,
    colour: Rgb,
    /// Each line is pieces of text with their ink.
    lines: Vec<Vec<(String, Rgb)>>,
}

impl Message {
    pub fn new(title: &str, colour: Rgb) -> Self {
        Self { title: title.to_owned(), colour, lines: Vec::new() }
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
        self.lines.extend(wrap(text, WIDEST).map(|line| vec![(line, ink)]));
        self
    }

    pub(super) fn gap(self) -> Self {
        self.paragraph("", TEXT)
    }

    fn diagnostic(self, error: &Diagnostic) -> Self {
        let place = format!("{}:{}:{}", error.path, error.line, error.column);
        let mut message =
            self.paragraph(&text::tail(&place, WIDEST), COOL).paragraph(&error.cause, TEXT).gap();
        let mut excerpt = error.excerpt.chars();
        let mut piece = |length, ink| (excerpt.by_ref().take(length).collect(), ink);
        message.lines.push(vec![
            piece(error.caret, QUIET),
            piece(1, ALARM),
            piece(usize::MAX, QUIET),
        ]);
        message.lines.push(vec![(format!("{}^", " ".repeat(error.caret)), ALARM)]);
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
            columns.into_iter().zip(inks).collect()
        };
        let mut lines = vec![row(["", "Keyboard, mouse", "Pad"], [QUIET; 3])];
        for hotkey in HOTKEYS.iter().filter(|it| !(is_in_browser && it.makes(Press::Quit))) {
            let mouse = Some(hotkey.mouse.to_owned()).filter(|mouse| !mouse.is_empty());
            let keys = Vec::from_iter(hotkey.names(false).chain(mouse)).join(", ");
            let pad = Vec::from_iter(hotkey.names(true)).join(", ");
            lines.push(row([hotkey.about, &keys, &pad], [TEXT, ACCENT, COOL]));
        }
        lines.extend(NAVIGATION.map(|line| row(line, [TEXT, ACCENT, COOL])));
        Self { lines, ..Self::new("Hotkeys", ACCENT) }
    }

    pub fn studio_help(lines: Vec<HelpLine>) -> Self {
        let row = |(what, keys)| vec![(format!("{what:<22}"), TEXT), (keys, ACCENT)];
        Self { lines: lines.into_iter().map(row).collect(), ..Self::new("The studio", ACCENT) }
    }

    /// Adds lines that must show, so text that is too long loses its end and not these.
    pub(super) fn footer(mut self, lines: impl Iterator<Item = Vec<(String, Rgb)>>) -> Self {
        let lines = Vec::from_iter(lines);
        self.lines.truncate(MOST_LINES.saturating_sub(lines.len()));
        self.lines.extend(lines);
        self
    }

    pub fn draw(&self) -> Drawing {
        let lines = &self.lines[..self.lines.len().min(MOST_LINES)];
        let widths = lines.iter().map(|line| line.iter().map(|(text, _)| width(text)).sum());
        let columns = widths.chain([width(&self.title) + 2, 24]).max().unwrap_or(0).min(WIDEST);
        let size = Size::new(columns + 6, lines.len() + 4);
        let mut drawing = Drawing::panel(size, &self.title, self.colour);
        for (index, line) in lines.iter().enumerate() {
            line.iter().fold(3, |column, (text, ink)| drawing.write(column, index + 2, text, *ink));
        }
        (0..size.rows).for_each(|row| drawing.hotspot(0, row, size.columns, None, Press::Escape));
        drawing
    }
}
