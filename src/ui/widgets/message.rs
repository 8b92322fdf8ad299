//! Panels that only tell: errors, help, a cart's controls, the cue for a drop.

use std::path::Path;

use super::drawing::{Drawing, width, wrap};
use super::theme::{ACCENT, ALARM, COOL, QUIET, TEXT};
use crate::cart::{Button, Diagnostic, Size, name_of_key};
use crate::console::screen::Rgb;
use crate::loader::{LoadError, known_extensions};
use crate::session::Game;
use crate::text;
use crate::ui::event::Press;
use crate::ui::play::button_label;

const WIDEST: usize = 70;
const MOST_LINES: usize = 21;

const QUIT: (&str, &str, &str) = ("Quit", "Ctrl+Q", "");
const HOTKEYS: [(&str, &str, &str); 20] = [
    ("Pause menu", "Esc, right click", "Start"),
    ("On-screen keyboard", "F2", "Select"),
    ("Restart the cart", "Ctrl+R", ""),
    ("Open a cart", "Ctrl+O, or drop it", ""),
    ("Fast-forward", "hold Tab", "hold R1"),
    ("Rewind", "hold F3", "hold L1"),
    ("Take the bar's offer", "F4", ""),
    ("Quick save, load", "F5, F6", ""),
    ("Save a replay", "F7", ""),
    ("Save a PNG, a GIF", "F8, F9", ""),
    ("Studio, debugger", "Ctrl+E, F12", ""),
    ("Copy the screen", "Ctrl+C", ""),
    ("Scroll back", "PgUp, PgDn, Home, End, wheel", "L2, R2"),
    ("Paste", "Ctrl+V, Shift+Insert", ""),
    ("End of input", "Ctrl+D", ""),
    ("Fullscreen", "F11, Alt+Enter", ""),
    ("This help", "F1", ""),
    QUIT,
    ("Move, choose", "arrows, Enter", "d-pad, South"),
    ("Go back", "Esc", "East"),
];

const STUDIO_KEYS: [(&str, &str); 18] = [
    ("Play, halt", "Ctrl+P, Esc"),
    ("Restart and play", "Ctrl+R"),
    ("Save", "Ctrl+S"),
    ("Tabs", "Ctrl+1 to Ctrl+5"),
    ("Hide the studio", "Ctrl+E"),
    ("Undo, redo", "Ctrl+Z, Ctrl+Y"),
    ("Select", "Shift with a move, drag, Ctrl+A"),
    ("Cut, copy, paste", "Ctrl+X, Ctrl+C, Ctrl+V"),
    ("Find, replace, line", "Ctrl+F, Ctrl+H, Ctrl+G"),
    ("Comment, indent", "Ctrl+/, Tab, Shift+Tab"),
    ("Pick a value", "Ctrl+K"),
    ("To a function, back", "Ctrl+J, Ctrl with a click"),
    ("Next warning", "Ctrl+N"),
    ("Debugger's keys", "F12"),
    ("Breakpoint", "Ctrl+B, right click, click a number"),
    ("What drew this?", "click the cart's screen"),
    ("What changed this?", "click a tape cell twice"),
    ("Another moment", "drag the timeline"),
];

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

    fn gap(self) -> Self {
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
        message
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

    pub fn help(is_in_browser: bool) -> Self {
        let row = |(what, keys, pad): (&str, &str, &str), inks: [Rgb; 3]| {
            let columns = [format!("{what:<21}"), format!("{keys:<30}"), String::from(pad)];
            columns.into_iter().zip(inks).collect()
        };
        let mut message = Self::new("Hotkeys", ACCENT);
        message.lines.push(row(("", "Keyboard, mouse", "Pad"), [QUIET; 3]));
        let hotkeys = HOTKEYS.into_iter().filter(|&hotkey| hotkey != QUIT || !is_in_browser);
        message.lines.extend(hotkeys.map(|hotkey| row(hotkey, [TEXT, ACCENT, COOL])));
        message
    }

    pub fn studio_help() -> Self {
        let row =
            |(what, keys): (&str, &str)| vec![(format!("{what:<22}"), TEXT), (keys.into(), ACCENT)];
        Self { lines: STUDIO_KEYS.map(row).into(), ..Self::new("The studio", ACCENT) }
    }

    pub fn controls(game: &Game) -> Self {
        let settings = game.settings();
        let mut message = Self::new(&settings.title, ACCENT);
        for (text, ink) in [(&settings.about, TEXT), (&settings.controls, COOL)] {
            if !text.is_empty() {
                message = message.paragraph(text, ink).gap();
            }
        }
        let (directions, faces) = Button::ALL.split_at(4);
        for pair in directions.iter().zip(faces) {
            let entry = |&button| {
                let key = format!("{:<12}", name_of_key(game.key_of(button)));
                [(format!("{:<11}", button_label(button)), QUIET), (key, TEXT)]
            };
            message.lines.push([entry(pair.0), entry(pair.1)].concat());
        }
        message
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
