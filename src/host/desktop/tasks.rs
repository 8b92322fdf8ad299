//! Dialogs, the clipboard and installing, done off the window's thread. Each task ends in an event.

use std::error::Error;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use arboard::{Clipboard, ImageData};
use winit::window::Window;

use crate::cart::tiles::Image;
use crate::formats::exported;
use crate::formats::save;
use crate::host::native::export::{self, Export, Program};
use crate::loader::CartFiles;
use crate::ui::Event;
use crate::{loader, text};

/// rfd answers the same for Cancel as for having no dialog at all, but nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

pub struct Tasks {
    sender: Sender<Event>,
    results: Receiver<Event>,
    dialog: Option<JoinHandle<()>>,
    /// Those that write files, and so must not be cut off by quitting.
    writing: Vec<JoinHandle<()>>,
    /// On X11, what was copied can be pasted only while this lives.
    clipboard: Arc<Mutex<Option<Clipboard>>>,
}

impl Tasks {
    pub fn new() -> Self {
        let (sender, results) = mpsc::channel();
        Self { sender, results, dialog: None, writing: Vec::new(), clipboard: Arc::default() }
    }

    #[cfg(target_os = "macos")]
    pub fn sender(&self) -> Sender<Event> {
        self.sender.clone()
    }

    pub fn results(&self) -> impl Iterator<Item = Event> {
        self.results.try_iter()
    }

    fn start(
        &self,
        task: impl FnOnce() -> Option<Event> + Send + 'static,
    ) -> Option<JoinHandle<()>> {
        let sender = self.sender.clone();
        let started = thread::Builder::new()
            .spawn(move || task().into_iter().for_each(|event| _ = sender.send(event)));
        started
            .inspect_err(|error| _ = self.sender.send(Event::Report(Err(error.to_string()))))
            .ok()
    }

    pub fn start_and_finish(&mut self, task: impl FnOnce() -> Event + Send + 'static) {
        self.writing.retain(|thread| !thread.is_finished());
        let thread = self.start(|| Some(task()));
        self.writing.extend(thread);
    }

    pub fn export(&mut self, path: PathBuf, cart: CartFiles) {
        let write = move || -> Result<String, Box<dyn Error>> {
            let export = if exported::is_for_the_web(&path) {
                Export::of_page(&export::game_page(&cart)?, &path)?
            } else {
                Program::this()?.with_cart(&cart)?
            };
            export.write(&path)?;
            Ok(format!("Wrote {}", text::printable_path(&path)))
        };
        self.start_and_finish(move || Event::Report(write().map_err(|error| error.to_string())));
    }

    pub fn finish(&mut self) {
        self.writing.drain(..).for_each(|thread| _ = thread.join());
    }

    fn use_clipboard(
        &self,
        failure: &'static str,
        task: impl FnOnce(&mut Clipboard) -> Option<Event> + Send + 'static,
    ) {
        let clipboard = Arc::clone(&self.clipboard);
        self.start(move || {
            let mut clipboard = clipboard.lock().unwrap_or_else(PoisonError::into_inner);
            *clipboard = clipboard.take().or_else(|| Clipboard::new().ok());
            clipboard.as_mut().and_then(task).or_else(|| Some(Event::Notice(failure.into())))
        });
    }

    pub fn paste(&self) {
        self.use_clipboard("There is no text to paste.", |clipboard| {
            let text = clipboard.get_text().map(Event::Pasted);
            let picture =
                |it: ImageData<'_>| Event::PastedPicture(Image::from_rgba(it.width, &it.bytes));
            text.or_else(|_| clipboard.get_image().map(picture)).ok()
        });
    }

    pub fn copy(&self, text: String, notice: String) {
        self.use_clipboard("The clipboard cannot be reached.", |clipboard| {
            clipboard.set_text(text).ok().map(|()| Event::Notice(notice))
        });
    }

    pub fn open_dialog(&mut self, window: &Arc<Window>) {
        if self.dialog.as_ref().is_some_and(|dialog| !dialog.is_finished()) {
            return;
        }
        let both_cases = |extension: &str| [extension.to_owned(), extension.to_uppercase()];
        let extensions: Vec<_> = loader::cart_extensions().flat_map(both_cases).collect();
        // macOS wants the dialog made on this thread; only the waiting moves.
        let picked = rfd::AsyncFileDialog::new()
            .set_title("Open a cart")
            .set_parent(window)
            .add_filter("Carts", &extensions)
            .add_filter("Saves and replays", &[save::EXTENSION, "keys"])
            .add_filter("All files", &["*"])
            .pick_file();
        let opened = Instant::now();
        self.dialog = self.start(move || match pollster::block_on(picked) {
            Some(file) => Some(Event::Open(file.path().to_owned())),
            None => (opened.elapsed() < QUICKEST_CANCEL).then(|| {
                Event::Notice(
                    "No file dialog is installed. Drop a cart here, or use Browse on the shelf."
                        .into(),
                )
            }),
        });
    }
}
