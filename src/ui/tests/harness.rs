//! The whole interface with no window, on a host in memory.

use std::path::PathBuf;
use std::rc::Rc;

use crate::cart::Button;
use crate::console::Time;
use crate::console::input::Key;
use crate::host::memory::MemoryHost;
use crate::render::Rect;
use crate::session::Options;
use crate::ui::widgets::theme;
use crate::ui::{App, Event, Press, Room, WINDOW_CELLS};

pub struct Harness {
    pub app: App,
    pub host: Rc<MemoryHost>,
    pub room: Room,
}

impl Harness {
    pub fn on_the_shelf() -> Self {
        Self::on(Rc::new(MemoryHost::new()), Options::default())
    }

    fn on(host: Rc<MemoryHost>, options: Options) -> Self {
        let app = App::new(host.clone(), &host.files, options, false);
        let mut window = Self { app, host, room: Rect::native(WINDOW_CELLS).into() };
        // The shelf starts its preview in the second frame.
        window.app.advance(Time::ZERO);
        window.app.advance(Time::ZERO);
        window
    }

    pub fn playing(name: &str, source: &str) -> Self {
        let mut window = Self::on_the_shelf();
        let file = window.write(name, source);
        window.send([Event::Open(file)]);
        window
    }

    /// Closes the window, and opens another as the same user.
    pub fn reopened(self) -> Self {
        self.reopened_with(Options::default())
    }

    pub fn reopened_with(mut self, options: Options) -> Self {
        self.app.close();
        assert!(self.app.take_save_errors().is_empty());
        Self::on(self.host, options)
    }

    /// Another window of the same user's.
    pub fn beside(&self) -> Self {
        Self::on(Rc::clone(&self.host), Options::default())
    }

    /// Another window, after this one has had no chance to close.
    pub fn after_a_crash(self) -> Self {
        Self::on(self.host, Options::default())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.host.path(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        self.host.put(name, contents)
    }

    /// As a drop does.
    pub fn open(&mut self, name: &str) {
        self.send([Event::Open(self.path(name))]);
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
            let layers = self.app.draw(self.room);
            let cells = layers.iter().flat_map(|layer| layer.grid.rows().flatten());
            let lit: String = cells
                .filter(|cell| cell.style.paper == theme::ACCENT)
                .map(|cell| cell.glyph)
                .collect();
            if lit.contains(label) {
                return self.press(&[Press::ACCEPT]);
            }
            self.press(&[Press::button(Button::Down)]);
        }
        panic!("nothing is called {label:?} in\n{}", self.text());
    }

    pub fn choose_each(&mut self, labels: &[&str]) {
        labels.iter().for_each(|label| self.choose(label));
    }

    pub fn wait(&mut self, millis: u64) {
        for _ in 0..Time::from_millis(millis).0 / Time::FRAME.0 {
            self.app.advance(Time::FRAME);
        }
    }

    /// Each layer's text, bottom first.
    pub fn layers(&mut self) -> Vec<String> {
        self.app
            .draw(self.room)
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
