//! A loaded cart, from frame to frame.

use std::ffi::{CString, c_uint};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use tapecade::{Cart, Console, Status};

use crate::front_end::{self, Devices, LARGEST_PICTURE};
use crate::options::Options;
use crate::{content, input, save_ram};

/// A frame that needs more goes on in the next `retro_run`, so that the front end's menu still opens.
/// It is a count and not a time, since a slow moment on one machine would split two players' games.
const MOST_CALLS_A_FRAME: usize = 64;

pub struct Game {
    cart: Result<Cart, String>,
    options: Options,
    /// It may not grow while the game is loaded, whatever the options say.
    state_size: usize,
    /// `None` for a cart that cannot start.
    console: Option<Console>,
    /// An error, and the screen that is shown in the cart's place.
    failure: Option<(String, Console)>,
    /// Save RAM is read once, when the front end has filled it. From then on the kept cells are
    /// part of the state, so players who share a state share them too.
    has_read_save_ram: bool,
    has_refused_a_state: bool,
    size: (usize, usize),
    /// The front end holds pointers to these.
    button_names: Vec<(c_uint, c_uint, CString)>,
}

impl Game {
    pub fn load(path: &Path) -> Self {
        let options = Options::read();
        let mut game = Self {
            cart: content::read_cart(path),
            state_size: options.state_size,
            options,
            console: None,
            failure: None,
            has_read_save_ram: false,
            has_refused_a_state: false,
            size: LARGEST_PICTURE,
            button_names: Vec::new(),
        };
        game.start();
        game.size = game.fit_picture();
        let kept = game.console.as_ref().map(Console::kept_cells);
        save_ram::clear(kept.is_some_and(|cells| cells.is_none_or(|cells| !cells.is_empty())));
        if let (Ok(cart), Some(console)) = (&game.cart, &game.console) {
            game.button_names = input::button_names(cart, console.players());
            // SAFETY: the names are never changed, and are dropped with the game.
            unsafe { front_end::name_buttons(&game.button_names) };
        }
        game
    }

    fn start(&mut self) {
        let start = |mut cart: Cart| {
            for (key, value) in &self.options.run.settings {
                // The options are for every cart, and some are only for one language.
                _ = cart.set(key, value);
            }
            let seed = self.options.run.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
            Console::new(&cart, seed).map_err(|error| error.to_string())
        };
        let console = self.cart.clone().and_then(start);
        (self.console, self.failure, self.has_read_save_ram) = (None, None, false);
        match console {
            Ok(console) => self.console.insert(console).repeat_directions(true),
            Err(error) => self.fail(error),
        }
    }

    fn fail(&mut self, error: String) {
        if self.failure.as_ref().is_none_or(|(shown, _)| *shown != error) {
            let screen = content::error_screen(&error);
            self.failure = Some((error, screen));
            self.fit_picture();
        }
    }

    /// After a panic, the console may be in any state.
    pub fn give_up(&mut self) {
        self.console = None;
        self.fail("Tapecade has met a fault of its own. Reset to start the cart again.".into());
    }

    /// Applies the option, and returns the size of what is shown.
    fn fit_picture(&mut self) -> (usize, usize) {
        let mut size = self.size;
        for console in self.console.iter_mut().chain(self.failure.iter_mut().map(|it| &mut it.1)) {
            console.set_picture_size(self.options.picture_size);
            size = limit_size(console);
        }
        size
    }

    pub fn size(&self) -> (usize, usize) {
        self.size
    }

    pub fn state_size(&self) -> usize {
        self.state_size
    }

    /// The console, which has been given its kept cells.
    fn console(&mut self) -> Option<&mut Console> {
        let console = self.console.as_mut()?;
        if !std::mem::replace(&mut self.has_read_save_ram, true) {
            console.set_kept_cells(&save_ram::read());
        }
        Some(console)
    }

    fn store_kept_cells(&self) {
        if let Some(cells) = self.console.as_ref().and_then(Console::kept_cells) {
            save_ram::write(&cells);
        }
    }

    pub fn reset(&mut self) {
        if let Some(console) = self.console() {
            console.restart();
            self.failure = None;
        } else {
            self.start();
            self.fit_picture();
        }
    }

    pub fn run(&mut self) {
        if front_end::options_have_changed() {
            let old = std::mem::replace(&mut self.options, Options::read());
            if old.run != self.options.run {
                self.start();
            }
            self.fit_picture();
        }
        let (devices, keyboard, size) = (Devices::poll(), self.options.keyboard, self.size);
        let status = self.console().map(|console| {
            input::give(console, &devices, keyboard, size);
            run_frame(console)
        });
        if let Some(Status::Failed(error)) = status {
            self.fail(error.to_string());
        }
        self.store_kept_cells();
        self.show();
        front_end::play(self.console.as_ref().map_or(&[], Console::samples));
    }

    fn show(&mut self) {
        let shown = self.failure.as_mut().map(|(_, screen)| screen).or(self.console.as_mut());
        let Some(console) = shown.filter(|_| front_end::wants_picture()) else {
            return front_end::show(None, self.size);
        };
        let mut picture = console.picture();
        if self.size != (picture.width(), picture.height()) {
            self.size = limit_size(console);
            picture = console.picture();
            front_end::resize(self.size);
        }
        front_end::show(Some(picture), self.size);
    }

    pub fn write_state(&mut self, buffer: &mut [u8]) -> bool {
        let Some(buffer) = buffer.get_mut(..self.state_size) else { return false };
        let Some(written) = self.console().map(|console| console.write_state(buffer)) else {
            return false;
        };
        // A front end that rewinds asks in every frame.
        if let (Err(error), false) = (&written, self.has_refused_a_state) {
            front_end::show_message(&format!(
                "Tapecade: {error}. The core's options have more room."
            ));
        }
        self.has_refused_a_state = written.is_err();
        written.is_ok()
    }

    pub fn read_state(&mut self, state: &[u8]) -> bool {
        match self.console().map(|console| console.read_state(state)) {
            Some(Ok(())) => {
                self.failure = None;
                self.store_kept_cells();
                true
            }
            Some(Err(error)) => {
                front_end::show_message(&format!("Tapecade: {error}"));
                false
            }
            None => false,
        }
    }
}

fn run_frame(console: &mut Console) -> Status {
    let mut calls = (0..MOST_CALLS_A_FRAME).map(|_| console.run_frame());
    calls.find(|status| *status != Status::Busy).unwrap_or(Status::Busy)
}

/// Returns the picture's size, which is made to fit the front end's room.
fn limit_size(console: &mut Console) -> (usize, usize) {
    let picture = console.picture();
    let size = (picture.width(), picture.height());
    if size.0 <= LARGEST_PICTURE.0 && size.1 <= LARGEST_PICTURE.1 {
        return size;
    }
    console.set_picture_size(Some(LARGEST_PICTURE));
    LARGEST_PICTURE
}
