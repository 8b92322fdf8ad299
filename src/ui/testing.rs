//! The whole interface with no window, in a scratch folder.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::{App, Event, Press, Request, WINDOW_CELLS};
use crate::cart::Button;
use crate::console::Time;
use crate::console::input::Key;
use crate::folders::Folders;
use crate::loader::Overrides;
use crate::render::Rect;

pub struct Session {
    pub app: App,
    folder: TempDir,
}

impl Session {
    pub fn on_the_shelf() -> Self {
        Self::in_folder(tempfile::tempdir().unwrap())
    }

    fn in_folder(folder: TempDir) -> Self {
        Self { app: App::new(Folders::all_in(folder.path()), Overrides::default(), false), folder }
    }

    pub fn playing(name: &str, source: &str) -> Self {
        let mut session = Self::on_the_shelf();
        let file = session.write(name, source);
        session.send([Event::Open(file)]);
        session
    }

    /// Closes the window, and opens another as the same user.
    pub fn reopened(mut self) -> Self {
        self.app.keep_game().unwrap();
        Self::in_folder(self.folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: &str) -> PathBuf {
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    /// Lets two frames pass after each event.
    pub fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        for event in events {
            self.app.handle(event);
            self.wait(34);
        }
    }

    pub fn press(&mut self, presses: &[Press]) {
        self.send(presses.iter().copied().map(Event::Press));
    }

    pub fn type_text(&mut self, text: &str) {
        self.send(Key::typing(text).into_iter().map(|key| Event::Press(Press::Key(key))));
    }

    /// Goes down a menu or a list to `label`, and chooses it.
    pub fn choose(&mut self, label: &str) {
        for _ in 0..40 {
            let layers = self.app.draw(Rect::native(WINDOW_CELLS));
            let cells = layers.iter().flat_map(|layer| layer.grid.rows().flatten());
            let lit: String = cells
                .filter(|cell| cell.style.paper == super::theme::ACCENT)
                .map(|cell| cell.glyph)
                .collect();
            if lit.contains(label) {
                return self.press(&[Press::ACCEPT]);
            }
            self.press(&[Press::button(Button::Down)]);
        }
        panic!("nothing is called {label:?} in\n{}", self.text());
    }

    pub fn wait(&mut self, millis: u64) {
        for _ in 0..Time::from_millis(millis).0 / Time::FRAME.0 {
            self.app.advance(Time::FRAME);
        }
    }

    /// Writes the captures that were asked for, as the desktop would.
    pub fn finish_captures(&mut self) {
        for request in self.app.take_requests() {
            if let Request::Capture(capture) = request {
                self.app.handle(capture.write());
            }
        }
    }

    /// Each layer's text, bottom first.
    pub fn layers(&mut self) -> Vec<String> {
        self.app
            .draw(Rect::native(WINDOW_CELLS))
            .iter()
            .map(|layer| layer.grid.text().trim_end().to_owned())
            .collect()
    }

    pub fn text(&mut self) -> String {
        self.layers().join("\n")
    }

    #[track_caller]
    pub fn assert_shows(&mut self, expected: &str) {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let text = self.text();
        assert!(squeezed(&text).contains(expected), "no {expected:?} in\n{text}");
    }

    pub fn number_after(&mut self, label: &str) -> u64 {
        let text = self.text();
        let (_, rest) = text.split_once(label).unwrap_or_else(|| panic!("no {label:?} in\n{text}"));
        rest.split(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok()).unwrap()
    }
}
