//! Work that may block, done off the window's thread. Each errand ends in an event.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use winit::window::Window;

use crate::lang::Language;
use crate::ui::Event;

/// rfd answers the same for Cancel as for having no dialog at all, but nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

pub struct Errands {
    sender: Sender<Event>,
    results: Receiver<Event>,
    dialog: Option<JoinHandle<()>>,
}

impl Errands {
    pub fn new() -> Self {
        let (sender, results) = mpsc::channel();
        Self { sender, results, dialog: None }
    }

    #[cfg(target_os = "macos")]
    pub fn sender(&self) -> Sender<Event> {
        self.sender.clone()
    }

    pub fn results(&self) -> impl Iterator<Item = Event> {
        self.results.try_iter()
    }

    pub fn start(
        &self,
        errand: impl FnOnce() -> Option<Event> + Send + 'static,
    ) -> Option<JoinHandle<()>> {
        let sender = self.sender.clone();
        let started = thread::Builder::new()
            .spawn(move || errand().into_iter().for_each(|event| _ = sender.send(event)));
        started
            .inspect_err(|error| _ = self.sender.send(Event::Report(Err(error.to_string()))))
            .ok()
    }

    pub fn paste(&self) {
        self.start(|| {
            let text = arboard::Clipboard::new().and_then(|mut clipboard| clipboard.get_text());
            Some(
                text.map_or_else(
                    |_| Event::Notice("There is no text to paste.".into()),
                    Event::Pasted,
                ),
            )
        });
    }

    pub fn open_dialog(&mut self, window: &Arc<Window>) {
        if self.dialog.as_ref().is_some_and(|dialog| !dialog.is_finished()) {
            return;
        }
        let both_cases = |extension: &str| [extension.to_owned(), extension.to_uppercase()];
        let extensions: Vec<_> = Language::all_extensions().flat_map(both_cases).collect();
        // macOS wants the dialog made on this thread; only the waiting moves.
        let picked = rfd::AsyncFileDialog::new()
            .set_title("Open a cart")
            .set_parent(window)
            .add_filter("Carts", &extensions)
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
