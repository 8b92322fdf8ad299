//! Where a machine's effects go: the screen, the tones and the transcript.

use super::screen::{Printer, Rgb};
use super::{Screen, Time};
use crate::cart::Size;
use crate::lang::{Effect, Note, Wave};

const BELL: Note = Note { pitch: 45, wave: Wave::Square, millis: 80 };

/// How much of a long text reaches the screen in one turn: never so much that lines could
/// leave the scrollback before a terminal has seen them.
const TEXT_PER_TURN: usize = 768;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tone {
    pub start: Time,
    pub note: Note,
}

pub struct Output {
    pub screen: Screen,
    pub printer: Printer,
    /// A long text, and how much of it has reached the screen.
    backlog: (String, usize),
    pub tones: Vec<Tone>,
    /// Everything printed, if the host wants it.
    pub transcript: Option<Vec<u8>>,
}

impl Output {
    pub fn new(size: Size) -> Self {
        Self {
            screen: Screen::new(size),
            printer: Printer::default(),
            backlog: Default::default(),
            tones: Vec::new(),
            transcript: None,
        }
    }

    /// `now` is asked only for a sound, because it takes a long division.
    pub fn apply(&mut self, effect: Effect, now: impl Fn() -> Time) {
        match effect {
            Effect::Char(c) => self.print(c.encode_utf8(&mut [0; 4])),
            Effect::Byte(byte) => {
                self.record(&[byte]);
                self.printer.print_byte(byte, &mut self.screen);
            }
            Effect::Text(text) if text.len() <= TEXT_PER_TURN => self.print(&text),
            Effect::Text(text) => self.backlog = (text, 0),
            Effect::Pen { colour, blink, underline } => {
                self.screen.set_pen(Rgb(colour), blink, underline)
            }
            Effect::GoTo { column, row } => self.screen.move_to(column, row),
            Effect::EraseLine => self.screen.erase_line(),
            Effect::Clear => {
                self.printer = Printer::default();
                self.screen.reset();
            }
            Effect::Tone(note) => self.tones.push(Tone { start: now(), note }),
        }
        if self.printer.take_bell() {
            self.tones.push(Tone { start: now(), note: BELL });
        }
    }

    /// Prints some more of a long text. Says whether there was any.
    pub fn work_off_backlog(&mut self) -> bool {
        if self.backlog.0.is_empty() {
            return false;
        }
        let (text, from) = std::mem::take(&mut self.backlog);
        let to = text.floor_char_boundary(from + TEXT_PER_TURN);
        self.print(&text[from..to]);
        if to < text.len() {
            self.backlog = (text, to);
        }
        true
    }

    pub fn drop_backlog(&mut self) {
        self.backlog = Default::default();
    }

    /// Nothing more will be printed for now.
    pub fn settle(&mut self) {
        self.printer.settle(&mut self.screen);
    }

    fn print(&mut self, text: &str) {
        self.record(text.as_bytes());
        self.printer.print(text, &mut self.screen);
    }

    fn record(&mut self, bytes: &[u8]) {
        if let Some(transcript) = &mut self.transcript {
            transcript.extend(bytes);
        }
    }
}
