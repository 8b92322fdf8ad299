//! Demo mode: cart after cart playing itself, until somebody takes one over.

mod view;

use std::collections::VecDeque;
use std::time::Duration;

use crate::cart::settings::Kind;
use crate::console::screen::Grid;
use crate::console::{Time, Tone};
use crate::loader::{self, Origin};
use crate::seam::{Files, Host, Pending, Queue};
use crate::session::{Game, Speed};

const CARD: Time = Time::from_millis(2500);
const WIPE: Time = Time::from_millis(500);
/// How long a cart is shown if its script is shorter.
const USUAL_TURN: Time = Time::from_millis(30_000);
/// How long the last screen stays once nothing more will happen on it.
const LINGER: Time = Time::from_millis(2500);
const UNTOUCHED: Time = Time::from_millis(60_000);
/// A cart is first tried out of sight for this long, or for as many of the console's turns.
const TRIAL: Time = Time::from_millis(3000);
const TRIAL_TURNS: usize = 50;
/// The share of a frame that a cart may take.
const WORK: Duration = Duration::from_millis(11);

enum Phase {
    /// Between carts, or while one has been handed over.
    Idle,
    /// The job gives no game for a cart that is not worth showing.
    Loading(Pending<Option<Game>>),
    Card(Game),
    /// With how long nothing more has been due to happen in the cart.
    Playing(Game, Time),
    /// With the cart's last screen.
    Leaving(Grid),
}

pub struct Demo {
    /// The one that is showing is last. One that fails or shows nothing is dropped.
    carts: VecDeque<Origin>,
    phase: Phase,
    /// The time in this phase, or since the last touch.
    elapsed: Time,
    /// Leaving quits, because the demo is all that was asked for.
    pub standalone: bool,
    /// The user has left fullscreen, for this demo only.
    pub windowed: bool,
}

impl Demo {
    pub fn new(carts: Vec<Origin>, standalone: bool) -> Self {
        let carts = carts.into();
        Self { carts, phase: Phase::Idle, elapsed: Time::ZERO, standalone, windowed: false }
    }

    pub fn game(&self) -> Option<&Game> {
        match &self.phase {
            Phase::Card(game) | Phase::Playing(game, _) => Some(game),
            Phase::Idle | Phase::Loading(_) | Phase::Leaving(_) => None,
        }
    }

    pub fn has_no_carts(&self) -> bool {
        self.carts.is_empty() && matches!(self.phase, Phase::Idle)
    }

    /// Returns the phase that has ended.
    fn enter(&mut self, phase: Phase) -> Phase {
        self.elapsed = Time::ZERO;
        std::mem::replace(&mut self.phase, phase)
    }

    /// Gives up the cart that is showing, if there is one.
    pub fn hand_over(&mut self) -> Option<Game> {
        self.game()?;
        match self.enter(Phase::Idle) {
            Phase::Card(game) | Phase::Playing(game, _) => Some(game),
            _ => None,
        }
    }

    /// Somebody has used the cart that was handed over.
    pub fn touch(&mut self) {
        self.elapsed = Time::ZERO;
    }

    /// Lets `span` pass while a cart is handed over, and says whether the demo should go on.
    pub fn is_left_alone(&mut self, span: Time) -> bool {
        self.elapsed += span;
        self.elapsed >= UNTOUCHED
    }

    pub fn take_back(&mut self, last_screen: Grid) {
        self.enter(Phase::Leaving(last_screen));
    }

    /// Returns the tones to be heard.
    pub fn advance(&mut self, span: Time, host: &(dyn Host + 'static)) -> Vec<Tone> {
        self.elapsed += span;
        match &mut self.phase {
            Phase::Idle => self.load_next(host),
            Phase::Loading(job) => match job.take() {
                Some(Some(game)) => _ = self.enter(Phase::Card(game)),
                Some(None) => {
                    self.carts.pop_back();
                    self.enter(Phase::Idle);
                }
                None => {}
            },
            Phase::Card(_) if self.elapsed >= CARD => {
                self.phase =
                    self.hand_over().map_or(Phase::Idle, |game| Phase::Playing(game, Time::ZERO));
            }
            Phase::Playing(game, stalled) => {
                let tones = game.advance(span, Speed::NORMAL, host.deadline(WORK));
                *stalled = if is_spent(game, self.elapsed) { *stalled + span } else { Time::ZERO };
                let has_failed = game.fault().is_some();
                if has_failed || *stalled >= LINGER || self.elapsed >= longest_turn(game) {
                    let last_screen = game.picture(true, false);
                    self.carts.pop_back_if(|_| has_failed);
                    self.take_back(last_screen);
                }
                return tones;
            }
            Phase::Leaving(_) if self.elapsed >= WIPE => _ = self.enter(Phase::Idle),
            Phase::Card(_) | Phase::Leaving(_) => {}
        }
        Vec::new()
    }

    fn load_next(&mut self, host: &(dyn Host + 'static)) {
        let Some(origin) = self.carts.pop_front() else { return };
        self.carts.push_back(origin.clone());
        let seed = host.seed();
        self.enter(Phase::Loading(
            host.spawn(Queue::Browsing, move |files| audition(files, origin, seed)),
        ));
    }
}

fn longest_turn(game: &Game) -> Time {
    Time::from_millis(match game.settings().kind {
        Kind::Game => 60_000,
        Kind::Toy => 20_000,
        Kind::Example | Kind::Demo => 12_000,
    })
}

/// Whether the cart has no more to show, after playing for `elapsed`.
fn is_spent(game: &Game, elapsed: Time) -> bool {
    let console = game.console();
    let may_stop = console.prompt().is_some() || elapsed + LINGER >= USUAL_TURN;
    console.ending().is_some() || (may_stop && !game.has_keys_coming())
}

/// The cart at its start, unless it does not load, fails at once, or stops with nothing to show.
fn audition(files: &dyn Files, origin: Origin, seed: u64) -> Option<Game> {
    let (cart, loaded) = loader::read_demo(files, origin).ok()?;
    let mut game = Game::start_demo(&cart, &loaded, seed).ok()?;
    let is_worth_showing = game.look_ahead(TRIAL, TRIAL_TURNS, |game| {
        let is_blank = game.picture(true, false).is_blank();
        game.fault().is_none() && !(game.is_at_rest() && is_blank)
    });
    is_worth_showing.then_some(game)
}
