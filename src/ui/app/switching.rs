//! Going from one activity to another.

use std::path::PathBuf;
use std::rc::Rc;

use super::leaving::Destination;
use super::{Activity, App};
use crate::console::Time;
use crate::formats::{packed_cart, save};
use crate::loader::{LoadError, Origin};
use crate::seam::{Queue, WriteError};
use crate::session::{
    Opened, Options, Session, SessionEvent, Source, StudioMode, remapped_buttons,
};
use crate::studio::{storing, template};
use crate::ui::demo::Demo;
use crate::ui::event::Request;
use crate::ui::panels::Panel;
use crate::ui::panels::message::Message;
use crate::ui::play::Play;
use crate::ui::whole_console::{Extra, IS_WHOLE_CONSOLE};

impl App {
    /// Makes this app one game, with no way to any shelf.
    pub fn remove_shelf(&mut self) {
        self.shelf = None;
    }

    fn switch_to(&mut self, activity: Activity) -> Activity {
        self.context.clear();
        self.mouse.hotspots.clear();
        std::mem::replace(&mut self.activity, activity)
    }

    /// Replaces the activity, and keeps any game that was being played.
    fn leave_for(&mut self, activity: Activity) {
        if let Activity::Play { mut play, .. } = self.switch_to(activity) {
            play.flush(&mut self.context);
            self.closing.push(play.session.close());
        }
    }

    pub fn play(&mut self, opened: Opened) {
        let session = Session::new(Rc::clone(&self.context.host), opened);
        if let Some(shelf) = &mut self.shelf {
            shelf.note_played(session.cart(), &mut self.context);
        }
        self.leave_for(Activity::Play { play: Box::new(Play::new(session)), demo: None });
        self.poll();
    }

    /// For the carts that are opened from now on.
    pub fn set_seed(&mut self, seed: Option<u64>) {
        self.options.overrides.seed = seed;
    }

    /// Shows an error of the host's, without stopping a cart that is running.
    pub fn complain(&mut self, title: &str, cause: &str) {
        self.warn(Message::error(title, cause));
    }

    /// Says why a cart cannot be played, and leaves all else as it is.
    pub fn refuse(&mut self, error: &LoadError) {
        self.warn(Message::load_error(error));
    }

    /// Opens a cart, or a replay or a save of the cart that is playing.
    pub fn open(&mut self, origin: Origin) {
        let (path, is_art) = (origin.path().to_owned(), self.takes_pictures());
        match (&mut self.activity, &*origin.name().extension) {
            (Activity::Play { play, .. }, packed_cart::PICTURE_EXTENSION) if is_art => {
                play.studio.iter_mut().for_each(|studio| studio.import(path.clone(), &self.context))
            }
            (Activity::Play { play, .. }, "keys") => play.session.play_replay(path),
            (Activity::Play { play, .. }, save::EXTENSION) => play.session.load_file(path),
            (_, "keys" | save::EXTENSION) => {
                let cause = "That is a replay or a save. Open its cart first, and then this file.";
                self.warn(Message::error("Not a cart", cause));
            }
            _ => self.open_cart(Source::Named(origin)),
        }
    }

    /// Whether a picture that is opened now is art for the studio, and not a cart.
    pub fn takes_pictures(&self) -> bool {
        self.playing().and_then(Play::shown_studio).is_some_and(|studio| studio.takes_pictures())
    }

    /// Whether the editor is showing, which wants a larger window than a cart does.
    pub fn is_editing(&self) -> bool {
        self.playing().and_then(Play::shown_studio).is_some_and(|studio| studio.has_opened_editor())
    }

    pub fn open_cart(&mut self, source: Source) {
        self.leave(Destination::Cart(source));
    }

    /// Writes a small cart, and opens it in the studio.
    pub(super) fn make_cart(&mut self, path: PathBuf) {
        let options = Options { opens_in: Some(StudioMode::Editing), ..Options::default() };
        self.start_opening(Source::Named(Origin::File(path.clone())), options, Some(path));
    }

    pub(super) fn start_opening(&mut self, source: Source, options: Options, new: Option<PathBuf>) {
        // It may be this very cart, which must then find the game as it is now.
        self.flush();
        let host = &self.context.host;
        let (saves, seed, preferences) =
            (host.folders().saves.clone(), host.seed(), self.preferences().clone());
        self.opening = Some(host.spawn(Queue::Games, move |files| {
            if IS_WHOLE_CONSOLE && let Some(path) = new {
                storing::create(files, &path, &template(&path, seed)?)?;
            }
            Ok(Opened::read(files, &saves, source, options, &preferences, seed)?)
        }));
    }

    /// With `standalone`, leaving the demo quits.
    pub fn start_demo(&mut self, carts: Vec<Origin>, standalone: bool) {
        if let Some(demo) = Extra::new(|| Demo::new(carts, standalone)) {
            self.leave_for(Activity::Demo(demo));
        }
    }

    pub(super) fn back_to_shelf(&mut self) {
        let Some(shelf) = &mut self.shelf else { return };
        shelf.come_back(&self.context);
        self.leave_for(Activity::Shelf);
    }

    pub(super) fn leave_demo(&mut self) {
        if self.demo().is_some_and(|demo| demo.standalone) {
            self.context.requests.push(Request::Quit);
        } else {
            self.back_to_shelf();
        }
    }

    /// Gives the player the cart that the demo is showing, if there is one yet.
    pub(super) fn take_over_demo(&mut self) {
        let Activity::Demo(demo) = &mut self.activity else { return };
        let Some(game) = demo.hand_over() else { return };
        let buttons = remapped_buttons(self.preferences(), game.loaded().identity.as_ref());
        self.context.notify(format!("Your turn. {}", game.settings().controls));
        let mut session = Session::taking_over(Rc::clone(&self.context.host), game);
        session.remap(buttons);
        if let Activity::Demo(demo) = std::mem::replace(&mut self.activity, Activity::Shelf) {
            self.activity = Activity::Play { play: Box::new(Play::new(session)), demo: Some(demo) };
        }
    }

    /// A demo goes on when its cart has been left alone, and ends when it has no cart to show.
    pub(super) fn tend_demo(&mut self, span: Time) {
        match &mut self.activity {
            Activity::Play { play, demo } => {
                // Nobody who has begun to edit wants the demo back.
                demo.take_if(|_| {
                    play.studio.as_ref().is_some_and(|studio| studio.has_opened_editor())
                });
                if let Some(mut demo) = demo.take_if(|demo| demo.is_left_alone(span)) {
                    demo.take_back(play.picture(true, false));
                    self.leave_for(Activity::Demo(demo));
                }
            }
            Activity::Demo(demo) if demo.has_no_carts() => {
                self.back_to_shelf();
                let message = Message::error("Demo mode", "None of those carts can be played.");
                self.context.show(Panel::Message(message));
            }
            Activity::Demo(_) | Activity::Shelf => {}
        }
    }

    /// Stores what would otherwise wait for an autosave, because no frames will come for a while.
    pub fn flush(&mut self) {
        if let Activity::Play { play, .. } = &mut self.activity {
            play.flush(&mut self.context);
        }
    }

    /// The window is closing. Once the host's jobs are done, ask for [`Self::take_save_errors`].
    pub fn close(&mut self) {
        self.leave_for(Activity::Shelf);
        if let Some(size) = self.window_size.take() {
            self.context.preferences.change(move |chosen| chosen.window = Some(size));
        }
    }

    /// Why games that have been left could not be kept.
    pub fn take_save_errors(&mut self) -> Vec<WriteError> {
        let events = self.closing.iter_mut().flat_map(|saves| saves.poll());
        let errors = events.filter_map(|event| match event {
            SessionEvent::NotSaved(error) => Some(error),
            _ => None,
        });
        let errors = errors.collect();
        self.closing.retain(|saves| saves.is_writing());
        errors
    }
}
