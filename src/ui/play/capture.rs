//! Pictures, animations, replays and saves for the user to keep. Jobs write them, one after another.

use std::io;
use std::path::PathBuf;

use crate::console::screen::Grid;
use crate::formats::save::{self, Save};
use crate::formats::script::Script;
use crate::render::{Canvas, Clip, ClipEncoder};
use crate::seam::{Pending, Queue, Work, WriteError};
use crate::text;
use crate::ui::context::Context;
use crate::ui::panels::Panel;
use crate::ui::panels::message::Message;

pub enum Capture {
    Picture(Grid),
    /// The last ten seconds.
    Clip,
    Replay(Script),
    Save(Box<Save>),
}

#[derive(Default)]
pub struct Captures {
    pub clip: Clip,
    jobs: Vec<Pending<Result<PathBuf, WriteError>>>,
}

impl Captures {
    pub fn start(&mut self, subject: Capture, title: &str, context: &mut Context) {
        let (folder, clip) = (context.host.folders().captures.clone(), self.clip.clone());
        let stem = text::file_name(title).to_lowercase();
        self.jobs.push(context.host.spawn_in_slices(Queue::Captures, move |_| {
            let (extension, encoding) = encode(subject, clip);
            encoding.then(move |files, encoded| {
                let bytes = encoded.map_err(|cause| WriteError::new(&folder, cause))?;
                let name = |number| folder.join(format!("{stem}-{number:03}.{extension}"));
                let path = files.unused_name(&name);
                files.write(&path, &bytes).map(|()| path)
            })
        }));
        context.notify_of_work("Saving…");
    }

    pub fn poll(&mut self, context: &mut Context) {
        for result in Pending::take_done(&mut self.jobs) {
            match result {
                Ok(file) => context
                    .notify(format!("Saved {}", text::tail(&text::printable_path(&file), 70))),
                Err(error) => {
                    context.notice = None;
                    context.show(Panel::Message(Message::report(Err(error.to_string()))));
                }
            }
        }
    }
}

/// The file's extension and contents.
fn encode(subject: Capture, clip: Clip) -> (&'static str, Work<io::Result<Vec<u8>>>) {
    let (extension, bytes) = match subject {
        Capture::Picture(grid) => ("png", Canvas::showing(grid).to_png(None).map_err(Into::into)),
        Capture::Replay(script) => ("keys", script.to_bytes().map_err(io::Error::other)),
        Capture::Save(save) => (save::EXTENSION, save.into_bytes().map_err(io::Error::other)),
        Capture::Clip => match clip.into_encoder() {
            Ok(encoder) => {
                let encoding = Work::repeat(encoder, ClipEncoder::encode_next_screen);
                return ("gif", encoding.then(|_, encoder| encoder.finish()));
            }
            Err(error) => ("gif", Err(error)),
        },
    };
    (extension, Work::Done(bytes))
}
