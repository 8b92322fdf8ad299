//! A cart being played in a window: its start, its past, its slots and its pace.
//!
//! The interface gives a [`Session`] keys and time, and reads back its screen and its [`SessionEvent`].

mod continue_slot;
mod controls;
pub mod debugger;
mod event;
mod game;
mod held;
mod kept;
mod next_run;
mod opening;
mod pace;
mod paste;
mod playhead;
mod preferences;
mod profile;
mod progress;
mod rerun;
mod saves;
mod slots;
mod stored_saves;
mod travel;
mod watcher;

use std::rc::Rc;
use std::time::Duration;

pub use controls::PressKind;
pub use event::{Beginning, SessionEvent};
pub use game::Game;
pub use held::Held;
pub use opening::{Opened, Options, Source, StartFrom, StudioMode, remapped_buttons, stored_name};
pub use pace::Pace;
pub use paste::PasteQueue;
pub use playhead::{Playhead, Speed};
pub use preferences::PreferenceStore;
pub use profile::Profile;
pub use progress::{SavedProgress, saved_progress};
pub use rerun::PreparedRun;
pub use saves::Saves;
pub use slots::{Slot, Version, folder_name, index_file};
pub use stored_saves::{Owner, StoredSave, stored_saves};

use crate::cart::settings::Assignment;
use crate::console::{Time, Tone};
use crate::formats::save::Save;
use crate::loader::Loaded;
use crate::seam::{Host, Pending};
use continue_slot::Access;
use debugger::Debugger;
use kept::KeptStore;
use next_run::NextRun;
use rerun::Rerun;
use slots::UsedSlots;
use watcher::Watcher;

pub struct Session {
    host: Rc<dyn Host>,
    /// As its files now have it. The game may be an earlier version, from a save.
    cart: Loaded,
    options: Options,
    game: Game,
    /// It keeps its breakpoints while it is closed.
    debugger: Debugger,
    saves: Saves,
    /// `None` for a cart that keeps no cells, and for a demo that has been taken over.
    kept: Option<KeptStore>,
    watcher: Watcher,
    pub pace: Pace,
    /// How long this machine took over the cart's last frame of play.
    pub frame_work: Duration,
    next_run: Option<Pending<Result<NextRun, SessionEvent>>>,
    rerun: Option<Rerun>,
    /// Where edited carts are played up to, until the player moves on.
    moment: Option<Time>,
    /// The cart is the studio's, so its files are not read here.
    is_in_studio: bool,
    events: Vec<SessionEvent>,
}

impl Session {
    pub fn new(host: Rc<dyn Host>, opened: Opened) -> Self {
        let Opened { cart, options, started, unfinished_game, used_slots, kept } = opened;
        let saves = Saves::new(Rc::clone(&host), &cart, unfinished_game.access, used_slots);
        let (started, beginning, refusal) = match unfinished_game.resumed {
            Some(Ok(resumed)) => (resumed, Beginning::Continued, None),
            Some(Err(error)) => (started, Beginning::Afresh, Some(SessionEvent::NotLoaded(error))),
            None if options.start_from == Some(StartFrom::Replay) => {
                (started, Beginning::Replay, None)
            }
            None => (started, Beginning::Afresh, None),
        };
        let mut session = Self::from_parts(host, cart, options, Game::new(started), saves);
        session.kept = kept;
        session.begin(beginning);
        session.events.extend(refusal);
        session
    }

    /// Takes over a cart that has been playing itself. The game is not the player's to continue.
    pub fn taking_over(host: Rc<dyn Host>, game: Game) -> Self {
        let cart = game.loaded().clone();
        let saves = Saves::new(Rc::clone(&host), &cart, Access::Protected, UsedSlots::new());
        let mut session = Self::from_parts(host, cart, Options::default(), game, saves);
        session.hand_to_player();
        session
    }

    fn from_parts(
        host: Rc<dyn Host>,
        cart: Loaded,
        options: Options,
        game: Game,
        saves: Saves,
    ) -> Self {
        Self {
            host,
            watcher: Watcher::new(cart.files.stamp.clone()),
            cart,
            options,
            game,
            debugger: Debugger::default(),
            saves,
            kept: None,
            frame_work: Duration::ZERO,
            pace: Pace::default(),
            next_run: None,
            rerun: None,
            moment: None,
            is_in_studio: false,
            events: Vec::new(),
        }
    }

    /// Call it when `game` has been replaced.
    fn begin(&mut self, beginning: Beginning) {
        self.saves.begin_run(beginning == Beginning::Continued);
        self.pace.stop_rewinding();
        if beginning == Beginning::Replay {
            self.game.record_timeline();
        } else {
            self.hand_to_player();
        }
        if self.debugger.is_open() {
            self.debugger.open(&mut self.game);
        }
        self.events.push(SessionEvent::Began(beginning));
        let warning = self.game.started.warnings.first();
        self.events.extend(warning.map(|warning| SessionEvent::Warning(warning.cause.clone())));
    }

    pub fn game(&self) -> &Game {
        &self.game
    }

    pub fn cart(&self) -> &Loaded {
        &self.cart
    }

    pub fn saves(&self) -> &Saves {
        &self.saves
    }

    pub fn debugger(&self) -> &Debugger {
        &self.debugger
    }

    pub fn take_events(&mut self) -> Vec<SessionEvent> {
        std::mem::take(&mut self.events)
    }

    /// The game is from a save or a replay that an earlier version of the cart made.
    pub fn is_earlier_version(&self) -> bool {
        self.game.loaded().fingerprint() != self.cart.fingerprint()
    }

    /// Another run is being prepared, and keys are meant for that one.
    pub fn is_loading(&self) -> bool {
        self.next_run.is_some()
    }

    /// The part of the studio that the cart was asked to open in.
    pub fn opens_in(&self) -> Option<StudioMode> {
        self.options.opens_in
    }

    /// Whether a job is under way whose result should be shown at once.
    pub fn is_busy(&self) -> bool {
        self.is_loading() || self.rerun.is_some() || self.watcher.is_unsettled()
    }

    /// Whether the cart will stay as it is until the player acts.
    pub fn is_at_rest(&self) -> bool {
        let waits =
            if self.debugger.is_open() { self.debugger.is_ready() } else { self.game.is_at_rest() };
        waits && !self.pace.is_rewinding()
    }

    /// Says whether there is a past to go back to.
    pub fn start_rewinding(&mut self) -> bool {
        let has_past = self.game.spacing_of_past().is_some();
        if has_past {
            self.leave_moment();
            self.pace.start_rewinding();
        }
        has_past
    }

    pub fn stop_rewinding(&mut self) {
        if self.pace.stop_rewinding() {
            self.hand_to_player();
            self.debugger.halt("Rewound");
        }
    }

    pub fn chosen_settings(&self) -> &[Assignment] {
        &self.options.chosen
    }

    pub fn keeps_cells(&self) -> bool {
        self.kept.is_some()
    }

    /// Saves have been deleted.
    pub fn look_at_slots_again(&mut self) {
        self.saves.adopt_cart(&self.cart);
    }

    pub fn save(&mut self, slot: Slot) {
        self.saves.save(&mut self.game, slot);
    }

    /// The game as it stands, carrying its cart, for a file of the player's own.
    pub fn save_for_a_file(&mut self) -> Save {
        Save { cart: Some(self.game.loaded().carried()), ..self.game.started.save() }
    }

    /// Stores the kept cells now, and the game too if somebody is in the middle of it.
    pub fn flush(&mut self) {
        self.saves.autosave_now(&mut self.game);
        self.store_kept_cells();
    }

    fn store_kept_cells(&mut self) {
        if let Some(kept) = &mut self.kept
            && let Some((before, now)) = kept.take_change()
        {
            self.saves.write_kept_cells(kept.file.clone(), before, now);
        }
    }

    /// Keeps the game, and leaves the saves that are still being written.
    pub fn close(mut self) -> Saves {
        self.flush();
        self.saves
    }

    /// Takes in what jobs have finished.
    pub fn poll(&mut self) {
        self.events.extend(self.saves.poll());
        if let (Some(stored), Some(kept)) = (self.saves.take_unwritten_cells(), &mut self.kept) {
            kept.note_failure(stored);
        }
        match Pending::take_from(&mut self.next_run) {
            Some(Ok(next)) => self.switch_to(next),
            Some(Err(news)) => self.events.push(news),
            None => {}
        }
    }

    /// What goes on even while the cart is paused: watching its files, and keeping the game.
    /// With `reruns`, a cart that has changed is played up to the same moment.
    pub fn watch_and_autosave(&mut self, span: Time, reruns: bool) {
        match (self.watcher.saw_change(&*self.host, span), self.is_in_studio) {
            (true, true) => self.events.push(SessionEvent::FilesChanged),
            (true, false) => self.reload(reruns),
            (false, _) => {}
        }
        self.saves.autosave(span, &mut self.game);
        if self.kept.as_mut().is_some_and(|kept| kept.is_due(span)) && !self.saves.is_writing() {
            self.store_kept_cells();
        }
    }

    /// Plays `span` of wall time, and returns the tones to be heard in it.
    pub fn advance(&mut self, span: Time) -> Vec<Tone> {
        let host = Rc::clone(&self.host);
        let deadline = host.deadline(pace::allowed_work(span, self.game.console().has_frames()));
        if self.advance_rerun(deadline) {
            return Vec::new();
        }
        let (game, speed) = (&mut self.game, self.pace.speed());
        if self.pace.is_rewinding() {
            self.pace.rewind(span, game);
            return Vec::new();
        }
        let was_running = game.console().ending().is_none();
        let (began, played) = (host.clock(), game.played());
        let tones = if self.debugger.is_open() {
            self.debugger.advance(game, span, speed, deadline)
        } else {
            game.advance(span, speed, deadline)
        };
        if !self.debugger.is_halted() && game.played() > played {
            let frames = (game.played() - played).0 as f32 / Time::FRAME.0 as f32;
            self.frame_work = host.clock().saturating_sub(began).div_f32(frames.max(1.0));
        }
        self.kept.iter_mut().for_each(|kept| kept.observe(game));
        self.events.extend(game.started.console.take_advice().map(SessionEvent::Advice));
        if !self.debugger.is_open() {
            self.events.extend(game.fault().filter(|_| was_running).map(SessionEvent::Failed));
            if game.is_at_mark() {
                self.debugger.open(game);
                self.debugger.halt(debugger::AT_A_MARK);
            }
        }
        tones
    }
}
