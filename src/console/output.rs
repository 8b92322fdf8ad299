//! Where a machine's effects go: the screen, the tones and the transcript.

use serde::{Deserialize, Serialize};

use super::advice::Adviser;
use super::screen::{Printer, PrinterState, Rgb};
use super::{LastFrame, Screen, Time, cp437};
use crate::cart::Size;
use crate::cart::settings::Charset;
use crate::lang::{Effect, Note, Wave};

const BELL: Note = Note { pitch: 45, wave: Wave::Square, millis: 80 };

/// How much of a long text reaches the screen in one turn: never so much that lines could
/// leave the scrollback before a terminal has seen them.
const TEXT_PER_TURN: usize = 768;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tone {
    pub start: Time,
    pub note: Note,
}

pub struct Output {
    pub screen: Screen,
    /// There while a cart with frames is drawing one.
    pub last_frame: Option<LastFrame>,
    pub printer: Printer,
    charset: Charset,
    pub adviser: Adviser,
    /// Changes whenever the screen may have.
    pub revision: u64,
    /// A long text, and how much of it has reached the screen.
    backlog: (String, usize),
    pub tones: Vec<Tone>,
    /// Everything printed, if the host wants it.
    pub transcript: Option<Vec<u8>>,
}

impl Output {
    pub fn new(size: Size, charset: Charset, has_sprites: bool, adviser: Adviser) -> Self {
        Self {
            screen: Screen::new(size),
            last_frame: None,
            printer: Printer::new(has_sprites),
            charset,
            adviser,
            revision: 0,
            backlog: Default::default(),
            tones: Vec::new(),
            transcript: None,
        }
    }

    /// `now` is asked only for a sound, because it takes a long division.
    #[inline(always)]
    pub fn apply(&mut self, effect: Effect, now: impl Fn() -> Time) {
        if !matches!(effect, Effect::Tone(_)) {
            self.revision += 1;
            self.screen.echoed = 0;
        }
        match effect {
            Effect::Char(c) => {
                self.adviser.note_printed(c.into());
                let byte = u8::try_from(c).ok().filter(|_| self.charset == Charset::Cp437);
                self.print_char(byte.map_or(c, cp437::decode));
            }
            Effect::Byte(byte) => {
                self.adviser.note_printed(byte.into());
                self.record_byte(byte);
                match self.charset {
                    Charset::Utf8 => self.printer.print_byte(byte, &mut self.screen),
                    Charset::Cp437 => {
                        self.printer.print_char(cp437::decode(byte), &mut self.screen)
                    }
                }
            }
            Effect::Number(number) => self.print_number(number),
            Effect::Text(text) if text.len() <= TEXT_PER_TURN => self.print(&text),
            Effect::Text(text) => self.backlog = (text, 0),
            Effect::Pen { colour, blink, underline } => {
                self.screen.set_pen(Rgb(colour), blink, underline)
            }
            Effect::GoTo { column, row } => self.screen.go_to(column, row),
            Effect::EraseLine => self.screen.erase_line(),
            Effect::Clear => {
                self.printer.restore(&PrinterState::default());
                self.screen.reset();
            }
            Effect::Tone(note) => self.tones.push(Tone { start: now(), note }),
        }
        if let Some(width) = self.printer.side_output.line_width.take() {
            self.adviser.note_line(width);
        }
        if std::mem::take(&mut self.printer.side_output.ignored_sprite) {
            self.adviser.note_ignored_sprite();
        }
        if std::mem::take(&mut self.printer.side_output.bell) {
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
        self.revision += 1;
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
        self.revision += u64::from(self.printer.is_holding_bytes());
        self.printer.settle(&mut self.screen);
    }

    fn print(&mut self, text: &str) {
        self.record(text.as_bytes());
        self.printer.print(text, &mut self.screen);
    }

    #[inline(always)]
    fn print_char(&mut self, c: char) {
        if c.is_ascii() {
            self.record_byte(c as u8);
        } else {
            self.record(c.encode_utf8(&mut [0; 4]).as_bytes());
        }
        self.printer.print_char(c, &mut self.screen);
    }

    fn print_number(&mut self, number: u16) {
        if number >= 10 {
            self.print_number(number / 10);
        }
        self.print_char((b'0' + (number % 10) as u8).into());
    }

    #[inline(always)]
    fn record_byte(&mut self, byte: u8) {
        if let Some(transcript) = &mut self.transcript {
            transcript.push(byte);
        }
    }

    fn record(&mut self, bytes: &[u8]) {
        if let Some(transcript) = &mut self.transcript {
            transcript.extend(bytes);
        }
    }
}
