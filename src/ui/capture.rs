//! Pictures, animations and replays for the user to keep. They are written off the window's thread.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;

use super::event::Event;
use crate::console::input::Script;
use crate::console::screen::Grid;
use crate::record::Clip;
use crate::render::Canvas;
use crate::text;

#[derive(Debug)]
pub enum Subject {
    Picture(Grid),
    Animation(Clip),
    Replay(Script),
}

#[derive(Debug)]
pub struct Capture {
    pub folder: PathBuf,
    pub title: String,
    pub subject: Subject,
}

impl Capture {
    /// Returns a note of where it went, or why it did not.
    pub fn write(self) -> Event {
        let folder = text::printable_path(&self.folder);
        Event::Captured(match self.write_new_file() {
            Ok(file) => Ok(format!("Saved {}", text::tail(&text::printable_path(&file), 70))),
            Err(error) => Err(format!("Cannot write in {folder}: {error}")),
        })
    }

    fn write_new_file(self) -> io::Result<PathBuf> {
        let (extension, bytes) = match self.subject {
            Subject::Picture(grid) => ("png", Canvas::showing(grid).to_png(None)?),
            Subject::Animation(clip) => ("gif", clip.to_gif()?),
            Subject::Replay(script) => ("keys", script.to_string().into_bytes()),
        };
        // A title comes from the cart, so only its letters and digits may reach a path.
        let stem: String = self
            .title
            .chars()
            .take(40)
            .map(|c| if c.is_alphanumeric() { c } else { '-' })
            .collect();
        fs::create_dir_all(&self.folder)?;
        let mut number = 0;
        loop {
            number += 1;
            let path = self.folder.join(format!("{}-{number:03}.{extension}", stem.to_lowercase()));
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                file => {
                    return file?
                        .write_all(&bytes)
                        .inspect_err(|_| _ = fs::remove_file(&path))
                        .map(|()| path);
                }
            }
        }
    }
}
