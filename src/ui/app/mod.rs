//! The whole window: what it is doing, and the passing of time.

mod choices;
mod devices;
mod finger;
mod focus;
mod input;
mod leaving;
mod pads;
mod panels;
mod switching;
mod view;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::rc::Rc;

use super::context::{Context, Focus};
use super::demo::Demo;
use super::event::{Event, Request};
use super::panels::Panel;
use super::panels::message::Message;
use super::play::Play;
use super::shelf::Shelf;
use super::whole_console::Extra;
use super::widgets::drawing::Target;
use super::widgets::fitting::Scroll;
use crate::cart::Size;
use crate::console::{Time, Tone};
use crate::formats::preferences::Preferences;
use crate::loader::CartFiles;
use crate::render::Rect;
use crate::seam::{Files, Host, Pending};
use crate::session::{Game, Held, Opened, Options, PreferenceStore, Saves};
use crate::studio::storing::StoreError;
use finger::Finger;
use leaving::Leaving;
use pads::PadHold;
pub use view::{PadLabels, Transcript};

/// While something loads, input is kept for it for this long. Then the window answers again.
const LONGEST_DEFERRAL: Time = Time::from_millis(1500);

/// What fills the window.
enum Activity {
    Shelf,
    /// Carts are playing themselves.
    Demo(Extra<Demo>),
    /// `demo` is there if the cart was taken over from one, which goes on when it is left alone.
    Play {
        play: Box<Play>,
        demo: Option<Extra<Demo>>,
    },
}

pub struct App {
    context: Context,
    activity: Activity,
    /// The shelf keeps its place while a cart plays. An app that is one game has none.
    shelf: Option<Extra<Shelf>>,
    /// The options for the carts that are opened from inside the window.
    options: Options,
    opening: Option<Pending<Result<Opened, StoreError>>>,
    leaving: Option<Leaving>,
    /// The saves of carts that have been closed, until they are written.
    closing: Vec<Saves>,
    /// Events that came while something was loading.
    deferred: VecDeque<Event>,
    loading_for: Time,
    held: Held,
    pad_holds: Vec<PadHold>,
    mouse: Mouse,
    finger: Finger,
    panel_scroll: Scroll,
    fullscreen: bool,
    /// The size to remember, once the user has changed it.
    window_size: Option<[u32; 2]>,
    sound: Sound,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sound {
    Heard,
    NoDevice,
    /// There is no device, and a cart has made a sound, so the user has been told.
    Missed,
}

#[derive(Default)]
struct Mouse {
    /// In pixels.
    position: Option<(usize, usize)>,
    /// What could be clicked in the last frame.
    hotspots: Vec<(Rect, Target)>,
    /// Where the cart's screen was in the last frame.
    screen: Option<(Rect, Size)>,
    /// The pixels of a row of the interface in the last frame.
    row_height: usize,
    /// The last frame was laid out for a finger.
    is_touch: bool,
    /// When the mouse last moved.
    moved: Option<Time>,
    /// A file that is being dragged over the window.
    dragged: Option<PathBuf>,
}

impl App {
    /// `files` is read only here, before the first frame.
    pub fn new(host: Rc<dyn Host>, files: &dyn Files, options: Options, fullscreen: bool) -> Self {
        let preferences = PreferenceStore::open(Rc::clone(&host), files);
        Self {
            fullscreen: fullscreen || preferences.get().fullscreen,
            shelf: Extra::new(|| Shelf::new(host.folders().browsing.clone())),
            context: Context::new(host, preferences),
            activity: Activity::Shelf,
            options,
            opening: None,
            leaving: None,
            closing: Vec::new(),
            deferred: VecDeque::new(),
            loading_for: Time::ZERO,
            held: Held::default(),
            pad_holds: Vec::new(),
            mouse: Mouse::default(),
            finger: Finger::default(),
            panel_scroll: Scroll::default(),
            window_size: None,
            sound: Sound::Heard,
        }
    }

    pub fn preferences(&self) -> &Preferences {
        self.context.preferences.get()
    }

    fn playing(&self) -> Option<&Play> {
        match &self.activity {
            Activity::Play { play, .. } => Some(play),
            Activity::Shelf | Activity::Demo(_) => None,
        }
    }

    /// The demo that is showing, or that a cart was taken over from.
    fn demo(&self) -> Option<&Demo> {
        match &self.activity {
            Activity::Demo(demo) => Some(demo),
            Activity::Play { demo, .. } => demo.as_deref(),
            Activity::Shelf => None,
        }
    }

    /// Whether input is meant for something that a job has yet to deliver.
    fn is_loading(&self) -> bool {
        self.opening.is_some()
            || self.is_listing_saves()
            || match &self.activity {
                Activity::Shelf => self.shelf.as_deref().is_some_and(Shelf::is_loading),
                Activity::Demo(_) => false,
                Activity::Play { play, .. } => play.is_loading(),
            }
    }

    /// Whether nothing but blinking and notices will change until an event comes.
    pub fn is_at_rest(&self) -> bool {
        let is_paused = self.context.is_paused();
        let activity_rests = match &self.activity {
            Activity::Shelf => is_paused,
            Activity::Play { play, demo: None } => {
                !play.is_busy() && (is_paused || play.session.is_at_rest())
            }
            Activity::Demo(_) | Activity::Play { .. } => false,
        };
        activity_rests
            && self.context.requests.is_empty()
            && !self.held.has_direction()
            && !self.finger.is_scrolling()
            && !self.is_loading()
    }

    /// Lets `span` of wall time pass, and returns the tones to be heard in it.
    pub fn advance(&mut self, span: Time) -> Vec<Tone> {
        self.context.advance(span);
        self.poll();
        self.release_deferred(span);
        self.repeat_direction(span);
        self.advance_finger(span);
        self.tell_cart_of_mouse();
        self.tend_demo(span);
        let tones = self.advance_activity(span);
        if !tones.is_empty() && self.sound == Sound::NoDevice && self.playing().is_some() {
            self.sound = Sound::Missed;
            self.context.notify("There is no sound device, so the cart plays silently.");
        }
        tones
    }

    fn advance_activity(&mut self, span: Time) -> Vec<Tone> {
        let context = &mut self.context;
        let is_paused = context.is_paused();
        match &mut self.activity {
            Activity::Play { play, .. } => play.advance(span, context),
            Activity::Demo(demo) if !is_paused => demo.advance(span, &*context.host),
            Activity::Shelf if !is_paused => {
                self.shelf.iter_mut().for_each(|shelf| shelf.advance(span, context));
                Vec::new()
            }
            Activity::Demo(_) | Activity::Shelf => Vec::new(),
        }
    }

    /// Takes in what jobs have finished.
    fn poll(&mut self) {
        match Pending::take_from(&mut self.opening) {
            Some(Ok(opened)) => self.play(opened),
            Some(Err(StoreError::Read(error))) => self.refuse(&error),
            Some(Err(error)) => self.warn(Message::report(Err(error.to_string()))),
            None => {}
        }
        if let (false, Some(shelf)) = (self.closing.is_empty(), &mut self.shelf) {
            // What the shelf has read of a cart is out of date once its last saves are written.
            shelf.cards.forget_progress();
        }
        for error in self.take_save_errors() {
            self.warn(Message::error("Not saved", &error.to_string()));
        }
        match &mut self.activity {
            Activity::Play { play, .. } => play.poll(&mut self.context),
            Activity::Shelf => self.shelf.iter_mut().for_each(|shelf| shelf.poll(&self.context)),
            Activity::Demo(_) => {}
        }
        self.poll_saves();
        self.leave_once_saved();
    }

    fn release_deferred(&mut self, span: Time) {
        self.loading_for = if self.is_loading() { self.loading_for + span } else { Time::ZERO };
        if (LONGEST_DEFERRAL..LONGEST_DEFERRAL + span).contains(&self.loading_for) {
            self.context.notify("Still loading…");
        }
        while !self.defers_input()
            && let Some(event) = self.deferred.pop_front()
        {
            self.dispatch(event);
            self.poll();
        }
    }

    fn defers_input(&self) -> bool {
        self.is_loading() && self.loading_for < LONGEST_DEFERRAL
    }

    /// Shows a message without stopping a cart that is running.
    fn warn(&mut self, message: Message) {
        match self.activity {
            Activity::Shelf => self.context.show(Panel::Message(message)),
            Activity::Demo(_) | Activity::Play { .. } => self.context.warn_over_cart(message),
        }
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.context.requests)
    }

    fn game(&self) -> Option<&Game> {
        match &self.activity {
            Activity::Shelf => None,
            Activity::Demo(demo) => demo.game(),
            Activity::Play { play, .. } => Some(play.session.game()),
        }
    }

    /// The cart that somebody is playing.
    pub fn cart(&self) -> Option<&CartFiles> {
        self.playing().map(|play| &*play.session.cart().files)
    }

    pub fn lacks_focus(&self) -> bool {
        self.context.focus != Focus::Held
    }

    /// There is unsaved work, and its draft cannot be written.
    pub fn has_undrafted_work(&self) -> bool {
        let studio = self.playing().and_then(|play| play.studio.as_ref());
        studio.is_some_and(|studio| studio.workspace.project.has_undrafted_work())
    }

    /// What the samples are multiplied by: the player's volume, and the cart's own.
    pub fn gain(&self) -> f32 {
        self.preferences().gain() * self.game().map_or(1.0, |game| game.settings().volume.gain())
    }

    pub fn is_paused(&self) -> bool {
        self.context.is_paused()
    }

    pub fn title(&self) -> String {
        let cart = self.game().map(|game| game.settings().title.as_str());
        let console = self.shelf.as_ref().map(|_| "Tapecade");
        cart.into_iter().chain(console).collect::<Vec<_>>().join(" - ")
    }

    pub fn wants_fullscreen(&self) -> bool {
        self.demo().map_or(self.fullscreen, |demo| !demo.windowed)
    }

    pub fn wants_pointer(&self) -> bool {
        !matches!(self.activity, Activity::Demo(_))
    }
}
