//! Finding the step that last changed a cell of the tape or of the screen, or that drew a sprite.
//!
//! It goes back through the timeline a stretch at a time, and takes each stretch step by step.

use crate::console::screen::{Cell, Grid, Pixel, Position};
use crate::console::{Console, Time};
use crate::seam::Deadline;
use crate::session::Game;

const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Tape(i64),
    /// The line is numbered as the screen numbers them, so that scrolling does not change it.
    Screen {
        line: u64,
        column: usize,
    },
    /// The sprite that was printed after this many others.
    Sprite(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Tape(i64),
    Screen(Cell),
    IsPrinted(bool),
}

impl Subject {
    /// What shows at a pixel of a halted game's screen. `sprite_at` finds a picture's sprite there.
    pub fn on_screen(
        game: &Game,
        pixel: Pixel,
        sprite_at: fn(&Grid, Pixel) -> Option<usize>,
    ) -> Self {
        let (screen, back) = (game.console().screen(), game.lines_back());
        let picture = game.console().unfinished_picture(back);
        let sprite =
            sprite_at(&picture, pixel).and_then(|index| screen.sprites_in_view(back).nth(index));
        if let Some((number, _)) = sprite {
            return Self::Sprite(number);
        }
        let Position { column, row } = picture.cell_showing_at(pixel);
        Self::Screen { line: screen.scrolled() + row as u64 - back as u64, column }
    }

    pub(super) fn value(self, console: &Console) -> Value {
        match self {
            Self::Tape(cell) => Value::Tape(console.inspect().tape().cell(cell)),
            Self::Screen { line, column } => {
                let cell = console.screen().line(line).and_then(|line| line.get(column));
                Value::Screen(cell.copied().unwrap_or(Cell::BLANK))
            }
            Self::Sprite(number) => Value::IsPrinted(console.screen().sprites.printed() > number),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stretch {
    start: u64,
    /// The step whose end is looked at next.
    next: u64,
    value: Value,
    last_change: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub subject: Subject,
    wanted: Value,
    /// The steps and the time at which the question was asked.
    pub asked_at: (u64, Time),
    /// All after this step has been searched.
    end: u64,
    stretch: Option<Stretch>,
}

pub enum Progress {
    Searching,
    /// The number of the step, counted from 1.
    Found(u64),
    NeverChanged,
}

impl Trace {
    pub fn new(subject: Subject, console: &Console) -> Self {
        let asked_at = (console.steps(), console.next_sample() + Time(1));
        Self {
            subject,
            wanted: subject.value(console),
            asked_at,
            end: console.steps(),
            stretch: None,
        }
    }

    pub fn advance(&mut self, game: &mut Game, deadline: Deadline<'_>) -> Progress {
        while !deadline.has_passed() {
            let Some(mut stretch) = self.stretch.take() else {
                if self.end == 0 {
                    return Progress::NeverChanged;
                }
                self.begin_stretch(game);
                continue;
            };
            let last = self.end.min(stretch.next + STEPS_BETWEEN_LOOKS_AT_THE_CLOCK);
            for step in stretch.next..=last {
                game.run_to_step(step, self.asked_at.1, || true);
                let value = self.subject.value(game.console());
                if std::mem::replace(&mut stretch.value, value) != value {
                    stretch.last_change = Some(step.max(1));
                }
            }
            match (last == self.end, stretch.last_change) {
                (false, _) => self.stretch = Some(Stretch { next: last + 1, ..stretch }),
                (true, Some(step)) => return Progress::Found(step),
                (true, None) => self.end = stretch.start,
            }
        }
        Progress::Searching
    }

    fn begin_stretch(&mut self, game: &mut Game) {
        game.go_before_or_to_start(self.end);
        let (start, value) = (game.console().steps(), self.subject.value(game.console()));
        // A screen cell that already looked so was drawn earlier, even if it was drawn again since.
        if !matches!(self.subject, Subject::Tape(_)) && value == self.wanted && start > 0 {
            self.end = start;
        } else {
            self.stretch = Some(Stretch { start, next: start, value, last_change: None });
        }
    }
}
