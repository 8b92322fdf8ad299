//! Running a cart a frame at a time.

use std::collections::VecDeque;
use std::fmt;

use super::sound::FrameSound;
use super::state::PackedProgram;
use super::{Cart, Error, Picture};
use crate::console::input::Key;
use crate::console::{self, Ending, Time};
use crate::formats::save::Save;
use crate::loader::{SaveSource, Started};

/// What one call of `run_frame` may spend, since the library has no clock. A turn of the console
/// costs 1 if it only prints, and up to `DEAREST_TURN` by the steps that it takes.
const WORK_A_CALL: u64 = 2048;
const DEAREST_TURN: u64 = 128;
const STEPS_A_UNIT: u64 = 4096;

/// What has come of [`Console::run_frame`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The frame is done, and the cart goes on. It may be waiting for input.
    Running,
    /// The frame is too much work for one call. The next call goes on with the same frame.
    Busy,
    /// The cart has ended. Later frames let its last tones ring out.
    Ended,
    /// The cart has stopped with this error.
    Failed(Error),
}

/// One run of a [`Cart`].
///
/// It touches no file, clock, thread or device. The same cart, seed and input between the same
/// frames give the same screens and samples on any machine.
pub struct Console {
    cart: Cart,
    pub(super) run: Started,
    /// Typed keys for which the console has had no room yet.
    pub(super) typed: VecDeque<Key>,
    /// The console's time at the start of the frame that is next, or that is unfinished.
    pub(super) frame_start: Time,
    pub(super) sound: FrameSound,
    samples: Vec<i16>,
    pub(super) picture: Picture,
    pub(super) repeats_directions: bool,
    /// For how many frames the first player has held the same directions.
    pub(super) steered_frames: u32,
    /// It is packed for the first state.
    pub(super) program: Option<PackedProgram>,
}

impl Console {
    /// Starts a cart. `seed` decides its random values.
    ///
    /// # Errors
    ///
    /// The program has a mistake, or does not fit its settings.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Cart, Console};
    /// let cart = Cart::from_bytes("open.b", b"+[")?;
    /// let error = Console::new(&cart, 0).unwrap_err();
    /// assert!(error.to_string().starts_with("open.b:1:2"));
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn new(cart: &Cart, seed: u64) -> Result<Self, Error> {
        Ok(Self::from_run(cart.clone(), cart.0.start_live(seed).map_err(Error::new)?))
    }

    fn from_run(cart: Cart, run: Started) -> Self {
        Self {
            frame_start: Time::from_frames(run.console.time().0 / Time::FRAME.0),
            sound: FrameSound::new(run.loaded.cart.settings.volume),
            cart,
            run,
            typed: VecDeque::new(),
            samples: Vec::new(),
            picture: Picture::new(),
            repeats_directions: false,
            steered_frames: 0,
            program: None,
        }
    }

    /// What the host has chosen stays.
    pub(super) fn replace_run(&mut self, run: Started) {
        let old = std::mem::replace(self, Self::from_run(self.cart.clone(), run));
        (self.picture, self.repeats_directions) = (old.picture, old.repeats_directions);
    }

    pub(super) fn silence(&self) -> FrameSound {
        FrameSound::new(self.run.loaded.cart.settings.volume)
    }

    /// Runs a sixtieth of a second of the cart's time.
    ///
    /// A call does a bounded amount of work, so no cart can freeze its host: see [`Status::Busy`].
    pub fn run_frame(&mut self) -> Status {
        let (console, end) = (&mut self.run.console, self.frame_start + Time::FRAME);
        self.samples.clear();
        let mut work = 0;
        let status = loop {
            let steps_before = console.steps();
            let status = console.run(end);
            console.take_tones().for_each(|tone| self.sound.play(tone, self.frame_start));
            work += ((console.steps() - steps_before) / STEPS_A_UNIT).clamp(1, DEAREST_TURN);
            match status {
                console::Status::Busy | console::Status::Mark(_) if work < WORK_A_CALL => {}
                console::Status::Busy | console::Status::Mark(_) => return Status::Busy,
                console::Status::Reached | console::Status::NeedsInput => break Status::Running,
                console::Status::Over(Ending::Fault(fault)) => {
                    break Status::Failed(Error::new(self.run.loaded.cart.explain(&fault)));
                }
                console::Status::Over(_) => break Status::Ended,
            }
        };
        self.samples = self.sound.finish_frame();
        self.frame_start = end;
        self.feed_typed_keys();
        self.repeat_direction();
        status
    }

    /// The screen's characters: a line for each row, without trailing spaces.
    #[must_use]
    pub fn text(&self) -> String {
        self.run.console.picture(0).text()
    }

    /// The screen's pixels, with blinking text and the cursor as they are in this frame.
    ///
    /// Only what has changed since the last call is drawn again.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Cart, Console};
    /// let mut console = Console::new(&Cart::from_bytes("dot.ef", b".@*")?, 0)?;
    /// console.run_frame();
    /// let picture = console.picture();
    /// assert_eq!((picture.width(), picture.height()), (80 * 16, 25 * 32));
    /// assert!(picture.pixels().contains(&0x00c0_c0c0));
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn picture(&mut self) -> &Picture {
        let mut grid = self.run.console.picture(0);
        if self.frame_start.is_lit() {
            self.run.console.draw_cursor(&mut grid);
        } else {
            grid.hide_blinking();
        }
        self.picture.draw(grid);
        &self.picture
    }

    /// Gives the picture a size of its own, as `(width, height)`, with the screen fitted into its
    /// middle. Each is kept between 1 and 4,096. With `None` a cell is 16 × 32 pixels again.
    pub fn set_picture_size(&mut self, size: Option<(usize, usize)>) {
        self.picture.set_size(size);
    }

    /// The sound of the frame that has just been run: 800 samples in mono, or none after
    /// [`Status::Busy`].
    #[must_use]
    pub fn samples(&self) -> &[i16] {
        &self.samples
    }

    /// The state of the run, as the bytes of a `.tapesave` file. The `tapecade` program opens it
    /// too, and so will every later release.
    ///
    /// # Errors
    ///
    /// The state is too large for a save.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Cart, Console};
    /// let mut console = Console::new(&Cart::from_bytes("type.b", b"+[,]")?, 0)?;
    /// console.type_text("kept");
    /// console.run_frame();
    /// let save = console.save()?;
    ///
    /// console.type_text(" and lost");
    /// console.run_frame();
    /// console.restore(&save)?;
    /// assert_eq!(console.text().trim_end(), "kept");
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn save(&mut self) -> Result<Vec<u8>, Error> {
        let save = Save { cart: Some(self.run.loaded.carried()), ..self.run.save() };
        save.into_bytes().map_err(Error::new)
    }

    /// Goes on from a save, with the source and the settings that the save carries. So a save of an
    /// earlier version of the cart plays that version. Carts are told apart by their file names
    /// without the extension: give different games different names.
    ///
    /// The keys and buttons that were held are held again. Tones that are sounding stop, and typed
    /// text that the cart has not been given is dropped.
    ///
    /// # Errors
    ///
    /// The bytes are no save, are damaged, or are of a cart with another name. The console is then
    /// unchanged.
    pub fn restore(&mut self, save: &[u8]) -> Result<(), Error> {
        self.resume(Save::from_bytes(save).map_err(Error::new)?, "save")
    }

    /// `kind` is for an error.
    pub(super) fn resume(&mut self, save: Save, kind: &str) -> Result<(), Error> {
        let version = self.cart.0.version_of(&save, SaveSource::NamedFile);
        let version =
            version.ok_or_else(|| Error::new(format!("this {kind} is of another cart")))?;
        self.replace_run(version.resume(save, version.live_keyboard()).map_err(Error::new)?);
        Ok(())
    }
}

impl fmt::Debug for Console {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let frame = self.frame_start.0 / Time::FRAME.0;
        out.debug_struct("Console").field("cart", &self.cart).field("frame", &frame).finish()
    }
}
