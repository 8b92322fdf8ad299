//! Demo mode: cart after cart playing itself, until somebody takes one over.

use std::collections::VecDeque;
use std::time::Duration;

use super::game::Game;
use super::scene::{Anchor, Scene};
use super::sheet::{Sheet, width, wrap};
use super::theme;
use crate::cart::Size;
use crate::console::screen::{Cell, Grid, Position};
use crate::console::{Ending, Time};
use crate::loader::{Origin, Overrides};
use crate::realtime::Speed;
use crate::text;

const CARD: Time = Time::from_millis(2500);
const WIPE: Time = Time::from_millis(500);
/// How long a cart is shown if its script is shorter, and at the most.
const USUAL_TURN: Time = Time::from_millis(30_000);
const LONGEST_TURN: Time = Time::from_millis(60_000);
/// How long the last screen stays once nothing more will happen on it.
const LINGER: Time = Time::from_millis(2500);
const UNTOUCHED: Time = Time::from_millis(60_000);
/// A cart is tried out of sight for this long, or as far as it gets in this much work.
const TRIAL: (Time, Duration) = (Time::from_millis(3000), Duration::from_millis(10));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Loading,
    Card,
    Playing,
    Leaving,
    HandedOver,
}

pub struct Demo {
    /// The one that is showing is last. One that proves a dud is dropped.
    carts: VecDeque<Origin>,
    phase: Phase,
    /// The time in this phase, or since the last touch.
    elapsed: Time,
    /// How long nothing more has been due to happen in the cart.
    stalled: Time,
    /// Leaving quits, because the demo is all that was asked for.
    pub standalone: bool,
    /// The user has left fullscreen, for this demo only.
    pub windowed: bool,
}

pub enum Cue {
    Start(Box<Game>),
    NothingPlays,
}

impl Demo {
    pub fn new(carts: Vec<Origin>, standalone: bool) -> Self {
        let (elapsed, stalled) = (Time::ZERO, Time::ZERO);
        Self {
            carts: carts.into(),
            phase: Phase::Loading,
            elapsed,
            stalled,
            standalone,
            windowed: false,
        }
    }

    pub fn is_handed_over(&self) -> bool {
        self.phase == Phase::HandedOver
    }

    pub fn cart_runs(&self) -> bool {
        matches!(self.phase, Phase::Playing | Phase::HandedOver)
    }

    /// Somebody pressed something.
    pub fn hand_over(&mut self) {
        self.enter(Phase::HandedOver);
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.elapsed, self.stalled) = (phase, Time::ZERO, Time::ZERO);
    }

    pub fn advance(&mut self, span: Time, game: Option<&Game>) -> Option<Cue> {
        self.elapsed += span;
        let phase = self.phase;
        match phase {
            Phase::Loading => return self.load_next(),
            Phase::Card if self.elapsed >= CARD => self.enter(Phase::Playing),
            Phase::Playing if game.is_some_and(has_failed) => {
                self.carts.pop_back();
                self.enter(Phase::Leaving)
            }
            Phase::Playing if game.is_none_or(|game| self.turn_is_over(span, game)) => {
                self.enter(Phase::Leaving)
            }
            Phase::HandedOver if self.elapsed >= UNTOUCHED => self.enter(Phase::Leaving),
            Phase::Leaving if self.elapsed >= WIPE => self.enter(Phase::Loading),
            _ => {}
        }
        None
    }

    fn turn_is_over(&mut self, span: Time, game: &Game) -> bool {
        let console = game.console();
        let idle = !game.has_keys_coming()
            && (console.prompt().is_some() || self.elapsed + LINGER >= USUAL_TURN);
        self.stalled =
            if idle || console.ending().is_some() { self.stalled + span } else { Time::ZERO };
        self.stalled >= LINGER || self.elapsed >= LONGEST_TURN
    }

    /// Tries one cart a frame, so that a folder of broken ones cannot freeze the window.
    fn load_next(&mut self) -> Option<Cue> {
        let Some(origin) = self.carts.pop_front() else { return Some(Cue::NothingPlays) };
        let loaded = origin.clone().load(&Overrides::default()).ok()?;
        let mut trial = Game::start_demo(loaded.clone()).ok()?;
        trial.advance(TRIAL.0, Speed::NORMAL, TRIAL.1);
        let game = Game::start_demo(loaded).ok().filter(|_| !is_dud(&trial))?;
        self.carts.push_back(origin);
        self.enter(Phase::Card);
        Some(Cue::Start(Box::new(game)))
    }

    pub fn draw(&self, game: Option<&Game>, picture: impl Fn(&Game) -> Grid, scene: &mut Scene) {
        let covered = |span: Time| span.min(WIPE).0 as f32 / WIPE.0 as f32;
        match (self.phase, game) {
            (Phase::Loading, _) | (_, None) => {}
            (Phase::HandedOver, Some(game)) => scene.screen(picture(game)),
            (Phase::Playing, Some(game)) => {
                scene.screen(wiped(picture(game), covered(WIPE - self.elapsed)))
            }
            (Phase::Leaving, Some(game)) => {
                scene.screen(wiped(picture(game), covered(self.elapsed)))
            }
            (Phase::Card, Some(game)) => {
                let covered = covered((WIPE - self.elapsed).max(self.elapsed + WIPE - CARD));
                scene.sheet(
                    Sheet { grid: wiped(title_card(game).grid, covered), spots: Vec::new() },
                    Anchor::Middle,
                );
                if covered == 0.0 {
                    scene.inset(
                        big_title(game),
                        Size::STANDARD,
                        Position { column: 13, row: 5 },
                        Size::new(54, 3),
                    );
                }
            }
        }
    }
}

fn has_failed(game: &Game) -> bool {
    matches!(game.console().ending(), Some(Ending::Fault(_)))
}

/// It has failed, or has stopped with nothing to show.
fn is_dud(game: &Game) -> bool {
    let is_blank = || game.picture(true, false).rows().flatten().all(|&cell| cell == Cell::BLANK);
    has_failed(game) || (game.is_at_rest() && is_blank())
}

/// A slanting curtain with the cassette's stripes on its edge, drawn `covered` of the way across.
fn wiped(mut grid: Grid, covered: f32) -> Grid {
    const STRIPE: f32 = 0.04;
    let Size { columns, rows } = grid.size();
    let edge = covered * (1.3 + STRIPE * theme::STRIPES.len() as f32);
    for (index, cell) in grid.cells_mut().iter_mut().enumerate() {
        let place = (index % columns) as f32 / columns as f32
            + 0.3 * (index / columns) as f32 / rows as f32;
        if place < edge {
            let stripe = theme::STRIPES.get(((edge - place) / STRIPE) as usize);
            *cell = Cell::blank(stripe.copied().unwrap_or(theme::BEZEL));
        }
    }
    grid
}

/// It is drawn as large as the card has room for.
fn big_title(game: &Game) -> Grid {
    let title = text::shorten(&game.settings().title.to_uppercase(), 54);
    let mut sheet = Sheet::new(Size::new(width(&title).max(1), 1), theme::PANEL);
    sheet.write(0, 0, &title, theme::ACCENT);
    sheet.grid
}

/// A cassette, with room for the title on its label.
fn title_card(game: &Game) -> Sheet {
    const REELS: [&str; 3] = [
        " ▄▀▀▀▄   ┌────────────┐   ▄▀▀▀▄ ",
        "▐  ●  ▌  │▓▓▓▓▒    ▒▓▓│  ▐  ●  ▌",
        " ▀▄▄▄▀   └────────────┘   ▀▄▄▄▀ ",
    ];
    let mut card = Sheet::panel(Size::new(60, 19), "", theme::LINE);
    card.centre(5, &text::shorten(&game.loaded().credit(), 52), theme::QUIET);
    card.stripes(3, 7, 54);
    for (line, row) in REELS.iter().zip(10..) {
        card.centre(row, line, theme::QUIET);
    }
    for (line, row) in wrap(&game.settings().about, 54).take(4).zip(14..) {
        card.centre(row, &line, theme::TEXT);
    }
    card
}
